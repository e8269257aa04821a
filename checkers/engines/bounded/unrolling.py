"""A whole game as a circuit: the adversary's free moves and the algorithm's answers."""

from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import FALSE, TRUE, Bits, Circuit, Lit, Model
from densegen.checkers.engines.bounded.families import SymbolicFamily, free_family, given_family
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.scope import Clock, Machine, State
from densegen.spec.catalogue import Trait
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Trace


class Round(NamedTuple):
    """What a trace holds for one round. `block` is empty if none is reserved."""

    x: Bits
    y: Bits
    state: State
    block: Bits
    groups: list[Bits]


class Unrolling:
    def __init__(self, query: Query) -> None:
        self.query, self.rules = query, query.rules
        self.c = c = Circuit()
        self.world: SymbolicFamily = (
            free_family(c, query) if query.languages else given_family(query)
        )
        self.machine = Machine(c, self.world.shape, self.rules)
        self.natural = range(len(self.world.cells))
        self.orders = [self.world.along(order.position) for order in self.rules.played_orders]
        self.nothing = [FALSE] * len(self.world.cells)
        self.rounds: list[Round] = []
        self.played = [TRUE] * query.rounds  # a property may let the solver end the game early

    def play(self) -> "Unrolling":
        c, world = self.c, self.world
        state, clock = self.machine.start(), Clock(c, self.query.rounds)
        announced = reserved = self.nothing
        for t in range(1, self.query.rounds + 1):
            x = c.one_of(f"x{t}_is", world.announceable, world.cells)
            old, state = state, self.advance(state, self.holding(x), self.ready(clock))
            announced = self.heard(announced, x)
            available = self.minus(self.minus(self.source(old, state), announced), reserved)
            earned = TRUE
            if self.rules.has(Trait.BLOCKS):
                played = self._from_blocks(x, state, announced, available)
                earned = (
                    -c.meet(x, reserved) if self.rules.printed("patience") else c.any(played.block)
                )
            else:
                played = Round(x, c.first(available, 1, self.natural), state, self.nothing, [])
            clock.tick(self.machine.moved(old, state), earned)
            announced, reserved = (
                self.union(announced, played.y),
                self.union(reserved, played.block),
            )
            self.rounds.append(played)
        return self

    def ready(self, clock: Clock) -> Lit:
        return clock.ready

    def advance(self, state: State, member: Bits, ready: Lit) -> State:
        return self.machine.step(state, member, ready)

    def heard(self, announced: Bits, x: Bits) -> Bits:
        return self.union(announced, x)

    def source(self, old: State, new: State) -> Bits:
        """Where the round's answer comes from: the focus, or all integers if there is none."""
        unfocused = -self.c.any(new.focus) if self.machine.km else FALSE
        columns = zip(*self.world.member, strict=True)
        return [self.c.either(unfocused, self.c.meet(new.focus, column)) for column in columns]

    def holding(self, x: Bits) -> Bits:
        """The languages that hold an announcement."""
        return [self.c.meet(x, row) for row in self.world.member]

    def union(self, a: Bits, b: Bits) -> Bits:
        return list(map(self.c.either, a, b))

    def minus(self, a: Bits, b: Bits) -> Bits:
        return [self.c.both(inside, -outside) for inside, outside in zip(a, b, strict=True)]

    def only_if(self, condition: Lit, bits: Bits) -> Bits:
        return [self.c.both(condition, bit) for bit in bits]

    def _from_blocks(self, x: Bits, state: State, announced: Bits, available: Bits) -> Round:
        c, m = self.c, self.rules.block_size or 1
        home = self.nothing
        for group in (group for earlier in self.rounds for group in earlier.groups):
            home = self.union(home, self.only_if(c.meet(x, group), group))
        left = self.minus(home, announced)
        available = self.only_if(-c.any(left), available)
        block = self.nothing
        for order in self.orders:
            block = self.union(block, c.first(available, m, order))
        if self.rules.has(Trait.CHANCE):
            # Some permutation puts any unannounced element first among those that are left.
            y = c.one_of(f"y{len(self.rounds) + 1}_is", self.union(left, block), self.world.cells)
            return Round(x, y, state, block, [block])
        most = len(self.orders) * m
        size = [*c.counts(block, most)[-1], FALSE, FALSE]
        odd = c.any(c.both(size[n], -size[n + 1]) for n in range(1, most + 1, 2))
        block = self.union(
            block, self.only_if(odd, c.first(self.minus(available, block), 1, self.orders[0]))
        )
        pairs = [self.nothing] * ((most + 1) // 2)
        for p in range((m + 1) // 2, len(pairs) + 1):
            leaves = self._leaves(
                self.only_if(c.both(size[2 * p - 1], -size[2 * p + 1]), block), p, 0
            )
            pairs[:p] = map(self.union, pairs, leaves)
        return Round(x, self.union(left, c.first(block, 1, self.orders[0])), state, block, pairs)

    def _leaves(self, vertex: Bits, pairs: int, height: int) -> list[Bits]:
        if pairs == 1:
            return [vertex]
        half = pairs // 2
        left = self.c.first(vertex, 2 * half, self.orders[height % len(self.orders)])
        return self._leaves(left, half, height + 1) + self._leaves(
            self.minus(vertex, left), pairs - half, height + 1
        )

    def elements(self, model: Model, bits: Bits) -> list[int]:
        return [x for x, bit in zip(self.world.cells, bits, strict=True) if model(bit)]

    def witness(self, model: Model) -> tuple[Scenario, Trace]:
        """The game of a model, and the trace that the encoding gives for it."""
        trace, m = Trace(), self.rules.block_size or 1
        for t, played in enumerate(self.rounds[: sum(map(model, self.played))], start=1):
            trace.announcements += self.elements(model, played.x)
            scope = sum(map(model, played.state.in_scope))  # KM's runs on past the family
            trace.outputs += self.elements(model, played.y)[:1]
            trace.scope.append(t if self.machine.km and scope == self.machine.size else scope)
            trace.focus.append(sum(i * model(bit) for i, bit in enumerate(played.state.focus, 1)))
            if block := self.elements(model, played.block):
                groups = [group for bits in played.groups if (group := self.elements(model, bits))]
                trace.blocks.append(Block(t, m, block, groups * self.rules.has(Trait.PAIRS)))
        choices = {
            str(number): [block.members.index(y) + 1 for y in outputs]
            for number, block in enumerate(trace.blocks, start=1)
            if not block.groups
            for outputs in [dict.fromkeys(y for y in trace.outputs if y in block.members)]
        }
        scenario = self.world.scenario(model).announcing(trace.announcements)
        return scenario.replace(choices=choices or None), trace
