"""The library leaves its host as it found it, and writes what other tools read."""

import json
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import configuration
from support import EXAMPLES, as_json, densegen, scenario, wait_until, written

from densegen.checkers import check, search
from densegen.spec import limits
from densegen.spec.resources import limit


def waiting_for(event, entered=None):
    class Blocks:
        def __init__(self, family, rng):
            pass

        def step(self, x):
            print("from the generator")
            if entered:
                entered.set()
            event.wait()
            return x + 100

    return Blocks


@pytest.mark.slow
def test_a_generator_that_blocks_is_stopped_off_the_main_thread():
    never, threads = threading.Event(), threading.active_count()

    def judged():
        with limits({"step-seconds": 1}):
            return check(scenario(), generator=waiting_for(never)).verdicts["responds"]

    with ThreadPoolExecutor(1) as pool:
        try:
            assert "hung for 1 s" in pool.submit(judged).result(60).message
        finally:
            never.set()
    wait_until(lambda: threading.active_count() <= threads)


def test_one_thread_neither_sees_anothers_limits_nor_loses_its_output(capsys):
    entered, release = threading.Event(), threading.Event()
    stdout, digits = sys.stdout, sys.get_int_max_str_digits()

    def judged():
        with limits({"period": 7, "step-seconds": 60}):
            return check(scenario(rounds=1), generator=waiting_for(release, entered))

    with ThreadPoolExecutor(1) as pool:
        pool.submit(judged)
        entered.wait(60)
        period = limit("period")
        print("from the host")
        release.set()
    assert (period, sys.stdout, sys.get_int_max_str_digits()) == (1_000_000, stdout, digits)
    assert tuple(capsys.readouterr()) == ("from the host\n", "from the generator\n")


@pytest.mark.slow
def test_the_callers_alarm_rings_during_a_step():
    def ring(*_):
        raise TimeoutError("the caller's")

    never, before = threading.Event(), signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, 1)
    try:
        with limits({"step-seconds": 60}), pytest.raises(TimeoutError, match="the caller's"):
            check(scenario(), generator=waiting_for(never))
    finally:
        never.set()
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def test_a_search_leaves_the_home_of_hypothesis(tmp_path):
    configuration.set_hypothesis_home_dir(tmp_path / "mine")
    try:
        search("fresh", games=3)
        assert configuration.storage_directory("examples").path.parent == tmp_path / "mine"
    finally:
        configuration.set_hypothesis_home_dir(None)


@pytest.mark.slow
def test_every_inconclusive_ending_gives_its_json():
    words = "search", "charging", "--engine", "z3", "--languages", 6, "--rounds", 11
    result = as_json(*words, "--limit", "solver-megabytes=20", status=3)
    assert result["verdict"] == "unknown" and "solver-megabytes" in result["message"]
    assert "rounds=N" in as_json("density", written(), "--limit", "rounds=5", status=3)["message"]


@pytest.mark.slow
def test_junit_has_times_and_shows_a_stopped_game():
    file = written(algorithm="paired", block_size=4)
    densegen("check", file, "--limit", "reservations=6", "--junit", "r.xml", status=3)
    suite = ElementTree.parse("r.xml").find("testsuite")
    assert (
        0
        <= sum(float(case.get("time")) for case in suite.iter("testcase"))
        <= float(suite.get("time"))
    )
    assert any("stopped after" in error.get("message") for error in suite.iter("error"))


@pytest.mark.slow
@pytest.mark.parametrize(("name", "kind"), [("km", "Int"), ("identifiers", "Str")])
def test_itf_gives_the_type_of_every_variable(name, kind):
    densegen("run", EXAMPLES / f"{name}.toml", "--rounds", 2, "--itf", "t.json")
    trace = json.loads(Path("t.json").read_text())
    types = trace["#meta"]["varTypes"]
    assert list(types) == trace["vars"]
    assert (types["round"], types["announcement"], types["outputs"]) == (
        "Int",
        kind,
        f"Seq({kind})",
    )
