"""Lemma 3.13 without integers: a relaxation that is small enough to refute at once.

A first-time loss is larger than every earlier output from a focus that contains it. So w
losses, with s such outputs inside K, have a prefix of at least w + s. If no schedule gives
w + s < 2^w, then no game violates the lemma, in any universe.
"""

from collections.abc import Mapping

from densegen.checkers.engines.bounded.circuit import (
    FALSE,
    TRUE,
    Bits,
    Circuit,
    Lit,
    Model,
    at_least,
    constant,
)
from densegen.checkers.engines.bounded.families import (
    Abstraction,
    chosen_target,
    given_family,
    index_sets,
)
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.scope import Clock, Machine
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.spec.catalogue import Trait

# For each round: which languages hold the announcement, and which is then the focus.
Outline = list[tuple[list[bool], list[bool]]]


def charging_outline(query: Query, fits: Mapping[int, int] | None = None) -> Outline | None:
    """A schedule on which some w losses might fit in a prefix of `fits[w]`, or None.

    By default that is a prefix of 2^w − 1, in which they would violate the lemma.
    """
    c, rounds = Circuit(), range(1, query.rounds + 1)
    if query.languages:
        partial = query.rules.has(Trait.INTERSECTIONS)
        sketch = Abstraction(c, index_sets(query), chosen_target(c, query), partial)
        shape, members = sketch.shape, [sketch.announcement(f"x{t}") for t in rounds]
    else:
        world = given_family(query)
        xs = [c.one_of(f"x{t}_is", world.announceable, world.cells) for t in rounds]
        shape, members = world.shape, [[c.meet(x, row) for row in world.member] for x in xs]
    machine, clock = Machine(c, shape, query.rules), Clock(c, query.rounds)
    state, settled = machine.start(), FALSE
    focuses: list[Bits] = []
    chosen: Bits = []
    for t, member in zip(rounds, members, strict=True):
        chosen.append(c.both(c.variable(f"loss_{t}_counts"), settled, machine.falls(state, member)))
        old, state = state, machine.step(state, member, clock.ready)
        clock.tick(machine.moved(old, state), TRUE)
        settled = c.either(settled, machine.settled(state))
        focuses.append(state.focus)
    smaller = []
    for s, focus in enumerate(focuses):
        holds_a_loss = (
            c.meet(chosen[s + 1 :], column[s + 1 :]) for column in zip(*members, strict=True)
        )
        smaller.append(c.meet(focus, map(c.both, shape.valid, holds_a_loss)))
    losses, outputs = (c.counts(bits, query.rounds)[-1] for bits in (chosen, smaller))
    prefixes = (fits or {w: (1 << w) - 1 for w in rounds}).items()
    model = c.solve(
        c.any(c.both(at_least(losses, w), -at_least(outputs, n - w + 1)) for w, n in prefixes)
    )
    if model is None:
        return None
    return [
        ([*map(model, member)], [*map(model, focus)])
        for member, focus in zip(members, focuses, strict=True)
    ]


def realize(board: Unrolling, outline: Outline | None, goal: Lit) -> Model | None:
    """A game that meets the goal. The outline is tried first, and then the search at large."""
    if outline is None:
        return None
    wanted = (
        bit * constant(value)
        for played, (member, focus) in zip(board.rounds, outline, strict=True)
        for bit, value in zip(
            board.holding(played.x) + played.state.focus, member + focus, strict=True
        )
    )
    return board.c.solve(goal, board.c.all(wanted)) or board.c.solve(goal)
