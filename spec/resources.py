"""Limits that turn a runaway computation into a clear refusal.

Code that is about to do much work calls `enforce` with the name of a limit and the amount of work.
A user changes a limit with `--limit name=N`, or in Python with `limits`:

>>> with limits({"states": 10}):
...     print(exceeded("states"))
past the limit of 10 states in one automaton; raise it with --limit states=N

The end of the file lifts a limit of Python's own, on the digits of an integer.
"""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, ContextDecorator, ExitStack, contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from densegen.spec.errors import InputError, LimitError, choose


class Limit(NamedTuple):
    """The description of one limit."""

    default: int
    counts: str  # what is counted, in words that can follow a number


LIMITS = {
    "file-bytes": Limit(64_000_000, "bytes in one input file"),
    "predicate-length": Limit(200_000, "characters in one predicate or regular expression"),
    "nesting": Limit(100, "levels of nesting in one predicate or regular expression"),
    "integer-bits": Limit(1_000_000, "bits in one integer"),
    "period": Limit(1_000_000, "residues in the period of one language"),
    "states": Limit(2_000, "states in one automaton"),
    "string-length": Limit(2_000, "letters in one string"),
    "scan": Limit(20_000, "languages of an endless family searched for a consistent one"),
    "scan-seconds": Limit(6, "seconds of searching an endless family for a consistent language"),
    "closure": Limit(100_000, "intersections in the closure"),
    "intersections": Limit(10_000, "intersections tried for one dimension, or one weighted answer"),
    "intersected": Limit(20_000_000, "languages in all the intersections that are kept"),
    "reservations": Limit(2_000_000, "integers listed one by one in blocks or orders"),
    "rounds": Limit(3_000_000, "answers in one game"),
    "trace-bits": Limit(500_000_000, "bits in all the integers of one game"),
    "languages": Limit(20_000, "languages in one family that a search or a figure builds"),
    "processes": Limit(256, "worker processes on this machine"),
    "expectation-rounds": Limit(3_000, "rounds of one game over which an expectation is taken"),
    "sampled-rounds": Limit(1_000_000, "rounds replayed for one expectation"),
    "matching-edges": Limit(
        200_000, "edges in all the graphs of one game that are matched offline"
    ),
    "encoding": Limit(1_500_000, "logic gates in one question to z3"),
    "solver-megabytes": Limit(1_500, "megabytes for z3"),
    "worker-seconds": Limit(30, "seconds of waiting for a Dask cluster that has no worker"),
    "step-seconds": Limit(5, "seconds for one call of your own code"),
}

# No work comes near this, and a much greater number would overflow as a size or a time.
_GREATEST_VALUE = 10**18

_DEFAULTS = {name: described.default for name, described in LIMITS.items()}
_current = ContextVar("limits", default=_DEFAULTS)  # each thread has its own


def limit(name: str) -> int:
    """The value of a limit in this thread."""
    return _current.get()[name]


def current_limits() -> dict[str, int]:
    """The values of all the limits, as a copy that can be handed to another process."""
    return dict(_current.get())


def exceeded(name: str) -> LimitError:
    """The error to raise when a limit is passed."""
    return LimitError(
        f"past the limit of {limit(name):,} {LIMITS[name].counts}; raise it with --limit {name}=N"
    )


def enforce(name: str, amount: int) -> None:
    """Raise `LimitError` if the amount is more than the limit."""
    if amount > _current.get()[name]:
        raise exceeded(name)


@contextmanager
def limits(changes: Mapping[str, int]) -> Iterator[None]:
    """Run a block under other limits: `with limits({"period": 10**7}): ...`."""
    chosen = {choose("limit", name, LIMITS): value for name, value in changes.items()}
    for name, value in chosen.items():
        if value < 1:
            raise InputError(f"the limit {name} must be at least 1")
        chosen[name] = min(value, _GREATEST_VALUE)
    token = _current.set(_current.get() | chosen)
    try:
        yield
    finally:
        _current.reset(token)


class SharedChange(ContextDecorator):
    """A temporary change to the whole process, which several threads may need at once.

    The first to enter makes the change, and the last to leave undoes it. It can be nested, and it
    serves in a `with` statement or as a decorator.
    """

    def __init__(self, change: Callable[[], AbstractContextManager[object]]) -> None:
        self._change = change
        self._undo = ExitStack()
        self._users = 0
        self._lock = threading.Lock()

    def __enter__(self) -> None:
        with self._lock:
            if self._users == 0:
                self._undo.enter_context(self._change())
            self._users += 1

    def __exit__(self, *exception: object) -> None:
        with self._lock:
            self._users -= 1
            if self._users == 0:
                self._undo.close()


def shared(change: Callable[[], AbstractContextManager[object]]) -> Callable[[], SharedChange]:
    """A function to call in place of `change`, whose callers all share one `SharedChange`."""
    shared_change = SharedChange(change)
    return lambda: shared_change


@contextmanager
def _unlimited_digits() -> Iterator[None]:
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(before)


# Python refuses to convert integers of over 4,300 digits to or from text. `with big_integers():`
# lifts that cap, since the limit `integer-bits` does its job.
big_integers = shared(_unlimited_digits)
