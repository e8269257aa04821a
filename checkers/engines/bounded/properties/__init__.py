"""The safety claims as circuits. Like their namesakes in `spec/`, they read only the moves."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import combinations
from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import FALSE, TRUE, Bits, Lit, at_least, constant
from densegen.checkers.engines.bounded.scope import Clock, Machine, State
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.spec.catalogue import Trait


class Property(NamedTuple):
    violated: Lit
    premise: Lit  # the claim is exercised; "none" means nothing unless this can be had


class Step(NamedTuple):
    t: int  # from 0
    x: Bits
    y: Bits
    block: Bits
    old: State
    new: State
    announced: Bits  # before the round, by either side
    first_time: Lit
    loss: Lit
    was_settled: Lit
    settled: Lit  # in this round or an earlier one


class Facts:
    def __init__(self, board: Unrolling) -> None:
        self.board, self.c, self.machine = board, board.c, board.machine
        self.target, self.shape = board.world.target, board.world.shape
        self.blocks = board.rules.has(Trait.BLOCKS)

    @cached_property
    def steps(self) -> list[Step]:
        board, c, steps = self.board, self.c, []
        old, announced, settled = self.machine.start(), board.nothing, FALSE
        for t, (x, y, claimed, block, _) in enumerate(board.rounds):
            # The chain follows from the announcements and the scope, whatever the algorithm thinks.
            consistent = list(map(c.both, old.consistent, board.holding(x)))
            new = self.machine.state(consistent, claimed.in_scope)._replace(focus=claimed.focus)
            was, settled = settled, c.either(settled, self.machine.settled(new))
            loss = self.machine.falls(old, board.holding(x))
            steps.append(
                Step(t, x, y, block, old, new, announced, -c.meet(x, announced), loss, was, settled)
            )
            old, announced = new, board.union(board.union(announced, x), y)
        return steps

    def charged(self, step: Step) -> Lit:
        return self.c.both(step.loss, step.first_time, step.was_settled)

    def gathered(self, sets: Iterator[Bits]) -> Bits:
        return [self.c.any(column) for column in zip(self.board.nothing, *sets, strict=True)]

    def ranks(self, order: int = 0) -> list[Callable[[int], Lit]]:
        """For each cell along an order, a test of whether its rank in K is below a number."""
        board, along = self.board, self.board.orders[order]
        if board.query.languages:
            counts = self.c.counts((self.target[place] for place in along), len(along))[1:]
            return [partial(_below, count) for count in counts]
        # The cells of a given family leave gaps in K, so these ranks come from K itself.
        target, rank = board.rules.true_language, 0
        view = board.rules.played_orders[order].view(target)
        cells = (board.world.cells[place] for place in along)
        return [partial(_less, rank := view.rank(x) if x in target else rank) for x in cells]

    def precedes(self, a: Bits, b: Bits, along: Sequence[int]) -> Lit:
        """Whether some element of a comes before some element of b."""
        seen, found = FALSE, []
        for place in along:
            found.append(self.c.both(seen, b[place]))
            seen = self.c.either(seen, a[place])
        return self.c.any(found)

    def over(self, cases: Iterator[tuple[Lit, Lit]]) -> Property:
        """From (premise, what then goes wrong) for each occasion."""
        listed = list(cases)
        return Property(
            self.c.any(self.c.both(*case) for case in listed), self.c.any(p for p, _ in listed)
        )


def _below(count: Bits, bound: int) -> Lit:
    return -at_least(count, bound)


def _less(value: int, bound: int) -> Lit:
    return constant(value < bound)


def fresh(f: Facts) -> Property:
    return f.over((TRUE, f.c.meet(s.y, f.board.union(s.announced, s.x))) for s in f.steps)


def settles(f: Facts) -> Property:
    return f.over((s.was_settled, -f.machine.settled(s.new)) for s in f.steps)


def validity(f: Facts) -> Property:
    cases, early = [], f.board.nothing
    for s in f.steps:
        early = f.board.union(early, f.board.only_if(-s.settled, s.block))
        made = f.board.union(s.block, f.board.minus(s.y, early))
        cases.append((f.c.both(s.settled, f.c.any(made)), f.c.any(f.board.minus(made, f.target))))
    return f.over(iter(cases))


def chain_faults(machine: Machine, old: State, new: State) -> Lit:
    c, faults = machine.c, []
    for i, j in combinations(range(machine.size), 2):
        stays = c.both(old.chain[j], new.chain[j])
        faults += [
            c.both(new.chain[i], new.chain[j], -machine.shape.subset[j][i]),
            c.both(stays, c.choose(old.chain[i], -new.chain[i], new.chain[i])),
        ]
    return c.any(faults)


def critical_chain(f: Facts) -> Property:
    c, faults = f.c, []
    for s in f.steps:
        last = f.machine.state(s.new.consistent, s.new.in_scope).focus
        faults += [
            chain_faults(f.machine, s.old, s.new),
            *map(c.choose, last, (-bit for bit in s.new.focus), s.new.focus),
        ]
    changes = (
        c.choose(a, -b, b)
        for s in f.steps[1:]
        for a, b in zip(s.old.chain, s.new.chain, strict=True)
    )
    return Property(c.any(faults), c.any(changes))


def scope_progress(f: Facts) -> Property:
    c, clock, cases = f.c, Clock(f.c, len(f.steps)), []
    for s in f.steps:
        grew = c.meet(s.new.in_scope, (-bit for bit in s.old.in_scope))
        cases.append((c.both(clock.ready, -s.loss, -s.old.in_scope[-1]), -grew))
        clock.tick(f.machine.moved(s.old, s.new), c.any(s.block) if f.blocks else TRUE)
    return f.over(iter(cases))


def returns_to_target(f: Facts) -> Property:
    c, cases = f.c, []
    equal = list(map(c.both, f.shape.valid, f.shape.whole))
    for s in f.steps[1:]:
        member, next_is_below = f.board.holding(s.x), FALSE
        falsified = []
        for i, link in enumerate(s.old.chain):
            falsified.append(c.both(next_is_below, link, -equal[i], -member[i]))
            next_is_below = c.choose(link, equal[i], next_is_below)
        cases.append((c.any(falsified), -c.meet(s.new.focus, equal)))
    return f.over(iter(cases))


def one_to_one(f: Facts) -> Property:
    c, cases = f.c, []
    for last, s in zip(f.steps, f.steps[1:], strict=False):
        stale = c.meet(last.y, f.board.union(last.announced, last.x))
        fault = c.either(stale, -f.precedes(last.y, s.x, f.board.natural))
        cases.append((c.both(s.first_time, -s.loss, c.any(s.old.focus)), fault))
    return f.over(iter(cases))


def lost_counts(f: Facts) -> list[Bits]:
    """For each cell, how many first-time switch losses after settling lie at or below it."""
    lost = f.gathered(f.board.only_if(f.charged(s), s.x) for s in f.steps)
    return f.c.counts(lost, len(f.steps))[1:]


def charging(f: Facts) -> Property:
    c, counts = f.c, lost_counts(f)
    ranks = f.ranks()
    excess = (
        c.both(count[w], below(1 << w))
        for count, below in zip(counts, ranks, strict=True)
        for w in range(1, len(count))
    )
    return Property(c.any(excess), counts[-1][1])


def charging_argument(f: Facts) -> Property:
    c, clock, cases = f.c, Clock(f.c, len(f.steps)), []
    interval: Bits = []  # which earlier rounds belong to the present interval
    waits: list[Bits] = [[] for _ in range(f.machine.size)]  # and to the unspent wait at each link
    taus: list[Bits] = []
    for s in f.steps:
        wait = [c.meet(s.new.focus, column) for column in zip(*waits, strict=True)]
        paid = (
            c.both(bit, c.meet(earlier.y, f.target), f.precedes(earlier.y, s.x, f.board.natural))
            for bit, earlier in zip(wait, f.steps, strict=False)
        )
        then = Clock(c, len(f.steps))
        then.changes = [c.meet(wait, column) for column in zip(*taus, strict=True)] or then.changes
        cases.append((f.charged(s), -then.reaches_wait(c.counts(paid, s.t)[-1])))
        moved = f.machine.moved(s.old, s.new)
        for i, old in enumerate(waits):
            onward = c.both(s.old.focus[i], c.any(s.new.focus[i + 1 :]))
            spent = c.both(f.charged(s), s.new.focus[i])
            waits[i] = [
                *(
                    c.choose(onward, now, c.both(bit, -spent))
                    for now, bit in zip(interval, old, strict=True)
                ),
                FALSE,
            ]
        interval = [*f.board.only_if(-moved, interval), TRUE]
        clock.tick(moved, TRUE)
        taus.append(clock.changes)
    return f.over(iter(cases))


def prefix_balance(f: Facts) -> Property:
    """Later outputs could make up a deficit, so the solver also chooses where the game ends."""
    c, board, rounds = f.c, f.board, len(f.steps)
    played = board.played = [TRUE]
    for s in f.steps[1:]:
        played.append(c.both(played[-1], c.variable(f"round_{s.t + 1}_is_played")))
    attacker = f.gathered(board.only_if(c.both(s.first_time, played[s.t]), s.x) for s in f.steps)
    defender = f.gathered(
        board.only_if(played[s.t], board.minus(s.y, board.union(s.announced, s.x))) for s in f.steps
    )
    r = c.counts((c.both(s.first_time, -s.was_settled) for s in f.steps), rounds)[-1]
    ranks = f.ranks()
    short: Bits = []
    positive: Bits = []
    owed = r  # owed = r + μn(D ∩ K)
    for place, taken in enumerate(c.counts(attacker, rounds)[1:]):
        owed = c.add(owed, c.both(defender[place], f.target[place]))
        for d in range(1, rounds + 1) if attacker[place] != FALSE else ():
            small = c.both(attacker[place], ranks[place](1 << d))
            for count, found in ((owed, short), (r, positive)):
                found.append(
                    c.both(
                        small,
                        c.any(c.both(taken[a], -count[a - d + 1]) for a in range(d, rounds + 1)),
                    )
                )
    return Property(c.any(short), c.any(positive))


def blocks_disjoint(f: Facts) -> Property:
    cases, reserved = [], f.board.nothing
    for s in f.steps:
        taken = f.board.union(reserved, f.board.union(s.announced, s.x))
        cases.append((f.c.any(s.block), f.c.meet(s.block, taken)))
        reserved = f.board.union(reserved, s.block)
    return f.over(iter(cases))


def heads_monotone(f: Facts) -> Property:
    c, cases = f.c, []
    for along in f.board.orders:
        head = f.board.nothing  # of the last block, if no switch loss has come since
        for s in f.steps:
            head, reserves = f.board.only_if(-s.loss, head), c.any(s.block)
            fault = c.either(f.precedes(s.block, head, along), c.meet(s.block, head))
            cases.append((c.both(reserves, c.any(head)), fault))
            new = c.first(s.block, f.board.rules.block_size or 1, along)
            head = f.board.union(new, f.board.only_if(-reserves, head))
    return f.over(iter(cases))


def incomplete_blocks(f: Facts) -> Property:
    c, m, excess = f.c, f.board.rules.block_size or 1, []
    for order, along in enumerate(f.board.orders):
        rows, reserved = [], f.board.nothing
        for s in f.steps:
            triggers = c.both(s.first_time, -c.meet(s.x, reserved))
            met = c.counts((c.either(s.block[p], c.both(triggers, s.x[p])) for p in along), 1)[1:]
            size = c.counts((s.block[p] for p in along), m)[1:]
            live = c.both(s.settled, c.any(s.block))
            rows.append(
                [c.both(live, some[1], -head[m]) for some, head in zip(met, size, strict=True)]
            )
            reserved = f.board.union(reserved, s.block)
        ranks = f.ranks(order)
        for place, below, column in zip(along, ranks, zip(*rows, strict=True), strict=True):
            count = c.counts(column, len(rows))[-1]
            excess += [
                c.both(f.target[place], count[w], below(m << w - 1)) for w in range(2, len(count))
            ]
    blocks = c.counts((c.both(s.settled, c.any(s.block)) for s in f.steps), 2)[-1]
    return Property(c.any(excess), blocks[2])


def pair_split(f: Facts) -> Property:
    c, board = f.c, f.board
    touched = f.gathered(s.x for s in f.steps)
    won = f.gathered(board.minus(s.y, board.union(s.announced, s.x)) for s in f.steps)
    pairs = (pair for played in board.rounds for pair in played.groups)
    return f.over((c.meet(pair, touched), -c.meet(pair, won)) for pair in pairs)


PROPERTIES: dict[str, Callable[[Facts], Property]] = {
    encode.__name__.replace("_", "-"): encode
    for encode in (
        fresh,
        settles,
        validity,
        critical_chain,
        scope_progress,
        returns_to_target,
        one_to_one,
        charging,
        charging_argument,
        prefix_balance,
        blocks_disjoint,
        heads_monotone,
        incomplete_blocks,
        pair_split,
    )
}
