"""One proof: discharge its obligations, and see a real game satisfy their premises."""

from collections.abc import Iterable
from functools import cache

import z3

from densegen.checkers.engines.induction.arguments import Obligation, obligations
from densegen.checkers.engines.induction.non_vacuity import Values, concrete_states, value
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.solvers import REFUTES, smt2
from densegen.checkers.judge import played
from densegen.spec.algorithms import KM, PAIRED_FIXED, PATIENT
from densegen.spec.catalogue import Trait
from densegen.spec.scenario.scenario import Scenario


def rules_of(scenario: Scenario) -> Rules:
    hurries, blocks = scenario.has(Trait.HURRIES), scenario.has(Trait.BLOCKS)
    patience = blocks and scenario.printed("patience")
    return Rules(hurries, blocks, scenario.printed("criticality"), patience)


@cache
def _instances(rules: Rules) -> list[Values]:
    """A game in which the focus settles, moves on and is thrown back, with values for the
    constants that only the arguments have."""
    game = Scenario(
        **(KM if rules.hurries else PAIRED_FIXED if rules.blocks else PATIENT).scenario_keys(),
        criticality="printed" if rules.printed_criticality else "repaired",
        patience="printed" if rules.printed_patience else "repaired",
        languages=["x > 1", "x % 5 != 0", "x % 5 != 0 and not 23 <= x <= 40"],
        target=2,
        adversary="greedy",
        rounds=14,
    )

    def allowance(tau: int, steps: int) -> int:
        return sum(2 ** (tau + step) + 1 for step in range(steps))

    extra = {"least": 1, "any_tau": 1, "any_steps": 1, "allowance": allowance}
    return [
        v | extra | {"due": v["waited"] + allowance(v["tau"], v["C"] - v["scope"])}
        for _, v in concrete_states(played(game), rules, n=22)
    ]


def is_satisfiable(obligation: Obligation, instances: Iterable[Values]) -> bool:
    """A conclusion's own condition counts among its premises."""
    name, premises, goal = obligation
    conditions = [goal.arg(0)] if name.startswith("conclude") and z3.is_implies(goal) else []

    def satisfies(v: Values) -> bool:
        try:
            return all(value(part, v) for part in (*conditions, *premises[::-1]))
        except KeyError:  # the game has not yet made a move of this kind
            return False

    return any(map(satisfies, instances))


@cache
def attempt(claim: str, rules: Rules, solver: str) -> tuple[dict[str, str], str | None]:
    """The text of each obligation, and why the proof stops, if it does."""
    owed = list(obligations(claim, rules))
    texts = {one.name: smt2(one) for one in owed}
    assert len(texts) == len(owed)
    for name, text in texts.items():
        if not REFUTES[solver](text):
            return texts, f"{solver} does not discharge `{name}`"
    for one in owed:
        if not is_satisfiable(one, _instances(rules)):
            return texts, f"no game was seen to satisfy the premises of `{one.name}`"
    return texts, None
