"""Deciding whether one expectation is at least another: exactly, or with a stated error rate."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from math import log, log1p
from random import Random

from densegen.spec.chance import Chance, Watched
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated

FALSE_ALARM = 1e-6
OUTCOMES = 1000  # enumerated at most
_STAKES = (0.95, 0.5, 0.2, 0.05)
_IDLE = 20

# One play under some random choices gives both sides of `left >= right`.
Sides = Callable[[Chance], tuple[Fraction, Fraction]]


class TooManyOutcomesError(Exception):
    pass


class Outcomes(Watched):
    """Every way in which the permutations can be drawn, each as far as a game reads it."""

    def __init__(self, most: int = OUTCOMES) -> None:
        super().__init__(0)
        self._most = most
        self._path: list[list[int]] = []  # [option taken, number of options] at each draw
        self._drawn: dict[str, list[int]] = {}
        self._depth, self.odds = 0, 1

    def __iter__(self) -> Iterator["Outcomes"]:
        """After a game has been played on one, it has probability 1 / `odds`."""
        while True:
            self._drawn, self._depth, self.odds = {}, 0, 1
            yield self
            while self._path and self._path[-1][0] + 1 == self._path[-1][1]:
                self._path.pop()
            if not self._path:
                return
            self._path[-1][0] += 1

    def rng(self) -> Random:
        raise TooManyOutcomesError

    def permutation(self, name: str, size: int) -> Iterator[int]:
        drawn = self._drawn.setdefault(name, [])
        for place in range(size):
            if place == len(drawn):
                option = self._branch(size - place)
                drawn.append([p for p in range(size) if p not in drawn][option])
            yield drawn[place]

    def _branch(self, options: int) -> int:
        self.odds *= options
        if self.odds > self._most:
            raise TooManyOutcomesError
        if self._depth == len(self._path):
            self._path.append([0, options])
        self._depth += 1
        return self._path[self._depth - 1][0]


class Bet:
    """A test that the mean of values in [-room, ...) exceeds 0, valid whenever one stops.

    Staking a share of one's wealth on each value is a supermartingale if the mean is at most
    0, so by Ville's inequality it ever reaches 1/δ with probability at most δ. Each stake
    gets an equal part of δ.
    """

    def __init__(self, room: float, false_alarm: float) -> None:
        self._room, self._goal = room, log(1.001 * len(_STAKES) / false_alarm)
        self._wealth = [0.0] * len(_STAKES)

    def add(self, value: float) -> bool:
        """Whether the bet is won."""
        share = max(value / self._room, -1.0)
        self._wealth = [
            w + log1p(stake * share) for w, stake in zip(self._wealth, _STAKES, strict=True)
        ]
        return max(self._wealth) >= self._goal


def lower_bound(values: Sequence[float], least: float, false_alarm: float) -> float:
    """The largest mean that the values, which are at least `least`, rule out from above."""
    low, high = least, max(values)
    for _ in range(20):
        middle = (low + high) / 2
        bet = Bet(middle - least, false_alarm)
        ruled_out = middle > least and any(bet.add(value - middle) for value in values)
        low, high = (middle, high) if ruled_out else (low, middle)
    return low


def compare(
    sides: Sides,
    *,
    what: str,
    prefix: int,
    spread: tuple[float, float],
    seed: int,
    samples: int,
    false_alarm: float = FALSE_ALARM,
) -> Verdict:
    """Judge E[left] >= E[right], where left - right lies within `spread`."""
    with suppress(TooManyOutcomesError):
        return _exactly(sides, what, prefix)
    least, most = spread
    above, below = Bet(-least, false_alarm), Bet(most, false_alarm)
    left = right = Fraction(0)
    gaps: list[float] = []
    for n in range(1, samples + 1):
        a, b = sides(Chance((seed << 32) + n))
        left, right = left + a, right + b
        gaps.append(float(a - b))
        if right <= 0 and n >= _IDLE:
            return Vacuous(f"{what}: the right side is not positive in {n} sampled games")
        holds, fails = above.add(gaps[-1]), below.add(-gaps[-1])
        if (holds and right > 0) or fails:
            if holds:
                bound = f"at least {max(0.0, lower_bound(gaps, least, false_alarm)):.2f}"
            else:
                bound = (
                    f"at most {min(0.0, -lower_bound([-g for g in gaps], -most, false_alarm)):.2f}"
                )
            how = (
                f"{n} sampled games; the true difference is {bound}, false-alarm rate "
                f"{FALSE_ALARM:g}"
            )
            return _verdict(holds, what, prefix, left / n, right / n, how, n)
    return Unknown(f"{what}: {samples} sampled games do not separate the two sides")


def _exactly(sides: Sides, what: str, prefix: int) -> Verdict:
    left = right = Fraction(0)
    outcomes = 0
    for chance in Outcomes():
        a, b = sides(chance)
        left, right, outcomes = left + a / chance.odds, right + b / chance.odds, outcomes + 1
    if right <= 0:
        return Vacuous(f"{what}: the right side is not positive")
    return _verdict(
        left >= right, what, prefix, left, right, f"exact over {outcomes} outcomes", outcomes
    )


def _verdict(
    holds: bool, what: str, prefix: int, left: Fraction, right: Fraction, how: str, games: int
) -> Verdict:
    a, b = f"{float(left):.3f}", f"{float(right):.3f}"
    message = f"{what}: {a} {'≥' if holds else '<'} {b} ({how})"
    if holds:
        return Holds(
            message, prefix=prefix, left=a, right=b, witnesses=games, slack=float(left - right)
        )
    return Violated(message, prefix=prefix, left=a, right=b)
