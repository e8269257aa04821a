"""The orders σ of Section 5, and a language as seen in one of them.

An order is a rearrangement of the positive integers, and σ(x) is the place that it gives to x.
Two of the named orders rearrange each *dyadic interval* [low, 2 * low) within itself, where `low`
is a power of two. These intervals are {1}, {2, 3}, {4, ..., 7}, {8, ..., 15} and so on.

    identity         1 | 2 3 | 4 5 6 7 | 8 9 10 ...
    dyadic-reverse   1 | 3 2 | 7 6 5 4 | 15 14 13 ...
    bit-reverse      1 | 2 3 | 4 6 5 7 | 8 12 10 ...

An `Order` knows only about integers. Its *view* of a language, an `OrderedLanguage`, lists the
elements of that language in the order and ranks them among themselves.

>>> from densegen.spec.languages.predicates import language
>>> odd_numbers = NAMED_ORDERS["dyadic-reverse"].view(language("x % 2 == 1"))
>>> odd_numbers.first(5), odd_numbers.rank(5)
([1, 3, 7, 5, 15], 4)
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from densegen.spec.errors import InputError, choose
from densegen.spec.languages.language import Language
from densegen.spec.languages.periodic import Periodic
from densegen.spec.resources import enforce

# In bit-reverse order, a dyadic interval with more elements than this is not sorted.
_MOST_SORTED = 2**14
# It is split into residue classes instead, until each class has this many integers.
_SMALLEST_CLASS = 256


class Order:
    """The natural order, and the base class of the others."""

    name = "identity"

    @property
    def phrase(self) -> str:
        """The words that name the order in a message. The natural order goes without saying."""
        return "" if self is IDENTITY else f" in the order {self.name}"

    def position(self, x: int) -> int:
        """σ(x): the place of x among all positive integers."""
        return x

    def sort(self, xs: Iterable[int]) -> list[int]:
        return sorted(xs)

    def closed_prefix(self, x: int) -> int:
        """A number n >= x such that the order maps 1..n onto itself."""
        return x

    def view(self, language: Language) -> OrderedLanguage:
        return OrderedLanguage(language)


class OrderedLanguage:
    """An infinite language, listed and ranked in one order. Here it is the natural one."""

    def __init__(self, language: Language) -> None:
        self.language = language

    def __iter__(self) -> Iterator[int]:
        return iter(self.language)

    def rank(self, x: int) -> int:
        """The place of the element x among the elements, from 1."""
        return self.language.rank(x)

    def first(self, n: int) -> list[int]:
        return list(islice(self, n))


class Rearranged(Order):
    """Any order but the natural one."""

    def sort(self, xs: Iterable[int]) -> list[int]:
        return sorted(xs, key=self.position)


class Dyadic(Rearranged):
    """An order that rearranges each dyadic interval within itself."""

    def closed_prefix(self, x: int) -> int:
        return (1 << x.bit_length()) - 1  # the last integer of x's interval


class DyadicReverse(Dyadic):
    """The order that goes through each dyadic interval backwards."""

    name = "dyadic-reverse"

    def position(self, x: int) -> int:
        low = _interval_start(x)
        last = 2 * low - 1
        return low + (last - x)

    def view(self, language: Language) -> OrderedLanguage:
        return _DyadicReverseView(language)


class BitReverse(Dyadic):
    """The order that reverses the bits after the leading one: 0b1100 has the place 0b1001."""

    name = "bit-reverse"

    def position(self, x: int) -> int:
        later_bits = bin(x)[len("0b1") :]
        return int("1" + later_bits[::-1], 2)

    def view(self, language: Language) -> OrderedLanguage:
        return _BitReverseView(language)


class Listed(Rearranged):
    """The order that has 1..n as they are listed, and then the rest in natural order."""

    def __init__(self, elements: Sequence[int]) -> None:
        self.elements = list(elements)
        self._places = {x: place for place, x in enumerate(elements, start=1)}
        self.name = f"list of {len(elements)}"
        for x in range(1, len(elements) + 1):
            if x not in self._places:
                raise InputError(
                    f"a list must give each of 1..{len(elements)} once; {x} is missing"
                )

    def position(self, x: int) -> int:
        return self._places.get(x, x)

    def closed_prefix(self, x: int) -> int:
        return max(x, len(self.elements))

    def view(self, language: Language) -> OrderedLanguage:
        return _ListedView(language, self.elements)


IDENTITY = Order()
NAMED_ORDERS = {order.name: order for order in (IDENTITY, DyadicReverse(), BitReverse())}


def order_from(description: str | Sequence[int]) -> Order:
    """The order that a scenario gives by its name or as a list."""
    if isinstance(description, str):
        return NAMED_ORDERS[choose("order", description, NAMED_ORDERS)]
    return Listed(description)


def _interval_start(x: int) -> int:
    """The start of the dyadic interval of x: the largest power of two that is at most x."""
    return 1 << (x.bit_length() - 1)


def _occupied_intervals(language: Language) -> Iterator[int]:
    """The starts of those dyadic intervals that hold an element."""
    passed = 0
    while True:
        low = _interval_start(next(language.above(passed)))
        yield low
        passed = 2 * low - 1


class _ListedView(OrderedLanguage):
    """A language in a `Listed` order."""

    def __init__(self, language: Language, listed: list[int]) -> None:
        super().__init__(language)
        self._last_listed = len(listed)
        elements = [x for x in listed if x in language]
        self._ranks = {x: rank for rank, x in enumerate(elements, start=1)}

    def __iter__(self) -> Iterator[int]:
        return chain(self._ranks, self.language.above(self._last_listed))

    def rank(self, x: int) -> int:
        if x in self._ranks:
            return self._ranks[x]
        return self.language.rank(x)


class _DyadicReverseView(OrderedLanguage):
    """A language in dyadic-reverse order."""

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(map(self._interval, _occupied_intervals(self.language)))

    def _interval(self, low: int) -> Iterator[int]:
        """The elements of one dyadic interval, largest first."""
        up_to_end = self.language.rank(2 * low - 1)
        before = self.language.rank(low - 1)
        return map(self.language.select, range(up_to_end, before, -1))

    def rank(self, x: int) -> int:
        low = _interval_start(x)
        before = self.language.rank(low - 1)
        from_x_to_end = self.language.rank(2 * low - 1) - self.language.rank(x - 1)
        return before + from_x_to_end


class _BitReverseView(OrderedLanguage):
    """A language in bit-reverse order.

    A dyadic interval with few elements is simply sorted. A large one is handled by residue
    classes, which a `Periodic` language can count without listing them. The order compares lowest
    bits first, so the even numbers come before the odd ones; among the even ones, those with
    x % 4 == 0 come before those with x % 4 == 2; and so on.
    """

    def __init__(self, language: Language) -> None:
        super().__init__(language)
        self._sorted_intervals: dict[int, dict[int, int] | None] = {}

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(map(self._interval, _occupied_intervals(self.language)))

    def _interval(self, low: int) -> Iterable[int]:
        """The elements of one dyadic interval, in order."""
        return self._sorted_ranks(low) or self._elements_by_classes(low)

    def rank(self, x: int) -> int:
        low = _interval_start(x)
        ranks = self._sorted_ranks(low)
        if ranks:
            return ranks[x]
        return self._rank_by_classes(x, low)

    def _sorted_ranks(self, low: int) -> dict[int, int] | None:
        """The elements of an interval, in order and with their ranks. None if it is too large."""
        if low not in self._sorted_intervals:
            self._sorted_intervals[low] = self._sort_interval(low)
        return self._sorted_intervals[low]

    def _sort_interval(self, low: int) -> dict[int, int] | None:
        before = self.language.rank(low - 1)
        size = self.language.rank(2 * low - 1) - before
        if size > _MOST_SORTED and isinstance(self.language, Periodic):
            return None
        enforce("reservations", size)
        elements = BitReverse().sort(islice(self.language.above(low - 1), size))
        return {x: rank for rank, x in enumerate(elements, start=before + 1)}

    def _elements_by_classes(self, low: int) -> Iterator[int]:
        """A depth-first search through the residue classes, which skips those without elements."""
        assert isinstance(self.language, Periodic)
        # The integers of a smallest class are ordered as those of an interval of that size are.
        same_size = range(_SMALLEST_CLASS, 2 * _SMALLEST_CLASS)
        steps = [x - _SMALLEST_CLASS for x in BitReverse().sort(same_size)]
        stack = [(0, 1)]  # the residue 0 modulo 1, which is the whole interval
        while stack:
            residue, modulus = stack.pop()
            if self.language.count_class(low, 2 * low, residue, modulus) == 0:
                continue
            if modulus * _SMALLEST_CLASS == low:
                integers = [low + residue + step * modulus for step in steps]
                yield from [x for x in integers if x in self.language]
            else:
                stack.append((residue + modulus, 2 * modulus))  # the next bit is 1
                stack.append((residue, 2 * modulus))  # the next bit is 0, so this comes first

    def _rank_by_classes(self, x: int, low: int) -> int:
        """An element precedes x if it has a 0 at the lowest bit in which the two differ."""
        assert isinstance(self.language, Periodic)
        earlier = self.language.rank(low - 1)
        for bit in range(x.bit_length() - 1):
            weight = 1 << bit
            if x & weight:
                earlier += self.language.count_class(low, 2 * low, x % weight, 2 * weight)
        return earlier + 1
