"""`densegen compare` lets several algorithms and generators play the same scenario."""

from pathlib import Path
from typing import Annotated

from typer import Option

from densegen.cli import options


def compare(
    file: options.File,
    algorithm: Annotated[
        list[str] | None,
        Option(help="A built-in generator, such as km or patient. May be repeated."),
    ] = None,
    generator: Annotated[
        list[str] | None,
        Option(
            metavar="FILE.py:NAME",
            help="A generator of your own: the class NAME in a Python file. May be repeated.",
        ),
    ] = None,
    out: Annotated[
        Path | None,
        Option(
            help="Also plot the share that each wins, to a file ending in .svg, .png, .pdf or .csv."
        ),
    ] = None,
    reading: options.Reading = None,
    rounds: options.Rounds = None,
    seed: options.GameSeed = None,
    as_json: options.Json = False,
    adversary: options.Adversary = None,
    target: options.Target = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Let several generators play one scenario, and compare them."""
    from densegen import checkers
    from densegen.cli.output.comparison import ComparisonOutput
    from densegen.cli.output.emit import emit
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.scenarios import load_scenario
    from densegen.impl.user.adversary import loaded
    from densegen.spec.errors import located

    opponent = loaded(adversary)
    scenario = load_scenario(
        file, reading=reading, rounds=rounds, seed=seed, adversary=opponent, target=target
    )
    if out:
        from densegen.cli.plots import charts

        charts.form_of(out)  # refuse an unknown kind of file before anything is played
    with located(str(file)), progress_bar():
        result = checkers.compare(scenario, algorithm or (), generator or (), adversary=opponent)
    return emit(ComparisonOutput(result, scenario.seed, figure=out), as_json)
