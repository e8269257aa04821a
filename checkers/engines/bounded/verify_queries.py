"""The bounded searches of `densegen verify`.

`queries` lists them, `solve_with_control` solves one in a solver's process, and `conclude` turns
its result into a finding. `controls.py` says what a control is.
"""

from typing import NamedTuple

from densegen.checkers.engines.bounded.controls import control_for, control_name
from densegen.checkers.engines.bounded.properties import ENCODED_CLAIMS
from densegen.checkers.engines.bounded.query import ENCODED, Query
from densegen.checkers.engines.bounded.replay import exposed, interpret
from densegen.checkers.engines.bounded.solving import Answer, solve
from densegen.checkers.finding import Finding
from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status


class Answers(NamedTuple):
    """What z3 says to a query and to its control."""

    to_query: Answer
    to_control: Answer | None  # None if the query is violated, so that no control is needed


def queries(thorough: bool) -> list[Query]:
    """A query with a free family for each encoded algorithm, each reading and each claim."""
    found = []
    for algorithm in ENCODED:
        for reading in algorithm.readings:
            found += _queries_about(algorithm, reading, thorough)
    return found


def _queries_about(algorithm: Algorithm, reading: str, thorough: bool) -> list[Query]:
    orders = ["identity", "bit-reverse"] if algorithm.has(Trait.ORDERS) else None
    # A scenario must have a language, but the solver's family replaces it.
    rules = Scenario(**algorithm.scenario_keys(), orders=orders, languages=["True"])
    if reading != "both":
        rules = rules.read_as(reading)

    found = []
    for name, claim in ENCODED_CLAIMS.items():
        if find_claim(name).is_about(algorithm) and claim.verify_asks(algorithm):
            both_bounds = claim.verify_bounds or ENCODED[algorithm]
            bounds = both_bounds.thorough if thorough else both_bounds.quick
            found.append(Query(name, rules, bounds.rounds, bounds.universe, bounds.languages))
    return found


def solve_with_control(query: Query) -> Answers:
    """Solve the query and, unless it is violated, its control."""
    answer = solve(query)
    to_control = None if answer.violated else solve(control_for(query))
    return Answers(answer, to_control)


def conclude(query: Query, answers: Answers) -> Finding:
    """The finding for a query, confirmed by replay.

    It has a `witness` if the claim is violated, and a `control` if the claim holds within bounds
    that expose that control. With neither, the search has shown nothing.
    """
    finding = interpret(query, answers.to_query)
    if finding.verdict is Status.HOLDS and answers.to_control is not None:
        control = control_for(query)
        if exposed(control, answers.to_control):
            finding.control = control_name(control)
    return finding
