"""A mutant is an `Assembly` with one part swapped. Nothing in `impl/` knows of them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from densegen.impl.algorithms.assembly import Assembly
from densegen.impl.algorithms.blocks.intervals import Intervals
from densegen.impl.algorithms.blocks.machine import BlockMachine, Ranking, Strategy
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.algorithms.blocks.sizing import Sizing
from densegen.impl.algorithms.blocks.store import Listed, Store
from densegen.impl.algorithms.chain import Chain
from densegen.impl.algorithms.closure import Intersections
from densegen.impl.algorithms.history import History
from densegen.impl.algorithms.scope import KMScope, PatientScope, Scope, chain_for
from densegen.impl.generator import Generator, Modelled, Smallest
from densegen.spec.algorithms.model import Model
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.scenario.scenario import Scenario

Part = TypeVar("Part", bound=type)


@dataclass(frozen=True)
class Mutant:
    """Called like any generator factory. `part` is a subclass of the part that it replaces."""

    name: str
    area: str
    kind: str
    part: type

    @property
    def misreading(self) -> str:
        return self.part.__doc__ or ""

    def __call__(self, scenario: Scenario, chance: Chance) -> Generator:
        if issubclass(self.part, Model):
            return Modelled(self.part(scenario, chance))
        return _Swapped(scenario, chance, self.part).generator()


MUTANTS: dict[str, Mutant] = {}


def mutant(name: str, area: str, kind: str = "patient") -> Callable[[Part], Part]:
    def register(part: Part) -> Part:
        MUTANTS[name] = Mutant(name, area, kind, part)
        return part

    return register


class _Swapped(Assembly):
    def __init__(self, scenario: Scenario, chance: Chance, part: type) -> None:
        super().__init__(scenario, chance)
        self.part = part

    def _or(self, original: type) -> Any:
        """The mutant if it replaces this class, and otherwise the class."""
        return self.part if issubclass(self.part, original) else original

    def generator(self) -> Generator:
        return self.part(self.scope()) if issubclass(self.part, Smallest) else super().generator()

    def machine(self) -> BlockMachine:
        machine: BlockMachine = self._or(BlockMachine)(
            self.store(), self.strategy(), self.scenario.printed("patience")
        )
        return machine

    def scope(self) -> Scope:
        chain = chain_for(self.scenario)
        if issubclass(self.part, Intersections):
            chain = type(chain)(History(self.part(self.scenario.collection)))
        elif issubclass(self.part, History):
            chain = type(chain)(self.part(chain.family))
        elif issubclass(self.part, Chain):
            chain = self.part(chain.history)
        scope: Scope = self._or(KMScope if self.scenario.has(Trait.HURRIES) else PatientScope)(
            chain
        )
        return scope

    def sizing(self) -> Sizing:
        return (
            self.part(self.scenario.printed("sizing"))
            if issubclass(self.part, Sizing)
            else super().sizing()
        )

    def partition(self) -> Partitioner:
        partition: Partitioner = self._or(Partitioner)(self.scenario.sigmas)
        return partition

    def store(self) -> Store:
        if issubclass(self.part, Listed):
            return self.part(self.scope(), self.sizing(), self.partition())
        if issubclass(self.part, Intervals):
            return self.part(self.scope(), self.sizing())
        return super().store()

    def strategy(self) -> Strategy:
        if issubclass(self.part, Ranking):
            return self.part(self.chance)
        if issubclass(self.part, Strategy):
            return self.part(self.scenario.sigmas[0])
        return super().strategy()
