"""What several test modules need."""

import json
import os
import resource
import subprocess
import sys
import time
from pathlib import Path

from densegen.spec import Scenario
from densegen.spec.algorithms import PAPER
from densegen.spec.scenario.writing import dumps

ROOT = Path(__file__).parent.parent
CASES, EXAMPLES, ARCHIVE = ROOT / "tests" / "cases", ROOT / "examples", ROOT / "counterexamples"
DENSEGEN = str(Path(sys.executable).with_name("densegen"))
KINDS = [one.kind for one in PAPER]
THREE_ORDERS = ["identity", "dyadic-reverse", "bit-reverse"]


def scenario(**keys):
    """`patient` on all integers, unless the keys say otherwise. None leaves a key out."""
    defaults = {"algorithm": "patient", "languages": ["True"], "target": 1}
    if "announcements" not in keys:
        defaults |= {"adversary": "increasing", "rounds": 20}
    return Scenario(**defaults | keys)


def written(name="game.toml", **keys):
    Path(name).write_text(dumps(scenario(**keys)))
    return name


def within_two_gibibytes():
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def densegen(*words, status=0, env=None, timeout=240, **options):
    """Run the installed command, and require an exit status and no traceback."""
    done = subprocess.run(
        [DENSEGEN, *map(str, words)],
        **{"capture_output": True, "encoding": "utf-8"} | options,
        env=os.environ | (env or {}),
        timeout=timeout,
        check=False,
    )
    assert "Traceback" not in str(done.stderr)
    assert done.returncode == status, done.stderr or done.stdout
    return done


def as_json(*words, **options):
    return json.loads(densegen(*words, "--json", **options).stdout)


def started(*words, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen([DENSEGEN, *map(str, words)], **pipes | options)


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
    return value
