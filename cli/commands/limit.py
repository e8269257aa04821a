"""`densegen limit` says what happens if a game goes on for ever."""

from typing import Annotated

from typer import Option

from densegen import checkers
from densegen.checkers.api.limit import DEFAULT_ROUNDS
from densegen.cli import options
from densegen.cli.output.emit import emit
from densegen.cli.output.endless_game import EndlessGameOutput
from densegen.cli.scenarios import load_scenario
from densegen.spec.errors import located


def limit(
    file: options.File,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    generator: options.Generator = None,
    rounds: Annotated[int, Option(help="How long to look for a period.")] = DEFAULT_ROUNDS,
    seed: Annotated[int, Option(help="No answer depends on it.")] = 0,
    as_json: options.Json = False,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Decide the endless game, if it becomes periodic."""
    scenario = load_scenario(file, algorithm=algorithm, reading=reading)
    with located(str(file)):
        result = checkers.limit(scenario, rounds=rounds, generator=generator)
    return emit(EndlessGameOutput(result, seed), as_json)
