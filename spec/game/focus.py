"""How the focus moves in a game, and the switch losses (Section 3).

- The *focus* is the last critical language in scope. The generator takes its outputs from it or, if
  it has blocks, its new blocks: an output from an old block may lie outside the focus. The trace
  gives its index after each round, or 0 if there is none.
- τ starts at 1, with L_1 as the focus, and grows by 1 with each change of focus.
- A *switch loss* is an announcement outside the focus of the round before (Definition 3.9).

Here the focus moves to the multiples of 4 in round 3, and the announcement 5 is a switch loss:

>>> from densegen.spec import Scenario, Trace
>>> scenario = Scenario(algorithm="patient", languages=["True", "x % 4 == 0"], target=1)
>>> trace = Trace(announcements=[4, 8, 12, 5], outputs=[1, 2, 16, 3], focus=[1, 1, 2, 1])
>>> history = FocusHistory(scenario, trace)
>>> history.switch_losses
[4]
>>> [history.tau(t) for t in (1, 2, 3, 4)]
[1, 1, 2, 3]
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from densegen.spec.catalogue import Trait
from densegen.spec.game.chain import ChainHistory
from densegen.spec.trace import Shows


class FocusInterval(NamedTuple):
    """A longest stretch of rounds that end with the same focus."""

    first: int  # round
    last: int  # round
    focus: int
    tau: int


class Turn(NamedTuple):
    """A round after the first, seen from the end of the round before."""

    round: int
    announcement: int
    first_time: bool  # whether neither side had announced it before
    switch_loss: bool
    previous_focus: int
    previous_output: int  # the largest, if there are several
    previous_repeated: bool  # whether any of them had been announced before


class FocusHistory(ChainHistory):
    """A game, as far as its moves, its scope and its focus tell."""

    @property
    def focused(self) -> bool:
        """Whether the trace's scope and focus say anything about the player."""
        return self.scenario.has(Trait.FOCUS) and self.trace.shows >= Shows.FOCUS

    @cached_property
    def focus_intervals(self) -> list[FocusInterval]:
        """The whole game, cut at each change of focus."""
        intervals = []
        previous_focus = 1
        tau = 1
        first = 1
        for focus, run in groupby(self.trace.focus):
            if focus != previous_focus:  # only round 1 can keep the focus that went before
                tau += 1
            last = first + len(list(run)) - 1
            intervals.append(FocusInterval(first, last, focus, tau))
            previous_focus = focus
            first = last + 1
        return intervals

    def tau(self, t: int) -> int:
        """The value of τ at the end of round t."""
        started = bisect_right(self.focus_intervals, t, key=lambda interval: interval.first)
        return self.focus_intervals[started - 1].tau

    @cached_property
    def switch_losses(self) -> list[int]:
        """The rounds after the first whose announcement lies outside the focus before it.

        Ours: round 1 is never one, as Definition 3.9 needs a round before it. A patient algorithm
        does backtrack in round 1 if L_1 lacks the announcement, and τ counts that change. No bound
        is affected, since the bounds count only the losses after the settled round.
        """
        losses = []
        for interval in self.focus_intervals:
            if not interval.focus:
                continue
            # This focus is the one that the rounds from `first + 1` to `last + 1` start with.
            announcements = self.trace.announcements[interval.first : interval.last + 1]
            for index in self.family[interval.focus].outside(announcements):
                losses.append(interval.first + 1 + index)
        return losses

    def first_time_losses(self, after: int) -> list[int]:
        """The switch losses after a round whose integer neither side had announced before."""
        return [t for t in self.switch_losses if t > after and self.first_time(t)]

    def turn(self, t: int) -> Turn:
        """Round t, for t ≥ 2."""
        trace = self.trace
        return Turn(
            round=t,
            announcement=trace.announcements[t - 1],
            first_time=self.first_time(t),
            switch_loss=t in self.switch_losses,
            previous_focus=trace.focus[t - 2],
            previous_output=max(trace.answers(t - 1)),
            previous_repeated=any(
                trace.round_of(index) == t - 1 for index in self.repeated_outputs
            ),
        )

    @property
    def turns(self) -> Iterator[tuple[int, int, bool, bool, int, int, bool]]:
        """The `turn` of every round after the first, as plain tuples built by columns for speed."""
        trace = self.trace
        # Each of these lists starts with round 1.
        first_time = self._flags(self.announced_at[x] for x in self.attacker)
        switch_loss = self._flags(self.switch_losses)
        repeated = self._flags(trace.round_of(index) for index in self.repeated_outputs)
        if trace.per_round == 1:
            largest_output = trace.outputs
        else:
            largest_output = [max(trace.answers(t)) for t in range(1, self.never)]
        return zip(
            range(2, self.never),
            trace.announcements[1:],
            first_time[1:],
            switch_loss[1:],
            trace.focus,
            largest_output,
            repeated,
            strict=False,  # no round follows the last focus and output
        )

    def _flags(self, rounds: Iterable[int]) -> list[bool]:
        """Entry t - 1 says whether t is one of these rounds."""
        flags = [False] * self.rounds
        for t in rounds:
            flags[t - 1] = True
        return flags
