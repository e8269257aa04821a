"""The encoding against the literal model, and what z3 finds and proves with it."""

import signal
import time
from itertools import permutations
from pathlib import Path

import psutil
import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CASES, as_json, densegen, scenario, started, wait_until

from densegen.checkers import check, replay, search
from densegen.checkers.engines.bounded import most_crossed, solving, verify_queries
from densegen.checkers.engines.bounded.circuit import TRUE, Circuit, constant
from densegen.checkers.engines.bounded.controls import control_for
from densegen.checkers.engines.bounded.properties import ENCODED_CLAIMS, property_of
from densegen.checkers.engines.bounded.query import ENCODED, Query
from densegen.checkers.engines.bounded.replay import DisagreementError, exposed, interpret
from densegen.checkers.engines.bounded.scope import ScopeState, WaitCounter
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.checkers.engines.bounded.witness import read_witness
from densegen.checkers.judge import played
from densegen.checkers.mutants.trials import chosen
from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.checkers.runtime.solver_process import in_solver_process
from densegen.checkers.strategies import games
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.spec import InputError, LimitError, language, load
from densegen.spec.algorithms.model import MODELS
from densegen.spec.algorithms.partition import crossing_numbers
from densegen.spec.chance import Chance
from densegen.spec.claims.registry import find_claim
from densegen.spec.languages.orders import Listed

