"""The moves from which an adversary's announcements are made.

Random announcements almost never trouble a generator, so each move does one troublesome thing on
purpose. No move is tailored to a known counterexample.

The adversary announces elements of K′, the part of the true language K that it enumerates. A
language is *consistent* while it holds every announcement, and an announcement outside it
*falsifies* it. The generator considers the first few languages, its *scope*, and answers from one
of them, its *focus*. An announcement outside the focus is a *switch loss*.
"""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from itertools import islice
from typing import Any, NamedTuple

from densegen.checkers.engines.weights import by_weight
from densegen.impl.adversaries.tracker import FocusTracker
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory, ScopeAndFocus
from densegen.impl.match import Match
from densegen.spec.languages.language import Language
from densegen.spec.scenario.scenario import Scenario

# A WAIT or SIT_OUT with an odd amount announces above this, to leave small ones for later moves.
_SMALL_INTEGERS = 40
_LONGEST_SIT_OUT = 12  # rounds
# Of an infinite family, the moves consider the listed languages and this many more.
_EXTRA_TRACKED_LANGUAGES = 12


class Action(Enum):
    """What a move does. Below, n is the move's `amount`."""

    WAIT = auto()  # for n rounds, falsify as few languages as possible
    SIT_OUT = auto()  # wait until the whole family is in scope
    REPEAT = auto()  # make the last announcement n more times
    FALSIFY = auto()  # falsify one language, which n selects
    SWITCH_LOSS = auto()  # cause n switch losses
    GREEDY = auto()  # for n rounds, take the least element that neither player has said
    ECHO = auto()  # announce the generator's n-th last output
    JUMP = auto()  # announce element number n² of K′


class AdversaryMove(NamedTuple):
    """A step of the adversary, which takes a few rounds, or none if it cannot be made."""

    action: Action
    amount: int


# What each field of a move is drawn from. Every action has a weight of one, on top of the weight
# that is given here.
ADVERSARY_MOVE_OPTIONS: dict[str, Sequence[Any]] = {
    "action": (*by_weight({Action.SIT_OUT: 1, Action.FALSIFY: 2, Action.SWITCH_LOSS: 2}), *Action),
    "amount": range(1, 9),
}


class MoveInterpreter:
    """An adversary that turns moves into announcements, by playing them against the generator."""

    def __init__(self, scenario: Scenario, most_rounds: int, factory: Factory) -> None:
        # If the scenario names an algorithm, the generator under test should play just like it. So
        # the moves are played against our own version of that algorithm.
        self.match = Match(scenario, built_in if scenario.algorithm else factory)
        self.trace = self.match.trace
        self._most_rounds = most_rounds
        self._enumerated = scenario.enumerated  # K′
        # For a generator that shows no scope and focus, this simulates them.
        self._tracker = FocusTracker(scenario, self.match.generator)
        # The scope and the focus are indices into this family.
        self._searched_family = self._tracker.state.family
        self._said: set[int] = set()  # by either player
        family = scenario.collection
        tracked = family.size or len(scenario.languages) + _EXTRA_TRACKED_LANGUAGES
        self._consistent = list(islice(family, tracked))

    def announcements(self, moves: Iterable[AdversaryMove]) -> list[int]:
        """Play the moves, as far as the rounds allow, and return what was announced."""
        announced: list[int] = []
        for move in moves:
            for x in self._elements(move):
                if len(announced) == self._most_rounds or self.trace.early_end:
                    return announced
                announced.append(x)
                self._announce(x)
        return announced

    def _announce(self, x: int) -> None:
        self.match.announce([x])
        self._tracker.receive(x)
        self._said.add(x)
        self._said.update(self.trace.outputs[-self.trace.per_round :])
        self._consistent = [language for language in self._consistent if x in language]

    def _elements(self, move: AdversaryMove) -> Iterator[int]:
        """The announcements of a move. Each is chosen only after the one before was played."""
        match move.action:
            case Action.WAIT:
                yield from islice(self._waiting(move), move.amount)
            case Action.SIT_OUT:
                yield from self._sitting_out(move)
            case Action.REPEAT:
                waiting = self._waiting(move)  # for the first round, with nothing to repeat
                for _ in range(move.amount):
                    earlier = self.trace.announcements
                    yield earlier[-1] if earlier else next(waiting)
            case Action.FALSIFY:
                yield from self._falsifying(self._language_to_falsify(move))
            case Action.SWITCH_LOSS:
                for _ in range(move.amount):
                    yield from self._falsifying(self._focus)
            case Action.GREEDY:
                for _ in range(move.amount):
                    yield self._least_unsaid(self._enumerated)
            case Action.ECHO if self.trace.outputs:
                latest = self.trace.outputs[-move.amount :]
                if latest[0] in self._enumerated:
                    yield latest[0]
            case Action.JUMP | Action.ECHO:  # an echo jumps if there is no output yet
                yield self._enumerated.select(move.amount**2)

    def _waiting(self, move: AdversaryMove) -> Iterator[int]:
        """Endless announcements that falsify as few languages as possible."""
        harmless = self._least_harmful(self._enumerated)
        above = _SMALL_INTEGERS if move.amount % 2 == 1 else 0
        while True:
            yield self._least_unsaid(harmless, above)

    def _sitting_out(self, move: AdversaryMove) -> Iterator[int]:
        for x in islice(self._waiting(move), _LONGEST_SIT_OUT):
            yield x
            first_out_of_scope = self._searched_family.get(self._scope_and_focus.scope + 1)
            if first_out_of_scope is None:
                return

    def _language_to_falsify(self, move: AdversaryMove) -> Language | None:
        """One of the consistent languages that lack part of K′.

        The amounts 1 and 2 select the first, 3 and 4 the second, and so on. An odd amount spares
        the focus and the languages inside it, if there are others.
        """
        candidates = [language for language in self._consistent if not self._enumerated <= language]
        if not candidates:
            return None
        focus = self._focus
        if move.amount % 2 == 1 and focus is not None:
            others = [language for language in candidates if not language <= focus]
            candidates = others or candidates
        place = (move.amount - 1) // 2
        return candidates[place % len(candidates)]

    def _falsifying(self, language: Language | None) -> Iterator[int]:
        """One announcement that falsifies the language and few others, if there is one."""
        if language is None:
            return
        outside = self._enumerated - language
        if not outside.is_empty:
            yield self._least_unsaid(self._least_harmful(outside))

    def _least_harmful(self, pool: Language) -> Language:
        """The pool, narrowed to each consistent language in turn, unless nothing would be left."""
        for language in self._consistent:
            if pool <= language:
                continue
            narrower = pool & language
            if not narrower.is_empty:
                pool = narrower
        return pool

    def _least_unsaid(self, pool: Language, above: int = 0) -> int:
        """The least element above a bound that neither player has said, or else the least."""
        for x in pool.above(above):
            if x not in self._said:
                return x
        return pool.select(1)

    @property
    def _scope_and_focus(self) -> ScopeAndFocus:
        """The scope and focus that the moves aim at."""
        own = self.match.generator.state
        return own if own.scope else self._tracker.state

    @property
    def _focus(self) -> Language | None:
        index = self._scope_and_focus.focus
        return self._searched_family[index] if index else None
