"""The argument for each claim that has a proof. `argument.py` says what an argument consists of."""
