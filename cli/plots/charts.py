"""A chart, which is some lines with their axes, as a picture or as CSV."""

import csv
import io
import warnings
from dataclasses import dataclass
from itertools import cycle, zip_longest
from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from densegen.cli.output.terminal import plain
from densegen.cli.plots.series import Role, Series
from densegen.spec.errors import InputError
from densegen.spec.scenario.writing import write_file

# Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
_COLOURS = ("#0072B2", "#009E73", "#D55E00", "#CC79A7", "#E69F00", "#56B4E9")
_MARKERS = "os^DvPX"  # one more than the colours, so that no look repeats soon
_DASHES = ((5, 2), (5, 2, 1, 2), (2, 2), (8, 2, 2, 2))
_STYLE: dict[Any, Any] = {"text.parse_math": False, "svg.hashsalt": "densegen", "font.size": 10}
# Without a date, the same chart gives the same file.
_NO_DATE: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_LONGEST_LABEL = 70
_LEGEND_LAYOUTS = ((2, 10), (2, 8), (1, 8))  # columns, and the size of the font in points


@dataclass(frozen=True)
class Chart:
    series: list[Series]
    x_label: str
    y_label: str
    logarithmic: bool = False  # the y axis; the x axis always is


def density_chart(series: list[Series]) -> Chart:
    return Chart(series, "n: the first n elements of K", "share won by the generator")


def crossing_chart(series: list[Series]) -> Chart:
    return Chart(
        series, "m: elements in the block", "most pairs crossed by one cut", logarithmic=True
    )


def ranking_chart(series: list[Series]) -> Chart:
    return Chart(series, "m: elements in the block", "share won by Ranking")


def drawn(chart: Chart, form: str, size: tuple[float, float] = (7.5, 4.6)) -> bytes:
    """The chart as a file of that form: "svg", "png" or "pdf". The size is in inches."""
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a user's label may hold a letter that the font lacks
        figure = Figure(figsize=size, layout="constrained")
        axes = figure.subplots()
        lines = _draw_lines(axes, chart.series)
        _label_axes(axes, chart)
        labels = [
            plain(series.label)[:_LONGEST_LABEL]
            for series in chart.series
            if series.role is not Role.LIMIT
        ]
        _add_legend(figure, lines, labels)
        stream = io.BytesIO()
        figure.savefig(stream, format=form, dpi=160, metadata=_NO_DATE.get(form))
    return stream.getvalue()


def _add_legend(figure: Figure, lines: list[Line2D], labels: list[str]) -> None:
    """Put the legend above the chart, in the first layout that is not cut off at the sides."""
    for columns, font_size in _LEGEND_LAYOUTS:
        figure.legends.clear()
        legend = figure.legend(
            lines,
            labels,
            loc="outside upper center",
            ncols=columns,
            fontsize=font_size,
            frameon=False,
        )
        if legend.get_window_extent().width <= figure.bbox.width:
            return


def _draw_lines(axes: Axes, all_series: list[Series]) -> list[Line2D]:
    """Draw every series, and return the lines for the legend. A limit is labelled in the margin."""
    colours = cycle(_COLOURS)
    markers = cycle(_MARKERS)
    dashes = cycle(_DASHES)
    lines = []
    for series in all_series:
        if series.role is Role.LIMIT:
            axes.plot(series.x, series.y, color="#555555", linewidth=0.8, linestyle=":")
            right_edge = (1, series.y[-1])
            axes.annotate(
                f" {series.label}", right_edge, xycoords=("axes fraction", "data"), va="center"
            )
        elif series.role is Role.BOUND:
            lines += axes.plot(
                series.x, series.y, color="#333333", linewidth=1, dashes=next(dashes)
            )
        else:
            lines += _draw_measured(axes, series, next(colours), next(markers))
    return lines


def _draw_measured(axes: Axes, series: Series, colour: str, marker: str) -> list[Line2D]:
    every = max(1, len(series.x) // 10)  # about ten markers on a line
    lines = axes.plot(
        series.x, series.y, color=colour, marker=marker, markersize=4, markevery=every
    )
    if series.low:
        axes.fill_between(series.x, series.low, series.high, color=colour, alpha=0.25, linewidth=0)
    return lines


def _label_axes(axes: Axes, chart: Chart) -> None:
    axes.set(xscale="log", xlabel=chart.x_label, ylabel=chart.y_label)
    _write_numbers_in_full(axes.xaxis)
    if chart.logarithmic:
        axes.set(yscale="log")
        _write_numbers_in_full(axes.yaxis)
    else:
        axes.set(ylim=(-0.02, 1.02))  # a share, with room for a line at 0 or 1
    axes.spines[["top", "right"]].set_visible(False)


def _write_numbers_in_full(axis: Axis) -> None:
    axis.set_major_formatter("{x:,.0f}")
    axis.set_minor_formatter("")


def as_csv(chart: Chart) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(["series", "role", "x", "y", "low", "high"])
    for series in chart.series:
        label = plain(series.label)
        if label.lstrip().startswith(("=", "+", "-", "@")):
            label = f"'{label}"  # or else a spreadsheet would run it as a formula
        for point in zip_longest(series.x, series.y, series.low, series.high):
            writer.writerow([label, series.role, *point])
    return stream.getvalue()


def form_of(path: Path) -> str:
    """The kind of file that a name asks for."""
    form = path.suffix.lower().removeprefix(".")
    if form not in ("svg", "png", "pdf", "csv"):
        raise InputError(f"{path}: the name must end in .svg, .png, .pdf or .csv")
    return form


def write(chart: Chart, path: Path) -> None:
    form = form_of(path)
    write_file(path, as_csv(chart) if form == "csv" else drawn(chart, form))
