"""This package has one file for each command.

A command parses its options, calls the public function that does the work, and hands the result to
`emit`. Its docstring is its `--help`. Libraries that are slow to import, such as matplotlib, are
imported only by a command that is running. `cli/running.py` applies `--plugin` and `--limit`.
"""
