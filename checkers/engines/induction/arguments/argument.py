"""What an argument for a claim consists of. `obligations.py` turns one into a solver's work."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from densegen.checkers.engines.induction.ghosts import Ghosts
from densegen.checkers.engines.induction.rules import State
from densegen.checkers.engines.induction.vocabulary import Term

# Formulas by name. Each is proved by itself, and its name appears in messages and file names.
Formulas = dict[str, Term]

# What a proof may take as given, in the words of the output.
OF_EVERY_CLAIM = (
    "induction on the moves of a game, on indices and on the terms of a sum",
    "every move follows the algorithm's boxes",
    "there is no noise: every announcement lies in K′, which is a subset of K",
    "L_C is a language of the family with K′ ⊆ L_C ⊆ K; settled means that it is critical in scope",
)
POWERS = "the laws of 2^k: it starts at 1, is positive, and doubles with each step"
COUNTING = "distinct integers among the first n elements of K number at most n"
HEADS = "a block holds only available elements of the focus, and the first m in each order"
CLEARED = (
    "the language L_z exists, and each earlier one is falsified or contains both K′ and L_z; "
    "that this comes about is the content of Lemmas 3.4 and 3.18, and is not proved here"
)


@dataclass(frozen=True, eq=False)
class Obligation:
    """An implication for a solver to prove: the premises together imply the goal."""

    name: str
    premises: Sequence[Term]
    goal: Term
    is_conclusion: bool = False  # the goal is part of the claim, and not a step toward it


def _no_invariant(state: State, ghosts: Ghosts) -> Formulas:
    return {}


@dataclass(frozen=True)
class Argument:
    """An invariant, and the conclusions that follow from it and make up the claim.

    Every argument may also rely on the facts of `basics.py`, and some need nothing more.
    """

    statement: str  # what is proved, with its hypotheses, in the words of the output
    given: tuple[str, ...] = ()  # what is taken as given, besides `OF_EVERY_CLAIM`
    lemmas: list[Obligation] = field(default_factory=list)  # arithmetic that the argument uses
    invariant: Callable[[State, Ghosts], Formulas] = _no_invariant
    # The invariant holds from the start of the game, or else from any state that satisfies this.
    holds_from: Term | None = None
    # Conclusions that compare `BEFORE` with the state after an announcement is heard.
    on_hearing: Formulas = field(default_factory=dict)
    # Conclusions about `BEFORE` and `GHOSTS`, and so about every state. Each may use earlier ones.
    conclusions: Formulas = field(default_factory=dict)
