"""`densegen mutants` tests the checks themselves, on algorithms with a fault planted in them."""

from typing import Annotated

from typer import Argument, Option

from densegen.cli import options
from densegen.cli.output.emit import emit
from densegen.cli.output.mutant_trials import MutantTrialsOutput
from densegen.cli.output.progress import progress_bar


def mutants(
    names: Annotated[
        list[str] | None, Argument(metavar="[NAME]...", help="By default, all of them.")
    ] = None,
    budget: Annotated[
        float, Option(min=0.1, metavar="SECONDS", help="How long the invariants get for each.")
    ] = 5,
    seed: options.Seed = 0,
    jobs: options.Jobs = 1,
    as_json: options.Json = False,
    limit: options.Limit = None,
) -> int:
    """Plant misreadings of the paper, and show what catches each."""
    from densegen.checkers.api.mutants import try_mutants

    with progress_bar():
        result = try_mutants(names or (), budget=budget, seed=seed, jobs=jobs)
    return emit(MutantTrialsOutput(result, budget, seed), as_json)
