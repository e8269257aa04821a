"""`worst` reports what it has seen, whichever play it was in and whatever a replay gives."""

from contextlib import suppress
from itertools import count
from math import nan
from types import SimpleNamespace

import pytest
from support import EXAMPLES, as_json

from densegen.checkers import check, worst
from densegen.checkers.engines.worst_case import engine
from densegen.checkers.engines.worst_case.climbing import ClimbResult, PlayedCandidate
from densegen.checkers.engines.worst_case.failures import FailureError
from densegen.checkers.engines.worst_case.problem import Outcome
from densegen.checkers.engines.worst_case.runs import RunGame
from densegen.checkers.engines.worst_case.search import Search
from densegen.checkers.engines.worst_case.tables import MembershipTable
from densegen.checkers.runtime.budget import Budget
from densegen.impl.match import Match
from densegen.spec import InputError, LimitError, load
from densegen.spec.resources import limits

SIZES = {
    "density": {"prefix": 10, "languages": 3},
    "validity": {"rounds": 20},
    "mistakes": {"rounds": 20},
}


class Plain:
    """Answers from the last critical language."""

    def __init__(self, family, rng):
        self.family = family
        self.rng = rng
        self.consistent = list(range(1, family.size + 1))
        self.said = set()

    def language(self):
        last = self.consistent[0]
        for i in self.consistent[1:]:
            if self.family[i] <= self.family[last]:
                last = i
        return self.family[last]

    def answer(self, x):
        return next(y for y in self.language() if y not in self.said)

    def step(self, x):
        self.said.add(x)
        self.consistent = [i for i in self.consistent if x in self.family[i]]
        y = self.answer(x)
        self.said.add(y)
        return y


class Draws(Plain):
    def answer(self, x):
        if self.rng.random() < 0.5:
            self.said.add(super().answer(x))
        return super().answer(x)


class Raises(Plain):
    def answer(self, x):
        raise RuntimeError("only once")


class Echoes(Plain):
    def answer(self, x):
        return x


class AnswersFarBeyond(Plain):
    def answer(self, x):
        return next(y for y in count(1000) if y not in self.said)


class Interrupted(Plain):
    def answer(self, x):
        raise KeyboardInterrupt


class HitsALimit(Plain):
    def answer(self, x):
        raise LimitError("the limit `period` was reached")


def once(odd, play, usual=Plain):
    """A generator that is `odd` in one play, counted from 0. `plays` counts them."""
    plays = count()

    def make(family, rng):
        return (odd if next(plays) == play else usual)(family, rng)

    make.plays = plays
    return make


def number_of_plays(goal, usual=Plain, games=8):
    generator = once(usual, None, usual)
    worst(goal, generator=generator, games=games, **SIZES[goal])
    return next(generator.plays)


@pytest.mark.slow
@pytest.mark.parametrize("goal", SIZES)
@pytest.mark.parametrize(("odd", "claim"), [(Raises, "responds"), (Echoes, "fresh")])
def test_a_failure_in_any_one_play_is_reported(goal, odd, claim, monkeypatch):
    monkeypatch.setattr(engine, "_FAILURE_SHRINKING_SECONDS", 0)  # a single failure cannot shrink
    plays = number_of_plays(goal)
    # The probe or a first climb, a later climb, simplifying, and the replay.
    for play in (0, 2, 7, plays - 2, plays - 1):
        found = worst(goal, generator=once(odd, play), games=8, **SIZES[goal])
        assert (found.claim, found.verdict, found.exit_status) == (claim, "violated", 1)
        assert (found.value, found.repeated) == (None, False)
        assert claim in check(found.witness, [claim], generator=odd).violations


@pytest.mark.slow
def test_a_failure_on_one_seed_of_a_mean_is_reported():
    plays = number_of_plays("density", Draws, games=2)
    for play in (5, plays - 50):
        generator = once(Raises, play, Draws)
        found = worst("density", generator=generator, games=2, **SIZES["density"])
        assert (found.claim, found.exit_status) == ("responds", 1)
        assert "only once" in found.message
    assert found.witness.seed == 1050


