"""This is the output of `prove`: which claims were proved, and what the proofs take as given.

An *obligation* is one step of a proof, which the solver must show by itself.
"""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from densegen.checkers.api.prove import Proofs
from densegen.checkers.engines.induction.engine import Proof
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json, repeat_json
from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import say, tell


class _Summary(NamedTuple):
    """What the table says about a proof. Algorithms with the same summary share a row."""

    claim: str
    obligations: int
    outcome: str


@dataclass
class ProofsOutput(Output):
    result: Proofs
    solver: str
    seed: int
    smt2: Path | None  # the folder to which the obligations were written

    @property
    def exit_status(self) -> int:
        return self.result.exit_status

    def print_text(self) -> None:
        proofs = self.result.proofs
        algorithms_with: dict[_Summary, list[str]] = defaultdict(list)
        for proof in proofs:
            algorithms_with[_summary(proof)].append(proof.algorithm)
        rows = [
            (summary.claim, ", ".join(algorithms), summary.obligations, summary.outcome)
            for summary, algorithms in algorithms_with.items()
        ]
        print_table(["claim", "algorithms", "obligations", "outcome"], rows)

        say(f"As {proofs[0].reading}, for any family and any number of rounds. Taken as given:")
        assumptions = [assumption for proof in proofs for assumption in proof.given]
        for assumption in dict.fromkeys(assumptions):  # each once
            say(f"  {assumption}")
        if self.smt2:  # it is not among the messages, since it is not told with `--json`
            tell(f"Wrote the obligations to {self.smt2}")

    def as_json(self) -> Json:
        return {
            "proofs": [_proof_json(proof) for proof in self.result.proofs],
            "solver": self.solver,
            **repeat_json(self.seed),
        }


def _summary(proof: Proof) -> _Summary:
    outcome = f"proved: {proof.statement}" if proof.proved else f"not proved: {proof.stops}"
    return _Summary(proof.claim, len(proof.files), outcome)


def _proof_json(proof: Proof) -> Json:
    return {
        "id": proof.claim,
        "any_family": True,
        "obligations": len(proof.files),
        "algorithm": proof.algorithm,
        "reading": proof.reading,
        "proved": proof.proved,
        "statement": proof.statement,
        "stops": proof.stops,
        "given": proof.given,
    }
