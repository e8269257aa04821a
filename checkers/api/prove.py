"""`prove` is the public function that proves claims for any family and any number of rounds.

The proofs are by induction, and are in `checkers/engines/induction/`. Each consists of
*obligations*: implications that an SMT solver checks one by one.
"""

import os
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from densegen.checkers.engines.induction.engine import (
    Proof,
    attempt_each,
    has_proof,
    proof_task,
    provable_claims,
)
from densegen.checkers.result import Result
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.solver_process import in_solver_process
from densegen.spec.algorithms import PAPER
from densegen.spec.catalogue import named
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import InputError, choose
from densegen.spec.scenario.schema import READINGS
from densegen.spec.scenario.writing import write_file
from densegen.spec.status import Status

_SOLVERS = ("z3", "cvc5")
_MOST_SECONDS = 600  # for all the proofs of one call together


@dataclass(frozen=True)
class Proofs(Result):
    """One attempt at a proof for each claim and algorithm. One that stops refutes nothing."""

    proofs: list[Proof]

    @property
    def status(self) -> Status:
        return Status.HOLDS if all(proof.proved for proof in self.proofs) else Status.UNKNOWN


def prove(
    *claims: str,
    algorithm: str | None = None,
    reading: str = "repaired",
    solver: str = "z3",
    smt2: str | os.PathLike[str] | None = None,
) -> Proofs:
    """Prove these claims, or all that have a proof, on each algorithm that they are about.

    With `smt2`, each step of each proof is also written to that folder, for any solver to check.
    """
    solver = choose("solver", solver, _SOLVERS)
    reading = choose("reading", reading, READINGS)
    names = list(dict.fromkeys(find_claim(claim).id for claim in claims))  # without repeats
    algorithms = named(algorithm) if algorithm else PAPER

    for name in names:
        if not any(has_proof(name, candidate) for candidate in algorithms):
            raise _no_proof(name, algorithm)
    tasks = [
        proof_task(claim, candidate, reading)
        for claim in names or provable_claims()
        for candidate in algorithms
        if has_proof(claim, candidate)
    ]
    if not tasks:
        raise _no_proof("any claim", algorithm)

    proofs = in_solver_process(partial(attempt_each, tasks, solver), Budget(_MOST_SECONDS))
    if smt2:
        for proof in proofs:
            _export(proof, Path(smt2))
    return Proofs(proofs)


def _no_proof(claim: str, algorithm: str | None) -> InputError:
    wanted = f"{claim} on {algorithm}" if algorithm else claim
    return InputError(
        f"there is no proof of {wanted}; there are proofs of {', '.join(provable_claims())}, "
        "on those of the paper's algorithms that they are about"
    )


def _export(proof: Proof, folder: Path) -> None:
    """Write a file for each obligation, numbered in the order in which they are proved."""
    stem = f"{proof.claim}.{proof.algorithm}.{proof.reading}"
    for number, (name, text) in enumerate(proof.files.items(), start=1):
        write_file(folder / f"{stem}.{number:02}-{name}.smt2", text)
