"""This is the one description of what happened in a round. It holds facts, and no wording.

`output/story.py` words a round for the terminal, and `output/sentences.py` in full sentences.

K is the true language. The generator considers the first few languages, its *scope*,
and answers from one of them, its *focus*. An announcement outside the focus is a *switch loss*.
The game has *settled* once the focus is sure to stay inside K. A patient generator widens its
scope only after a *wait*, which is over when its *counter* reaches 2^τ. `spec/game/` has the
definitions.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from densegen.spec.catalogue import Trait
from densegen.spec.errors import LimitError
from densegen.spec.game.blocks import BlockPart
from densegen.spec.game.chain import ChainChange
from densegen.spec.game.focus import FocusInterval
from densegen.spec.game.game import Game
from densegen.spec.trace import Block
from densegen.spec.verdicts import Verdict


class Rounds:
    """The rounds of one game: `Rounds(game)[t]` describes round t, which counts from 1."""

    def __init__(self, game: Game) -> None:
        self.game = game
        self.has_focus = game.focused  # whether scope and focus say anything about this player

    def __getitem__(self, t: int) -> "Round":
        return Round(self, t)

    @cached_property
    def with_switch_loss(self) -> set[int]:
        return set(self.game.switch_losses)

    @cached_property
    def with_mistake(self) -> set[int]:
        return {t for t, _ in self.game.mistakes}

    @cached_property
    def chain_changes(self) -> dict[int, ChainChange]:
        return {change.round: change for change in self.game.chain_changes}

    @cached_property
    def counted_toward_wait(self) -> Sequence[int]:
        """The rounds that the generator itself counts, in the reading that it plays."""
        game = self.game
        if game.scenario.has(Trait.BLOCKS) and game.scenario.printed("patience"):
            return [t for t in range(1, game.never) if game.part_announced_in(t) is None]
        return game.waiting_rounds

    def remarkable(self) -> set[int]:
        """The rounds with a mistake or a switch loss, and the one in which the game settles."""
        remarkable = set(self.with_mistake)
        if self.has_focus:
            remarkable |= self.with_switch_loss
            if self.game.has_settled:
                remarkable.add(self.game.settled)
        return remarkable


@dataclass(slots=True)
class Round:
    """The facts about round t.

    Each is looked up when it is asked for, since `run` may want just two or three of them about
    each of a million rounds.
    """

    rounds: Rounds
    t: int

    @property
    def game(self) -> Game:
        return self.rounds.game

    # The adversary's move.

    @property
    def announcement(self) -> int:
        return self.game.trace.announcements[self.t - 1]

    @property
    def is_new(self) -> bool:
        """Whether neither side had said the announcement before."""
        return self.game.first_time(self.t)

    @property
    def part(self) -> BlockPart | None:
        """The block, pair or group in which the announcement was reserved, if it was."""
        return self.game.part_announced_in(self.t)

    def falsified_among(self, indices: Iterable[int]) -> list[int]:
        """Those of these languages that were consistent until this announcement."""
        return sorted(i for i in indices if self.game.falsified_at(i) == self.t)

    @property
    def is_switch_loss(self) -> bool:
        return self.t in self.rounds.with_switch_loss

    @property
    def is_counted_loss(self) -> bool:
        """Whether it is a loss that Lemma 3.13 counts: of a new element, after settling."""
        return self.t in self.game.charges

    @property
    def charged_to(self) -> FocusInterval | None:
        """For a counted loss, the earlier wait at the same focus that pays for it, if any does."""
        return self.game.charges[self.t]

    # The generator's state at the end of the round.

    @property
    def has_focus(self) -> bool:
        return self.rounds.has_focus

    @property
    def scope(self) -> int:
        return self.game.trace.scope[self.t - 1]

    @property
    def scope_grows(self) -> bool:
        before = self.game.trace.scope[self.t - 2] if self.t > 1 else 1
        return self.scope > before

    @property
    def focus(self) -> int:
        """The index of the focus, or 0 if there is none."""
        return self.game.trace.focus[self.t - 1]

    @property
    def focus_is_new(self) -> bool:
        return self.t == 1 or self.focus != self.game.trace.focus[self.t - 2]

    @property
    def become_critical(self) -> Sequence[int]:
        """The languages that join the chain of critical languages in scope."""
        change = self.rounds.chain_changes.get(self.t)
        return change.joined if change else ()

    @property
    def cease_to_be_critical(self) -> Sequence[int]:
        change = self.rounds.chain_changes.get(self.t)
        return change.left if change else ()

    @property
    def waits(self) -> bool:
        """Whether the generator is one that waits before it widens its scope."""
        return self.has_focus and self.game.scenario.has(Trait.WAITS)

    @property
    def tau(self) -> int:
        return self.game.tau(self.t)

    @property
    def counter(self) -> int:
        """How many rounds have counted toward the wait since the focus last changed."""
        intervals = self.game.focus_intervals
        started = bisect_right(intervals, self.t, key=lambda interval: interval.first)
        counted = self.rounds.counted_toward_wait
        return bisect_right(counted, self.t) - bisect_left(counted, intervals[started - 1].first)

    @property
    def counts_toward_wait(self) -> bool:
        counted = self.rounds.counted_toward_wait
        return bisect_left(counted, self.t) < bisect_right(counted, self.t)

    @property
    def scope_is_full(self) -> bool:
        """Whether the scope holds every language, so that there is nothing left to wait for."""
        if self.game.scenario.collection.size is None:
            return False
        with suppress(LimitError):  # then the intersections go on
            return self.game.family.get(self.scope + 1) is None
        return False

    @property
    def settles(self) -> bool:
        return self.t == self.game.settled

    @property
    def has_settled(self) -> bool:
        return self.t >= self.game.settled

    # The generator's move.

    @property
    def new_blocks(self) -> Sequence[Block]:
        """The blocks that it reserves."""
        return self.game.blocks_in(self.t)

    @property
    def answers(self) -> list[int]:
        return self.game.trace.answers(self.t)

    @property
    def has_mistake(self) -> bool:
        """Whether an answer lies outside K."""
        return self.t in self.rounds.with_mistake


def violating_round(game: Game, verdict: Verdict) -> int:
    """The round to show for a violation. If the verdict points to none, it is the last."""
    if verdict.round:
        return min(verdict.round, game.rounds)
    if verdict.prefix:
        # The verdict is about the first elements of K, so take the last round that touched them.
        last_element = game.target.select(verdict.prefix)
        touching = (t for x, t in game.announced_at.items() if x <= last_element)
        return max(touching, default=game.rounds)
    return game.rounds
