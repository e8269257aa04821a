"""`densegen run` plays one game and prints its rounds, without judging any claim."""

from pathlib import Path
from typing import Annotated

from typer import Option

from densegen.cli import options


def run(
    file: options.File,
    as_json: options.Json = False,
    itf: Annotated[
        Path | None,
        Option(
            help="Also write the game in the Informal Trace Format, which Quint and Apalache read."
        ),
    ] = None,
    all_rounds: Annotated[
        bool, Option("--all-rounds", help="Do not shorten a long game in a terminal.")
    ] = False,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    rounds: options.Rounds = None,
    seed: options.GameSeed = None,
    announcements: options.Announcements = None,
    blank_is_empty: options.BlankIsEmpty = False,
    generator: options.Generator = None,
    adversary: options.Adversary = None,
    target: options.Target = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Play one game, and print its rounds."""
    from densegen import impl
    from densegen.checkers.runtime.progress import report_progress
    from densegen.cli.output.emit import emit
    from densegen.cli.output.played_game import PlayedGameOutput
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.scenarios import load_scenario, refuse_bad_generator
    from densegen.impl.match import as_recorded
    from densegen.impl.user.adversary import loaded
    from densegen.spec.errors import located
    from densegen.spec.game.game import Game

    opponent = loaded(adversary)
    scenario = load_scenario(
        file,
        algorithm=algorithm,
        reading=reading,
        rounds=rounds,
        seed=seed,
        announcements=announcements,
        blank_is_empty=blank_is_empty,
        adversary=opponent,
        target=target,
    )
    refuse_bad_generator(generator)

    def report_rounds(done: int) -> None:
        report_progress("playing", done, scenario.length)

    with located(str(file)), progress_bar():
        _ = scenario.true_language  # refuse a scenario without a target before anything is played
        trace = impl.play(scenario, generator=generator, adversary=opponent, progress=report_rounds)
    game = Game(as_recorded(scenario, trace), trace)
    return emit(PlayedGameOutput(game, file, itf, all_rounds, generator), as_json)
