"""What `run` and the report say, where a newcomer could misread it."""

from pathlib import Path

import pytest
from support import EXAMPLES, scenario, written

from densegen.cli.commands.run import run
from densegen.cli.html.page import render_page
from densegen.cli.html.readings import check_both_readings
from densegen.cli.html.section import section_for
from densegen.cli.output.languages import language_lines
from densegen.spec import load
from densegen.spec.errors import InputError


@pytest.mark.parametrize(
    ("keys", "has_hint"),
    [
        ({"languages": ["x < 0"]}, True),
        ({"languages": ["x < 5"]}, True),
        ({"languages": ["x == 0"]}, True),
        ({"languages": None, "family": "x <= i"}, True),
        ({"languages": ["0 < x < 5"]}, False),
        ({"languages": ["x == 0"], "domain": "integers"}, False),
    ],
)
def test_a_finite_language_hints_at_the_domain_where_that_may_help(keys, has_hint):
    with pytest.raises(InputError, match="is finite") as refusal:
        scenario(**keys)
    assert ('domain = "integers"' in str(refusal.value)) == has_hint


def test_missing_rounds_can_be_given_in_two_ways():
    with pytest.raises(InputError, match="add `rounds = 20` to the file or give --rounds"):
        run(Path(written(rounds=None)))


def test_languages_that_begin_alike_are_told_apart():
    assert language_lines(scenario(languages=["True", "x != 6", "x != 6 and x != 9", "x > 1"])) == [
        "L1 = K: all positive integers   {1, 2, 3, 4, 5, ...}",
        "L2: x != 6   {1, 2, 3, 4, 5, ...}, which lacks 6",
        "L3: x != 6 and x != 9   {1, 2, 3, 4, 5, ...}, which lacks 6, 9",
        "L4: x > 1   {2, 3, 4, 5, 6, ...}",
    ]
    assert language_lines(scenario(domain="integers"))[0].startswith("L1 = K: all integers ")


def test_run_explains_a_harmless_loss_and_a_missing_share(capsys):
    keys = {"algorithm": "km", "languages": ["True", "x % 2 == 0", "x % 4 == 0"], "target": 2}
    run(Path(written(announcements=[4, 8, 12, 2], **keys)))
    assert "switch loss, but already taken" in capsys.readouterr().out
    run(Path(written(announcements=[4], **keys)))
    out = capsys.readouterr().out
    assert "no share yet" in out and "nobody has said its first element, 2." in out


@pytest.mark.slow
def test_run_has_no_empty_columns_for_a_generator_that_shows_only_moves(capsys):
    Path("mine.py").write_text(
        "class Mine:\n"
        "    def __init__(self, family, rng=None): pass\n"
        "    def step(self, x): return x + 1\n"
    )
    run(Path(written(algorithm=None, announcements=[1])), generator="mine.py:Mine")
    assert "round  adversary  generator\n    1          1  2\n" in capsys.readouterr().out


def page_of(game):
    page = render_page([section_for(check_both_readings(game), "game", "game", with_charts=False)])
    return " ".join(page.decode().split())


def test_the_page_on_km_speaks_of_no_wait_of_its_own():
    page = page_of(load(EXAMPLES / "km.toml"))
    assert "nothing: this generator does not wait" in page and "never waited at" not in page
    assert "A loss is <b>paid for</b> if" in page and "A claim is <b>vacuous</b> if" in page


def test_the_page_says_which_rule_of_criticality_is_whose():
    printed, repaired = page_of(scenario(rounds=3)).split("<b>As repaired</b>")
    assert "earlier consistent ones" in printed.split("<b>As printed</b>")[1]
    assert "earlier critical ones" in repaired and "earlier critical ones" not in printed
