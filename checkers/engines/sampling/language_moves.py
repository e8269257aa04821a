"""The moves from which a family of languages L1, L2, … is built.

Random sets are almost never nested, and nested languages are what makes a game hard. So most moves
take an earlier language, the *parent*, and cut something out of it. No move knows a counterexample.

>>> everything = LanguageMove(Relation.COPY)
>>> twice_smaller = LanguageMove(Relation.NEST, cut=Cut.START, times=2)
>>> family_from((everything, twice_smaller), most_languages=10)
('True', 'x >= 2', 'x >= 2 and x >= 3')
"""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from densegen.checkers.engines.weights import by_weight
from densegen.spec.languages.language import Language
from densegen.spec.languages.periodic import Periodic
from densegen.spec.languages.predicates import language

_FAR_POSITION = 80  # beyond the elements that a short game announces
_MODULI = (2, 3, 4, 5)


class Relation(Enum):
    """How a new language stands to its parent."""

    NEST = auto()  # it is the parent, less the cut
    UNRELATED = auto()  # it is all integers, less a cut far out in the parent
    COPY = auto()  # it is the parent again


class Cut(Enum):
    """What is taken out of a language, given one of its elements."""

    START = auto()  # everything up to that element
    STRETCH = auto()  # a few consecutive elements, from that one on
    CLASS = auto()  # the residue class of that element
    ALL_BUT_CLASS = auto()  # every other residue class


class LanguageMove(NamedTuple):
    """A step that adds a language to the family, or several nested ones."""

    relation: Relation
    back: int = 0  # which language is the parent: 0 is the latest, not counting unrelated ones
    cut: Cut = Cut.START
    position: int = 0  # how many of the parent's elements precede the one at which it is cut
    amount: int = 1  # the length of a stretch; for a residue class it selects the modulus
    times: int = 1  # how often a `NEST` is made


# What each field of a move is drawn from. Every relation and every cut has a weight of one, on top
# of the weight that is given here.
LANGUAGE_MOVE_OPTIONS: dict[str, Sequence[Any]] = {
    "relation": (*by_weight({Relation.NEST: 2, Relation.UNRELATED: 2}), *Relation),
    "back": (*by_weight({0: 3}), 1, 2, 3),
    "cut": (*by_weight({Cut.START: 2, Cut.STRETCH: 1}), *Cut),
    "position": (*by_weight({0: 3}), 1, 2, 3, 4, 6, 8, 11, 15, 20, 26),
    "amount": (*by_weight({1: 3}), 2, 3, 5, 8),
    "times": (*by_weight({1: 3}), 2, 4, 6),
}

# A language under construction: the conditions on x that its elements meet.
_Conditions = list[str]


@lru_cache(maxsize=256)
def family_from(moves: tuple[LanguageMove, ...], most_languages: int) -> tuple[str, ...]:
    """The predicates of the family that the moves build. The parent of L1 is all integers."""
    first, *later = moves
    l1 = [] if first.relation is Relation.COPY else [cut_condition(language("True"), first)]
    family = [l1]
    possible_parents = [l1]
    for move in islice(_one_for_each_language(later), most_languages - 1):
        parent = possible_parents[-1 - move.back % len(possible_parents)]
        if move.relation is Relation.UNRELATED:
            family.append(_unrelated(parent, move))
        else:
            child = _nested(parent, move) if move.relation is Relation.NEST else parent
            family.append(child)
            possible_parents.append(child)
    return tuple(_predicate(conditions) for conditions in family)


@lru_cache(maxsize=4096)
def language_of(predicate: str) -> Periodic:
    """The language of a predicate from `family_from`. Only its last condition is parsed, since
    those before it are the predicate of its parent."""
    parent, _, cut = predicate.rpartition(" and ")
    return language_of(parent) & language(cut) if parent else language(cut)


def cut_condition(parent: Language, move: LanguageMove) -> str:
    """The condition on x that makes the move's cut in a language.

    >>> three_elements = LanguageMove(Relation.NEST, cut=Cut.STRETCH, amount=3)
    >>> cut_condition(language("x % 2 == 0"), three_elements)
    'not 2 <= x <= 6'
    """
    rank = move.position + 1
    if move.cut is Cut.START:
        return f"x >= {parent.select(rank + 1)}"
    element = parent.select(rank)
    if move.cut is Cut.STRETCH:
        last = parent.select(rank + move.amount - 1)
        return f"x != {element}" if last == element else f"not {element} <= x <= {last}"
    modulus = _MODULI[(move.amount - 1) % len(_MODULI)]
    comparison = "!=" if move.cut is Cut.CLASS else "=="
    return f"x % {modulus} {comparison} {element % modulus}"


def _one_for_each_language(moves: Sequence[LanguageMove]) -> Iterator[LanguageMove]:
    for move in moves:
        times = move.times if move.relation is Relation.NEST else 1
        for _ in range(times):
            yield move


def _nested(parent: _Conditions, move: LanguageMove) -> _Conditions:
    """The parent less the cut, or the whole parent if only a finite set would be left."""
    smaller = [*parent, cut_condition(language_of(_predicate(parent)), move)]
    return parent if language_of(_predicate(smaller)).is_finite else smaller


def _unrelated(parent: _Conditions, move: LanguageMove) -> _Conditions:
    """A language that lacks something far out, so that it contains few of the others."""
    cut = Cut.STRETCH if move.cut is Cut.START else move.cut
    far_out = move._replace(cut=cut, position=move.position + _FAR_POSITION)
    return [cut_condition(language_of(_predicate(parent)), far_out)]


def _predicate(conditions: _Conditions) -> str:
    return " and ".join(conditions) or "True"
