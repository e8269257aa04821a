"""An algorithm is a record. The rest of the code asks it for a trait, never for its name."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from enum import Flag, auto
from typing import TYPE_CHECKING, Any

from densegen.spec.errors import choose

if TYPE_CHECKING:
    from densegen.spec.algorithms.model import Model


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
    """`name` is what a scenario writes, and `kind` tells apart two algorithms of one name.

    `keys` are those that it takes of `block_size` and `outputs`. A variable head is the power
    `exponent` of its place. `impl/` and the solver enter their own `versions` of the model.
    """

    name: str
    kind: str
    source: str
    model: type[Model] | None
    traits: Trait
    keys: Collection[str]
    exponent: tuple[int, int]
    versions: dict[str, Any] = field(default_factory=dict, repr=False)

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
USER_GENERATOR = Algorithm(
    "", "your generator", "", None, Trait.FOCUS | Trait.LEAST, ["outputs"], (1, 2)
)
Chooser = Callable[[Algorithm], bool]


def algorithm(
    name: str,
    model: type[Model],
    *,
    source: str = "",
    traits: Trait = Trait.NONE,
    keys: Collection[str] = (),
    kind: str | None = None,
    exponent: tuple[int, int] = (1, 2),
) -> Algorithm:
    """Register an algorithm, so that scenarios can name it and claims about its traits apply."""
    kind = kind or name
    if kind in ALGORITHMS and getattr(ALGORITHMS[kind].model, "__module__", "") != model.__module__:
        raise ValueError(f"there is already an algorithm called {kind!r}")
    ALGORITHMS[kind] = Algorithm(name, kind, source, model, traits, keys, exponent)
    return ALGORITHMS[kind]


def as_played(algorithm: Algorithm, guest: bool) -> Algorithm:
    """A user's generator that is compared with an algorithm is one more version of its model."""
    return replace(algorithm, versions={"impl": None}) if guest and algorithm.model else algorithm


def having(traits: Trait, but: Trait = Trait.NONE) -> Chooser:
    """The algorithms with all of `traits` and none of `but`."""
    return lambda one: one.has(traits) and not one.traits & but


def names() -> list[str]:
    return list(dict.fromkeys(one.name for one in ALGORITHMS.values()))


def named(name: str) -> list[Algorithm]:
    """The algorithms of a name, or the one of a kind."""
    name = choose("algorithm", name, dict.fromkeys([*names(), *ALGORITHMS]))
    return [one for one in ALGORITHMS.values() if name in (one.name, one.kind)]
