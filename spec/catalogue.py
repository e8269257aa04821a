"""The algorithms that a scenario can name, each described by its traits.

The rest of the code asks an algorithm for a trait, never for its name. What an algorithm does in a
round is its model, in `spec/algorithms/`.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from enum import Flag, auto
from typing import Any

from densegen.spec.errors import choose


class Trait(Flag):
    NONE = 0
    FOCUS = auto()  # it keeps a scope, and its focus is the last critical language in it
    HURRIES = auto()  # its scope is the round number
    WAITS = auto()  # its scope grows after a wait of 2^τ; the repairs concern only these
    INTERSECTIONS = auto()  # scope and focus count through the finite intersections
    LEAST = auto()  # it answers with the least unannounced element of its focus
    BLOCKS = auto()  # it answers from reserved blocks
    FIXED = auto()  # its heads have `block_size` elements
    VARIABLE = auto()  # its heads grow
    ORDERS = auto()  # it serves several orders, by splitting blocks into groups
    PAIRS = auto()  # its groups are pairs
    CHANCE = auto()  # it draws at random
    FINITE = auto()  # it needs a finite family
    NOISE = auto()  # its guarantee bears announcements outside K
    FIRST = auto()  # it moves first, so its answer need only avoid the earlier announcements


@dataclass(frozen=True, eq=False)
class Algorithm:
    """The description of an algorithm."""

    name: str  # what a scenario writes, such as "paired"
    kind: str  # tells apart two algorithms of one name, such as "paired-fixed"
    source: str  # where it is published
    traits: Trait
    keys: Collection[str]  # which of the scenario keys `block_size` and `outputs` it takes
    exponent: tuple[int, int] = (1, 2)  # (p, q): a variable head has ⌈m^(p/q)⌉ elements
    second_version: bool = False  # a program other than its model plays it, and must agree

    def has(self, traits: Trait) -> bool:
        return traits in self.traits

    @property
    def readings(self) -> tuple[str, ...]:
        return ("printed", "repaired") if self.has(Trait.WAITS) else ("both",)

    def scenario_keys(self, block_size: int | None = None) -> dict[str, Any]:
        """The keys that choose this algorithm. None stands for a key that must be left out."""
        size = (block_size or 2) if self.has(Trait.FIXED) else None
        return {"algorithm": self.name or None, "block_size": size}


ALGORITHMS: dict[str, Algorithm] = {}
# A user's generator that is compared with no algorithm. Its traits count only if it shows a focus.
USER_GENERATOR = Algorithm("", "your generator", "", Trait.FOCUS | Trait.LEAST, ["outputs"])
Chooser = Callable[[Algorithm], bool]


def as_played(algorithm: Algorithm, by_user: bool) -> Algorithm:
    """A user's generator that is compared with an algorithm counts as its second version."""
    if by_user and algorithm is not USER_GENERATOR:
        return replace(algorithm, second_version=True)
    return algorithm


def having(traits: Trait, but: Trait = Trait.NONE) -> Chooser:
    """The algorithms with all of `traits` and none of `but`."""
    return lambda one: one.has(traits) and not one.traits & but


def names() -> list[str]:
    return list(dict.fromkeys(one.name for one in ALGORITHMS.values()))


def named(name: str) -> list[Algorithm]:
    """The algorithms of a name, or the one of a kind."""
    name = choose("algorithm", name, dict.fromkeys([*names(), *ALGORITHMS]))
    return [one for one in ALGORITHMS.values() if name in (one.name, one.kind)]
