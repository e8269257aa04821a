"""The paper's bounds, by the names that it gives them."""

from fractions import Fraction
from functools import lru_cache

from densegen.spec.exact import Bounds, exp_bounds, log2_bounds, power_bounds


@lru_cache(maxsize=4096)
def f(m: int) -> Fraction:
    """Theorem 2.3."""
    return 1 - Fraction(m, m + 1) ** m


@lru_cache(maxsize=4096)
def phi(b: int) -> Fraction:
    """Lemmas 4.10 and B.3: the share of a complete block of b and its trigger."""
    return Fraction(b, b + 1) * f(b + 1)


@lru_cache(maxsize=4096)
def h(m: int, k: int) -> Bounds:
    """Theorem 5.3."""
    low, high = power_bounds(k * m + 1, k)
    return 1 - (4 * high + 1) / m, 1 - (4 * low + 1) / m


@lru_cache(maxsize=4096)
def phi_grouped(b: int, g: int, k: int) -> Bounds:
    """Lemma D.3, for a head of b and groups of g."""
    low, high = power_bounds(Fraction(k * b + g, g), k)
    share = Fraction(g - 1, g) * f(g)
    return share * (1 - 4 * g * high / b), share * (1 - 4 * g * low / b)


def within_crossing_bound(crossed: int, groups: int, k: int) -> bool:
    """Theorem 2.5: crossed <= 4 groups^(1 - 1/k)."""
    return bool(crossed**k <= 4**k * groups ** (k - 1))


def sharp_crossing_bound(groups: int, k: int) -> int:
    """Appendix A: 2^(d - ⌊d/k⌋) with d = ⌈log2 groups⌉."""
    d = (groups - 1).bit_length()
    return 1 << d - d // k


def incomplete_blocks_bound(n: int, m: int, bits: int = 12) -> Bounds:
    """Lemmas 4.11 and 5.7, kept at 1 or more: 1 + max(0, log2(n/m))."""
    low, high = log2_bounds(max(Fraction(n, m), Fraction(1)), bits)
    return 1 + low, 1 + high


def ranking_limit(t: int = 1) -> Bounds:
    """Remark 4.14: t(1 - e^(-1/t)), which is 1 - 1/e at t = 1."""
    low, high = exp_bounds(t)
    return t * (1 - high), t * (1 - low)
