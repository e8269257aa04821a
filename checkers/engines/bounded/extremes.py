"""How tight the bounds are. These functions run in the solver's process."""

from densegen.checkers.engines.bounded.abstraction import charging_outline, realize
from densegen.checkers.engines.bounded.circuit import Circuit, at_least
from densegen.checkers.engines.bounded.properties import Facts, lost_counts
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.spec.scenario.scenario import Scenario


def most_losses(query: Query, n: int) -> tuple[int, Scenario | None]:
    """The most first-time switch losses after settling that fit among the first n of K."""
    board = Unrolling(query).play()
    c, facts = board.c, Facts(board)
    cells = list(zip(lost_counts(facts), facts.ranks(), strict=True))
    best, game = 0, None
    while model := realize(
        board,
        charging_outline(query, {best + 1: n}),
        c.any(c.both(at_least(count, best + 1), below(n + 1)) for count, below in cells),
    ):
        best, game = best + 1, board.witness(model)[0]
    return best, game


def most_crossed(m: int, s: int, k: int) -> tuple[int, list[list[int]]]:
    """The largest crossing number over all k orders of m elements in groups of s, and such orders.

    Number the elements along the leaves. Then the orders that give this tree are those in which
    each vertex's left child precedes its right child, in the order that splits it. So a set is
    a cut of order i exactly if, at each vertex split by i, it holds all of the left child or
    none of the right.
    """
    best, orders = 0, [list(range(1, m + 1))] * k
    for i in range(k):
        c = Circuit()
        cut = [c.variable(f"cut_has_{x}") for x in range(1, m + 1)]
        crossed, vertices = [], [(cut, 0)]
        while vertices:
            vertex, height = vertices.pop()
            if len(vertex) == s:
                crossed.append(c.both(c.any(vertex), -c.all(vertex)))
                continue
            half = len(vertex) // s // 2 * s
            if height % k == i:
                c.require(c.all(vertex[:half]), -c.any(vertex[half:]))
            vertices += [(vertex[:half], height + 1), (vertex[half:], height + 1)]
        count = c.counts(crossed, len(crossed))[-1]
        while model := c.solve(at_least(count, best + 1)):
            best = sum(map(model, crossed))
            natural = list(range(1, m + 1))
            order = sorted(natural, key=lambda x: not model(cut[x - 1]))
            orders = [order if j == i else natural for j in range(k)]
    return best, orders
