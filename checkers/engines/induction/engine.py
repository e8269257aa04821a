"""The entry points to the proofs by induction, for `prove`, `verify` and `search`.

The command line imports this module when it starts, and must not load z3 then. The other modules of
this package do load it, so they are imported inside the functions that need them.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from collections.abc import Sequence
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
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status


@dataclass(frozen=True)
class Proof:
    """An attempt to prove one claim about one algorithm, in one reading.

    An attempt that stops does not show the claim to be false.
    """

    claim: str
    algorithm: str
    reading: str
    statement: str  # what was to be proved, in words
    proved: bool
    stops: str | None = None  # where it stops, if it is not proved
    given: tuple[str, ...] = ()  # what it takes as given
    files: dict[str, str] = field(default_factory=dict, repr=False)  # each obligation, by name

    @property
    def summary(self) -> str:
        return f"{self.statement}, for any family and any number of rounds"


class ProofTask(NamedTuple):
    """A proof to attempt."""

    claim: str
    scenario: Scenario  # it chooses the algorithm and the repairs; its family is ignored
    reading: str  # "printed", "repaired", or "both" for an algorithm that no repair affects


def proof_task(claim: str, algorithm: Algorithm, reading: str) -> ProofTask:
    played_as = "printed" if reading == "both" else reading
    scenario = Scenario(**algorithm.scenario_keys(), reading=played_as, languages=["True"])
    return ProofTask(claim, scenario, reading)


def provable_claims() -> list[str]:
    from densegen.checkers.engines.induction.arguments.registry import ARGUMENTS

    return list(ARGUMENTS)


def has_proof(claim: str, algorithm: Algorithm) -> bool:
    """Whether there is a proof to attempt. Only the paper's own algorithms have any."""
    if claim not in provable_claims():
        return False
    return algorithm in PAPER and find_claim(claim).is_about(algorithm)


def attempt_each(tasks: Sequence[ProofTask], solver: str = "z3") -> list[Proof]:
    """Attempt these proofs in this process, which should be a solver's own."""
    from densegen.checkers.engines.induction.prover import attempt
    from densegen.checkers.engines.induction.rules import Rules

    proofs = []
    for task in tasks:
        outcome = attempt(task.claim, Rules.of(task.scenario), solver)
        proof = Proof(
            claim=task.claim,
            algorithm=task.scenario.kind,
            reading=task.reading,
            statement=outcome.statement,
            proved=outcome.stops is None,
            stops=outcome.stops,
            given=outcome.given,
            files=outcome.files,
        )
        proofs.append(proof)
    return proofs


def prove_all() -> list[Proof]:
    """Attempt every proof that there is, in every reading."""
    tasks = [
        proof_task(claim, algorithm, reading)
        for claim in provable_claims()
        for algorithm in PAPER
        if has_proof(claim, algorithm)
        for reading in algorithm.readings
    ]
    return attempt_each(tasks)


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
        [proof] = in_solver_process(partial(attempt_each, [task]), budget)
        if not proof.proved:
            return unknown(f"not proved for {scenario.kind}: {proof.stops}")
        return Finding(claim, "proof", Status.HOLDS, f"proved: {proof.summary}")
