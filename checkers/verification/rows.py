"""The rows of `verify`: one for each claim, algorithm and reading, with the evidence gathered.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from densegen.checkers.judge import all_claims
from densegen.spec.algorithms import PAPER
from densegen.spec.catalogue import ALGORITHMS, Algorithm
from densegen.spec.claims.registry import Claim, always, find_claim, on_request
from densegen.spec.paper.errata import AS_WORDED, KNOWN_FAILURES, erratum_for
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status

BOTH = "both"  # the reading of an algorithm that no repair changes


class RowKey(NamedTuple):
    """What a row is about."""

    claim: str
    algorithm: str  # its kind, such as "paired-fixed"
    reading: str  # "printed", "repaired", BOTH or AS_WORDED


@dataclass
class Row:
    """All that `verify` has found out about one claim on one algorithm in one reading."""

    claim: str
    algorithm: str
    reading: str
    games: int = 0  # in which the claim could have failed
    credits: dict[str, bool] = field(default_factory=dict)  # did each engine find a violation?
    reached: Counter[str] = field(default_factory=Counter)  # games that met each coverage goal
    bounds: list[str] = field(default_factory=list)  # within which z3 found no violation
    control: str | None = None  # a faulty algorithm that z3 did catch within those bounds
    proved: str | None = None  # what induction showed
    witness: Scenario | None = None  # the shortest violating game
    unfinished: bool = False  # z3's search gave no answer that counts

    @property
    def key(self) -> RowKey:
        return RowKey(self.claim, self.algorithm, self.reading)

    @property
    def erratum(self) -> str | None:
        """The number of the erratum by which the claim is expected to fail here, if any."""
        known = erratum_for(*self.key)
        return known.number if known else None

    @property
    def engines(self) -> list[str]:
        """Those that support the verdict. For a violation, only those that found one."""
        if self.witness:
            return [engine for engine, found in self.credits.items() if found]
        return list(self.credits)

    @property
    def situations(self) -> dict[str, int]:
        """How many games met each coverage goal: each situation that the claim must be tried in."""
        goals = find_claim(self.claim).coverage_goals(ALGORITHMS[self.algorithm])
        return {name.replace("_", " "): self.reached[name] for name in goals}

    @property
    def unreached(self) -> list[str]:
        return [name for name, games in self.situations.items() if not games]

    @property
    def verdict(self) -> Status:
        if self.witness:
            return Status.VIOLATED
        if not self.games:
            return Status.VACUOUS
        return Status.UNKNOWN if self.unreached else Status.HOLDS

    @property
    def evidence(self) -> str:
        if self.witness:
            return "witness"
        if self.verdict is not Status.HOLDS:
            return "none"
        if self.proved:
            return "inductive"
        return "exhaustive" if self.control else "sampled"

    @property
    def as_expected(self) -> bool:
        expected = Status.VIOLATED if self.erratum else Status.HOLDS
        return self.verdict is expected

    def credit(self, engine: str, games: int = 0, witness: Scenario | None = None) -> None:
        """Note that an engine exercised the claim in so many games, and what violation it found."""
        self.games += games
        self.credits.setdefault(engine, False)
        if witness:
            self.credits[engine] = True
            if self.witness is None or witness.length < self.witness.length:
                self.witness = witness


def empty_rows() -> list[Row]:
    """The rows that `verify` must fill, in the order of the paper."""
    return [Row(*key) for key in _row_keys()]


def _row_keys() -> Iterator[RowKey]:
    for claim in all_claims():
        for algorithm in ALGORITHMS.values():
            if _is_tried_on(claim, algorithm):
                for reading in algorithm.readings:
                    if reading == BOTH or reading in claim.readings:
                        yield RowKey(claim.id, algorithm.kind, reading)
    # A sentence that fails as worded is tried only where an archived case shows that.
    for name, kind, reading in KNOWN_FAILURES:
        if reading == AS_WORDED:
            yield RowKey(name, kind, reading)


def _is_tried_on(claim: Claim, algorithm: Algorithm) -> bool:
    if not claim.is_about(algorithm) or claim.routine is on_request:
        return False
    # A claim that needs a special game, such as one of the paper's adversaries, is tried only on
    # the paper's algorithms.
    return claim.routine is always or algorithm in PAPER


def reading_of(scenario: Scenario) -> str:
    """The reading of the row that a game belongs to."""
    if BOTH in scenario.record.readings:
        return BOTH
    return "printed" if scenario.as_printed else "repaired"
