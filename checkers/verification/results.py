"""What `verify` has established about each statement of the paper, and as a whole.

A statement depends on some rows, each of which is one claim on one algorithm (see `rows.py`).
It may also have a derivation of its own, and only that makes it *proved*.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from densegen.checkers.archive.replay import Replayed
from densegen.checkers.engines.induction.engine import Proof
from densegen.checkers.result import Result
from densegen.checkers.verification.dependencies import checks_under
from densegen.checkers.verification.rows import BOTH, Row, RowKey, reading_of
from densegen.spec.paper.errata import AS_WORDED, OF_THE_PAPER, Erratum
from densegen.spec.paper.statements import STATEMENTS, Statement
from densegen.spec.scenario.schema import READINGS
from densegen.spec.status import Status

_ON_PASSES = (
    "As printed follows the text of v1, and as repaired has its errors mended. Proved: derived by "
    "machine, for any languages and any number of rounds, from our formulas for the paper's "
    "rules. No machine checks that those formulas match the paper. Tested: a finite game could "
    "contradict it, and none of those tried did, which is no proof. Partly tested: only steps of "
    "its proof, or special cases, were checked."
)
_ON_FAILURES = (
    "Refuted: a game contradicts the statement. Proof fails: a game contradicts a step of its "
    "proof, so the statement may be true or false. Wording slip: it only misses a corner case. "
    "Flaws 1 to 3 are errata 1 to 3, the slips are erratum 4, and erratum 5 is a cost of the third "
    "repair."
)
STATEMENT_LEGEND = (_ON_PASSES, _ON_FAILURES)
ON_EVIDENCE = (
    "A claim is a single check under a statement. From weakest to strongest, it holds: in the "
    "games tried, most of them drawn at random; in every small game, where z3 searched all games "
    "within small bounds, and does catch a faulty algorithm there; or in every game, where z3 "
    "proved it for any languages and any number of rounds. Exact: it was calculated, but only for "
    "the sizes named."
)
ON_OTHER_GENERATORS = (
    "The rules and guarantees of the generators from other papers were taken from the Lean library "
    "pengzhang91/generation-in-the-limit-lib, not from those papers' text."
)


class StatementStatus(StrEnum):
    """How far a statement is established."""

    PROVED = "proved"  # the statement itself was derived by machine
    TESTED = "tested"  # it can fail in a finite game, and did not in the games tried
    PARTLY_TESTED = "partly-tested"  # only steps of its proof, or special cases, were checked
    REFUTED = "refuted"  # a game contradicts the statement
    PROOF_FAILS = "proof-fails"  # a game contradicts a step of its proof
    UNKNOWN = "unknown"  # a check did not finish

    def __repr__(self) -> str:
        return repr(self.value)


class StatementResult(NamedTuple):
    """One statement of the paper in one reading, with the rows that it depends on."""

    statement: Statement
    reading: str
    rows: list[Row]
    proofs: Sequence[Proof] = ()  # the attempts at its own derivation, one for each algorithm
    case: str | None = None  # for a failure, the name of the archived game that shows it best

    @property
    def status(self) -> StatementStatus:
        """A failure comes first, then a check that did not finish, and then the strongest."""
        if self.broken == "statement":
            return StatementStatus.REFUTED
        if self.broken:
            return StatementStatus.PROOF_FAILS
        if not self._is_finished:
            return StatementStatus.UNKNOWN
        if self.proofs:
            return StatementStatus.PROVED
        if any(row.claim in self.statement.claims for row in self.rows):
            return StatementStatus.TESTED
        return StatementStatus.PARTLY_TESTED

    @property
    def _is_finished(self) -> bool:
        rows_hold = self.verdict is Status.HOLDS and not any(row.unfinished for row in self.rows)
        return rows_hold and all(proof.proved for proof in self.proofs)

    @property
    def given(self) -> list[str]:
        """For a statement that is proved, what its derivation assumes."""
        if self.status is not StatementStatus.PROVED:
            return []
        return list(dict.fromkeys(each for proof in self.proofs for each in proof.given))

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

    def broken_by(self, *errata: Erratum) -> str | None:
        """Like `broken`, for the failures that are due to these errata."""
        numbers = [erratum.number for erratum in errata]
        return self._replace(rows=[row for row in self.rows if row.erratum in numbers]).broken

    @property
    def evidence(self) -> str | None:
        """The evidence for the statement itself, if it holds.

        To exhaust or to prove the steps of its proof is not to do so for the statement.
        """
        if self.verdict is not Status.HOLDS:
            return None
        if self.status is StatementStatus.PROVED:
            return "inductive"
        only_sampled = any(row.evidence == "sampled" for row in self.rows)
        if self.status is StatementStatus.TESTED and not only_sampled:
            return "exhaustive"
        return "sampled"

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


class ErratumFound(NamedTuple):
    """An erratum of the paper, with the names of the statements that it was seen to break."""

    erratum: Erratum
    statements: list[str]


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
                proofs = [
                    proof
                    for proof in self.proofs
                    if proof.claim == statement.name and proof.reading in (reading, BOTH)
                ]
                case = self.case_for(rows, preferred=[statement.case])
                results.append(StatementResult(statement, reading, rows, proofs, case))
        return results

    def case_for(self, rows: list[Row], preferred: Sequence[str | None]) -> str | None:
        """An archived case whose replay showed one of these rows to fail: the first of the
        preferred ones that did, or else any."""
        failing = {row.key for row in rows if row.verdict is Status.VIOLATED}
        names = [case.path.stem for case in self.archive if failing & _violated_by(case)]
        return next((name for name in (*preferred, *names) if name in names), None)

    @property
    def findings(self) -> list[ErratumFound]:
        results = self.statements
        findings = []
        for erratum in OF_THE_PAPER:
            broken = [each.statement.name for each in results if erratum.number in each.errata]
            findings.append(ErratumFound(erratum, list(dict.fromkeys(broken))))
        return findings

    @property
    def caveats(self) -> list[str]:
        """What no single verdict can say. Every form of the result carries these."""
        return [*STATEMENT_LEGEND, ON_OTHER_GENERATORS, *self.caveats_on_claims]

    @property
    def caveats_on_claims(self) -> list[str]:
        return [ON_EVIDENCE, f"Not proved for every game: {', '.join(self.not_proved)}."]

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


def _violated_by(case: Replayed) -> set[RowKey]:
    """The rows that the game in the file violates. Its variants are other games."""
    if not case.games:
        return set()
    checked = case.games[0]
    scenario = checked.game.scenario
    return {
        RowKey(claim, scenario.kind, reading)
        for claim in checked.violations
        for reading in (reading_of(scenario), AS_WORDED)
    }
