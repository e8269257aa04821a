"""`densegen mutants` tests the checks themselves, on algorithms with a fault planted in them."""

from typing import Annotated

from typer import Argument, Option

from densegen.cli import options


def mutants(
    names: Annotated[
        list[str] | None,
        Argument(metavar="[NAME]...", help="The mutants to try. Default: all of them."),
    ] = None,
    budget: Annotated[
        float,
        Option(
            min=0.1,
            metavar="SECONDS",
            help="How long to search for a violated claim, for each mutant.",
        ),
    ] = 5,
    seed: options.Seed = 0,
    jobs: options.Jobs = 1,
    as_json: options.Json = False,
    limit: options.Limit = None,
) -> int:
    """Test the checks on algorithms with planted faults.

    A mutant is a copy of an algorithm with one misreading of the paper in it. This shows which
    check catches each.
    """
    from densegen.checkers.api.mutants import try_mutants
    from densegen.cli.output.emit import emit
    from densegen.cli.output.mutant_trials import MutantTrialsOutput
    from densegen.cli.output.progress import progress_bar

    with progress_bar():
        result = try_mutants(names or (), budget=budget, seed=seed, jobs=jobs)
    return emit(MutantTrialsOutput(result, budget, seed), as_json)