SMALL_CASCADE = load(CASES / "cascade-small.toml")
HALF_AS_MANY = settings(max_examples=settings().max_examples // 2)  # each builds a circuit


def pinned(unrolling, game, xs, also=()):
    """Fix the announcements (and the choices of chance), and compare the rest with the model."""
    model = MODELS[game.kind](game, Chance(game.seed))
    integers = unrolling.family.integers
    pins = list(also)
    for x, round_ in zip(xs, unrolling.rounds, strict=True):
        model.step(x)
        pins.append(round_.announcement[integers.index(x)])
        if game.algorithm == "randomized":
            pins.append(round_.output[integers.index(model.trace.outputs[-1])])
    solved = unrolling.circuit.solve(*pins)
    trace = model.trace
    assert solved is not None
    blocks = {block.round: list(block.members) for block in trace.blocks}
    for t, round_ in enumerate(unrolling.rounds, start=1):
        focus = [i for i, bit in enumerate(round_.state.focus, start=1) if solved(bit)]
        assert unrolling.family.elements(solved, round_.output) == trace.answers(t)
        assert unrolling.family.elements(solved, round_.block) == blocks.get(t, [])
        assert (focus or [0]) == [trace.focus[t - 1]]
        if game.algorithm != "km":
            assert sum(map(solved, round_.state.in_scope)) == trace.scope[t - 1]
    return pins


@pytest.mark.slow
@pytest.mark.parametrize("kind", [one.kind for one in ENCODED])
@HALF_AS_MANY
@given(data=st.data())
def test_a_game_pinned_into_the_encoding_has_the_models_moves_and_verdicts(kind, data):
    drawn = data.draw(games(kind, "printed") | games(kind)).replace(outputs=None)
    if kind.endswith("fixed"):
        drawn = drawn.replace(block_size=min(drawn.block_size, 2))
    rounds = {"paired-fixed": 3, "randomized-fixed": 5}.get(kind, 9)
    xs = played(drawn).trace.announcements[:rounds]
    game = drawn.replace(announcements=xs, adversary=None, rounds=None)
    name = data.draw(
        st.sampled_from([c for c in ENCODED_CLAIMS if kind in find_claim(c).applies_to])
    )
    unrolling = Unrolling(Query(name, game, len(xs), max(xs))).play()
    violated, premise = property_of(unrolling)
    pins = pinned(unrolling, game, xs, unrolling.is_played)
    status = find_claim(name)(played(game)).status
    assert bool(unrolling.circuit.solve(*pins, violated)) == (status == "violated")
    if unrolling.circuit.solve(*pins, premise):
        assert status in ("holds", "violated")


@pytest.mark.slow
@pytest.mark.parametrize("kind", [one.kind for one in ENCODED])
@HALF_AS_MANY
@given(data=st.data())
def test_so_has_a_game_pinned_into_a_free_family(kind, data):
    holes = st.lists(st.integers(1, 5), max_size=3)
    languages = [f"x not in {data.draw(holes)}" for _ in range(3)]
    target = data.draw(st.integers(1, 3))
    allowed = [x for x in range(1, 7) if x in language(languages[target - 1])]
    xs = data.draw(st.lists(st.sampled_from(allowed), min_size=5, max_size=5))
    game = scenario(
        algorithm=kind.split("-")[0],
        reading=data.draw(st.sampled_from(["printed", "repaired"])),
        block_size=1 if kind.endswith("fixed") else None,
        orders=["identity", "dyadic-reverse"],
        languages=languages,
        target=target,
        announcements=xs,
    )
    unrolling = Unrolling(Query("fresh", game, 5, 6, 3, target)).play()
    places = [0, 1, 3] if kind == "partial" else [0, 1, 2]
    family = [
        unrolling.family.languages[place][x - 1] * constant(x in one)
        for place, one in zip(places, game.collection, strict=True)
        for x in range(1, 7)
    ]
    assert pinned(unrolling, game, xs, family)


def free_outputs(unrolling):
    for t, round_ in enumerate(unrolling.rounds):
        y = unrolling.circuit.one_of(
            f"any_y{t}", [TRUE] * len(round_.output), unrolling.family.integers
        )
        block = y if unrolling.rules.block_size else round_.block
        unrolling.rounds[t] = round_._replace(output=y, block=block)


def free_states(unrolling):
    for t, round_ in enumerate(unrolling.rounds):
        languages = range(len(round_.state.chain))
        sets = {
            field: [unrolling.circuit.variable(f"any_{field}_{t}_{i}") for i in languages]
            for field in ScopeState._fields
        }
        unrolling.rounds[t] = round_._replace(state=ScopeState(**sets))


@pytest.mark.slow
@pytest.mark.parametrize("name", ENCODED_CLAIMS)
def test_every_encoded_claim_fails_on_a_faulty_algorithm(name):
    kind = "patient" if "patient" in find_claim(name).applies_to else "paired"
    rules = scenario(algorithm=kind, block_size=2 if kind == "paired" else None)
    unrolling = Unrolling(Query(name, rules, 5, 6, 3)).play()
    assert unrolling.circuit.solve(property_of(unrolling).violated) is None
    unrolling = Unrolling(Query(name, rules, 5, 6, 3)).play()
    about_states = ("settles", "critical-chain", "scope-progress", "returns-to-target", "charging")
    if name in about_states:
        free_states(unrolling)
    else:
        free_outputs(unrolling)
    assert unrolling.circuit.solve(property_of(unrolling).violated) is not None


@pytest.mark.slow
def test_z3_finds_the_order_for_a_given_family_and_clears_the_repair():
    asked = {"engine": "z3", "scenario": SMALL_CASCADE}
    found = search("charging", **asked, save="case.toml", smt2="printed.smt2")
    assert found.verdict == "violated" and replay("case.toml")[0].exit_status == 0
    cleared = search("charging", **asked, reading="repaired", smt2="repaired.smt2")
    assert cleared.verdict == "holds" and "11 rounds" in cleared.bounds
    for name, answer in (("printed", z3.sat), ("repaired", z3.unsat)):
        solver = z3.SolverFor("QF_FD")
        solver.from_string(Path(f"{name}.smt2").read_text())
        assert solver.check() == answer


@pytest.mark.slow
@pytest.mark.parametrize(
    ("reading", "languages", "rounds", "target", "violated"),
    [
        ("printed", 6, 11, 1, True),
        ("printed", 5, 11, 1, False),
        ("printed", 6, 10, 1, False),
        ("printed", 4, 6, None, True),
        ("printed", 3, 11, None, False),
        ("printed", 6, 5, None, False),
        ("repaired", 6, 11, None, False),
    ],
)
def test_the_archived_cascades_are_the_smallest(reading, languages, rounds, target, violated):
    query = Query("charging", scenario(reading=reading), rounds, 20, languages, target)
    verdict = interpret(query, solving.solve(query)).verdict
    assert verdict == ("violated" if violated else "holds")


@pytest.mark.slow
@pytest.mark.parametrize(("languages", "rounds"), [(3, 7), (4, 5), (4, 6), (4, 7)])
@pytest.mark.parametrize("reading", ["printed", "repaired"])
def test_the_relaxation_agrees_with_the_whole_encoding(languages, rounds, reading):
    query = Query("charging", scenario(reading=reading), rounds, 9, languages)
    unrolling = Unrolling(query).play()
    whole = unrolling.circuit.solve(property_of(unrolling).violated)
    assert solving.solve(query).violated == (whole is not None)


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["randomized", "paired"])
def test_z3_invents_the_starving_scope(algorithm):
    asked = {"engine": "z3", "algorithm": algorithm, "languages": 2, "rounds": 5, "universe": 6}
    assert (
        "scope-progress"
        in check(search("scope-progress", reading="printed", **asked).witness).violations
    )
    assert search("scope-progress", **asked).verdict == "holds"


