"""`densegen check`: verdicts, exit statuses and JUnit."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import CASES, EXAMPLES, as_json, densegen, written

CASCADE = CASES / "cascade-small.toml"


@pytest.mark.slow
def test_check_exits_by_its_verdicts():
    printed = {c["id"]: c for c in as_json("check", CASCADE, status=1)["claims"]}["charging"]
    assert [printed[key] for key in ("prefix", "left", "right")] == [11, "4", "3.46"]
    assert as_json("check", CASCADE, "--reading", "Repaired")["repeat"].endswith("--seed 0")
    densegen("check", written(), "--claim", "charging", status=3)


@pytest.mark.slow
def test_a_check_that_leaves_a_named_claim_undecided_is_no_pass():
    words = ["check", EXAMPLES / "starvation.toml", "--claim=fresh", "--claim=settles"]
    result = as_json(*words, "--claim=validity", status=3)
    assert result["score"]["mistakes"] == 40 and "`settles`" in result["caveats"][0]
    text = densegen(*words, "--junit", "out.xml", status=3).stdout
    densegen("report", EXAMPLES / "starvation.toml", "--out", "page.html")
    for form in (text, Path("out.xml").read_text("utf-8"), Path("page.html").read_text("utf-8")):
        assert "40 of 200 outputs outside K" in form
    assert ElementTree.parse("out.xml").find("testsuite").get("errors") == "1"
    assert "worst" in densegen("search", "ends-valid", status=2).stderr


@pytest.mark.slow
def test_a_violation_reads_as_a_table_and_a_sentence():
    text = densegen("check", CASCADE, "--claim", "charging", status=1).stdout
    assert re.search(r"8 +9 +5 +L5 +13 +switch loss", text) and "\x1b" not in text
    assert "4 switch losses among the first 11 elements of K, but log2 11 = 3.46." in text


@pytest.mark.slow
def test_junit_skips_what_was_not_exercised():
    densegen("check", CASCADE, "--junit", "out.xml", status=1)
    suite = ElementTree.parse("out.xml").find("testsuite")
    assert "charging" in {case.get("name") for case in suite.findall("testcase[failure]")}
    densegen(
        "search", "charging", "--scenario", written(), "--games", 5, "--junit", "out.xml", status=3
    )
    case = ElementTree.parse("out.xml").find("testsuite/testcase[skipped]")
    assert "--seed 0" in case.findtext("system-out")
