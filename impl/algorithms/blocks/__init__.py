"""The five block algorithms (Sections 4 and 5, Appendices B to D).

They are one machine (`machine.py`) with three parts plugged in: a rule for the size of a block
(`sizing.py`), a store of the blocks (`store.py`), and a strategy for answering from a block
(`strategies.py`).
"""
