"""The four answers that any check can give, and the exit status that goes with each."""

from enum import StrEnum

# Exit statuses. They are plain integers, since that is what callers of the API receive.
OK = 0
VIOLATED = 1
BAD_INPUT = 2
INCONCLUSIVE = 3


class Status(StrEnum):
    """The outcome of a claim on one game, of a search, or of a whole command."""

    HOLDS = "holds"  # it could have failed, and did not
    VIOLATED = "violated"
    VACUOUS = "vacuous"  # it could not have failed, as when its premise never arose
    UNKNOWN = "unknown"  # the check ran out of rounds, time or memory

    @property
    def is_decided(self) -> bool:
        """Whether the claim was really put to the test."""
        return self in (Status.HOLDS, Status.VIOLATED)

    @property
    def exit_status(self) -> int:
        if self is Status.HOLDS:
            return OK
        if self is Status.VIOLATED:
            return VIOLATED
        return INCONCLUSIVE

    def __repr__(self) -> str:
        # The API promises a string, so a status also prints as one.
        return repr(self.value)
