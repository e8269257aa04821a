"""What `verify` tells a reader, in the terminal and on its page. The results are built by hand."""

import re
from collections import Counter
from html import unescape
from pathlib import Path

import pytest
from rich.console import Console
from support import ROOT, scenario

from densegen.checkers import replay
from densegen.checkers.archive.replay import Replayed
from densegen.checkers.engines.induction.engine import Proof, all_tasks
from densegen.checkers.verification.results import Verification
from densegen.checkers.verification.rows import Row, empty_rows
from densegen.checkers.verification.run import _must_stop
from densegen.cli.html import linked_games
from densegen.cli.html.proof_trees import proof_trees
from densegen.cli.html.verification import verification_page
from densegen.cli.output import terminal
from densegen.cli.output.conclusion import conclusion_of
from densegen.cli.output.summaries import row_verdict_text
from densegen.cli.output.verification import VerificationOutput
from densegen.spec.paper.errata import CASCADE

SCREEN = 23  # lines; the shell's prompt takes the 24th
REASSURING = ["has 3 flaws", "No check fails", "proved by machine", "reportedly"]


def usual(*cases):
    """A run in which exactly the known errata fail, and only Theorem 3.14 is derived."""
    rows = empty_rows()
    witness = scenario()
    for row in rows:
        row.games = 1
        row.reached = Counter(name.replace(" ", "_") for name in row.situations)
        row.witness = witness if row.erratum else None
    proof = Proof("Theorem 3.14", "patient", "repaired", "", True, given=("a rule",))
    return Verification(0, rows, replay(*cases) if cases else [], [proof])


