"""The candidates for the least density: families that are made of a few runs of languages.

The true language K is L1. Each later language is K with a *gap*: it lacks a stretch of K. A *run*
is a sequence of languages whose gaps move by a fixed step, so that a few numbers describe hundreds
of languages. The adversary is that of `phases.py`.

>>> shrinking_gaps = Run(length=3, low=5, low_step=1, high=9, high_step=0)
>>> for line in RunGame(target=0, runs=(shrinking_gaps,), phases=()).describe():
...     print(line)
L1 = K: True
L(2 + j), j = 0 to 2: lacks elements 5 + j to 9 of K
The adversary takes the first element of K that neither player has said.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from densegen.checkers.engines.worst_case.phases import Phase, Policy
from densegen.checkers.engines.worst_case.problem import Outcome, Problem
from densegen.spec.languages.periodic import ALL, EVERYTHING, NONE, Periodic
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.wording import counted

# The choices for K, simplest first. Outside them lies nothing, a finite set, and an infinite one.
_FROM_TWO = Periodic([(2, ALL)])
_EVENS = Periodic([(1, b"\1\0")])
TARGETS = (EVERYTHING, _FROM_TWO, _EVENS)

_SHORTENINGS = (32, 8, 1)  # by how many languages a run is cut when it is simplified


class Run(NamedTuple):
    """A sequence of languages. Number j, from 0, lacks those elements of K whose ranks go from
    low + j·low_step to high + j·high_step."""

    length: int
    low: int
    low_step: int
    high: int | None  # None: the gap has no end
    high_step: int
    modulus: int = 1  # the gap takes only the integers of one residue class
    residue: int = 0
    unrelated: bool = False  # the languages also hold everything outside K

    def languages(self, target: int) -> Iterator[Periodic]:
        """The run's languages, if K is `TARGETS[target]`."""
        for j in range(self.length):
            low = max(1, self.low + j * self.low_step)
            high = None if self.high is None else self.high + j * self.high_step
            yield _language(target, low, high, self.modulus, self.residue, self.unrelated)

    def scaled_up(self, factor: int) -> Run:
        """The like run for a prefix so many times longer. A single language stays single, as does
        a gap of one element, and a gap at the start of K stays there."""
        length = self.length * factor if self.length > 1 else 1
        low = self.low * factor if self.low > 1 else 1
        if self.high is None:
            high = None
        elif self.high == self.low:
            high = low
        else:
            high = self.high * factor
        return self._replace(length=length, low=low, high=high)

    def simpler(self) -> Iterator[Run]:
        for fewer in _SHORTENINGS:
            if fewer < self.length:
                yield self._replace(length=self.length - fewer)
        yield self._replace(modulus=1)
        yield self._replace(unrelated=False)
        if self.length == 1:
            yield self._replace(low_step=0, high_step=0)
        else:
            yield self._replace(high_step=0)

    def describe(self) -> str:
        text = self._describe_gap()
        if self.modulus > 1:
            text += f", but only those ≡ {self.residue % self.modulus} mod {self.modulus}"
        if self.unrelated:
            text += "; holds everything outside K"
        return text

    def _describe_gap(self) -> str:
        low = self._describe_end(self.low, self.low_step)
        if self.high is None:
            return f"lacks the elements of K from number {low} on"
        high = self._describe_end(self.high, self.high_step)
        if low == high:
            return f"lacks element {low} of K"
        return f"lacks elements {low} to {high} of K"

    def _describe_end(self, start: int, step: int) -> str:
        """One end of the gap as a formula in j, such as "7 − 2j"."""
        if step == 0 or self.length == 1:
            return str(start)
        sign = "−" if step < 0 else "+"
        multiple = "j" if abs(step) == 1 else f"{abs(step)}j"
        return f"{start} {sign} {multiple}"


@lru_cache(maxsize=16_384)  # a varied game keeps most of its languages
def _language(
    target: int, low: int, high: int | None, modulus: int, residue: int, unrelated: bool
) -> Periodic:
    """K with one gap, or all of K if only a finite set would be left."""
    true_language = TARGETS[target]
    residue_class = bytes(r == residue % modulus for r in range(modulus))
    pieces = [(true_language.select(low), residue_class)]
    if high is not None:
        rank_after_gap = max(high + 1, low)  # the gap is empty once its ends have crossed
        pieces.append((true_language.select(rank_after_gap), NONE))
    gap = Periodic(pieces)
    if unrelated and true_language is not EVERYTHING:
        language = EVERYTHING - (gap & true_language)
    else:
        language = true_language - gap
    return true_language if language.is_finite else language


class RunGame(NamedTuple):
    """A family of K and some runs, with an adversary."""

    target: int  # which of `TARGETS` is K
    runs: tuple[Run, ...]
    phases: tuple[Phase, ...]  # after the last one the adversary is greedy

    def family(self) -> list[Periodic]:
        family = [TARGETS[self.target]]
        for run in self.runs:
            family.extend(run.languages(self.target))
        return family

    def truncated(self, most_languages: int) -> RunGame:
        """The game with its runs cut off where the family would grow too large."""
        runs = []
        room = most_languages - 1  # K is one of them
        for run in self.runs:
            if room == 0:
                break
            length = min(run.length, room)
            runs.append(run._replace(length=length))
            room -= length
        return self._replace(runs=tuple(runs))

    def scaled_up(self, factor: int, most_languages: int) -> RunGame:
        """The like game for a prefix so many times longer."""
        runs = tuple(run.scaled_up(factor) for run in self.runs)
        phases = tuple(phase._replace(rounds=phase.rounds * factor) for phase in self.phases)
        return RunGame(self.target, runs, phases).truncated(most_languages)

    def simpler(self) -> Iterator[RunGame]:
        for place in range(len(self.phases)):
            yield self._replace(phases=self.phases[:place] + self.phases[place + 1 :])
        for place, run in enumerate(self.runs):
            before = self.runs[:place]
            after = self.runs[place + 1 :]
            yield self._replace(runs=before + after)
            for simpler_run in run.simpler():
                yield self._replace(runs=(*before, simpler_run, *after))
        for simpler_target in range(self.target):
            yield self._replace(target=simpler_target)

    def scenario(self, problem: Problem, outcome: Outcome) -> Scenario:
        predicates = [language.predicate() for language in self.family()]
        return problem.rules.replace(
            languages=predicates, target=1, announcements=outcome.announcements
        )

    def describe(self) -> list[str]:
        lines = [f"L1 = K: {TARGETS[self.target].predicate()}"]
        first = 2  # the index of a run's first language
        for run in self.runs:
            name = f"L{first}" if run.length == 1 else f"L({first} + j), j = 0 to {run.length - 1}"
            lines.append(f"{name}: {run.describe()}")
            first += run.length
        steps = [
            f"for up to {counted(phase.rounds, 'round')} {phase.policy.value}"
            for phase in self.phases
        ]
        steps.append(Policy.GREEDY.value)
        lines.append(f"The adversary {', then '.join(steps)}.")
        return lines
