"""This is the output of `prove`: what was proved, and what the proofs take as given.

An *obligation* is one step of a proof, which the solver must show by itself.
"""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from densegen.checkers.api.prove import Proofs
from densegen.checkers.engines.induction.engine import Proof
from densegen.checkers.verification.dependencies import checks_under
from densegen.cli.output.algorithm_names import algorithms_text
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json, repeat_json
from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import say, say_paragraph, tell
from densegen.spec.paper.errata import ERRATA, erratum_for
from densegen.spec.paper.statements import STATEMENTS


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
        _print_outcomes(proofs)
        _print_expected_stops([proof for proof in proofs if not proof.proved])
        _print_statements([proof for proof in proofs if proof.proved])
        _print_given(proofs)
        if self.smt2:  # it is not among the messages, since it is not told with `--json`
            tell(f"Wrote the obligations to {self.smt2}")

    def as_json(self) -> Json:
        return {
            "proofs": [_proof_json(proof) for proof in self.result.proofs],
            "solver": self.solver,
            **repeat_json(self.seed),
        }


def _print_outcomes(proofs: list[Proof]) -> None:
    algorithms_with: dict[_Summary, list[str]] = defaultdict(list)
    for proof in proofs:
        outcome = "proved" if proof.proved else f"not proved: {proof.stops}"
        algorithms_with[_Summary(proof.claim, len(proof.files), outcome)].append(proof.algorithm)
    rows = [
        (summary.claim, algorithms_text(algorithms), summary.obligations, summary.outcome)
        for summary, algorithms in algorithms_with.items()
    ]
    print_table(
        ["statement or claim", "algorithms", "obligations", f"as {proofs[0].reading}"], rows
    )


def _print_expected_stops(stopped: list[Proof]) -> None:
    for sentence in dict.fromkeys(map(_why_expected, stopped)):
        if sentence:
            say_paragraph(sentence)


def _why_expected(proof: Proof) -> str | None:
    """The known flaws because of which a proof must stop, if there are any."""
    checks = [(proof.claim, proof.algorithm)]
    case = None
    if proof.is_theorem:
        checks = checks_under(STATEMENTS[proof.claim], proof.reading)
        case = STATEMENTS[proof.claim].case
    found = [erratum_for(claim, kind, proof.reading) for claim, kind in checks]
    errata = [erratum for erratum in ERRATA.values() if erratum in found]
    if not errata:
        return None
    causes = " and ".join(f"erratum {erratum.number} ({erratum.title})" for erratum in errata)
    return (
        f"For {proof.claim} as {proof.reading} this is expected, because of {causes}. "
        f"See a game: densegen check {case or errata[0].case}"
    )


def _print_statements(proved: list[Proof]) -> None:
    for name, statement in dict.fromkeys((proof.claim, proof.statement) for proof in proved):
        say()
        say_paragraph(f"{name}: {statement}")


def _print_given(proofs: list[Proof]) -> None:
    say()
    if len({proof.given for proof in proofs}) == 1:
        say("Taken as given:")
    else:
        say("Each proof takes some of these as given; --json says which:")
    assumptions = [assumption for proof in proofs for assumption in proof.given]
    for assumption in dict.fromkeys(assumptions):  # each once
        say(f"  {assumption}")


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
