"""Timing of calls and of whole processes, and Markdown tables."""

import compileall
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
ROOT = Path(__file__).parent.parent
PACKAGES = ("spec", "impl", "counterexamples", "checkers", "cli")
BASELINE = "30a94a8"  # the commit of the last release
# The unit of `ru_maxrss` is a byte on macOS, and a kibibyte elsewhere.
_PEAK_UNIT_BYTES = 1 if sys.platform == "darwin" else 1024
# A child's peak memory starts at its parent's, so a small process stands between them.
_WATCHER = """
import os, sys, time
started = time.perf_counter()
_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)
seconds = time.perf_counter() - started
print(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss, os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    """What one run of a command took, and what it printed."""

    seconds: float
    cpu_seconds: float  # of all its processes
    megabytes: float  # the peak memory of the largest
    output: str


def process(*command: object, repeats: int = 3, status: int = 0) -> Cost:
    """The fastest of some runs of a command. Any exit status but `status` stops the benchmark."""
    costs = []
    for _ in range(repeats):
        watched = [sys.executable, "-S", "-c", _WATCHER, *map(str, command)]
        text = subprocess.check_output(watched, text=True)
        output, _, watcher_line = text.rstrip().rpartition("\n")
        seconds, cpu_seconds, peak, code = watcher_line.split()
        if int(code) != status:
            raise SystemExit(f"{command} exited {code}:\n{output}")
        megabytes = int(peak) * _PEAK_UNIT_BYTES / 1e6
        costs.append(Cost(float(seconds), float(cpu_seconds), megabytes, output))
    return min(costs)


def seconds(call: Callable[[], object], repeats: int = 3) -> float:
    """The time of the fastest of some calls."""
    times = []
    for _ in range(repeats):
        gc.collect()
        started = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - started)
        del result  # only here, so that freeing it is not timed
    return min(times)


@contextmanager
def versions() -> Iterator[tuple[list[str], list[str]]]:
    """The command lines that run densegen as it is, and as it was at `BASELINE`.

    Both are compiled, as after an installation, and start without any stored results.
    """
    with tempfile.TemporaryDirectory() as folder:
        export = ["git", "archive", "--prefix=densegen/", BASELINE]
        archive = subprocess.check_output(export, cwd=ROOT)
        subprocess.run(["tar", "-xC", folder], input=archive, check=True)
        for source in (ROOT, Path(folder, "densegen")):
            for package in PACKAGES:
                compileall.compile_dir(source / package, quiet=1)
        environment = [shutil.which("env"), f"XDG_CACHE_HOME={folder}"]
        densegen = [sys.executable, "-m", "densegen.cli"]
        yield [*environment, *densegen], [*environment, f"PYTHONPATH={folder}", *densegen]


@contextmanager
def saved(scenario: Scenario) -> Iterator[str]:
    """The path of a temporary file that holds the scenario."""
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
    """A game on nested languages. The target is L3, and each later one lacks one more stretch.

    The stretches are spread over the game, so the algorithm keeps moving on to a smaller language,
    and the adversary keeps sending it back.
    """
    step = max(2 * rounds // languages, 4)
    holes = [
        f"not {step * (languages - j)} <= x <= {step * languages}" for j in range(languages - 3)
    ]
    target = "x % 7 != 0 and x != 1"
    family = ["True", "x % 7 != 0", target]
    family += [f"{target} and {hole}" for hole in holes]
    game = {"algorithm": "patient", "adversary": "greedy"} | keys
    return Scenario(languages=family, target=3, rounds=rounds, **game)
