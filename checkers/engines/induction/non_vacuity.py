"""The check that an obligation is not vacuous: some state of a real game satisfies its premises.

Contradictory premises imply anything, so a slip in a formula could make every proof go through.
The solvers cannot rule that out, since the laws have only infinite models. A real game can, as far
as the finite windows of `evaluation.py` reach.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from functools import cache

import z3

from densegen.checkers.engines.induction.arguments.argument import Obligation
from densegen.checkers.engines.induction.concrete_states import concrete_states
from densegen.checkers.engines.induction.evaluation import Values, evaluate
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.vocabulary import Term
from densegen.checkers.judge import played
from densegen.spec.algorithms import KM, PAIRED_FIXED, PATIENT
from densegen.spec.scenario.scenario import Scenario

# The n of the claims. The example game must reach a state that each conclusion speaks of.
_PREFIX_LENGTH = 22


def is_witnessed(obligation: Obligation, rules: Rules) -> bool:
    """Whether a state of the example game satisfies the premises. If the obligation concludes
    "if A then B", A must hold there too."""
    # The last premises are the most particular, and so the quickest to rule a state out.
    required = list(reversed(obligation.premises))
    if obligation.is_conclusion and z3.is_implies(obligation.goal):
        required.insert(0, obligation.goal.arg(0))
    return any(_satisfies(values, required) for values in _example_states(rules))


def _satisfies(values: Values, formulas: list[Term]) -> bool:
    try:
        return all(evaluate(formula, values) for formula in formulas)
    except KeyError:  # the formulas speak of a kind of move that the game has not yet made
        return False


@cache
def _example_states(rules: Rules) -> list[Values]:
    game = played(_example_scenario(rules))
    states = concrete_states(game, rules, _PREFIX_LENGTH)
    return [state.values | _auxiliary_values(state.values) for state in states]


def _example_scenario(rules: Rules) -> Scenario:
    """A game in which the focus settles, advances, and is sent back by a switch loss."""
    if rules.is_km:
        algorithm = KM
    elif rules.has_blocks:
        algorithm = PAIRED_FIXED
    else:
        algorithm = PATIENT
    return Scenario(
        **algorithm.scenario_keys(),
        criticality="printed" if rules.printed_criticality else "repaired",
        patience="printed" if rules.printed_patience else "repaired",
        languages=["x > 1", "x % 5 != 0", "x % 5 != 0 and not 23 <= x <= 40"],
        target=2,
        adversary="greedy",
        rounds=14,
    )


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
