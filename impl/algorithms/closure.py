"""The finite intersections of a family, each made from one that is already known."""

from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language
from densegen.spec.resources import enforce


class Intersections(Indexed):
    """Binary order, generation by generation: L_j, then L_j cut by every earlier entry.

    A finite intersection is dropped, and with it all that would have been made from it.
    """

    def __init__(self, family: Indexed) -> None:
        super().__init__()
        self.family = family
        self.entries: list[Language] = []
        self._top = self._cut = self._earlier = 0

    def get(self, i: int) -> Language | None:
        while len(self.entries) < i:
            enforce("closure", len(self.entries))
            if self._cut < self._earlier:
                entry = self.family[self._top] & self.entries[self._cut]
                self._cut += 1
                if not entry.is_finite:
                    self.entries.append(entry)
            elif (language := self.family.get(self._top + 1)) is not None:
                self._top, self._cut, self._earlier = self._top + 1, 0, len(self.entries)
                self.entries.append(language)
            else:
                return None
        return self.entries[i - 1]
