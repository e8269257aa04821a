"""`densegen density` measures how much of the hidden language K the generator says first."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from densegen.cli import options

if TYPE_CHECKING:
    from densegen.spec.scenario.scenario import Scenario

_DEFAULT_PREFIX = 1000


def density(
    file: options.File,
    prefix: Annotated[
        int | None,
        Option(
            help=f"Measure the first N elements of K. Default: {_DEFAULT_PREFIX:,}, or the "
            "`expect.prefix` of a saved game that is too short for that."
        ),
    ] = None,
    as_json: options.Json = False,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    seed: options.GameSeed = None,
    generator: options.Generator = None,
    adversary: options.Adversary = None,
    target: options.Target = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Measure how much of the true language the generator wins.

    The generator wins an element by saying it before the adversary does. Its density is the share
    that it wins of the first elements of the true language, K. There is a row for each order of the
    elements that the scenario names.
    """
    from densegen import impl
    from densegen.cli.output.densities import DensitiesOutput
    from densegen.cli.output.emit import emit
    from densegen.cli.scenarios import load_scenario
    from densegen.impl.user.adversary import UserAdversary, loaded
    from densegen.spec.errors import located

    opponent = loaded(adversary)
    scenario = load_scenario(
        file, algorithm=algorithm, reading=reading, seed=seed, adversary=opponent, target=target
    )
    if prefix is None:
        prefix = _default_prefix(scenario)
    with located(str(file)):
        densities = impl.densities(scenario, prefix, generator=generator, adversary=opponent)
    is_users = isinstance(opponent, UserAdversary)
    return emit(DensitiesOutput(densities, prefix, file, against_users_adversary=is_users), as_json)


def _default_prefix(scenario: "Scenario") -> int:
    saved_prefix = scenario.expect.prefix if scenario.expect else None
    if saved_prefix is None or scenario.announcements is None:
        return _DEFAULT_PREFIX
    elements_said = len(scenario.announcements) * (1 + scenario.outputs)
    return saved_prefix if elements_said < _DEFAULT_PREFIX else _DEFAULT_PREFIX
