"""Scope and focus, one announcement at a time."""

from abc import ABC, abstractmethod
from math import inf

from densegen.impl.algorithms.chain import Chain, PrintedChain
from densegen.impl.algorithms.closure import Intersections
from densegen.impl.algorithms.history import History
from densegen.spec.catalogue import Trait
from densegen.spec.languages.language import Language
from densegen.spec.languages.periodic import EVERYTHING
from densegen.spec.scenario.scenario import Scenario


class Scope(ABC):
    """`language` is the focus, or all integers while there is none."""

    def __init__(self, chain: Chain) -> None:
        self.chain, self.family = chain, chain.family
        self.announcements = chain.history.announcements
        self.scope = self.focus = self.credit = 0
        self.language: Language = EVERYTHING

    @abstractmethod
    def receive(self, x: int) -> None: ...


class KMScope(Scope):
    chain: PrintedChain

    def receive(self, x: int) -> None:
        self.announcements.append(x)
        chain = self.chain
        if x not in self.language:
            chain.drop_falsified(x)
            chain.regrow()
        elif chain.blocked:
            chain.unblock(x)
        self.scope += 1
        if self.family.get(self.scope) is not None:
            chain.enter(self.scope)
        if chain.top != self.focus:
            self.focus = chain.top
            self.language = self.family[self.focus] if self.focus else EVERYTHING


class PatientScope(Scope):
    def __init__(self, chain: Chain) -> None:
        super().__init__(chain)
        self.scope = self.focus = self.tau = 1
        self.language = self.family[1]
        self.due: float = self.wait()
        chain.enter(1)

    def wait(self) -> int:
        return 1 << self.tau

    def receive(self, x: int) -> None:
        self.announcements.append(x)
        if x not in self.language:
            self.backtrack(x)
        elif self.chain.blocked or self.credit >= self.due:
            self.chain.unblock(x)
            if self.credit >= self.due:
                self.grow()
        else:
            return
        if self.chain.top != self.focus:
            self.refocus()

    def grow(self) -> None:
        if self.family.get(self.scope + 1) is None:
            self.due = inf  # nothing is left to wait for until the focus changes
        else:
            self.scope += 1
            self.chain.enter(self.scope)

    def backtrack(self, x: int) -> None:
        self.chain.drop_falsified(x)
        self.chain.truncate()
        if not self.chain.links:
            self.chain.enter(self.chain.history.lowest_consistent())
        self.scope = self.chain.top

    def refocus(self) -> None:
        self.focus = self.chain.top
        self.language = self.family[self.focus]
        self.tau += 1
        self.credit, self.due = 0, self.wait()


def chain_for(scenario: Scenario) -> Chain:
    family = scenario.collection
    history = History(Intersections(family) if scenario.has(Trait.INTERSECTIONS) else family)
    return PrintedChain(history) if scenario.printed("criticality") else Chain(history)


def scope_for(scenario: Scenario) -> Scope:
    return (KMScope if scenario.has(Trait.HURRIES) else PatientScope)(chain_for(scenario))