def test_a_player_who_moves_first_may_meet_the_announcement():
    found = worst("mistakes", algorithm="weighted", games=20)
    trace = check(found.witness).game.trace
    assert any(x == y for x, y in zip(trace.announcements, trace.outputs, strict=True))
    assert found.claim == "mistakes"


def test_the_worst_game_is_kept_if_its_replay_is_better():
    generator = once(AnswersFarBeyond, 5)
    found = worst("density", generator=generator, games=8, require=0.1, save="w.toml", prefix=10)
    assert (found.value, found.verdict, found.repeated) == (0, "violated", False)
    assert "did not repeat" in found.message
    assert load("w.toml").expect.outputs == found.recorded.outputs
    assert min(found.recorded.outputs) >= 1000


def test_nothing_holds_unless_it_was_required():
    free, required = (worst("mistakes", games=5, rounds=20, require=r) for r in (None, 20))
    assert (free.verdict, free.exit_status) == ("unknown", 0)
    assert (required.verdict, required.exit_status) == ("holds", 0)
    with pytest.raises(InputError, match="--require"):
        worst("mistakes", games=5, require=nan)


@pytest.mark.slow
@pytest.mark.parametrize("goal", SIZES)
def test_ctrl_c_in_any_play_keeps_the_worst_so_far(goal):
    plays = number_of_plays(goal)
    for play in (4, plays - 2, plays - 1):
        generator = once(Interrupted, play)
        require = 0 if goal == "density" else 20
        found = worst(goal, generator=generator, games=8, require=require, **SIZES[goal])
        assert (found.interrupted, found.verdict) == (True, "unknown")
        assert found.value is not None
        assert found.witness
        assert next(generator.plays) == play + 1


@pytest.mark.parametrize("goal", SIZES)
@pytest.mark.parametrize("require", [None, 0])
def test_a_limit_that_stops_every_game_is_named(goal, require):
    found = worst(goal, generator=HitsALimit, games=5, require=require, **SIZES[goal])
    assert (found.verdict, found.exit_status) == ("unknown", 3)
    assert "`period`" in found.message


def test_games_that_are_longer_than_the_limit_are_refused():
    with limits({"rounds": 100}), pytest.raises(LimitError, match="rounds"):
        worst("validity", games=5)


def test_a_search_gives_up_soon_if_a_limit_stops_every_game():
    with limits({"reservations": 5}):
        found = worst("density", algorithm="paired", orders=["bit-reverse"], games=10**9)
    assert (found.games, found.exit_status) == (20, 3)
    assert "--limit reservations=N" in found.message


@pytest.fixture
def rounds_as_seconds(monkeypatch):
    """A clock by which every round of a game takes a millisecond."""
    clock = SimpleNamespace(rounds=0, monotonic=lambda: clock.rounds / 1000)
    play_rounds = Match._play_rounds

    def timed(match, announcements):
        before = match.trace.rounds
        play_rounds(match, announcements)
        clock.rounds += match.trace.rounds - before

    monkeypatch.setattr(Match, "_play_rounds", timed)
    monkeypatch.setattr("densegen.checkers.runtime.budget.time", clock)
    return clock


def test_the_budget_ends_a_long_game(rounds_as_seconds):
    found = worst("density", algorithm="randomized", prefix=20_000, budget=3)
    assert (found.value, found.exit_status) == (None, 3) and "--budget" in found.message
    assert rounds_as_seconds.rounds < 6000


def test_a_replay_that_the_budget_ends_does_not_pass(rounds_as_seconds):
    found = worst("validity", rounds=10**6, budget=1, games=2, simplify_games=0, require=10**6)
    assert found.value is not None and "no time to play it again" in found.message
    assert found.verdict == "unknown" and rounds_as_seconds.rounds < 10_000


