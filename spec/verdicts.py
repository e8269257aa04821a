"""The four verdicts."""

from dataclasses import dataclass
from typing import ClassVar

from densegen.spec.status import Status


@dataclass(frozen=True)
class Verdict:
    """`slack` says how far a bound was from failing. It steers searches and decides nothing."""

    status: ClassVar[Status]
    message: str
    round: int | None = None
    prefix: int | None = None
    left: str | None = None
    right: str | None = None
    witnesses: int = 0
    slack: float | None = None


class Holds(Verdict):
    """Checked on this game, where it could have failed."""

    status = Status.HOLDS


class Violated(Verdict):
    """With the round or prefix, and both sides of what should have held."""

    status = Status.VIOLATED


class Vacuous(Verdict):
    """The premise never arose, or the bound is too weak to fail at this size."""

    status = Status.VACUOUS


class Unknown(Verdict):
    """Out of rounds, time or memory."""

    status = Status.UNKNOWN


class CutShort(Unknown):
    """A limit kept the claim from being judged, so the check as a whole is inconclusive."""


def violated(
    message: str, left: object, right: object, round: int | None = None, prefix: int | None = None
) -> Violated:
    a, b = (f"{side:.2f}" if isinstance(side, float) else str(side) for side in (left, right))
    return Violated(message, round, prefix, a, b)
