"""Roots, logarithms and e without floating point: exact, or between two rationals."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import factorial

Bounds = tuple[Fraction, Fraction]


def ceil_root(value: int, k: int) -> int:
    """The least r with r**k >= value."""
    low, high = -1, 1 << -(-value.bit_length() // k)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if middle**k >= value else (middle, high)
    return high


def power_bounds(base: Fraction | int, k: int, bits: int = 48) -> Bounds:
    """base ** (1 - 1/k), the power in Theorem 2.5."""
    top, bottom = base.numerator ** (k - 1), base.denominator ** (k - 1)
    scaled = top * bottom ** (k - 1) << bits * k
    root, scale = ceil_root(scaled, k), bottom << bits
    return Fraction(root - (root**k != scaled), scale), Fraction(root, scale)


def log2_bounds(value: Fraction | int, bits: int = 12) -> Bounds:
    """log2 of a value that is at least 1, to within 2^-bits."""
    top, bottom = value.numerator ** (1 << bits), value.denominator ** (1 << bits)
    floor = top.bit_length() - bottom.bit_length()
    floor -= bottom << floor > top
    return Fraction(floor, 1 << bits), Fraction(floor + (bottom << floor != top), 1 << bits)


@lru_cache(maxsize=64)
def exp_bounds(t: int) -> Bounds:
    """e ** (-1/t): two successive sums of an alternating series."""
    terms = [Fraction(-1, t) ** j / factorial(j) for j in range(22)]
    return sum(terms, Fraction(0)), sum(terms[:-1], Fraction(0))


def at_least(left: Fraction | int, right: Callable[[int], Bounds]) -> bool | None:
    """Whether left >= right, where `right(bits)` encloses it. None if too close to tell."""
    for bits in (0, 4, 10, 16):
        low, high = right(bits)
        if left >= high or left < low:
            return left >= high
    return None
