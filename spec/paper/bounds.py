"""The paper's bounds, by the names that it gives them.

Those with a root, a logarithm or e in them are floats. `short_of` keeps rounding out of verdicts.
"""

from fractions import Fraction
from functools import lru_cache
from math import exp, isclose, log2

from densegen.spec.errors import LimitError


def short_of(value: Fraction | float, bound: Fraction | float) -> bool:
    """Whether value < bound, unless they are so close that rounding might have decided."""
    if value and isclose(value, bound, rel_tol=1e-11):
        raise LimitError(f"{float(value):g} is too close to its bound to be compared")
    return value < bound


@lru_cache(maxsize=4096)
def f(m: int) -> Fraction:
    """Theorem 2.3."""
    return 1 - Fraction(m, m + 1) ** m


@lru_cache(maxsize=4096)
def phi(b: int) -> Fraction:
    """Lemmas 4.10 and B.3: the share of a complete block of b and its trigger."""
    return Fraction(b, b + 1) * f(b + 1)


def h(m: int, k: int) -> float:
    """Theorem 5.3."""
    return float(1 - (4 * (k * m + 1) ** (1 - 1 / k) + 1) / m)


def phi_grouped(b: int, g: int, k: int) -> float:
    """Lemma D.3, for a head of b and groups of g."""
    return float((1 - Fraction(1, g)) * f(g) * (1 - 4 * g * ((k * b + g) / g) ** (1 - 1 / k) / b))


def within_crossing_bound(crossed: int, groups: int, k: int) -> bool:
    """Theorem 2.5: crossed <= 4 groups^(1 - 1/k)."""
    return bool(crossed**k <= 4**k * groups ** (k - 1))


def sharp_crossing_bound(groups: int, k: int) -> int:
    """Appendix A: 2^(d - ⌊d/k⌋) with d = ⌈log2 groups⌉."""
    d = (groups - 1).bit_length()
    return 1 << d - d // k


def incomplete_blocks_bound(n: int, m: int) -> float:
    """Lemmas 4.11 and 5.7, kept at 1 or more (erratum 4)."""
    return 1 + max(0, log2(n) - log2(m))


def ranking_limit(t: int = 1) -> float:
    """Remark 4.14, which is 1 - 1/e at t = 1."""
    return t * (1 - exp(-1 / t))
