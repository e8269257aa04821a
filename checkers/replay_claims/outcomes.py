"""A source of chance that runs through every outcome of a game, for an exact expectation.

A game draws permutations one place at a time, and each draw is a branch in a tree. `Outcomes` walks
that tree depth first, and the game is played once for each leaf. Only the places that the game
really reads are branched on:

>>> [(chance.first("a block", 3), chance.odds) for chance in Outcomes()]
[(0, 3), (1, 3), (2, 3)]
"""

from collections.abc import Iterator
from dataclasses import dataclass

from densegen.spec.chance import ObservedChance

# No outcome may be less likely than one in this many, so there are at most this many of them.
_MOST_OUTCOMES = 1000


class TooManyOutcomesError(Exception):
    """The outcomes of a game cannot be listed, so they have to be sampled."""


@dataclass
class _Draw:
    """One uniform choice among some options."""

    options: int
    taken: int = 0  # counted from 0

    @property
    def is_at_last_option(self) -> bool:
        return self.taken == self.options - 1


class Outcomes(ObservedChance):
    """Every way in which a game's permutations can be drawn.

    Iterate over it, and play the game once in each turn of the loop. After the play, that outcome
    has the probability 1 / `odds`.
    """

    def __init__(self) -> None:
        super().__init__(seed=0)
        self._path: list[_Draw] = []  # from the root of the tree to the current outcome
        self._start_play()

    def _start_play(self) -> None:
        self.odds = 1
        self._draws_made = 0
        self._drawn: dict[str, list[int]] = {}  # the start of each permutation, by its name

    def __iter__(self) -> Iterator["Outcomes"]:
        while True:
            self._start_play()
            yield self
            # Go back to the last draw that has an untried option, and take that option next.
            while self._path and self._path[-1].is_at_last_option:
                self._path.pop()
            if not self._path:
                return
            self._path[-1].taken += 1

    def seed_for_users_code(self) -> int:
        """Refuse a user's generator that draws in its own way, as its draws cannot be listed."""
        raise TooManyOutcomesError

    def permutation(self, name: str, size: int) -> Iterator[int]:
        drawn = self._drawn.setdefault(name, [])
        for place in range(size):
            if place == len(drawn):
                option = self._draw(options=size - place)
                unused = [value for value in range(size) if value not in drawn]
                drawn.append(unused[option])
            yield drawn[place]

    def _draw(self, options: int) -> int:
        """The option that the current outcome takes at its next draw."""
        self.odds *= options
        if self.odds > _MOST_OUTCOMES:
            raise TooManyOutcomesError
        if self._draws_made == len(self._path):
            self._path.append(_Draw(options))
        draw = self._path[self._draws_made]
        self._draws_made += 1
        return draw.taken
