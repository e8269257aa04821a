"""A test of E[left] ≥ E[right], for all the prefixes n = 1, 2, … at once.

Each play of a random game gives a left and a right side at every n, such as what the generator won
of the first n elements and what a lemma promises it. If the game has few outcomes, `compare` plays
them all, and the answer is exact. Otherwise it samples plays until `Bets` decides, and the answer
is wrong with at most a stated probability, the false-alarm rate.

numpy is slow to import, so it is imported only once sampling begins.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import accumulate
from math import log
from typing import TYPE_CHECKING, NamedTuple

from densegen.checkers.replay_claims.outcomes import Outcomes, TooManyOutcomesError
from densegen.spec.chance import Chance
from densegen.spec.status import Status

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    # Arrays with one entry for each prefix. Entry n - 1 belongs to prefix n.
    Floats = NDArray[np.float64]
    Mask = NDArray[np.bool_]

FALSE_ALARM = 1e-6
_STAKES = (0.99, 0.5, 0.2, 0.05)  # the best share to stake is unknown, so each of these is tried
_FEWEST_PLAYS = 16  # before anything but a violation ends the sampling
_STANDARD_ERRORS = 3  # how far a mean is taken to be from its estimate, at worst
_NEGLIGIBLE = 1e-9  # a bound's logarithm is rounded to a float, so less than this may be nothing
_RANGE_TOLERANCE = 1e-6  # how far the rounding in a long sum may take it outside its stated range


class Entry(NamedTuple):
    """What one integer or block adds to the two sides, at one prefix and at all the longer ones."""

    prefix: int
    left: Fraction | int
    right: Fraction | int


# Plays the game once, drawing on the given source of chance.
Play = Callable[[Chance], Iterable[Entry]]


class Comparison(NamedTuple):
    """The verdict on E[left] ≥ E[right]."""

    status: Status
    prefix: int  # of the prefixes that gave this status, that with the least E[left] − E[right]
    left: float  # the two means at that prefix
    right: float
    judged: int  # how many prefixes have a right side that is positive in some play
    plays: int
    exact: bool  # whether the plays are all the outcomes, and not a sample


def compare(
    play: Play,
    least: Sequence[float],
    most: Sequence[float],
    seed: int,
    plays: int,
    false_alarm: float = FALSE_ALARM,
    violations_only: bool = False,
) -> Comparison:
    """Decide whether E[left] ≥ E[right] at every prefix, sampling no more than `plays` games.

    In every play, left − right at prefix n must lie between `least[n - 1]` and `most[n - 1]`. With
    `violations_only`, the sampling stops as soon as a violation is out of reach.
    """
    try:
        return _compare_exactly(play, prefixes=len(least))
    except TooManyOutcomesError:
        pass

    sample = _Sample(least, most, false_alarm)
    for number in range(1, max(plays, 1) + 1):
        chance = Chance((seed << 32) + number)  # so that no two seeds share a play
        sample.plays += 1
        left, right = _sides(play(chance), prefixes=len(least))
        if not sample.is_in_range(left - right):
            break  # the bets would not be sound
        sample.add(left, right)

        if sample.violated.any():
            return sample.comparison(Status.VIOLATED, among=sample.violated)
        if sample.plays < _FEWEST_PLAYS:
            continue
        if not sample.judged.any():
            return sample.comparison(Status.VACUOUS, among=sample.judged)
        if not sample.unconfirmed.any():
            return sample.comparison(Status.HOLDS, among=sample.judged)

        # Giving up early is always sound. It saves the plays that could decide nothing.
        may_hold = not violations_only and sample.could_be_confirmed_within(plays)
        if not may_hold and not sample.could_be_violated_within(plays):
            break
    return sample.comparison(Status.UNKNOWN, among=sample.unconfirmed)


def _compare_exactly(play: Play, prefixes: int) -> Comparison:
    """Play every outcome, and weigh it by its probability. It may raise `TooManyOutcomesError`."""
    added_left = [Fraction(0)] * prefixes
    added_right = [Fraction(0)] * prefixes
    outcomes = 0
    for chance in Outcomes():
        outcomes += 1
        entries = list(play(chance))  # the odds are known only once the play is over
        for n, left, right in entries:
            added_left[n - 1] += Fraction(left, chance.odds)
            added_right[n - 1] += Fraction(right, chance.odds)
    mean_left = list(accumulate(added_left))
    mean_right = list(accumulate(added_right))

    judged = [i for i in range(prefixes) if mean_right[i] > 0]
    if not judged:
        return Comparison(
            Status.VACUOUS, prefix=1, left=0.0, right=0.0, judged=0, plays=outcomes, exact=True
        )
    worst = min(judged, key=lambda i: mean_left[i] - mean_right[i])
    return Comparison(
        _status_of_gap(mean_left[worst] - mean_right[worst]),
        prefix=worst + 1,
        left=float(mean_left[worst]),
        right=float(mean_right[worst]),
        judged=len(judged),
        plays=outcomes,
        exact=True,
    )


def _status_of_gap(gap: Fraction) -> Status:
    """What an exact E[left] − E[right] says."""
    if 0 < abs(float(gap)) < _NEGLIGIBLE:
        return Status.UNKNOWN
    return Status.VIOLATED if gap < 0 else Status.HOLDS


def _sides(play: Iterable[Entry], prefixes: int) -> tuple[Floats, Floats]:
    """The left and the right side of one play at every prefix: the running sums of its entries."""
    import numpy as np

    entries = list(play)
    places = np.array([n - 1 for n, _, _ in entries], dtype=int)
    lefts = np.array([left for _, left, _ in entries], dtype=float)
    rights = np.array([right for _, _, right in entries], dtype=float)
    added_left = np.bincount(places, weights=lefts, minlength=prefixes)
    added_right = np.bincount(places, weights=rights, minlength=prefixes)
    return added_left.cumsum(dtype=float), added_right.cumsum(dtype=float)


class _Sample:
    """What the plays so far say about the gap, left − right, at each prefix.

    Two sets of bets run side by side: one that the mean gap is positive, which confirms the
    inequality, and one that it is negative, which shows a violation.
    """

    def __init__(self, least: Sequence[float], most: Sequence[float], false_alarm: float) -> None:
        import numpy as np

        self.plays = 0  # counted by the caller, as it includes a play that is out of range
        self.judged: Mask = np.zeros(len(least), dtype=bool)  # the right side has been positive
        self._on_positive = Bets([-gap for gap in least], false_alarm)
        self._on_negative = Bets(most, false_alarm)
        self._total_left = np.zeros(len(least))
        self._total_right = np.zeros(len(least))
        self._total_squared_gap = np.zeros(len(least))

    def is_in_range(self, gaps: Floats) -> bool:
        too_low = gaps < -self._on_positive.rooms - _RANGE_TOLERANCE
        too_high = gaps > self._on_negative.rooms + _RANGE_TOLERANCE
        return not too_low.any() and not too_high.any()

    def add(self, left: Floats, right: Floats) -> None:
        gaps = left - right
        self._total_left += left
        self._total_right += right
        self._total_squared_gap += gaps**2
        self.judged |= right > _NEGLIGIBLE
        self._on_positive.add(gaps)
        self._on_negative.add(-gaps)

    @property
    def violated(self) -> Mask:
        """The prefixes at which the mean gap has been shown to be negative."""
        return self._on_negative.won

    @property
    def unconfirmed(self) -> Mask:
        """The judged prefixes at which the mean gap has not been shown to be positive."""
        return self.judged & ~self._on_positive.won

    def could_be_confirmed_within(self, plays: int) -> bool:
        """Whether so many plays could confirm every judged prefix, on a hopeful estimate."""
        highest_means = self._mean_gaps() + self._margins_of_error()
        return bool(self._on_positive.within_reach(highest_means, plays)[self.judged].all())

    def could_be_violated_within(self, plays: int) -> bool:
        """Whether so many plays could show a violation at some prefix, on a gloomy estimate."""
        lowest_means = self._mean_gaps() - self._margins_of_error()
        return bool(self._on_negative.within_reach(-lowest_means, plays).any())

    def _mean_gaps(self) -> Floats:
        return (self._total_left - self._total_right) / self.plays

    def _margins_of_error(self) -> Floats:
        import numpy as np

        variances = np.maximum(self._total_squared_gap / self.plays - self._mean_gaps() ** 2, 0)
        standard_errors: Floats = np.sqrt(variances / self.plays)
        return _STANDARD_ERRORS * standard_errors

    def comparison(self, status: Status, among: Mask) -> Comparison:
        """The result, with the means at the prefix that has the least gap among those given."""
        import numpy as np

        total_gaps = self._total_left - self._total_right
        worst = int(np.where(among, total_gaps, np.inf).argmin())
        return Comparison(
            status,
            prefix=worst + 1,
            left=self._total_left[worst] / self.plays,
            right=self._total_right[worst] / self.plays,
            judged=int(self.judged.sum()),
            plays=self.plays,
            exact=False,
        )


class Bets:
    """For each prefix, a test that a mean exceeds 0, valid whenever one stops.

    The values must be at least -room. Staking a share of one's wealth on each is then a
    supermartingale if the mean is at most 0, so by Ville's inequality it ever reaches 1/δ with
    probability at most δ. Each stake at each prefix gets an equal part of δ.
    """

    def __init__(self, rooms: Sequence[float], false_alarm: float) -> None:
        import numpy as np

        self.rooms: Floats = np.maximum(rooms, _NEGLIGIBLE)  # never 0, as they are divided by
        self.won: Mask = np.zeros(len(rooms), dtype=bool)
        self._log_goal = log(len(_STAKES) * len(rooms) / false_alarm)
        self._log_wealth = np.zeros((len(_STAKES), len(rooms)))  # a row for each stake

    def add(self, values: Floats) -> None:
        """Settle the bets on one play, which multiplies a wealth by 1 + stake · value / room."""
        import numpy as np

        returns = np.maximum(values / self.rooms, -1)
        self._log_wealth += np.log1p(np.outer(_STAKES, returns))
        self.won |= self._log_wealth.max(axis=0) >= self._log_goal

    def within_reach(self, means: Floats, plays: int) -> Mask:
        """Where so many plays could win the bet, if the values had these means.

        As log(1 + x) ≤ x, a play adds at most mean / room to the logarithm of a wealth, on average.
        """
        return self.won | (means / self.rooms * plays >= self._log_goal)