@pytest.mark.slow
def test_a_witness_ends_where_the_solver_ended_the_game():
    # Two more rounds would make up the deficit.
    languages = ["x >= 2", "x != 60", "x >= 52", *(f"x >= {a} and x != 70" for a in range(54, 60))]
    xs = [59] * 9 + [60, 58, 57, 56, 55, 54, 70, 70]
    game = scenario(reading="printed", languages=languages, target=3, announcements=xs)
    unrolling = Unrolling(Query("prefix-balance", game, len(xs), 70)).play()
    violated = property_of(unrolling).violated
    witness, _ = read_witness(
        unrolling, unrolling.circuit.solve(violated, *pinned(unrolling, game, xs))
    )
    assert "prefix-balance" in check(witness).violations.keys() - check(game).violations.keys()


@pytest.mark.slow
def test_bounds_too_tight_for_the_premise_are_not_a_pass():
    words = ["search", "charging", "--engine", "z3", "--languages", 1]
    assert as_json(*words, status=3)["verdict"] == "vacuous"


def test_a_witness_that_does_not_replay_is_never_reported():
    game = SMALL_CASCADE.read_as("repaired")
    lie = solving.Answer(True, game, played(game).trace)
    with pytest.raises(DisagreementError):
        interpret(Query("charging", game, 11, 100), lie)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("claim", "bounds", "control"),
    [
        ("charging", (6, 11, 20), "printed"),
        ("charging", (3, 6, 7), None),
        ("incomplete-blocks", (3, 5, 6), None),
        ("settles", (3, 8, 4), "backtrack-to-first"),
        ("settles", (3, 6, 4), None),
        ("critical-chain", (3, 4, 4), "all-consistent-critical"),
    ],
)
def test_none_within_bounds_says_whether_they_expose_a_control(claim, bounds, control):
    found = search(
        claim, engine="z3", **dict(zip(("languages", "rounds", "universe"), bounds, strict=True))
    )
    assert (found.verdict, found.control) == ("holds", control)
    assert ("these bounds show little" in found.message) == (control is None)


# `prefix-balance` needs far wider bounds, which is why `verify` only samples it.
@pytest.mark.slow
@pytest.mark.parametrize(
    "claim",
    [c for c in ENCODED_CLAIMS if "patient" in find_claim(c).applies_to and c != "prefix-balance"],
)
def test_a_fault_in_the_circuit_is_the_planted_fault_of_that_name(claim):
    query = control_for(Query(claim, scenario(criticality="repaired", reading="printed"), 8, 7, 4))
    answer = solving.solve(query)
    assert exposed(query, answer)
    game = played(answer.game, *chosen([query.fault]))
    assert find_claim(claim)(game).status == "violated"


def test_a_control_that_the_claim_does_not_confirm_is_never_credited():
    game = SMALL_CASCADE.read_as("repaired")
    with pytest.raises(DisagreementError):
        exposed(Query("fresh", game, 11, 100), solving.Answer(True, game, played(game).trace))


