"""These are the tables and caveats that sum up `verify`, for both the terminal and the report.

A *statement* is a lemma, theorem or the like of the paper. It rests on *claims*, which can be
checked on games. A `Row` is one claim on one algorithm in one *reading*: as the paper is printed,
or with its errata repaired. A claim's *coverage goals* are situations that the sampled games must
reach before it counts as tested. Whatever is not as expected is written in capitals.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from densegen.checkers.verification.results import StatementResult, Verification
from densegen.checkers.verification.rows import Row
from densegen.cli.output.algorithm_names import algorithms_text
from densegen.spec.algorithms import PAPER
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.claims.registry import find_claim
from densegen.spec.paper.errata import ERRATA, Erratum
from densegen.spec.paper.statements import STATEMENTS, Statement
from densegen.spec.status import Status

STATEMENT_HEADERS = ("statement", "topic", "as printed", "as repaired", "archived game")
CLAIM_HEADERS = ("claim", "paper", "algorithms", "reading", "engine", "games", "verdict")
OTHER_GENERATOR_HEADERS = ("other generator", "source", "fresh, and", "verdict")
COVERAGE_HEADERS = ("claim", "games in each coverage goal, on its least tested row")

WORDING_SLIP = "wording slip"
# The values of `Row.evidence` are for programs. To a reader, "exhaustive" would sound strongest.
_EVIDENCE_IN_WORDS = {
    "sampled": "in the games tried",
    "exhaustive": "in every small game",
    "inductive": "in every game, by proof",
}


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


def status_text(result: StatementResult) -> str:
    """Its status in words. A slip of wording is not called a refutation, as it is in JSON."""
    if not result.errata or not result.as_expected:
        return result.status.replace("-", " ")
    broken = result.broken_by(*_flaws_under(result))
    if broken is None:
        return WORDING_SLIP
    return "refuted" if broken == "statement" else "proof fails"


def statement_verdict_text(result: StatementResult) -> str:
    """Its status, and the flaws that break it."""
    text = status_text(result)
    if flaws := _flaws_under(result):
        noun = "flaw" if len(flaws) == 1 else "flaws"
        text += f" ({noun} {','.join(flaw.number for flaw in flaws)})"
    return text if result.as_expected else f"{text} UNEXPECTED"


def _flaws_under(result: StatementResult) -> list[Erratum]:
    errata = [ERRATA[number] for number in sorted(result.errata)]
    return [erratum for erratum in errata if erratum.is_flaw]


def evidence_text(row: Row) -> str:
    """How far a row that holds was checked."""
    exact_for = find_claim(row.claim).exact_for
    return f"exact for {exact_for}" if exact_for else _EVIDENCE_IN_WORDS[row.evidence]


def is_slip(row: Row) -> bool:
    """Whether the row is known to fail only because a sentence needs a word more."""
    return row.erratum is not None and not ERRATA[row.erratum].is_flaw


def row_verdict_text(row: Row) -> str:
    if row.verdict is Status.HOLDS:
        text = f"holds ({evidence_text(row)})"
        return f"{text} BUT ERRATUM {row.erratum} IS MISSING" if row.erratum else text
    if row.verdict is Status.VIOLATED and is_slip(row):
        return f"fails only as worded (erratum {row.erratum})"
    if row.verdict is Status.VIOLATED:
        return f"violated (flaw {row.erratum})" if row.erratum else "violated UNEXPECTEDLY"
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


def other_generator_rows(rows: list[Row]) -> list[Row]:
    return [row for row in rows if ALGORITHMS[row.algorithm] not in PAPER]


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
