"""What follows a task to another process: the limits, the plug-ins and the budget."""

import os
import pickle
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest
from support import as_json

from densegen.checkers.runtime import budget
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.pool import ProcessPool
from densegen.checkers.runtime.solver_process import SolverProcess
from densegen.impl.child import ChildDiedError
from densegen.spec import InputError, language, limits
from densegen.spec.resources import limit

PLUGIN = """
from densegen.spec import Model, algorithm

class Next(Model):
    def answer(self, x):
        return self.unannounced(self.family[1])

algorithm("next", Next)
"""

SCRIPT = """
from densegen.checkers import search

class Echo:
    def __init__(self, family, rng):
        self.step = lambda x: x

if {condition}:
    print(search("fresh", generator=Echo, games=5, jobs=2).verdict)
"""


def test_a_budget_travels_as_a_duration(monkeypatch):
    monkeypatch.setattr(budget.time, "monotonic", lambda: 100)
    here = Budget(30)
    monkeypatch.setattr(budget.time, "monotonic", lambda: 110)
    sent = pickle.dumps(here)
    monkeypatch.setattr(budget.time, "monotonic", lambda: 5000)  # the clock of another machine
    there = pickle.loads(sent)
    assert (there.left, there.is_spent, here.is_spent) == (20, False, True)
    assert pickle.loads(pickle.dumps(Budget())).timeout is None


@pytest.mark.slow
def test_a_child_has_the_limits_and_errors_of_each_call():
    with ProcessPool(1) as pool:
        with limits({"period": 7}):
            lowered = pool.submit(partial(limit, "period"))
        usual = pool.submit(partial(limit, "period"))
        assert (lowered.result(), usual.result()) == (7, limit("period"))
        assert pool.submit(partial(print, "this is no answer")).result() is None
        with pytest.raises(InputError):
            pool.submit(partial(language, "x >")).result()
        with pytest.raises(RuntimeError, match="ValueError"):
            pool.submit(partial(int, "x")).result()
        with pytest.raises(ChildDiedError):
            pool.submit(partial(os._exit, 0)).result()


@pytest.mark.slow
def test_a_worker_loads_the_plugins_before_it_reads_its_task():
    Path("plugin.py").write_text(PLUGIN)
    Path("game.toml").write_text('algorithm = "next"\nlanguages = ["True"]\ntarget = 1\n')
    words = "search", "fresh", "--scenario", "game.toml", "--plugin", "plugin.py"
    assert as_json(*words, "--games", 10, "--jobs", 2)["games"] == 10


@pytest.mark.slow
def test_several_children_give_the_results_in_the_order_of_the_calls():
    calls = [partial(pow, 2, n) for n in range(6)]
    with SolverProcess(*calls, children=2) as process:
        process.wait(Budget())
        assert [process.result(Budget(0)) for _ in calls] == [1, 2, 4, 8, 16, 32]


def run_script(condition):
    Path("script.py").write_text(SCRIPT.format(condition=condition))
    command = [sys.executable, "script.py"]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)


@pytest.mark.slow
def test_a_worker_can_use_what_the_script_defines():
    assert run_script('__name__ == "__main__"').stdout == "violated\n"


@pytest.mark.slow
def test_a_script_without_a_guard_is_told_to_add_one():
    done = run_script("True")
    assert done.returncode == 1 and 'under `if __name__ == "__main__":`' in done.stderr
