"""The catalogue of the algorithms that a scenario can name, each described by its traits.

A *trait* is a fact about an algorithm that decides which claims apply to it. The rest of the code
asks an algorithm for a trait, never for its name. What an algorithm does in a round is its model,
in `spec/algorithms/`, and importing that package fills the catalogue. There `scope.py` defines
scope, critical and focus, and `blocks.py` defines block and head. K is the true language.

>>> [entry.kind for entry in named("paired")]
['paired-fixed', 'paired-variable']
>>> deterministic_blocks = having(Trait.BLOCKS, but=Trait.CHANCE)
>>> deterministic_blocks(ALGORITHMS["paired-fixed"]), deterministic_blocks(ALGORITHMS["grouped"])
(True, False)
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from enum import Flag, auto
from typing import Any

from densegen.spec.errors import choose

_DEFAULT_BLOCK_SIZE = 2


class Trait(Flag):
    """A fact about an algorithm. Several are joined with `|`.

    `make docs` copies the comments below into a table.
    """

    NONE = 0
    FOCUS = auto()  # it keeps a scope, and its focus is the last critical language in it
    HURRIES = auto()  # its scope is the round number
    WAITS = auto()  # its scope grows after a wait of 2^τ; the repairs concern only these
    INTERSECTIONS = auto()  # scope and focus count through the finite intersections
    LEAST = auto()  # it answers with the least unannounced element of its focus
    BLOCKS = auto()  # it answers from reserved blocks
    FIXED = auto()  # its blocks take `block_size` elements from each order
    VARIABLE = auto()  # its blocks grow as the game goes on
    ORDERS = auto()  # it serves several orders, by splitting blocks into groups
    PAIRS = auto()  # its groups are pairs
    CHANCE = auto()  # it draws at random
    FINITE = auto()  # it needs a finite family
    NOISE = auto()  # its guarantee allows for announcements outside K
    FIRST = auto()  # it moves first, so its answer need only avoid the earlier announcements


@dataclass(frozen=True, eq=False)
class Algorithm:
    """An entry of the catalogue: what is known about an algorithm without playing it."""

    name: str  # what a scenario writes, such as "paired"
    kind: str  # tells apart two algorithms of one name, such as "paired-fixed"
    source: str  # where it is published
    traits: Trait
    keys: Collection[str]  # which of the scenario keys `block_size` and `outputs` it takes
    # (p, q) such that a variable head has ⌈m^(p/q)⌉ elements, where m is the least available rank.
    exponent: tuple[int, int] = (1, 2)
    second_version: bool = False  # a program other than its model plays it, and must agree

    def has(self, traits: Trait) -> bool:
        """Whether it has all of these traits."""
        return traits in self.traits

    @property
    def readings(self) -> tuple[str, ...]:
        """The readings of the paper that it plays differently, or "both" if they are alike."""
        if self.has(Trait.WAITS):
            return ("printed", "repaired")
        return ("both",)

    def scenario_keys(self, block_size: int | None = None) -> dict[str, Any]:
        """The keys that choose this algorithm. None stands for a key that must be left out."""
        keys: dict[str, Any] = {"algorithm": self.name or None, "block_size": None}
        if self.has(Trait.FIXED):
            keys["block_size"] = block_size or _DEFAULT_BLOCK_SIZE
        return keys


ALGORITHMS: dict[str, Algorithm] = {}  # by kind, in the order of registration

# A user's generator that is compared with no algorithm. Its traits count only if it shows a focus.
USER_GENERATOR = Algorithm(
    name="", kind="your generator", source="", traits=Trait.FOCUS | Trait.LEAST, keys=["outputs"]
)

Chooser = Callable[[Algorithm], bool]  # picks out some algorithms, such as those of one claim


def as_played(algorithm: Algorithm, by_user: bool) -> Algorithm:
    """The entry that decides which claims apply, given whether a user's generator plays.

    A user's generator that is compared with an algorithm counts as its second version.
    """
    if by_user and algorithm is not USER_GENERATOR:
        return replace(algorithm, second_version=True)
    return algorithm


def having(traits: Trait, but: Trait = Trait.NONE) -> Chooser:
    """A chooser of the algorithms with all of `traits` and none of `but`."""

    def chooses(algorithm: Algorithm) -> bool:
        return algorithm.has(traits) and not (algorithm.traits & but)

    return chooses


def names() -> list[str]:
    """The names that a scenario can write, each once."""
    return list(dict.fromkeys(algorithm.name for algorithm in ALGORITHMS.values()))


def named(name: str) -> list[Algorithm]:
    """The algorithms of a name, or the one of a kind. Any other word is an `InputError`."""
    names_and_kinds = dict.fromkeys([*names(), *ALGORITHMS])
    name = choose("algorithm", name, names_and_kinds)
    return [entry for entry in ALGORITHMS.values() if name in (entry.name, entry.kind)]
