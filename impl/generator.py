"""What the game loop asks of a generator, and the one that answers with the smallest element."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import filterfalse

from densegen.impl.scope import Scope
from densegen.spec.trace import Block, Shows


class AnswerError(Exception):
    """A generator from outside raised, hung or returned something that is no answer."""


class Generator(ABC):
    shows = Shows.STATE

    def __init__(self, state: Scope) -> None:
        self.state = state
        self.blocks: list[Block] = []

    @abstractmethod
    def step(self, x: int) -> int:
        """Receive an announcement and give the round's first answer."""

    @abstractmethod
    def more(self) -> int:
        """Another answer in the same round."""


class Smallest(Generator):
    """KM, patient-scope and partial enumeration: the smallest unannounced element of the focus."""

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
        used_up[self._focus], self._focus = self._last, state.focus
        links = state.chain.links
        for root in links[:1]:
            rest = state.family[root].above(used_up.get(root, 0))
            used_up[root] = next(filterfalse(self.announced.__contains__, rest)) - 1
        start = max(used_up.get(i, 0) for i in (state.focus, *links[:1], *links[-2:]))
        self._cursor = filterfalse(self.announced.__contains__, state.language.above(start))
