"""Limits that turn a runaway computation into a clear refusal."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, _GeneratorContextManager, contextmanager
from contextvars import ContextVar

from densegen.spec.errors import InputError, LimitError, choose

# name: (default, what is counted)
LIMITS: dict[str, tuple[int, str]] = {
    "file-bytes": (64_000_000, "bytes in one input file"),
    "predicate-length": (200_000, "characters in one predicate or regular expression"),
    "nesting": (100, "levels of nesting in one predicate or regular expression"),
    "integer-bits": (1_000_000, "bits in one integer"),
    "period": (1_000_000, "residues in the period of one language"),
    "states": (2_000, "states in one automaton"),
    "string-length": (2_000, "letters in one string"),
    "scan": (20_000, "languages of an endless family searched for a consistent one"),
    "scan-seconds": (6, "seconds of searching an endless family for a consistent language"),
    "closure": (100_000, "intersections in the closure"),
    "intersections": (10_000, "intersections tried for one dimension, or one weighted answer"),
    "reservations": (2_000_000, "integers listed one by one in blocks or orders"),
    "rounds": (3_000_000, "answers in one game"),
    "trace-bits": (500_000_000, "bits in all the integers of one game"),
    "expectation-rounds": (3_000, "rounds of one game over which an expectation is taken"),
    "sampled-rounds": (1_000_000, "rounds replayed for one expectation"),
    "matching-edges": (200_000, "edges in all the graphs of one game that are matched offline"),
    "encoding": (1_500_000, "gates in one query to z3"),
    "solver-megabytes": (1_500, "megabytes for z3"),
    "worker-seconds": (30, "seconds of waiting for a Dask cluster that has no worker"),
    "step-seconds": (5, "seconds for one call of a user's generator"),
}

_DEFAULTS = {name: default for name, (default, _) in LIMITS.items()}
_current = ContextVar("limits", default=_DEFAULTS)  # each thread has its own


def limit(name: str) -> int:
    return _current.get()[name]


def current_limits() -> dict[str, int]:
    """A copy to hand to another process."""
    return dict(_current.get())


def exceeded(name: str) -> LimitError:
    return LimitError(
        f"past the limit of {limit(name):,} {LIMITS[name][1]}; raise it with --limit {name}=N"
    )


def enforce(name: str, amount: int) -> None:
    if amount > _current.get()[name]:
        raise exceeded(name)


@contextmanager
def limits(changes: Mapping[str, int]) -> Iterator[None]:
    """Run a block under other limits: `with limits({"period": 10**7}): ...`."""
    chosen = {choose("limit", name, LIMITS): value for name, value in changes.items()}
    for name, value in chosen.items():
        if value < 1:
            raise InputError(f"the limit {name} must be at least 1")
    before = _current.set(_current.get() | chosen)
    try:
        yield
    finally:
        _current.reset(before)


def shared(
    change: Callable[[], AbstractContextManager[object]],
) -> Callable[[], _GeneratorContextManager[None]]:
    """For a change to the whole process: the first thread in makes it, the last out undoes it."""
    lock, undo, users = threading.Lock(), ExitStack(), 0

    @contextmanager
    def using() -> Iterator[None]:
        nonlocal users
        with lock:
            if not users:
                undo.enter_context(change())
            users += 1
        try:
            yield
        finally:
            with lock:
                users -= 1
                if not users:
                    undo.close()

    return using


@contextmanager
def _any_digits() -> Iterator[None]:
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(before)


big_integers = shared(_any_digits)  # lifts Python's cap of 4,300 digits for `integer-bits`
