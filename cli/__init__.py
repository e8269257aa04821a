"""The `densegen` command.

- `main.py` lists the commands, and `running.py` is what happens around each of them.
- `commands/` parses options and calls the public functions.
- `output/` words their results, `html/` makes the report, and `plots/` draws the figures.
- `rounds.py` describes one round of a game, for both the terminal and the report.
"""
