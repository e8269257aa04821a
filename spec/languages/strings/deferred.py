"""Regular languages that build their automaton only when it is needed.

A search through an endless family meets thousands of languages, and drops most of them because they
lack one announced string. Building an automaton for each would take most of the time. So membership
and finiteness are read from the expression, and only other questions build the automaton.

The expression may hold a `Placeholder`, which stands for the `{first i}` of the family's rule: any
one of the first i strings of L1.
"""

from collections.abc import Callable
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from densegen.spec.languages.strings.expressions import (
    Alternatives,
    Expression,
    Group,
    LetterClass,
    Literal,
    Part,
    Placeholder,
    Repeat,
)
from densegen.spec.languages.strings.numbering import spell
from densegen.spec.languages.strings.regular import Automaton, Regular

_CACHED_MEMBERSHIPS = 256


class FirstStrings(NamedTuple):
    """The finite set of strings that the placeholder stands for."""

    contains: Callable[[str], bool]
    longest: int  # the length of the longest of them


class _Size(IntEnum):
    """Roughly how many strings an expression matches, in increasing order."""

    NOTHING = 0
    ONLY_EMPTY = 1  # the empty string and no other
    FINITE = 2  # finitely many, of which one is not empty
    INFINITE = 3


class Deferred(Regular):
    """The language of an expression. `build` gives its automaton, when that is first needed."""

    def __init__(
        self,
        expression: Expression,
        alphabet: str,
        first: FirstStrings,
        build: Callable[[], Automaton],
    ) -> None:
        # `Regular.__init__` is not called, since it needs the automaton.
        self.alphabet = alphabet
        self.has_automaton = False
        self._expression = expression
        self._first = first
        self._build = build
        self._matches = lru_cache(maxsize=_CACHED_MEMBERSHIPS)(self._match)

    @cached_property
    def automaton(self) -> Automaton:  # type: ignore[override]
        automaton = self._build()
        self.has_automaton = True
        return automaton

    def __eq__(self, other: object) -> bool:
        """Unlike other languages, it can equal one that is not of its own class."""
        return isinstance(other, Regular) and self <= other and other <= self

    __hash__ = Regular.__hash__  # a class that defines __eq__ does not inherit this

    def __contains__(self, x: int) -> bool:
        if self.has_automaton:
            return super().__contains__(x)
        return x >= 1 and self._matches(x)

    def _match(self, x: int) -> bool:
        text = "".join(self.alphabet[letter] for letter in spell(x, len(self.alphabet)))
        return len(text) in _Matcher(text, self._first).ends(self._expression, starts={0})

    @property
    def is_finite(self) -> bool:
        return self._size_of(self._expression) < _Size.INFINITE

    def _size_of(self, expression: Expression) -> _Size:
        sizes = [self._size_of_part(part) for part in expression.parts]
        if _Size.NOTHING in sizes:
            return _Size.NOTHING
        return max(sizes, default=_Size.ONLY_EMPTY)

    def _size_of_part(self, part: Part) -> _Size:
        match part:
            case Literal(letter):
                return _Size.FINITE if letter in self.alphabet else _Size.NOTHING
            case LetterClass(letters):
                return _Size.FINITE if letters else _Size.NOTHING
            case Group(body):
                return self._size_of(body)
            case Alternatives(options):
                return max(map(self._size_of, options))
            case Repeat():
                return self._size_of_repeat(part)
        # Anything unsupported was refused with the first language of the rule.
        assert isinstance(part, Placeholder)
        return _Size.FINITE if self._first.longest > 0 else _Size.ONLY_EMPTY

    def _size_of_repeat(self, repeat: Repeat) -> _Size:
        if repeat.most == 0:
            return _Size.ONLY_EMPTY
        body = self._size_of(repeat.body)
        if body == _Size.FINITE and repeat.most is None:
            return _Size.INFINITE
        if body == _Size.NOTHING and repeat.least == 0:
            return _Size.ONLY_EMPTY
        return body


class _Matcher:
    """Matches expressions against one text, without backtracking.

    Each method is given all the positions in the text at which a match may start, and returns all
    those at which it can then end.
    """

    def __init__(self, text: str, first: FirstStrings) -> None:
        self._text = text
        self._first = first

    def ends(self, expression: Expression, starts: set[int]) -> set[int]:
        positions = starts
        for part in expression.parts:
            if not positions:
                break
            positions = self._ends_of_part(part, positions)
        return positions

    def _ends_of_part(self, part: Part, starts: set[int]) -> set[int]:
        text = self._text
        match part:
            case Literal(letter):
                return {start + 1 for start in starts if text.startswith(letter, start)}
            case LetterClass(letters):
                return {start + 1 for start in starts if text[start : start + 1] in letters}
            case Group(body):
                return self.ends(body, starts)
            case Alternatives(options):
                return {end for option in options for end in self.ends(option, starts)}
            case Repeat():
                return self._ends_of_repeat(part, starts)
        assert isinstance(part, Placeholder)
        return self._ends_of_placeholder(starts)

    def _ends_of_repeat(self, repeat: Repeat, starts: set[int]) -> set[int]:
        length = len(self._text)
        # More repeats than letters must include empty ones, and then their number does not matter.
        required = min(repeat.least, length + 1)
        optional = length if repeat.most is None else min(repeat.most - repeat.least, length)
        positions = starts
        for _ in range(required):
            positions = self.ends(repeat.body, positions)
        found = set(positions)
        for _ in range(optional):
            positions = self.ends(repeat.body, positions) - found
            found |= positions
        return found

    def _ends_of_placeholder(self, starts: set[int]) -> set[int]:
        found = set()
        for start in starts:
            furthest = min(len(self._text), start + self._first.longest)
            for end in range(start, furthest + 1):
                if self._first.contains(self._text[start:end]):
                    found.add(end)
        return found
