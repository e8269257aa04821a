"""`densegen density` measures how much of the hidden language K the generator says first."""

from typing import Annotated

from typer import Option

from densegen import impl
from densegen.cli import options
from densegen.cli.output.densities import DensitiesOutput
from densegen.cli.output.emit import emit
from densegen.cli.scenarios import load_scenario
from densegen.impl.user.adversary import UserAdversary, loaded
from densegen.spec.errors import located


def density(
    file: options.File,
    prefix: Annotated[int, Option(help="How many elements of K to measure.")] = 1000,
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
    """Measure the generator's share of a prefix of K, in each order."""
    opponent = loaded(adversary)
    scenario = load_scenario(
        file, algorithm=algorithm, reading=reading, seed=seed, adversary=opponent, target=target
    )
    with located(str(file)):
        densities = impl.densities(scenario, prefix, generator=generator, adversary=opponent)
    is_users = isinstance(opponent, UserAdversary)
    return emit(DensitiesOutput(densities, prefix, file, against_users_adversary=is_users), as_json)
