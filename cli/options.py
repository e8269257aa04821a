"""These are the options that several commands share.

Each is a type annotation. Typer takes the flag from the name of the parameter that is annotated,
so `rounds: options.Rounds` declares `--rounds`.
"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen.spec.catalogue import names

# With `readable=False` Typer leaves an unreadable file to us, and our message is clearer.
File = Annotated[
    Path,
    Argument(
        help="A scenario in TOML or JSON, or the name of an archived case.",
        metavar="FILE",
        readable=False,
    ),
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
Adversary = Annotated[
    str | None,
    Option(metavar="NAME|FILE.py:NAME", help="Play against a built-in adversary, or your own."),
]
Target = Annotated[
    int | None, Option(min=1, metavar="N", help="Make the N-th language the hidden one, K.")
]
MovesOnly = Annotated[
    bool, Option("--moves-only", help="Judge your generator without comparing it to an algorithm.")
]
Plugin = Annotated[
    list[Path] | None, Option(metavar="FILE.py", help="Run a file that adds claims or algorithms.")
]
Junit = Annotated[Path | None, Option(help="Also write the results as JUnit XML.")]
# Not a `Path`, which would drop the slash that marks a new folder.
Save = Annotated[
    str | None, Option(metavar="PATH", help="Save the failing game to this file or folder.")
]
Budget = Annotated[float | None, Option(metavar="SECONDS", help="Stop after this long (60).")]
BlockSize = Annotated[int | None, Option(help="Fixed blocks of this size.")]
Order = Annotated[list[str] | None, Option(help="An order σ for every game. May be repeated.")]
Jobs = Annotated[int, Option(help="Local worker processes.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Use a Dask cluster.")]
State = Annotated[
    Path | None, Option(metavar="FOLDER", help="Keep finished shards here, and resume from them.")
]
