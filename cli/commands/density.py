"""`densegen density` measures how much of the hidden language K the generator says first."""

from typing import Annotated

from typer import Option

from densegen import impl
from densegen.cli import options
from densegen.cli.output.densities import DensitiesOutput
from densegen.cli.output.emit import emit
from densegen.cli.scenarios import load_scenario
from densegen.spec.errors import located


def density(
    file: options.File,
    prefix: Annotated[int, Option(help="How many elements of K to measure.")] = 1000,
    as_json: options.Json = False,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    seed: options.GameSeed = None,
    generator: options.Generator = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Measure the generator's share of a prefix of K, in each order."""
    scenario = load_scenario(file, algorithm=algorithm, reading=reading, seed=seed)
    with located(str(file)):
        densities = impl.densities(scenario, prefix, generator=generator)
    return emit(DensitiesOutput(densities, prefix, file), as_json)
