"""The check that a proof is not vacuous: the rules allow every move of a real game, and for each
obligation some state of that game satisfies the premises.

Contradictory premises imply anything, so a slip in a formula could make every proof go through.
The solvers cannot rule that out, since the laws have only infinite models. A real game can, as far
as the finite windows of `evaluation.py` reach. Rules that forbid just the moves that make a claim
hard, such as switch losses, would prove it too. So the game has such moves; see `example_games.py`.
"""

from functools import cache

import z3

from densegen.checkers.engines.induction.arguments.argument import Obligation
from densegen.checkers.engines.induction.concrete_states import ConcreteState, concrete_states
from densegen.checkers.engines.induction.evaluation import Values, evaluate
from densegen.checkers.engines.induction.example_games import PREFIX_LENGTH, witness_game
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.vocabulary import Term


@cache
def first_illegal_move(rules: Rules) -> str | None:
    """The first move of the witness game that the rules do not allow, in words."""
    for state in _states(rules):
        if state.move and not state.is_legal():
            return f"the move `{state.move.name}` after {state.values['rounds']} announcements"
    return None


def is_witnessed(obligation: Obligation, rules: Rules) -> bool:
    """Whether a state of the witness game satisfies the premises. If the obligation concludes
    "if A then B", A must hold there too."""
    # The last premises are the most particular, and so the quickest to rule a state out.
    required = list(reversed(obligation.premises))
    if obligation.is_conclusion and z3.is_implies(obligation.goal):
        required.insert(0, obligation.goal.arg(0))
    for position in range(len(_example_states(rules))):
        if all(_is_true(formula, rules, position) for formula in required):
            return True
    return False


@cache  # most premises are common to many obligations
def _is_true(formula: Term, rules: Rules, position: int) -> bool:
    try:
        return bool(evaluate(formula, _example_states(rules)[position]))
    except KeyError:  # the formula speaks of a kind of move that the game has not yet made
        return False


@cache
def _states(rules: Rules) -> list[ConcreteState]:
    return list(concrete_states(witness_game(rules), rules, PREFIX_LENGTH))


@cache
def _example_states(rules: Rules) -> list[Values]:
    return [state.values | _auxiliary_values(state.values) for state in _states(rules)]


def _auxiliary_values(values: Values) -> Values:
    """Values for the symbols that belong to an argument, and not to the game."""
    steps_left = values["C"] - values["scope"]
    return {
        # For `settles-in-time`, with the deadline set in this very state.
        "allowance": _allowance,
        "deadline": values["waiting_rounds"] + _allowance(values["tau"], steps_left),
        # The variables of the inductions on a sum and on an index.
        "any_tau": 1,
        "any_steps": 1,
        "least": 1,
    }


def _allowance(tau: int, steps: int) -> int:
    return sum(2 ** (tau + step) + 1 for step in range(steps))
