import fcntl
import os
import pickle
import subprocess
from contextlib import contextmanager
from functools import partial
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.solver_process import SolverProcess
from densegen.spec.algorithms.model import MODELS
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.claims.registry import CLAIMS

# Seeded and quick. DENSEGEN_EXAMPLES=5000 draws more, and from a new seed each time.
EXAMPLES = os.environ.get("DENSEGEN_EXAMPLES")
settings.register_profile(
    "tests",
    derandomize=not EXAMPLES,
    max_examples=int(EXAMPLES or 60),
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("tests")


@pytest.fixture(autouse=True)
def _leave_no_trace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "150")  # the width of a pipe, whatever window runs the tests
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    registered = [(table, dict(table)) for table in (CLAIMS, ALGORITHMS, MODELS)]
    yield
    for table, entries in registered:
        table.clear()
        table.update(entries)


@pytest.fixture
def once(request, tmp_path_factory):
    """`once(name, work)` gives what `work()` gave to the first test of this run that asked."""
    folder = tmp_path_factory.getbasetemp()
    if hasattr(request.config, "workerinput"):  # the workers of one run share the folder above
        folder = folder.parent

    def shared_result(name, work):
        saved = folder / f"{name}.pickle"
        with (folder / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not saved.exists():
                saved.write_bytes(pickle.dumps(work()))
        return pickle.loads(saved.read_bytes())

    return shared_result


@pytest.fixture
def command_run_once(once, monkeypatch):
    """Each release pins the fields of the same `verify` command, which takes over a minute."""
    really_run = subprocess.run

    def run(command, **options):
        return once("-".join(command[1:]), partial(really_run, command, **options))

    monkeypatch.setattr(subprocess, "run", run)


@pytest.fixture
def solved_once(once, monkeypatch):
    """Half of a `verify` is z3's work, which is the same for any seed and any number of games."""

    def solve(calls, children):
        with SolverProcess(*calls, children=children) as process:
            return [process.result(Budget(600)) for _ in calls]

    @contextmanager
    def solver_process(*calls, children):
        name = f"{calls[0].func.__name__}-{len(calls)}"
        results = iter(once(name, partial(solve, calls, children)))
        yield SimpleNamespace(wait=lambda _: None, result=lambda _: next(results))

    monkeypatch.setattr("densegen.checkers.verification.run.SolverProcess", solver_process)


SHARING_WORK = {
    "test_every_json_field_is_still_there[verify]": "command_run_once",
    "test_verify_gives_what_it_gave": "solved_once",
    "test_verify_gives_statements_and_caveats": "solved_once",
}


@pytest.fixture(autouse=True)
def _share_work_among_the_pinned_tests(request):
    """They are never edited, so they get their fixtures here."""
    if request.node.name in SHARING_WORK:
        request.getfixturevalue(SHARING_WORK[request.node.name])


def pytest_collection_modifyitems(items):
    """The tests that pin a release are never edited, so they are marked as slow here."""
    for item in items:
        if item.path.parent.name == "released":
            item.add_marker(pytest.mark.slow)
