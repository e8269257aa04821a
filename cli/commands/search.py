"""`densegen search` looks for a counterexample to one claim, by sampling games or with z3."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen.cli import options


def search(
    claim: Annotated[
        str,
        Argument(
            metavar="CLAIM",
            help="The claim to test, such as charging. `densegen claims` lists them.",
        ),
    ],
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    engine: Annotated[
        str,
        Option(
            help="How to look: `hypothesis` plays random games, `z3` covers every game up to a "
            "small size, and `proof` tries to prove that there is none."
        ),
    ] = "hypothesis",
    budget: options.Budget = None,
    seed: options.Seed = 0,
    save: options.Save = None,
    scenario: Annotated[
        Path | None,
        Option(
            help="Start from the languages of this scenario, and search only the adversary's "
            "moves. A game that is found is then simplified, which can change its "
            "languages.",
            readable=False,
        ),
    ] = None,
    block_size: options.BlockSize = None,
    games: Annotated[
        int | None,
        Option(help="With the engine hypothesis: play this many games, however long they take."),
    ] = None,
    large: Annotated[
        bool,
        Option(
            "--large",
            help="With the engine hypothesis: also try sparse languages and huge integers.",
        ),
    ] = False,
    languages: Annotated[
        int | None, Option(help="With --engine z3: the most languages in a game.")
    ] = None,
    rounds: Annotated[
        int | None, Option(help="With --engine z3: the most rounds in a game.")
    ] = None,
    universe: Annotated[
        int | None,
        Option(
            help="With --engine z3: the largest integer that the adversary may announce. In a "
            "scenario with negative integers, N means from -N to N."
        ),
    ] = None,
    target: Annotated[
        int | None,
        Option(help="With --engine z3: make the N-th language the true one. Default: any."),
    ] = None,
    order: options.Order = None,
    smt2: Annotated[
        Path | None, Option(help="With --engine z3: also write the question as an SMT-LIB file.")
    ] = None,
    maximize: Annotated[
        bool,
        Option(
            "--maximize",
            help="With --engine z3: see how tight a bound is, by making what it counts as "
            "large as possible. It is for the claims charging and crossing.",
        ),
    ] = False,
    prefix: Annotated[
        int | None,
        Option(
            help="With charging --maximize: count losses among the first N elements of the "
            "true language."
        ),
    ] = None,
    group_size: Annotated[
        int, Option(help="With crossing --maximize: the number of elements in a group.")
    ] = 2,
    order_count: Annotated[int, Option(help="With crossing --maximize: the number of orders.")] = 2,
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
    from densegen import checkers
    from densegen.checkers.runtime.budget import search_budget
    from densegen.cli.output.emit import emit
    from densegen.cli.output.findings import SearchOutput
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.resuming import result_cache
    from densegen.cli.scenarios import load_scenario, refuse_bad_generator
    from densegen.spec.errors import located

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
    return emit(SearchOutput(finding, seed, searched=fixed_family), as_json, junit)
