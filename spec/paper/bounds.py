"""The paper's bounds, by the names that it gives them, and ways to compare a count with one.

Rounding must never decide a verdict. A rational bound is a `Fraction`, and one made of integers and
their logarithms is compared exactly through `exact_log2`. The rest are floats, and `short_of`
refuses to compare a float with a value that is too close to it.

The symbols are the paper's: m is the size of a block, k the number of orders, and b the size of a
block's head, which is the part of the block that is taken from one order.
"""

from fractions import Fraction
from functools import lru_cache
from math import exp, isclose, log2

from densegen.spec.errors import LimitError

_TOO_CLOSE = 1e-11  # a relative difference that is still far above the error of any float here


def short_of(value: Fraction | float, bound: Fraction | float) -> bool:
    """Whether value < bound. If rounding might have decided that, it raises `LimitError`."""
    if value != 0 and isclose(value, bound, rel_tol=_TOO_CLOSE):
        raise LimitError(f"{float(value):g} is too close to its bound to be compared")
    return value < bound


class Logarithmic:
    """A number of the form constant + log2(numerator / denominator), all three being integers.

    Make one with `exact_log2`. It is compared with an integer exactly, by <, <=, > or >=. `rounded`
    is what the same formula gives in floating point, and is meant for messages.
    """

    __slots__ = ("constant", "denominator", "numerator", "rounded")

    def __init__(self, constant: int, numerator: int, denominator: int, rounded: float) -> None:
        self.constant = constant
        self.numerator = numerator
        self.denominator = denominator
        self.rounded = rounded

    def __radd__(self, integer: int) -> "Logarithmic":
        """integer + self"""
        constant = integer + self.constant
        return Logarithmic(constant, self.numerator, self.denominator, integer + self.rounded)

    def __rsub__(self, integer: int) -> "Logarithmic":
        """integer − self, by −log2(p/q) = log2(q/p)"""
        constant = integer - self.constant
        return Logarithmic(constant, self.denominator, self.numerator, integer - self.rounded)

    def __sub__(self, other: "Logarithmic") -> "Logarithmic":
        """self − other, by log2 x − log2 y = log2(x/y)"""
        constant = self.constant - other.constant
        numerator = self.numerator * other.denominator
        denominator = self.denominator * other.numerator
        return Logarithmic(constant, numerator, denominator, self.rounded - other.rounded)

    def __rmul__(self, factor: int) -> "Logarithmic":
        """factor · self, by t · log2 x = log2(x^t)"""
        if factor < 0:
            return 0 - (-factor) * self
        numerator = self.numerator**factor
        denominator = self.denominator**factor
        return Logarithmic(factor * self.constant, numerator, denominator, factor * self.rounded)

    def __lt__(self, integer: int) -> bool:
        return self._excess_over(integer) < 0

    def __le__(self, integer: int) -> bool:
        return self._excess_over(integer) <= 0

    def __gt__(self, integer: int) -> bool:
        return self._excess_over(integer) > 0

    def __ge__(self, integer: int) -> bool:
        return self._excess_over(integer) >= 0

    def _excess_over(self, integer: int) -> int:
        """An integer with the sign of self − integer, which is log2(2^shift · p/q)."""
        shift = self.constant - integer
        if shift >= 0:
            return (self.numerator << shift) - self.denominator
        return self.numerator - (self.denominator << -shift)


def exact_log2(n: int) -> Logarithmic:
    """log2 n, as a number that is compared with integers without rounding.

    >>> 60 <= log2(2**60 - 1), 60 <= exact_log2(2**60 - 1)
    (True, False)
    >>> bound = 2 * (5 - exact_log2(3))
    >>> 6 < bound < 7, f"{bound.rounded:.2f}"
    (True, '6.83')
    """
    return Logarithmic(0, n, 1, log2(n))


@lru_cache(maxsize=4096)
def f(m: int) -> Fraction:
    """Ranking's competitive ratio with m arrivals (Theorem 2.3). It tends to 1 − 1/e."""
    return 1 - Fraction(m, m + 1) ** m


@lru_cache(maxsize=4096)
def phi(b: int) -> Fraction:
    """The share that the generator wins, in expectation, of a complete block of b together with
    the announcement that triggered it (Lemmas 4.10 and B.3)."""
    return Fraction(b, b + 1) * f(b + 1)


def h(m: int, k: int) -> float:
    """Twice the density that paired blocks with heads of m reach in k orders (Theorem 5.3)."""
    return float(1 - (4 * (k * m + 1) ** (1 - 1 / k) + 1) / m)


def phi_grouped(b: int, g: int, k: int) -> float:
    """What `phi` is for a block with a head of b that is split into groups of g (Lemma D.3)."""
    share_of_a_group = (1 - Fraction(1, g)) * f(g)
    most_groups = (k * b + g) / g
    share_in_crossed_groups = 4 * g * most_groups ** (1 - 1 / k) / b
    return float(share_of_a_group * (1 - share_in_crossed_groups))


def within_crossing_bound(crossed: int, groups: int, k: int) -> bool:
    """Whether crossed ≤ 4 · groups^(1 − 1/k), as Theorem 2.5 says of the groups that a cut crosses.

    Both sides are raised to the power k, so that they are integers.
    """
    return bool(crossed**k <= 4**k * groups ** (k - 1))


def sharp_crossing_bound(groups: int, k: int) -> int:
    """The sharper bound in the proof of Theorem 2.5: 2^(d − ⌊d/k⌋), where d = ⌈log2 groups⌉."""
    d = (groups - 1).bit_length()
    return 1 << (d - d // k)


def incomplete_blocks_bound(n: int, m: int) -> float:
    """How many blocks of m may be incomplete within n (Lemmas 4.11 and 5.7).

    The lemmas say 1 + log2(n/m). Here that is kept at 1 or more (erratum 4).
    """
    return 1 + max(0, log2(n) - log2(m))


def ranking_limit(t: int = 1) -> float:
    """The share of a large block that Ranking wins with t outputs a round (Remark 4.14).

    At t = 1 it is 1 − 1/e.
    """
    return t * (1 - exp(-1 / t))
