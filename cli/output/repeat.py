"""A result names the command line that gives the same result again. This file makes that line."""

import shlex
import sys

from densegen.cli.output.terminal import say_unbroken


def repeat_command(seed: int | None) -> str:
    """This command line with its seed spelt out. None is for a command that has no `--seed`."""
    words = ["densegen", *sys.argv[1:]]
    names_seed = any(word == "--seed" or word.startswith("--seed=") for word in words)
    if seed is not None and not names_seed:
        words += ["--seed", str(seed)]
    return shlex.join(words)


def say_how_to_repeat(seed: int, command: str | None = None) -> None:
    say_unbroken(f"Seed {seed}. Repeat with: {command or repeat_command(seed)}")
