"""What every kind of language can do, and runs of its elements.

The *rank* of an element is its place in the language, counted from 1 in increasing order, and
`select` is the inverse of `rank`. Among the even numbers, 6 has rank 3 and `select(3)` is 6.

A *run* is a stretch of elements with consecutive ranks, such as 6, 8, 10. Algorithms reserve runs
that are far too long to list, so a run computes its elements when they are asked for.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import Any, Self, overload

_HASHED_ELEMENTS = 8  # equal languages start alike, so the first few elements make a sound hash
# Computing one rank costs about as much as listing this many elements.
_COST_OF_A_RANK = 4


class Language(ABC):
    """A set of positive integers. Every answer is exact, however large the integers.

    Intersections and differences may be finite; the languages of a family never are.
    """

    # Computing a difference costs about as much as this many tests of membership.
    cost_of_a_difference = 32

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
        return hash(tuple(islice(self, _HASHED_ELEMENTS)))

    def __iter__(self) -> Iterator[int]:
        return self.above(0)

    def above(self, x: int) -> Iterator[int]:
        """The elements greater than x, in increasing order."""
        first_rank = self.rank(x) + 1
        size = self.size
        ranks = count(first_rank) if size is None else range(first_rank, size + 1)
        return map(self.select, ranks)

    def ranks(self, xs: Sequence[int]) -> Iterator[int]:
        """The ranks of some elements, which are given in increasing order."""
        if len(xs) < 2 or self.rank(xs[-1]) > _COST_OF_A_RANK * len(xs):
            return map(self.rank, xs)
        # The xs are a large share of the elements up to the last, so counting those is quicker.
        wanted = set(xs)
        ranks = (rank for rank, x in enumerate(self, start=1) if x in wanted)
        return islice(ranks, len(xs))

    def outside(self, xs: Sequence[int]) -> Iterator[int]:
        """The indices of those xs that are not elements."""
        return (index for index, x in enumerate(xs) if x not in self)

    def run(self, skip: int, length: int) -> Sequence[int]:
        """The run of `length` elements that follows the first `skip` elements."""
        return Run(self, skip, length)


class LazySequence(Sequence[int]):
    """An increasing sequence that computes its elements on demand."""

    __slots__ = ()

    @abstractmethod
    def at(self, index: int) -> int:
        """The element at an index, where 0 <= index < len(self)."""

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[int]: ...
    def __getitem__(self, index: int | slice) -> int | Sequence[int]:
        # A range knows what negative indices and slices mean, and when to raise IndexError.
        indices = range(len(self))
        if isinstance(index, slice):
            return tuple(map(self.at, indices[index]))
        return self.at(indices[index])


class Run(LazySequence):
    """The elements of a language that have the ranks skip + 1, ..., skip + length."""

    __slots__ = ("language", "length", "skip")

    def __init__(self, language: Language, skip: int, length: int) -> None:
        self.language = language
        self.skip = skip
        self.length = length

    def __len__(self) -> int:
        return self.length

    def at(self, index: int) -> int:
        return self.language.select(self.skip + index + 1)

    def __getitem__(self, index: Any) -> Any:
        # Block algorithms index a run in every round, so the common case is answered directly.
        if type(index) is int and 0 <= index < self.length:
            return self.language.select(self.skip + index + 1)
        return super().__getitem__(index)

    def __iter__(self) -> Iterator[int]:
        first = self.at(0)
        return islice(self.language.above(first - 1), self.length)

    def __contains__(self, x: object) -> bool:
        if not isinstance(x, int) or x not in self.language:
            return False
        return self.skip < self.language.rank(x) <= self.skip + self.length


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
