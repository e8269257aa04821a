"""Consistency, criticality, scope and focus (Section 3).

A comment that starts with "Ours" marks a rule that the paper's text leaves open.
"""

from collections.abc import Collection, Iterable

from densegen.spec.algorithms.model import Model
from densegen.spec.errors import InputError
from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language


def consistent(language: Language, announced: Iterable[int]) -> bool:
    """Definition 3.1."""
    return all(map(language.__contains__, announced))


def critical(family: Indexed, scope: int, announced: Collection[int], printed: bool) -> list[int]:
    """Definition 3.2: the critical indices in scope.

    As printed, a critical language lies inside every earlier consistent one; as repaired,
    inside every earlier critical one.
    """
    consistent_ones: list[int] = []
    critical_ones: list[int] = []
    for i, language in zip(range(1, scope + 1), family, strict=False):
        if consistent(language, announced):
            earlier = consistent_ones if printed else critical_ones
            if all(family.inside(i, j) for j in earlier):
                critical_ones.append(i)
            consistent_ones.append(i)
    return critical_ones


class PatientScope(Model):
    """The patient-scope algorithm's box, and the backtracking algorithm's, up to the answer."""

    scope = focus = tau = 1
    credit = 0

    def chain(self, announced: Collection[int]) -> list[int]:
        return critical(self.family, self.scope, announced, self.scenario.printed("criticality"))

    def receive(self, x: int) -> None:
        if x not in self.family[self.focus]:
            still = {*self.chain(self.trace.announcements[:-1])} & {*self.chain(self.heard)}
            self.scope = max(still) if still else self._lowest_consistent()
        # Ours: credit counts the earlier rounds since the focus last changed, and outlasts a
        # growth that keeps the focus. The scope of a finite family stops at its end.
        elif self.credit >= 2**self.tau and self.family.get(self.scope + 1) is not None:
            self.scope += 1
        # Ours: as printed, a language off the chain can fall and so move the focus with no change
        # of scope. That counts as a change of focus too.
        if (focus := max(self.chain(self.heard))) != self.focus:
            self.focus, self.tau, self.credit = focus, self.tau + 1, 0

    def _lowest_consistent(self) -> int:
        for i in self.family.scan():
            if consistent(self.family[i], self.heard):
                return i
        raise InputError("no language of the family contains every announcement")
