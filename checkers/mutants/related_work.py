"""The mutants of the generators from other papers.

Each class plants one mistake in a model from `spec/algorithms/related_work/`, where the symbols are
defined. Its docstring states the mistake, and is shown to the user. These algorithms have no second
version to be compared with, so only a broken guarantee can give such a mutant away.
"""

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


@mutant("inclusion-below-m", area="guarantee", kind="km-queries")
class InclusionBelowM(KMQueries):
    """Inclusion is tested below m, not up to it."""

    def fits_up_to_m(self, i: int, j: int) -> bool:
        difference = self.family.without(i, j)
        return difference.rank(self.m - 1) == 0


@mutant("first-consistent-only", area="guarantee", kind="closure")
class FirstConsistentOnly(Closure):
    """The answer comes from the first consistent language."""

    def propose(self) -> int:
        consistent = [i for i in self.first_indices() if self.consistent(i)]
        return self.answer_from(self.everything.of(consistent[:1]))


@mutant("fewer-than-n", area="guarantee", kind="noisy-closure")
class FewerThanN(NoisyClosure):
    """A language is kept if it lacks fewer than n announcements, or none."""

    def kept(self, i: int) -> bool:
        lacked = self.lacking(i)[-1]
        return lacked < self.scenario.noise or lacked == 0


@mutant("scan-lags", area="guarantee", kind="greedy-intersection")
class ScanLags(GreedyIntersection):
    """Round t scans the first t − 1 languages."""

    def propose(self) -> int:
        scanned = self.first_indices(self.trace.rounds - 1)
        return self.answer_from(self.scan(scanned))


@mutant("list-unsorted", area="guarantee", kind="pareto")
class ListUnsorted(Pareto):
    """The family is scanned in its own order."""

    @cached_property
    def order(self) -> list[int]:
        return list(self.first_indices())


@mutant("no-second-chance", area="guarantee", kind="priority")
class NoSecondChance(Priority):
    """A language that lacks a single entry stays at the back for good."""

    def b(self, i: int) -> int:
        return 0 if self.consistent(i) else len(self.entries)


@mutant("weights-never-double", area="guarantee", kind="weighted")
class WeightsNeverDouble(Weighted):
    """The consistent languages vote with equal weights."""

    def learn(self, x: int, y: int) -> None:
        self.weights = {i: 1 for i in self.weights if x in self.family[i]}


@mutant("weights-never-vanish", area="guarantee", kind="weighted")
class WeightsNeverVanish(Weighted):
    """A language that lacks an announcement keeps its weight."""

    def learn(self, x: int, y: int) -> None:
        before = self.weights
        super().learn(x, y)
        self.weights = before | self.weights


@mutant("one-language-short", area="guarantee", kind="modified-greedy")
class OneLanguageShort(ModifiedGreedy):
    """The first |P| languages are gone through, not the first |P| + 1."""

    def first_indices(self, k: int | None = None) -> range:
        if k:
            return super().first_indices(k - 1)
        return super().first_indices(k)
