"""Hypothesis's draws must depend on the seed alone, whatever modules a process has imported."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis.internal.conjecture import providers

from densegen.checkers.engines.sampling.local_constants import without_local_constants
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.runtime.budget import Budget

# It runs in a process of its own, since Hypothesis never forgets a constant that it has collected.
DRAWS = """
import json
from hypothesis import given, seed, settings, strategies as st
from densegen.checkers.engines.sampling.local_constants import without_local_constants

def draws():
    drawn = []

    @seed(0)
    @settings(max_examples=300, database=None, deadline=None, derandomize=False)
    @given(st.integers(1000, 3000))
    def collect(x):
        drawn.append(x)

    collect()
    return drawn

def guarded_draws():
    with without_local_constants():
        return draws()

before = {"guarded": guarded_draws(), "unguarded": draws()}
import many_constants
# In this order, the guard has to get rid of what an unguarded run has cached.
after = {"unguarded": draws(), "guarded": guarded_draws(), "unguarded again": draws()}
print(json.dumps([before, after]))
"""

SHARDS = """
from densegen.checkers import search
search("fresh", algorithm="paired", block_size=2, games=140)
"""

SHARD = Shard(kind="patient", workload="directed", claims=("fresh",), games=5)


def output_of(program):
    return subprocess.check_output([sys.executable, "-W", "error::RuntimeWarning", "-c", program])


@pytest.mark.slow
def test_an_imported_module_changes_the_draws_only_without_the_guard():
    Path("many_constants.py").write_text(f"NUMBERS = {list(range(1001, 3000, 7))}")
    before, after = json.loads(output_of(DRAWS))
    assert after["guarded"] == before["guarded"]
    assert after["unguarded"] != before["unguarded"]
    assert after["unguarded again"] == after["unguarded"]


@pytest.mark.slow
def test_sampling_leaves_nothing_in_the_working_folder():
    output_of(SHARDS)
    assert list(Path().iterdir()) == []


def test_the_guard_is_lifted_after_an_error():
    original = providers._get_local_constants
    with pytest.raises(AttributeError, match="from the block"), without_local_constants():
        assert providers._get_local_constants is not original
        raise AttributeError("from the block")
    assert providers._get_local_constants is original


@pytest.mark.parametrize("name", ["_get_local_constants", "CONSTANTS_CACHE"])
def test_a_missing_private_name_is_a_warning(name, monkeypatch):
    monkeypatch.delattr(providers, name)
    with pytest.warns(RuntimeWarning, match=name), without_local_constants():
        pass


def test_a_shard_warns_of_it_and_still_runs(monkeypatch):
    monkeypatch.delattr("hypothesis.internal.constants_ast.Constants")
    monkeypatch.setattr(providers, "_get_local_constants", providers.Constants)
    with pytest.warns(RuntimeWarning, match="one seed may draw different games"):
        assert SHARD.run(Budget()).games == SHARD.games
