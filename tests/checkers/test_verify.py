"""The main job, and the ways in which it must not pass."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from rich.console import Console
from support import as_json, scenario

from densegen.checkers import all_claims
from densegen.checkers.solver.induction import Proof
from densegen.checkers.verifying import Row, Verification, _credit_proofs
from densegen.cli import terminal
from densegen.cli.summaries import print_table, summarize
from densegen.spec.scenario.scenario import KINDS

PLUGIN = """
from densegen.spec import Vacuous, Violated, claim

@claim("never-arises", applies_to=["km"])
def never(game):
    return Vacuous("no premise")

@claim("always-fails", applies_to=["km"])
def fails(game):
    return Violated("1 > 0", round=1)
"""


def test_verify_tells_known_errata_from_new_faults_and_from_idle_claims():
    Path("extra.py").write_text(PLUGIN)
    words = "verify --games 20 --seed 7 --plugin extra.py --junit out.xml --report out.html"
    result = as_json(*words.split(), status=1, timeout=800)
    rows = result["claims"]
    wrong = {row["id"]: row for row in rows if not row["as_expected"]}
    assert {name: row["verdict"] for name, row in wrong.items()} == {
        "never-arises": "vacuous",
        "always-fails": "violated",
    }
    assert wrong["always-fails"]["witness"]["algorithm"] == "km"
    assert {row["id"] for row in rows} - set(wrong) == {c.id for c in all_claims()} - {"responds"}
    assert {row["algorithm"] for row in rows} == set(KINDS)
    assert {row["erratum"] for row in rows if row["verdict"] == "violated"} == {*"12345", None}
    assert not [r for r in rows if r["reading"] == "repaired" and r["verdict"] != "holds"]
    assert {"sampled", "exhaustive", "inductive"} <= {row["evidence"] for row in rows}
    assert "prefix-balance" in result["not_proved"] and result["repeat"].startswith(
        "densegen verify"
    )

    suite = ElementTree.parse("out.xml").find("testsuite")
    assert {case.get("name") for case in suite.findall("testcase[failure]")} == set(wrong)
    assert all("seed: 7" in case.findtext("system-out") for case in suite.iter("testcase"))

    page = Path("out.html").read_text("utf-8")
    links = re.findall(r'<a href="#([^"]+)">violated', page)
    assert len(links) == page.count('<td class="violated"><a') >= 12
    assert all(f'id="{link}"' in page for link in links)


@pytest.mark.parametrize(
    ("row", "status", "words"),
    [
        (Row("charging", "patient", "repaired", games=1), 0, "holds (sampled)"),
        (Row("charging", "patient", "repaired"), 3, "NEVER EXERCISED"),
        (Row("charging", "patient", "printed", games=1), 1, "ERRATUM 1 IS MISSING"),
        (Row("charging", "patient", "repaired", witness=scenario()), 1, "UNEXPECTEDLY"),
    ],
)
def test_what_one_row_does_to_the_result(row, status, words):
    assert Verification(0, [row], []).exit_status == status
    assert words in summarize([row])[0].cells[-1]


@pytest.mark.parametrize(("reading", "proved"), [("repaired", False), ("printed", True)])
def test_an_unexpected_proof_is_no_pass(reading, proved):
    result = Verification(0, [], [], [Proof("charging", "patient", reading, "", proved)])
    _credit_proofs(result)
    assert result.exit_status == 3


def test_the_table_is_still_one_in_eighty_columns(monkeypatch, capsys):
    monkeypatch.setattr(terminal, "_console", lambda: Console(width=80, color_system=None))
    print_table([Row(c.id, c.applies_to[0], "repaired", 9, ["hypothesis"]) for c in all_claims()])
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith("claim (paper)") and max(map(len, lines)) <= 80
