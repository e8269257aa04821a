"""The critical chain, the focus and the settled round (Section 3)."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import compress, count, islice
from operator import ne
from typing import NamedTuple

from densegen.spec.game.moves import Moves
from densegen.spec.languages.family import Indexed
from densegen.spec.model.closure import Closure, searched_family


class ChainChange(NamedTuple):
    """The indices that stop and start being critical and in scope in one round."""

    round: int
    left: tuple[int, ...]
    joined: tuple[int, ...]


class Stint(NamedTuple):
    """A longest stretch of rounds that end with the same focus."""

    first: int
    last: int
    focus: int
    tau: int


def change_rounds(values: Sequence[int]) -> list[int]:
    """Round 1, and every round whose value differs from the one before."""
    return [1, *compress(count(2), map(ne, values, islice(values, 1, None)))] if values else []


class Hypotheses(Moves):
    @cached_property
    def family(self) -> Indexed:
        return searched_family(self.scenario)

    @cached_property
    def _deaths(self) -> dict[int, int]:
        return {}

    def death(self, i: int) -> int:
        """The round that makes L_i inconsistent, or `never`."""
        if i not in self._deaths:
            self._deaths[i] = self.falsified_at(self.family[i])
        return self._deaths[i]

    @cached_property
    def chain_changes(self) -> list[ChainChange]:
        return list(self._chain_changes())

    def _chain_changes(self) -> Iterator[ChainChange]:
        """Definition 3.2 applied to the announcements, within the scope of each round.

        Whether L_i is critical depends only on L_1, ..., L_i. So only the indices from the
        first that has just died, or just entered the scope, need to be looked at again.
        """
        printed = self.scenario.printed("criticality")
        chain: list[int] = []
        rivals: list[int] = []  # the languages that a later one must lie inside
        events = [(t, 0) for t in change_rounds(self.trace.scope)]
        examined, watched = 0, set()
        while events:
            t = events[0][0]
            scope = self.trace.scope[t - 1]
            keep = min(examined, scope)
            while events and events[0][0] == t:
                if dying := heappop(events)[1]:
                    keep = min(keep, dying - 1)
            old, new = _cut(chain, keep), []
            _cut(rivals, keep)
            examined = keep
            while examined < scope and self.family.get(examined + 1) is not None:
                i = examined = examined + 1
                nested = not chain or self.family.inside(i, chain[-1])
                if (nested or printed) and self.death(i) > t:
                    if nested and self._inside_rivals(i, rivals, chain):
                        chain.append(i)
                        new.append(i)
                    rivals.append(i)
                    if self.death(i) != self.never and i not in watched:
                        watched.add(i)
                        heappush(events, (self.death(i), i))
            if old != new:
                left, joined = sorted({*old} - {*new}), sorted({*new} - {*old})
                yield ChainChange(t, tuple(left), tuple(joined))

    def _inside_rivals(self, i: int, rivals: list[int], chain: list[int]) -> bool:
        for j in reversed(rivals):
            if j == chain[-1]:  # which lies inside all that precede it
                break
            if not self.family.inside(i, j):
                return False
        return True

    def chains(self) -> Iterator[tuple[ChainChange, list[int]]]:
        """Each change with the chain after it. The list is reused."""
        chain: list[int] = []
        for change in self.chain_changes:
            touched = change.left + change.joined
            tail = {*_cut(chain, min(touched) - 1), *change.joined} - {*change.left}
            chain += sorted(tail)
            yield change, chain

    @cached_property
    def settling(self) -> list[int]:
        """The rounds in which the game settles and, in turn, stops being settled."""
        return list(self._settling(self.chain_changes))

    def _settling(self, changes: Iterable[ChainChange]) -> Iterator[int]:
        anchors: set[int] = set()
        for t, left, joined in changes:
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
    def destination(self) -> int | None:
        """The z of the first L_z, no later than K, with K′ ⊆ L_z ⊆ K that lies inside every
        earlier language containing K′. It ends up critical for good (Lemmas 3.4 and 3.18).

        Under a full enumeration, and in the closure, there always is one. If it then lies
        beyond anything that the scope could reach in a game this long, a lesser index that is
        also out of reach stands in for it.
        """
        closure = isinstance(self.family, Closure)
        certain = closure or self.target <= self.enumerated
        reach = max(self.trace.scope, default=0) + self.rounds + 1
        if self.scenario.kind != "km":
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

    def cleared(self, z: int) -> int:
        """The first round by whose end every language before L_z that lacks part of K′ is
        falsified, or `never`."""
        lacking = (i for i in range(1, z) if not self.enumerated <= self.family[i])
        return max(map(self.death, lacking), default=1)

    def tau(self, t: int) -> int:
        """τ at the end of round t."""
        return self.stints[bisect_right(self.stints, t, key=lambda stint: stint.first) - 1].tau

    @cached_property
    def stints(self) -> list[Stint]:
        focus = self.trace.focus
        firsts = change_rounds(focus)
        tau = 1 if focus[:1] == [1] else 2
        return [
            Stint(first, following - 1, focus[first - 1], tau + number)
            for number, (first, following) in enumerate(
                zip(firsts, [*firsts[1:], self.never], strict=False)
            )
        ]

    @cached_property
    def switch_losses(self) -> list[int]:
        """The rounds after the first whose announcement lies outside the focus (Def. 3.9)."""
        xs = self.trace.announcements
        return [
            first + 1 + index
            for first, last, focus, _ in self.stints
            if focus
            for index in self.family[focus].outside(xs[first : last + 1])
        ]

    def first_time_losses(self, after: int) -> list[int]:
        return [t for t in self.switch_losses if t > after and self.first_time(t)]

    @cached_property
    def charges(self) -> dict[int, Stint | None]:
        """For each first-time switch loss after settling, the wait that it is charged to.

        That is the last stint at the language to which the loss returns, if it ended by
        moving on to a later language and no other loss has been charged to it.
        """
        losses = set(self.first_time_losses(self.settled))
        charges: dict[int, Stint | None] = dict.fromkeys(sorted(losses))
        waits: dict[int, Stint] = {}
        for stint, following in zip(self.stints, self.stints[1:], strict=False):
            if following.focus > stint.focus:
                waits[stint.focus] = stint
            elif following.first in losses:
                charges[following.first] = waits.pop(following.focus, None)
        return charges


def _cut(indices: list[int], keep: int) -> list[int]:
    """Remove and return the indices above `keep`."""
    removed = []
    while indices and indices[-1] > keep:
        removed.append(indices.pop())
    return removed[::-1]
