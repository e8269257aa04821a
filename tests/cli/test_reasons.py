"""What `play` says of a move is true: each sentence is read back and held against the trace."""

import random
import re
from itertools import count, islice

import pytest
from support import scenario

from densegen.cli.output.reasons import answer_with_reason
from densegen.cli.output.sentences import round_sentences
from densegen.cli.rounds import Rounds
from densegen.impl.match import Match
from densegen.spec.algorithms import BLOCKS, PAPER, RELATED_WORK
from densegen.spec.algorithms.model import MODELS
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.game.game import Game

FAMILIES = [
    (["True", "x % 2 == 0", "x % 3 == 0", "x % 4 == 0"], 1),
    (["x % 2 == 1 or x < 7", "x % 2 == 0 or x < 7", "x % 5 != 0", "x > 3"], 3),
    (["x > 50", "x % 2 == 0 or x < 6", "x % 2 == 1 or x < 6"], 2),
]
ROUNDS = 24


def games_of(algorithm):
    outputs = [1, 3] if "outputs" in algorithm.keys else [1]
    orders = ["bit-reverse", "identity"] if algorithm.has(Trait.ORDERS) else None
    for seed, (languages, target) in enumerate(FAMILIES):
        for reading in ["printed", "repaired"]:
            for per_round in outputs:
                keys = {"languages": languages, "target": target, "reading": reading}
                keys |= {"outputs": per_round, "orders": orders, "seed": seed}
                game = scenario(**keys, **algorithm.scenario_keys(4))
                allowed = list(islice(game.true_language, 20))
                rng = random.Random(f"{seed} {reading}")
                xs = allowed[:3] if reading == "printed" else []
                yield game.announcing(xs + rng.choices(allowed, k=ROUNDS))


def told(game):
    """The game so far and the reason given, after each round."""
    match = Match(game)
    for x in game.script:
        match.announce([x])
        so_far = Game(game, match.trace)
        yield so_far, answer_with_reason(Rounds(so_far)[so_far.rounds], match.generator.state)


def numbers(text):
    return [int(digits) for digits in re.findall(r"\d+", text)]


def used_before_answer(trace):
    return {*trace.announcements, *trace.outputs[: -trace.per_round]}


def least(elements, used, n=1):
    return list(islice((y for y in elements if y not in used), n))


def check_least(game, sentence):
    trace = game.trace
    said, source = re.fullmatch(
        r".* says (.*), the least unused elements? of (.*)", sentence
    ).groups()
    if source.startswith("all"):
        in_scope = islice(game.family, trace.scope[-1])
        assert not any(all(x in one for x in trace.announcements) for one in in_scope)
        elements = count(1)
    else:
        assert numbers(source) == [trace.focus[-1]]
        elements = game.family[trace.focus[-1]]
    assert numbers(said) == trace.answers(trace.rounds)
    assert numbers(said) == least(elements, used_before_answer(trace), trace.per_round)
    return {source.split()[0]}


def in_random_order(game, name, members):
    return [members[i] for i in Chance(game.scenario.seed).permutation(name, len(members))]


def check_blocks(game, sentence):
    trace = game.trace
    x = trace.announcements[-1]
    used = used_before_answer(trace)
    numbered = list(enumerate(trace.blocks, start=1))
    old = [(n, block) for n, block in numbered if block.round < trace.rounds]
    holding = [(n, *part) for n, block in old for part in block.parts(n) if x in part[1]]
    assert sentence.startswith(f"Your {x} was {'reserved' if holding else 'not reserved'}")

    said = []
    cases = {"reserved" if holding else "unreserved"}
    for number, name, members in holding:
        assert re.search(rf"block {number},", sentence)
        if listed := re.search(r"in the (?:pair|group) {(.*?)}", sentence):
            assert numbers(listed[1]) == list(members)
        left = least(in_random_order(game, name, members), used, trace.per_round)
        assert ("but nothing there is unused" in sentence) == (not left)
        assert ("nothing more there" in sentence) == (0 < len(left) < trace.per_round)
        if left:
            own, why = re.search(
                r"generator says ([\d, ]+), (its partner|the next)", sentence
            ).groups()
            said += numbers(own)
            assert said == left and (why == "its partner") == game.scenario.has(Trait.PAIRS)
        else:
            cases.add("used up")

    pattern = r"reserves the block {(.*?)}.*? focus L(\d+) and says ([\d, ]+), (\w+ \S+)"
    new = zip(numbered[len(old) :], re.findall(pattern, sentence), strict=True)
    for (number, block), (listed, focus, answers, why) in new:
        ends = [numbers(listed)[0], numbers(listed)[-1]]
        assert ends == [block.members[0], block.members[-1]]
        assert int(focus) == trace.focus[-1]
        assert all(y in game.family[int(focus)] for y in block.members)
        if why == "the block's":
            assert sentence.endswith("bit-reverse")
            order = game.scenario.sigmas[0].sort(block.members)
        else:
            order = in_random_order(game, *next(block.parts(number)))
        assert numbers(answers) == list(order[: len(numbers(answers))])
        said += numbers(answers)
    assert said == trace.answers(trace.rounds)
    return cases


