"""From the obligations of an argument, which are about one move, to every move of an endless play.

An obligation is proved as it stands, of the arbitrary state `BEFORE`. Instantiation then says it of
move t, and induction on t does the rest. All that is derived here assumes `C_LIES_BETWEEN`.
"""

from collections.abc import Callable
from functools import cache

import z3
from z3 import And, Implies, Int

from densegen.checkers.engines.induction.arguments.argument import Argument, Obligation
from densegen.checkers.engines.induction.arguments.basics import basic_invariant, criticality_lemmas
from densegen.checkers.engines.induction.ghosts import GHOSTS, Ghosts
from densegen.checkers.engines.induction.obligations import obligations
from densegen.checkers.engines.induction.rules import BEFORE, Rules, State
from densegen.checkers.engines.induction.theorems.derivations import moves
from densegen.checkers.engines.induction.theorems.derivations.laws import laws
from densegen.checkers.engines.induction.theorems.formulas import declaration_of, symbols
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    generalize,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    are_equal,
    hears,
    state,
    t,
    value_at,
)
from densegen.checkers.engines.induction.vocabulary import Term, k

Argue = Callable[[Rules], Argument]  # one of the functions in `arguments/`


def only_the_basics(rules: Rules) -> Argument:
    """The argument that has nothing but the basic invariant, with which every argument begins."""
    return Argument(statement="the basic invariant holds")


@cache
def invariant_at(argue: Argue, rules: Rules, move: Term) -> Term:
    """The argument's invariant, the basic one included, before this move of the play."""
    return _whole_invariant(argue, rules, state(move), moves.ghosts(move))


@cache
def always(argue: Argue, rules: Rules) -> Derivation:
    """For all t ≥ 0, the invariant holds before move t."""
    claim = invariant_at(argue, rules, t)
    facts = [_at_start(argue, rules), kept_by_move_t(argue, rules)]
    return by_induction("invariant", t, claim, *facts, opaque=True)


@cache
def kept_by_move_t(argue: Argue, rules: Rules) -> Derivation:
    """If t ≥ 0 and the invariant holds before move t, it holds after it."""
    facts = [moves.move_t_is_legal(rules), moves.move_t_has_no_noise()]
    for kind in moves.kinds(rules):
        move = kind.move
        facts.append(moves.ghosts_after_move_t(rules, move.name))
        facts.extend(_said_of_move_t(step) for step in _steps(argue, rules, f"{move.name}-"))
        # The obligations speak of the state that the move gives, which equals the play's.
        transfer = _transfer(argue, rules, move.state_after, move.ghosts_after)
        facts.append(instantiate(transfer, moves.all_meanings_at(t)))
    before = And(t >= 0, invariant_at(argue, rules, t))
    return implied("kept", Implies(before, invariant_at(argue, rules, t + 1)), *facts, opaque=True)


@cache
def concluded_at_move_t(argue: Argue, rules: Rules) -> Derivation:
    """If t ≥ 0, the argument's conclusions hold at move t; those on hearing, if it hears."""
    argument = argue(rules)
    on_hearing = Implies(hears(t), And(*argument.on_hearing.values(), True))
    goal = Implies(t >= 0, moves.said_of(t, And(on_hearing, *argument.conclusions.values())))
    # The invariant comes first, since that is where a derivation stops as printed.
    facts = [specialize(always(argue, rules), t)]
    facts.extend(_said_of_move_t(step) for step in _steps(argue, rules, "conclude-"))
    facts.extend([moves.move_t_is_legal(rules), moves.move_t_has_no_noise()])
    return implied("concluded", goal, *facts, opaque=True)


def _whole_invariant(argue: Argue, rules: Rules, of_state: State, of_ghosts: Ghosts) -> Term:
    own = argue(rules).invariant(of_state, of_ghosts)
    return And(*basic_invariant(rules, of_state).values(), *own.values())


def _at_start(argue: Argue, rules: Rules) -> Derivation:
    facts = [*laws(rules), moves.at_start(rules), moves.ghosts_at_start(rules)]
    return implied("at-start", invariant_at(argue, rules, 0), *facts)


# Equal states satisfy the same invariant


def _copy(symbol: Term) -> Term:
    """Another symbol of the same type."""
    declaration = declaration_of(symbol)
    domain = [declaration.domain(place) for place in range(declaration.arity())]
    function = z3.Function(f"other_{declaration.name()}", *domain, declaration.range())
    return function if domain else function()


_OTHER_STATE = State(*map(_copy, BEFORE))
_OTHER_GHOSTS = Ghosts(*map(_copy, GHOSTS))


@cache
def _equal_states(argue: Argue, rules: Rules) -> Derivation:
    premise = And(
        are_equal(BEFORE, _OTHER_STATE),
        are_equal(GHOSTS, _OTHER_GHOSTS),
        _whole_invariant(argue, rules, _OTHER_STATE, _OTHER_GHOSTS),
    )
    return implied("equal-states", Implies(premise, _whole_invariant(argue, rules, BEFORE, GHOSTS)))


def _transfer(argue: Argue, rules: Rules, other_state: State, other_ghosts: Ghosts) -> Derivation:
    """The invariant holds after move t if it holds of an equal state."""
    meanings = {symbol: value_at(symbol, t + 1) for symbol in (*BEFORE, *GHOSTS)}
    meanings.update(zip(_OTHER_STATE, other_state, strict=True))
    meanings.update(zip(_OTHER_GHOSTS, other_ghosts, strict=True))
    return instantiate(_equal_states(argue, rules), meanings)


# The obligations, as derivations


def _steps(argue: Argue, rules: Rules, prefix: str) -> list[Derivation]:
    proved = _proved_obligations(argue, rules)
    return [derivation for name, derivation in proved.items() if name.startswith(prefix)]


@cache
def _proved_obligations(argue: Argue, rules: Rules) -> dict[str, Derivation]:
    """Each obligation by its name. A premise is assumed unless it is a law or an earlier lemma."""
    known = {law.formula.get_id(): law for law in laws(rules)}
    by_strong_induction = criticality_lemmas(rules)
    proved = {}
    for obligation in obligations(argue(rules), rules):
        facts = [known.get(premise.get_id()) or assume(premise) for premise in obligation.premises]
        derivation = implied(obligation.name, obligation.goal, *facts)
        if obligation.name in by_strong_induction:
            derivation = _for_every_index(obligation, derivation)
            known[derivation.formula.get_id()] = derivation
        proved[obligation.name] = derivation
    return proved


def _for_every_index(obligation: Obligation, step: Derivation) -> Derivation:
    """Strong induction. The step derives a lemma at the index `least` from its last premise, which
    is the lemma at every lower index."""
    least = Int("least")
    holds_earlier = obligation.premises[-1]
    at_least = discharge(step, assume(holds_earlier))
    up_to = by_induction(obligation.name, least, holds_earlier, at_least)
    facts = [specialize(up_to, least), at_least]
    lemma = implied(f"{obligation.name}-always", obligation.goal, *facts, opaque=True)
    return generalize(instantiate(lemma, {least: k}), k)


def _said_of_move_t(step: Derivation) -> Derivation:
    """An obligation as an implication about move t."""
    meanings = moves.all_meanings_at(t)
    replaced = {declaration_of(symbol).name() for symbol in meanings}
    for assumption in step.assumptions:
        if symbols(assumption.formula) & replaced:
            step = discharge(step, assume(assumption.formula))
    return instantiate(step, meanings)
