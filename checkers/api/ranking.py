"""`ranking`: what the algorithm Ranking wins in one block (Lemma 4.5).

The adversary lists a block of m integers. After each announcement the generator takes the first
integer that is still free, in an order that it drew at random beforehand. The lemma says that it
wins at least (m − 1) f(m) of them on average, where f(m) = 1 − (m/(m + 1))^m.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from math import factorial

from densegen.checkers.replay_claims.matching import offline_maximum
from densegen.checkers.result import Result
from densegen.impl.match import Match
from densegen.spec.algorithms import RANDOMIZED_FIXED
from densegen.spec.algorithms.ranking import induced_graph, mean_won
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.paper.bounds import f
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status

_LARGEST_PLAYED = 7  # blocks up to this size are played under every permutation
_LARGEST_MATCHED = 600  # and up to this size networkx finds the best matching
_SAMPLED_STEPS_PER_ROUND = 1000  # numpy does about so many in the time of one played round


@dataclass(frozen=True)
class BlockMean(Result):
    """Ranking's exact mean in a block of m, beside its bound and the best that could be done."""

    m: int
    expected: Fraction
    method: str  # how the mean was found
    offline: int  # what a generator could win that knew the adversary's order
    offline_method: str
    bound: Fraction  # (m − 1) f(m)

    @property
    def verdict(self) -> Status:
        """The lemma's verdict. For a block of one the bound is 0, so it cannot fail."""
        if self.expected < self.bound:
            return Status.VIOLATED
        return Status.HOLDS if self.m > 1 else Status.VACUOUS

    @property
    def status(self) -> Status:
        """The mean was computed in any case, so only a violation is a failure."""
        return Status.VIOLATED if self.verdict is Status.VIOLATED else Status.HOLDS


def ranking(m: int) -> BlockMean:
    """Lemma 4.5 for a block of m.

    >>> ranking(4).expected, ranking(4).offline
    (Fraction(13, 6), 3)
    """
    if m < 1:
        raise InputError("a block has at least one element")
    enforce("integer-bits", m * m.bit_length())

    if 1 < m <= _LARGEST_PLAYED:
        mean = _played_mean(m)
        method = "every permutation"
    else:
        mean = mean_won(m)
        method = "recurrence"

    if m <= _LARGEST_MATCHED:
        block = range(1, m + 1)
        offline = offline_maximum(induced_graph(block, block))
        offline_method = "networkx"
    else:
        offline = m - 1
        offline_method = "each arrival but the last takes the next announcement"

    return BlockMean(m, mean, method, offline, offline_method, bound=(m - 1) * f(m))


def _played_mean(m: int) -> Fraction:
    """The mean that the implementation really wins, over every permutation.

    The first announcement makes it reserve the next m − 1 integers. By Lemma 4.10, that
    announcement and that block together behave like a block of m.
    """
    scenario = Scenario(
        **RANDOMIZED_FIXED.scenario_keys(m - 1),
        languages=["True"],
        target=1,
        announcements=list(range(1, m + 1)),
    )
    won = 0
    for permutation in permutations(range(1, m)):
        chance = Chance(seed=0, choices={"1": permutation})
        trace = Match(scenario, chance=chance).play(m)
        won += sum(y <= m for y in trace.outputs)
    return Fraction(won, factorial(m - 1))


def sample_won(m: int, samples: int, seed: int, outputs: int = 1) -> list[int]:
    """What the generator wins in each of many random blocks of m, all played at once with numpy.

    Of the integers that the adversary has yet to announce, the free ones are a uniformly random
    subset. So it is enough to keep their number.
    """
    import numpy as np

    enforce("rounds", max(m, samples, m * samples // _SAMPLED_STEPS_PER_ROUND))
    rng = np.random.default_rng(abs(seed))
    free = np.full(samples, m)
    won = np.zeros(samples, dtype=np.int64)
    for unannounced in range(m, 0, -1):
        adversary_takes_a_free_one = rng.integers(unannounced, size=samples) < free
        free -= adversary_takes_a_free_one
        taken = np.minimum(free, min(outputs, m))
        free -= taken
        won += taken
    return [int(count) for count in won]
