"""The proofs of claims: that they can fail, and that they are about our games.

That they go through is tested in `theorems/test_registry.py`, since the theorems share their steps.
"""

from dataclasses import replace

import pytest
import z3
from controls import stops_at
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ARCHIVE, densegen, scenario

from densegen.checkers import prove, search
from densegen.checkers.engines.induction import solvers
from densegen.checkers.engines.induction.arguments.argument import Argument, Obligation
from densegen.checkers.engines.induction.arguments.registry import ARGUMENTS
from densegen.checkers.engines.induction.concrete_states import concrete_states
from densegen.checkers.engines.induction.evaluation import evaluate
from densegen.checkers.engines.induction.obligations import obligations
from densegen.checkers.engines.induction.prover import attempt
from densegen.checkers.engines.induction.rules import BEFORE, Rules
from densegen.checkers.engines.induction.solvers import smt2
from densegen.checkers.engines.sampling.strategies import plans
from densegen.checkers.judge import played
from densegen.spec import InputError, load
from densegen.spec.algorithms import PAPER
from densegen.spec.game.game import Game


@pytest.mark.slow
def test_cvc5_does_not_prove_the_printed_lemma(monkeypatch):
    # cvc5 never gives up before its limit, so it gets a lower one, which is enough as repaired.
    monkeypatch.setattr(solvers, "_CVC5_STEPS", 200_000)

    def is_discharged(rules):
        by_name = {one.name: one for one in obligations(ARGUMENTS["charging"](rules), rules)}
        return solvers.DISCHARGES["cvc5"].__wrapped__(smt2(by_name["hear-paid"]))

    assert is_discharged(Rules())
    assert not is_discharged(Rules(printed_criticality=True))


class LinearWait(Rules):
    def wait(self, tau):
        return 2 * tau


class AnyOutput(Rules):
    def skips_nothing(self):
        return z3.BoolVal(True)


class NeverGrows(Rules):
    def scope_grows(self):
        return z3.BoolVal(False)


class NotNested(Rules):
    def defines_critical(self, critical, consistent, scope):
        i = z3.Int("i")
        return z3.ForAll([i], critical(i) == z3.And(i >= 1, i <= scope, consistent(i)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "claim", "blocks", "stop"),
    [
        (LinearWait, "charging", False, "hear-won"),
        (LinearWait, "incomplete-blocks", True, "hear-won"),
        (AnyOutput, "prefix-balance", False, "answer-live"),
        (AnyOutput, "incomplete-blocks", True, "answer-live"),
        (NeverGrows, "settles-in-time", False, "hear-rank"),
        (NeverGrows, "settles-in-time", True, "hear-rank"),
        (NotNested, "critical-chain", False, "survive"),
        (NotNested, "validity", False, "survive"),
        (NotNested, "settles", False, "survive"),
    ],
)
def test_a_planted_fault_stops_the_proof(fault, claim, blocks, stop):
    rules = fault(has_blocks=blocks)
    assert stops_at(obligations(ARGUMENTS[claim](rules), rules), stop)


def test_the_file_of_an_obligation_does_not_depend_on_earlier_work():
    for obligation in obligations(ARGUMENTS["settles"](Rules()), Rules()):
        alone = z3.Solver(ctx=z3.Context())
        for formula in (*obligation.premises, z3.Not(obligation.goal)):
            alone.add(formula.translate(alone.ctx))
        assert smt2(obligation) == f"(set-logic ALL)\n{alone.sexpr()}(check-sat)\n"


def test_contradictory_premises_prove_nothing(monkeypatch):
    absurd = Obligation("absurd", [BEFORE.scope < 0], BEFORE.scope < 1)
    monkeypatch.setitem(ARGUMENTS, "absurd", lambda _: Argument("", lemmas=[absurd]))
    assert "premises of `absurd`" in attempt("absurd", Rules(), "z3").stops


def test_nor_does_a_conclusion_whose_condition_never_holds(monkeypatch):
    conclusions = {"idle": z3.Implies(BEFORE.scope < 0, BEFORE.scope < 1)}
    monkeypatch.setitem(ARGUMENTS, "idle", lambda _: Argument("", conclusions=conclusions))
    assert "premises of `conclude-idle`" in attempt("idle", Rules(), "z3").stops


@given(st.integers(-3, 3), st.integers(-3, 3))
def test_the_evaluator_agrees_with_z3(first, second):
    a, b = z3.Ints("a b")
    comparisons = [a < b, a <= b, a > b, a >= b, a == b, a != b]
    connectives = [z3.And(a > 0, b > 0), z3.Or(a > 0, b > 0), z3.Implies(a > 0, z3.Not(b > 0))]
    numbers = [a + b, a - b, a * b, *(z3.If(test, 1, -1) for test in comparisons + connectives)]
    for term in numbers:
        closed = z3.substitute(term, (a, z3.IntVal(first)), (b, z3.IntVal(second)))
        assert evaluate(term, {"a": first, "b": second}) == z3.simplify(closed).as_long()


def test_each_bound_variable_ranges_over_its_own_window():
    i, z = z3.Ints("i z")
    windows = {"indices": [1, 2], "integers": [3, 4]}
    for body, holds in [(i < z, True), (z < i, False), (i + 1 < z, False)]:
        assert evaluate(z3.ForAll([i, z], body), windows) == holds
        assert evaluate(z3.ForAll([z], z3.ForAll([i], body)), windows) == holds


