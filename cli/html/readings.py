"""This file checks a scenario in both readings, so that the report can set them side by side.

One *reading* follows the paper as it is printed, and the other has its errata repaired.
"""

from dataclasses import dataclass

from densegen import checkers
from densegen.checkers.judge import Checked, judge, played
from densegen.checkers.runtime.progress import report_progress
from densegen.impl.user.adversary import Adversary
from densegen.spec.catalogue import Trait
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace


@dataclass(frozen=True)
class Readings:
    """A scenario's game in its own reading and, if that plays differently, in the other."""

    own: Checked
    compared: bool = False  # whether the other reading was played at all
    other: Checked | None = None
    parting_round: int | None = None  # the first in which the two games differ

    @property
    def own_first(self) -> list[Checked]:
        return [self.own] if self.other is None else [self.own, self.other]

    @property
    def printed_first(self) -> list[Checked]:
        if self.other is None:
            return [self.own]
        if self.own.game.scenario.as_printed:
            return [self.own, self.other]
        return [self.other, self.own]


def check_both_readings(
    scenario: Scenario,
    generator: str | None = None,
    moves_only: bool = False,
    adversary: Adversary = None,
) -> Readings:
    """If an `adversary` is given, each reading meets a fresh one."""
    own = checkers.check(scenario, generator=generator, adversary=adversary, moves_only=moves_only)
    # The reading changes only how those of the paper's algorithms play that wait.
    if generator or not scenario.has(Trait.WAITS):
        return Readings(own)

    # Judging takes much longer than playing, so first see whether the other game differs at all.
    other_scenario = scenario.read_as("repaired" if scenario.as_printed else "printed")
    other_game = played(other_scenario, progress=report_progress, adversary=adversary)
    parting_round = first_differing_round(own.game.trace, other_game.trace)
    if parting_round is None:
        return Readings(own, compared=True)
    other = judge(other_game, progress=report_progress)
    return Readings(own, compared=True, other=other, parting_round=parting_round)


def first_differing_round(a: Trace, b: Trace) -> int | None:
    """The first round in which two games differ in a move, the focus, the scope or a block."""
    differing = []
    for in_a, in_b in [(a.announcements, b.announcements), (a.focus, b.focus), (a.scope, b.scope)]:
        if in_a != in_b:
            differing.append(_common_prefix_length(in_a, in_b) + 1)
    if a.outputs != b.outputs:
        differing.append(a.round_of(_common_prefix_length(a.outputs, b.outputs)))

    heads_in_a = {block.round: block.head for block in a.blocks}
    heads_in_b = {block.round: block.head for block in b.blocks}
    for t in heads_in_a.keys() | heads_in_b.keys():
        if heads_in_a.get(t) != heads_in_b.get(t):
            differing.append(t)
    return min(differing, default=None)


def _common_prefix_length(xs: list[int], ys: list[int]) -> int:
    for index, (x, y) in enumerate(zip(xs, ys, strict=False)):
        if x != y:
            return index
    return min(len(xs), len(ys))
