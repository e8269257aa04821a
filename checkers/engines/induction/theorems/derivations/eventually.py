"""Reasoning about what holds for all sufficiently large t. Nothing here mentions the game."""

from collections.abc import Sequence
from functools import cache

from z3 import And, Exists, ForAll, Function, If, Implies, Int, IntSort, IntVal

from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    Recursion,
    assume,
    by_induction,
    define_by_recursion,
    discharge,
    exhibit,
    generalize,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.history import eventually, u
from densegen.checkers.engines.induction.theorems.statements.play import t
from densegen.checkers.engines.induction.vocabulary import Term, Unary, k, one_if, predicate


def larger(first: Term, second: Term) -> Term:
    return If(first >= second, first, second)


def holds_from(name: str, start: Term, formula: Term, *facts: Derivation) -> Derivation:
    """`eventually(formula)`, if the facts imply the formula for t ≥ start. The step is opaque."""
    at_t = implied(name, Implies(t >= start, formula), *facts, opaque=True)
    return exhibit(
        f"{name}-for-good", eventually(formula), [start], generalize(at_t, t), opaque=True
    )


def eventually_implied(
    name: str, formula: Term, eventual: Sequence[Derivation], *facts: Derivation
) -> Derivation:
    """`eventually(formula)`, if it follows for t ≥ 0 from the facts and from what the `eventual`
    derivations say will hold. The step is opaque."""
    start = IntVal(0)
    at_t = []
    for number, derivation in enumerate(eventual):
        its_start = Int(f"{name}.start{number}")
        at_t.append(specialize(name_witness(derivation, its_start), t))
        start = larger(its_start, start)
    return holds_from(name, start, formula, *at_t, *facts)


def keeps_coming(event: Unary) -> Term:
    """For every t ≥ 0, the event happens at some move u ≥ t."""
    return ForAll([t], Implies(t >= 0, Exists([u], And(u >= t, event(u)))))


def counts(counter: Unary, event: Unary) -> Term:
    """If t ≥ 0, the counter rises by one at move t if the event happens, and otherwise stays."""
    return Implies(t >= 0, counter(t + 1) == counter(t) + one_if(event(t)))


def eventually_reaches(
    level: Term, counter: Unary, event: Unary, counting: Derivation, recurring: Derivation
) -> Derivation:
    """Eventually counter(t) ≥ level, given `counts(counter, event)` and `keeps_coming(event)`."""
    meanings = {_level: level, _counter: counter, _event: event}
    lemma = instantiate(_any_counter_reaches_any_level(), meanings)
    goal = eventually(counter(t) >= level)
    return implied("reaches", goal, lemma, generalize(counting, t), recurring, opaque=True)


_level = Int("any_level")
_counter = Function("any_counter", IntSort(), IntSort())
_event = predicate("any_event")
_COUNTS = assume(ForAll([t], counts(_counter, _event)))
_RECURS = assume(keeps_coming(_event))


@cache
def _any_counter_reaches_any_level() -> Derivation:
    """After k events the counter has risen by k, and it never falls."""
    next_event = Function("next_event", IntSort(), IntSort())
    after_events = Function("after_events", IntSort(), IntSort())  # a move after k events
    following = next_event(after_events(k))
    [equations] = define_by_recursion(k, Recursion(after_events(k), IntVal(0), following + 1))
    has_risen = by_induction(
        "has-risen",
        k,
        And(after_events(k) >= 0, _counter(after_events(k)) >= _counter(0) + k),
        equations.at_zero,
        specialize(equations.at_next, k),
        specialize(name_witness(_RECURS, next_event(t)), after_events(k)),
        specialize(_COUNTS, following),
        specialize(_never_falls(), after_events(k), following),
    )
    enough = larger(_level - _counter(0), IntVal(0))
    start = after_events(enough)
    facts = [specialize(has_risen, enough), specialize(_never_falls(), start, t)]
    reached = holds_from("level-reached", start, _counter(t) >= _level, *facts)
    return discharge(discharge(reached, _RECURS), _COUNTS)


@cache
def _never_falls() -> Derivation:
    """For all u and t, if 0 ≤ u ≤ t then the counter is no lower at t than at u."""
    claim = Implies(And(u >= 0, u <= t), _counter(u) <= _counter(t))
    from_zero = by_induction("never-falls", t, claim, specialize(_COUNTS, t))
    return generalize(implied("never-falls", claim, specialize(from_zero, t)), u, t)
