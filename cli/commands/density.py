"""`densegen density` measures how much of the hidden language K the generator says first."""

from typing import Annotated

from typer import Option

from densegen.cli import options

_DEFAULT_PREFIX = 1000


def density(
    file: options.File,
    prefix: Annotated[
        int | None,
        Option(
            help="Measure the first N elements of K. Default: the `expect.prefix` of a saved "
            f"game, or else {_DEFAULT_PREFIX:,}."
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
        saved_prefix = scenario.expect.prefix if scenario.expect else None
        prefix = saved_prefix or _DEFAULT_PREFIX
    with located(str(file)):
        densities = impl.densities(scenario, prefix, generator=generator, adversary=opponent)
    is_users = isinstance(opponent, UserAdversary)
    return emit(DensitiesOutput(densities, prefix, file, against_users_adversary=is_users), as_json)
