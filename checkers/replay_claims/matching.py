"""Ranking's matching in a block, beside the maximum matching (Theorem 2.3, Lemma 4.5).

A randomized generator reserves blocks of integers, and under several orders splits them into
groups. Each block or group poses an online matching problem. A vertex arrives for each output that
is drawn from it, and its neighbours are the elements that the adversary has not announced by then.
The claim builds that graph, runs Ranking (Algorithm 1) on it, and has networkx find a maximum
matching.
"""

import sys
from collections import defaultdict
from collections.abc import Collection, Sequence

from densegen.spec.algorithms.ranking import induced_graph, ranking
from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import lemma
from densegen.spec.game.blocks import BlockPart
from densegen.spec.game.game import Game
from densegen.spec.resources import limit
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted


@lemma(
    "offline-matching",
    "Theorem 2.3, Lemma 4.5",
    about=Trait.BLOCKS | Trait.CHANCE,
    goals=[coverage.a_repeat, coverage.a_loss],
)
def offline_matching(game: Game) -> Verdict:
    """On the graph of each block or group, the generator wins as many as Algorithm 1 matches, which
    is between half of the maximum matching and all of it; with m listed once, that is m − 1."""
    visits = _announcements_in_each_part(game)
    if not visits:
        return Vacuous("the adversary visits no block")

    edges_left = limit("matching-edges")
    graphs = 0
    for announced in visits:
        part = game.part_holding[announced[0]]
        most_edges = (len(announced) + 1) * len(part.members) * game.trace.per_round
        if most_edges > edges_left:
            continue
        edges_left -= most_edges
        graphs += 1
        violation = _violation_in(game, part, announced)
        if violation:
            return violation

    if graphs < len(visits):
        return Unknown(
            f"{graphs:,} of {counted(len(visits), 'graph')} matched offline; the others would "
            "pass the limit matching-edges"
        )
    message = f"in {counted(graphs, 'block')}, the best matching is as large as claimed"
    return Holds(message, witnesses=graphs)


def _announcements_in_each_part(game: Game) -> list[list[int]]:
    """For each block or group that the adversary visits, what it announces there, in order."""
    by_name: dict[str, list[int]] = defaultdict(list)
    for t, x in enumerate(game.trace.announcements, start=1):
        part = game.part_announced_in(t)
        if part:
            by_name[part.name].append(x)
    return list(by_name.values())


def _violation_in(game: Game, part: BlockPart, announced: list[int]) -> Violated | None:
    """How the claim fails in one block or group, if it does."""
    members = part.members
    m = len(members)
    per_round = game.trace.per_round

    # An output in the round that reserves the block may be any of its elements.
    reserved_in = game.trace.blocks[part.number - 1].round
    opening_outputs = sum(1 for y in game.trace.answers(reserved_in) if y in members)
    arrivals = [set(members) for _ in range(opening_outputs)]
    for neighbours in induced_graph(members, announced):
        arrivals += [neighbours] * per_round

    permutation = [members[place] for place in game.chance.permutation(part.name, m)]
    matched = sum(1 for partner in ranking(arrivals, permutation) if partner is not None)
    won = sum(1 for x in members if game.won(x))
    maximum = offline_maximum(arrivals)

    holds = won == matched and won <= maximum <= 2 * won
    is_listed_once = len(announced) == len(set(announced)) == m
    if is_listed_once and per_round == 1:
        holds = holds and maximum == opening_outputs + m - 1
    if holds:
        return None
    message = (
        f"in block {part.name} the generator wins {won}, Ranking matches {matched} and the maximum "
        f"is {maximum}"
    )
    return violated(message, won, matched, round=game.announced_at[announced[-1]])


def offline_maximum(arrivals: Sequence[Collection[int]]) -> int:
    """The size of a maximum matching. Each arrival is given by its neighbours, which are positive.

    >>> offline_maximum([{1, 2}, {1}, {1}])
    2
    """
    import networkx as nx  # slow to import, and most commands do not need it

    arriving = range(-len(arrivals), 0)  # negative, so as to differ from every neighbour
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(arriving)
    graph.add_edges_from(
        (u, v) for u, neighbours in zip(arriving, arrivals, strict=True) for v in neighbours
    )
    usual_limit = sys.getrecursionlimit()
    sys.setrecursionlimit(
        usual_limit + len(arrivals)
    )  # an augmenting path is followed by recursion
    try:
        partners = nx.bipartite.hopcroft_karp_matching(graph, top_nodes=arriving)
    finally:
        sys.setrecursionlimit(usual_limit)
    return len(partners) // 2  # it lists each edge from both ends
