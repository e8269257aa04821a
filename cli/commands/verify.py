"""`densegen verify` gives a verdict on each statement of the paper, or on a user's generator."""

from pathlib import Path
from typing import Annotated

from typer import Option

from densegen.cli import options

_MOST_DEFAULT_JOBS = 8


def verify(
    generator: Annotated[
        str | None,
        Option(
            metavar="FILE.py:NAME",
            help="Verify your own generator, the class NAME in a Python file, and not the paper.",
        ),
    ] = None,
    valid_by: Annotated[
        int | None, Option(help="No output may lie outside K after this round. Default: 1,000.")
    ] = None,
    languages: Annotated[
        int | None, Option(help="The most languages in a game that tests --valid-by. Default: 5.")
    ] = None,
    min_density: Annotated[
        float | None,
        Option(
            help="The share of the first elements of K that it must say before the adversary "
            "does, from 0 to 1. Default: 0."
        ),
    ] = None,
    prefix: Annotated[
        int | None, Option(help="How many elements of K count for --min-density. Default: 200.")
    ] = None,
    save: Annotated[
        str | None, Option(metavar="DIR", help="Keep your generator's worst games in this folder.")
    ] = None,
    as_json: options.Json = False,
    details: Annotated[
        bool,
        Option(
            "--details",
            "--claims",
            help="Also print the single checks on which the verdicts rest, the verdicts on other "
            "papers' generators, and a sample game. Only for the paper.",
        ),
    ] = False,
    seed: options.Seed = 0,
    games: Annotated[
        int | None,
        Option(
            help="For the paper, how many games to aim at the claims, for each algorithm and "
            "reading. Default: 100. With --generator, how many games each of its three searches "
            "plays. Default: 1,000 for responds and fresh, 2,000 for validity and 1,000 for "
            "density."
        ),
    ] = None,
    thorough: Annotated[
        bool,
        Option(
            "--thorough",
            help="Play ten times the games. For the paper, also let the solver z3 cover larger "
            "ones.",
        ),
    ] = False,
    jobs: Annotated[
        int | None,
        Option(
            help="Share the work among this many processes. Default: one for each core, "
            f"up to {_MOST_DEFAULT_JOBS}."
        ),
    ] = None,
    scheduler: options.Scheduler = None,
    state: Annotated[
        Path | None,
        Option(
            metavar="FOLDER",
            help="Keep the results of finished games in this folder, so that an interrupted "
            "run can go on from them. Only for the paper.",
        ),
    ] = None,
    report: Annotated[
        Path | None,
        Option(
            metavar="PAGE.html", help="Also write the results as a web page. Only for the paper."
        ),
    ] = None,
    junit: options.Junit = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Check the whole paper, or your own generator.

    It gives a verdict on each statement of the paper. With --generator, it tests that your
    generator answers, never repeats an element, ends up inside the true language K, and wins enough
    of K.
    """
    from densegen import checkers
    from densegen.checkers.api.verify import ONLY_FOR_THE_PAPER, VerifyOptions
    from densegen.cli.output.emit import emit
    from densegen.cli.output.generator_verdict import GeneratorVerdictOutput
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.output.verification import VerificationOutput
    from densegen.cli.resuming import result_cache
    from densegen.spec.errors import InputError

    common = VerifyOptions(
        valid_by=valid_by,
        languages=languages,
        min_density=min_density,
        prefix=prefix,
        save=save,
        seed=seed,
        games=games,
        thorough=thorough,
        jobs=_default_jobs(scheduler) if jobs is None else jobs,
        scheduler=scheduler,
        state=state,
    )
    if generator is None:
        with result_cache(state) as cache, progress_bar():
            common["state"] = cache
            result = checkers.verify(**common)
        return emit(VerificationOutput(result, show_details=details, page=report), as_json, junit)

    if details or report:
        flag = "--details, or --claims," if details else "--report"
        raise InputError(f"{flag} {ONLY_FOR_THE_PAPER}")
    with progress_bar():
        verdict = checkers.verify(generator=generator, **common)
    return emit(GeneratorVerdictOutput(verdict), as_json, junit)


def _default_jobs(scheduler: str | None) -> int:
    from densegen.checkers.runtime.pool import usable_cores
    from densegen.spec.resources import limit

    if scheduler:  # the cluster's workers play the games
        return 1
    return min(usable_cores(), _MOST_DEFAULT_JOBS, limit("processes"))
