"""What `verify` has established about each statement of the paper, and as a whole.

A statement depends on some rows, each of which is one claim on one algorithm (see `rows.py`).

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from densegen.checkers.archive.replay import Replayed
from densegen.checkers.engines.induction.engine import Proof
from densegen.checkers.result import Result
from densegen.checkers.verification.dependencies import checks_under
from densegen.checkers.verification.rows import BOTH, Row, RowKey
from densegen.spec.paper.errata import AS_WORDED
from densegen.spec.paper.statements import STATEMENTS, Statement
from densegen.spec.scenario.schema import READINGS
from densegen.spec.status import Status

EVIDENCE = ("sampled", "exhaustive", "inductive")  # weakest first
_LEGEND = [
    "Sampled: no violation in the games drawn, which is no proof. Exhaustive: z3 found none within "
    "small bounds, in which it does catch a faulty control. Inductive: z3 proved the claim for "
    "any family and any number of rounds; `densegen prove` lists what it takes as given.",
    "Refuted: a game contradicts the statement itself. Proof fails: a game contradicts a step of "
    "its proof. A statement about a limit holds only in the sense that the steps checked do.",
    "The rules and guarantees of the generators from other papers were taken from the Lean library "
    "pengzhang91/generation-in-the-limit-lib, not from those papers' text.",
]


class StatementResult(NamedTuple):
    """One statement of the paper in one reading, with the rows that it depends on."""

    statement: Statement
    reading: str
    rows: list[Row]

    @property
    def failing(self) -> list[Row]:
        return [row for row in self.rows if row.verdict is Status.VIOLATED]

    @property
    def verdict(self) -> Status:
        if self.failing:
            return Status.VIOLATED
        if all(row.verdict is Status.HOLDS for row in self.rows):
            return Status.HOLDS
        return Status.UNKNOWN

    @property
    def broken(self) -> str | None:
        """What a game contradicts: the "statement" itself, only its "proof", or nothing."""
        if any(row.claim in self.statement.claims for row in self.failing):
            return "statement"
        return "proof" if self.failing else None

    @property
    def evidence(self) -> str | None:
        """For a statement that holds, the weakest evidence among its rows."""
        if self.verdict is not Status.HOLDS:
            return None
        return min((row.evidence for row in self.rows), key=EVIDENCE.index)

    @property
    def claims(self) -> list[str]:
        return list(dict.fromkeys(row.claim for row in self.rows))

    @property
    def errata(self) -> list[str]:
        """The numbers of the errata that break it. Those of its own claims come first."""
        return list(dict.fromkeys(row.erratum for row in self.failing if row.erratum))

    @property
    def as_expected(self) -> bool:
        return all(row.as_expected for row in self.rows)


@dataclass
class Verification(Result):
    """The result of `verify`. It holds if the known errata fail, and nothing else does."""

    seed: int
    rows: list[Row]
    archive: list[Replayed]
    proofs: list[Proof] = field(default_factory=list)
    unfinished: list[str] = field(default_factory=list)  # checks that did not go as they should
    games: int = 0  # sampled in all

    @property
    def rows_by_key(self) -> dict[RowKey, Row]:
        return {row.key: row for row in self.rows}

    @property
    def statements(self) -> list[StatementResult]:
        """Each statement as printed, and then as repaired."""
        known = self.rows_by_key
        results = []
        for statement in STATEMENTS.values():
            for reading in READINGS:
                checks = checks_under(statement, reading)
                rows = [_row_for(RowKey(claim, kind, reading), known) for claim, kind in checks]
                results.append(StatementResult(statement, reading, rows))
        return results

    @property
    def caveats(self) -> list[str]:
        """What no single verdict can say. Every form of the result carries these."""
        return [*_LEGEND, f"Not proved by induction: {', '.join(self.not_proved)}."]

    @property
    def not_proved(self) -> list[str]:
        """The claims that hold somewhere without an inductive proof."""
        rows = [row for row in self.rows if row.verdict is Status.HOLDS and not row.proved]
        return list(dict.fromkeys(row.claim for row in rows))

    @property
    def status(self) -> Status:
        unexpected = [row for row in self.rows if not row.as_expected]
        new_violation = any(row.witness for row in unexpected)
        erratum_missing = any(row.erratum for row in unexpected)
        archive_differs = any(case.status is not Status.HOLDS for case in self.archive)
        if new_violation or erratum_missing or archive_differs:
            return Status.VIOLATED
        return Status.UNKNOWN if unexpected or self.unfinished else Status.HOLDS


def _row_for(key: RowKey, rows: dict[RowKey, Row]) -> Row:
    """The row of that reading, or one that is the same in every reading, or else an empty one."""
    for reading in (key.reading, BOTH, AS_WORDED):
        row = rows.get(key._replace(reading=reading))
        if row:
            return row
    return Row(*key)
