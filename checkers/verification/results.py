"""What `verify` has established: for each claim, and for each statement of the paper."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from densegen.checkers.archive.replay import Replayed
from densegen.checkers.engines.induction.engine import Proof
from densegen.checkers.result import Result
from densegen.checkers.verification.dependencies import checks_under
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.claims.registry import find_claim
from densegen.spec.paper.errata import AS_WORDED, erratum_for
from densegen.spec.paper.statements import STATEMENTS, Statement
from densegen.spec.scenario.scenario import Scenario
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


@dataclass
class Row:
    """One claim on one algorithm in one reading."""

    claim: str
    algorithm: str
    reading: str
    games: int = 0  # in which the claim's premise arose
    credits: dict[str, bool] = field(default_factory=dict)  # engine: whether it found a violation
    reached: Counter[str] = field(default_factory=Counter)  # games in each hard situation
    bounds: list[str] = field(default_factory=list)  # within which z3 found no violation
    control: str | None = None  # and in which it did find one for this
    proved: str | None = None  # what induction showed
    witness: Scenario | None = None

    @property
    def erratum(self) -> str | None:
        known = erratum_for(self.claim, self.algorithm, self.reading)
        return known.number if known else None

    @property
    def engines(self) -> list[str]:
        """Those that gave the verdict."""
        return [engine for engine, found in self.credits.items() if found or not self.witness]

    @property
    def situations(self) -> dict[str, int]:
        hard = find_claim(self.claim).coverage_goals(ALGORITHMS[self.algorithm])
        return {one.__name__.replace("_", " "): self.reached[one.__name__] for one in hard}

    @property
    def unreached(self) -> list[str]:
        return [name for name, games in self.situations.items() if not games]

    @property
    def verdict(self) -> Status:
        if self.witness or not self.games:
            return Status.VIOLATED if self.witness else Status.VACUOUS
        return Status.UNKNOWN if self.unreached else Status.HOLDS

    @property
    def evidence(self) -> str:
        if self.verdict is not Status.HOLDS:
            return "witness" if self.witness else "none"
        return "inductive" if self.proved else "exhaustive" if self.control else "sampled"

    @property
    def as_expected(self) -> bool:
        return self.verdict == (Status.VIOLATED if self.erratum else Status.HOLDS)

    def credit(self, engine: str, games: int = 0, witness: Scenario | None = None) -> None:
        """The witness kept is the shortest."""
        self.games += games
        self.credits[engine] = self.credits.get(engine) or witness is not None
        if witness and (self.witness is None or witness.length < self.witness.length):
            self.witness = witness


class StatementResult(NamedTuple):
    """One statement in one reading, as weak as the weakest row under it."""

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
        return (
            Status.HOLDS
            if all(row.verdict is Status.HOLDS for row in self.rows)
            else Status.UNKNOWN
        )

    @property
    def broken(self) -> str | None:
        refuted = any(row.claim in self.statement.claims for row in self.failing)
        return "statement" if refuted else "proof" if self.failing else None

    @property
    def evidence(self) -> str | None:
        if self.verdict is not Status.HOLDS:
            return None
        return min((row.evidence for row in self.rows), key=EVIDENCE.index)

    @property
    def claims(self) -> list[str]:
        return list(dict.fromkeys(row.claim for row in self.rows))

    @property
    def errata(self) -> list[str]:
        """Those of its own claims come first."""
        return list(dict.fromkeys(row.erratum for row in self.failing if row.erratum))

    @property
    def as_expected(self) -> bool:
        return all(row.as_expected for row in self.rows)


@dataclass
class Verification(Result):
    seed: int
    rows: list[Row]
    archive: list[Replayed]
    proofs: list[Proof] = field(default_factory=list)
    unfinished: list[str] = field(default_factory=list)
    games: int = 0

    @property
    def statements(self) -> list[StatementResult]:
        rows = {(row.claim, row.algorithm, row.reading): row for row in self.rows}

        def row(claim: str, kind: str, reading: str) -> Row:
            found = (rows.get((claim, kind, one)) for one in (reading, "both", AS_WORDED))
            return next(filter(None, found), Row(claim, kind, reading))

        return [
            StatementResult(
                statement,
                reading,
                [row(*cell, reading) for cell in checks_under(statement, reading)],
            )
            for statement in STATEMENTS.values()
            for reading in READINGS
        ]

    @property
    def caveats(self) -> list[str]:
        """What no single verdict can say. Every form of the result carries these."""
        return [*_LEGEND, f"Not proved by induction: {', '.join(self.not_proved)}."]

    @property
    def not_proved(self) -> list[str]:
        """Claims that hold somewhere without an inductive proof."""
        return list(
            dict.fromkeys(r.claim for r in self.rows if r.verdict is Status.HOLDS and not r.proved)
        )

    @property
    def status(self) -> Status:
        wrong = [row for row in self.rows if not row.as_expected]
        if any(row.witness or row.erratum for row in wrong) or any(
            case.exit_status for case in self.archive
        ):
            return Status.VIOLATED
        return Status.UNKNOWN if wrong or self.unfinished else Status.HOLDS
