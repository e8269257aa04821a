"""The table that `verify` prints, for the terminal and for the report."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

from densegen.cli.terminal import table, width
from densegen.spec.claims.registry import find_claim
from densegen.spec.scenario.scenario import BLOCKS, KINDS, kinds_of
from densegen.spec.scenario.schema import ALGORITHMS

if TYPE_CHECKING:
    from densegen.checkers.verifying import Row, Verification

HEADERS = ("claim", "paper", "algorithms", "reading", "engine", "games", "verdict")
_SEVEN_COLUMNS = 110


class Line(NamedTuple):
    cells: tuple[str, ...]
    rows: list[Row]


def print_table(rows: list[Row]) -> None:
    """In an ordinary window the seven columns do not fit, so they are paired up."""
    cells = [line.cells for line in summarize(rows)]
    if width() >= _SEVEN_COLUMNS:
        table(HEADERS, cells)
        return
    paired = (
        (f"{claim} ({paper})", f"{kinds} ({reading})", f"{engine}: {games}", verdict)
        for claim, paper, kinds, reading, engine, games, verdict in cells
    )
    table(["claim (paper)", "algorithms (reading)", "engine: games", "verdict"], paired)


def algorithms_text(kinds: Collection[str]) -> str:
    if set(kinds) == set(KINDS):
        return "all eight"
    names = ["the block algorithms"] if set(kinds) >= set(BLOCKS) else []
    rest = set(kinds) - set(BLOCKS if names else ())
    parts = []
    for algorithm in ALGORITHMS:
        present = [kind for kind in kinds_of(algorithm) if kind in rest]
        parts += [algorithm] if present == kinds_of(algorithm) else present
    return ", ".join(parts + names)


def verdict_text(row: Row) -> str:
    if row.verdict == "holds":
        return f"holds ({row.evidence})" + (
            f" BUT ERRATUM {row.erratum} IS MISSING" if row.erratum else ""
        )
    if row.verdict == "violated":
        return f"violated (erratum {row.erratum})" if row.erratum else "violated UNEXPECTEDLY"
    return "vacuous NEVER EXERCISED"


def legend(result: Verification) -> list[str]:
    return [
        "Sampled: no violation in the games drawn, which is no proof. Exhaustive: z3 found none "
        "within small bounds. Inductive: z3 proved the claim's core for up to 8 languages and any "
        "number of rounds.",
        "`settles` and `validity` say what happens once a game has settled. As printed, a block "
        "algorithm may never get there: see `scope-progress`.",
        f"Not proved by induction: {', '.join(result.not_proved)}.",
    ]


def summarize(rows: list[Row]) -> list[Line]:
    """Rows of one claim with the same verdict and evidence share a line."""
    by_algorithm: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    for row in rows:
        by_algorithm[row.claim, verdict_text(row), row.algorithm].append(row)
    merged: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    for (claim, verdict, _), alike in by_algorithm.items():
        merged[claim, verdict, alike[0].reading if len(alike) == 1 else "both"] += alike
    return [
        Line(
            (
                claim,
                find_claim(claim).source,
                algorithms_text({row.algorithm for row in alike}),
                reading,
                ", ".join(sorted({engine for row in alike for engine in row.engines})),
                f"{sum(row.games for row in alike):,}",
                verdict,
            ),
            alike,
        )
        for (claim, verdict, reading), alike in merged.items()
    ]
