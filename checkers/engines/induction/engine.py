"""The entry points to the proofs by induction, for `prove`, `verify` and `search`.

`densegen.checkers` imports this module at once, and must not load z3 then. The other modules of
this package do load it, so they are imported inside the functions that need them.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from densegen.checkers.engines.question import Question
from densegen.checkers.finding import Finding
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.runtime.solver_process import in_solver_process
from densegen.spec.algorithms import PAPER
from densegen.spec.catalogue import Algorithm
from densegen.spec.claims.registry import find_claim
from densegen.spec.paper.statements import STATEMENTS
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status


@dataclass(frozen=True)
class Proof:
    """An attempt to prove one claim or theorem about one algorithm, in one reading.

    An attempt that stops does not show it to be false.
    """

    claim: str  # a claim's id, or the name of a statement of the paper
    algorithm: str
    reading: str
    statement: str  # what was to be proved, in words, with its hypotheses
    proved: bool
    stops: str | None = None  # where it stops, if it is not proved
    given: tuple[str, ...] = ()  # what it takes as given
    files: dict[str, str] = field(default_factory=dict, repr=False)  # each obligation, by name

    @property
    def is_theorem(self) -> bool:
        return self.claim in STATEMENTS

    @property
    def summary(self) -> str:
        return f"for any family and any number of rounds, {self.statement}"


class ProofTask(NamedTuple):
    """A proof to attempt."""

    claim: str
    scenario: Scenario  # it chooses the algorithm and the repairs; its family is ignored
    reading: str  # "printed", "repaired", or "both" for an algorithm that no repair affects

    @property
    def key(self) -> tuple[str, str, str]:
        return self.claim, self.scenario.kind, self.reading

    def unfinished(self, reason: str) -> Proof:
        return Proof(*self.key, "", proved=False, stops=reason)


def proof_task(claim: str, algorithm: Algorithm, reading: str) -> ProofTask:
    played_as = "printed" if reading == "both" else reading
    scenario = Scenario(**algorithm.scenario_keys(), reading=played_as, languages=["True"])
    return ProofTask(claim, scenario, reading)


def provable_claims() -> list[str]:
    from densegen.checkers.engines.induction.arguments.registry import ARGUMENTS

    return list(ARGUMENTS)


def provable_theorems() -> list[str]:
    """The names of the statements that have a derivation, in the paper's order."""
    from densegen.checkers.engines.induction.theorems.registry import THEOREMS

    return sorted(THEOREMS, key=list(STATEMENTS).index)


def has_proof(claim: str, algorithm: Algorithm) -> bool:
    """Whether there is a proof to attempt. Only the paper's own algorithms have any."""
    if claim in STATEMENTS:
        return claim in provable_theorems() and algorithm in STATEMENTS[claim].about
    if claim not in provable_claims():
        return False
    return algorithm in PAPER and find_claim(claim).is_about(algorithm)


def attempt_task(task: ProofTask, solver: str = "z3") -> Proof:
    """Attempt a proof in this process, which should be a solver's own."""
    from densegen.checkers.engines.induction.prover import attempt
    from densegen.checkers.engines.induction.rules import Rules

    outcome = attempt(task.claim, Rules.of(task.scenario), solver)
    return Proof(
        claim=task.claim,
        algorithm=task.scenario.kind,
        reading=task.reading,
        statement=outcome.statement,
        proved=outcome.stops is None,
        stops=outcome.stops,
        given=outcome.given,
        files=outcome.files,
    )


def in_every_reading(names: list[str]) -> list[ProofTask]:
    """The proofs of these claims or theorems, on each algorithm that they are about."""
    return [
        proof_task(name, algorithm, reading)
        for name in names
        for algorithm in PAPER
        if has_proof(name, algorithm)
        for reading in algorithm.readings
    ]


def all_tasks() -> list[ProofTask]:
    return in_every_reading([*provable_claims(), *provable_theorems()])


def grouped_by_rules(tasks: list[ProofTask]) -> list[list[ProofTask]]:
    """The proofs about the same rules share most of their steps, so one process should make them.

    The largest group comes first.
    """
    from densegen.checkers.engines.induction.rules import Rules

    groups: dict[Rules, list[ProofTask]] = {}
    for task in tasks:
        groups.setdefault(Rules.of(task.scenario), []).append(task)
    return sorted(groups.values(), key=len, reverse=True)


def attempt_tasks(tasks: list[ProofTask]) -> list[Proof]:
    return [attempt_task(task) for task in tasks]


@dataclass(frozen=True)
class Induction:
    """The proofs as an engine of `search`. A claim holds if it is proved, and else is unknown."""

    def answer(self, question: Question, budget: Budget) -> Finding:
        question.require_ours()
        report_progress("proving")
        claim = question.claim.id
        scenario = question.rules()

        def unknown(why: str) -> Finding:
            return Finding(claim, "proof", Status.UNKNOWN, why)

        if scenario.noise:
            return unknown("the proofs assume that there is no noise")
        if not has_proof(claim, scenario.record):
            return unknown(f"there is no proof for {scenario.kind}")
        task = ProofTask(claim, scenario, scenario.reading)
        proof = in_solver_process(partial(attempt_task, task), budget)
        if not proof.proved:
            return unknown(f"not proved for {scenario.kind}: {proof.stops}")
        return Finding(claim, "proof", Status.HOLDS, f"proved: {proof.summary}")
