"""This is the output of `claims`: what each claim says, and which algorithms it is about."""

from dataclasses import dataclass

from densegen.cli.output.algorithm_names import algorithms_text
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json
from densegen.cli.output.table import print_table
from densegen.spec.claims.registry import Claim, on_request
from densegen.spec.status import OK


@dataclass
class ClaimListOutput(Output):
    claims: list[Claim]

    @property
    def exit_status(self) -> int:
        return OK

    def print_text(self) -> None:
        rows = [
            (claim.id, claim.source, algorithms_text(claim.applies_to), claim.statement)
            for claim in self.claims
        ]
        print_table(["claim", "paper", "algorithms", "statement"], rows)

    def as_json(self) -> Json:
        return {"claims": [_claim_json(claim) for claim in self.claims]}


def _claim_json(claim: Claim) -> Json:
    return {
        "id": claim.id,
        "source": claim.source,
        "statement": claim.statement,
        "algorithms": claim.applies_to,
        "on_request": claim.routine is on_request,
    }
