"""Elements and languages as a user's generator or adversary sees them.

Inside densegen, a string or a signed integer is a positive integer: its *place* in the order of all
the elements. The classes here translate, so that `"ab" in family[1]` and `-3 in family[1]` work.
"""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field
from typing import Self

from densegen.spec.languages.family import Family
from densegen.spec.languages.language import Language
from densegen.spec.languages.universe import Universe
from densegen.spec.scenario.scenario import Scenario


@dataclass(frozen=True)
class TranslatedLanguage:
    """A language with the methods of `Language`, but which takes and gives elements, not places."""

    places: Language
    universe: Universe = field(compare=False)

    def __contains__(self, element: object) -> bool:
        place = self.universe.place(element)
        return place is not None and place in self.places

    def __iter__(self) -> Iterator[int | str]:
        return map(self.universe.element, self.places)

    def __le__(self, other: Self) -> bool:
        return self.places <= other.places

    def __lt__(self, other: Self) -> bool:
        return self.places < other.places

    def __and__(self, other: Self) -> "TranslatedLanguage":
        return TranslatedLanguage(self.places & other.places, self.universe)

    def __sub__(self, other: Self) -> "TranslatedLanguage":
        return TranslatedLanguage(self.places - other.places, self.universe)

    def rank(self, element: int | str) -> int:
        return self.places.rank(self.universe.read(element))

    def select(self, n: int) -> int | str:
        return self.universe.element(self.places.select(n))

    def above(self, element: int | str) -> Iterator[int | str]:
        return map(self.universe.element, self.places.above(self.universe.read(element)))

    @property
    def size(self) -> int | None:
        return self.places.size

    @property
    def is_finite(self) -> bool:
        return self.places.is_finite

    @property
    def is_empty(self) -> bool:
        return self.places.is_empty


class TranslatedFamily:
    """A family whose languages are `TranslatedLanguage`s. It counts from 1."""

    def __init__(self, family: Family, universe: Universe) -> None:
        self._family = family
        self._universe = universe
        self.size = family.size

    def get(self, i: int) -> TranslatedLanguage | None:
        language = self._family.get(i)
        return None if language is None else TranslatedLanguage(language, self._universe)

    def __getitem__(self, i: int) -> TranslatedLanguage:
        return TranslatedLanguage(self._family[i], self._universe)

    def __iter__(self) -> Iterator[TranslatedLanguage]:
        return (TranslatedLanguage(language, self._universe) for language in self._family)


class View:
    """How one user's class or function sees a game: in which universe, and with which family."""

    def __init__(self, maker: object, scenario: Scenario) -> None:
        # Code that does not ask for strings gets their places, which are positive integers.
        self._strings_as_places = scenario.universe.textual and not asks_for_strings(maker)
        self.universe = Universe() if self._strings_as_places else scenario.universe
        family = copy(scenario.collection)  # so that assigning to it affects no other game
        self.family = (
            TranslatedFamily(family, self.universe) if self.universe.has_places else family
        )

    def advice_on(self, refused: list[object]) -> str:
        """What to add to the message that refuses these values, if their cause is plain."""
        if self._strings_as_places and any(isinstance(value, str) for value in refused):
            return " (to speak in strings, give it `strings = True`)"
        return ""


def asks_for_strings(maker: object) -> bool:
    """Whether a user's class or function has `strings = True`."""
    return getattr(maker, "strings", False) is True


class StringsProbe:
    """Takes the place of a game's object, to ask that in the process where the class lives."""

    def __init__(self, maker: object) -> None:
        self._maker = maker

    def step(self, _: object) -> bool:
        return asks_for_strings(self._maker)
