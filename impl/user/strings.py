"""Languages as a user's generator sees them if it asks for strings.

Inside densegen a string is an integer: its place in the order by length and then by alphabet. The
classes here translate, so that `"ab" in family[1]` works.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Self

from densegen.spec.languages.family import Family
from densegen.spec.languages.language import Language
from densegen.spec.languages.universe import Universe


@dataclass(frozen=True)
class StringLanguage:
    """A language with the methods of `Language`, but whose elements are strings."""

    places: Language
    universe: Universe = field(compare=False)

    def __contains__(self, text: str) -> bool:
        place = self.universe.place(text)
        return place is not None and place in self.places

    def __iter__(self) -> Iterator[int | str]:
        return (self.universe.write(place) for place in self.places)

    def __le__(self, other: Self) -> bool:
        return self.places <= other.places

    def __lt__(self, other: Self) -> bool:
        return self.places < other.places

    def __and__(self, other: Self) -> "StringLanguage":
        return StringLanguage(self.places & other.places, self.universe)

    def __sub__(self, other: Self) -> "StringLanguage":
        return StringLanguage(self.places - other.places, self.universe)

    def rank(self, text: str) -> int:
        return self.places.rank(self.universe.read(text))

    def select(self, n: int) -> int | str:
        return self.universe.write(self.places.select(n))

    @property
    def size(self) -> int | None:
        return self.places.size


class StringFamily:
    """A family whose languages are `StringLanguage`s. It counts from 1."""

    def __init__(self, family: Family, universe: Universe) -> None:
        self._family = family
        self._universe = universe
        self.size = family.size

    def __getitem__(self, i: int) -> StringLanguage:
        return StringLanguage(self._family[i], self._universe)

    def __iter__(self) -> Iterator[StringLanguage]:
        return (StringLanguage(language, self._universe) for language in self._family)


def asks_for_strings(maker: object) -> bool:
    """Whether a user's class or function has `strings = True`."""
    return getattr(maker, "strings", False) is True


class StringsProbe:
    """Takes the place of a game's object, to ask that in the process where the class lives."""

    def __init__(self, maker: object) -> None:
        self._maker = maker

    def step(self, _: object) -> bool:
        return asks_for_strings(self._maker)
