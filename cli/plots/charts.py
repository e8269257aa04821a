"""Series as a picture, or as CSV."""

import csv
import io
import warnings
from dataclasses import dataclass
from itertools import cycle, zip_longest
from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from densegen.cli.output.terminal import plain
from densegen.cli.plots.curves import Series
from densegen.spec.errors import InputError
from densegen.spec.scenario.writing import write_file

# Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
_COLOURS = ("#0072B2", "#009E73", "#D55E00", "#CC79A7", "#E69F00", "#56B4E9")
_MARKERS = "os^DvPX"  # one more than the colours, so that no look repeats soon
_DASHES = ((5, 2), (5, 2, 1, 2), (2, 2), (8, 2, 2, 2))
_STYLE: dict[Any, Any] = {"text.parse_math": False, "svg.hashsalt": "densegen", "font.size": 10}


@dataclass(frozen=True)
class Chart:
    series: list[Series]
    x_label: str
    y_label: str
    logarithmic: bool = False


def density_chart(series: list[Series]) -> Chart:
    return Chart(series, "n: the first n elements of K", "share won by the generator")


def crossing_chart(series: list[Series]) -> Chart:
    return Chart(
        series, "m: elements in the block", "most pairs crossed by one cut", logarithmic=True
    )


def ranking_chart(series: list[Series]) -> Chart:
    return Chart(series, "m: elements in the block", "share won by Ranking")


def drawn(chart: Chart, form: str, size: tuple[float, float] = (7.5, 4.6)) -> bytes:
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a user's label may hold a letter that the font lacks
        figure = Figure(figsize=size, layout="constrained")
        axes = figure.subplots()
        looks, dashes, handles, labels = (
            zip(cycle(_COLOURS), cycle(_MARKERS)),
            cycle(_DASHES),
            [],
            [],
        )
        for one in chart.series:
            if one.role == "limit":
                axes.plot(one.x, one.y, color="#555555", linewidth=0.8, linestyle=":")
                axes.annotate(
                    f" {one.label}", (1, one.y[-1]), xycoords=("axes fraction", "data"), va="center"
                )
                continue
            if one.role == "bound":
                handles += axes.plot(
                    one.x, one.y, color="#333333", linewidth=1, dashes=next(dashes)
                )
            else:
                colour, marker = next(looks)
                every = max(1, len(one.x) // 10)
                handles += axes.plot(
                    one.x, one.y, color=colour, marker=marker, markersize=4, markevery=every
                )
                if one.low:
                    axes.fill_between(
                        one.x, one.low, one.high, color=colour, alpha=0.25, linewidth=0
                    )
            labels.append(plain(one.label)[:70])
        axes.set(xscale="log", xlabel=chart.x_label, ylabel=chart.y_label)
        axes.set(yscale="log") if chart.logarithmic else axes.set(ylim=(-0.02, 1.02))
        for axis in (axes.xaxis, axes.yaxis)[: 1 + chart.logarithmic]:
            axis.set_major_formatter("{x:,.0f}")
            axis.set_minor_formatter("")
        axes.spines[["top", "right"]].set_visible(False)
        figure.legend(handles, labels, loc="outside upper center", ncols=2, frameon=False)
        stream = io.BytesIO()
        undated: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
        figure.savefig(stream, format=form, dpi=160, metadata=undated.get(form))
    return stream.getvalue()


def as_csv(chart: Chart) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(["series", "role", "x", "y", "low", "high"])
    for one in chart.series:
        label = plain(one.label)
        # A spreadsheet would run a cell that starts like a formula.
        label = f"'{label}" if label.lstrip().startswith(("=", "+", "-", "@")) else label
        writer.writerows(
            [label, one.role, *point] for point in zip_longest(one.x, one.y, one.low, one.high)
        )
    return stream.getvalue()


def form_of(path: Path) -> str:
    if (form := path.suffix.lower()[1:]) not in ("svg", "png", "pdf", "csv"):
        raise InputError(f"{path}: the name must end in .svg, .png, .pdf or .csv")
    return form


def write(chart: Chart, path: Path) -> None:
    write_file(path, as_csv(chart) if form_of(path) == "csv" else drawn(chart, form_of(path)))
