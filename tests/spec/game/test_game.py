"""What `spec/game/` works out quickly, against the plain form of each definition."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import KINDS, scenario

from densegen.checkers.judge import played
from densegen.checkers.strategies import games
from densegen.spec import Game, Trace, language
from densegen.spec.algorithms.ranking import induced_graph, ranking
from densegen.spec.game.matches import matches
from densegen.spec.languages.orders import IDENTITY

# Strategies for scenarios.
ANY = st.one_of([games(kind, reading) for kind in KINDS for reading in ("printed", "repaired")])
BLOCKS = games("randomized") | games("paired") | games("grouped")


def short(one):
    """The first rounds of a scenario, played."""
    return played(one.replace(rounds=min(one.length, 20)))


def with_a_repeated_output(one, data):
    """A short game in which one output is replaced by some move of the game."""
    trace = short(one).trace
    index = data.draw(st.integers(0, len(trace.outputs) - 1))
    trace.outputs[index] = data.draw(st.sampled_from(trace.outputs + trace.announcements))
    return Game(one, trace)


def firsts(game):
    """Who announced each integer first, and in which round."""
    first = {}
    for t, x in enumerate(game.trace.announcements, start=1):
        first.setdefault(x, ("A", t))
        for y in game.trace.answers(t):
            first.setdefault(y, ("D", t))
    return first


@given(ANY, st.data())
def test_the_sets_a_and_d(one, data):
    game = with_a_repeated_output(one, data)
    assert game.attacker == sorted(x for x in game.announced_at if not game.won(x))
    assert game.defender == sorted(y for y in game.output_at if game.won(y))
    assert game.defender == sorted(x for x, (side, _) in firsts(game).items() if side == "D")


@pytest.mark.slow
@given(ANY, st.data())
def test_turns(one, data):
    game = with_a_repeated_output(one, data)
    trace = game.trace
    first = firsts(game)
    for turn, t in zip(game.turns, range(2, game.never), strict=True):
        x = trace.announcements[t - 1]
        focus = trace.focus[t - 2]
        answers = trace.answers(t - 1)
        stale = len(set(answers)) < len(answers) or any(first[y] != ("D", t - 1) for y in answers)
        loss = bool(focus) and x not in game.family[focus]
        assert turn == (t, x, first[x] == ("A", t), loss, focus, max(answers), stale)
        assert turn == game.turn(t)


@given(ANY, st.data())
def test_prefixes(one, data):
    game = with_a_repeated_output(one, data)
    first = firsts(game)
    inside = sorted(x for x in first if x in game.target)
    sides = [first[x][0] for x in inside]
    prefixes = list(game.prefixes(game.target, inside))
    assert prefixes == [
        (game.target.rank(x), sides[:j].count("A"), sides[:j].count("D"))
        for j, x in enumerate(inside, start=1)
    ]
    assert prefixes == [game.prefix(game.target, x) for x in inside]
    wins = game.wins(IDENTITY)
    assert (game.score.prefix, game.score.won) == (len(wins) - 1, wins[-1])


@pytest.mark.parametrize(
    "announcements",
    [[], list(range(1, 300)), list(range(300, 0, -1)), [10**6, *range(1, 300)]],
    ids=["none", "increasing", "decreasing", "one far ahead"],
)
@pytest.mark.parametrize(
    "text", ["True", "x != 3", "x != 200", "x != 999", "x % 150 != 0", "x < 250 or x >= 10**6"]
)
def test_the_first_round_outside_a_language(announcements, text):
    game = Game(scenario(languages=["True"], target=1), Trace(announcements))
    other = language(text)
    outside = [t for t, x in enumerate(announcements, start=1) if x not in other]
    expected = min(outside, default=game.never)
    assert game.first_round_outside(other) == expected
    assert game.first_round_outside_by_scan(other) == expected


@given(ANY)
def test_completed_waits_and_tau(one):
    game = short(one)
    credit = 0
    tau = 1
    previous_focus = 1
    due = []
    for t, focus in enumerate(game.trace.focus, start=1):
        if credit >= 2**tau and game.family.get(game.trace.scope[t - 2] + 1):
            due.append((t, credit))
        if focus != previous_focus:
            credit = 0
            tau += 1
        if t in game.waiting_rounds:
            credit += 1
        assert game.tau(t) == tau
        previous_focus = focus
    assert [(wait.round, wait.credit) for wait in game.completed_waits()] == due


@given(ANY)
def test_chain_changes(one):
    game = short(one)
    chains = [set(), *map(set, game.chains())]  # entry t is the chain after round t
    for change in game.chain_changes:
        before = chains[change.round - 1]
        after = chains[change.round]
        assert change.kept == max(before & after, default=0)
        assert change.length == len(after)


@given(BLOCKS, st.data())
def test_members_that_are_unavailable_or_outside_the_target(one, data):
    trace = short(one).trace
    moved = data.draw(st.integers(0, len(trace.blocks) - 1))
    start = data.draw(st.integers(1, 60))
    blocks = list(trace.blocks)
    blocks[moved] = blocks[moved]._replace(members=range(start, start + 3), groups=())
    game = Game(one, replace(trace, blocks=blocks))
    reserved = set()
    unavailable = set()
    for number, block in enumerate(blocks, start=1):
        taken = reserved | set(trace.announcements[: block.round])
        unavailable |= {(number, x) for x in block.members if x in taken}
        reserved |= set(block.members)
        outside = [x for x in block.members if x not in game.target]
        assert list(game.outside_target(block.members)) == outside
    assert set(game.unavailable_members()) == unavailable


def counted_at(game, order, number, block):
    """The n below 200 at which a block has an incomplete head, and a member or trigger in [n]."""
    rank = order.view(game.target).rank
    ranks = sorted(map(rank, block.members))
    trigger = game.trigger(number)
    lowest = min(ranks[0], rank(trigger)) if trigger else ranks[0]
    return {n for n in range(1, 200) if lowest <= n < ranks[block.head - 1]}


@given(BLOCKS)
def test_the_count_of_incomplete_blocks_at_every_n(one):
    game = short(one)
    for order in one.played_orders:
        reported = dict(game.incomplete_blocks(order))
        blocks = [counted_at(game, order, number, block) for number, block in game.settled_blocks]
        previous = 0
        for n in range(1, 200):
            count = sum(n in counted for counted in blocks)
            if n in reported:
                assert reported[n] == count
            else:
                assert count <= previous
            previous = count


def arrivals_at(game, block, members, is_first_part):
    """The rounds in which a part is asked for an answer, and the neighbours in each."""
    announcements = game.trace.announcements
    rounds = [t for t in range(block.round + 1, game.never) if announcements[t - 1] in members]
    graph = induced_graph(members, (announcements[t - 1] for t in rounds))
    if is_first_part:  # it also answers the round that reserves the block
        return [block.round, *rounds], [members, *graph]
    return rounds, graph


@given(games("randomized") | games("grouped"))
def test_the_matches_in_each_block_are_those_of_algorithm_1(one):
    game = short(one.replace(outputs=None))
    found = {match.round: match for match in matches(game)}
    for number, block in enumerate(game.trace.blocks, start=1):
        if len(block.members) >= 99:
            continue  # too large to list
        for place, (name, members) in enumerate(block.parts(number)):
            rounds, graph = arrivals_at(game, block, members, is_first_part=place == 0)
            permutation = [members[i] for i in game.chance.permutation(name, len(members))]
            for t, partner in zip(rounds, ranking(graph, permutation), strict=True):
                if partner:
                    assert (found[t].name, found[t].partner) == (name, partner)
                else:
                    assert found[t].name != name
