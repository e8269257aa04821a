"""Shrinking: making a failing game as simple as it can be while the same claim still fails.

Each pass in `passes.py` proposes changes to the scenario. A change is taken if the result is
legal, is simpler by `complexity`, and still violates the claim. The passes are repeated until none
of them helps.
"""

from contextlib import suppress
from math import inf
from typing import Any, NamedTuple

from densegen.checkers.archive.cases import explicit
from densegen.checkers.archive.passes import (
    NUMBER,
    OPTIONAL_KEYS,
    PASSES,
    Change,
    Pass,
    drop_language_and_round,
)
from densegen.checkers.judge import played
from densegen.checkers.runtime.budget import Budget
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.user.generator import UserFactory
from densegen.spec.claims.registry import Claim, find_claim
from densegen.spec.errors import DensegenError, InputError
from densegen.spec.game.game import Game
from densegen.spec.resources import big_integers
from densegen.spec.scenario.scenario import Scenario, rebuilt
from densegen.spec.verdicts import Violated

# A user's generator is not told these keys, so under any other value it would fail for no fault.
_HIDDEN_FROM_USERS = {"block_size", "orders", "outputs"}
_LONGEST_REMEMBERED = 10_000  # characters in a candidate that is noted as tried


class Complexity(NamedTuple):
    """How complex a scenario is. The fields are compared in turn, and smaller is simpler."""

    languages: int
    rounds: int
    optional_keys: int
    sum_of_numbers: int
    characters: int


def complexity(scenario: Scenario) -> Complexity:
    predicates = " ".join([*scenario.languages, scenario.enumerates or ""])
    numbers = [int(number) for number in NUMBER.findall(predicates)]
    numbers += scenario.script or []
    numbers += [scenario.outputs, scenario.noise, len(scenario.orders)]
    numbers += [scenario.block_size or 0, scenario.target or 0]
    return Complexity(
        languages=len(scenario.languages),
        rounds=scenario.length,
        optional_keys=len(scenario.model_fields_set.intersection(OPTIONAL_KEYS)),
        sum_of_numbers=sum(numbers),
        characters=len(predicates),
    )


def violates(game: Game, claim: Claim) -> bool:
    return claim.applies(game) and isinstance(claim(game), Violated)


class _OverranError(Exception):
    """A user's code hung on a candidate. Each further one might cost as much, so shrinking ends."""


class Shrinker:
    """Shrinks one game. `best_game` is the simplest failing one so far, also after Ctrl-C.

    `most_games` bounds the work in a way that, unlike a budget, is the same on every machine.
    """

    def __init__(
        self, game: Game, claim: str, factory: Factory = built_in, most_games: int | None = None
    ) -> None:
        self.claim = find_claim(claim)
        self.factory = factory
        self._games_left = inf if most_games is None else most_games
        self._tried: set[str] = set()
        if not violates(game, self.claim):
            raise InputError(f"the game does not violate `{self.claim.id}`")
        self.best_game = game

    @property
    def best(self) -> Scenario:
        return self.best_game.scenario

    def _make_explicit(self) -> None:
        """The passes need lists of languages and announcements, but listing can hide a failure.

        The claim may be about the adversary by its name, or the player may read on in an endless
        family. Then only the other of the two is listed.
        """
        scenario = self.best
        both = explicit(self.best_game)
        only_languages = scenario.replace(languages=both.languages, family=None, expect=None)
        only_announcements = both.replace(languages=scenario.languages, family=scenario.family)
        for form in (both, only_languages, only_announcements):
            if self._keep_if_it_fails(form):
                return

    def _keep_if_it_fails(self, scenario: Scenario) -> bool:
        self._games_left -= 1
        game = played(scenario, self.factory)
        fails = violates(game, self.claim)
        if fails:
            self.best_game = game
        if game.trace.overran:
            raise _OverranError
        return fails

    @big_integers()
    def run(self, budget: Budget) -> Scenario:
        """Shrink until nothing helps or the budget is spent."""
        with suppress(_OverranError):
            self._make_explicit()
            before = None
            while before != self.best:
                before = self.best
                for shrink_pass in PASSES:
                    self._exhaust(shrink_pass, budget)
                if before == self.best:  # this pass is costly, so it is the last resort
                    self._exhaust(drop_language_and_round, budget)
        return self.best

    def _exhaust(self, shrink_pass: Pass, budget: Budget) -> None:
        """Try the pass's changes. After a success, go on from the same place in the new game."""
        place: int | None = 0
        while place is not None:
            place = self._take_first_change(shrink_pass, place, budget)

    def _take_first_change(self, shrink_pass: Pass, start: int, budget: Budget) -> int | None:
        """The place, from `start` on, of the first change that is accepted; or None."""
        for place, change in enumerate(shrink_pass(self.best)):
            if budget.is_spent or self._games_left <= 0:
                break
            if place >= start and self._accepts(change):
                return place
        return None

    def _accepts(self, change: Change) -> bool:
        """Try one change, and keep it if the game is then simpler and still fails."""
        if isinstance(self.factory, UserFactory) and _HIDDEN_FROM_USERS & change.keys():
            return False
        keys = self.best.keys() | change
        described = repr(keys)
        if described in self._tried:
            return False
        if len(described) < _LONGEST_REMEMBERED:
            self._tried.add(described)
        try:
            candidate = self._candidate(keys, change)
            is_simpler = complexity(candidate) < complexity(self.best)
            return is_simpler and self._keep_if_it_fails(candidate)
        except DensegenError:  # the change made the scenario illegal
            return False

    def _candidate(self, keys: dict[str, Any], change: Change) -> Scenario:
        """`rebuilt` gives no warning, which here would be about our own text."""
        if change.keys() == {"announcements"}:  # the languages need not be built again
            return rebuilt(keys, universe=self.best.universe, collection=self.best.collection)
        return rebuilt(keys)
