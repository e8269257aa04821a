"""The status of a statement, what it takes as given, and the archived game that shows it fail."""

from collections import Counter
from pathlib import Path

import pytest
from support import ARCHIVE, as_json, scenario, written

from densegen.checkers import replay
from densegen.checkers.engines.induction.engine import Proof, all_tasks, provable_theorems
from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.checkers.verification.dependencies import errata_under
from densegen.checkers.verification.results import Verification
from densegen.checkers.verification.rows import empty_rows
from densegen.checkers.verification.run import _collect_proofs, _credit_proofs
from densegen.cli.scenarios import load_scenario
from densegen.counterexamples import load_case
from densegen.spec import InputError
from densegen.spec.paper.errata import ERRATA
from densegen.spec.paper.statements import STATEMENTS


def all_holding(*proofs):
    """A result in which every row holds, with the strongest evidence that a row can have."""
    rows = empty_rows()
    for row in rows:
        row.games, row.control, row.proved = 1, "printed", "yes"
        row.reached = Counter(name.replace(" ", "_") for name in row.situations)
    return Verification(0, rows, [], list(proofs))


def derived(name, algorithm="patient", reading="repaired", proved=True):
    return Proof(name, algorithm, reading, "", proved, given=("rule: it waits",))


def entry(result, name, reading="repaired"):
    [found] = [s for s in result.statements if (s.statement.name, s.reading) == (name, reading)]
    return found


def summary(result, name, reading="repaired"):
    found = entry(result, name, reading)
    return found.status, found.evidence, found.given


def test_a_statement_is_proved_only_by_its_own_derivation():
    result = all_holding(derived("Theorem 3.14"))
    assert summary(result, "Theorem 3.14") == ("proved", "inductive", ["rule: it waits"])
    assert summary(result, "Theorem 3.14", "printed") == ("partly-tested", "sampled", [])
    assert summary(result, "Remark 3.15") == ("partly-tested", "sampled", [])
    assert summary(result, "Lemma 3.13") == ("tested", "exhaustive", [])


def test_a_derivation_must_go_through_for_every_algorithm():
    proofs = derived("Lemma 3.4", "km", "both"), derived("Lemma 3.4", proved=False)
    assert entry(all_holding(*proofs), "Lemma 3.4").status == "unknown"
    assert entry(all_holding(*proofs), "Lemma 3.4").given == []


@pytest.mark.parametrize(
    ("claim", "status"), [("charging", "refuted"), ("charging-argument", "proof-fails")]
)
def test_a_violation_outranks_a_proof_and_an_unfinished_check(claim, status):
    result = all_holding(derived("Lemma 3.13"))
    result.rows_by_key["charging", "patient", "repaired"].unfinished = True
    assert entry(result, "Lemma 3.13").status == "unknown"
    result.rows_by_key[claim, "patient", "repaired"].witness = scenario()
    assert summary(result, "Lemma 3.13") == (status, None, [])
    assert entry(result, "Lemma 3.13").case is None  # no archived game shows this failure


@pytest.mark.parametrize(
    ("name", "reading", "proved"),
    [
        ("Theorem 3.14", "repaired", False),
        ("Theorem 3.14", "printed", True),
        ("Lemma 3.11", "printed", False),
    ],
)
def test_an_unexpected_derivation_is_no_pass(name, reading, proved):
    result = Verification(0, [], [], [derived(name, reading=reading, proved=proved)])
    _credit_proofs(result)
    assert result.exit_status == 3


def test_a_derivation_that_runs_out_of_time_is_unknown():
    class TooSlow:
        def result(self, budget):
            raise OutOfBudgetError("the budget ran out")

    result = all_holding()
    tasks = all_tasks()
    _collect_proofs(result, tasks, [tasks], TooSlow(), Budget(1))
    assert result.unfinished and entry(result, "Fact 3.12").status == "unknown"
    assert entry(result, "Example 3.8").status == "tested"


def test_what_is_only_partly_tested_says_what_is_left():
    partly = [s.statement for s in all_holding().statements if s.status == "partly-tested"]
    underived = [one for one in partly if one.name not in provable_theorems()]
    assert {"Theorem 2.4", "Theorem 4.4", "Lemma 4.12"} <= {one.name for one in underived}
    assert [one.name for one in underived if not one.caveat] == []


@pytest.mark.parametrize("statement", STATEMENTS.values(), ids=lambda one: one.name)
def test_a_failing_statement_has_a_case_of_its_own_algorithm(statement):
    errata = errata_under(statement)
    assert bool(statement.case) == bool(errata)
    if statement.case:
        case = load_case(statement.case)
        violated = {name for name, verdict in case.expect.verdicts.items() if verdict == "violated"}
        refuting = errata.keys() & set(statement.claims)
        assert case.record in statement.about and violated & (refuting or errata.keys())


def test_each_erratum_names_a_case_of_its_own():
    assert {n: load_case(one.case).expect.erratum for n, one in ERRATA.items()} == {
        n: n for n in ERRATA
    }


def test_a_name_stands_for_an_archived_case_unless_a_file_has_it():
    archived = load_case(ARCHIVE / "sparse-sizing.toml")
    assert load_scenario(Path("sparse-sizing")) == archived
    assert load_scenario(Path("sparse-sizing.toml")) == archived
    assert [case.exit_status for case in replay("sparse-sizing")] == [0]
    for missing in ("sparse", "folder/sparse-sizing", "loader.py", "x" * 5000):
        with pytest.raises(InputError, match="cannot read the file"):
            load_scenario(Path(missing))
    written("sparse-sizing", algorithm="km")
    assert load_scenario(Path("sparse-sizing")).algorithm == "km"


@pytest.mark.slow
def test_a_command_takes_the_name_of_a_case():
    claims = as_json("check", "cascade-four-losses", "--claim", "charging", status=1)["claims"]
    assert [claim["verdict"] for claim in claims] == ["violated"]
