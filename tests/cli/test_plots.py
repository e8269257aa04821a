"""`densegen plot`, and the series that it draws."""

import csv
from pathlib import Path

import pytest
from support import densegen, scenario, written

from densegen.checkers.judge import played
from densegen.cli.plots.curves import game_series


@pytest.mark.slow
@pytest.mark.parametrize(
    ("figure", "name", "start"),
    [
        ("density", "a.svg", b"<?xml"),
        ("crossing", "a.png", b"\x89PNG"),
        ("ranking", "a.pdf", b"%PDF"),
    ],
)
def test_a_plot_and_its_numbers(figure, name, start):
    densegen("plot", figure, "--size", 900, "--out", name, "--csv", "a.csv")
    assert Path(name).read_bytes().startswith(start)
    rows = csv.DictReader(Path("a.csv").read_text("utf-8").splitlines())
    ends = list({row["series"]: float(row["y"]) for row in rows}.values())
    if figure == "crossing":
        assert ends[0] <= ends[1] <= ends[2]
    else:
        limits = [0.632, 1 / 2, 1 / 3, 0] if figure == "density" else [0.632] * 3
        assert ends[: len(limits)] == pytest.approx(limits, abs=0.02)


@pytest.mark.slow
def test_a_title_is_no_formula_in_a_spreadsheet_or_a_figure():
    densegen("plot", "density", written(title=r"=1+1 $\bad$"), "--out", "a.png", "--csv", "a.csv")
    assert Path("a.csv").read_text().splitlines()[1].startswith("'=1+1")


def test_a_figure_promises_only_what_the_paper_does():
    def series(**keys):
        return game_series(played(scenario(block_size=4, algorithm="randomized").replace(**keys)))

    assert [one.role for one in series()] == ["measured", "measured", "limit", "bound"]
    assert series()[1].low and series()[2].y[0] == pytest.approx(4 / 5 * (1 - (5 / 6) ** 5))
    for keys in ({"adversary": "greedy"}, {"enumerates": "x != 9"}):
        assert {one.role for one in series(**keys)} == {"measured"}
