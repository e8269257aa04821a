"""Algorithms with a planted fault, as circuits. `controls.py` says what they are for.

Each is the fault of the same name in `checkers/mutants/`. `scope.py` defines the terms.
"""

from densegen.checkers.engines.bounded.circuit import Bits, Lit
from densegen.checkers.engines.bounded.scope import (
    ScopeRules,
    ScopeState,
    WaitCounter,
    reaches_two_to_the_tau,
)
from densegen.checkers.engines.bounded.unrolling import Unrolling


class NoWait(Unrolling):
    """The scope grows as soon as the credit is 1."""

    def wait_is_over(self, counter: WaitCounter) -> Lit:
        return counter.credit[1]


class WaitOneMore(Unrolling):
    """The scope grows only when the credit exceeds 2^τ."""

    def wait_is_over(self, counter: WaitCounter) -> Lit:
        credit_less_one = counter.credit[1:]
        return reaches_two_to_the_tau(self.circuit, credit_less_one, counter.focus_moves)


class BacktrackKeepsScope(Unrolling):
    """The scope does not shrink at a switch loss."""

    def next_state(self, old: ScopeState, holders: Bits, wait_is_over: Lit) -> ScopeState:
        correct = super().next_state(old, holders, wait_is_over)
        in_scope = self.circuit.union(old.in_scope, correct.in_scope)
        return self.scope_rules.state(correct.consistent, in_scope)


class BacktrackToFirst(Unrolling):
    """Every switch loss cuts the scope back to the first language of the chain."""

    def next_state(self, old: ScopeState, holders: Bits, wait_is_over: Lit) -> ScopeState:
        circuit = self.circuit
        correct = super().next_state(old, holders, wait_is_over)
        switch_loss = self.scope_rules.is_switch_loss(old, holders)
        dropped = []
        for i in range(len(correct.chain)):
            is_past_the_first = circuit.any(correct.chain[:i])
            dropped.append(circuit.and_(switch_loss, is_past_the_first))
        return self.scope_rules.state(correct.consistent, circuit.minus(correct.in_scope, dropped))


class _RulesWithoutNesting(ScopeRules):
    def critical(self, consistent: Bits) -> Bits:
        return consistent


class AllConsistentCritical(Unrolling):
    """Every consistent language counts as critical."""

    def next_state(self, old: ScopeState, holders: Bits, wait_is_over: Lit) -> ScopeState:
        faulty_rules = _RulesWithoutNesting(self.circuit, self.family.inclusions, self.rules)
        return faulty_rules.step(old, holders, wait_is_over)


class ForgetsAnnouncements(Unrolling):
    """Only the generator's own outputs and the latest announcement count as announced."""

    def remember(self, announced: Bits, x: Bits) -> Bits:
        remembered = x
        for earlier in self.rounds:
            remembered = self.circuit.union(remembered, earlier.output)
        return remembered


class OutputBeforeUpdate(Unrolling):
    """The answer comes from the focus as it was before the announcement."""

    def answering_state(self, old: ScopeState, new: ScopeState) -> ScopeState:
        return old


FAULTS: dict[str, type[Unrolling]] = {
    "no-wait": NoWait,
    "wait-one-more": WaitOneMore,
    "backtrack-keeps-scope": BacktrackKeepsScope,
    "backtrack-to-first": BacktrackToFirst,
    "all-consistent-critical": AllConsistentCritical,
    "forgets-announcements": ForgetsAnnouncements,
    "output-before-update": OutputBeforeUpdate,
}
