import fcntl
import os
import pickle
import subprocess

import pytest
from hypothesis import HealthCheck, settings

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
    import densegen.checkers  # noqa: F401  (its claims must be registered before the copy)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "150")  # the width of a pipe, whatever window runs the tests
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    registered = [(table, dict(table)) for table in (CLAIMS, ALGORITHMS, MODELS)]
    yield
    for table, entries in registered:
        table.clear()
        table.update(entries)


@pytest.fixture(autouse=True)
def _run_the_pinned_verify_once(request, tmp_path_factory, monkeypatch):
    """Each release pins the fields of the same `verify` command, which takes over a minute.

    Whichever test comes first runs it, and the others read its output.
    """
    if request.node.name != "test_every_json_field_is_still_there[verify]":
        return
    folder = tmp_path_factory.getbasetemp()
    if hasattr(request.config, "workerinput"):  # the workers of one run share the folder above
        folder = folder.parent
    really_run = subprocess.run

    def run_once(command, **options):
        saved = folder / "-".join(command[1:])
        with (folder / "verify.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not saved.exists():
                saved.write_bytes(pickle.dumps(really_run(command, **options)))
        return pickle.loads(saved.read_bytes())

    monkeypatch.setattr(subprocess, "run", run_once)


def pytest_collection_modifyitems(items):
    """The tests that pin a release are never edited, so they are marked as slow here."""
    for item in items:
        if item.path.parent.name == "released":
            item.add_marker(pytest.mark.slow)
