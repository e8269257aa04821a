"""`densegen play` lets a person be the adversary, and explains each answer of the generator."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen.cli import options


def play(
    file: Annotated[
        Path | None,
        Argument(
            metavar="[FILE]",
            help="A scenario or archived case. Without one, a small game on three languages.",
            readable=False,
        ),
    ] = None,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    generator: options.Generator = None,
    target: options.Target = None,
    seed: options.GameSeed = None,
    blank_is_empty: options.BlankIsEmpty = False,
    save: Annotated[
        str | None, Option(metavar="PATH", help="Save the game to this file or folder.")
    ] = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Be the adversary, and see the reason for each answer.

    Give one announcement a line, until `quit` or the end of the input.
    """
    from densegen.cli.playing import first_game, opened_to_a_person, play_with_a_person
    from densegen.cli.scenarios import load_scenario
    from densegen.impl.match import Match
    from densegen.impl.user.generator import factory_for
    from densegen.spec.errors import located

    if file is None:
        scenario = first_game(algorithm, reading, seed, has_generator=generator is not None)
    else:
        scenario = load_scenario(
            file, algorithm=algorithm, reading=reading, seed=seed, blank_is_empty=blank_is_empty
        )
    factory = factory_for(generator)
    with located(str(file or "")):
        match = Match(opened_to_a_person(scenario, target), factory)
    return play_with_a_person(match, generator, save, has_file=file is not None)
