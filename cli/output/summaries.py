"""These are the tables and caveats that sum up `verify`, for both the terminal and the report.

A *statement* is a lemma, theorem or the like of the paper. It rests on *claims*, which can be
checked on games. A `Row` is one claim on one algorithm in one *reading*: as the paper is printed,
or with its errata repaired. A claim's *coverage goals* are situations that the sampled games must
reach before it counts as tested. Whatever is not as expected is written in capitals.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from densegen.checkers.verification.results import StatementResult, StatementStatus, Verification
from densegen.checkers.verification.rows import Row
from densegen.cli.output.algorithm_names import algorithms_text
from densegen.spec.algorithms import PAPER
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.claims.registry import find_claim
from densegen.spec.paper.statements import STATEMENTS, Statement
from densegen.spec.status import Status

STATEMENT_HEADERS = ("statement", "topic", "as printed (errata)", "as repaired", "archived game")
FINDING_HEADERS = ("erratum", "kind", "breaks", "repair")
CLAIM_HEADERS = ("claim", "paper", "algorithms", "reading", "engine", "games", "verdict")
OTHER_GENERATOR_HEADERS = ("other generator", "source", "fresh, and", "verdict")
COVERAGE_HEADERS = ("claim", "games in each coverage goal, on its least tested row")


class StatementLine(NamedTuple):
    """A line of the table of statements."""

    statement: Statement
    printed: StatementResult
    repaired: StatementResult

    @property
    def name(self) -> str:
        """The statement's name, with a star if it has a caveat."""
        return f"{self.statement.name}*" if self.statement.caveat else self.statement.name

    @property
    def case(self) -> str:
        return self.printed.case or self.repaired.case or ""


def statement_lines(result: Verification) -> list[StatementLine]:
    statements = result.statements  # each as printed, and then as repaired
    return [
        StatementLine(printed.statement, printed, repaired)
        for printed, repaired in zip(statements[::2], statements[1::2], strict=True)
    ]


def statement_verdict_text(result: StatementResult) -> str:
    text = result.status.replace("-", " ")
    if result.errata:
        text += f" ({','.join(sorted(result.errata))})"
    elif result.status is StatementStatus.TESTED:
        text += f" ({result.evidence})"
    return text if result.as_expected else f"{text} UNEXPECTED"


def finding_lines(result: Verification) -> list[list[str]]:
    return [
        [f"{erratum.number}: {erratum.title}", erratum.kind, ", ".join(statements), erratum.repair]
        for erratum, statements in result.findings
    ]


def row_verdict_text(row: Row) -> str:
    if row.verdict is Status.HOLDS:
        evidence = f"{row.evidence}, any family" if row.proved else row.evidence
        if row.erratum:
            return f"holds ({evidence}) BUT ERRATUM {row.erratum} IS MISSING"
        return f"holds ({evidence})"
    if row.verdict is Status.VIOLATED:
        return f"violated (erratum {row.erratum})" if row.erratum else "violated UNEXPECTEDLY"
    if row.verdict is Status.UNKNOWN:
        return f"unknown NEVER REACHED: {', '.join(row.unreached)}"
    return "vacuous NEVER EXERCISED"


class ClaimLine(NamedTuple):
    """A line of the table of claims. It stands for all the rows that came out alike."""

    claim: str
    reading: str  # "printed", "repaired" or "both"
    verdict: str
    rows: list[Row]

    @property
    def source(self) -> str:
        return find_claim(self.claim).source

    @property
    def algorithms(self) -> str:
        return algorithms_text({row.algorithm for row in self.rows})

    @property
    def engines(self) -> str:
        engines = {engine for row in self.rows for engine in row.engines}
        return ", ".join(sorted(engines))

    @property
    def games(self) -> str:
        return f"{sum(row.games for row in self.rows):,}"

    @property
    def cells(self) -> list[str]:
        """What stands under `CLAIM_HEADERS`."""
        return [
            self.claim,
            self.source,
            self.algorithms,
            self.reading,
            self.engines,
            self.games,
            self.verdict,
        ]


def claim_lines(rows: list[Row]) -> list[ClaimLine]:
    """Merge the rows of a claim that have the same verdict: first readings, then algorithms."""
    readings_alike: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    for row in rows:
        readings_alike[row.claim, row_verdict_text(row), row.algorithm].append(row)

    algorithms_alike: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    for (claim, verdict, _), alike in readings_alike.items():
        reading = alike[0].reading if len(alike) == 1 else "both"
        algorithms_alike[claim, reading, verdict] += alike

    return [
        ClaimLine(claim, reading, verdict, alike)
        for (claim, reading, verdict), alike in algorithms_alike.items()
    ]


def other_generator_lines(rows: list[Row]) -> list[list[str]]:
    """For each algorithm that is not the paper's, its claims and the weakest verdict among them."""
    lines = []
    for kind, algorithm in ALGORITHMS.items():
        own_rows = [row for row in rows if row.algorithm == kind]
        if algorithm in PAPER or not own_rows:
            continue
        unexpected = [row for row in own_rows if not row.as_expected]
        weakest = unexpected[0] if unexpected else own_rows[0]
        short_source, _, _ = algorithm.source.partition(",")
        claims = [row.claim for row in own_rows if row.claim != "fresh"]  # that is in the header
        lines.append([kind, short_source, ", ".join(claims), row_verdict_text(weakest)])
    return lines


def coverage_lines(rows: list[Row]) -> list[list[str]]:
    """For each claim, the fewest games in which any of its rows reached each coverage goal."""
    fewest: dict[str, dict[str, int]] = defaultdict(dict)
    for row in rows:
        if row.witness:  # a claim that was violated needs no more testing
            continue
        for goal, games in row.situations.items():
            so_far = fewest[row.claim].get(goal, games)
            fewest[row.claim][goal] = min(so_far, games)

    lines = []
    for claim, games_by_goal in fewest.items():
        counts = [f"{goal}: {games:,}" for goal, games in games_by_goal.items()]
        lines.append([claim, ", ".join(counts)])
    return lines


def statement_caveats() -> list[str]:
    return _merged_caveats((statement.name, statement.caveat) for statement in STATEMENTS.values())


def claim_caveats(rows: list[Row]) -> list[str]:
    return _merged_caveats((f"`{row.claim}`", find_claim(row.claim).caveat) for row in rows)


def all_caveats(result: Verification) -> list[str]:
    return [*result.caveats, *statement_caveats(), *claim_caveats(result.rows)]


def _merged_caveats(names_and_caveats: Iterable[tuple[str, str]]) -> list[str]:
    """Each caveat once, after the names of all that it is about.

    >>> _merged_caveats([("a", "Slow."), ("b", ""), ("c", "Slow."), ("a", "Slow.")])
    ['a, c: Slow.']
    """
    names_with: dict[str, list[str]] = defaultdict(list)
    for name, caveat in names_and_caveats:
        if caveat and name not in names_with[caveat]:
            names_with[caveat].append(name)
    return [f"{', '.join(names)}: {caveat}" for caveat, names in names_with.items()]
