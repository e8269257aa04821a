"""The universe of a scenario with `domain = "integers"`, whose elements have either sign.

An integer is played as its *place* in the order 0, 1, -1, 2, -2, ...:

    integer   0   1  -1   2  -2   3  -3
    place     1   2   3   4   5   6   7

So for n = 1, 2, ..., the integer n has the place 2n, and the integer 1 - n has the place 2n - 1. A
predicate is solved for each of these two halves, as a set of n. Both sets are `Periodic`, and so
is the set of places that takes from them in turn. Inclusion therefore stays exact.

>>> universe = Signed()
>>> universe.read(-2), universe.write(5)
(5, -2)
>>> [universe.element(place) for place in universe.language("-3 <= x <= 1")]
[0, 1, -1, -2, -3]
"""

from collections.abc import Callable
from functools import lru_cache, partial
from math import lcm

from densegen.spec.languages.language import Language
from densegen.spec.languages.numerals import brief, is_integer, read_integer
from densegen.spec.languages.periodic import Periodic, enforce_total_length
from densegen.spec.languages.predicates import Predicate
from densegen.spec.languages.terms import Term
from densegen.spec.languages.universe import Universe
from densegen.spec.resources import enforce

_ONE_MINUS_N = Term([1], drift=-1)


class Signed(Universe):
    """All the integers, with languages given by predicates in x."""

    has_places = True
    an_element = "an integer"
    order_phrase = " (in the order 0, 1, -1, 2, -2, ...)"

    def language(self, text: str) -> Language:
        return _compiled(text)

    def rule(self, text: str) -> Callable[[int], Language]:
        return partial(_places, Predicate(text, names="xi"))

    def read(self, written: int | str) -> int:
        return _place(read_integer(written) if isinstance(written, str) else written)

    def place(self, element: object) -> int | None:
        return _place(element) if is_integer(element) else None

    def element(self, x: int) -> int:
        distance_from_zero, is_odd = divmod(x, 2)
        return -distance_from_zero if is_odd else distance_from_zero

    def show_up_to(self, x: int) -> str:
        last_two = [self.element(x), self.element(max(x - 1, 1))]
        return f"from {brief(min(last_two))} to {brief(max(last_two))}"


def _place(integer: int) -> int:
    integer = int(integer)  # one of numpy's would overflow
    return 2 * integer if integer > 0 else 1 - 2 * integer


@lru_cache(maxsize=4096)
def _compiled(text: str) -> Periodic:
    return _places(Predicate(text))


def _places(predicate: Predicate, i: int = 0) -> Periodic:
    """The places of the integers that satisfy a predicate."""
    positive = predicate.language(i)
    not_positive = predicate.language(i, x=_ONE_MINUS_N)
    return _interleaved(odd=not_positive, even=positive)


def _interleaved(odd: Periodic, even: Periodic) -> Periodic:
    """The set of 2n - 1 for each n in `odd`, and of 2n for each n in `even`."""
    woven: dict[tuple[bytes, bytes], bytes] = {}  # many pieces have the same two patterns
    total_length = 0
    pieces = []
    for n in sorted({*odd.starts, *even.starts}):
        patterns = (odd.pattern_at(n), even.pattern_at(n))
        if patterns not in woven:
            woven[patterns] = _interleaved_pattern(*patterns)
            total_length += len(woven[patterns])
            enforce_total_length(total_length)
        pieces.append((2 * n - 1, woven[patterns]))
    return Periodic(pieces)


def _interleaved_pattern(odd: bytes, even: bytes) -> bytes:
    period = lcm(len(odd), len(even))
    enforce("period", 2 * period)
    # Patterns are laid out from 0. The place 0 would be that of n = 0, but the place 1 is of n = 1.
    odd_from_one = odd[1:] + odd[:1]
    pattern = bytearray(2 * period)
    pattern[0::2] = even * (period // len(even))
    pattern[1::2] = odd_from_one * (period // len(odd))
    return bytes(pattern)
