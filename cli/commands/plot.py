"""`densegen plot` draws one of three figures. `cli/plots/` computes and draws them."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen.cli import options

_FIGURES = ("density", "crossing", "ranking")

# The default of `--size`, for each figure.
_CROSSING_BLOCK = 2**14
_RANKING_BLOCK = 256
_SCENARIO_PREFIX = 10_000  # for the density in a user's own scenarios
_HEADLINE_PREFIX = 6000  # for the density of the paper's algorithms


def plot(
    figure: Annotated[
        str,
        Argument(
            metavar="FIGURE",
            help="`density` shows the share that each algorithm wins. `crossing` shows how "
            "many groups of a block an order cuts through (Theorem 2.5). `ranking` shows "
            "the share won in one block (Lemma 4.5).",
        ),
    ],
    out: Annotated[
        Path, Option(help="A file ending in .svg, .png, .pdf or, for the numbers, .csv.")
    ],
    files: Annotated[
        list[Path] | None,
        Argument(
            metavar="[FILE]...",
            help="For `density`: draw these scenarios, and not the built-in games.",
        ),
    ] = None,
    csv: Annotated[Path | None, Option(help="Also write the numbers to this CSV file.")] = None,
    size: Annotated[
        int | None,
        Option(
            min=4,
            help="Where the horizontal axis ends. For `density` it counts elements of the true "
            "language (default: 6,000, or 10,000 for your scenarios). For `crossing` "
            "(default: 16,384) and `ranking` (default: 256) it is the size of a block.",
        ),
    ] = None,
    seed: options.Seed = 0,
    generator: options.Generator = None,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Draw a figure that compares results with the paper's bounds."""
    from densegen.cli.output.emit import emit
    from densegen.cli.output.figures import PlotOutput
    from densegen.cli.plots import charts, curves
    from densegen.cli.scenarios import load_scenario
    from densegen.spec.errors import InputError, choose, located

    figure = choose("figure", figure, _FIGURES)
    charts.form_of(out)  # refuse an unknown kind of file before anything is played
    if files and figure != "density":
        raise InputError(f"the {figure} figure takes no scenario")
    if generator and not files:
        raise InputError("--generator needs a scenario: plot density FILE")

    if figure == "crossing":
        chart = charts.crossing_chart(curves.crossing_series(size or _CROSSING_BLOCK, seed))
    elif figure == "ranking":
        chart = charts.ranking_chart(curves.ranking_series(size or _RANKING_BLOCK, seed))
    elif files:
        series = []
        for file in files:
            scenario = load_scenario(file)
            label = scenario.title or file.stem
            with located(str(file)):
                series += curves.measured(scenario, size or _SCENARIO_PREFIX, label, generator)
        chart = charts.density_chart(series)
    else:
        chart = charts.density_chart(curves.headline_series(size or _HEADLINE_PREFIX, seed))
    return emit(PlotOutput(chart, out, csv))
