"""Scenarios: each describes one game, and is kept in one TOML or JSON file.

`schema.py` lists the keys of a file, and `scenario.py` says what they mean together. `reading.py`
loads a file and `writing.py` saves one. `announcements.py` reads a separate file of the adversary's
moves. The other files serve these.
"""
