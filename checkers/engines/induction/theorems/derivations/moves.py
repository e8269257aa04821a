"""What is known of move t of a play, with the ghost variables of `ghosts.py` defined along it.

The ghosts count within one prefix, which ends at N, and from the time at which one language, L_C,
is settled. So their definition mentions N and C, which become arbitrary again once a theorem no
longer mentions a ghost.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from z3 import And, ForAll, If, Implies, Not

from densegen.checkers.engines.induction import moves
from densegen.checkers.engines.induction import rules as boxes
from densegen.checkers.engines.induction.ghosts import GHOSTS, GHOSTS_AT_START, Ghosts
from densegen.checkers.engines.induction.rules import BEFORE, Rules
from densegen.checkers.engines.induction.theorems.derivations.laws import COVERS
from densegen.checkers.engines.induction.theorems.formulas import substituted
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    Equations,
    Recursion,
    assume,
    define_by_recursion,
    discharge,
    generalize,
    implied,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.family import PART_IS_IN_TARGET
from densegen.checkers.engines.induction.theorems.statements.play import (
    NO_NOISE,
    answers,
    are_equal,
    follows,
    hears,
    is_legal,
    meanings_at,
    state,
    t,
    value_at,
)
from densegen.checkers.engines.induction.vocabulary import Term, z


@cache
def ghosts(move: Term) -> Ghosts:
    return Ghosts(*(value_at(symbol, move) for symbol in GHOSTS))


@cache
def all_meanings_at(move: Term) -> Mapping[Any, Any]:
    return meanings_at(move) | dict(zip(GHOSTS, ghosts(move), strict=True))


def said_of(move: Term, formula: Term) -> Term:
    """A formula about `BEFORE` and `GHOSTS`, said of this move of the play."""
    return substituted(formula, all_meanings_at(move))


class Kind(NamedTuple):
    """A kind of move, and the condition under which move t is of that kind."""

    move: moves.Move
    is_move_t: Term


@cache
def kinds(rules: Rules) -> list[Kind]:
    unchanged = moves.Move("neither", [], BEFORE, GHOSTS)
    neither = [Kind(unchanged, And(Not(hears(t)), Not(answers(t))))] if rules.has_blocks else []
    return [Kind(moves.hear(rules), hears(t)), Kind(moves.answer(rules), answers(t)), *neither]


# The algorithm and the adversary


@cache
def at_start(rules: Rules) -> Derivation:
    return implied("start", are_equal(state(0), rules.start()), follows(rules).fact, opaque=True)


@cache
def every_move_is_legal(rules: Rules) -> Derivation:
    goal = ForAll([t], Implies(t >= 0, is_legal(rules)))
    return implied("every-move", goal, follows(rules).fact, opaque=True)


@cache
def move_t_is_legal(rules: Rules) -> Derivation:
    return specialize(every_move_is_legal(rules), t)


@cache
def move_t_has_no_noise() -> Derivation:
    goal = Implies(And(t >= 0, hears(t)), said_of(t, And(boxes.NO_NOISE)))
    return implied("no-noise", goal, specialize(NO_NOISE.fact, t), PART_IS_IN_TARGET.fact, COVERS)


# The ghosts


@cache
def ghost_equations(rules: Rules) -> dict[str, Equations]:
    """The recursion that defines the ghosts, by the name of each."""
    recursions = []
    for name in Ghosts._fields:
        unchanged = _field(GHOSTS, name)
        after_hearing = _field(moves.hear(rules).ghosts_after, name)
        after_answering = _field(moves.answer(rules).ghosts_after, name)
        after = If(hears(t), after_hearing, If(answers(t), after_answering, unchanged))
        first = _field(GHOSTS_AT_START, name)
        recursions.append(Recursion(_field(ghosts(t), name), first, said_of(t, after)))
    return dict(zip(Ghosts._fields, define_by_recursion(t, *recursions), strict=True))


def _field(values: Ghosts, name: str) -> Term:
    """A ghost as a term. One that is a function is applied to z."""
    value = getattr(values, name)
    return value(z) if callable(value) else value


@cache
def ghosts_at_start(rules: Rules) -> Derivation:
    facts = [equations.at_zero for equations in ghost_equations(rules).values()]
    return implied("ghosts-start", are_equal(ghosts(0), GHOSTS_AT_START), *facts, opaque=True)


@cache
def ghosts_after_move_t(rules: Rules, name_of_kind: str) -> Derivation:
    """If move t is of this kind, the ghosts after it are as `ghosts.py` has them."""
    [kind] = [kind for kind in kinds(rules) if kind.move.name == name_of_kind]
    is_of_kind = assume(And(t >= 0, Not(And(hears(t), answers(t))), kind.is_move_t))
    facts = []
    for name, equations in ghost_equations(rules).items():
        if callable(getattr(GHOSTS, name)):
            at_z = _field(ghosts(t + 1), name) == said_of(t, _field(kind.move.ghosts_after, name))
            equation = specialize(equations.at_next, t, z)
            facts.append(generalize(implied("ghost-moves", at_z, equation, is_of_kind), z))
        else:
            facts.append(specialize(equations.at_next, t))
    goal = said_of(t, are_equal(ghosts(t + 1), kind.move.ghosts_after))
    return discharge(implied("ghosts-move", goal, *facts, is_of_kind, opaque=True), is_of_kind)
