"""The fast algorithms against their literal models, and against traces worked out elsewhere."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import CASES, KINDS, scenario

from densegen.checkers.strategies import games
from densegen.impl import play
from densegen.spec import limits, load
from densegen.spec.algorithms.model import MODELS
from densegen.spec.chance import Chance


def modelled(game, announcements):
    """The trace of the game's model on these announcements."""
    model = MODELS[game.kind](game, Chance(game.seed, game.choices))
    for x in announcements:
        model.step(x)
    return model.trace


def listed(trace):
    """A trace with its blocks written out as lists, so that two traces can be compared."""
    blocks = [
        (block.round, block.head, list(block.members), [list(group) for group in block.groups])
        for block in trace.blocks
    ]
    return replace(trace, blocks=blocks, stopped=None)


@pytest.mark.parametrize("name", ["cascade-small", "cascade-small-repaired", "paired", "partial"])
def test_the_reference_cases_play_as_expected(name):
    game = load(CASES / f"{name}.toml")
    expected = json.loads((CASES / f"{name}.expected.json").read_text())
    for trace in (play(game), modelled(game, expected["announcements"])):
        assert {key: getattr(trace, key) for key in expected} == expected


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data())
def test_the_implementation_plays_what_the_model_plays(kind, data):
    game = data.draw(games(kind, "printed", large=True) | games(kind, large=True))
    with limits({"reservations": 3000}):
        trace = play(game.replace(rounds=min(game.length, 25)))
    if sum(len(block.members) for block in trace.blocks) < 4000:
        assert listed(trace) == listed(modelled(game, trace.announcements))


@pytest.mark.parametrize(("size", "rounds"), [(1, 120), (3, 120), (70, 400), (None, 120)])
def test_blocks_interleave_as_in_the_model_when_the_focus_keeps_changing(size, rounds):
    languages = ["True", "x % 1000 != 0", "x % 1000 != 0 and x % 777 != 0", "x % 1500 != 1"]
    game = scenario(algorithm="randomized", block_size=size, languages=languages, outputs=2)
    trace = play(game.replace(adversary="switch-hunter", rounds=rounds))
    assert len(set(trace.focus)) > 1
    assert listed(trace) == listed(modelled(game, trace.announcements))


@pytest.mark.parametrize("algorithm", ["km", "patient"])
def test_a_long_stretch_is_skipped_as_the_model_would_walk_it(algorithm, monkeypatch):
    monkeypatch.setattr("densegen.impl.algorithms.smallest._LONG_WALK", 2)
    game = scenario(algorithm=algorithm, family="not 9 * i <= x <= 9 * i + 3", rounds=150)
    trace = play(game.replace(adversary="switch-hunter"))
    assert len(set(trace.focus)) > 3
    assert trace == modelled(game, trace.announcements)
