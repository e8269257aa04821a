"""`densegen check` plays one game and judges the claims on it."""

from typing import Annotated

from typer import Option

from densegen.cli import options


def check(
    file: options.File,
    as_json: options.Json = False,
    claim: Annotated[
        list[str] | None,
        Option(help="Judge only this claim, and not all that apply. May be repeated."),
    ] = None,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    rounds: options.Rounds = None,
    seed: options.GameSeed = None,
    announcements: options.Announcements = None,
    blank_is_empty: options.BlankIsEmpty = False,
    generator: options.Generator = None,
    moves_only: options.MovesOnly = False,
    model_rounds: Annotated[
        int | None,
        Option(
            min=1,
            help="For the claim refines-spec: compare this many rounds with the slow model "
            "that follows the paper step by step.",
        ),
    ] = None,
    adversary: options.Adversary = None,
    target: options.Target = None,
    plugin: options.Plugin = None,
    junit: options.Junit = None,
    limit: options.Limit = None,
) -> int:
    """Play one game, and judge the paper's claims on it.

    A claim is a statement of the paper, or a step of a proof, in a form that a game can test.
    `densegen claims` lists them.
    """
    from densegen import checkers
    from densegen.cli.output.checked_game import CheckedGameOutput
    from densegen.cli.output.emit import emit
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.scenarios import load_scenario, refuse_bad_generator
    from densegen.impl.user.adversary import loaded
    from densegen.spec.errors import located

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
    refuse_bad_generator(generator, moves_only)
    with located(str(file)), progress_bar():
        checked = checkers.check(
            scenario,
            claim or (),
            generator=generator,
            adversary=opponent,
            moves_only=moves_only,
            model_rounds=model_rounds,
        )
    return emit(CheckedGameOutput(checked, file, generator), as_json, junit)
