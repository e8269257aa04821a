"""The list of mutants, and the way in which one is built.

A *mutant* is an algorithm with one plausible mistake planted in it, to test that the checks notice.
It is written as a subclass of one part of the algorithm, which overrides what the mistake changes:

    @mutant("no-wait", area="wait")
    class NoWait(PatientScope):
        '''The scope grows every round, as in KM.'''

        def wait(self) -> int:
            return 1

The base class tells which part is replaced. All the other parts are the usual ones, so nothing in
`impl/` knows of the mutants. The docstring is shown to the user as the description of the mistake.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from densegen.impl.algorithms.assembly import Assembly
from densegen.impl.algorithms.blocks.intervals import IntervalStore
from densegen.impl.algorithms.blocks.listed import ListedStore
from densegen.impl.algorithms.blocks.machine import BlockMachine
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.algorithms.blocks.sizing import Sizing
from densegen.impl.algorithms.blocks.store import Store
from densegen.impl.algorithms.blocks.strategies import Pairing, Ranking, Strategy
from densegen.impl.algorithms.chain import Chain
from densegen.impl.algorithms.closure import Intersections
from densegen.impl.algorithms.history import History
from densegen.impl.algorithms.modelled import Modelled
from densegen.impl.algorithms.scope import KMScope, PatientScope, Scope
from densegen.impl.algorithms.smallest import Smallest
from densegen.impl.generator import Generator
from densegen.spec.algorithms.model import Model
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.languages.family import Indexed
from densegen.spec.scenario.scenario import Scenario

Part = TypeVar("Part", bound=type)


@dataclass(frozen=True)
class Mutant:
    """A faulty algorithm. Like any generator factory, it is called to make a generator."""

    name: str
    area: str  # what the mistake is about, such as "wait" or "partition"
    kind: str  # the algorithm that it is planted in, such as "paired-fixed"
    part: type  # the faulty subclass

    @property
    def misreading(self) -> str:
        """The mistake, in a sentence."""
        return self.part.__doc__ or ""

    def __call__(self, scenario: Scenario, chance: Chance) -> Generator:
        if issubclass(self.part, Model):  # an algorithm that has only a model is all one part
            return Modelled(self.part(scenario, chance))
        return _MutantAssembly(scenario, chance, self.part).generator()


MUTANTS: dict[str, Mutant] = {}  # by name


def mutant(name: str, area: str, kind: str = "patient") -> Callable[[Part], Part]:
    """A class decorator that enters a faulty part in `MUTANTS`."""

    def register(part: Part) -> Part:
        MUTANTS[name] = Mutant(name, area, kind, part)
        return part

    return register


class _MutantAssembly(Assembly):
    """Each method makes the faulty part if that is of its sort, and otherwise the usual one."""

    def __init__(self, scenario: Scenario, chance: Chance, faulty: type) -> None:
        super().__init__(scenario, chance)
        self.faulty = faulty

    def family(self) -> Indexed:
        if issubclass(self.faulty, Intersections):
            return self.faulty(self.scenario.collection)
        return super().family()

    def history(self) -> History:
        if issubclass(self.faulty, History):
            return self.faulty(self.family())
        return super().history()

    def chain(self) -> Chain:
        if issubclass(self.faulty, Chain):
            return self.faulty(self.history())
        return super().chain()

    def scope(self) -> Scope:
        is_km = self.scenario.has(Trait.HURRIES)
        if is_km and issubclass(self.faulty, KMScope):
            return self.faulty(self.chain())
        if not is_km and issubclass(self.faulty, PatientScope):
            return self.faulty(self.chain())
        return super().scope()

    def generator(self) -> Generator:
        if issubclass(self.faulty, Smallest):
            return self.faulty(self.scope())
        return super().generator()

    def machine(self) -> BlockMachine:
        if issubclass(self.faulty, BlockMachine):
            return self.faulty(self.store(), self.strategy(), self.scenario.printed("patience"))
        return super().machine()

    def store(self) -> Store:
        if issubclass(self.faulty, ListedStore):
            return self.faulty(self.scope(), self.sizing(), self.partitioner())
        if issubclass(self.faulty, IntervalStore):
            return self.faulty(self.scope(), self.sizing())
        return super().store()

    def sizing(self) -> Sizing:
        if issubclass(self.faulty, Sizing):
            return self.faulty(self.scenario.printed("sizing"))
        return super().sizing()

    def partitioner(self) -> Partitioner:
        if issubclass(self.faulty, Partitioner):
            return self.faulty(self.scenario.sigmas)
        return super().partitioner()

    def strategy(self) -> Strategy:
        if issubclass(self.faulty, Ranking):
            return self.faulty(self.chance)
        if issubclass(self.faulty, Pairing):
            return self.faulty(self.scenario.sigmas[0])
        return super().strategy()
