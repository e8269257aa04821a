"""`densegen verify` gives a verdict on each statement of the paper, or on a user's generator."""

from pathlib import Path
from typing import Annotated

from typer import Option

from densegen import checkers
from densegen.checkers.api.verify import ONLY_FOR_THE_PAPER, VerifyOptions
from densegen.cli import options
from densegen.cli.output.emit import emit
from densegen.cli.output.generator_verdict import GeneratorVerdictOutput
from densegen.cli.output.progress import progress_bar
from densegen.cli.output.verification import VerificationOutput
from densegen.cli.resuming import result_cache
from densegen.spec.errors import InputError


def verify(
    generator: Annotated[
        str | None,
        Option(metavar="FILE.py:NAME", help="Verify your own generator, and not the paper."),
    ] = None,
    valid_by: Annotated[
        int | None, Option(help="No output may lie outside K after this round (1,000).")
    ] = None,
    languages: Annotated[
        int | None, Option(help="The most languages in a game for --valid-by (5).")
    ] = None,
    min_density: Annotated[
        float | None, Option(help="The share of the prefix that it must win, from 0 to 1 (0).")
    ] = None,
    prefix: Annotated[
        int | None, Option(help="How many elements of K count for --min-density (200).")
    ] = None,
    save: Annotated[
        str | None, Option(metavar="DIR", help="Keep your generator's worst games in this folder.")
    ] = None,
    as_json: options.Json = False,
    claims: Annotated[
        bool, Option("--claims", help="Also print the table of claims under the statements.")
    ] = False,
    seed: options.Seed = 0,
    games: Annotated[
        int | None,
        Option(
            help="Directed games for each algorithm and reading (100). "
            "With --generator, the games of each of its three searches."
        ),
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
    """Give a verdict on each statement of the paper, or on your own generator."""
    common = VerifyOptions(
        valid_by=valid_by,
        languages=languages,
        min_density=min_density,
        prefix=prefix,
        save=save,
        seed=seed,
        games=games,
        thorough=thorough,
        jobs=jobs,
        scheduler=scheduler,
        state=state,
    )
    if generator is None:
        with result_cache(state) as cache, progress_bar():
            common["state"] = cache
            result = checkers.verify(**common)
        return emit(VerificationOutput(result, show_claims=claims, page=report), as_json, junit)

    if claims or report:
        flag = "--claims" if claims else "--report"
        raise InputError(f"{flag} {ONLY_FOR_THE_PAPER}")
    with progress_bar():
        verdict = checkers.verify(generator=generator, **common)
    return emit(GeneratorVerdictOutput(verdict), as_json, junit)