def states_of(game, n, order=None):
    return concrete_states(
        game, Rules.of(game.scenario), n, order or game.scenario.played_orders[0]
    )


def assert_accepted_and_counted_alike(game, n, stride=1):
    """The counters that the conclusions speak of are those that the claims judge."""
    order = game.scenario.played_orders[-1]
    for place, state in enumerate(states_of(game, n, order)):
        if place % stride == 0:
            assert state.is_legal()
    values = state.values
    rules = Rules.of(game.scenario)
    xs = game.trace.announcements
    if not game.has_settled or rules.printed_criticality:
        return values
    assert values["tau"] == game.tau(game.rounds)
    assert values["waiting_rounds"] == len(game.waiting_rounds)
    if rules.has_blocks:
        counts = dict(game.incomplete_blocks(order))
        assert values["incomplete_blocks"] == counts.get(n, values["incomplete_blocks"])
    else:
        prefix = set(order.view(game.target).first(n))
        losses = [xs[t - 1] for t in game.first_time_losses(game.settled)]
        assert values["switch_losses"] == sum(x in prefix for x in losses)
        assert values["won"] == len(prefix.intersection(game.defender))
        assert values["lost"] == len(prefix.intersection(game.attacker))
        assert values["lost_early"] == game.used_before_settling
    return values


@pytest.mark.slow
@pytest.mark.parametrize("reading", ["printed", "repaired"])
@pytest.mark.parametrize("algorithm", PAPER, ids=lambda one: one.kind)
@settings(max_examples=12)
@given(data=st.data())
def test_the_rules_accept_real_games(algorithm, reading, data):
    game = played(replace(data.draw(plans(algorithm, reading, False)), most_rounds=14).scenario())
    rises = [n for n, _ in game.incomplete_blocks(game.scenario.played_orders[-1])]
    assert_accepted_and_counted_alike(game, data.draw(st.sampled_from(rises or range(1, 40))))


@pytest.mark.slow
@pytest.mark.parametrize("reading", ["printed", "repaired"])
@pytest.mark.parametrize(
    "name", ["cascade-four-losses", "cascade-randomized-density", "cascade-blocks-paired-fixed"]
)
def test_the_rules_accept_the_cascades(name, reading):
    game = played(load(ARCHIVE / f"{name}.toml").read_as(reading))
    stride = 23 if len(game.scenario.languages) > 100 else 1  # a move costs their square
    assert assert_accepted_and_counted_alike(game, 100, stride)["rounds"] == game.rounds


def altered(game, part, t, by):
    moves = list(getattr(game.trace, part))
    moves[t] += by
    return Game(game.scenario, replace(game.trace, **{part: moves}))


@pytest.mark.slow
@pytest.mark.parametrize("reading", ["printed", "repaired"])
@pytest.mark.parametrize("part", ["outputs", "scope", "focus"])
def test_the_rules_reject_any_altered_round(part, reading):
    game = played(load(ARCHIVE / "cascade-smallest.toml").read_as(reading))
    for t in range(game.rounds):
        for by in (1, -1) if getattr(game.trace, part)[t] > 1 else (1,):
            other = altered(game, part, t, by)
            vars(other).update(settled=game.never, destination=1)
            assert not all(state.is_legal() for state in states_of(other, 5))


def test_the_rules_reject_a_block_that_skips_an_element():
    game = played(scenario(algorithm="randomized", block_size=3, rounds=1))
    game.trace.blocks[0] = game.trace.blocks[0]._replace(members=[2, 3, 5])
    assert [state.is_legal() for state in states_of(game, 5)] == [True, False, True]


def test_the_printed_proof_fails_because_a_real_game_breaks_it():
    game = played(load(ARCHIVE / "cascade-four-losses.toml"))
    rules = Rules.of(game.scenario)
    by_name = {one.name: one for one in obligations(ARGUMENTS["charging"](rules), rules)}
    failing = by_name["hear-paid"]

    def breaks_it(values):
        premises_hold = all(evaluate(premise, values) for premise in failing.premises)
        return premises_hold and not evaluate(failing.goal, values)

    hearings = [state for state in states_of(game, 20) if state.move and state.move.name == "hear"]
    assert any(breaks_it(state.values) for state in hearings)


@pytest.mark.slow
def test_a_proof_answers_like_any_other_engine():
    assert search("settles", engine="proof", algorithm="partial").verdict == "holds"
    assert search("charging", engine="proof", reading="printed").verdict == "unknown"
    assert search("charging", engine="proof", scenario=scenario(noise=1)).verdict == "unknown"
    assert search("fresh", engine="proof").verdict == "unknown"
    with pytest.raises(InputError, match="--universe needs --engine z3"):
        search("charging", engine="proof", universe=5)


@pytest.mark.parametrize(
    ("claims", "algorithm"), [(["fresh"], None), (["charging"], "km"), ([], "weighted")]
)
def test_what_has_no_proof_is_no_pass(claims, algorithm):
    with pytest.raises(InputError, match="there is no proof"):
        prove(*claims, algorithm=algorithm)


@pytest.mark.slow
def test_the_output_lists_what_is_taken_as_given():
    text = densegen("prove", "settles-at-once", "--algorithm", "km").stdout
    assert "there is no noise" in text
    assert "the language L_z exists" in text
