"""Shards on local processes and on a Dask cluster."""

import json
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from support import as_json, densegen, started, wait_until

from densegen.checkers.sampling.campaign import Campaign
from densegen.checkers.sampling.shards import Shard

SHARDS = [
    Shard("patient", "printed", "directed", ("charging", "scope-progress"), 5, index, 40)
    for index in range(10)
]


@pytest.fixture(scope="module")
def alone():
    with Campaign() as campaign:
        return list(campaign.run(SHARDS))


def test_two_processes_give_the_result_of_one(alone):
    with Campaign(jobs=2) as campaign:
        assert list(campaign.run(SHARDS)) == alone
    assert len({str(tally) for _, tally in alone}) > 1


def test_kept_shards_are_read_back_and_damaged_ones_played_again(alone, tmp_path):
    with Campaign(state=tmp_path) as campaign:
        list(campaign.run(SHARDS[:3]))
    next(tmp_path.glob("*.json")).write_text("{")
    with Campaign(state=tmp_path) as campaign:
        assert list(campaign.run(SHARDS[:4])) == alone[:4] and campaign.resumed == 2


def test_an_interrupted_search_resumes_with_the_same_result(tmp_path):
    words = ["search", "settles", "--games", 700, "--json"]
    with started(*words, "--jobs", 2) as process:
        wait_until(lambda: list((tmp_path / "cache").rglob("*.json")))
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=60)
    assert process.returncode == 130
    resumed = densegen(*words)
    assert "finished shards were read" in resumed.stderr
    assert not list((tmp_path / "cache").rglob("*.json"))
    assert json.loads(resumed.stdout)["exercised"] == as_json(*words[:-1])["exercised"]


def test_a_cluster_that_loses_a_worker_loses_no_result(alone):
    from distributed import Client

    dask, local = Path(sys.executable).with_name("dask"), ["--host", "127.0.0.1", "--no-dashboard"]
    with ExitStack() as stack:

        def launch(*words):
            command = [dask, *words, *local, "--dashboard-address", "127.0.0.1:0"]
            process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
            stack.callback(process.kill)
            return process

        launch("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        wait_until(lambda: Path("scheduler.json").exists() and Path("scheduler.json").read_text())
        address = json.loads(Path("scheduler.json").read_text())["address"]
        workers = [launch("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
        client = stack.enter_context(Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        with Campaign(scheduler=address) as campaign:
            running = campaign.run(SHARDS)
            results = [next(running)]
            assert all(client.processing().values())
            workers[0].kill()
            results += running
        assert results == alone and len(client.nthreads()) == 1
        assert as_json("search", "fresh", "--games", 30, "--scheduler", address)["games"] == 30
