"""The tables that `verify` prints, for the terminal and for the report."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, NamedTuple

from densegen.cli.output.terminal import table, width
from densegen.spec.algorithms import BLOCKS, PAPER, RELATED_WORK
from densegen.spec.catalogue import ALGORITHMS, Algorithm, named, names
from densegen.spec.claims.registry import find_claim
from densegen.spec.paper.statements import STATEMENTS
from densegen.spec.status import Status

if TYPE_CHECKING:
    from densegen.checkers.verification.results import Row, StatementResult, Verification

HEADERS = ("claim", "paper", "algorithms", "reading", "engine", "games", "verdict")
STATEMENT_HEADERS = ("statement", "topic", "as printed (errata)", "as repaired")
FIELD_HEADERS = ("other generator", "source", "fresh, and", "verdict")
SITUATION_HEADERS = ("claim", "games in each hard situation, on its least tested row")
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
    rest, parts = set(kinds), list[str]()
    groups: dict[str, tuple[Algorithm, ...]] = {
        "all": PAPER + RELATED_WORK,
        "the paper's eight": PAPER,
        "the other eight": RELATED_WORK,
    }
    groups["the block algorithms"] = BLOCKS
    for name, algorithms in (groups | {name: tuple(named(name)) for name in names()}).items():
        if (group := {one.kind for one in algorithms}) <= rest:
            rest, parts = rest - group, [*parts, name]
    return ", ".join(parts + [kind for kind in ALGORITHMS if kind in rest])


def verdict_text(row: Row) -> str:
    if row.verdict is Status.HOLDS:
        return f"holds ({row.evidence}{', any family' * bool(row.proved)})" + (
            f" BUT ERRATUM {row.erratum} IS MISSING" if row.erratum else ""
        )
    if row.verdict is Status.VIOLATED:
        return f"violated (erratum {row.erratum})" if row.erratum else "violated UNEXPECTEDLY"
    if row.verdict is Status.UNKNOWN:
        return f"unknown NEVER REACHED: {', '.join(row.unreached)}"
    return "vacuous NEVER EXERCISED"


def standing_text(standing: StatementResult) -> str:
    text = f"holds ({standing.evidence})" if standing.evidence else Status.UNKNOWN
    if standing.broken:
        text = "refuted" if standing.broken == "statement" else "proof fails"
        text += f" ({','.join(sorted(standing.errata))})" if standing.errata else ""
    return text if standing.as_expected else f"{text} UNEXPECTED"


def statement_lines(result: Verification) -> list[tuple[StatementResult, StatementResult]]:
    """Each statement as printed and as repaired."""
    standings = result.statements
    return list(zip(standings[::2], standings[1::2], strict=True))


def print_statements(result: Verification) -> None:
    rows = (
        (one.name + "*" * bool(one.caveat), one.topic, *map(standing_text, pair))
        for pair in statement_lines(result)
        for one in [pair[0].statement]
    )
    table(STATEMENT_HEADERS, rows)


def field_lines(rows: list[Row]) -> list[tuple[str, str, str, str]]:
    """For each algorithm from elsewhere, its claims and the weakest verdict among them."""
    lines = []
    for kind, algorithm in ALGORITHMS.items():
        if algorithm not in PAPER and (own := [row for row in rows if row.algorithm == kind]):
            weakest = min(own, key=lambda row: row.as_expected)
            guarantees = ", ".join(row.claim for row in own if row.claim != "fresh")
            lines.append(
                (kind, algorithm.source.partition(",")[0], guarantees, verdict_text(weakest))
            )
    return lines


def caveats_of(named: Iterable[tuple[str, str]]) -> list[str]:
    """Each caveat once, after the names that it is about."""
    names: dict[str, list[str]] = defaultdict(list)
    for name, caveat in dict.fromkeys(named):
        names[caveat] += [name] * bool(caveat)
    return [f"{', '.join(about)}: {caveat}" for caveat, about in names.items() if about]


def statement_caveats() -> list[str]:
    return caveats_of((one.name, one.caveat) for one in STATEMENTS.values())


def claim_caveats(rows: list[Row]) -> list[str]:
    return caveats_of((f"`{row.claim}`", find_claim(row.claim).caveat) for row in rows)


def all_caveats(result: Verification) -> list[str]:
    return [*result.caveats, *statement_caveats(), *claim_caveats(result.rows)]


def situation_lines(rows: list[Row]) -> list[tuple[str, str]]:
    """For each claim, the games that reached each hard situation, on its least tested row."""
    least: dict[str, dict[str, int]] = defaultdict(dict)
    for row in rows:
        for name, games in row.situations.items() if not row.witness else ():
            least[row.claim][name] = min(games, least[row.claim].get(name, games))
    return [
        (claim, ", ".join(f"{name}: {games:,}" for name, games in counts.items()))
        for claim, counts in least.items()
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
