"""The one source of random choices, which the model and the implementation both draw on."""

from collections.abc import Iterator, Mapping, Sequence
from hashlib import blake2b
from random import Random

from densegen.spec.languages.universe import portable

_SPARE = 1 << 64  # a draw is uniform to within 2^-64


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

    def _after(self, fixed: list[int], name: str, size: int) -> Iterator[int]:
        yield from fixed
        used = set(fixed)
        yield from (place for place in self._shuffle(name, size) if place not in used)

    def _shuffle(self, name: str, size: int) -> Iterator[int]:
        """Fisher-Yates from the back, storing only the places that it has disturbed."""
        moved: dict[int, int] = {}
        pool = room = 0
        for left in range(size, 0, -1):
            room //= left
            if room < _SPARE:
                pool = int.from_bytes(blake2b(f"{self._prefix}{name}:{left}".encode()).digest())
                room = (1 << 512) // left
            pool, place = divmod(pool, left)
            yield moved.get(place, place)
            moved[place] = moved.get(left - 1, left - 1)
