"""Misreadings of the generators from other papers. Only their guarantees can catch these."""

from functools import cached_property

from densegen.checkers.mutants.registry import mutant
from densegen.spec.algorithms.related_work.closure import Closure
from densegen.spec.algorithms.related_work.greedy_intersection import GreedyIntersection
from densegen.spec.algorithms.related_work.km_queries import KMQueries
from densegen.spec.algorithms.related_work.modified_greedy import ModifiedGreedy
from densegen.spec.algorithms.related_work.noisy_closure import NoisyClosure
from densegen.spec.algorithms.related_work.pareto import Pareto
from densegen.spec.algorithms.related_work.priority import Priority
from densegen.spec.algorithms.related_work.weighted import Weighted


@mutant("inclusion-below-m", "guarantee", "km-queries")
class InclusionBelowM(KMQueries):
    """Inclusion is tested below m, not up to it."""

    def fits_up_to_m(self, i: int, j: int) -> bool:
        return not self.family.without(i, j).rank(self.m - 1)


@mutant("first-consistent-only", "guarantee", "closure")
class FirstConsistentOnly(Closure):
    """The answer comes from the first consistent language."""

    def propose(self) -> int:
        return self.answer_from(self.everything.of([*filter(self.consistent, self.first())][:1]))


@mutant("fewer-than-n", "guarantee", "noisy-closure")
class FewerThanN(NoisyClosure):
    """A language is kept if it lacks fewer than n announcements, or none."""

    def kept(self, i: int) -> bool:
        return self.lacking(i)[-1] < max(self.scenario.noise, 1)


@mutant("scan-lags", "guarantee", "greedy-intersection")
class ScanLags(GreedyIntersection):
    """Round t scans the first t − 1 languages."""

    def propose(self) -> int:
        return self.answer_from(self.scan(self.first(self.trace.rounds - 1)))


@mutant("list-unsorted", "guarantee", "pareto")
class ListUnsorted(Pareto):
    """The family is scanned in its own order."""

    @cached_property
    def order(self) -> list[int]:
        return list(self.first())


@mutant("no-second-chance", "guarantee", "priority")
class NoSecondChance(Priority):
    """A language that lacks a single entry stays at the back for good."""

    def b(self, i: int) -> int:
        return 0 if self.consistent(i) else len(self.entries)


@mutant("weights-never-double", "guarantee", "weighted")
class WeightsNeverDouble(Weighted):
    """The consistent languages vote with equal weights."""

    def learn(self, x: int, y: int) -> None:
        self.weights = {i: 1 for i in self.weights if x in self.family[i]}


@mutant("weights-never-vanish", "guarantee", "weighted")
class WeightsNeverVanish(Weighted):
    """A language that lacks an announcement keeps its weight."""

    def learn(self, x: int, y: int) -> None:
        before = self.weights
        super().learn(x, y)
        self.weights = before | self.weights


@mutant("one-language-short", "guarantee", "modified-greedy")
class OneLanguageShort(ModifiedGreedy):
    """The first |P| languages are gone through, not the first |P| + 1."""

    def first(self, k: int | None = None) -> range:
        return super().first(k and k - 1)
