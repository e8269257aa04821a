"""A round of the paper's algorithms as formulas, over languages about which nothing is known.

A round is one move that hears the announcement, and then one move for each output or, for the block
algorithms, for each new block. Under an order σ, an integer stands for its place in σ.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from z3 import (
    And,
    Bool,
    BoolSort,
    BoolVal,
    ForAll,
    Function,
    If,
    Implies,
    Int,
    Ints,
    IntSort,
    IntVal,
    Not,
    Or,
)

Term = Any  # z3 has no type annotations
Unary = Callable[[Term], Term]


def predicate(name: str, places: int = 1) -> Any:
    return Function(name, *[IntSort()] * places, BoolSort())


i, j, k, z = Ints("i j k z")  # only ever bound: three indices or exponents, and an integer
member, inside, in_k = predicate("member", 2), predicate("inside", 2), predicate("in_K")
valid, covers = predicate("valid"), predicate("covers")  # L_i ⊆ K, and K′ ⊆ L_i
size, endless, outputs = Int("size"), Bool("endless"), Int("outputs")
power = Function("power", IntSort(), IntSort())  # 2^k
x, y, h = Ints("x y h")  # the announcement; the output, or a block's first; its head's last
block = predicate("block")
C = Int("C")  # any language with K′ ⊆ L_C ⊆ K. K is one, so there always is one
N = Int("N")  # the last of the first n elements of K


def exists(index: Term) -> Term:
    return And(index >= 1, Or(endless, index <= size))


def in_prefix(element: Term) -> Term:
    return And(in_k(element), element <= N)


def one(condition: Term) -> Term:
    return If(condition, 1, 0)


INCLUSION = [
    ForAll([i, j, z], Implies(And(inside(i, j), member(i, z)), member(j, z))),
    ForAll([i, j], Implies(And(inside(i, j), valid(j)), valid(i))),
    ForAll([i, z], Implies(And(valid(i), member(i, z)), in_k(z))),
    And(exists(C), covers(C), valid(C), outputs >= 1),
]
POWERS = [
    And(power(0) == 1, power(1) == 2),
    ForAll([k], Implies(k >= 0, power(k) >= 1)),
    ForAll([j, k], Implies(And(j >= 0, k == j + 1), power(k) == 2 * power(j))),
    ForAll([j, k], Implies(And(j >= 0, j < k), 2 * power(j) <= power(k))),
]


@dataclass(frozen=True)
class State:
    """What the algorithm knows. From `paid` on it is bookkeeping, which no move depends on."""

    consistent: Unary
    critical: Unary  # and in scope
    used: Unary  # announced by either side, or reserved
    reserved: Unary
    scope: Term
    focus: Term
    tau: Term
    credit: Term
    rounds: Term
    given: Term  # outputs or blocks in this round
    unreserved: Term  # this round's announcement was
    paid: Unary  # the focus moved on from this link while it was live
    below: Unary  # paid links under this one
    live: Term  # the focus may still have an unused element in the prefix
    trigger: Term  # this round's announcement was an unused element of the prefix
    waited: Term  # rounds that count toward a wait in the paper's proofs
    waits: Term  # that ended while live
    won: Term  # outputs in the prefix; or heads within it, from the settled round on
    taken: Term  # first announcements in the prefix: μn(A)
    early: Term  # first announcements through the settled round: r
    lost: Term  # first announcements in the prefix after that round
    losses: Term  # the switch losses among them
    incomplete: Term  # the blocks that Lemma 4.11 counts

    @property
    def settled(self) -> Term:
        return self.critical(C)


_KINDS = dict.fromkeys(("consistent", "critical", "used", "reserved", "paid"), predicate)
_KINDS |= dict.fromkeys(("unreserved", "live", "trigger"), Bool)
_KINDS |= {"below": lambda name: Function(name, IntSort(), IntSort())}  # type: ignore[dict-item,misc]
ANY = State(**{name: _KINDS.get(name, Int)(name) for name in State.__annotations__})
# What hearing x determines without a formula for it. `standing` is critical in the old scope.
standing, next_critical = predicate("standing"), predicate("next_critical")
next_scope, next_focus = Ints("next_scope next_focus")


class Move(NamedTuple):
    """It leads from `ANY` to `after`, provided that it is `legal`."""

    name: str
    legal: list[Term]
    after: State


@dataclass(frozen=True)
class Rules:
    """All that the proofs need to know of an algorithm and a reading."""

    hurries: bool
    blocks: bool
    printed_criticality: bool
    printed_patience: bool

    def chain(self, critical: Unary, consistent: Unary, scope: Term) -> Term:
        """Definition 3.2."""
        rival = consistent if self.printed_criticality else critical
        nested = ForAll([j], Implies(And(j >= 1, j < i, rival(j)), inside(i, j)))
        return ForAll([i], critical(i) == And(i >= 1, i <= scope, consistent(i), nested))

    def focused(self, s: State) -> Term:
        return And(
            self.chain(s.critical, s.consistent, s.scope),
            Or(s.critical(s.focus), s.focus == 0) if self.hurries else s.critical(s.focus),
            ForAll([i], Implies(s.critical(i), i <= s.focus)),
        )

    def start(self) -> State:
        first, never = IntVal(int(not self.hurries)), lambda _: BoolVal(False)
        zeros = dict.fromkeys(State.__annotations__, IntVal(0))
        return replace(
            State(**zeros),
            **dict.fromkeys(("used", "reserved", "paid"), never),
            **dict.fromkeys(("unreserved", "trigger"), BoolVal(False)),
            consistent=exists,
            critical=never if self.hurries else lambda index: index == 1,
            scope=first,
            focus=first,
            tau=IntVal(1),
            below=lambda _: IntVal(0),
            live=BoolVal(True),
        )

    def wait(self, tau: Term) -> Term:
        return power(tau)

    def grows(self, s: State) -> Term:
        return And(s.credit >= self.wait(s.tau), exists(s.scope + 1))

    def least(self, s: State, taken: Unary) -> Term:
        """Every unused element of the focus up to h is taken."""
        return ForAll([z], Implies(And(z <= h, member(s.focus, z), Not(s.used(z))), taken(z)))

    def hear(self) -> Move:
        s, falls = ANY, Not(member(ANY.focus, x))
        first, moved = And(Not(s.used(x)), in_prefix(x)), next_focus != s.focus
        onward, counts = And(s.settled, next_focus > s.focus), And(s.settled, s.rounds >= 1)
        after = replace(
            s,
            consistent=lambda index: And(s.consistent(index), member(index, x)),
            critical=next_critical,
            used=lambda element: Or(s.used(element), element == x),
            scope=next_scope,
            focus=next_focus,
            tau=s.tau + one(moved),
            credit=If(moved, 0, s.credit),
            rounds=s.rounds + 1,
            given=IntVal(0),
            unreserved=Not(s.reserved(x)),
            paid=lambda index: If(index == s.focus, s.live, s.paid(index)),
            below=lambda index: If(
                And(onward, index == next_focus),
                s.below(s.focus) + one(s.live),
                If(s.settled, s.below(index), 0),
            ),
            live=Or(Not(s.settled), If(falls, s.paid(next_focus), s.live)),
            trigger=first,
            waits=s.waits + one(And(onward, s.live)),
            taken=s.taken + one(first),
            early=s.early + one(And(Not(s.used(x)), Not(counts))),
            lost=s.lost + one(And(first, counts)),
            losses=s.losses + one(And(first, counts, falls)),
        )
        legal = [in_k(x), ForAll([i], Implies(covers(i), member(i, x))), self.focused(after)]
        if not self.blocks:
            legal.append(Or(s.rounds == 0, s.given == outputs))
        if self.hurries:
            return Move("hear", [*legal, next_scope == s.scope + 1], after)

        def survives(index: Term) -> Term:
            return And(s.critical(index), standing(index))

        last_survivor = And(
            survives(next_scope), ForAll([i], Implies(survives(i), i <= next_scope))
        )
        lowest_consistent = And(
            after.consistent(next_scope),
            ForAll([i], Not(Or(survives(i), And(i >= 1, i < next_scope, after.consistent(i))))),
        )
        legal += [
            self.chain(standing, after.consistent, s.scope),
            If(
                falls,
                Or(last_survivor, lowest_consistent),
                next_scope == s.scope + one(self.grows(s)),
            ),
        ]
        return Move("hear", legal, after)

    def answer(self) -> Move:
        """A block is any set of unused elements of the focus that holds the least of them, up to
        the end of its head. An output is like a block of one."""
        s, opens = ANY, ANY.given == 0
        taken = block if self.blocks else lambda element: element == y
        earns = And(opens, s.unreserved) if self.blocks and self.printed_patience else opens
        touches = Or(y <= N, And(opens, s.trigger))
        after = replace(
            s,
            used=lambda element: Or(s.used(element), taken(element)),
            reserved=lambda element: Or(s.reserved(element), taken(element)),
            credit=s.credit + one(earns),
            given=s.given + 1,
            live=Or(Not(s.settled), h <= N),
            waited=s.waited + one(opens),
            won=s.won + one(And(in_prefix(h), s.settled if self.blocks else True)),
            incomplete=s.incomplete + one(And(s.settled, h > N, touches)),
        )

        def free(element: Term) -> Term:
            return And(member(s.focus, element), Not(s.used(element)), y <= element)

        fits = And(
            taken(y),
            taken(h),
            free(y),
            free(h),
            ForAll([z], Implies(taken(z), free(z))),
            self.least(s, taken),
        )
        legal = [s.rounds >= 1, Or(s.focus == 0, fits) if self.hurries else fits]
        return Move("answer", legal + [s.given < outputs] * (not self.blocks), after)
