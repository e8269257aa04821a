"""What every kind of language can do."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import compress, count, islice
from typing import Any, Self, overload


class Language(ABC):
    """A set of positive integers. Every answer is exact, however large the integers.

    Intersections and differences may be finite; the languages of a family never are.
    """

    @abstractmethod
    def __contains__(self, x: int) -> bool: ...

    @abstractmethod
    def __and__(self, other: Self) -> Self: ...

    @abstractmethod
    def __sub__(self, other: Self) -> Self: ...

    @property
    @abstractmethod
    def size(self) -> int | None:
        """The number of elements, or None if there are infinitely many."""

    @abstractmethod
    def rank(self, x: int) -> int:
        """The number of elements that are at most x."""

    @abstractmethod
    def select(self, n: int) -> int:
        """The n-th smallest element, from 1. Raises IndexError if there is none."""

    @property
    def is_finite(self) -> bool:
        return self.size is not None

    @property
    def is_empty(self) -> bool:
        return self.size == 0

    def __le__(self, other: Self) -> bool:
        return self is other or (self - other).is_empty

    def __lt__(self, other: Self) -> bool:
        return self <= other and not other <= self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self <= other and other <= self

    def __hash__(self) -> int:
        return hash(tuple(islice(self, 8)))

    def __iter__(self) -> Iterator[int]:
        return self.above(0)

    def above(self, x: int) -> Iterator[int]:
        """The elements greater than x, in increasing order."""
        first, size = self.rank(x) + 1, self.size
        return map(self.select, count(first) if size is None else range(first, size + 1))

    def ranks(self, xs: Sequence[int]) -> Iterator[int]:
        """The ranks of some elements, which are given in increasing order."""
        if len(xs) < 2 or self.rank(xs[-1]) > 4 * len(xs):
            return map(self.rank, xs)
        # Among so few others, it is quicker to count through them all.
        return islice(compress(count(1), map(set(xs).__contains__, self)), len(xs))

    def outside(self, xs: Sequence[int]) -> Iterator[int]:
        """The indices of those xs that are not elements."""
        return (index for index, x in enumerate(xs) if x not in self)

    def run(self, skip: int, length: int) -> Sequence[int]:
        """`length` consecutive elements after the first `skip`, without listing them."""
        return Run(self, skip, length)


class LazySequence(Sequence[int]):
    """An increasing sequence that computes its elements on demand."""

    __slots__ = ()

    @abstractmethod
    def at(self, index: int) -> int: ...

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[int]: ...
    def __getitem__(self, index: int | slice) -> int | Sequence[int]:
        positions = range(len(self))[index]
        return self.at(positions) if isinstance(positions, int) else tuple(map(self.at, positions))


class Run(LazySequence):
    """An interval of ranks in a language."""

    __slots__ = ("language", "length", "skip")

    def __init__(self, language: Language, skip: int, length: int) -> None:
        self.language, self.skip, self.length = language, skip, length

    def __len__(self) -> int:
        return self.length

    def at(self, index: int) -> int:
        return self.language.select(self.skip + index + 1)

    def __getitem__(self, index: Any) -> Any:
        if type(index) is int and 0 <= index < self.length:  # the hot path of every block game
            return self.language.select(self.skip + index + 1)
        return super().__getitem__(index)

    def __iter__(self) -> Iterator[int]:
        return islice(self.language.above(self.at(0) - 1), self.length)

    def __contains__(self, x: object) -> bool:
        if not isinstance(x, int) or x not in self.language:
            return False
        return 0 < self.language.rank(x) - self.skip <= self.length


class Runs(LazySequence):
    """Several runs, one after the other."""

    __slots__ = ("parts",)

    def __init__(self, parts: Sequence[Sequence[int]]) -> None:
        self.parts = parts

    def __len__(self) -> int:
        return sum(map(len, self.parts))

    def at(self, index: int) -> int:
        for part in self.parts:
            if index < len(part):
                return part[index]
            index -= len(part)
        raise IndexError(index)

    def __iter__(self) -> Iterator[int]:
        return (x for part in self.parts for x in part)

    def __contains__(self, x: object) -> bool:
        return any(x in part for part in self.parts)
