"""No line of output can be taken for more than was shown."""

import pytest
from support import densegen

from densegen.checkers.api.prove import Proofs
from densegen.checkers.engines.induction.engine import Proof
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.statements.play import follows
from densegen.checkers.verification.results import STATEMENT_LEGEND
from densegen.cli.output.proofs import ProofsOutput
from densegen.spec.paper.statements import STATEMENTS


def printed(*words, status):
    result = densegen(*words, status=status)
    return " ".join((result.stdout + result.stderr).split())


def test_limit_says_what_is_argued_by_hand():
    text = printed("limit", "starves-for-ever", status=1)
    assert "Checked by replay" in text and "for ever is argued by hand" in text


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Lemma 5.4", "a used-up block leads to a new one"),
        ("Theorem 3.14", "probably false"),
        ("Lemma D.3", "Version 2 is said to agree"),
    ],
)
def test_a_caveat_says_what_was_not_checked(name, words):
    assert words in STATEMENTS[name].caveat


def test_the_legend_says_whose_formulas_are_proved():
    assert "No machine checks that those formulas match the paper" in STATEMENT_LEGEND[0]


def test_the_rules_of_a_proof_name_their_reading():
    repaired = follows(Rules(has_blocks=True)).words
    assert "every earlier critical language" in repaired and "reserve a block" in repaired
    as_printed = follows(Rules(has_blocks=True, printed_criticality=True, printed_patience=True))
    assert "every earlier consistent language" in as_printed.words
    assert "repaired" not in as_printed.words


@pytest.mark.parametrize(("reading", "is_expected"), [("printed", True), ("repaired", False)])
def test_only_a_known_flaw_makes_a_stop_expected(reading, is_expected, capsys):
    proof = Proof("Theorem 3.14", "patient", reading, "", proved=False, stops="it stops")
    ProofsOutput(Proofs([proof]), "z3", 0, None).print_text()
    text = " ".join(capsys.readouterr().out.split())
    words = "expected, because of erratum 1 (the cascade). See a game: densegen check cascade-rep"
    assert (words in text) == is_expected


@pytest.mark.slow
def test_a_statement_gets_its_own_caveat_or_claims():
    text = printed("prove", "Theorem 4.2", status=2)
    assert "It needs probability" in text and "Lemma 3.13" not in text
    text = printed("check", "cascade-smallest", "--claim", "lemma 3.13", status=2)
    assert text.endswith("under it are: charging, charging-as-worded, charging-argument")


@pytest.mark.slow
def test_a_score_does_not_hide_the_worst_prefix():
    text = printed("check", "cascade-repeated", "--claim", "prefix-balance", status=1)
    assert "it won only 325 of the first 947 elements of K (34.3%)" in text


def test_a_sentence_as_worded_is_not_repaired_by_the_reading():
    words = ["wording-example-3-17", "--reading", "repaired", "--claim", "odd-outputs"]
    assert "--reading changes only the algorithm" in printed("check", *words, status=1)


def test_all_languages_of_the_ten_loss_cascade_are_listed():
    assert "L12: " in printed("run", "cascade-ten-losses", status=0)
