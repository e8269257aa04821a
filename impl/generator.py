"""The interface between the game loop and a generator, the player who answers announcements."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from typing import Protocol

from densegen.spec.chance import Chance
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Trace


class ScopeAndFocus(Protocol):
    """The part of a generator's state that the trace records after each round. 0 means none."""

    scope: int  # how many languages of the family it considers
    focus: int  # the index of the language that it answers from


class Generator(ABC):
    """A generator in one game.

    In each round the game loop calls `step`, and then `more` for each further output that the
    scenario asks for. It keeps hold of `state` and `blocks`, so they must be changed in place.
    """

    def __init__(self, state: ScopeAndFocus) -> None:
        self.state = state
        self.blocks: list[Block] = []  # the blocks that it has reserved, oldest first

    @abstractmethod
    def step(self, x: int) -> int:
        """Receive an announcement and give the round's first answer."""

    @abstractmethod
    def more(self) -> int:
        """Give another answer in the same round."""

    def read_ahead(self, announcements: Iterable[int]) -> Iterable[int]:
        """Pass on announcements that do not depend on the answers.

        A generator in another process uses this to send them there all at once.
        """
        return announcements

    def describe(self, trace: Trace) -> None:  # noqa: B027  (overriding it is optional)
        """Record in the trace how much of its state this generator shows.

        A trace assumes a built-in algorithm, which shows all of it and has nothing to record.
        """


# Makes a fresh generator for one game.
Factory = Callable[[Scenario, Chance], Generator]
