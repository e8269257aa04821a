"""`densegen replay` plays saved cases again, and compares each with the outcome that it records."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from densegen.cli import options


def replay(
    paths: Annotated[
        list[Path] | None,
        Argument(
            metavar="[PATH]...",
            help="Files, folders or names of archived cases. Default: the whole archive.",
            readable=False,
        ),
    ] = None,
    as_json: options.Json = False,
    generator: options.Generator = None,
    plugin: options.Plugin = None,
    junit: options.Junit = None,
    limit: options.Limit = None,
) -> int:
    """Play saved games again, and check that they end as recorded.

    A saved game with its expected outcome is called a case. The archive is the cases that come with
    densegen.
    """
    from densegen import checkers
    from densegen.cli.output.emit import emit
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.output.replayed_cases import ReplayedCasesOutput

    paths = paths or []
    with progress_bar():
        cases = checkers.replay(*paths, generator=generator)
    return emit(ReplayedCasesOutput(cases, show_folders=bool(paths)), as_json, junit)
