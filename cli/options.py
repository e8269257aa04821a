"""Options that several commands share."""

from __future__ import annotations

import os
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from densegen.checkers.runtime.cache import ResultCache
from densegen.cli.output.terminal import tell
from densegen.spec.catalogue import Trait, named, names
from densegen.spec.errors import InputError, located
from densegen.spec.scenario.reading import load

if TYPE_CHECKING:
    from densegen.spec.scenario.scenario import Scenario

File = Annotated[
    Path,
    Argument(help="A scenario or archived case, in TOML or JSON.", metavar="FILE", readable=False),
]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Limit = Annotated[
    list[str] | None, Option(metavar="NAME=N", help="Change a limit. May be repeated.")
]
Algorithm = Annotated[str | None, Option(help=f"One of {', '.join(names())}.")]
Reading = Annotated[
    str | None, Option(help="printed: the paper's text. repaired: with its errata mended.")
]
Rounds = Annotated[int | None, Option(help="The number of rounds.")]
Seed = Annotated[int, Option(help="The same seed gives the same games.")]
GameSeed = Annotated[int | None, Option("--seed", help="Replace the scenario's seed.")]
Announcements = Annotated[
    Path | None, Option(help="Take the announcements from a text or CSV file.")
]
BlankIsEmpty = Annotated[
    bool, Option("--blank-is-empty", help="Among strings, read a blank line as the empty one.")
]
Generator = Annotated[str | None, Option(metavar="FILE.py:NAME", help="Play your own generator.")]
MovesOnly = Annotated[
    bool, Option("--moves-only", help="Judge your generator without comparing it to an algorithm.")
]
Plugin = Annotated[
    list[Path] | None, Option(metavar="FILE.py", help="Run a file that adds claims or algorithms.")
]
Junit = Annotated[Path | None, Option(help="Also write the results as JUnit XML.")]
Save = Annotated[
    Path | None, Option(help="Save the failing game to this file, or into this folder.")
]
Budget = Annotated[float | None, Option(metavar="SECONDS", help="Stop after this long (60).")]
BlockSize = Annotated[int | None, Option(help="Fixed blocks of this size.")]
Order = Annotated[list[str] | None, Option(help="An order σ for every game. May be repeated.")]
Jobs = Annotated[int, Option(help="Local worker processes.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Use a Dask cluster.")]
State = Annotated[
    Path | None, Option(metavar="FOLDER", help="Keep finished shards here, and resume from them.")
]


_INPUTS = ("file", "files", "paths", "scenario", "announcements", "plugin")
_OUTPUTS = ("out", "csv", "itf", "junit", "smt2", "report")


def spare_inputs(options: dict[str, Any]) -> None:
    """Refuse a command that would write over a file that it reads."""
    given = (options.get(name) or [] for name in _INPUTS)
    read = {os.path.realpath(p) for one in given for p in (one if isinstance(one, list) else [one])}
    for name in _OUTPUTS:
        if options.get(name) and os.path.realpath(options[name]) in read:
            raise InputError(f"{options[name]}: --{name} would overwrite an input")


def parsed_limits(settings: list[str] | None) -> dict[str, int]:
    changes = {}
    for setting in settings or ():
        name, _, number = setting.partition("=")
        try:
            changes[name] = int(number.replace(",", ""))
        except ValueError:
            raise InputError(f"--limit {setting}: write NAME=N with a whole number") from None
    return changes


def scenario_from(
    file: Path,
    reading: str | None = None,
    announcements: Path | None = None,
    algorithm: str | None = None,
    **given: Any,
) -> Scenario:
    """A scenario file under the options that replace its keys."""
    changes = {key: value for key, value in given.items() if value is not None}
    if algorithm is not None:
        meant = named(algorithm)
        changes["algorithm"] = meant[0].name
        if not any(one.has(Trait.FIXED) for one in meant):
            changes["block_size"] = None
    if announcements is not None:
        changes = {"adversary": None, "window": None, "rounds": None} | changes
        changes["announcements"] = str(announcements.absolute())
    scenario = load(file, **changes)
    with located(str(file)):
        scenario = scenario.played_by(algorithm) if algorithm else scenario
        return scenario if reading is None else scenario.read_as(reading)


@contextmanager
def result_cache(state: Path | None) -> Iterator[ResultCache]:
    """Without `--state`, shards wait in the user's cache only until the campaign has ended."""
    caches = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    cache = ResultCache(state or caches / "densegen" / "shards")
    yield cache
    if not state:
        cache.discard()
    if cache.hits:
        tell(f"densegen: {cache.hits} finished shards were read from {cache.folder}")


def repeat_command(seed: int | None) -> str:
    """This command line, with its seed spelt out."""
    words = sys.argv[1:]
    if seed is not None and not any(word.partition("=")[0] == "--seed" for word in words):
        words = [*words, "--seed", str(seed)]
    return shlex.join(["densegen", *words])
