"""How long a piece of work may take."""

import time
from collections.abc import Callable
from math import inf, isnan

from densegen.spec.errors import InputError, LimitError

DEFAULT_SECONDS = 60.0
_MOST_SECONDS = 1e9  # the operating system refuses longer waits


class OutOfBudgetError(LimitError):
    """The time was up before there was any result."""


class Budget:
    """An allowance of time, which starts to run when it is made. Without `seconds` it never ends.

    A budget that is sent to another process travels as the time that is left, since the clocks of
    two machines need not agree.
    """

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and isnan(seconds):
            raise InputError("--budget must be a number of seconds")
        self.seconds = inf if seconds is None else seconds
        self._started = time.monotonic()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def left(self) -> float:
        return max(self.seconds - self.elapsed, 0)

    @property
    def is_spent(self) -> bool:
        return self.elapsed >= self.seconds

    @property
    def timeout(self) -> float | None:
        """The time left, as the standard library takes it: None means no end."""
        return None if self.seconds >= _MOST_SECONDS else self.left

    def at_most(self, seconds: float) -> "Budget":
        """A new budget of so many seconds, or fewer if this one ends sooner."""
        return Budget(min(seconds, self.left))

    def extended(self, seconds: float) -> "Budget":
        """A new budget that ends so many seconds after this one."""
        return Budget(max(self.seconds - self.elapsed + seconds, 0))

    def __reduce__(self) -> tuple[Callable[[float], "Budget"], tuple[float]]:
        return Budget, (self.left,)


def search_budget(seconds: float | None, games: int | None) -> Budget:
    """The budget of a search, from its options. A number of games alone sets no time limit."""
    if games is not None and games < 1:
        raise InputError("--games must be at least 1")
    if seconds is None:
        return Budget(None if games else DEFAULT_SECONDS)
    if not 0 < seconds < _MOST_SECONDS:
        raise InputError("--budget must be a positive number of seconds, below a billion")
    return Budget(seconds)
