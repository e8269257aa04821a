"""The main job, and the ways in which it must not pass."""

import json
import re
from collections import Counter
from html import unescape
from pathlib import Path
from xml.etree import ElementTree

import pytest
from rich.console import Console
from support import scenario
from typer.testing import CliRunner

from densegen.checkers import all_claims, replay
from densegen.checkers.engines.induction.engine import Proof, provable_theorems
from densegen.checkers.mutants.trials import chosen
from densegen.checkers.verification.results import Row, Verification
from densegen.checkers.verification.run import _credit_proofs
from densegen.cli.main import app
from densegen.cli.output import terminal
from densegen.cli.output.summaries import claim_lines
from densegen.cli.output.verification import _print_statements, print_claims
from densegen.spec import InputError
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.paper.statements import STATEMENTS

BROKEN = {
    name: how
    for how, names in {
        ("statement", "1"): "Lemma 3.13, Lemma 4.11, Lemma 5.7, Lemma B.2, Lemma C.2, Lemma D.2",
        ("statement", "2"): "Lemma 5.4",
        ("statement", "4"): "Example 3.17",
        ("proof", "1"): "Theorem 3.14, Remark 3.15, Theorem 3.19, Theorem 4.3, Theorem 5.3",
        ("proof", "2"): "Lemma 4.8, Lemma B.1, Lemma C.1, Lemma D.1",
        ("proof", "3"): "Theorem 4.2, Remark 4.14, Theorem 5.2, Theorem 5.9",
    }.items()
    for name in names.split(", ")
}
HARD = Counter(several_losses=1, a_loss_after_a_long_chain=1)
PLUGIN = """
from densegen.spec import Holds, Vacuous, Violated, claim

@claim("never-arises", applies_to=["closure"])
def never(game):
    return Vacuous("no premise")

def the_impossible(game):
    return False

@claim("never-tested", applies_to=["closure"], hard=[the_impossible])
def easy(game):
    return Holds("fine")

@claim("always-fails", applies_to=["closure"])
def fails(game):
    return Violated("1 > 0", round=1)
"""


@pytest.mark.slow
def test_verify_tells_known_errata_from_new_faults_and_from_idle_claims(solved_once, monkeypatch):
    built_in = {claim.id for claim in all_claims()}
    Path("extra.py").write_text(PLUGIN)
    words = "verify --games 10 --seed 7 --plugin extra.py --junit out.xml --report out.html --json"
    monkeypatch.setattr("sys.argv", ["densegen", *words.split()])  # for the line that repeats it
    done = CliRunner().invoke(app, words.split())
    assert done.exit_code == 1, done.output
    result = json.loads(done.stdout)
    rows = result["claims"]
    wrong = {row["id"]: row for row in rows if not row["as_expected"]}
    assert {name: row["verdict"] for name, row in wrong.items()} == {
        "never-arises": "vacuous",
        "never-tested": "unknown",
        "always-fails": "violated",
    }
    assert wrong["always-fails"]["witness"]["algorithm"] == "closure"
    assert {row["id"] for row in rows} - set(wrong) == built_in - {"responds", "ends-valid"}
    assert {row["algorithm"] for row in rows} == set(ALGORITHMS)
    assert {row["erratum"] for row in rows if row["verdict"] == "violated"} == {*"12345", None}
    assert not [r for r in rows if r["reading"] == "repaired" and r["verdict"] != "holds"]
    assert {"sampled", "exhaustive", "inductive"} <= {row["evidence"] for row in rows}
    assert "complete-heads" in result["not_proved"] and result["repeat"].startswith(
        "densegen verify"
    )

    cells = {(row["id"], row["algorithm"], row["reading"]): row for row in rows}
    for kind in ("paired", "randomized"):
        assert cells[f"{kind}-density", f"{kind}-fixed", "printed"]["erratum"] == "1"
        assert cells[f"{kind}-density", f"{kind}-fixed", "repaired"]["situations"]["several foci"]
    assert cells["charging", "patient", "repaired"]["control"] == "printed"
    assert cells["charging", "patient", "repaired"]["situations"]["several losses"]
    assert cells["charging", "partial", "printed"]["engines"] == ["archive"]
    assert cells["prefix-balance", "patient", "repaired"]["evidence"] == "inductive"
    assert "any family" in cells["incomplete-blocks", "grouped", "repaired"]["proved"]
    assert cells["paired-density", "paired-fixed", "repaired"]["evidence"] == "sampled"
    assert cells["mistake-bound", "weighted", "both"]["situations"]["every mistake allowed"]
    assert any("Lean library" in caveat for caveat in result["caveats"])
    controls = {"printed", *(mutant.name for mutant in chosen([]))}
    for row in rows:
        assert row["control"] in controls if row["bounds"] else row["evidence"] != "exhaustive"

    statements = {(s["statement"], s["reading"]): s for s in result["statements"]}
    assert {s["verdict"] for (_, reading), s in statements.items() if reading == "repaired"} == {
        "holds"
    }
    assert {
        name: (s["broken"], s["erratum"]) for (name, _), s in statements.items() if s["broken"]
    } == BROKEN
    assert_the_statuses_are_right(statements, result["findings"])

    suite = ElementTree.parse("out.xml").find("testsuite")
    assert {case.get("name") for case in suite.findall("testcase[failure]")} == set(wrong)
    assert all("seed: 7" in case.findtext("system-out") for case in suite.iter("testcase"))

    page = Path("out.html").read_text("utf-8")
    for caveat in result["caveats"]:
        assert caveat in suite.findtext("system-out") and caveat in unescape(page)
    links = re.findall(r'<a href="#([^"]+)"', page)
    assert {one.case for one in STATEMENTS.values() if one.case} <= set(links)
    assert "found-always-fails-closure-both" in links and "FAILED" in page
    assert all(f'id="{link}"' in page for link in links)


