"""The sum over blocks: from a count within each block to a count within the prefix.

Each integer is associated with one block at most, that of its `owner`. So the integers up to N that
are associated with blocks of some kind can be counted a block at a time, in the order of the moves.
Only finitely many blocks own an integer up to N, and `HORIZON` is a move after all of them.
"""

from functools import cache
from typing import NamedTuple

from z3 import And, If, Implies, IntVal

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import counting
from densegen.checkers.engines.induction.theorems.derivations.counting import Count
from densegen.checkers.engines.induction.theorems.derivations.one_block import (
    ASSOCIATED,
    ASSOCIATED_WON,
    is_associated_and_won,
)
from densegen.checkers.engines.induction.theorems.derivations.pair_moves import (
    has_one_owner,
    owner,
    said_of,
)
from densegen.checkers.engines.induction.theorems.derivations.products import distributes
from densegen.checkers.engines.induction.theorems.formulas import substituted
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.counting import Sum, count_of
from densegen.checkers.engines.induction.theorems.statements.paired_density import is_associated
from densegen.checkers.engines.induction.theorems.statements.play import answers, t
from densegen.checkers.engines.induction.vocabulary import N, Term, Unary

_ONE = IntVal(1)

HORIZON = counting.upper_bound("horizon", owner, N)


class Total(NamedTuple):
    """A total over the moves from 1 to some move."""

    through: Unary | Count
    gain: Term  # what the block of move t adds, if it adds anything
    equations: list[Derivation]  # if N ≥ 0, its value at 0, and its step from t ≥ 0 to t + 1


class Elements(NamedTuple):
    """The integers that are associated with blocks of one kind, or only those that are won."""

    name: str
    is_of_kind: Unary  # said of a move
    only_won: bool = False

    def up_to_move(self, move: Term) -> Count:
        """The count of those whose blocks are reserved by this move."""
        return Count(_counted(self), [move])

    @property
    def of_all_blocks(self) -> Count:
        return self.up_to_move(HORIZON.value)


@cache
def _counted(elements: Elements) -> Sum:
    belongs = is_associated_and_won if elements.only_won else is_associated

    def condition(value: Term, last_move: Term) -> Term:
        move = owner(value)
        return And(belongs(move, value), elements.is_of_kind(move), move <= last_move)

    return count_of(elements.name, condition, t)


@cache
def block_by_block(rules: Rules, elements: Elements) -> Total:
    """Each block of the kind adds its own count."""
    at_first, before, after = map(elements.up_to_move, (IntVal(0), t, t + 1))
    per_block = ASSOCIATED_WON if elements.only_won else ASSOCIATED
    of_block = Count(per_block, [t + 1])
    is_added = And(answers(t + 1), elements.is_of_kind(t + 1))

    def claim(bound: Term) -> Term:
        added = If(is_added, of_block(bound), 0)
        return And(at_first(bound) == 0, after(bound) == before(bound) + added)

    counts = [at_first, before, after, of_block]
    unique = said_of(has_one_owner(rules), t + 1)
    equations = counting.term_by_term(f"{elements.name}-adds", claim, counts, N, unique)
    return Total(lambda move: elements.up_to_move(move)(N), per_block.up_to(N, t), [equations])


def over_moves(count: Count, gain: Term = _ONE) -> Total:
    """A count of moves, or a sum over them to which the block of move t adds `gain`."""
    return Total(count, gain, count.definition.unfolded(t, *count.parameters))


def summed(
    name: str,
    smaller: tuple[Term, Total],
    larger: tuple[Term, Total],
    *facts: Derivation,
    provided: Term = True,
    through: Term = HORIZON.value,
) -> Derivation:
    """One multiple of a total is at most another, if the facts say so of what the block of move t
    adds to them. The premises are `provided`, N ≥ 0 and `through` ≥ 0."""
    known = [instantiate(fact, {t: t + 1}) for fact in facts]
    multiples = []
    for factor, total in (smaller, larger):
        gain = substituted(total.gain, {t: t + 1})
        known.extend(total.equations)
        known.append(distributes(factor, total.through(t), gain, total.through(t + 1)))
        multiples.append(factor * total.through(t))
    so_far = Implies(And(provided, N >= 0), multiples[0] <= multiples[1])
    return specialize(by_induction(name, t, so_far, *known), through)
