"""`prove`: which proofs there are, and what each takes as given."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from densegen.checkers.engines.question import Question
from densegen.checkers.finding import Finding
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.runtime.solver_process import in_solver_process
from densegen.spec.algorithms import PAPER
from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status

INDUCTION = "induction on the moves of a game, on indices and on the terms of a sum"
POWERS = "the laws of 2^k: it starts at 1, is positive, and doubles with each step"
COUNTING = "distinct integers among the first n elements of K number at most n"
HEADS = "a block holds only available elements of the focus, and the first m in each order"
# For each claim, what is proved, and what is taken as given besides induction.
PROVABLE: dict[str, tuple[str, tuple[str, ...]]] = {
    "critical-chain": ("the critical languages descend, and change only at the end", ()),
    "settles": ("a settled game stays settled", ()),
    "validity": ("once settled, whatever is taken from the focus lies in K", ()),
    "settles-at-once": ("KM has settled by the round that the claim names", ()),
    "settles-in-time": ("the game has settled by the claim's deadline", (POWERS,)),
    "charging": ("at most log2 n switch losses lie in [n]", (POWERS, COUNTING)),
    "prefix-balance": ("μn(D ∩ K) ≥ outputs · (μn(A) − r − log2 n)", (POWERS, COUNTING)),
    "incomplete-blocks": (
        "at most 1 + max(0, log2(n/m)) incomplete blocks touch [n]",
        (POWERS, COUNTING, HEADS),
    ),
}


@dataclass(frozen=True)
class Proof:
    """If it is not `proved`, `stops` says where. That does not show the claim to be false."""

    claim: str
    algorithm: str
    reading: str
    statement: str
    proved: bool
    stops: str | None = None
    given: tuple[str, ...] = ()
    files: dict[str, str] = field(default_factory=dict, repr=False)  # each obligation, by name

    @property
    def machine(self) -> str:
        return self.algorithm

    @property
    def summary(self) -> str:
        return f"{self.statement}, for any family and any number of rounds"


def provable(
    claims: Sequence[str], algorithms: Sequence[Algorithm]
) -> Iterator[tuple[str, Algorithm]]:
    for claim in claims:
        about = filter(find_claim(claim).is_about, algorithms) if claim in PROVABLE else ()
        yield from ((claim, one) for one in about if one in PAPER)


def attempt(claim: str, rules: Scenario, reading: str, solver: str = "z3") -> Proof:
    from densegen.checkers.engines.induction import prover

    statement, given = PROVABLE[claim]
    given += (HEADS,) * (rules.has(Trait.BLOCKS) and claim == "validity")
    files, stops = prover.attempt(claim, prover.rules_of(rules), solver)
    return Proof(
        claim, rules.kind, reading, statement, not stops, stops, (INDUCTION, *given), files
    )


def rules_for(algorithm: Algorithm, reading: str) -> Scenario:
    reading = "printed" if reading == "both" else reading
    return Scenario(**algorithm.scenario_keys(), reading=reading, languages=["True"])


def prove_all() -> list[Proof]:
    return [
        attempt(claim, rules_for(one, reading), reading)
        for claim, one in provable(list(PROVABLE), PAPER)
        for reading in one.readings
    ]


def attempt_each(wanted: list[tuple[str, Scenario]], solver: str) -> list[Proof]:
    return [attempt(claim, rules, rules.reading, solver) for claim, rules in wanted]


@dataclass(frozen=True)
class Induction:
    """The proofs as an engine of `search`. Where there is none, that is `unknown`."""

    def answer(self, question: Question, budget: Budget) -> Finding:
        question.require_ours()
        report_progress("proving")
        claim, rules = question.claim.id, question.rules()
        if rules.noise:
            return Finding(
                claim, "proof", Status.UNKNOWN, "the proofs assume that there is no noise"
            )
        if not any(provable([claim], [rules.record])):
            return Finding(claim, "proof", Status.UNKNOWN, f"there is no proof for {rules.kind}")
        proof = in_solver_process(partial(attempt_each, [(claim, rules)], "z3"), budget)[0]
        if proof.proved:
            return Finding(claim, "proof", Status.HOLDS, f"proved: {proof.summary}")
        return Finding(
            claim, "proof", Status.UNKNOWN, f"not proved for {rules.kind}: {proof.stops}"
        )
