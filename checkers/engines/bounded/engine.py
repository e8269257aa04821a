"""The engine behind `densegen search --engine z3`: its options, their defaults, and the search.

K is the target language, and K′ is the part of it that the adversary enumerates.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

import os
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from densegen.checkers.engines.bounded import solving
from densegen.checkers.engines.bounded.controls import control_for, control_name
from densegen.checkers.engines.bounded.most_crossed import most_crossed
from densegen.checkers.engines.bounded.most_losses import most_losses
from densegen.checkers.engines.bounded.properties import ENCODED_CLAIMS
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.replay import exposed, interpret
from densegen.checkers.engines.question import Question
from densegen.checkers.finding import Finding
from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.runtime.solver_process import in_solver_process
from densegen.spec.catalogue import Trait
from densegen.spec.errors import InputError, LimitError
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.writing import write_file
from densegen.spec.status import Status

# `partial` searches all intersections of the family, and three languages already have seven.
_DEFAULT_LANGUAGES_TO_INTERSECT = 3

# For the bounds that are worked out from a scenario.
_DEFAULT_ROUNDS = 12
_MOST_DEFAULT_ROUNDS = 16
_MOST_DEFAULT_ELEMENTS = 400

# For `crossing`.
_DEFAULT_BLOCK_SIZE = 16
_DEFAULT_GROUP_SIZE = 2
_DEFAULT_ORDER_COUNT = 2


@dataclass(frozen=True)
class Bounded:
    """A search of every game within bounds or, with `maximize`, for the most that they allow.

    An option that is None takes its default. The defaults of the first three depend on the claim
    (see `EncodedClaim.search_bounds`) or, if the question has a scenario, on that.
    """

    # How many languages the solver's family has. A scenario gives the family instead.
    languages: int | None = None
    # How many rounds are played.
    rounds: int | None = None
    # The largest integer that the adversary may announce or, under `domain`, its absolute value.
    universe: int | None = None
    # Which language of the solver's family is K, from 1. By default the solver chooses.
    target: int | None = None
    # A file to which the query is written in SMT-LIB, before it is solved.
    smt2: str | os.PathLike[str] | None = None
    # Find the most switch losses (`charging`) or crossed groups (`crossing`), not a violation.
    maximize: bool = False
    # To maximize `charging`: among how many elements of K to count. By default `universe`.
    prefix: int | None = None
    # To maximize `crossing`: how many elements a group has. By default 2.
    group_size: int | None = None
    # To maximize `crossing`: how many orders there are. By default 2.
    order_count: int | None = None

    def bounds_given(self) -> list[str]:
        """The options that were set, of those that make sense for no other engine."""
        is_given = {
            "languages": self.languages is not None,
            "rounds": self.rounds is not None,
            "universe": self.universe is not None,
            "target": self.target is not None,
            "smt2": self.smt2 is not None,
            "maximize": self.maximize,
            "prefix": self.prefix is not None,
        }
        return [name for name, given in is_given.items() if given]

    def answer(self, question: Question, budget: Budget) -> Finding:
        """What z3 finds, confirmed by replay, or `unknown` if the budget runs out first."""
        question.require_ours()
        report_progress("solving")
        if self.maximize:
            try:
                return self._maximize(question, budget)
            except OutOfBudgetError as error:
                return Finding(question.claim.id, "z3", Status.UNKNOWN, str(error))
        return self._search(self._query(question), budget)

    def _search(self, query: Query, budget: Budget) -> Finding:
        try:
            if self.smt2:
                text = in_solver_process(partial(solving.export, query), budget)
                write_file(Path(self.smt2), text)
            answer = in_solver_process(partial(solving.solve, query), budget)
        except OutOfBudgetError as error:
            return Finding(query.claim, "z3", Status.UNKNOWN, str(error), query.bounds())
        finding = interpret(query, answer)
        if finding.verdict is Status.HOLDS:
            _add_control(finding, query, budget)
        return finding

    def _maximize(self, question: Question, budget: Budget) -> Finding:
        if self.smt2:
            raise InputError("--maximize asks many queries, so it has no one --smt2 to export")
        if question.claim.id == "crossing":
            return most_crossed(
                m=_given_or(question.block_size, _DEFAULT_BLOCK_SIZE),
                s=_given_or(self.group_size, _DEFAULT_GROUP_SIZE),
                k=_given_or(self.order_count, _DEFAULT_ORDER_COUNT),
                budget=budget,
            )
        if question.claim.id == "charging":
            query = self._query(question)
            return most_losses(query, _given_or(self.prefix, query.universe), budget)
        raise InputError("--maximize applies to `charging` and `crossing`")

    def _query(self, question: Question) -> Query:
        claim = question.claim.id
        rules = question.rules()
        if claim not in ENCODED_CLAIMS:
            covered = ", ".join(ENCODED_CLAIMS)
            raise InputError(f"z3 covers {covered}; for `{claim}` use --engine hypothesis")
        if question.scenario is None:
            return self._query_with_free_family(claim, rules)
        return self._query_with_given_family(claim, rules)

    def _query_with_free_family(self, claim: str, rules: Scenario) -> Query:
        defaults = ENCODED_CLAIMS[claim].search_bounds
        if rules.has(Trait.INTERSECTIONS):
            defaults = defaults._replace(languages=_DEFAULT_LANGUAGES_TO_INTERSECT)
        return Query(
            claim,
            rules,
            rounds=_given_or(self.rounds, defaults.rounds),
            universe=_given_or(self.universe, defaults.universe),
            languages=_given_or(self.languages, defaults.languages),
            target=self.target,
        )

    def _query_with_given_family(self, claim: str, rules: Scenario) -> Query:
        if self.languages is not None or self.target is not None:
            raise InputError(
                "--scenario fixes the family and the target; leave out --languages and --target"
            )
        rounds = self.rounds
        if rounds is None:
            rounds = _default_rounds(rules)
        universe = self.universe
        if universe is None:
            universe = _default_universe(rules, rounds)
        elif rules.domain is not None and universe >= 1:  # `Query` refuses a smaller one
            universe = rules.universe.read(-universe)  # the last of -U, ..., U in their order
        return Query(claim, rules, rounds, universe)


def _given_or(option: int | None, default: int) -> int:
    return default if option is None else option


def _default_rounds(scenario: Scenario) -> int:
    """As many rounds as the scenario plays, within reason."""
    if scenario.rounds:
        return min(scenario.rounds, _MOST_DEFAULT_ROUNDS)
    if scenario.script:
        return min(len(scenario.script), _MOST_DEFAULT_ROUNDS)
    return _DEFAULT_ROUNDS


def _default_universe(scenario: Scenario, rounds: int) -> int:
    """A universe that holds the integers that are likely to matter, within reason.

    They are an element of K′ for each move of either side, the scenario's own announcements, and
    the first element of K′ that each language lacks.
    """
    enumerated = scenario.enumerated
    ceiling = enumerated.select(_MOST_DEFAULT_ELEMENTS)
    moves = 2 * max(rounds, 1)  # fewer rounds than 1 are refused later, by `Query`
    wanted = [1, enumerated.select(moves)]
    if scenario.script:
        wanted.extend(scenario.script)
    for language in scenario.collection.listed:
        lacking = enumerated - language
        if not lacking.is_empty:
            wanted.append(lacking.select(1))
    return min(max(wanted), ceiling)


def _add_control(finding: Finding, query: Query, budget: Budget) -> None:
    """Say whether the same bounds would have exposed an algorithm that is known to be wrong."""
    control = control_for(query)
    what = f"the planted fault {control.fault}" if control.fault else "the text as printed"
    try:
        answer = in_solver_process(partial(solving.solve, control), budget)
    except LimitError:
        finding.message += f"; it was not decided whether the same search would find one for {what}"
        return
    if exposed(control, answer):
        finding.control = control_name(control)
        finding.message += f"; the same search does find one for {what}"
    else:
        finding.message += f"; but it finds none for {what} either, so these bounds show little"
