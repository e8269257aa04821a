"""What the three places to run work have in common: this process, local ones, and a cluster."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import Future
from typing import Self, TypeVar

from densegen.checkers.runtime.budget import Budget
from densegen.spec.errors import LimitError

T = TypeVar("T")


class WorkersLostError(LimitError):
    """The workers have gone, or never came. The work itself may well be sound."""


class Workers(ABC):
    """Something that makes calls for us. Leaving its `with` block ends whatever still runs."""

    size = 1  # how many calls can run at once
    has_queue = True  # `submit` returns before the call has been made

    @abstractmethod
    def submit(self, call: Callable[[], T]) -> Future[T]:
        """Have the call made, under the limits and plug-ins that are in force now."""

    def result(self, future: Future[T], budget: Budget) -> T:
        """Wait for a call's result. Raises `TimeoutError` when the budget is spent."""
        return future.result(budget.timeout)

    @abstractmethod
    def close(self) -> None: ...

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class ThisProcess(Workers):
    """No workers at all: each call is made at once, here."""

    has_queue = False

    def submit(self, call: Callable[[], T]) -> Future[T]:
        future: Future[T] = Future()
        future.set_result(call())
        return future

    def close(self) -> None:
        """Nothing is left running."""
