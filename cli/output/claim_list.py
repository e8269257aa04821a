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
# The words and symbols that the statements use. Most are the paper's.
_NOTATION = {
    "K, K′": "the true language, and the part that the adversary announces",
    "A, D": "the elements that the adversary, and the generator, said first",
    "[n], μn": "the first n elements, and how many of them lie in a set",
    "scope": "the first few languages; the generator considers no others",
    "chain": "the critical languages in scope, each inside those before it",
    "focus": "the last of the chain, from which the generator answers",
    "switch loss": "an announcement outside the focus",
    "settled": "the focus is sure to stay inside K",
    "τ": "the generator waits for 2^τ rounds before it widens its scope",
    "block": "a set of elements that the generator reserves, to answer from",
    "head": "the first available elements of the focus; a block takes them",
    "trigger": "an unreserved announcement, which causes a new block",
    "m, k, s": "the size of a block, the number of orders, the size of a group",
    "f(m)": "1 − (m/(m + 1))^m, which tends to 1 − 1/e",
    "φ(m)": "f(m + 1) · m/(m + 1)",
    "h(m)": "1 − (4(km + 1)^(1 − 1/k) + 1)/m, which tends to 1",
}
_ALGORITHMS = (
    "The paper's eight algorithms are km, patient, partial and the five block algorithms: grouped, "
    "and randomized and paired, each with blocks of fixed or variable size. The other eight come "
    "from other papers."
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
        _print_notation()
        say()
        say_paragraph(_ALGORITHMS)
        for claim in self.claims:
            say()
            say_paragraph(f"{claim.id} ({claim.source})" if claim.source else claim.id)
            say_paragraph(claim.statement, _INDENT)
            say_paragraph(f"Algorithms: {algorithms_text(claim.applies_to)}.", _INDENT)
            if claim.routine is on_request:
                say_paragraph("For a built-in algorithm, it is judged only on request.", _INDENT)
        say()
        say_paragraph(_NEXT_STEPS)

    def as_json(self) -> Json:
        return {"claims": [_claim_json(claim) for claim in self.claims]}


def _print_notation() -> None:
    width = max(map(len, _NOTATION))
    for term, meaning in _NOTATION.items():
        say_paragraph(f"{term:<{width}}  {meaning}", _INDENT)


def _claim_json(claim: Claim) -> Json:
    return {
        "id": claim.id,
        "source": claim.source,
        "statement": claim.statement,
        "algorithms": claim.applies_to,
        "on_request": claim.routine is on_request,
    }
