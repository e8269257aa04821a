"""The orders σ of Section 5, and a language as seen in one of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, islice

from densegen.spec.errors import InputError, choose
from densegen.spec.languages.language import Language
from densegen.spec.languages.periodic import Periodic
from densegen.spec.resources import enforce

_SORTED_OCTAVE = 1 << 14  # a larger octave is counted, not listed
_SCANNED_CLASS = 256


class Order:
    """Natural order. The others rearrange it within finite stretches."""

    name = "identity"

    @property
    def phrase(self) -> str:
        """For a message. Natural order goes without saying."""
        return "" if self is IDENTITY else f" in the order {self.name}"

    def position(self, x: int) -> int:
        """σ(x): the place of x among all positive integers."""
        return x

    def sort(self, xs: Iterable[int]) -> list[int]:
        return sorted(xs)

    def closed(self, x: int) -> int:
        """A number n >= x such that the order maps 1..n onto itself."""
        return x

    def view(self, language: Language) -> Ordered:
        return Ordered(language)


class Ordered:
    """An infinite language, listed and ranked in one order."""

    def __init__(self, language: Language) -> None:
        self.language = language

    def __iter__(self) -> Iterator[int]:
        return iter(self.language)

    def rank(self, x: int) -> int:
        """The place of the element x, from 1."""
        return self.language.rank(x)

    def first(self, n: int) -> list[int]:
        return list(islice(self, n))


class Rearranged(Order):
    def sort(self, xs: Iterable[int]) -> list[int]:
        return sorted(xs, key=self.position)

    def closed(self, x: int) -> int:
        return (1 << x.bit_length()) - 1


class DyadicReverse(Rearranged):
    name = "dyadic-reverse"

    def position(self, x: int) -> int:
        return (3 << x.bit_length() - 1) - 1 - x

    def view(self, language: Language) -> Ordered:
        return _Backwards(language)


class BitReverse(Rearranged):
    name = "bit-reverse"

    def position(self, x: int) -> int:
        return int("1" + bin(x)[:2:-1], 2)

    def view(self, language: Language) -> Ordered:
        return _ByLowBits(language)


class Listed(Rearranged):
    """1..n in the order given, then natural order."""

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

    def closed(self, x: int) -> int:
        return max(x, len(self.elements))

    def view(self, language: Language) -> Ordered:
        return _AsListed(language, self.elements)


IDENTITY = Order()
NAMED_ORDERS = {order.name: order for order in (IDENTITY, DyadicReverse(), BitReverse())}


def order_from(description: str | Sequence[int]) -> Order:
    if isinstance(description, str):
        return NAMED_ORDERS[choose("order", description, NAMED_ORDERS)]
    return Listed(description)


class _AsListed(Ordered):
    def __init__(self, language: Language, elements: list[int]) -> None:
        super().__init__(language)
        self._end = len(elements)
        self._ranks = dict(zip(filter(language.__contains__, elements), count(1)))

    def __iter__(self) -> Iterator[int]:
        return chain(self._ranks, self.language.above(self._end))

    def rank(self, x: int) -> int:
        return self._ranks.get(x) or self.language.rank(x)


def _octaves(language: Language) -> Iterator[int]:
    """The powers of two `low` for which [low, 2 * low) holds an element."""
    low = 1
    while True:
        low = 1 << next(language.above(low - 1)).bit_length() - 1
        yield low
        low *= 2


class _Backwards(Ordered):
    def __iter__(self) -> Iterator[int]:
        rank = self.language.rank
        return chain.from_iterable(
            map(self.language.select, range(rank(2 * low - 1), rank(low - 1), -1))
            for low in _octaves(self.language)
        )

    def rank(self, x: int) -> int:
        low, rank = 1 << x.bit_length() - 1, self.language.rank
        return rank(low - 1) + rank(2 * low - 1) - rank(x - 1)


class _ByLowBits(Ordered):
    """Within an octave, bit-reverse order is a walk through residue classes, lowest bit first."""

    def __init__(self, language: Language) -> None:
        super().__init__(language)
        self._listed: dict[int, dict[int, int] | None] = {}

    def _ranks(self, low: int) -> dict[int, int] | None:
        """The ranks in one octave, unless it is better counted by classes."""
        if low not in self._listed:
            before = self.language.rank(low - 1)
            size = self.language.rank(2 * low - 1) - before
            if size > _SORTED_OCTAVE and isinstance(self.language, Periodic):
                self._listed[low] = None
            else:
                enforce("reservations", size)
                elements = BitReverse().sort(islice(self.language.above(low - 1), size))
                self._listed[low] = dict(zip(elements, count(before + 1)))
        return self._listed[low]

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(
            self._ranks(low) or self._walk(low) for low in _octaves(self.language)
        )

    def _walk(self, low: int) -> Iterator[int]:
        assert isinstance(self.language, Periodic)
        steps = [
            x - _SCANNED_CLASS for x in BitReverse().sort(range(_SCANNED_CLASS, 2 * _SCANNED_CLASS))
        ]
        classes = [(0, 1)]
        while classes:
            residue, modulus = classes.pop()
            if not self.language.count_class(low, 2 * low, residue, modulus):
                continue
            if modulus * _SCANNED_CLASS == low:
                members = [low + residue + step * modulus for step in steps]
                yield from filter(self.language.__contains__, members)
            else:
                classes += [(residue + modulus, 2 * modulus), (residue, 2 * modulus)]

    def rank(self, x: int) -> int:
        low = 1 << x.bit_length() - 1
        if ranks := self._ranks(low):
            return ranks[x]
        assert isinstance(self.language, Periodic)
        earlier = sum(
            self.language.count_class(low, 2 * low, x % (1 << bit), 2 << bit)
            for bit in range(x.bit_length() - 1)
            if x >> bit & 1
        )
        return self.language.rank(low - 1) + earlier + 1
