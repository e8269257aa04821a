"""This package turns results into terminal text, JSON and files. Start with `emit.py`.

Each command's result has a subclass of `Output`, in a file named for its subject: `check` has
`checked_game.py`, `search` and `shrink` have `findings.py`, and so on. They share these:

- `terminal.py`, `table.py` and `progress.py` write to the terminal.
- `story.py` words a game, `summaries.py` the tables of `verify`, and `conclusion.py` its summary.
- `json_parts.py`, `junit.py` and `itf.py` are for the formats that programs read.
- `repeat.py` gives the command line that repeats a run.
"""