def assert_the_statuses_are_right(statements, findings):
    failures = {"statement": "refuted", "proof": "proof-fails"}
    for (name, reading), entry in statements.items():
        fails = reading == "printed" and name in BROKEN
        if fails:
            status = failures[BROKEN[name][0]]
        elif name in provable_theorems():
            status = "proved"
        else:
            status = "tested" if name.startswith("Example") else "partly-tested"
        assert entry["status"] == status, (name, reading)
        assert entry["case"] == (STATEMENTS[name].case if fails else None)
        assert bool(entry["given"]) == (entry["evidence"] == "inductive") == (status == "proved")

    kinds = {finding["erratum"]: finding["kind"] for finding in findings}
    assert kinds == {"1": "flaw", "2": "flaw", "3": "flaw", "4": "wording"}
    assert findings[2]["statements"] == ["Theorem 4.2", "Remark 4.14", "Theorem 5.2", "Theorem 5.9"]
    assert findings[1]["case"] == "starves-for-ever" and "Lemma 5.4" in findings[1]["statements"]


@pytest.mark.parametrize(
    ("row", "status", "words"),
    [
        (
            Row("charging", "patient", "repaired", games=1, reached=HARD),
            0,
            "holds (in the games tried)",
        ),
        (Row("charging", "patient", "repaired", games=1), 3, "NEVER REACHED: several losses"),
        (Row("charging", "patient", "repaired"), 3, "NEVER EXERCISED"),
        (Row("charging", "patient", "printed", games=1, reached=HARD), 1, "ERRATUM 1 IS MISSING"),
        (Row("charging", "patient", "repaired", witness=scenario()), 1, "UNEXPECTEDLY"),
    ],
)
def test_what_one_row_does_to_the_result(row, status, words):
    assert Verification(0, [row], []).exit_status == status
    assert words in claim_lines([row])[0].cells[-1]


@pytest.mark.parametrize(("reading", "proved"), [("repaired", False), ("printed", True)])
def test_an_unexpected_proof_is_no_pass(reading, proved):
    result = Verification(0, [], [], [Proof("charging", "patient", reading, "", proved)])
    _credit_proofs(result)
    assert result.exit_status == 3


@pytest.mark.parametrize(
    ("cores", "words", "jobs"),
    [
        (3, "", 3),
        (64, "", 8),
        (3, "--jobs 1", 1),
        (3, "--jobs 12", 12),
        (3, "--scheduler any", 1),
        (3, "--limit processes=2", 2),
    ],
)
def test_the_command_uses_the_cores_that_it_may(cores, words, jobs, monkeypatch):
    asked = []

    def note(**options):
        asked.append(options["jobs"])
        raise InputError("that is all")

    monkeypatch.setattr("os.sched_getaffinity", lambda _: set(range(cores)), raising=False)
    monkeypatch.setattr("densegen.checkers.verify", note)
    CliRunner().invoke(app, ["verify", *words.split()])
    assert asked == [jobs]


def test_a_row_names_only_the_engines_that_gave_its_verdict():
    row = Row("charging", "patient", "printed")
    row.credit("hypothesis", 30)
    assert row.engines == ["hypothesis"]
    row.credit("z3", 1, scenario())
    assert row.engines == ["z3"]


def test_a_statement_is_as_weak_as_the_weakest_claim_under_it():
    def lemma(**step):
        main = Row("charging", "patient", "repaired", 1, reached=HARD, proved="yes")
        rows = [main, Row("charging-argument", "patient", "repaired", **step)]
        found = {(s.statement.name, s.reading): s for s in Verification(0, rows, []).statements}
        one = found["Lemma 3.13", "repaired"]
        return one.verdict, one.evidence, one.broken

    assert lemma(games=1, reached=HARD) == ("holds", "sampled", None)
    assert lemma(games=1, reached=HARD, control="printed") == ("holds", "exhaustive", None)
    assert lemma(games=1) == lemma() == ("unknown", None, None)
    assert lemma(witness=scenario()) == ("violated", None, "proof")


def test_the_table_is_still_one_in_eighty_columns(monkeypatch, capsys):
    monkeypatch.setattr(terminal, "_console", lambda: Console(width=80, color_system=None))
    print_claims(
        [Row(c.id, c.applies_to[0], "repaired", 9, {"hypothesis": False}) for c in all_claims()]
    )
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith("claim (paper)") and max(map(len, lines)) <= 80


def test_so_is_the_table_of_statements_with_the_longest_name_of_a_game(monkeypatch, capsys):
    monkeypatch.setattr(terminal, "_console", lambda: Console(width=80, color_system=None))
    name = "cascade-blocks-randomized-variable"
    row = Row("incomplete-blocks", "randomized-variable", "printed", witness=scenario())
    _print_statements(Verification(0, [row], replay(name)))
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].split()[:2] == ["statement", "topic"] and max(map(len, lines)) <= 80
    assert ["Lemma", "B.2*", name] in [line.split() for line in lines]
