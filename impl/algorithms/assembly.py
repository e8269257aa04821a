"""The choice of parts for each of the paper's algorithms, made from the algorithm's traits.

An indented part is given to the one above it:

    generator: Smallest            generator: BlockMachine
        scope                          store
            chain                          scope, as on the left
                history                    sizing
                    family                 partitioner, if there are several orders
                                       strategy

Each part is made by a method of its own, so that a subclass can replace any one of them.
"""

from densegen.impl.algorithms.blocks.intervals import IntervalStore
from densegen.impl.algorithms.blocks.listed import ListedStore
from densegen.impl.algorithms.blocks.machine import BlockMachine
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.algorithms.blocks.sizing import FixedSizing, GroupedSizing, Sizing
from densegen.impl.algorithms.blocks.store import Store
from densegen.impl.algorithms.blocks.strategies import Pairing, Ranking, Strategy
from densegen.impl.algorithms.chain import Chain, PrintedChain
from densegen.impl.algorithms.closure import searched_family
from densegen.impl.algorithms.history import History
from densegen.impl.algorithms.modelled import Modelled
from densegen.impl.algorithms.scope import KMScope, PatientScope, Scope
from densegen.impl.algorithms.smallest import Smallest
from densegen.impl.generator import Generator
from densegen.spec.algorithms.model import MODELS
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.languages.family import Indexed
from densegen.spec.scenario.scenario import Scenario


def built_in(scenario: Scenario, chance: Chance) -> Generator:
    """The fast version of a scenario's algorithm or, if it has none, its model."""
    if scenario.algorithm is None:
        raise InputError("algorithm: the key is missing; give it, or a --generator of your own")
    if scenario.record.second_version:
        return Assembly(scenario, chance).generator()
    model = MODELS[scenario.kind](scenario, chance)
    return Modelled(model)


class ScopeAssembly:
    """The parts that choose the focus."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario

    def family(self) -> Indexed:
        return searched_family(self.scenario)

    def history(self) -> History:
        return History(self.family())

    def chain(self) -> Chain:
        if self.scenario.printed("criticality"):
            return PrintedChain(self.history())
        return Chain(self.history())

    def scope(self) -> Scope:
        if self.scenario.has(Trait.HURRIES):
            return KMScope(self.chain())
        return PatientScope(self.chain())


class Assembly(ScopeAssembly):
    """All the parts of a generator: those that choose the focus, and those that answer from it."""

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        super().__init__(scenario)
        self.chance = chance

    def generator(self) -> Generator:
        if self.scenario.has(Trait.BLOCKS):
            return self.machine()
        return Smallest(self.scope())

    def machine(self) -> BlockMachine:
        return BlockMachine(self.store(), self.strategy(), self.scenario.printed("patience"))

    def store(self) -> Store:
        if self.scenario.has(Trait.ORDERS):
            return ListedStore(self.scope(), self.sizing(), self.partitioner())
        return IntervalStore(self.scope(), self.sizing())

    def sizing(self) -> Sizing:
        if self.scenario.block_size:
            return FixedSizing(self.scenario.block_size)
        printed = self.scenario.printed("sizing")
        if self.scenario.has(Trait.ORDERS) and self.scenario.has(Trait.CHANCE):
            return GroupedSizing(printed)
        return Sizing(printed)

    def partitioner(self) -> Partitioner:
        return Partitioner(self.scenario.sigmas)

    def strategy(self) -> Strategy:
        if self.scenario.has(Trait.PAIRS):
            return Pairing(self.scenario.sigmas[0])
        return Ranking(self.chance)
