"""A user's generator as a player in the game loop.

Most claims need the generator's focus, the language that it answers from, and its scope, the
number of languages that it considers. A user's generator can come by these in two ways:

1. It shows its own, as attributes.
2. The scenario names an algorithm. We then play that alongside, and borrow its focus and scope for
   as long as the two give the same answers.

Otherwise it is judged by its moves alone.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from densegen.impl.algorithms.assembly import built_in
from densegen.impl.algorithms.closure import searched_family
from densegen.impl.generator import Generator
from densegen.impl.user.instance import Answer
from densegen.impl.user.source import UserObject
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.errors import AnswerError, LimitError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Shows, Trace


@dataclass
class _State:
    scope: int = 0
    focus: int = 0


class UserPlayer(Generator):
    """`instance` is the user's object, wrapped so that each step gives an `Answer`."""

    def __init__(
        self, instance: UserObject, scenario: Scenario, chance: Chance, moves_only: bool
    ) -> None:
        super().__init__(_State())
        self._instance = instance
        self._scenario = scenario
        self._family = searched_family(scenario)
        self._rounds = 0
        self._outputs: deque[int] = deque()  # of this round, not yet handed to the game loop

        self._shows_its_own = not moves_only  # until a round in which it does not
        self._is_compared = bool(scenario.algorithm) and not moves_only
        can_borrow = self._is_compared and scenario.has(Trait.LEAST)
        self._alongside = built_in(scenario, chance) if can_borrow else None
        self._departs: int | None = None  # the first round in which the two differ

    def read_ahead(self, announcements: Iterable[int]) -> Iterator[int]:
        upcoming: list[int] = []
        error = None
        try:
            for x in announcements:
                upcoming.append(x)
        except LimitError as reached:  # the rounds before the adversary's limit are still played
            error = reached
        self._instance.read_ahead(upcoming)
        yield from upcoming
        if error:
            raise error

    def step(self, x: int) -> int:
        answer: Answer = self._instance.step(x)
        self._rounds += 1
        if self._shows_its_own and answer.shown:
            self._show(*answer.shown)
        else:
            self._shows_its_own = False
            self.state.focus = self.state.scope = 0
        if self._alongside and not self._departs:
            self._play_alongside(self._alongside, x, answer.outputs)
        self._outputs = deque(answer.outputs)
        return self.more()

    def more(self) -> int:
        return self._outputs.popleft()

    def _show(self, focus: int, scope: int) -> None:
        # Claims look at every language up to the scope, so it must not run far ahead of the game.
        enforce("scan", max(focus, scope) - self._rounds - len(self._scenario.languages))
        if min(focus, scope) < 0 or (focus and self._family.get(focus) is None):
            raise AnswerError(f"shows focus {focus} and scope {scope}; indices count from 1")
        self.state.focus = focus
        self.state.scope = scope

    def _play_alongside(self, algorithm: Generator, x: int, outputs: list[int]) -> None:
        expected = [algorithm.step(x)]
        expected += [algorithm.more() for _ in outputs[1:]]
        if expected != outputs:
            self._departs = self._rounds
        elif not self._shows_its_own:
            self.state.focus = algorithm.state.focus
            self.state.scope = algorithm.state.scope

    def describe(self, trace: Trace) -> None:
        has_its_own = self._shows_its_own and self._rounds > 0
        trace.guest = True
        trace.borrowed = self._alongside is not None and not has_its_own
        trace.departs = self._departs if trace.borrowed else None

        # Blocks cannot be shown, so against a block algorithm a focus is not the whole state.
        focus_is_all = self._scenario.has(Trait.FOCUS) and not self._scenario.has(Trait.BLOCKS)
        if has_its_own and focus_is_all:
            trace.shows = Shows.STATE
        elif trace.borrowed and not trace.departs:
            trace.shows = Shows.FOCUS
        else:
            trace.shows = Shows.ALGORITHM if self._is_compared else Shows.MOVES
