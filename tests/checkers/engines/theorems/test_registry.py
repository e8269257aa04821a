"""Every theorem and claim with both solvers, and how `prove` reports a theorem."""

import re
from pathlib import Path

import pytest
import z3
from support import as_json

from densegen.checkers import prove
from densegen.checkers.api.prove import _export
from densegen.checkers.engines.induction.arguments.registry import ARGUMENTS
from densegen.checkers.engines.induction.engine import all_tasks, attempt_task, proof_task
from densegen.checkers.engines.induction.prover import attempt
from densegen.checkers.engines.induction.rules import BEFORE, SWITCH_LOSS, Rules
from densegen.checkers.engines.induction.solvers import DISCHARGES
from densegen.checkers.engines.induction.theorems.kernel import assume, implied
from densegen.checkers.engines.induction.theorems.registry import THEOREMS, Theorem
from densegen.checkers.engines.induction.theorems.statement import Statement, given
from densegen.checkers.runtime.progress import progress_sent_to
from densegen.checkers.verification.dependencies import has_flaw
from densegen.spec import InputError
from densegen.spec.algorithms import PATIENT
from densegen.spec.paper.errata import KNOWN_FAILURES
from densegen.spec.paper.statements import STATEMENTS

# Where a proof stops as printed. The cascade causes switch losses that have no wait to be charged
# to (erratum 1), and a scope that starves never reaches K (erratum 2).
STOPPED_BY_THE_CASCADE = [
    *("Lemma 3.13", "Theorem 3.14", "Remark 3.15", "Theorem 3.19"),
    *("Lemma 4.11", "Lemma 5.7", "Lemma B.2", "Lemma C.2", "Lemma D.2"),
    *("charging", "prefix-balance", "incomplete-blocks"),
]
STOPPED_BY_STARVATION = [
    *("Lemma 4.8", "Lemma 5.4", "Lemma B.1", "Lemma C.1", "Lemma D.1"),
    *("Theorem 5.2", "Theorem 5.3", "settles-in-time"),
]
STOPS_AT = {
    **dict.fromkeys(STOPPED_BY_THE_CASCADE, "hear-paid"),
    **dict.fromkeys(STOPPED_BY_STARVATION, "answer-rank"),
}


def is_broken(task):
    if task.claim in THEOREMS:
        return has_flaw(STATEMENTS[task.claim], task.reading)
    return (task.claim, task.scenario.kind, task.reading) in KNOWN_FAILURES


@pytest.mark.slow
def test_both_solvers_prove_everything_that_no_erratum_breaks():
    """It is one test, so that one process builds each derivation and checks each step once."""
    tasks = all_tasks()
    assert {task.claim for task in tasks} == {*THEOREMS, *ARGUMENTS}
    assert {task.claim for task in tasks if is_broken(task)} == set(STOPS_AT)
    wrong = []
    for task in tasks:
        if is_broken(task):
            expected_stops = {"z3": f"z3 does not discharge `{STOPS_AT[task.claim]}`"}
        else:
            expected_stops = {"z3": None, "cvc5": None}
        for solver, stops in expected_stops.items():
            proof = attempt_task(task, solver)
            if (proof.proved, proof.stops) != (stops is None, stops):
                wrong.append((proof.claim, proof.algorithm, proof.reading, solver, proof.stops))
    assert wrong == []


@pytest.mark.parametrize("name", THEOREMS)
def test_a_name_is_entered_with_the_statement_that_claims_it(name):
    """The kernel would not notice a true theorem that is entered under the name of another."""
    _, number = name.split()
    first_paragraph, *_ = THEOREMS[name].state.__doc__.split("\n\n")
    assert number in re.findall(r"[0-9A-D]\.\d+", first_paragraph)


@pytest.mark.parametrize(
    ("name", "hypothesis"),
    [
        ("Lemma 3.13", "after that round"),
        ("Lemma 3.18", "in binary order"),
        ("Theorem 3.19", "in binary order"),
        ("Lemma 4.11", "every head has at least m ≥ 1 elements"),
    ],
)
def test_the_words_carry_the_hypotheses(name, hypothesis):
    assert hypothesis in THEOREMS[name].state(Rules()).says


a = z3.Int("a")
LARGE = given("hypothesis", "a exceeds 2", a > 2)
IDLE = given("textbook", "a square is not negative", a * a >= 0)


@pytest.fixture
def attempt_with(monkeypatch):
    """Attempt this derivation of "if a > 2 then a > 0", under the name of Remark 3.16."""

    def attempted(derivation):
        statement = Statement("if a > 2 then a > 0", (IDLE, LARGE), a > 0)
        theorem = Theorem(lambda _: statement, lambda _: derivation)
        monkeypatch.setitem(THEOREMS, "Remark 3.16", theorem)
        return attempt_task(proof_task("Remark 3.16", PATIENT, "repaired"))

    monkeypatch.setattr("densegen.checkers.engines.induction.prover.attempt", attempt.__wrapped__)
    return attempted


