"""What Ranking wins in one block: exactly, and by sampling where the block is large."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from math import factorial

from densegen.checkers.replay_claims.matching import offline_maximum
from densegen.impl.match import Match
from densegen.spec.algorithms import RANDOMIZED_FIXED
from densegen.spec.algorithms.ranking import induced_graph, mean_won
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.paper.bounds import f
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario

PLAYED = 7  # blocks up to this size are played under every permutation
_MATCHED = 600  # and up to this size their graph goes to networkx


@dataclass(frozen=True)
class BlockMean:
    """`expected` is Ranking's exact mean in a block of m, and `bound` is (m − 1) f(m)."""

    m: int
    expected: Fraction
    method: str
    offline: int
    offline_method: str
    bound: Fraction


def ranking(m: int) -> BlockMean:
    """Lemma 4.5 for a block of m.

    >>> ranking(4).expected, ranking(4).offline
    (Fraction(13, 6), 3)
    """
    if m < 1:
        raise InputError("a block has at least one element")
    enforce("integer-bits", m * m.bit_length())
    mean, method = (
        (played_mean(m), "every permutation") if 1 < m <= PLAYED else (mean_won(m), "recurrence")
    )
    offline, how = m - 1, "each arrival but the last takes the next announcement"
    if m <= _MATCHED:
        block = range(1, m + 1)
        offline, how = offline_maximum(induced_graph(block, block)), "networkx"
    return BlockMean(m, mean, method, offline, how, (m - 1) * f(m))


def played_mean(m: int) -> Fraction:
    """The implementation's mean on a trigger and the block of m − 1 that it causes (Lemma 4.10)."""
    scenario = Scenario(
        **RANDOMIZED_FIXED.scenario_keys(m - 1),
        languages=["True"],
        target=1,
        announcements=list(range(1, m + 1)),
    )
    won = 0
    for permutation in permutations(range(1, m)):
        trace = Match(scenario, chance=Chance(0, {"1": permutation})).play(m)
        won += sum(y <= m for y in trace.outputs)
    return Fraction(won, factorial(m - 1))


def sample_won(m: int, samples: int, seed: int, outputs: int = 1) -> list[int]:
    """What is won in each of many blocks of m, all played at once with numpy.

    The generator's holdings among the elements still to come are a uniformly random subset,
    so only their number matters.
    """
    import numpy as np

    enforce("rounds", max(m, samples, m * samples // 1000))
    rng = np.random.default_rng(abs(seed))
    free, won = np.full(samples, m), np.zeros(samples, dtype=np.int64)
    for left in range(m, 0, -1):
        free -= rng.integers(left, size=samples) < free
        taken = np.minimum(free, min(outputs, m))
        free -= taken
        won += taken
    return list(map(int, won))
