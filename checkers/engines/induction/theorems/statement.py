"""What the statement of a theorem consists of, and when a derivation proves it.

A statement is one formula: what is *given* implies its conclusion. Only these may be given:

- textbook facts, which do not mention the game;
- the rules of the algorithm, the definitions that the statement uses, and its own hypotheses;
- a theorem that the paper itself only cites.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from z3 import And, Implies

from densegen.checkers.engines.induction.theorems.formulas import KernelError
from densegen.checkers.engines.induction.theorems.kernel import Derivation, assume
from densegen.checkers.engines.induction.vocabulary import Term

# In the order in which a proof lists them.
Kind = Literal["hypothesis", "rule", "definition", "textbook", "cited"]


class Given(NamedTuple):
    """Something that a statement takes as given, in words and as formulas."""

    kind: Kind
    words: str
    fact: Derivation  # a proof uses this; what is given is the assumptions of it

    @property
    def formulas(self) -> list[Term]:
        return [assumption.formula for assumption in self.fact.assumptions]

    def __str__(self) -> str:
        return f"{self.kind}: {self.words}"


def given(kind: Kind, words: str, formula: Term) -> Given:
    return Given(kind, words, assume(formula))


@dataclass(frozen=True, eq=False)
class Statement:
    says: str  # the whole statement in words, with all its hypotheses
    given: tuple[Given, ...]
    conclusion: Term

    @property
    def formula(self) -> Term:
        premises = [formula for each in self.given for formula in each.formulas]
        return Implies(And(premises), self.conclusion)


def what_is_used(statement: Statement, derivation: Derivation) -> list[Given]:
    """The part of what is given that the derivation assumes.

    It is an error if the derivation concludes something else, or assumes anything more.
    """
    if not derivation.formula.eq(statement.conclusion):
        raise KernelError(f"the derivation concludes something else: {derivation.formula}")

    allowed = {formula.get_id() for each in statement.given for formula in each.formulas}
    for assumption in derivation.assumptions:
        if assumption.formula.get_id() not in allowed:
            raise KernelError(f"the derivation assumes what is not given: {assumption.formula}")

    assumed = {assumption.formula.get_id() for assumption in derivation.assumptions}
    return [
        each
        for each in statement.given
        if any(formula.get_id() in assumed for formula in each.formulas)
    ]


def by_kind(givens: list[Given]) -> list[Given]:
    return sorted(givens, key=lambda each: get_args(Kind).index(each.kind))
