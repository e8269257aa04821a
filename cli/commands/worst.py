"""`densegen worst` searches for the least density, the latest mistake or the most mistakes."""

from typing import Annotated

from typer import Option

from densegen.cli import options


def worst(
    goal: Annotated[
        str,
        Option(
            "--for",
            metavar="GOAL",
            help="What to look for: `density` is the least share of K won, `validity` the "
            "latest mistake, and `mistakes` the most mistakes.",
        ),
    ],
    algorithm: options.Algorithm = None,
    generator: options.Generator = None,
    reading: options.Reading = None,
    block_size: options.BlockSize = None,
    order: options.Order = None,
    languages: Annotated[
        int | None,
        Option(
            help="The most languages in a game. Default: 256 for density, 5 for validity and 8 "
            "for mistakes."
        ),
    ] = None,
    rounds: Annotated[
        int | None,
        Option(help="The length of a game. Default: 2,000 for validity and 50 for mistakes."),
    ] = None,
    prefix: Annotated[
        int | None, Option(help="For density: measure the first N elements of K. Default: 200.")
    ] = None,
    budget: options.Budget = None,
    games: Annotated[
        int | None, Option(help="Play this many games, however long they take.")
    ] = None,
    simplify_games: Annotated[
        int | None, Option(help="Play at most this many more games to simplify the worst one.")
    ] = None,
    require: Annotated[
        float | None,
        Option(
            help="Exit with status 1 if the share, round or count that is found is worse than this."
        ),
    ] = None,
    save: options.Save = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    as_json: options.Json = False,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Search for the game on which a generator does worst.

    K is the true language, and a mistake is an output outside K. A worse game than the one found
    may exist.
    """
    from densegen import checkers
    from densegen.checkers.runtime.budget import search_budget
    from densegen.cli.output.emit import emit
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.output.worst_game import WorstGameOutput

    with progress_bar(search_budget(budget, games).timeout):
        result = checkers.worst(
            goal,
            reading=reading or "repaired",
            orders=order or (),
            generator=generator,
            algorithm=algorithm,
            block_size=block_size,
            languages=languages,
            rounds=rounds,
            prefix=prefix,
            seed=seed,
            budget=budget,
            games=games,
            simplify_games=simplify_games,
            require=require,
            save=save,
            jobs=jobs,
            scheduler=scheduler,
        )
    return emit(WorstGameOutput(result, seed, require), as_json)
