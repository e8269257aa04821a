"""The record of a game: what was played, and nothing that a player merely counted."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from densegen.spec.errors import AnswerError, DensegenError, LimitError
from densegen.spec.status import Status


class Block(NamedTuple):
    """A reserved block. Its members, and those of each group, are in natural order."""

    round: int
    head: int  # how many elements it took from each order
    members: Sequence[int]
    groups: Sequence[Sequence[int]] = ()  # pairs or groups; none under a single order

    def parts(self, number: int) -> Iterator[tuple[str, Sequence[int]]]:
        """The sets that answers come from, each with the name of its permutation."""
        if not self.groups:
            yield str(number), self.members
        for place, group in enumerate(self.groups, start=1):
            yield f"{number}-{place}", group


class Shows(IntEnum):
    """How much a trace tells about its generator. Each level includes those before."""

    MOVES = 1
    ALGORITHM = 2  # the moves are meant to be those of the scenario's algorithm
    FOCUS = 3  # and they are, so that its focus and scope can be borrowed
    STATE = 4  # focus, scope and blocks are the generator's own


class EarlyEnd(NamedTuple):
    """Why a game ended before its last round: a limit, or a generator that gave no answer."""

    round: int  # the first one that was not finished
    reason: str
    unanswered: int | None = None  # the announcement, if the generator is to blame

    @property
    def generator_failed(self) -> bool:
        return self.unanswered is not None

    @property
    def status(self) -> Status:
        return Status.VIOLATED if self.generator_failed else Status.UNKNOWN

    @property
    def message(self) -> str:
        if self.generator_failed:
            return f"in round {self.round} the generator {self.reason}"
        return self.reason

    def as_error(self) -> DensegenError:
        """For a caller that has no use for an unfinished game."""
        return AnswerError(self.message) if self.generator_failed else LimitError(self.message)


def status_of_games(ends: Iterable[EarlyEnd | None]) -> Status:
    """For a command that only plays: a generator's failure comes first, and then a limit."""
    statuses = {end.status for end in ends if end}
    if Status.VIOLATED in statuses:
        return Status.VIOLATED
    return Status.UNKNOWN if statuses else Status.HOLDS


@dataclass
class Trace:
    """The moves of a game, and what the generator showed of its state.

    Entry t - 1 of a list belongs to round t, except that `outputs` has `per_round` entries for
    each round. A focus or a scope of 0 means that there is none.
    """

    announcements: list[int] = field(default_factory=list)
    outputs: list[int] = field(default_factory=list)
    focus: list[int] = field(default_factory=list)
    scope: list[int] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    per_round: int = 1
    shows: Shows = Shows.STATE

    # These two are the public form of `early_end`. Read that, so that neither can be forgotten.
    stopped: str | None = None  # names the limit that ended the game
    fault: tuple[int, str] | None = None  # an announcement that got no answer, and why

    guest: bool = False  # the player is a user's generator
    # A user's generator that shows no focus borrows that of the algorithm it is compared with.
    # The borrowed focus says nothing about it from the round in which its answers differ.
    borrowed: bool = False
    departs: int | None = None  # that round

    overran: bool = False  # its fault was to take too long, so the game is costly to play again

    @property
    def early_end(self) -> EarlyEnd | None:
        """Why the game ended before its last round, if it did."""
        if self.fault:
            announcement, reason = self.fault
            return EarlyEnd(self.rounds + 1, reason, announcement)
        if self.stopped:
            return EarlyEnd(self.rounds + 1, self.stopped)
        return None

    @property
    def limit_reached(self) -> str | None:
        """The limit that ended the game, in words, if it ended that way."""
        end = self.early_end
        return end.reason if end and not end.generator_failed else None

    @property
    def unanswered(self) -> int | None:
        """The announcement that the generator failed to answer, if the game ended that way."""
        end = self.early_end
        return end.unanswered if end else None

    @property
    def rounds(self) -> int:
        return len(self.announcements)

    def answers(self, t: int) -> list[int]:
        """The outputs of round t."""
        return self.outputs[(t - 1) * self.per_round : t * self.per_round]

    def round_of(self, index: int) -> int:
        """The round in which `outputs[index]` was announced."""
        return index // self.per_round + 1
