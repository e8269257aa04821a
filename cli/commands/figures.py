"""`report` and `plot`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen.cli import options as o
from densegen.cli.output.terminal import progress_bar, tell
from densegen.impl.user.generator import factory_for
from densegen.spec.errors import InputError, choose, located
from densegen.spec.scenario.writing import write_file
from densegen.spec.status import INCONCLUSIVE, OK


def report(
    files: Annotated[
        list[Path], Argument(metavar="FILE...", help="Scenarios or archived cases.", readable=False)
    ],
    out: Annotated[Path, Option(metavar="PAGE.html", help="The page to write.")],
    rounds: o.Rounds = None,
    seed: o.GameSeed = None,
    generator: o.Generator = None,
    moves_only: o.MovesOnly = False,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Write one page, which works offline, that steps through the games."""
    from densegen.cli.html.page import games_page
    from densegen.cli.html.panels import section

    scenarios = [(file, o.scenario_from(file, rounds=rounds, seed=seed)) for file in files]
    sections, factory = [], factory_for(generator, moves_only)
    with progress_bar() as progress:
        for number, (file, scenario) in enumerate(scenarios):
            with located(str(file)):
                sections.append(
                    section(f"game-{number + 1}", file.name, scenario, factory, progress)
                )
    write_file(out, games_page(sections))
    tell(f"Wrote {out}")
    stopped = [f"{one.name}: {one.stopped}" for one in sections if one.stopped]
    for message in stopped:
        tell(f"densegen: {message}")
    return INCONCLUSIVE if stopped else OK


def plot(
    figure: Annotated[str, Argument(metavar="FIGURE", help="density, crossing or ranking.")],
    out: Annotated[
        Path, Option(help="A file ending in .svg, .png, .pdf or, for the numbers, .csv.")
    ],
    files: Annotated[
        list[Path] | None, Argument(metavar="[FILE]...", help="density: your own scenarios.")
    ] = None,
    csv: Annotated[Path | None, Option(help="Also write the numbers.")] = None,
    size: Annotated[
        int | None, Option(min=4, help="The longest prefix, or the largest block.")
    ] = None,
    seed: o.Seed = 0,
    generator: o.Generator = None,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Draw a figure."""
    from densegen.cli.plots import charts, curves

    name, _ = choose("figure", figure, ("density", "crossing", "ranking")), charts.form_of(out)
    if files and name != "density":
        raise InputError(f"the {name} figure takes no scenario")
    if generator and not files:
        raise InputError("--generator needs a scenario: plot density FILE")
    if name == "crossing":
        chart = charts.crossing_chart(curves.crossing_series(size or 1 << 14, seed))
    elif name == "ranking":
        chart = charts.ranking_chart(curves.ranking_series(size or 256, seed))
    elif files:
        series = []
        for file in files:
            scenario = o.scenario_from(file)
            with located(str(file)):
                series += curves.measured(
                    scenario, size or 10_000, scenario.title or file.stem, generator
                )
        chart = charts.density_chart(series)
    else:
        chart = charts.density_chart(curves.headline_series(size or 6000, seed))
    charts.write(chart, out)
    if csv:
        write_file(csv, charts.as_csv(chart))
    tell(f"Wrote {out}")
    return OK
