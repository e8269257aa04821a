"""`densegen worst` searches for the least density, the latest mistake or the most mistakes."""

from typing import Annotated

from typer import Option

from densegen import checkers
from densegen.checkers.runtime.budget import search_budget
from densegen.cli import options
from densegen.cli.output.emit import emit
from densegen.cli.output.progress import progress_bar
from densegen.cli.output.worst_game import WorstGameOutput


def worst(
    goal: Annotated[str, Option("--for", metavar="GOAL", help="density, validity or mistakes.")],
    algorithm: options.Algorithm = None,
    generator: options.Generator = None,
    reading: options.Reading = None,
    block_size: options.BlockSize = None,
    order: options.Order = None,
    languages: Annotated[
        int | None, Option(help="The most languages (256, 5 or 8, by the goal).")
    ] = None,
    rounds: Annotated[int | None, Option(help="validity: 2,000; mistakes: 50.")] = None,
    prefix: Annotated[
        int | None, Option(help="density: how many elements of K count (200).")
    ] = None,
    budget: options.Budget = None,
    games: Annotated[
        int | None, Option(help="Play this many games, however long they take.")
    ] = None,
    simplify_games: Annotated[
        int | None, Option(help="Stop simplifying the worst game after this many more.")
    ] = None,
    require: Annotated[float | None, Option(help="Exit 1 if the value found is worse.")] = None,
    save: options.Save = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    as_json: options.Json = False,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Search for the game on which a player does worst."""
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
