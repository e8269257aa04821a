"""Deciding whether one expectation is at least another, at every prefix at once: exactly, or
with a stated error rate."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate
from math import log
from random import Random
from typing import Any, NamedTuple

from densegen.spec.chance import Chance, Watched
from densegen.spec.status import Status

FALSE_ALARM = 1e-6
OUTCOMES = 1000  # enumerated at most
_STAKES = (0.99, 0.5, 0.2, 0.05)
_FIRST_LOOK = 16  # plays before it is asked whether more could decide anything
_TIE = 1e-9  # a logarithm enters as the nearest float

# (n, left, right): what one integer or block adds to both sides, at prefix n and all later ones.
Entry = tuple[int, Fraction | int, Fraction | int]
Play = Callable[[Chance], Iterable[Entry]]


class Comparison(NamedTuple):
    """The verdict on E[left] ≥ E[right], with the prefix that settles it and the means there.

    A prefix is judged if its right side is positive in some play.
    """

    status: Status
    prefix: int
    left: float
    right: float
    judged: int
    plays: int
    exact: bool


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


class Bets:
    """For each prefix, a test that a mean exceeds 0, valid whenever one stops.

    The values must be at least -room. Staking a share of one's wealth on each is then a
    supermartingale if the mean is at most 0, so by Ville's inequality it ever reaches 1/δ with
    probability at most δ. Each stake at each prefix gets an equal part of δ.
    """

    def __init__(self, rooms: Sequence[float], false_alarm: float) -> None:
        import numpy as np

        self.rooms = np.maximum(rooms, _TIE)
        self.goal = log(len(_STAKES) * len(rooms) / false_alarm)
        self.won = np.zeros(len(rooms), dtype=bool)
        self._wealth = np.zeros((len(_STAKES), len(rooms)))

    def add(self, values: Any) -> None:
        import numpy as np

        self._wealth += np.log1p(np.outer(_STAKES, np.maximum(values / self.rooms, -1)))
        self.won |= self._wealth.max(axis=0) >= self.goal

    def within_reach(self, means: Any, plays: int) -> Any:
        """Where so many plays could win the bet, if the values had these means."""
        return self.won | (means / self.rooms * plays >= self.goal)


def compare(
    play: Play,
    least: Sequence[float],
    most: Sequence[float],
    seed: int,
    plays: int,
    false_alarm: float = FALSE_ALARM,
    violations_only: bool = False,
) -> Comparison:
    """In every play, left - right at prefix n lies between `least[n - 1]` and `most[n - 1]`."""
    with suppress(TooManyOutcomesError):
        return _exactly(play, len(least))
    import numpy as np

    above, below = Bets([-gap for gap in least], false_alarm), Bets(most, false_alarm)
    totals, squares = np.zeros((2, len(least))), np.zeros(len(least))
    judged = np.zeros(len(least), dtype=bool)

    def verdict(status: Status, among: Any) -> Comparison:
        at = int(np.where(among, totals[0] - totals[1], np.inf).argmin())
        left, right = totals[:, at] / done
        return Comparison(status, at + 1, left, right, int(judged.sum()), done, exact=False)

    for done in range(1, max(plays, 1) + 1):
        entries = np.array([(1, 0, 0), *play(Chance((seed << 32) + done))], dtype=float)
        places = entries[:, 0].astype(int) - 1
        sides = np.array([np.bincount(places, entries[:, j], len(least)).cumsum() for j in (1, 2)])
        gaps = sides[0] - sides[1]
        if (gaps < -above.rooms - 1e-6).any() or (gaps > below.rooms + 1e-6).any():
            break  # the bets would not be sound
        totals, squares, judged = totals + sides, squares + gaps**2, judged | (sides[1] > _TIE)
        above.add(gaps)
        below.add(-gaps)
        if below.won.any():
            return verdict(Status.VIOLATED, below.won)
        if done < _FIRST_LOOK:
            continue
        if above.won[judged].all():
            return verdict(Status.HOLDS if judged.any() else Status.VACUOUS, judged)
        # Giving up early is always sound. It is done only if three standard errors would not help.
        means = (totals[0] - totals[1]) / done
        error = 3 * np.sqrt(np.maximum(squares / done - means**2, 0) / done)
        may_hold = not violations_only and above.within_reach(means + error, plays)[judged].all()
        if not may_hold and not below.within_reach(error - means, plays).any():
            break
    return verdict(Status.UNKNOWN, judged & ~above.won)


def _exactly(play: Play, prefixes: int) -> Comparison:
    lefts, rights, outcomes = [Fraction(0)] * prefixes, [Fraction(0)] * prefixes, 0
    for chance in Outcomes():
        outcomes += 1
        for n, left, right in list(play(chance)):  # the odds are known once the play is over
            lefts[n - 1] += Fraction(left, chance.odds)
            rights[n - 1] += Fraction(right, chance.odds)
    sides = enumerate(zip(accumulate(lefts), accumulate(rights), strict=True), start=1)
    judged = [(left - right, n, left, right) for n, (left, right) in sides if right > 0]
    gap, n, left, right = min(judged, default=(0, 1, 0, 0))
    status = (
        Status.UNKNOWN
        if 0 < abs(float(gap)) < _TIE
        else Status.VIOLATED
        if gap < 0
        else Status.HOLDS
    )
    status = status if judged else Status.VACUOUS
    return Comparison(status, n, float(left), float(right), len(judged), outcomes, exact=True)