@pytest.fixture
def printed(monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr(terminal, "_console", lambda: Console(width=80, color_system=None))

    def lines_of(result, show_details=False):
        VerificationOutput(result, show_details, page=None).print_text()
        return capsys.readouterr().out.splitlines()

    return lines_of


def squeezed(lines):
    return " ".join(" ".join(lines).split())


def test_the_last_screen_says_what_is_wrong_with_the_paper(printed):
    lines = printed(usual())
    assert lines[0].startswith("statement ")
    assert max(map(len, lines[-SCREEN:])) <= 80
    screen = squeezed(lines[-SCREEN:])
    for words in [
        "arXiv:2608.01320v1 has 3 flaws and some slips of wording.",
        "Refutes Lemmas 3.13, 4.11, 5.7, B.2, C.2, D.2. Breaks the proofs of Theorems 3.14,",
        "Refutes Lemma 5.4.",
        "too large. Breaks the proofs of Theorems 4.2, 5.2, 5.9; Remark 4.14. Repair:",
        "Of 41 statements, 1 is proved by machine",
        "Of the theorems, these are not proved here: 2.3, 2.4, 2.5, 3.19,",
        "reportedly has all three repairs",
        "densegen verify --report",
    ]:
        assert words in screen
    assert screen.count("Repair:") == 4


def test_the_readme_quotes_what_is_printed(printed):
    """With every proof that `test_verify.py` finds to go through."""
    result = usual()
    proofs = [Proof(*task.key, "", True, given=("a rule",)) for task in all_tasks()]
    result.proofs = [proof for proof in proofs if not _must_stop(proof)]
    text = squeezed(printed(result))
    readme = (ROOT / "README.md").read_text("utf-8")
    for line in readme.split("```text\n")[-1].split("```")[0].splitlines():
        assert line == "..." or squeezed([line]) in text
    assert "these are not proved here: 2.3, 2.4, 4.2, 4.3, 4.4, 5.9." in text
    assert printed(result)[-SCREEN].startswith("arXiv:")
    proved, statements = re.search(r"(\d+) of the paper's (\d+) statements", readme).groups()
    assert f"Of {statements} statements, {proved} are proved" in text


def new_violation(result):
    result.rows_by_key["charging", "patient", "repaired"].witness = scenario()


def missing_erratum(result):
    result.rows_by_key["block-size", "grouped", "printed"].witness = None


def changed_case(result):
    result.archive.append(Replayed(Path("old.toml"), mismatches=["the outputs differ"]))


def idle_claim(result):
    result.rows_by_key["fresh", "closure", "both"].games = 0


def unfinished_solver(result):
    result.unfinished.append("z3: the budget ran out")


def stopped_derivation(result):
    result.proofs.append(Proof("Lemma 3.11", "patient", "repaired", "", proved=False))


def nothing_checked(result):
    for row in result.rows:
        row.games = 0
        row.witness = None


@pytest.mark.parametrize(
    ("spoil", "warning", "problem"),
    [
        (new_violation, "FAILED", "charging (patient, repaired): violated UNEXPECTEDLY"),
        (missing_erratum, "FAILED", "ERRATUM 3 IS MISSING"),
        (changed_case, "FAILED", "old.toml: the outputs differ"),
        (idle_claim, "INCONCLUSIVE", "fresh (closure, both): vacuous NEVER EXERCISED"),
        (unfinished_solver, "INCONCLUSIVE", "the budget ran out"),
        (stopped_derivation, "INCONCLUSIVE", "no verdict on Lemma 3.11"),
        (nothing_checked, "FAILED", "more"),
    ],
)
def test_a_run_with_a_problem_says_so_first_and_gives_no_summary(spoil, warning, problem, printed):
    result = usual()
    spoil(result)
    lines = printed(result)
    screen = squeezed(lines[-SCREEN:])
    assert lines[0].startswith(warning) and problem in screen.partition(f"{warning}: ")[2]
    assert [words for words in REASSURING if words in squeezed(lines)] == []


def test_details_are_printed_on_request_or_if_they_are_unexpected(printed):
    def details(result, on_request=False):
        text = squeezed(printed(result, on_request))
        return "other generator source" in text, "Lemma 3.13 on the cascade" in text

    result = usual(CASCADE.case)
    assert details(result) == (False, False)
    assert details(result, on_request=True) == (True, True)
    idle_claim(result)
    assert details(result) == (True, False)
    result.archive[0].mismatches.append("the outputs differ")
    assert details(result) == (True, True)


def test_a_slip_of_wording_is_no_refutation_except_in_json(printed):
    result = usual()
    table = [squeezed([line]) for line in printed(result)]
    assert "Example 3.17 only odd outputs wording slip tested" in table
    assert "Lemma 3.13* charging lemma refuted (flaw 1) tested" in table

    document = VerificationOutput(result, False, None).as_json()
    example = [one for one in document["statements"] if one["statement"] == "Example 3.17"]
    assert [one["status"] for one in example] == ["refuted", "tested"]
    fields = {"erratum", "title", "kind", "statements", "case", "repair"}
    assert [set(finding) for finding in document["findings"]] == [fields] * 4


@pytest.mark.parametrize(
    ("claim", "found", "words"),
    [
        ("fresh", {}, "holds (in the games tried)"),
        ("fresh", {"control": "printed"}, "holds (in every small game)"),
        ("fresh", {"proved": "yes"}, "holds (in every game, by proof)"),
        ("every-order", {}, "holds (exact for blocks of up to 7)"),
    ],
)
def test_evidence_is_in_plain_words(claim, found, words):
    row = Row(claim, "randomized-fixed", "repaired", games=1, **found)
    row.reached = Counter(name.replace(" ", "_") for name in row.situations)
    assert row_verdict_text(row) == words


def test_the_trees_have_the_steps_of_the_papers_proofs():
    trees = {tree.boxes[0].name: tree.boxes for tree in proof_trees()}
    numbers = [name.removeprefix("Theorem ") for name in trees]
    assert numbers == ["3.14", "3.19", "4.2", "4.3", "4.4", "5.2", "5.3", "5.9"]
    assert {(box.parent.name, box.name) for box in trees["Theorem 4.3"][1:]} == {
        ("Theorem 4.3", "Lemma 4.8"),
        ("Theorem 4.3", "Lemma 4.10"),
        ("Theorem 4.3", "Lemma 4.11"),
        ("Lemma 4.8", "Lemma 3.4"),
        ("Lemma 4.10", "Lemma 4.5"),
        ("Lemma 4.5", "Theorem 2.3"),
    }
    for boxes in trees.values():  # no two overlap, and all fit a phone
        assert len({(box.row, box.column) for box in boxes}) == len(boxes)
        assert {box.column for box in boxes} <= {0, 1, 2}


@pytest.fixture
def page_of(monkeypatch):
    """The page, with only archived games. The witnesses of `usual` are no real ones."""
    monkeypatch.setattr(linked_games.LinkedGames, "_anchor_for_witness", lambda self, row: "found")
    return lambda result: verification_page(result, "densegen verify").decode()


def row_of(page, anchor):
    return page.split(f'<tr id="{anchor}">')[1].split("</tr>")[0]


def test_the_page_opens_with_the_summary_and_draws_each_status(page_of):
    result = usual("cascade-four-losses", "cascade-ten-losses", "cascade-blocks-paired-fixed")
    page = page_of(result)
    opening = unescape(page.partition("<svg")[0])
    assert all(point.text in opening for point in conclusion_of(result).points)
    assert "<title>Verification of" in opening and not re.search("exhaustive|inductive", opening)

    box = page.split('<a href="#theorem-3.14"')[1].split("</a>")[0]
    assert re.findall(r'<g class="([\w-]+)"', box) == ["is-proof-failing", "is-proved"]
    assert "! proof fails" in box and "✓ proved" in box
    assert 'href="#cascade-ten-losses" class="badge is-refuted"' in row_of(page, "lemma-3.13")
    assert 'href="#cascade-blocks-paired-fixed"' in row_of(page, "lemma-5.7")
    assert "cascade-blocks-paired-fixed" not in row_of(page, "lemma-4.11")  # another algorithm
    assert "is-refuted" not in row_of(page, "example-3.17")
    assert "exact for blocks of up to 7" in row_of(page, "lemma-4.5")


def test_the_page_of_a_run_with_a_problem_opens_with_that(page_of):
    result = usual()
    result.unfinished.append("z3: <b>stopped</b>")
    page = page_of(result)
    assert "INCONCLUSIVE" in page and "<li>z3: &lt;b&gt;stopped" in page
    assert [words for words in REASSURING if words in page] == []
