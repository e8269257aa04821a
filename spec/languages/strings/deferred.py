"""The languages of an endless rule. Most are falsified at once, so they get no automaton until one
is needed: membership and finiteness are read from the expression."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from densegen.spec.languages.strings.expressions import UNBOUNDED, letters
from densegen.spec.languages.strings.regular import Regular

FIRST = "\uf8ff"  # stands for {first i}; it is not printable, so no alphabet has it
_NOTHING, _ONLY_EMPTY, _FINITE, _INFINITE = range(4)
_REPEATS = ("MAX_REPEAT", "MIN_REPEAT")


class Deferred(Regular):
    """`first` tells the strings that FIRST stands for, which have up to `longest` letters."""

    def __init__(
        self,
        items: Any,
        alphabet: str,
        write: Callable[[int], str],
        first: Callable[[str], bool],
        longest: int,
        build: Callable[[], Regular],
    ) -> None:
        self.alphabet, self._items, self._build = alphabet, items, build
        self._first, self._longest = first, longest
        self._holds = lru_cache(256)(lambda x: len(s := write(x)) in self._ends(items, s, {0}))

    def __getattr__(self, name: str) -> Any:
        vars(self).update(vars(self._build()))
        return object.__getattribute__(self, name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Regular) and self <= other and other <= self

    __hash__ = Regular.__hash__

    def __contains__(self, x: int) -> bool:
        return super().__contains__(x) if "dfa" in vars(self) else x > 0 and self._holds(x)

    @property
    def is_finite(self) -> bool:
        return self._extent(self._items) < _INFINITE

    def _ends(self, items: Any, text: str, starts: set[int]) -> set[int]:
        """Where in the text a match of the items can end, if it begins at one of `starts`."""
        for code, argument in items:
            if not starts:
                break
            if code.name == "BRANCH":
                starts = set().union(*(self._ends(one, text, starts) for one in argument[1]))
            elif code.name == "SUBPATTERN":
                starts = self._ends(argument[3], text, starts)
            elif code.name in _REPEATS:
                starts = self._repeated(*argument, text=text, starts=starts)
            elif argument == ord(FIRST):
                spans = (
                    (a, b) for a in starts for b in range(a, min(len(text), a + self._longest) + 1)
                )
                starts = {b for a, b in spans if self._first(text[a:b])}
            else:
                wanted = letters(code.name, argument, self.alphabet)
                starts = {at + 1 for at in starts if text[at : at + 1] in wanted}
        return starts

    def _repeated(
        self, least: int, most: int, body: Any, *, text: str, starts: set[int]
    ) -> set[int]:
        # More repeats than letters must include empty ones, and then their number does not matter.
        for _ in range(min(least, len(text) + 1)):
            starts = self._ends(body, text, starts)
        found = set(starts)
        for _ in range(min(most - least, len(text))):
            found |= (starts := self._ends(body, text, starts) - found)
        return found

    def _extent(self, items: Any) -> int:
        extents = [_ONLY_EMPTY]
        for code, argument in items:
            if code.name == "BRANCH":
                extents.append(max(map(self._extent, argument[1])))
            elif code.name == "SUBPATTERN":
                extents.append(self._extent(argument[3]))
            elif code.name in _REPEATS:
                least, most, body = argument
                once = self._extent(body) if most else _ONLY_EMPTY
                grows = once == _FINITE and most == UNBOUNDED
                extents.append(_INFINITE if grows else once if least else max(once, _ONLY_EMPTY))
            elif argument == ord(FIRST):
                extents.append(_FINITE if self._longest else _ONLY_EMPTY)
            else:
                extents.append(_FINITE if letters(code.name, argument, self.alphabet) else _NOTHING)
        return max(extents) if all(extents) else _NOTHING
