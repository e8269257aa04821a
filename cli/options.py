"""These are the options that several commands share.

Each is a type annotation. Typer takes the flag from the name of the parameter that is annotated,
so `rounds: options.Rounds` declares `--rounds`.
"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

# With `readable=False` Typer leaves an unreadable file to us, and our message is clearer.
File = Annotated[
    Path,
    Argument(
        help="A scenario: a TOML or JSON file that describes one game. It may also be the "
        "name of an archived case, which `densegen replay` lists.",
        metavar="FILE",
        readable=False,
    ),
]
Json = Annotated[bool, Option("--json", help="Print the result as JSON.")]
Limit = Annotated[
    list[str] | None,
    Option(
        metavar="NAME=N",
        help="Change one of the limits on size and time. A message names the limit that "
        "was reached. May be repeated.",
    ),
]
Algorithm = Annotated[
    str | None,
    Option(
        help="The built-in generator that plays. The paper has km, patient, partial, "
        "randomized, paired and grouped. From other papers come km-queries, closure, "
        "noisy-closure, greedy-intersection, pareto, priority, weighted and "
        "modified-greedy."
    ),
]
Reading = Annotated[
    str | None,
    Option(
        help="Which text to follow: `printed` is the paper as it stands, and `repaired` "
        "has its known errors corrected."
    ),
]
Rounds = Annotated[int | None, Option(help="Play this many rounds, whatever the scenario says.")]
Seed = Annotated[
    int, Option(help="The seed for random choices. The same seed gives the same games.")
]
# For a command that draws nothing at random. Scripts may pass it, so it is still accepted.
UnusedSeed = Annotated[int, Option("--seed", hidden=True)]
GameSeed = Annotated[
    int | None, Option("--seed", help="The seed for random choices, in place of the scenario's.")
]
Announcements = Annotated[
    Path | None, Option(help="Read the adversary's moves from this text or CSV file.")
]
BlankIsEmpty = Annotated[
    bool,
    Option(
        "--blank-is-empty",
        help="In a game on strings, read a blank line as the empty string. Otherwise it is "
        "skipped.",
    ),
]
Generator = Annotated[
    str | None,
    Option(
        metavar="FILE.py:NAME", help="Play your own generator: the class NAME in a Python file."
    ),
]
Adversary = Annotated[
    str | None,
    Option(
        metavar="NAME|FILE.py:NAME",
        help="Play against a built-in adversary, such as greedy, or your own: the class "
        "NAME in a Python file.",
    ),
]
Target = Annotated[
    int | None,
    Option(
        min=1,
        metavar="N",
        help="Make the N-th language the true one, K, which the adversary announces.",
    ),
]
MovesOnly = Annotated[
    bool,
    Option(
        "--moves-only",
        help="Judge your generator by its moves alone, without comparing it to a built-in "
        "algorithm.",
    ),
]
Plugin = Annotated[
    list[Path] | None,
    Option(
        metavar="FILE.py", help="Run a Python file that adds claims or algorithms. May be repeated."
    ),
]
Junit = Annotated[
    Path | None, Option(help="Also write the results as JUnit XML, which CI systems read.")
]
# Not a `Path`, which would drop the slash that marks a new folder.
Save = Annotated[
    str | None, Option(metavar="PATH", help="Save the game that is found to this file or folder.")
]
Budget = Annotated[
    float | None,
    Option(
        metavar="SECONDS",
        help="Stop searching after this long. Default: 60, or no limit with --games.",
    ),
]
BlockSize = Annotated[
    int | None,
    Option(
        help="For randomized, paired and grouped, which set aside blocks of elements to "
        "answer from: give the blocks this fixed size."
    ),
]
Order = Annotated[
    list[str] | None,
    Option(
        help="The order that says which elements count as the first, such as identity (1, "
        "2, 3, ...) or bit-reverse. May be repeated."
    ),
]
Jobs = Annotated[int, Option(help="Share the work among this many processes.")]
Scheduler = Annotated[
    str | None,
    Option(
        metavar="ADDRESS",
        help="Share the work on the Dask cluster whose scheduler has this address.",
    ),
]
State = Annotated[
    Path | None,
    Option(
        metavar="FOLDER",
        help="Keep the results of finished games in this folder, so that an interrupted "
        "run can go on from them.",
    ),
]
