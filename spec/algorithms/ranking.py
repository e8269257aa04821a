"""Ranking (Algorithm 1), and the matching problem that a block poses (Lemma 4.5)."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import factorial


def ranking(arrivals: Iterable[Collection[int]], permutation: Sequence[int]) -> list[int | None]:
    """The partner of each arriving vertex, which is given by its neighbours."""
    partners: list[int | None] = []
    for neighbours in arrivals:
        matched = set(partners)
        partners.append(
            next((v for v in permutation if v in neighbours and v not in matched), None)
        )
    return partners


def induced_graph(block: Iterable[int], announced: Iterable[int]) -> list[set[int]]:
    """u_t is adjacent to what the adversary has not announced by its t-th announcement."""
    left, arrivals = set(block), []
    for x in announced:
        left = left - {x}
        arrivals.append(left)
    return arrivals


@lru_cache(maxsize=1024)
def mean_won(m: int) -> Fraction:
    """What Ranking wins on average in a block of m that the adversary lists without repeats.

    The mean times (m - 1)! counts the permutations of m that contain a succession (OEIS
    A180191). Those that contain none obey b(n) = n b(n - 1) + (n - 1) b(n - 2), at n = m - 1.

    >>> mean_won(4)
    Fraction(13, 6)
    """
    before, current = 0, 1
    for n in range(1, m):
        before, current = current, n * current + (n - 1) * before
    return Fraction(factorial(m) - current, factorial(m - 1))


@lru_cache(maxsize=1024)
def mean_won_with(m: int, outputs: int) -> Fraction:
    """The same mean with several outputs a round (Remark 4.14), from first principles.

    Of the `left` elements that the adversary has yet to announce, the `free` ones are a
    uniformly random subset, so it takes a free one with probability free / left.
    """
    ways, total, won = {m: 1}, 1, 0
    for left in range(m, 0, -1):
        after: dict[int, int] = {}
        total, won = total * left, won * left
        for free, weight in ways.items():
            for remaining, chances in ((free - 1, free), (free, left - free)):
                if chances:
                    taken = min(outputs, remaining)
                    won += weight * chances * taken
                    after[remaining - taken] = after.get(remaining - taken, 0) + weight * chances
        ways = after
    return Fraction(won, total)
