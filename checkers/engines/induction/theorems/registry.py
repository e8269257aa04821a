"""The statements of the paper that have a derivation, by the paper's names and in its order.

`spec/paper/statements.py` says which algorithms each is about.
"""

from collections.abc import Callable
from typing import NamedTuple

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.kernel import Derivation
from densegen.checkers.engines.induction.theorems.statement import Statement


class Theorem(NamedTuple):
    """A statement and its derivation, for the rules of an algorithm under a reading."""

    state: Callable[[Rules], Statement]
    derive: Callable[[Rules], Derivation]


THEOREMS: dict[str, Theorem] = {
    # Section 2
    # Section 3
    # The validity of the block algorithms
    # Incomplete blocks
    # Paired blocks
}
