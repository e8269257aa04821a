"""`prove`: claims for any family and any number of rounds, by induction."""

import os
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from densegen.checkers.engines.induction.engine import (
    PROVABLE,
    Proof,
    attempt_each,
    provable,
    rules_for,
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
_MOST_SECONDS = 600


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
    names = list(dict.fromkeys(find_claim(claim).id for claim in claims))
    algorithms = named(algorithm) if algorithm else PAPER

    pairs = list(provable(names or list(PROVABLE), algorithms))
    claims_with_a_proof = {claim for claim, _ in pairs}
    for name in names:
        if name not in claims_with_a_proof:
            raise _no_proof(name, algorithm)
    if not pairs:
        raise _no_proof("any claim", algorithm)

    wanted = [(claim, rules_for(one, reading)) for claim, one in pairs]
    proofs = in_solver_process(partial(attempt_each, wanted, solver), Budget(_MOST_SECONDS))
    if smt2:
        for proof in proofs:
            _export(proof, Path(smt2))
    return Proofs(proofs)


def _no_proof(claim: str, algorithm: str | None) -> InputError:
    wanted = f"{claim} on {algorithm}" if algorithm else claim
    return InputError(
        f"there is no proof of {wanted}; there are proofs of {', '.join(PROVABLE)}, "
        "on those of the paper's algorithms that they are about"
    )


def _export(proof: Proof, folder: Path) -> None:
    stem = f"{proof.claim}.{proof.algorithm}.{proof.reading}"
    for number, (name, text) in enumerate(proof.files.items(), start=1):
        write_file(folder / f"{stem}.{number:02}-{name}.smt2", text)
