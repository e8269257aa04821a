"""Shards on local processes and on a Dask cluster."""

import json
import logging
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from support import as_json, densegen, started, wait_until

from densegen.checkers import search
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.runtime.cache import ResultCache
from densegen.checkers.runtime.campaign import open_campaign
from densegen.spec import Holds, InputError, LimitError, claim, limits

SHARDS = [
    Shard("patient", "printed", "directed", ("charging", "scope-progress"), 5, index, 40)
    for index in range(10)
]


@pytest.fixture(scope="module")
def alone():
    with open_campaign() as campaign:
        return list(campaign.run(SHARDS))


@pytest.mark.slow
def test_two_processes_give_the_result_of_one(alone):
    with open_campaign(jobs=2) as campaign:
        assert list(campaign.run(SHARDS)) == alone
    assert len({str(tally) for _, tally in alone}) > 1


@pytest.mark.slow
def test_kept_shards_are_read_back_and_damaged_ones_played_again(alone, tmp_path):
    with open_campaign(state=tmp_path) as campaign:
        list(campaign.run(SHARDS[:3]))
    next(tmp_path.glob("*.json")).write_text("{")
    with open_campaign(state=(cache := ResultCache(tmp_path))) as campaign:
        assert list(campaign.run(SHARDS[:4])) == alone[:4] and cache.hits == 2


@pytest.mark.slow
def test_an_interrupted_search_resumes_with_the_same_result(tmp_path):
    words = ["search", "settles", "--games", 500, "--json"]
    with started(*words, "--jobs", 2) as process:
        wait_until(lambda: list((tmp_path / "cache").rglob("*.json")))
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=60)
    assert process.returncode == 130
    resumed = densegen(*words)
    assert "finished batch" in resumed.stderr
    assert not list((tmp_path / "cache").rglob("*.json"))
    assert json.loads(resumed.stdout)["exercised"] == as_json(*words[:-1])["exercised"]


class Local:
    """A scheduler and workers on this machine."""

    def __init__(self, stack):
        self.stack = stack
        self.scheduler = self.launch("scheduler", "--port", "0", "--scheduler-file", "s.json")
        wait_until(lambda: Path("s.json").exists() and Path("s.json").read_text())
        self.address = json.loads(Path("s.json").read_text())["address"]

    def launch(self, *words):
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [Path(sys.executable).with_name("dask"), *words, *local]
        process = self.stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
        self.stack.callback(process.kill)
        return process

    def worker(self, *words):
        return self.launch("worker", self.address, "--nthreads", "1", "--no-nanny", *words)


CLOCK_AHEAD = "import time; time.time = lambda true_time=time.time: true_time() + 600"


@pytest.fixture
def cluster():
    with ExitStack() as stack:
        yield Local(stack)


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_loses_no_result(alone, cluster):
    from distributed import Client

    workers = [cluster.worker(), cluster.worker("--preload", CLOCK_AHEAD)]
    address = cluster.address
    with Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
        with open_campaign(scheduler=address) as campaign:
            running = campaign.run(SHARDS)
            results = [next(running)]
            assert all(client.processing().values())
            workers[0].kill()
            results += running
        assert results == alone and len(client.nthreads()) == 1
    # By the clock of the worker that is left, this budget ended long ago.
    shared = "--budget", 200, "--scheduler", address
    assert as_json("search", "fresh", "--games", 30, *shared)["games"] == 30
    words = "--for", "mistakes", "--algorithm", "km", "--games", 60, *shared
    assert as_json("worst", *words)["value"] > 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("lost", "said"), [("worker", "no worker for 8 s"), ("scheduler", "was lost")]
)
def test_a_cluster_that_is_lost_ends_the_command(cluster, tmp_path, lost, said):
    worker, words = cluster.worker(), ["search", "settles", "--games", 100_000, "--json"]
    with started(*words, "--scheduler", cluster.address, "--limit", "worker-seconds=8") as process:
        wait_until(lambda: list((tmp_path / "cache").rglob("*.json")))
        (worker if lost == "worker" else cluster.scheduler).kill()
        out, errors = process.communicate(timeout=90)
    assert (process.returncode, "Traceback" in errors) == (3, False), errors
    message = json.loads(out)["message"]
    assert said in message and "are kept" in message
    assert list((tmp_path / "cache").rglob("*.json"))


@pytest.mark.slow
def test_a_cluster_that_never_worked_kept_nothing_and_leaves_the_logger_as_it_was(cluster):
    import distributed  # noqa: F401  (the import sets the level)

    logger = logging.getLogger("distributed.client")
    level = logger.level
    no_worker = r"no worker for 1 s \(--limit worker-seconds=N waits longer\)$"
    with limits({"worker-seconds": 1}), pytest.raises(LimitError, match=no_worker):
        search("fresh", games=5, scheduler=cluster.address, state="kept")
    assert logger.level == level

    cluster.worker()
    with (
        pytest.raises(LimitError, match=r"the connection was lost$"),
        open_campaign(scheduler=cluster.address, state="kept") as campaign,
    ):
        assert logger.level != level
        cluster.scheduler.kill()
        cluster.scheduler.wait()
        list(campaign.run(SHARDS))
    assert logger.level == level


@pytest.mark.slow
def test_a_worker_without_the_package_is_named(cluster):
    cluster.worker("--preload", "import sys; sys.modules['densegen'] = None")
    done = densegen("search", "fresh", "--games", 5, "--scheduler", cluster.address, status=2)
    assert "install densegen on every worker" in done.stderr


@pytest.mark.slow
def test_what_workers_cannot_reach_gets_advice():
    @claim("local")
    def local(game):
        return Holds("always", witnesses=1)

    class Local:
        def __init__(self, family, rng):
            self.step = lambda x: x + 1000

    for name, options in (("local", {}), ("fresh", {"generator": Local})):
        with pytest.raises(InputError, match="Put it in a file"):
            search(name, games=5, jobs=2, **options)


@pytest.mark.slow
def test_a_worker_that_stays_up_runs_the_edited_code(cluster):
    cluster.worker()
    Path("mine.py").write_text(
        "import helper\n"
        "class Mine:\n"
        "    def __init__(self, family, rng): self.y = 10**9\n"
        "    def step(self, x):\n"
        "        self.y += 1\n"
        "        return helper.answer(x, self.y)\n"
    )

    def outcome(answer):
        Path("helper.py").write_text(f"def answer(x, y): return {answer}\n")
        options = {"games": 12, "scheduler": cluster.address, "state": "kept"}
        with limits({"step-seconds": 1}):
            found = search("fresh", generator="mine.py:Mine", **options)
        return found.claim, found.verdict

    assert outcome("y") == ("fresh", "holds")
    assert outcome("x") == ("fresh", "violated")
    assert outcome("y // (y < 10**9 + 2)") == ("responds", "violated")
    assert outcome("y if y < 10**9 + 2 else sum(range(10**15))") == ("responds", "violated")
    assert outcome("y") == ("fresh", "holds")
