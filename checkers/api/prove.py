"""`prove` is the public function that proves the paper's theorems, and claims, for any family.

The proofs are by induction, and are in `checkers/engines/induction/`. Each consists of
*obligations*: implications that an SMT solver checks one by one.
"""

import os
import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from densegen.checkers.engines.induction.engine import (
    Proof,
    ProofTask,
    attempt_task,
    has_proof,
    proof_task,
    provable_claims,
    provable_theorems,
)
from densegen.checkers.result import Result
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.runtime.solver_process import SolverProcess
from densegen.spec.algorithms import PAPER
from densegen.spec.catalogue import named
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import InputError, choose
from densegen.spec.paper.statements import STATEMENTS
from densegen.spec.scenario.schema import READINGS
from densegen.spec.scenario.writing import write_file
from densegen.spec.status import Status

_SOLVERS = ("z3", "cvc5")
_MOST_SECONDS = 600  # for all the proofs of one call together
_STARTS_AS_A_STATEMENT = re.compile(r"(?i)\s*(theorem|lemma|fact|remark|example)")
_UNSAFE_IN_FILE_NAMES = re.compile(r"[^A-Za-z0-9._-]+")


@dataclass(frozen=True)
class Proofs(Result):
    """An attempt for each theorem or claim, and each algorithm. One that stops refutes nothing."""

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
    """Prove these, or all that have a proof, on each algorithm that they are about.

    Each is the name of a statement of the paper, such as "Theorem 3.14", or the id of a claim.
    With `smt2`, each step of each proof is also written to that folder, for any solver to check.
    """
    solver = choose("solver", solver, _SOLVERS)
    reading = choose("reading", reading, READINGS)
    names = list(dict.fromkeys(map(_proper_name, claims)))  # without repeats
    algorithms = named(algorithm) if algorithm else PAPER

    for name in names:
        if not any(has_proof(name, candidate) for candidate in algorithms):
            raise _no_proof(name, algorithm)
    tasks = [
        proof_task(claim, candidate, reading)
        for claim in names or [*provable_theorems(), *provable_claims()]
        for candidate in algorithms
        if has_proof(claim, candidate)
    ]
    if not tasks:
        raise _no_proof("any claim", algorithm)

    proofs = _attempt_each(tasks, solver)
    if smt2:
        for proof in proofs:
            _export(proof, Path(smt2))
    return Proofs(proofs)


def _proper_name(name: str) -> str:
    if not _STARTS_AS_A_STATEMENT.match(name):
        return find_claim(name).id
    if name.strip().isalpha():
        raise InputError('put the name of a statement in quotes, as in "Theorem 3.14"')
    return choose("statement", name, STATEMENTS)


def _attempt_each(tasks: list[ProofTask], solver: str) -> list[Proof]:
    """One process makes all the attempts, so that a step which they share is checked once."""
    budget = Budget(_MOST_SECONDS)
    proofs = []
    with SolverProcess(*(partial(attempt_task, task, solver) for task in tasks)) as process:
        for done, task in enumerate(tasks):
            report_progress(f"proving: {task.claim}", done, len(tasks))
            proofs.append(process.result(budget))
    return proofs


def _no_proof(claim: str, algorithm: str | None) -> InputError:
    if claim in STATEMENTS and claim not in provable_theorems():
        message = f"there is no proof of {claim} by machine. {STATEMENTS[claim].caveat}"
        return InputError(message.strip())
    wanted = f"{claim} on {algorithm}" if algorithm else claim
    provable = ", ".join([*provable_theorems(), *provable_claims()])
    return InputError(
        f"there is no proof of {wanted}; there are proofs of {provable}, "
        "on those of the paper's algorithms that they are about"
    )


def _export(proof: Proof, folder: Path) -> None:
    """Write a file for each obligation, numbered in the order in which they are proved."""
    stem = f"{proof.claim}.{proof.algorithm}.{proof.reading}"
    digits = max(2, len(str(len(proof.files))))
    for number, (name, text) in enumerate(proof.files.items(), start=1):
        file_name = _UNSAFE_IN_FILE_NAMES.sub("-", f"{stem}.{number:0{digits}}-{name}.smt2")
        write_file(folder / file_name, text)
