"""What the game loop asks of a generator, and the one that answers with the smallest element."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from itertools import filterfalse
from typing import Protocol

from densegen.impl.algorithms.scope import Scope
from densegen.spec.algorithms.model import Model
from densegen.spec.chance import Chance
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Trace

_LONG = 1000  # elements; fewer are quicker to walk through than to reason about


class Outlook(Protocol):
    """What the trace records of a player after each round; 0 means none."""

    scope: int
    focus: int


class Generator(ABC):
    def __init__(self, state: Outlook) -> None:
        self.state = state
        self.blocks: list[Block] = []

    def describe(self, trace: Trace) -> None:  # noqa: B027
        """Say in the trace whatever it cannot take for granted of this player."""

    @abstractmethod
    def step(self, x: int) -> int:
        """Receive an announcement and give the round's first answer."""

    @abstractmethod
    def more(self) -> int:
        """Another answer in the same round."""


Factory = Callable[[Scenario, Chance], Generator]


class Modelled(Generator):
    """An algorithm that has only its model."""

    def __init__(self, model: Model) -> None:
        self._model, self._answers = model, iter(list[int]())
        super().__init__(self._model)
        self.blocks = self._model.trace.blocks

    def step(self, x: int) -> int:
        self._answers = iter(self._model.step(x))
        return self.more()

    def more(self) -> int:
        return next(self._answers)


class Smallest(Generator):
    """KM, patient-scope and partial enumeration: the smallest unannounced element of the focus."""

    state: Scope

    def __init__(self, state: Scope) -> None:
        super().__init__(state)
        self.announced: set[int] = set()
        self._focus, self._last = -1, 0
        self._cursor: Iterator[int] = iter(())
        self._used_up: dict[int, int] = {}  # index: all its elements up to here are announced

    def step(self, x: int) -> int:
        state = self.state
        state.receive(x)
        state.credit += 1
        self.announced.add(x)
        if state.focus != self._focus:
            self._move_cursor()
        self._last = y = next(self._cursor)
        self.announced.add(y)
        return y

    def more(self) -> int:
        self._last = y = next(self._cursor)
        self.announced.add(y)
        return y

    def _move_cursor(self) -> None:
        """Skip what is used up in the new focus, or in a link of the chain that contains it."""
        state, used_up = self.state, self._used_up
        old, self._focus = self._focus, state.focus
        used_up[old] = self._last
        links = state.chain.links
        for root in links[:1]:
            rest = state.family[root].above(used_up.get(root, 0))
            used_up[root] = next(filterfalse(self.announced.__contains__, rest)) - 1
        start = max(used_up.get(i, 0) for i in (state.focus, *links[:1], *links[-2:]))
        if (
            min(old, state.focus) > 0
            and state.language.rank(self._last) - state.language.rank(start) > _LONG
        ):
            # Up to the last output, only what the old focus lacked can be left.
            rest = state.family.without(state.focus, old).above(start)
            start = min(
                self._last, next(filterfalse(self.announced.__contains__, rest), self._last) - 1
            )
        self._cursor = filterfalse(self.announced.__contains__, state.language.above(start))
