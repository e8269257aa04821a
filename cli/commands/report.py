"""`densegen report` checks games and writes them as an HTML page."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen.cli import options


def report(
    files: Annotated[
        list[Path],
        Argument(
            metavar="FILE...", help="Scenario files, or names of archived cases.", readable=False
        ),
    ],
    out: Annotated[Path, Option(metavar="PAGE.html", help="The page to write.")],
    rounds: options.Rounds = None,
    seed: options.GameSeed = None,
    generator: options.Generator = None,
    moves_only: options.MovesOnly = False,
    adversary: options.Adversary = None,
    target: options.Target = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Write a web page that steps through games.

    The page is one file, and works offline.
    """
    from densegen.cli.html.readings import check_both_readings
    from densegen.cli.html.section import section_for
    from densegen.cli.output.emit import emit
    from densegen.cli.output.figures import ReportOutput
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.scenarios import load_scenario
    from densegen.impl.user.adversary import loaded
    from densegen.impl.user.generator import UserFactory, factory_for
    from densegen.spec.errors import located

    opponent = loaded(adversary)
    scenarios = [
        load_scenario(file, rounds=rounds, seed=seed, adversary=opponent, target=target)
        for file in files
    ]
    factory = factory_for(generator, moves_only)
    generator_name = factory.name if isinstance(factory, UserFactory) else None

    sections = []
    with progress_bar():
        for number, (file, scenario) in enumerate(zip(files, scenarios, strict=True), start=1):
            with located(str(file)):
                readings = check_both_readings(scenario, generator, moves_only, opponent)
                sections.append(section_for(readings, f"game-{number}", file.name, generator_name))
    return emit(ReportOutput(sections, out))
