"""A verdict is what a claim says about one game: it holds, is violated, is vacuous or is unknown.

>>> verdict = violated("3 losses are too many", left=3, right=2.807, prefix=7)
>>> verdict.status, verdict.left, verdict.right
('violated', '3', '2.81')
"""

from dataclasses import dataclass
from typing import ClassVar

from densegen.spec.status import Status


@dataclass(frozen=True)
class Verdict:
    """The answer of one claim on one game. A claim returns one of the subclasses."""

    status: ClassVar[Status]
    message: str
    round: int | None = None  # the round that the message is about, if there is one
    prefix: int | None = None  # likewise n, if it is about the first n elements of a set
    left: str | None = None  # the two sides of the claim's comparison, written out
    right: str | None = None
    witnesses: int = 0  # how many rounds, blocks or the like were put to the test
    slack: float | None = None  # how far a bound was from failing; it only steers searches


class Holds(Verdict):
    """The claim was checked on this game, where it could have failed."""

    status = Status.HOLDS


class Violated(Verdict):
    """The claim failed. The verdict gives the round or prefix, and both sides of the comparison."""

    status = Status.VIOLATED


class Vacuous(Verdict):
    """The premise never arose, or the bound is too weak to fail at this size."""

    status = Status.VACUOUS


class Unknown(Verdict):
    """The rounds, the time or the memory ran out before the claim was decided."""

    status = Status.UNKNOWN


class CutShort(Unknown):
    """A limit kept the claim from being judged, so the check as a whole is inconclusive."""


def violated(
    message: str, left: object, right: object, round: int | None = None, prefix: int | None = None
) -> Violated:
    """A violation whose two sides may be any values. A float is written with two decimals."""
    return Violated(message, round, prefix, _written(left), _written(right))


def _written(side: object) -> str:
    return f"{side:.2f}" if isinstance(side, float) else str(side)
