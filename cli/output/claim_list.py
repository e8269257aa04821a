"""This is the output of `claims`: what each claim says, and which algorithms it is about."""

from dataclasses import dataclass

from densegen.cli.output.algorithm_names import algorithms_text
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json
from densegen.cli.output.terminal import say, say_paragraph
from densegen.spec.claims.registry import Claim, on_request
from densegen.spec.status import OK

_INDENT = "    "
_INTRODUCTION = (
    "A claim is a statement of the paper, or a step of a proof, in a form that one game can test. "
    "Each is listed by its name, with the place where it is stated."
)
_NOTATION = (
    "The claims use the paper's notation. K is the true language, and K′ the part of it that the "
    "adversary announces. A and D are the elements that the adversary and the generator said "
    "first, and μn counts them among the first n elements. The generator considers the first few "
    "languages, its scope, and answers from one of them, its focus. A switch loss is an "
    "announcement outside the focus. The game has settled once the focus is sure to stay inside K."
)
_NEXT_STEPS = (
    "`densegen check FILE --claim NAME` judges a claim on one game, and `densegen search NAME` "
    "looks for a game that violates it."
)


@dataclass
class ClaimListOutput(Output):
    claims: list[Claim]

    @property
    def exit_status(self) -> int:
        return OK

    def print_text(self) -> None:
        say_paragraph(_INTRODUCTION)
        say()
        say_paragraph(_NOTATION)
        for claim in self.claims:
            say()
            say_paragraph(f"{claim.id} ({claim.source})" if claim.source else claim.id)
            say_paragraph(claim.statement, _INDENT)
            say_paragraph(f"Algorithms: {algorithms_text(claim.applies_to)}.", _INDENT)
            if claim.routine is on_request:
                say_paragraph("It is judged only when you name it.", _INDENT)
        say()
        say_paragraph(_NEXT_STEPS)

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
