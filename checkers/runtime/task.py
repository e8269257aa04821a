"""The pieces into which a long search is cut, so that workers can share it."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

from densegen.checkers.runtime.budget import Budget

R = TypeVar("R")


class Task(ABC, Generic[R]):
    """A piece of work with a result of type R. It is pickled if it runs in another process."""

    @abstractmethod
    def run(self, budget: Budget) -> R:
        """Do the work, or as much of it as the budget allows."""


class RepeatableTask(Task[R]):
    """A task that always has the same result, which can therefore be kept on disk."""

    @abstractmethod
    def identity(self) -> bytes | None:
        """All that the result depends on, apart from our own code, the limits and the plug-ins.

        None if that cannot be written down.
        """

    @abstractmethod
    def to_json(self, result: R) -> str | None:
        """The result as text. None if the budget cut it short, so that it must not be kept."""

    @abstractmethod
    def from_json(self, text: str) -> R | None:
        """The result that `to_json` wrote. None if the text is damaged."""