def check_related_work(game, sentence):
    trace = game.trace
    y = trace.outputs[-1]
    moves_first = game.scenario.has(Trait.FIRST)
    heard = trace.announcements[:-1] if moves_first else trace.announcements
    used = set(heard) if moves_first else used_before_answer(trace)
    assert numbers(sentence)[0] == y and y not in used
    assert sentence.startswith("Before it heard you") == moves_first
    named = numbers(" ".join(re.findall(r"L\d+", sentence)))
    if not named:
        assert "leaves no language" in sentence
        return {"none"}

    languages = [game.family[i] for i in named]
    consistent = [i for i, one in enumerate(game.family, 1) if all(x in one for x in heard)]
    assert all(y in one for one in languages)
    if "the least" in sentence:
        assert ("least unused" in sentence) != moves_first
        assert all(z in used or not all(z in one for one in languages) for z in range(1, y))
    if "consistent" in sentence:
        assert set(named) <= set(consistent)
    if "intersects all" in sentence:
        assert named == consistent
    if "in round t" in sentence:
        assert max(named) <= trace.rounds
    if "beyond everything" in sentence:
        assert y > max(used)

        def fits(i):
            elements = [z for z in range(1, y + 1) if z in game.family[i]]
            return all(z in game.family[j] for z in elements for j in consistent if j < i)

        assert named == [max(i for i in consistent if i <= trace.rounds and fits(i))]
    if "weight" in sentence:
        new = [t for t, x in enumerate(heard) if x not in heard[:t]]
        missed = {i: sum(trace.outputs[t] not in game.family[i] for t in new) for i in consistent}

        def weight(z):
            return sum(2 ** missed[i] for i in consistent if z in game.family[i])

        assert weight(y) == max(weight(z) for z in range(1, 130) if z not in used)
    return {"named"}


def checker_for(algorithm):
    if algorithm in RELATED_WORK:
        return check_related_work
    return check_blocks if algorithm in BLOCKS else check_least


@pytest.mark.parametrize("algorithm", [*PAPER, *RELATED_WORK], ids=lambda one: one.kind)
def test_the_reason_is_true_of_the_move(algorithm):
    check = checker_for(algorithm)
    cases = set()
    for game in games_of(algorithm):
        for so_far, sentence in told(game):
            cases |= check(so_far, sentence)
    if algorithm in BLOCKS:
        assert cases == {"reserved", "unreserved", "used up"}
    elif algorithm.has(Trait.HURRIES):
        assert cases == {"its", "all,"}
    else:
        assert cases & {"its", "named"}


@pytest.mark.parametrize("algorithm", [*PAPER, *RELATED_WORK], ids=lambda one: one.kind)
def test_a_reason_for_another_move_is_caught(algorithm):
    *_, (game, sentence) = told(next(games_of(algorithm)))
    y = game.trace.outputs[-1]
    game.trace.outputs[-1] = y + 60  # in the same languages, but not what the rule gives
    with pytest.raises(AssertionError):
        checker_for(algorithm)(game, sentence)


@pytest.mark.parametrize(
    "algorithm", [one for one in PAPER if one.has(Trait.WAITS)], ids=lambda one: one.kind
)
def test_the_counter_is_that_of_the_literal_model(algorithm):
    for game in games_of(algorithm):
        model = MODELS[game.kind](game, Chance(game.seed))
        credits = []
        for x in game.script:
            model.step(x)
            credits.append((model.credit, model.tau))
        rounds = Rounds(Game(game, Match(game).play(game.length)))
        shown = [(rounds[t].counter, rounds[t].tau) for t in range(1, game.length + 1)]
        assert shown == credits


def sentences_of(**keys):
    game = scenario(**keys)
    rounds = Rounds(Game(game, Match(game).play(game.length)))
    return [round_sentences(rounds[t]) for t in range(1, game.length + 1)]


def test_the_page_names_a_partner_only_if_it_is_the_answer():
    # The first block is {2, 3, 4, 5}, and its first member is said at once.
    _, paired, used_up = sentences_of(algorithm="paired", block_size=4, announcements=[1, 5, 4])
    assert paired.endswith("says 4, the partner of 5.")
    assert "partner" not in used_up


def test_noise_is_called_noise():
    keys = {"algorithm": "priority", "languages": ["x % 2 == 0"], "noise": 1}
    told = sentences_of(announcements=[2, 3, 4], **keys)
    assert ["is noise" in sentence for sentence in told] == [False, True, False]
