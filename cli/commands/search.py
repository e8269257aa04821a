"""`densegen search` looks for a counterexample to one claim, by sampling games or with z3."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen import checkers
from densegen.checkers.runtime.budget import search_budget
from densegen.cli import options
from densegen.cli.output.emit import emit
from densegen.cli.output.findings import SearchOutput
from densegen.cli.output.progress import progress_bar
from densegen.cli.resuming import result_cache
from densegen.cli.scenarios import load_scenario, refuse_bad_generator
from densegen.spec.errors import located


def search(
    claim: Annotated[str, Argument(metavar="CLAIM", help="See `densegen claims`.")],
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    engine: Annotated[str, Option(help="hypothesis, z3 or proof.")] = "hypothesis",
    budget: options.Budget = None,
    seed: options.Seed = 0,
    save: options.Save = None,
    scenario: Annotated[
        Path | None, Option(help="Fix the family; only the adversary is free.", readable=False)
    ] = None,
    block_size: options.BlockSize = None,
    games: Annotated[int | None, Option(help="hypothesis: play exactly this many games.")] = None,
    large: Annotated[
        bool, Option("--large", help="hypothesis: also draw sparse languages and huge integers.")
    ] = False,
    languages: Annotated[int | None, Option(help="z3: the size of the family.")] = None,
    rounds: Annotated[int | None, Option(help="z3: the length of the game.")] = None,
    universe: Annotated[int | None, Option(help="z3: the largest announcement.")] = None,
    target: Annotated[int | None, Option(help="z3: fix the index of K.")] = None,
    order: options.Order = None,
    smt2: Annotated[Path | None, Option(help="z3: export the query.")] = None,
    maximize: Annotated[
        bool, Option("--maximize", help="z3: the most switch losses, or crossings.")
    ] = False,
    prefix: Annotated[int | None, Option(help="--maximize charging: the n of the prefix.")] = None,
    group_size: Annotated[int, Option(help="--maximize crossing: the s of the groups.")] = 2,
    order_count: Annotated[int, Option(help="--maximize crossing: the number k of orders.")] = 2,
    generator: options.Generator = None,
    moves_only: options.MovesOnly = False,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    state: options.State = None,
    as_json: options.Json = False,
    junit: options.Junit = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Look for a game that violates a claim."""
    fixed_family = load_scenario(scenario) if scenario else None
    refuse_bad_generator(generator, moves_only)
    with (
        located(str(scenario or "")),
        result_cache(state) as cache,
        progress_bar(search_budget(budget, games).timeout),
    ):
        finding = checkers.search(
            claim,
            algorithm=algorithm,
            reading=reading,
            generator=generator,
            moves_only=moves_only,
            block_size=block_size,
            engine=engine,
            budget=budget,
            games=games,
            seed=seed,
            large=large,
            save=save,
            jobs=jobs,
            scheduler=scheduler,
            languages=languages,
            rounds=rounds,
            universe=universe,
            target=target,
            smt2=smt2,
            maximize=maximize,
            prefix=prefix,
            group_size=group_size,
            order_count=order_count,
            orders=order,
            scenario=fixed_family,
            state=cache,
        )
    return emit(SearchOutput(finding, seed), as_json, junit)
