"""`verify(generator=…)` and `assert_verified`: each check fails for its own kind of fault."""

import math
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import EXAMPLES, as_json, densegen

from densegen.checkers import assert_verified, replay, search, verify
from densegen.cli.output.generator_verdict import GeneratorVerdictOutput
from densegen.examples.flawed import FirstConsistent
from densegen.examples.patient import Patient
from densegen.spec import InputError, LimitError, limits, load

PATIENT = f"{EXAMPLES / 'patient.py'}:Patient"
SMALL = {"games": 12, "valid_by": 100, "languages": 3, "prefix": 30}


def flawed(name):
    return f"{EXAMPLES / 'flawed.py'}:{name}"


def checks_of(generator, **options):
    return {check.name: check for check in verify(generator=generator, **SMALL | options).checks}


def outcomes(generator, **options):
    return [check.outcome for check in checks_of(generator, **options).values()]


@pytest.fixture
def little_shrinking(monkeypatch):
    """Shrinking a game that has to be long is slow, and gains nothing."""
    monkeypatch.setattr("densegen.checkers.verification.generator.run._LEAST_SHRINKING_GAMES", 0)


class Echo(Patient):
    def step(self, x):
        return x


class Raises(Patient):
    def step(self, x):
        raise ValueError("no idea")


class EchoesLate(Patient):
    """Only a game for `validity` is long enough to show it."""

    def step(self, x):
        answer = super().step(x)
        return x if len(self.heard) > 62 else answer


class RaisesOnLargeFamilies(Patient):
    """Only a game for `density` has so many languages."""

    def step(self, x):
        assert self.family.size <= 10
        return super().step(x)


class RaisesOn61(Patient):
    """A game for `validity` comes to 61 late, but one round is enough to show it."""

    def step(self, x):
        assert x != 61
        return super().step(x)


class UpsetByARepeat(Patient):
    def step(self, x):
        return x if x in self.heard else super().step(x)


class UpsetByAnEcho(Patient):
    def step(self, x):
        return x if x in self.used - self.heard else super().step(x)


@pytest.mark.slow
def test_a_patient_generator_passes_and_its_worst_games_replay():
    result = verify(generator=PATIENT, games=30, min_density=0.4, save="worst")
    assert [check.name for check in result.checks] == ["responds", "fresh", "validity", "density"]
    assert result.passed and result.exit_status == 0
    responds, fresh, validity, density = (check.value for check in result.checks)
    assert responds is None and fresh is None
    assert 0 < validity <= 1000 and 0.4 <= density <= 0.5
    replayed = replay("worst", generator=PATIENT)
    assert {one.path.name: one.exit_status for one in replayed} == {
        "density.toml": 0,
        "validity.toml": 0,
    }


@pytest.mark.slow
def test_the_patient_example_plays_the_algorithm_of_the_paper():
    options = {"algorithm": "patient", "games": 100}
    assert search("refines-spec", generator=Patient, **options).verdict == "holds"
    assert search("refines-spec", generator=FirstConsistent, **options).verdict == "violated"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["FirstConsistent", "LastConsistent", "ThreeDeep"])
def test_a_generator_that_errs_for_ever_misses_the_requirement(name):
    checks = checks_of(flawed(name), games=60, languages=5)
    assert [name for name, check in checks.items() if not check.passed] == ["validity"]
    assert 100 < checks["validity"].value <= 200
    for words in ("missed requirement", "no finite game refutes", "`partial`"):
        assert words in checks["validity"].message


@pytest.mark.slow
def test_a_requirement_is_met_by_its_own_value_and_by_no_stricter_one():
    share = checks_of(Patient)["density"].value
    assert checks_of(Patient, min_density=share)["density"].passed
    assert not checks_of(Patient, min_density=share + 0.01)["density"].passed
    assert not checks_of(Patient, valid_by=1)["validity"].passed


@pytest.mark.slow
@pytest.mark.parametrize(
    ("generator", "expected"),
    [
        (Raises, ["failed", "unknown", "unknown", "unknown"]),
        (Echo, ["passed", "failed", "unknown", "unknown"]),
        (EchoesLate, ["passed", "failed", "unknown", "passed"]),
        (RaisesOnLargeFamilies, ["failed", "passed", "passed", "unknown"]),
    ],
)
@pytest.mark.usefixtures("little_shrinking")
def test_a_failure_counts_in_any_search_and_what_it_cut_short_is_no_pass(generator, expected):
    assert outcomes(generator) == expected


@pytest.mark.slow
@pytest.mark.parametrize("generator", [UpsetByARepeat, UpsetByAnEcho])
def test_the_adversaries_repeat_and_echo(generator):
    fresh = checks_of(generator, games=40)["fresh"]
    assert fresh.outcome == "failed" and fresh.witness.length == 2


@pytest.mark.slow
def test_games_that_a_limit_cuts_short_are_no_pass():
    with limits({"trace-bits": 1200}):
        assert checks_of(FirstConsistent, valid_by=1000)["validity"].outcome == "unknown"