def test_what_is_given_is_what_the_derivation_uses(attempt_with):
    proof = attempt_with(implied("positive", a > 0, LARGE.fact))
    assert (proof.proved, proof.given) == (True, ("hypothesis: a exceeds 2",))


def test_the_hypotheses_are_listed_first(attempt_with):
    proof = attempt_with(implied("positive", a > 0, IDLE.fact, LARGE.fact))
    assert proof.given == (str(LARGE), str(IDLE))


@pytest.mark.parametrize(
    ("derivation", "stop"),
    [
        (implied("positive", a > 0), "z3 does not discharge `positive`"),
        (implied("other", a > 1, LARGE.fact), "concludes something else"),
        (assume(a > 0), "assumes what is not given"),
    ],
)
def test_a_faulty_derivation_proves_nothing(attempt_with, derivation, stop):
    proof = attempt_with(derivation)
    assert not proof.proved and stop in proof.stops


class NoLateSwitchLoss(Rules):
    def updates(self):
        return [*super().updates(), z3.Not(z3.And(SWITCH_LOSS, BEFORE.rounds >= 1))]


def test_a_theorem_is_not_proved_under_rules_that_forbid_a_real_game(attempt_with):
    assert attempt_with(implied("positive", a > 0, LARGE.fact)).proved
    stops = attempt.__wrapped__("Remark 3.16", NoLateSwitchLoss(), "z3").stops
    assert stops == "the rules do not allow a real game"


def test_each_different_step_gets_a_file_with_a_safe_name(attempt_with):
    name = "../K′ ⊆ K"
    first, again = (implied(name, a > 1, LARGE.fact) for _ in range(2))
    _export(attempt_with(implied(name, a > 0, first, again)), Path("out"))
    files = sorted(Path("out").iterdir())
    assert [file.name for file in files] == [
        "Remark-3.16.patient.repaired.01-..-K-K.smt2",
        "Remark-3.16.patient.repaired.02-..-K-K.2.smt2",
    ]
    assert all(DISCHARGES["cvc5"](file.read_text()) for file in files)


def test_by_default_every_theorem_and_claim_is_attempted(monkeypatch):
    def without_a_solver(tasks, solver):
        return [task.unfinished("not tried") for task in tasks]

    monkeypatch.setattr("densegen.checkers.api.prove._attempt_each", without_a_solver)
    assert {proof.claim for proof in prove().proofs} == {*THEOREMS, *ARGUMENTS}


@pytest.mark.slow
def test_the_command_proves_with_cvc5_and_exports_files_that_z3_finds_unsatisfiable():
    options = "--algorithm", "km", "--solver", "cvc5", "--smt2", "out"
    proofs = as_json("prove", "Fact 3.10", "settles", *options)["proofs"]
    assert [proof["id"] for proof in proofs] == ["Fact 3.10", "settles"]
    assert all(proof["proved"] and proof["any_family"] and proof["given"] for proof in proofs)
    rule = "rule: every move follows the box of the KM algorithm; for KM in either reading,"
    assert any(words.startswith(rule) for words in proofs[0]["given"])
    files = list(Path("out").iterdir())
    assert len(files) == sum(proof["obligations"] for proof in proofs)
    assert all(re.fullmatch(r"[\w.-]+", file.name, re.ASCII) for file in files)
    assert all(DISCHARGES["z3"](file.read_text()) for file in files)


@pytest.mark.slow
def test_a_statement_is_named_in_any_case_and_progress_is_shown():
    reports = []
    with progress_sent_to(lambda *report: reports.append(report)):
        result = prove("remark 3.3", "Remark 3.3", "settles", algorithm="km")
    assert [proof.claim for proof in result.proofs] == ["Remark 3.3", "settles"]
    assert reports == [("proving: Remark 3.3", 0, 2), ("proving: settles", 1, 2)]


@pytest.mark.parametrize(
    ("names", "algorithm", "message"),
    [
        (["Theorem 4.3"], None, "there is no proof of Theorem 4.3"),
        (["Theorem 3.14"], "km", "there is no proof of Theorem 3.14 on km"),
        (["Theorem 3.41"], None, "unknown statement"),
        (["Theorem", "3.14"], None, "in quotes"),
    ],
)
def test_a_statement_without_a_derivation_is_no_pass(names, algorithm, message):
    with pytest.raises(InputError, match=message):
        prove(*names, algorithm=algorithm)
