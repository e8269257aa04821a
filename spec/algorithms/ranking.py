"""Ranking (Algorithm 1), and the matching problem that a block poses (Lemma 4.5).

In online bipartite matching, the vertices u of one side arrive one by one, and each may be matched
at once to a free neighbour v on the other. Ranking picks the first such v in a random permutation.

Within a block of the randomized algorithm, each round is an arrival u_t, and its neighbours are the
members that the adversary has not announced by then. A matched member is one that the generator
wins.

>>> arrivals = induced_graph(block=[1, 2, 3], announced=[1, 2, 3])
>>> arrivals
[{2, 3}, {3}, set()]
>>> ranking(arrivals, permutation=[2, 1, 3])
[2, 3, None]
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import factorial


def ranking(arrivals: Iterable[Collection[int]], permutation: Sequence[int]) -> list[int | None]:
    """The partner, or None, of each arriving vertex. A vertex is given by its neighbours.

    Line 1 of Algorithm 1 is left to the caller, who draws the permutation π.
    """
    # Line 2: the matching starts empty.
    partners: list[int | None] = []
    matched: set[int] = set()
    # Line 3: take the arrivals in turn.
    for neighbours in arrivals:
        # Line 4: N_u, listed here in the order of π.
        free = [v for v in permutation if v in neighbours and v not in matched]
        # Lines 5 to 7: match the arrival to the first of them, if there is one.
        if free:
            partners.append(free[0])
            matched.add(free[0])
        else:
            partners.append(None)
    # Line 8: the matching.
    return partners


def induced_graph(block: Iterable[int], announced: Iterable[int]) -> list[set[int]]:
    """The neighbours of u_1, u_2, ...: what is left of the block after each announcement."""
    left = set(block)
    arrivals = []
    for x in announced:
        left = left - {x}
        arrivals.append(left)
    return arrivals


@lru_cache(maxsize=1024)
def mean_won(m: int) -> Fraction:
    """What Ranking wins on average in a block of m that the adversary lists without repeats.

    The mean times (m - 1)! counts the permutations of m that contain a succession, that is, some i
    directly followed by i + 1 (OEIS A180191). Those that contain none number b(m - 1), where
    b(0) = 1 and b(n) = n b(n - 1) + (n - 1) b(n - 2).

    >>> mean_won(4)
    Fraction(13, 6)
    """
    previous_b = 0
    b = 1
    for n in range(1, m):
        previous_b, b = b, n * b + (n - 1) * previous_b
    with_succession = factorial(m) - b
    return Fraction(with_succession, factorial(m - 1))


@lru_cache(maxsize=1024)
def mean_won_with(m: int, outputs: int) -> Fraction:
    """The same mean with several outputs a round (Remark 4.14), from first principles.

    Of the `left` elements that the adversary has yet to announce, the `free` ones, which the
    generator has not won, are a uniformly random subset. So the adversary takes a free one with
    probability free / left.
    """
    # To stay in integers, the probabilities and the mean are numerators over one denominator.
    denominator = 1
    won = 0
    distribution = {m: 1}  # of the number of free elements
    for left in range(m, 0, -1):
        denominator *= left
        won *= left
        following: dict[int, int] = defaultdict(int)
        for free, weight in distribution.items():
            # How many stay free after the announcement, and how many announcements lead there.
            outcomes = {free - 1: free, free: left - free}
            for still_free, announcements in outcomes.items():
                if announcements:
                    taken = min(outputs, still_free)
                    won += weight * announcements * taken
                    following[still_free - taken] += weight * announcements
        distribution = following
    return Fraction(won, denominator)
