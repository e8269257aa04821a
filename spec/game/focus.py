"""The critical chain, the focus and the settled round (Section 3)."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count, groupby, islice, takewhile
from typing import NamedTuple

from densegen.spec.catalogue import Trait
from densegen.spec.game.closure import searched_family
from densegen.spec.game.moves import Moves, rows
from densegen.spec.languages.family import Indexed
from densegen.spec.trace import Shows


class ChainChange(NamedTuple):
    """The indices that stop and start being critical and in scope in one round."""

    round: int
    left: tuple[int, ...]
    joined: tuple[int, ...]
    kept: int  # the highest index that stays, or 0
    length: int  # of the chain afterwards


class Turn(NamedTuple):
    """A round after the first, seen from the end of the round before."""

    round: int
    announcement: int
    first_time: bool
    switch_loss: bool
    previous_focus: int
    previous_output: int  # the largest, if there are several
    previous_stale: bool  # whether any of them had been announced before


class FocusInterval(NamedTuple):
    """A longest stretch of rounds that end with the same focus."""

    first: int
    last: int
    focus: int
    tau: int


class FocusHistory(Moves):
    @cached_property
    def family(self) -> Indexed:
        return searched_family(self.scenario)

    @property
    def focused(self) -> bool:
        """Whether the trace's scope and focus say anything about the player."""
        return self.scenario.has(Trait.FOCUS) and self.trace.shows >= Shows.FOCUS

    @cached_property
    def _falsified_at(self) -> dict[int, int]:
        return {}

    def falsified_at(self, i: int) -> int:
        """The round that makes L_i inconsistent, or `never`."""
        if i not in self._falsified_at:
            self._falsified_at[i] = self.first_round_outside(self.family[i])
        return self._falsified_at[i]

    @cached_property
    def chain_changes(self) -> list[ChainChange]:
        return list(self._chain_changes())

    def _chain_changes(self) -> Iterator[ChainChange]:
        """Definition 3.2 applied to the announcements, within the scope of each round.

        Whether L_i is critical depends only on L_1, ..., L_i. So the verdicts below the first
        language that has just been falsified stand, and only the rest of the scope is judged.
        """
        printed = self.scenario.printed("criticality")
        chain: list[int] = []
        rivals: list[int] = []  # the languages that a later one must lie inside
        falls: dict[int, int] = {}  # for a round, the first rival that it falsifies
        judged = 0
        for t, scope in enumerate(self.trace.scope, start=1):
            if scope == judged and t not in falls:
                continue
            stands = min(judged, scope, falls.get(t, scope + 1) - 1)
            before, _ = _cut(chain, stands), _cut(rivals, stands)
            for i in takewhile(self.family.get, range(stands + 1, scope + 1)):
                if self.trace.announcements[t - 1] not in self.family[i]:
                    continue  # the quickest way to see that it is inconsistent
                # A link lies inside all the rivals before it, so it stands for them.
                others = rivals[bisect_left(rivals, chain[-1]) :] if chain else rivals
                inside = all(self.family.inside(i, j) for j in others)
                if (inside or printed) and self.falsified_at(i) > t:
                    chain += [i] * inside
                    rivals.append(i)
                    falls[self.falsified_at(i)] = min(i, falls.get(self.falsified_at(i), i))
            judged, after = scope, chain[bisect_right(chain, stands) :]
            if before != after:
                left, joined = sorted({*before} - {*after}), sorted({*after} - {*before})
                kept = next((i for i in reversed(chain) if i <= stands or i in before), 0)
                yield ChainChange(t, tuple(left), tuple(joined), kept, len(chain))

    def chains(self) -> Iterator[list[int]]:
        """The critical indices in scope after each round. The list is reused."""
        chain: list[int] = []
        changes = {change.round: change for change in self.chain_changes}
        for t in range(1, self.never):
            if change := changes.get(t):
                tail = _cut(chain, min(change.left + change.joined) - 1)
                chain += sorted({*tail, *change.joined} - {*change.left})
            yield chain

    @cached_property
    def settling(self) -> list[int]:
        """The rounds in which the game settles and, in turn, stops being settled."""
        return list(self._settling(self.chain_changes))

    def _settling(self, changes: Iterable[ChainChange]) -> Iterator[int]:
        anchors: set[int] = set()
        for t, left, joined, *_ in changes:
            was_settled = bool(anchors)
            anchors.difference_update(left)
            anchors.update(i for i in joined if self.enumerated <= self.family[i] <= self.target)
            if bool(anchors) != was_settled:
                yield t

    @cached_property
    def settled(self) -> int:
        """The first round that ends with a critical C in scope, K′ ⊆ C ⊆ K; or `never`."""
        return next(self._settling(self._chain_changes()), self.never)

    @property
    def has_settled(self) -> bool:
        return self.settled < self.never

    @cached_property
    def settling_index(self) -> int | None:
        """The z of the first L_z, no later than K, with K′ ⊆ L_z ⊆ K that lies inside every
        earlier language containing K′. It ends up critical for good (Lemmas 3.4 and 3.18).

        Under a full enumeration, and in the closure, there always is one. If it then lies
        beyond anything that the scope could reach in a game this long, a lesser index that is
        also out of reach stands in for it.
        """
        closure = self.scenario.has(Trait.INTERSECTIONS)
        certain = closure or self.target <= self.enumerated
        reach = max(self.trace.scope, default=0) + self.rounds + 1
        if self.scenario.has(Trait.WAITS):
            reach -= self.rounds - self.rounds.bit_length()
        covers: list[int] = []
        for z in self.family.scan():
            if certain and z > reach:
                return z
            if self.enumerated <= self.family[z]:
                if self.family[z] <= self.target and all(self.family.inside(z, j) for j in covers):
                    return z
                covers.append(z)
            if z == self.scenario.target and not closure:
                break
        return None

    def earlier_falsified_at(self, z: int) -> int:
        """The first round by whose end every language before L_z that lacks part of K′ is
        falsified, or `never`."""
        lacking = (i for i in range(1, z) if not self.enumerated <= self.family[i])
        return max(map(self.falsified_at, lacking), default=1)

    def tau(self, t: int) -> int:
        """τ at the end of round t."""
        return self.focus_intervals[
            bisect_right(self.focus_intervals, t, key=lambda interval: interval.first) - 1
        ].tau

    @cached_property
    def focus_intervals(self) -> list[FocusInterval]:
        focus_intervals, last = [], 0
        for tau, (focus, run) in enumerate(
            groupby(self.trace.focus), 1 + (self.trace.focus[:1] != [1])
        ):
            first, last = last + 1, last + len(list(run))
            focus_intervals.append(FocusInterval(first, last, focus, tau))
        return focus_intervals

    @cached_property
    def switch_losses(self) -> list[int]:
        """The rounds after the first whose announcement lies outside the focus (Def. 3.9)."""
        xs = self.trace.announcements
        return [
            first + 1 + index
            for first, last, focus, _ in self.focus_intervals
            if focus
            for index in self.family[focus].outside(xs[first : last + 1])
        ]

    @property
    def turns(self) -> Iterator[Turn]:
        trace, rounds = self.trace, range(2, self.never)
        firsts, answers = set(map(self.announced_at.get, self.attacker)), trace.outputs
        stale = set(map(trace.round_of, self.repeated_outputs))
        return rows(
            Turn,
            rounds,
            islice(trace.announcements, 1, None),
            map(firsts.__contains__, rounds),
            map(set(self.switch_losses).__contains__, rounds),
            trace.focus,
            answers if trace.per_round == 1 else (max(trace.answers(t - 1)) for t in rounds),
            map(stale.__contains__, count(1)),
        )

    def first_time_losses(self, after: int) -> list[int]:
        return [t for t in self.switch_losses if t > after and self.first_time(t)]

    @cached_property
    def charges(self) -> dict[int, FocusInterval | None]:
        """For each first-time switch loss after settling, the wait that it is charged to.

        That is the last interval at the language to which the loss returns, if it ended by
        moving on to a later language and no other loss has been charged to it.
        """
        losses = set(self.first_time_losses(self.settled))
        charges: dict[int, FocusInterval | None] = dict.fromkeys(sorted(losses))
        waits: dict[int, FocusInterval] = {}
        for interval, following in zip(
            self.focus_intervals, self.focus_intervals[1:], strict=False
        ):
            if following.focus > interval.focus:
                waits[interval.focus] = interval
            elif following.first in losses:
                charges[following.first] = waits.pop(following.focus, None)
        return charges


def _cut(indices: list[int], keep: int) -> list[int]:
    """Remove and return the indices above `keep`."""
    at = bisect_right(indices, keep)
    removed, indices[at:] = indices[at:], []
    return removed
