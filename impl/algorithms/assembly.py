"""The eight algorithms, put together from their parts."""

from densegen.impl.algorithms.blocks.intervals import Intervals
from densegen.impl.algorithms.blocks.machine import BlockMachine, Ranking, Strategy
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.algorithms.blocks.sizing import FixedSizing, GroupedSizing, Sizing
from densegen.impl.algorithms.blocks.store import Listed, Store
from densegen.impl.algorithms.scope import Scope, scope_for
from densegen.impl.generator import Generator, Modelled, Smallest
from densegen.spec.algorithms.model import MODELS
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario


class Assembly:
    """One method a part, so that a subclass can swap any of them."""

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        self.scenario, self.chance = scenario, chance

    @classmethod
    def build(cls, scenario: Scenario, chance: Chance) -> Generator:
        return cls(scenario, chance).generator()

    def generator(self) -> Generator:
        return self.machine() if self.scenario.has(Trait.BLOCKS) else Smallest(self.scope())

    def machine(self) -> BlockMachine:
        return BlockMachine(self.store(), self.strategy(), self.scenario.printed("patience"))

    def scope(self) -> Scope:
        return scope_for(self.scenario)

    def sizing(self) -> Sizing:
        if self.scenario.block_size:
            return FixedSizing(self.scenario.block_size)
        rule = GroupedSizing if self.scenario.has(Trait.ORDERS | Trait.CHANCE) else Sizing
        return rule(self.scenario.printed("sizing"))

    def partition(self) -> Partitioner:
        return Partitioner(self.scenario.sigmas)

    def store(self) -> Store:
        if self.scenario.has(Trait.ORDERS):
            return Listed(self.scope(), self.sizing(), self.partition())
        return Intervals(self.scope(), self.sizing())

    def strategy(self) -> Strategy:
        if self.scenario.has(Trait.PAIRS):
            return Strategy(self.scenario.sigmas[0])
        return Ranking(self.chance)


def built_in(scenario: Scenario, chance: Chance) -> Generator:
    """The fast version of a scenario's algorithm or, if it has none, its model."""
    if scenario.algorithm is None:
        raise InputError("algorithm: the key is missing; give it, or a --generator of your own")
    if scenario.record.second_version:
        return Assembly.build(scenario, chance)
    return Modelled(MODELS[scenario.kind](scenario, chance))
