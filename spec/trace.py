"""The record of a game: what was played, and nothing that a player merely counted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple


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


@dataclass
class Trace:
    """Entry t - 1 of a list belongs to round t; `outputs` has `per_round` entries a round.

    A focus of 0 means that there is none. `stopped` names the limit that ended a game early.
    `fault` is the announcement that a user's generator failed to answer, and how it failed.
    A `guest` is a user's generator. One that shows no focus has `borrowed` that of the algorithm
    that it is compared with, which says nothing about it from the round in which it `departs`.
    """

    announcements: list[int] = field(default_factory=list)
    outputs: list[int] = field(default_factory=list)
    focus: list[int] = field(default_factory=list)
    scope: list[int] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    per_round: int = 1
    shows: Shows = Shows.STATE
    stopped: str | None = None
    fault: tuple[int, str] | None = None
    guest: bool = False
    borrowed: bool = False
    departs: int | None = None

    @property
    def rounds(self) -> int:
        return len(self.announcements)

    def answers(self, t: int) -> list[int]:
        """The outputs of round t."""
        return self.outputs[(t - 1) * self.per_round : t * self.per_round]

    def round_of(self, index: int) -> int:
        """The round in which `outputs[index]` was announced."""
        return index // self.per_round + 1
