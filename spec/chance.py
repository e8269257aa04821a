"""The one source of random choices, which the model and the implementation both draw on."""

from collections.abc import Iterator, Mapping, Sequence
from hashlib import blake2b
from random import Random

from densegen.spec.languages.universe import portable

_SPARE = 1 << 64  # a draw is uniform to within 2^-64
_SMALL = 80  # 80! is less than 2^448, so one hash is enough for a whole permutation


class Chance:
    """Named, independent, uniformly random permutations.

    A permutation depends on the seed and its name alone. It can therefore be drawn as far
    as it is needed, drawn again by a claim, or skipped, without changing any other.
    `choices` fixes the first places of some of them, counted from 1.
    """

    def __init__(self, seed: int, choices: Mapping[str, Sequence[int]] | None = None) -> None:
        self._seed, self._prefix = seed, f"{portable(seed)}:"
        self._choices = choices or {}

    def rng(self) -> Random:
        """For a user's generator, which draws in ways of its own."""
        return Random(self._seed)

    def permutation(self, name: str, size: int) -> Iterator[int]:
        """0, ..., size - 1 in random order. Block 3 is named "3", its second group "3-2"."""
        if name not in self._choices:
            return self._shuffle(name, size)
        return self._after([p - 1 for p in self._choices[name] if p <= size], name, size)

    def first(self, name: str, size: int) -> int:
        """How that permutation starts. Of most blocks nothing more is ever asked."""
        if name in self._choices or size > _SMALL:
            return next(self.permutation(name, size))
        return self._pool(name, size) % size

    def _pool(self, name: str, left: int) -> int:
        return int.from_bytes(blake2b(f"{self._prefix}{name}:{left}".encode()).digest())

    def _after(self, fixed: list[int], name: str, size: int) -> Iterator[int]:
        yield from fixed
        used = set(fixed)
        yield from (place for place in self._shuffle(name, size) if place not in used)

    def _shuffle(self, name: str, size: int) -> Iterator[int]:
        return self._at_once(name, size) if size <= _SMALL else self._lazily(name, size)

    def _at_once(self, name: str, size: int) -> Iterator[int]:
        pool, places, drawn = self._pool(name, size), list(range(size)), []
        for left in range(size, 0, -1):
            pool, place = divmod(pool, left)
            drawn.append(places.pop(place))
        return iter(drawn)

    def _lazily(self, name: str, size: int) -> Iterator[int]:
        """Fisher-Yates from the back, storing only the places that it has disturbed."""
        moved: dict[int, int] = {}
        pool = room = 0
        for left in range(size, 0, -1):
            room //= left
            if room < _SPARE:
                pool, room = self._pool(name, left), (1 << 512) // left
            pool, place = divmod(pool, left)
            yield moved.get(place, place)
            moved[place] = moved.get(left - 1, left - 1)


class Watched(Chance):
    """For a subclass whose `permutation` must see every draw."""

    def first(self, name: str, size: int) -> int:
        return next(self.permutation(name, size))
