"""Limits that turn a runaway computation into a clear refusal."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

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
    "step-seconds": (5, "seconds for one call of a user's generator"),
}

_current = {name: default for name, (default, _) in LIMITS.items()}


def limit(name: str) -> int:
    return _current[name]


def current_limits() -> dict[str, int]:
    """A copy to hand to another process."""
    return dict(_current)


def exceeded(name: str) -> LimitError:
    return LimitError(
        f"past the limit of {_current[name]:,} {LIMITS[name][1]}; raise it with --limit {name}=N"
    )


def enforce(name: str, amount: int) -> None:
    if amount > _current[name]:
        raise exceeded(name)


@contextmanager
def limits(changes: Mapping[str, int]) -> Iterator[None]:
    """Run a block under other limits: `with limits({"period": 10**7}): ...`."""
    chosen = {choose("limit", name, LIMITS): value for name, value in changes.items()}
    for name, value in chosen.items():
        if value < 1:
            raise InputError(f"the limit {name} must be at least 1")
    before = current_limits()
    _current.update(chosen)
    try:
        yield
    finally:
        _current.update(before)


@contextmanager
def big_integers() -> Iterator[None]:
    """Lift Python's cap of 4,300 digits; `integer-bits` takes its place."""
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(before)
