"""What `spec/game/` works out quickly, against the plain form of each definition."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st
from support import KINDS

from densegen.checkers.judge import played
from densegen.checkers.strategies import games
from densegen.spec import Game
from densegen.spec.algorithms.ranking import induced_graph, ranking
from densegen.spec.game.matches import matches
from densegen.spec.languages.orders import IDENTITY

ANY = st.one_of([games(kind, reading) for kind in KINDS for reading in ("printed", "repaired")])
BLOCKS = games("randomized") | games("paired") | games("grouped")


def short(one):
    return played(one.replace(rounds=min(one.length, 20)))


def firsts(game):
    """Who announced each integer first, and in which round."""
    first = {}
    for t, x in enumerate(game.trace.announcements, start=1):
        first = dict.fromkeys(game.trace.answers(t), ("D", t)) | {x: ("A", t)} | first
    return first


@given(ANY, st.data())
def test_turns_and_prefixes(one, data):
    trace = short(one).trace
    spoilt = data.draw(st.integers(0, len(trace.outputs) - 1))
    trace.outputs[spoilt] = data.draw(st.sampled_from(trace.outputs + trace.announcements))
    game = Game(one, trace)
    first = firsts(game)
    for turn, t in zip(game.turns, range(2, game.never), strict=True):
        x, focus, answers = trace.announcements[t - 1], trace.focus[t - 2], trace.answers(t - 1)
        stale = len(set(answers)) < len(answers) or any(first[y] != ("D", t - 1) for y in answers)
        loss = bool(focus) and x not in game.family[focus]
        assert turn == (t, x, first[x] == ("A", t), loss, focus, max(answers), stale)
    inside = sorted(x for x in first if x in game.target)
    sides = [first[x][0] for x in inside]
    assert list(game.prefixes(game.target, inside)) == [
        (game.target.rank(x), sides[:j].count("A"), sides[:j].count("D"))
        for j, x in enumerate(inside, start=1)
    ]
    wins = game.wins(IDENTITY)
    assert (game.score.prefix, game.score.won) == (len(wins) - 1, wins[-1])


@given(ANY)
def test_completed_waits_and_chain_changes(one):
    game = short(one)
    trace, credit, tau, due = game.trace, 0, 1, []
    for t, focus, old in zip(range(1, game.never), trace.focus, [1, *trace.focus], strict=False):
        if credit >= 2**tau and game.family.get(trace.scope[t - 2] + 1):
            due.append((t, credit))
        credit, tau = (credit, tau) if focus == old else (0, tau + 1)
        credit += t in game.waiting_rounds
        assert game.tau(t) == tau
    assert [wait[:2] for wait in game.completed_waits()] == due
    chains = [set(), *map(set, game.chains())]
    for t, _, _, kept, length in game.chain_changes:
        assert (kept, length) == (max(chains[t - 1] & chains[t], default=0), len(chains[t]))


@given(BLOCKS, st.data())
def test_unavailable_members_and_strays(one, data):
    trace = short(one).trace
    moved = data.draw(st.integers(0, len(trace.blocks) - 1))
    start = data.draw(st.integers(1, 60))
    blocks = list(trace.blocks)
    blocks[moved] = blocks[moved]._replace(members=range(start, start + 3), groups=())
    game, reserved, wrong = Game(one, replace(trace, blocks=blocks)), set(), set()
    for number, block in enumerate(blocks, start=1):
        taken = reserved | set(trace.announcements[: block.round])
        wrong |= {(number, x) for x in block.members if x in taken}
        reserved |= set(block.members)
        assert [*game.outside_target(block.members)] == [
            x for x in block.members if x not in game.target
        ]
    assert set(game.unavailable()) == wrong


@given(BLOCKS)
def test_the_count_of_incomplete_blocks_at_every_n(one):
    game = short(one)
    for order in one.played_orders:
        rank, counts = order.view(game.target).rank, dict(game.incomplete_blocks(order))
        blocks = [
            (sorted(map(rank, block.members)), block.head, game.trigger(number))
            for number, block in game.settled_blocks
        ]
        count = 0
        for n in range(1, 200):
            before, count = (
                count,
                sum(
                    ranks[head - 1] > n and min(ranks[0], rank(x) if x else n + 1) <= n
                    for ranks, head, x in blocks
                ),
            )
            assert counts[n] == count if n in counts else count <= before


@given(games("randomized") | games("grouped"))
def test_the_matches_in_each_block_are_those_of_algorithm_1(one):
    game = short(one.replace(outputs=None))
    found = {t: (name, partner) for t, name, _, _, partner in matches(game)}
    for number, block in enumerate(game.trace.blocks, start=1):
        for place, (name, members) in enumerate(
            block.parts(number) if len(block.members) < 99 else ()
        ):
            later = range(block.round + 1, game.never)
            visits = [t for t in later if game.trace.announcements[t - 1] in members]
            graph = induced_graph(members, (game.trace.announcements[t - 1] for t in visits))
            rounds, graph = [block.round] * (place == 0) + visits, [members] * (place == 0) + graph
            order = [members[i] for i in game.chance.permutation(name, len(members))]
            for t, partner in zip(rounds, ranking(graph, order), strict=True):
                assert found[t] == (name, partner) if partner else found[t][0] != name
