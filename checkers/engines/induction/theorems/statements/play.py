"""An endless play of an algorithm against an adversary, as the theorems speak of it.

A play is a sequence of *moves*, numbered t = 0, 1, 2, … A round consists of several:

- The first *hears* the adversary's announcement, and updates the scope and the focus.
- Each further move *answers*: it makes one output or, with blocks, reserves one new block.
- With blocks, a move may also do neither. It then outputs a member of a block, which changes
  nothing in the state.

`state(t)` is the algorithm's state before move t, and `state(t + 1)` its state after it. What a
single move may do is in `rules.py`, beside the paper's boxes. This file says that every move does
so, and says what the adversary may do.
"""

from collections.abc import Sequence
from functools import cache, partial
from typing import Any

import z3
from z3 import And, Exists, ForAll, Function, Implies, Int, IntSort, Not, Or

from densegen.checkers.engines.induction.rules import (
    BEFORE,
    Rules,
    State,
    critical_in_old_scope,
    next_critical,
    next_focus,
    next_scope,
)
from densegen.checkers.engines.induction.theorems.formulas import declaration_of, substituted
from densegen.checkers.engines.induction.theorems.statement import Given, given
from densegen.checkers.engines.induction.theorems.statements.family import in_part
from densegen.checkers.engines.induction.vocabulary import (
    Term,
    block,
    h,
    outputs,
    predicate,
    x,
    y,
    z,
)

t = Int("t")  # the number of a move


@cache
def _over_time(symbol: Any) -> Any:
    """A function like this symbol, with the number of a move as a further, first argument."""
    declaration = declaration_of(symbol)
    arguments = [IntSort()] * (declaration.arity() + 1)
    return Function(f"{declaration.name()}_at", *arguments, declaration.range())


def value_at(symbol: Any, move: Term) -> Any:
    """What a symbol of `rules.py` stands for at this move: a term, or a function of one integer."""
    function = _over_time(symbol)
    return partial(function, move) if z3.is_func_decl(symbol) else function(move)


@cache
def state(move: Term) -> State:
    return State(*(value_at(symbol, move) for symbol in BEFORE))


hears = predicate("hears")  # hears(t): move t hears an announcement
answers = predicate("answers_at_move")  # answers(t): move t makes an output, or reserves a block
announcement = _over_time(x)  # announcement(t): what move t hears, if it hears
output = _over_time(y)  # output(t): what move t outputs, or the least element of its new block
head_end = _over_time(h)  # head_end(t): the last element of the head of that block
in_block = _over_time(block)  # in_block(t, z): that block holds z


def meanings_at(move: Term) -> dict[Any, Any]:
    """The symbols in which `rules.py` describes any move, and what they stand for at this one."""
    of_the_move = [*BEFORE, x, y, h, block, critical_in_old_scope]
    meanings = {symbol: value_at(symbol, move) for symbol in of_the_move}
    after = state(move + 1)
    meanings[next_scope] = after.scope
    meanings[next_focus] = after.focus
    meanings[next_critical] = after.critical
    return meanings


def at_move(move: Term, formula: Term) -> Term:
    """A formula of `rules.py`, said of this move of the play."""
    return substituted(formula, meanings_at(move))


def are_equal(first: Sequence[Any], second: Sequence[Any]) -> Term:
    """Two states agree in every field. A field is a term, or a function of one integer."""
    return And([_is_equal(one, other) for one, other in zip(first, second, strict=True)])


def _is_equal(one: Any, other: Any) -> Term:
    return ForAll([z], one(z) == other(z)) if callable(one) else one == other


# The algorithm


@cache
def follows(rules: Rules) -> Given:
    """The play starts as the algorithm does, and each of its moves is one of the algorithm's."""
    starts = And(outputs >= 1, are_equal(state(0), rules.start()))
    every_move = ForAll([t], Implies(t >= 0, is_legal(rules)))
    words = f"{_words_for(rules)}; {rules.reading_in_words}"
    return given("rule", words, And(starts, every_move))


@cache
def is_legal(rules: Rules) -> Term:
    """Move t is one of the algorithm's."""
    after = state(t + 1)
    hearing = And(*rules.updates(), are_equal(after, rules.after_hearing()))
    answering = And(*rules.may_answer(), are_equal(after, rules.after_answering()))
    does_either = Or(hears(t), answers(t))
    does_neither = are_equal(after, BEFORE) if rules.has_blocks else False
    any_move = And(
        Not(And(hears(t), answers(t))),
        Implies(hears(t), hearing),
        Implies(answers(t), answering),
        Or(does_either, does_neither),
    )
    return at_move(t, any_move)


def _words_for(rules: Rules) -> str:
    if rules.is_km:
        return "every move follows the box of the KM algorithm"
    if rules.has_blocks:
        return (
            "the scope and the focus follow the boxes of the block algorithms, and a new block "
            "consists of available elements of the focus, among them all up to the end of its head"
        )
    return "every move follows the boxes of the patient-scope and backtracking algorithms"


# The adversary

NO_NOISE = given(
    "hypothesis",
    "every announcement lies in K′",
    ForAll([t], Implies(And(t >= 0, hears(t)), in_part(announcement(t)))),
)

ENUMERATES = given(
    "hypothesis",
    "every element of K′ is announced at some time",
    ForAll([z], Implies(in_part(z), Exists([t], And(t >= 0, hears(t), announcement(t) == z)))),
)
