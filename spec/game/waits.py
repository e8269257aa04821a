"""The waits of a game, and the switch losses that the proof of Lemma 3.13 charges to them.

A patient algorithm widens its scope only after a *wait* of 2^τ rounds under one focus. Its *credit*
is how many of those rounds it has served. `focus.py` defines τ, switch loss and focus interval, and
`chain.py` the settled round.

Here the wait at L_1 ends as round 3 starts, and pays for the switch loss that returns there:

>>> from densegen.spec import Scenario, Trace
>>> scenario = Scenario(algorithm="patient", languages=["True", "x % 4 == 0"], target=1)
>>> trace = Trace([4, 8, 12, 5], outputs=[1, 2, 16, 3], focus=[1, 1, 2, 1], scope=[1, 1, 2, 1])
>>> history = WaitHistory(scenario, trace)
>>> [(wait.round, wait.credit) for wait in history.completed_waits()]
[(3, 2)]
>>> history.charges
{4: FocusInterval(first=1, last=2, focus=1, tau=1)}
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from densegen.spec.catalogue import Trait
from densegen.spec.game.blocks import BlockHistory
from densegen.spec.game.focus import FocusInterval


class CompletedWait(NamedTuple):
    """A round that starts with a credit of 2^τ or more, so that the scope is due to grow."""

    round: int
    credit: int
    interval: FocusInterval  # in which the credit was earned


class WaitHistory(BlockHistory):
    """A game with its waits."""

    @cached_property
    def waiting_rounds(self) -> Sequence[int]:
        """The rounds that the claims count toward a wait: all, or those that reserve a block.

        Ours: with blocks this is the count of repair 2, under both readings. The printed boxes and
        the proofs of Lemmas 4.11 and 5.7 count unreserved announcements, and the proofs infer that
        each reserved a block. A used-up block brings a new one too, so as printed the algorithm
        may count fewer rounds than these (erratum 2).
        """
        if self.scenario.has(Trait.BLOCKS):
            return sorted({block.round for block in self.trace.blocks})
        return range(1, self.never)

    def completed_waits(self) -> Iterator[CompletedWait]:
        """Each round in which the scope is due to grow, and the family has a language to add."""
        waiting = self.waiting_rounds
        for interval in self.focus_intervals:
            earlier = bisect_left(waiting, interval.first)  # waiting rounds of earlier intervals
            needed = earlier + 2**interval.tau
            if needed > len(waiting):
                continue
            first_due = waiting[needed - 1] + 1
            # The round after the interval still starts under its focus.
            last_due = min(interval.last + 1, self.rounds)
            for t in range(first_due, last_due + 1):
                previous_scope = self.trace.scope[t - 2]
                if self.family.get(previous_scope + 1) is None:
                    break
                credit = bisect_left(waiting, t) - earlier
                yield CompletedWait(t, credit, interval)

    @cached_property
    def charges(self) -> dict[int, FocusInterval | None]:
        """For the round of each first-time switch loss after settling, the wait it is charged to.

        That is the last interval at the language to which the loss returns, if it ended by
        moving on to a later language and no other loss has been charged to it. Otherwise it is
        None, and the proof has nothing to pay for that loss with.
        """
        losses = self.first_time_losses(after=self.settled)
        charges: dict[int, FocusInterval | None] = dict.fromkeys(losses)
        uncharged: dict[int, FocusInterval] = {}  # by focus
        for interval, following in pairwise(self.focus_intervals):
            if following.focus > interval.focus:
                uncharged[interval.focus] = interval
            elif following.first in charges:
                charges[following.first] = uncharged.pop(following.focus, None)
        return charges