@pytest.mark.slow
def test_a_hang_is_waited_for_only_once():
    Path("hangs.py").write_text(
        "class Hangs:\n"
        "    def __init__(self, family, rng):\n"
        "        self.family = family\n"
        "    def step(self, x):\n"
        "        with open('calls', 'a') as calls:\n"
        "            calls.write('x')\n"
        "        return min(self.family[1])\n"
    )
    with limits({"step-seconds": 1}):
        assert outcomes("hangs.py:Hangs") == ["failed", "unknown", "unknown", "unknown"]
    assert Path("calls").read_text() == "x"


@pytest.mark.slow
def test_the_command_gives_one_result_on_any_number_of_workers():
    words = ["verify", "--generator", flawed("Hasty"), "--min-density", 0.4, "--games", 40]
    words += ["--valid-by", 100, "--prefix", 40, "--seed", 3]
    alone = as_json(*words, "--jobs", 1, "--junit", "alone.xml", status=1)
    shared = as_json(*words, "--jobs", 2, status=1)
    assert alone["checks"] == shared["checks"]
    assert [check["passed"] for check in alone["checks"]] == [True, True, True, False]
    [failure] = ElementTree.parse("alone.xml").findall(".//testcase[failure]")
    assert failure.get("name") == "density" and "languages" in failure.find("failure").text


def test_the_assertion_shows_a_game_that_can_be_loaded():
    with pytest.raises(AssertionError, match="Raises did not pass responds, fresh") as raised:
        assert_verified(Raises, **SMALL)
    _, reason, game, *_ = str(raised.value).split("\n\n")
    assert "ValueError: no idea" in reason and "1 → ?" in reason
    assert "the adversary's announcement → your answer" in reason
    assert reason.endswith("densegen check game.toml --generator FILE.py:NAME")
    Path("game.toml").write_text(game)
    assert load("game.toml").script == [1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"min_density": math.nan}, "--min-density"),
        ({"min_density": 40}, "--min-density"),
        ({"min_density": -0.1}, "--min-density"),
        ({"valid_by": 0}, "--valid-by"),
        ({"valid_by": 2.5}, "--valid-by"),
        ({"languages": 0}, "--languages"),
        ({"prefix": 0}, "--prefix"),
        ({"games": 0}, "--games"),
        ({"state": "shards"}, "--state is for verifying the paper"),
        ({"save": __file__}, "a folder is needed"),
        ({"generator": None, "min_density": 0}, "--min-density needs --generator"),
        ({"generator": None, "save": "worst"}, "--save needs --generator"),
        ({"generator": type("Words", (Patient,), {"strings": True})}, "only games of integers"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        verify(**{"generator": Patient} | options)


def test_no_generator_and_endless_games_are_refused():
    with pytest.raises(InputError, match="needs a generator"):
        assert_verified(None)
    with pytest.raises(LimitError, match="rounds"):
        verify(generator=Patient, valid_by=10**9)


@pytest.mark.slow
def test_the_command_refuses_the_options_for_the_paper():
    done = densegen("verify", "--generator", PATIENT, "--report", "page.html", status=2)
    assert "--report is for verifying the paper" in done.stderr


@pytest.mark.slow
@pytest.mark.usefixtures("little_shrinking")
def test_shrinking_a_long_failing_game_is_bounded_by_games(monkeypatch):
    seconds = "densegen.checkers.engines.worst_case.engine._FAILURE_SHRINKING_SECONDS"
    monkeypatch.setattr(seconds, 0)
    without_time = checks_of(EchoesLate)["fresh"].witness
    monkeypatch.setattr(seconds, 1)
    assert checks_of(EchoesLate)["fresh"].witness == without_time


def test_a_failure_in_a_long_game_is_shrunk_however_few_games_are_asked_for():
    responds = checks_of(RaisesOn61, games=3)["responds"]
    assert responds.finding.engine == "worst"
    assert responds.witness.script == [61] and len(responds.witness.languages) == 1


def test_the_messages_show_the_last_mistake_and_say_what_was_required():
    checks = checks_of(FirstConsistent, valid_by=10)
    validity = checks["validity"]
    output = validity.finding.recorded.outputs[19]
    assert output not in validity.witness.true_language
    assert f"In round 20 it said {output}, which is not in K" in validity.message
    assert validity.finding.games < 12 and "The search stopped at this game" in validity.message
    assert checks["density"].message.startswith("nothing was required")
    assert "The search stopped" not in checks["density"].message


def test_the_conclusion_tells_a_failed_check_from_those_it_left_undecided(capsys):
    GeneratorVerdictOutput(verify(generator=Raises, **SMALL)).print_text()
    assert (
        "Failed: responds. Not decided, since the generator failed to answer: "
        "fresh, validity, density."
    ) in " ".join(capsys.readouterr().out.split())