@pytest.mark.parametrize(
    ("query", "verdict", "control"),
    [
        (Query("charging", scenario(reading="printed"), 6, 20, 4), "violated", None),
        (Query("charging", scenario(reading="repaired"), 6, 20, 4), "holds", "printed"),
        (Query("charging", scenario(reading="repaired"), 6, 7, 3), "holds", None),
        (Query("charging", scenario(reading="repaired"), 3, 3, 1), "vacuous", None),
        (Query("fresh", scenario(), 3, 3, 2), "holds", "forgets-announcements"),
    ],
)
def test_a_conclusion_has_a_witness_or_a_control_only_if_z3_found_it(query, verdict, control):
    answers = verify_queries.solve_with_control(query)
    finding = verify_queries.conclude(query, answers)
    assert (finding.verdict, finding.control) == (verdict, control)
    assert (finding.witness is not None) == (verdict == "violated")


@pytest.mark.slow
def test_the_game_found_does_not_depend_on_what_the_process_solved_before():
    """`verify` gives each query to whichever process is free."""
    query = Query("charging-argument", scenario(reading="printed"), 6, 7, 4)
    games = []
    for rounds in (2, 3, 4):
        games.append(solving.solve(query).game.keys())
        solving.solve(Query("fresh", scenario(), rounds, 3, 2))
    assert games[0] == games[1] == games[2]


def test_a_wait_lasts_two_to_the_tau():
    counter = WaitCounter(Circuit(), rounds=16)
    ends = []
    for t in range(15):
        is_over = counter.wait_is_over() == TRUE
        if is_over:
            ends.append(t)
        counter.end_round(focus_moved=constant(is_over), earns_credit=TRUE)
    assert ends == [2, 6, 14]


@pytest.mark.slow
def test_the_most_crossed_is_the_maximum_over_all_orders():
    natural = Listed(range(1, 9))

    def crossed(second):
        orders = [natural, Listed(second)]
        pairs = Partitioner(orders)(range(1, 9), 2)
        return max(max(crossing_numbers(pairs, order)) for order in orders)

    found = search("crossing", engine="z3", maximize=True, block_size=8)
    assert found.maximum == max(map(crossed, permutations(range(1, 9))))
    assert search("crossing", engine="z3", maximize=True, block_size=4).verdict == "vacuous"


@pytest.mark.slow
def test_the_most_crossed_violates_a_bound_that_is_one_too_low(monkeypatch):
    asked = {"engine": "z3", "maximize": True, "block_size": 32}
    assert search("crossing", **asked).verdict == "holds"
    monkeypatch.setattr(most_crossed, "sharp_crossing_bound", lambda groups, k: 3)
    assert search("crossing", **asked).verdict == "violated"


@pytest.mark.slow
def test_the_most_losses_in_a_prefix():
    asked = {"engine": "z3", "maximize": True, "scenario": SMALL_CASCADE, "prefix": 11}
    printed = search("charging", **asked)
    assert (printed.maximum, printed.verdict) == (4, "violated")
    assert search("charging", **asked, reading="repaired").maximum == 2


@pytest.mark.parametrize(
    "options",
    [{"languages": 0}, {"rounds": -1}, {"languages": 2, "target": 3}, {"budget": 0}, {"games": 5}],
)
def test_bounds_that_make_no_sense(options):
    with pytest.raises(InputError):
        search("charging", engine="z3", **options)


def test_hopeless_bounds_are_refused_before_anything_is_built():
    with pytest.raises(LimitError, match="--limit encoding"):
        Query("charging", scenario(), 10**6, 10**9, 10**4)


HARD = "search prefix-balance --engine z3 --languages 9 --rounds 24 --universe 32"


@pytest.mark.slow
def test_out_of_budget_is_unknown():
    assert "unknown" in densegen(*HARD.split(), "--budget", 1, status=3).stdout
    with pytest.raises(OutOfBudgetError):
        in_solver_process(signal.pause, Budget(0.5))  # a call that heeds no timeout


@pytest.mark.slow
def test_ctrl_c_ends_the_search_and_its_solver():
    with started(*HARD.split(), "--budget", 600) as process:
        (solver,) = wait_until(psutil.Process(process.pid).children)
        time.sleep(0.5)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[1].strip() == "densegen: interrupted"
    assert process.returncode == 130 and not solver.is_running()
