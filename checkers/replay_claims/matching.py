"""Ranking's matching beside the offline maximum, which networkx computes."""

import sys
from collections import defaultdict
from collections.abc import Collection, Sequence

from densegen.spec.algorithms.ranking import induced_graph, ranking
from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.resources import limit
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, violated
from densegen.spec.wording import counted


def offline_maximum(arrivals: Sequence[Collection[int]]) -> int:
    """The size of a maximum matching between arrivals and their positive neighbours."""
    import networkx as nx

    online = range(-len(arrivals), 0)
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(online)
    graph.add_edges_from((u, v) for u, vs in zip(online, arrivals, strict=True) for v in vs)
    depth = sys.getrecursionlimit()
    sys.setrecursionlimit(depth + len(arrivals))  # an augmenting path is followed by recursion
    try:
        return len(nx.bipartite.hopcroft_karp_matching(graph, top_nodes=online)) // 2
    finally:
        sys.setrecursionlimit(depth)


@lemma(
    "offline-matching",
    "Theorem 2.3, Lemma 4.5",
    Trait.BLOCKS | Trait.CHANCE,
    coverage.a_repeat,
    coverage.a_loss,
)
def offline_matching(game: Game) -> Verdict:
    """On the graph of each block or group, the generator wins as many as Algorithm 1 matches, which
    is between half of the maximum matching and all of it; with m listed once, that is m − 1."""
    trace = game.trace
    visits: dict[str, list[int]] = defaultdict(list)
    for t in range(1, game.never):
        if home := game.part_announced_in(t):
            visits[home.name].append(trace.announcements[t - 1])
    edges = graphs = 0
    for name, announced in visits.items():
        number, _, members = game.part_holding[announced[0]]
        cost = (len(announced) + 1) * len(members) * trace.per_round
        if edges + cost > limit("matching-edges"):
            continue
        edges, graphs = edges + cost, graphs + 1
        t = trace.blocks[number - 1].round
        opening = [set(members) for y in trace.answers(t) if y in members]
        graph = opening + [
            u for u in induced_graph(members, announced) for _ in range(trace.per_round)
        ]
        permutation = [members[place] for place in game.chance.permutation(name, len(members))]
        matched = sum(v is not None for v in ranking(graph, permutation))
        won, best = sum(map(game.won, members)), offline_maximum(graph)
        listed = trace.per_round == 1 and len(announced) == len(set(announced)) == len(members)
        if (
            won != matched
            or not won <= best <= 2 * won
            or (listed and best != len(opening) + len(members) - 1)
        ):
            message = f"in block {name} the generator wins {won}, Ranking matches {matched} and "
            last = game.announced_at[announced[-1]]
            return violated(f"{message}the maximum is {best}", won, matched, last)
    if graphs < len(visits):
        return Unknown(
            f"{graphs:,} of {counted(len(visits), 'graph')} matched offline; the others would "
            "pass the limit matching-edges"
        )
    if not graphs:
        return Vacuous("the adversary visits no block")
    return Holds(
        f"in {counted(graphs, 'block')}, the best matching is as large as claimed", witnesses=graphs
    )
