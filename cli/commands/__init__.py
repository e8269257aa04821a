"""This package has one file for each command.

A command parses its options, calls the public function that does the work, and hands the result to
`emit`. Its docstring is its `--help`, and the first line of that stands in the list of commands.
`cli/running.py` applies `--plugin` and `--limit`.

Every one of these files is imported whenever densegen starts. So a command imports what it needs
inside its function, and at the top of its file only what declares its options.
"""
