"""Controls: algorithms known to be wrong, which a query's bounds must be wide enough to expose.

"No violation within these bounds" means little if the same bounds clear a faulty algorithm too.
Each fault here is the planted fault of the same name in `mutants/`, as a circuit.
"""

from dataclasses import replace

from densegen.checkers.engines.bounded.circuit import Bits, Lit
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.scope import Clock, Machine, State
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.spec.paper.errata import KNOWN_FAILURES


class NoWait(Unrolling):
    def ready(self, clock: Clock) -> Lit:
        return clock.credit[1]


class WaitOneMore(Unrolling):
    def ready(self, clock: Clock) -> Lit:
        return clock.reaches_wait(clock.credit[1:])


class BacktrackKeepsScope(Unrolling):
    def advance(self, state: State, member: Bits, ready: Lit) -> State:
        new = super().advance(state, member, ready)
        return self.machine.state(new.consistent, self.union(state.in_scope, new.in_scope))


class BacktrackToFirst(Unrolling):
    def advance(self, state: State, member: Bits, ready: Lit) -> State:
        new, falls = super().advance(state, member, ready), self.machine.falls(state, member)
        past = [self.c.both(falls, self.c.any(new.chain[:i])) for i in range(len(new.chain))]
        return self.machine.state(new.consistent, self.minus(new.in_scope, past))


class AllConsistentCritical(Unrolling):
    class Credulous(Machine):
        def critical(self, consistent: Bits) -> Bits:
            return consistent

    def advance(self, state: State, member: Bits, ready: Lit) -> State:
        return self.Credulous(self.c, self.world.shape, self.rules).step(state, member, ready)


class ForgetsAnnouncements(Unrolling):
    def heard(self, announced: Bits, x: Bits) -> Bits:
        known = x
        for earlier in self.rounds:
            known = self.union(known, earlier.y)
        return known


class OutputBeforeUpdate(Unrolling):
    def source(self, old: State, new: State) -> Bits:
        return super().source(new, old)


FAULTS: dict[str | None, type[Unrolling]] = {
    None: Unrolling,
    "no-wait": NoWait,
    "wait-one-more": WaitOneMore,
    "backtrack-keeps-scope": BacktrackKeepsScope,
    "backtrack-to-first": BacktrackToFirst,
    "all-consistent-critical": AllConsistentCritical,
    "forgets-announcements": ForgetsAnnouncements,
    "output-before-update": OutputBeforeUpdate,
}
_CONTROLS = {
    claim: fault
    for fault, claims in {
        "no-wait": "charging charging-argument prefix-balance incomplete-blocks",
        "wait-one-more": "scope-progress",
        "backtrack-keeps-scope": "returns-to-target",
        "backtrack-to-first": "settles",
        "all-consistent-critical": "critical-chain",
        "forgets-announcements": "fresh one-to-one blocks-disjoint heads-monotone pair-split",
        "output-before-update": "validity",
    }.items()
    for claim in claims.split()
}


def control_for(query: Query) -> Query:
    """The same bounds on something wrong. Where the printed reading is known to violate the
    claim, no lesser control will do for its repair."""
    known = (query.claim, query.rules.kind, "printed") in KNOWN_FAILURES
    if known and query.rules.reading == "repaired":
        return replace(query, rules=query.rules.read_as("printed"))
    return replace(query, fault=_CONTROLS[query.claim])


def control_name(control: Query) -> str:
    return control.fault or "printed"
