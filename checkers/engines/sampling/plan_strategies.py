"""Hypothesis strategies for plans, which are games written as moves (see `plan.py`)."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from hypothesis import strategies as st

from densegen.checkers.engines.sampling.adversary_moves import ADVERSARY_MOVE_OPTIONS, AdversaryMove
from densegen.checkers.engines.sampling.language_moves import (
    LANGUAGE_MOVE_OPTIONS,
    LanguageMove,
    family_from,
)
from densegen.checkers.engines.sampling.plan import USUAL_ROUNDS, Plan
from densegen.checkers.engines.weights import by_weight
from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.languages.orders import NAMED_ORDERS
from densegen.spec.scenario.scenario import Scenario

T = TypeVar("T")

_MOST_LANGUAGE_MOVES = 5
_MOST_ADVERSARY_MOVES = 7
_MOST_INTERSECTED_LANGUAGES = 5  # n languages have up to 2^n intersections
_MOST_ROUNDS = 400  # of a plan on a given scenario

# Rules for language number i, which go on from the listed languages to an endless family.
_FAMILY_RULES = ("x >= i", "x <= i or x >= 3 * i", "x % 2 == i % 2 or x > i", "x != 2 * i")
# Maps that carry a game to sparse or huge integers.
_EMBEDDINGS = ("n**2", "n**3", "n + 10**20")


def _moves(make: Callable[..., T], options: Mapping[str, Sequence[Any]]) -> st.SearchStrategy[T]:
    return st.builds(make, **{field: st.sampled_from(values) for field, values in options.items()})


_LANGUAGE_MOVES = _moves(LanguageMove, LANGUAGE_MOVE_OPTIONS)
_ADVERSARY_MOVES = _moves(AdversaryMove, ADVERSARY_MOVE_OPTIONS)
_ORDER = st.sampled_from(list(NAMED_ORDERS)) | st.permutations(range(1, 10)).map(list)


def families(max_size: int = 10) -> st.SearchStrategy[list[str]]:
    """Lists of predicates, in which languages are nested, repeated or unrelated."""
    return _family_moves(max_size).map(lambda moves: list(family_from(moves, max_size)))


@cache
def plans(
    algorithm: Algorithm, reading: str, large: bool, max_size: int = 10
) -> st.SearchStrategy[Plan]:
    """Plans with up to `max_size` listed languages. Integers stay small unless `large` is set."""
    most_languages = max_size
    if algorithm.has(Trait.INTERSECTIONS):
        most_languages = min(max_size, _MOST_INTERSECTED_LANGUAGES)
    keys = st.builds(
        operator.or_, _algorithm_keys(algorithm, reading), _unusual_keys(algorithm, large)
    )
    early_targets = by_weight({0: 3, 1: 1})  # K must come into scope within a short game
    return st.builds(
        Plan,
        keys=keys,
        languages=_family_moves(max_size),
        target=st.sampled_from((*early_targets, *range(max_size))),
        enumerated_part=_enumerated_parts(algorithm),
        adversary=_one_or_more(_ADVERSARY_MOVES, _MOST_ADVERSARY_MOVES),
        most_languages=st.just(most_languages),
    )


def plans_on(scenario: Scenario) -> st.SearchStrategy[Plan]:
    """Plans that keep everything of a scenario but its adversary."""
    listed_rounds = len(scenario.script or ())
    most_rounds = max(USUAL_ROUNDS, min(listed_rounds, _MOST_ROUNDS))
    plan = Plan(scenario.announcing(None).keys(), most_rounds=most_rounds)
    adversaries = _one_or_more(_ADVERSARY_MOVES, _MOST_ADVERSARY_MOVES)
    return adversaries.map(lambda moves: replace(plan, adversary=moves))


def _one_or_more(moves: st.SearchStrategy[T], most: int) -> st.SearchStrategy[tuple[T, ...]]:
    """Every length is as likely as any other; `st.lists` would favour the short ones."""
    return st.one_of([st.tuples(*[moves] * length) for length in range(1, most + 1)])


def _family_moves(most_languages: int) -> st.SearchStrategy[tuple[LanguageMove, ...]]:
    return _one_or_more(_LANGUAGE_MOVES, min(most_languages, _MOST_LANGUAGE_MOVES))


def _algorithm_keys(algorithm: Algorithm, reading: str) -> st.SearchStrategy[dict[str, Any]]:
    """The scenario keys that choose the algorithm and set its parameters."""
    keys: dict[str, st.SearchStrategy[Any]] = {
        "algorithm": st.just(algorithm.name or None),
        "reading": st.just(reading),
    }
    if algorithm.has(Trait.FIXED):
        keys["block_size"] = st.integers(1, 4)
    if algorithm.has(Trait.ORDERS):
        keys["orders"] = st.lists(_ORDER, min_size=1, max_size=3)
    if algorithm.has(Trait.CHANCE):
        keys["seed"] = st.integers(0, 99)
    return st.fixed_dictionaries(keys)


def _unusual_keys(algorithm: Algorithm, large: bool) -> st.SearchStrategy[dict[str, Any]]:
    """Mostly no key; or an endless family, several outputs a round, or large integers."""
    options: list[dict[str, Any]] = [{}] * 24  # the factors are weights
    if not algorithm.has(Trait.FINITE):
        options += [{"family": rule} for rule in _FAMILY_RULES]
    if "outputs" in algorithm.keys:
        options += [{"outputs": 2}, {"outputs": 3}] * 2
    if large:
        options += [{"embed": embedding} for embedding in _EMBEDDINGS] * 4
    return st.sampled_from(options)


def _enumerated_parts(algorithm: Algorithm) -> st.SearchStrategy[LanguageMove | None]:
    """None if the adversary enumerates all of the true language, or else a move that cuts it."""
    # Searching the intersections is the paper's answer to a partial enumeration.
    weight_of_all = 1 if algorithm.has(Trait.INTERSECTIONS) else 9
    enumerates_all = st.sampled_from(by_weight({True: weight_of_all, False: 1}))
    return enumerates_all.flatmap(lambda whole: st.none() if whole else _LANGUAGE_MOVES)
