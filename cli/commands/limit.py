"""`densegen limit` says what happens if a game goes on for ever."""

from pathlib import Path
from typing import Annotated

from typer import Option

from densegen.cli import options


def limit(
    file: options.File,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    # The state of a user's generator cannot be seen, so with one the answer is "cannot decide".
    generator: Annotated[str | None, Option(hidden=True)] = None,
    rounds: Annotated[
        int | None, Option(help="Look for a repetition within this many rounds. Default: 8,192.")
    ] = None,
    seed: options.UnusedSeed = 0,
    as_json: options.Json = False,
    # The same goes for an algorithm that a plug-in adds.
    plugin: Annotated[list[Path] | None, Option(hidden=True)] = None,
    limit: options.Limit = None,
) -> int:
    """Decide what happens if a game goes on for ever.

    This works if the game starts to repeat itself with larger integers. It then says whether the
    mistakes end, and what share of the true language the generator wins.
    """
    from densegen import checkers
    from densegen.checkers.api.limit import DEFAULT_ROUNDS
    from densegen.cli.output.emit import emit
    from densegen.cli.output.endless_game import EndlessGameOutput
    from densegen.cli.scenarios import load_scenario
    from densegen.spec.errors import located

    rounds = DEFAULT_ROUNDS if rounds is None else rounds
    scenario = load_scenario(file, algorithm=algorithm, reading=reading)
    with located(str(file)):
        result = checkers.limit(scenario, rounds=rounds, generator=generator)
    return emit(EndlessGameOutput(result, seed), as_json)