def test_a_limit_while_scaling_up_or_simplifying_loses_nothing(monkeypatch):
    def too_large(*_):
        raise LimitError("too large")

    class TooLarge:
        family = too_large
        phases = ()

    monkeypatch.setattr(RunGame, "scaled_up", lambda *_: TooLarge())
    monkeypatch.setattr(RunGame, "simpler", lambda _: iter([TooLarge()]))
    monkeypatch.setattr(MembershipTable, "simpler", lambda _: iter([TooLarge()]))
    found = worst("density", games=100, prefix=80, languages=4)
    assert (found.games, found.exit_status) == (100, 0)
    assert "too large" in found.message
    assert worst("mistakes", games=5).value is not None


def what_was_found(result):
    return result.value, result.games, result.message, result.family, result.witness


@pytest.mark.slow
def test_the_workers_do_not_change_the_result():
    alone, shared = (worst("mistakes", algorithm="km", games=300, jobs=jobs) for jobs in (1, 3))
    assert what_was_found(alone) == what_was_found(shared)
    other_seed = worst("mistakes", algorithm="km", games=300, seed=1)
    assert what_was_found(alone) != what_was_found(other_seed)


@pytest.mark.slow
def test_the_repeat_line_repeats_a_search_that_the_clock_ended():
    first = as_json("worst", "--for", "density", "--prefix", 80, "--budget=1")
    words = first["repeat"].split()[1:]
    assert "--budget" not in first["repeat"]
    assert words[words.index("--games") + 1] == str(first["games"])
    again = as_json(*(word for word in words if word != "--json"))
    for field in ("value", "games", "message", "family", "witness"):
        assert first[field] == again[field]


@pytest.mark.slow
def test_families_that_agree_on_a_long_start_expose_a_test_of_inclusion_by_samples():
    def search(name):
        generator = f"{EXAMPLES / 'pitfalls.py'}:{name}"
        options = {"games": 400, "simplify_games": 0}
        return worst("validity", generator=generator, require=1000, **options)

    assert search("ComparesSamples").verdict == "violated"
    assert search("Careful").verdict == "holds"


@pytest.mark.slow
def test_an_adversary_that_repeats_exposes_a_generator_that_minds():
    def search(name):
        generator = f"{EXAMPLES / 'pitfalls.py'}:{name}"
        return worst("density", generator=generator, prefix=20, languages=1, games=60, require=0.4)

    found = search("TakesRepeatsForTheEnd")
    assert found.verdict == "violated"
    assert len(set(found.witness.script)) < len(found.witness.script)
    assert search("Careful").verdict == "holds"


def test_a_search_is_repeated_by_its_numbers_of_games():
    """Ctrl-C stands for the clock, as it can end a search after any play."""
    options = {"prefix": 80, "languages": 3}
    for play in (10, 60):
        first = worst("density", generator=once(Interrupted, play), **options)
        effort = {"games": first.games, "simplify_games": first.simplify_games}
        again = worst("density", generator=Plain, **effort, **options)
        assert what_was_found(first) == what_was_found(again)


@pytest.mark.parametrize(
    ("result", "counts"), [("harmless", False), ("too bad", True), ("failure", True)]
)
def test_a_climb_after_one_that_was_cut_short_counts_only_if_it_changes_the_verdict(result, counts):
    def climb_result(mistakes):
        return ClimbResult(games=1, worst=PlayedCandidate(None, Outcome(mistakes, 0, [], [])))

    later = {
        "harmless": climb_result(3),
        "too bad": climb_result(9),
        "failure": ClimbResult(games=1, failure="recorded"),
    }

    class SecondClimbIsLost:
        def run(self, climbs, budget):
            return [(climbs[0], climb_result(2)), (climbs[2], later[result])]

    search = Search(most_games=None, require=5)
    with suppress(FailureError):
        search.climb(engine.problem_for("mistakes"), SecondClimbIsLost(), Budget(0))
    assert search.games == (3 if counts else 1)
