"""A result names the command line that gives the same result again. This file makes that line."""

import shlex
import sys
from collections.abc import Mapping

from densegen.cli.output.terminal import say_unbroken


def repeat_command(seed: int | None, options: Mapping[str, int | None] | None = None) -> str:
    """This command line with its seed spelt out. None is for a command that has no `--seed`.

    Each of `options` gets a new value, or with None is left out.
    """
    words = ["densegen", *sys.argv[1:]]
    for option, value in (options or {}).items():
        words = _without(option, words)
        if value is not None:
            words += [option, str(value)]
    names_seed = any(word == "--seed" or word.startswith("--seed=") for word in words)
    if seed is not None and not names_seed:
        words += ["--seed", str(seed)]
    return shlex.join(words)


def _without(option: str, words: list[str]) -> list[str]:
    """The words without an option and its value."""
    kept = []
    remaining = iter(words)
    for word in remaining:
        if word == option:
            next(remaining, None)
        elif not word.startswith(f"{option}="):
            kept.append(word)
    return kept


def say_how_to_repeat(seed: int, command: str | None = None) -> None:
    say_unbroken(f"Seed {seed}. Repeat with: {command or repeat_command(seed)}")
