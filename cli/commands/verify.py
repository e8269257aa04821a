"""`densegen verify` checks every claim, and sums up by statement of the paper."""

from pathlib import Path
from typing import Annotated

from typer import Option

from densegen import checkers
from densegen.cli import options
from densegen.cli.output.emit import emit
from densegen.cli.output.progress import progress_bar
from densegen.cli.output.verification import VerificationOutput
from densegen.cli.resuming import result_cache


def verify(
    as_json: options.Json = False,
    claims: Annotated[
        bool, Option("--claims", help="Also print the table of claims under the statements.")
    ] = False,
    seed: options.Seed = 0,
    games: Annotated[
        int | None, Option(help="Directed games for each algorithm and reading (100).")
    ] = None,
    thorough: Annotated[
        bool, Option("--thorough", help="Ten times the games, and wider bounds for z3.")
    ] = False,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    state: options.State = None,
    report: Annotated[
        Path | None, Option(metavar="PAGE.html", help="Also write the table as a page.")
    ] = None,
    junit: options.Junit = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Give a verdict on each statement of the paper, and replay the archive."""
    with result_cache(state) as cache, progress_bar():
        result = checkers.verify(
            seed=seed, games=games, thorough=thorough, jobs=jobs, scheduler=scheduler, state=cache
        )
    return emit(VerificationOutput(result, show_claims=claims, page=report), as_json, junit)
