"""The pieces into which a long search is cut, so that workers can share it."""

from abc import ABC, abstractmethod
from typing import Any, Generic, TypeVar

from densegen.checkers.runtime.budget import Budget

R = TypeVar("R")

DAMAGED = (ValueError, KeyError, TypeError, AttributeError)


class Task(ABC, Generic[R]):
    """A piece of work with a result of type R. It is pickled if it runs in another process."""

    @abstractmethod
    def run(self, budget: Budget) -> R:
        """Do the work, or as much of it as the budget allows."""


class RepeatableTask(Task[R]):
    """A task that always has the same result, which can therefore be kept on disk."""

    @abstractmethod
    def identity(self) -> bytes | None:
        """All that the result depends on, apart from code and the limits.

        None if that cannot be written down.
        """

    @abstractmethod
    def users_files(self) -> list[str]:
        """The user's files that the task runs, other than plug-ins."""

    @abstractmethod
    def to_json(self, result: R) -> Any:
        """The result as JSON data. None if it must not be kept, as when it was cut short."""

    @abstractmethod
    def from_json(self, data: Any) -> R:
        """The result that `to_json` gave. Damaged data may raise any of `DAMAGED`."""
