"""The scope and the focus of a generator, updated one announcement at a time (Section 3).

The *scope* is the number of languages that the generator considers. Its *focus*, which it answers
from, is the last critical language among them: the top of the chain in `chain.py`. The two classes
here differ in when the scope grows and shrinks.
"""

from abc import ABC, abstractmethod
from math import inf

from densegen.impl.algorithms.chain import Chain, PrintedChain
from densegen.spec.languages.language import Language
from densegen.spec.languages.periodic import EVERYTHING


class Scope(ABC):
    """The state that all of the paper's algorithms have."""

    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        self.family = chain.family
        self.announcements = chain.history.announcements
        self.scope = 0
        self.focus = 0  # an index into the family, or 0 if no language in scope is consistent
        self.language: Language = EVERYTHING  # the focus itself, or all integers if there is none
        # How long the generator has waited under this focus. The generator adds to it, since the
        # algorithms differ in which rounds count.
        self.credit = 0

    @abstractmethod
    def receive(self, x: int) -> None:
        """Update the scope and the focus for the announcement x."""


class KMScope(Scope):
    """The rule of Kleinberg and Mullainathan: in round t the scope is t."""

    chain: PrintedChain

    def receive(self, x: int) -> None:
        self.announcements.append(x)
        chain = self.chain
        if x not in self.language:
            chain.drop_falsified(x)
            chain.regrow()
        elif chain.blocked_by:
            chain.unblock(x)
        self.scope += 1
        if self.family.get(self.scope) is not None:
            chain.enter(self.scope)
        if chain.top != self.focus:
            self.focus = chain.top
            self.language = self.family[self.focus] if self.focus else EVERYTHING


class PatientScope(Scope):
    """The rule of the patient-scope algorithm.

    The scope grows by one in each round that starts with a credit of at least 2^τ. It shrinks when
    the focus is falsified. Whenever the focus changes, τ grows by one and the credit returns to 0.
    """

    def __init__(self, chain: Chain) -> None:
        super().__init__(chain)
        self.scope = 1
        self.focus = 1
        self.language = self.family[1]
        self.tau = 1
        self.credit_needed: float = self.wait()
        chain.enter(1)

    def wait(self) -> int:
        """The credit that the scope needs in order to grow: 2^τ."""
        return 1 << self.tau

    def receive(self, x: int) -> None:
        self.announcements.append(x)
        if x not in self.language:
            self.backtrack(x)
        elif self.credit >= self.credit_needed:
            self.chain.unblock(x)
            self.grow()
        elif self.chain.blocked_by:
            self.chain.unblock(x)
        else:
            return  # as in most rounds, the chain cannot have changed
        if self.chain.top != self.focus:
            self.refocus()

    def grow(self) -> None:
        """Take the next language into the scope, if the family has one."""
        if self.family.get(self.scope + 1) is None:
            self.credit_needed = inf  # there is no use in trying again until the focus changes
        else:
            self.scope += 1
            self.chain.enter(self.scope)

    def backtrack(self, x: int) -> None:
        """Move the scope to the last link that contains x, or else to the first consistent L_i."""
        self.chain.drop_falsified(x)
        self.chain.shrink_scope()
        if not self.chain.links:
            self.chain.enter(self.chain.history.lowest_consistent())
        self.scope = self.chain.top

    def refocus(self) -> None:
        """Make the last link the focus, and start a longer wait."""
        self.focus = self.chain.top
        self.language = self.family[self.focus]
        self.tau += 1
        self.credit = 0
        self.credit_needed = self.wait()
