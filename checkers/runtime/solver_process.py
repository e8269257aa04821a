"""A solver's work in a child process, which can be ended even when z3 ignores its own timeout."""

from collections import deque
from collections.abc import Callable
from concurrent import futures
from functools import partial
from typing import Generic, Self, TypeVar

from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.checkers.runtime.context import without_plugins
from densegen.checkers.runtime.pool import ProcessPool
from densegen.impl.child import ChildDiedError
from densegen.spec.errors import LimitError
from densegen.spec.resources import limit

T = TypeVar("T")

_MOST_MEGABYTES = 2**32 - 1  # z3 takes no greater number
_MEMORY_HINT = "(see --limit solver-megabytes=N)"


class SolverProcess(Generic[T]):
    """Calls that one child makes in turn, or that several share, starting at once. Leaving the
    `with` block ends them, also on Ctrl-C."""

    def __init__(self, *calls: Callable[[], T], children: int = 1) -> None:
        self._pool = ProcessPool(min(children, len(calls)))
        with without_plugins():  # no solver can see into them
            self._futures = deque(
                self._pool.submit(partial(_within_memory_limit, call)) for call in calls
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.close()

    def wait(self, budget: Budget) -> None:
        """Wait until all the calls are made, or the budget is spent."""
        futures.wait(self._futures, budget.timeout)

    def result(self, budget: Budget) -> T:
        """Wait for the result of the next call."""
        try:
            return self._pool.result(self._futures.popleft(), budget)
        except TimeoutError:
            raise OutOfBudgetError("the budget ran out before z3 answered") from None
        except ChildDiedError:
            raise LimitError(
                "the solver's process ended without an answer, perhaps for lack of memory "
                + _MEMORY_HINT
            ) from None


def in_solver_process(call: Callable[[], T], budget: Budget) -> T:
    """Make one call in a child process, and wait for its result."""
    with SolverProcess(call) as process:
        return process.result(budget)


def _within_memory_limit(call: Callable[[], T]) -> T:
    import z3

    z3.set_param("memory_max_size", min(limit("solver-megabytes"), _MOST_MEGABYTES))
    try:
        return call()
    except (MemoryError, z3.Z3Exception) as error:
        raise LimitError(f"z3 gave up: {str(error) or 'out of memory'} {_MEMORY_HINT}") from None
