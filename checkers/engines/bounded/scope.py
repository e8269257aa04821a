"""One round of scope and focus as a circuit. All bounded searches use this one."""

from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import FALSE, TRUE, Bits, Circuit, Lit, zero
from densegen.checkers.engines.bounded.families import Shape
from densegen.spec.catalogue import Trait
from densegen.spec.scenario.scenario import Scenario


class State(NamedTuple):
    consistent: Bits
    in_scope: Bits
    chain: Bits  # critical and in scope
    focus: Bits


class Machine:
    def __init__(self, c: Circuit, shape: Shape, rules: Scenario) -> None:
        self.c, self.shape = c, shape
        self.printed, self.km = rules.printed("criticality"), rules.has(Trait.HURRIES)
        self.size = len(shape.subset)

    def start(self) -> State:
        return self.state(
            [TRUE] * self.size, [FALSE if self.km else TRUE] + [FALSE] * (self.size - 1)
        )

    def critical(self, consistent: Bits) -> Bits:
        c = self.c
        critical: Bits = []
        for i, alive in enumerate(consistent):
            rivals = consistent[:i] if self.printed else critical
            critical.append(c.both(alive, -c.meet(rivals, (-bit for bit in self.shape.subset[i]))))
        return critical

    def state(self, consistent: Bits, in_scope: Bits) -> State:
        c = self.c
        chain = list(map(c.both, self.critical(consistent), in_scope))
        focus = [c.both(link, -c.any(chain[i + 1 :])) for i, link in enumerate(chain)]
        return State(consistent, in_scope, chain, focus)

    def falls(self, state: State, member: Bits) -> Lit:
        """Whether the announcement is a switch loss."""
        return self.c.meet(state.focus, (-bit for bit in member))

    def step(self, state: State, member: Bits, ready: Lit) -> State:
        """`member` says which languages hold the announcement; `ready`, that credit ≥ 2^τ."""
        c = self.c
        consistent = list(map(c.both, state.consistent, member))
        wider = [TRUE, *state.in_scope[:-1]]
        if self.km:
            return self.state(consistent, wider)
        still = list(map(c.both, state.chain, self.critical(consistent)))
        falls = self.falls(state, member)
        in_scope = [TRUE]
        for i in range(1, self.size):
            back = c.either(c.any(still[i:]), c.both(-c.any(still), -c.any(consistent[:i])))
            in_scope.append(
                c.choose(falls, back, c.either(state.in_scope[i], c.both(ready, wider[i])))
            )
        return self.state(consistent, in_scope)

    def settled(self, state: State) -> Lit:
        return self.c.meet(state.chain, map(self.c.both, self.shape.valid, self.shape.covers))

    def moved(self, old: State, new: State) -> Lit:
        return -self.c.meet(old.focus, new.focus)


class Clock:
    """τ and the credit, in unary."""

    def __init__(self, c: Circuit, rounds: int) -> None:
        self.c = c
        self.changes, self.credit = zero(rounds.bit_length()), zero(rounds)

    def reaches_wait(self, count: Bits) -> Lit:
        """Whether a count is at least 2^τ."""
        taus = range(1, len(self.changes))
        return self.c.any(
            self.c.both(-self.changes[tau], count[1 << tau])
            for tau in taus
            if 1 << tau < len(count)
        )

    @property
    def ready(self) -> Lit:
        return self.reaches_wait(self.credit)

    def tick(self, moved: Lit, earned: Lit) -> None:
        self.changes = self.c.add(self.changes, moved)
        self.credit = self.c.add(
            [TRUE, *(self.c.both(bit, -moved) for bit in self.credit[1:])], earned
        )
