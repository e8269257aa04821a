"""`densegen shrink` simplifies a scenario for as long as it still violates the same claim."""

from typing import Annotated

from typer import Option

from densegen.cli import options


def shrink(
    file: options.File,
    claim: Annotated[
        str | None,
        Option(help="The claim that must stay violated. Default: one that the game violates."),
    ] = None,
    save: options.Save = None,
    budget: Annotated[
        float, Option(min=0, metavar="SECONDS", help="Stop shrinking after this long.")
    ] = 60,
    reading: options.Reading = None,
    generator: options.Generator = None,
    moves_only: options.MovesOnly = False,
    as_json: options.Json = False,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Make a failing game as simple as possible.

    It tries fewer languages, fewer rounds and smaller integers. The exit status is 1, since the
    result still fails.
    """
    from densegen import checkers
    from densegen.cli.output.emit import emit
    from densegen.cli.output.findings import ShrinkOutput
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.scenarios import load_scenario, refuse_bad_generator
    from densegen.spec.errors import located

    scenario = load_scenario(file, reading=reading)
    refuse_bad_generator(generator, moves_only)
    with located(str(file)), progress_bar():
        finding = checkers.shrink(
            scenario, claim, generator=generator, moves_only=moves_only, budget=budget, save=save
        )
    return emit(ShrinkOutput(finding, scenario.seed, print_scenario=not save), as_json)
