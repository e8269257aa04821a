"""The one source of random choices, which the model and the implementation both draw on.

Every random choice of a game is a permutation with a name: "3" for block 3, "3-2" for its second
group, "adversary-1" for the adversary's first window. Its random bits are a hash of the seed and
that name. So it can be drawn as far as it is needed, drawn again by a claim, or skipped, without
changing any other.

>>> list(Chance(seed=0).permutation("3", size=5))
[1, 0, 2, 3, 4]

Saved games store only their seed. Any change to how this file draws would change all of them.
"""

from collections.abc import Iterator, Mapping, Sequence
from hashlib import blake2b

from densegen.spec.languages.numerals import portable

_HASH_VALUES = 2**512  # a hash is a number below this
# A draw leaves at least this many values of the hash unused, so it is uniform to within 2^-64.
_SPARE_VALUES = 2**64
# 80! is less than 2^448, so one hash is enough for a whole permutation of up to this size.
_ONE_HASH_SIZE = 80


class Chance:
    """A supply of named, independent, uniformly random permutations.

    `choices` fixes how some of them start, by name. It counts places from 1, as a scenario does.
    """

    def __init__(self, seed: int, choices: Mapping[str, Sequence[int]] | None = None) -> None:
        self.seed = seed
        self._seed_text = str(portable(seed))  # `portable` copes with any number of digits
        self._choices = choices or {}

    def seed_for_users_code(self) -> int:
        """The seed for a user's generator or adversary, which draws in ways of its own."""
        return self.seed

    def permutation(self, name: str, size: int) -> Iterator[int]:
        """The places 0, ..., size - 1 in random order."""
        if name not in self._choices:
            return self._shuffle(name, size)
        chosen = [place - 1 for place in self._choices[name] if place <= size]
        return self._shuffle_after(chosen, name, size)

    def first(self, name: str, size: int) -> int:
        """The first place of `permutation`, found faster. Of most blocks nothing more is asked."""
        if name in self._choices or size > _ONE_HASH_SIZE:
            return next(self.permutation(name, size))
        return self._hash(name, size) % size

    def _hash(self, name: str, undrawn: int) -> int:
        """The random bits for a permutation that has this many places still to draw."""
        key = f"{self._seed_text}:{name}:{undrawn}"
        return int.from_bytes(blake2b(key.encode()).digest())

    def _shuffle_after(self, chosen: list[int], name: str, size: int) -> Iterator[int]:
        """The chosen places, and then the others in the order that the seed gives them."""
        yield from chosen
        used = set(chosen)
        for place in self._shuffle(name, size):
            if place not in used:
                yield place

    def _shuffle(self, name: str, size: int) -> Iterator[int]:
        if size <= _ONE_HASH_SIZE:
            return self._shuffle_at_once(name, size)
        return self._shuffle_lazily(name, size)

    def _shuffle_at_once(self, name: str, size: int) -> Iterator[int]:
        """Read one hash as digits in the bases size, size - 1, ..., 1. Each picks one place."""
        bits = self._hash(name, size)
        places = list(range(size))
        drawn = []
        for undrawn in range(size, 0, -1):
            bits, index = divmod(bits, undrawn)
            drawn.append(places.pop(index))
        return iter(drawn)

    def _shuffle_lazily(self, name: str, size: int) -> Iterator[int]:
        """The Fisher-Yates shuffle of a list 0, ..., size - 1 that may be too long to build.

        Each step draws an entry of the list, and moves the last entry into the gap.
        """
        moved: dict[int, int] = {}  # the entries of the list that differ from their index
        bits = 0  # what is left of the latest hash
        spare_values = 0  # how many values `bits` can still have after the coming draw
        for undrawn in range(size, 0, -1):
            spare_values //= undrawn
            if spare_values < _SPARE_VALUES:
                bits = self._hash(name, undrawn)
                spare_values = _HASH_VALUES // undrawn
            bits, index = divmod(bits, undrawn)
            yield moved.get(index, index)
            last = undrawn - 1
            moved[index] = moved.get(last, last)


class ObservedChance(Chance):
    """The base class for a `Chance` that overrides `permutation` and must see every draw."""

    def first(self, name: str, size: int) -> int:
        return next(self.permutation(name, size))
