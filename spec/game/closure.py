"""The finite intersections of Section 3.3."""

from collections.abc import Iterator
from itertools import islice

from densegen.spec.catalogue import Trait
from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario


class Closure(Indexed):
    """The infinite L′_I, in binary order of I. Ours: the finite ones take up no index."""

    def __init__(self, family: Indexed) -> None:
        super().__init__()
        self._family = family
        self._found: list[Language] = []
        self._rest = self._all()

    def _all(self) -> Iterator[Language]:
        for top, language in enumerate(self._family, start=1):
            yield from self._with_lower_bits(language, top)

    def _with_lower_bits(self, high: Language, below: int) -> Iterator[Language]:
        """`high` cut by each subset of the indices under `below`, smallest subset first."""
        if not high.is_finite:
            yield high
            for bit in range(1, below):
                yield from self._with_lower_bits(high & self._family[bit], bit)

    def languages_behind(self, position: int) -> int:
        """How many languages of the family it takes to reach a position of the closure."""
        for top, language in enumerate(self._family, start=1):
            position -= sum(1 for _ in islice(self._with_lower_bits(language, top), position))
            if not position:
                break
        return top

    def get(self, i: int) -> Language | None:
        while len(self._found) < i:
            enforce("closure", len(self._found))
            try:
                self._found.append(next(self._rest))
            except StopIteration:
                return None
            except BaseException:
                # A generator that has raised looks finished, and the closure would seem to end.
                self._rest = islice(self._all(), len(self._found), None)
                raise
        return self._found[i - 1]


def searched_family(scenario: Scenario) -> Indexed:
    """The languages that scope and focus count through."""
    family = scenario.collection
    return Closure(family) if scenario.has(Trait.INTERSECTIONS) else family
