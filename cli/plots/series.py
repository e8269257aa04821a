"""The points of one line in a figure."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

_POINTS = 200


class Role(StrEnum):
    """What a line stands for, which decides how it is drawn."""

    MEASURED = "measured"
    LIMIT = "limit"  # a constant that the measured values should approach
    BOUND = "bound"  # what the paper guarantees


@dataclass(frozen=True)
class Series:
    """One line. If it has a confidence band, `low` and `high` give that at each x."""

    label: str
    role: Role
    x: Sequence[int]
    y: Sequence[float]
    low: Sequence[float] = ()
    high: Sequence[float] = ()


def spaced(last: int, first: int = 1, points: int = _POINTS) -> list[int]:
    """Integers from `first` to `last` that are evenly spread on a logarithmic axis.

    >>> spaced(1000, points=3)
    [1, 10, 100, 1000]
    """
    if last < first:
        return []
    ratio = last / first
    return sorted({round(first * ratio ** (step / points)) for step in range(points + 1)})
