"""Timing of calls and of whole processes, and Markdown tables."""

import gc
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from densegen.spec import Scenario
from densegen.spec.scenario.writing import dumps

DENSEGEN = str(Path(sys.executable).with_name("densegen"))
BASELINE = "30a94a8"
# A child's peak memory starts at its parent's, so a small process stands between them.
_WATCHER = """
import os, sys, time
started = time.perf_counter()
_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)
print(time.perf_counter() - started, usage.ru_maxrss, os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def process(*command: object, repeats: int = 3, status: int = 0) -> Cost:
    """The fastest of some runs. A command that ends otherwise than expected measures nothing."""
    costs = []
    for _ in range(repeats):
        watched = [sys.executable, "-S", "-c", _WATCHER, *map(str, command)]
        output, _, last = subprocess.check_output(watched, text=True).rstrip().rpartition("\n")
        seconds, peak, code = last.split()
        if int(code) != status:
            raise SystemExit(f"{command} exited {code}:\n{output}")
        megabytes = int(peak) / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
        costs.append(Cost(float(seconds), megabytes, output))
    return min(costs)


def seconds(call: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        gc.collect()
        started = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - started)
        del result
    return min(times)


@contextmanager
def released() -> Iterator[list[str]]:
    """The command line that runs densegen as it was at `BASELINE`."""
    with tempfile.TemporaryDirectory() as folder:
        export = ["git", "archive", "--prefix=densegen/", BASELINE]
        archive = subprocess.check_output(export, cwd=Path(__file__).parent.parent)
        subprocess.run(["tar", "-xC", folder], input=archive, check=True)
        yield [shutil.which("env"), f"PYTHONPATH={folder}", sys.executable, "-m", "densegen.cli"]


@contextmanager
def saved(scenario: Scenario) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "scenario.toml")
        Path(path).write_text(dumps(scenario))
        yield path


def header(*names: str) -> None:
    print()
    row(names)
    row(["---"] * len(names))


def row(cells: Sequence[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def nested(languages: int, rounds: int, **keys: object) -> Scenario:
    """Each language lacks one more stretch than the one before, and K is third from the top.

    The stretches are spread over the game, so the focus descends and is thrown back throughout.
    """
    step = max(2 * rounds // languages, 4)
    holes = [
        f"not {step * (languages - j)} <= x <= {step * languages}" for j in range(languages - 3)
    ]
    family = ["True", "x % 7 != 0", "x % 7 != 0 and x != 1"]
    family += [f"{family[2]} and {hole}" for hole in holes]
    game = {"algorithm": "patient", "adversary": "greedy"} | keys
    return Scenario(languages=family, target=3, rounds=rounds, **game)
