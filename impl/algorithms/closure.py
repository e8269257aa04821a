"""The family that partial enumeration searches: all infinite intersections of finitely many L_i.

They are listed in binary order (Section 3.3). Each language L_j is followed by its intersection
with every entry before it:

    L1,   L2, L2 ∩ L1,   L3, L3 ∩ L1, L3 ∩ L2, L3 ∩ L2 ∩ L1,   L4, ...

A finite intersection is left out, and with it all that would have been made from it.
"""

from densegen.spec.catalogue import Trait
from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario


def searched_family(scenario: Scenario) -> Indexed:
    """The languages that the scope and focus of a scenario's algorithm count through."""
    if scenario.has(Trait.INTERSECTIONS):
        return Intersections(scenario.collection)
    return scenario.collection


class Intersections(Indexed):
    """The list above, built only as far as it is asked for, at one intersection for each entry."""

    def __init__(self, family: Indexed) -> None:
        super().__init__()
        self.family = family
        self.entries: list[Language] = []
        self._j = 0  # the index of the last language of the family that has been listed
        self._entries_before_j = 0  # how many entries come before L_j
        self._intersected = 0  # how many of those have been intersected with L_j

    def get(self, i: int) -> Language | None:
        while len(self.entries) < i:
            enforce("closure", len(self.entries))
            if self._intersected < self._entries_before_j:
                self._add_next_intersection()
                continue
            language = self.family.get(self._j + 1)
            if language is None:
                return None
            self._add_next_language(language)
        return self.entries[i - 1]

    def _add_next_intersection(self) -> None:
        intersection = self.family[self._j] & self.entries[self._intersected]
        self._intersected += 1
        if not intersection.is_finite:
            self.entries.append(intersection)

    def _add_next_language(self, language: Language) -> None:
        self._j += 1
        self._entries_before_j = len(self.entries)
        self._intersected = 0
        self.entries.append(language)
