"""Whatever a user's file does, the command ends as it should, and leaves nothing behind."""

import json
import os
import signal
import subprocess
from pathlib import Path

import psutil
import pytest
from support import DENSEGEN, as_json, densegen, scenario, started, wait_until, written

from densegen.checkers import check, compare, search
from densegen.impl import play
from densegen.spec import InputError, limits, load

GENERATOR = """
import asyncio, ctypes, os, random, subprocess, sys, time

class Good:
    def __init__(self, family, rng):
        self.family, self.used, self.round = family, set(), 0

    def step(self, x):
        self.round += 1
        self.used.add(x)
        y = next(y for y in self.family[1] if y not in self.used)
        self.used.add(y)
        return y

class Mine(Good):
    def step(self, x):
        if self.round == 2:
{third_round}
        return super().step(x)
"""
MINE = "--generator", "mine.py:Mine"


def write_generator(third_round="pass", file="mine.py"):
    body = "\n".join(" " * 12 + line for line in third_round.splitlines())
    Path(file).write_text(GENERATOR.format(third_round=body))
    return f"{file}:Mine"


def game():
    return scenario(algorithm=None, announcements=[1, 3, 5, 7])


def game_file():
    return written(algorithm=None, announcements=[1, 3, 5, 7])


def processes_here():
    """The living processes, other than the tests' own, that were started in this test's folder."""
    found = []
    for process in psutil.process_iter(["cwd", "status"]):
        is_here = process.info["cwd"] == os.getcwd() and process.pid != os.getpid()
        if is_here and process.info["status"] != psutil.STATUS_ZOMBIE:
            found.append(process)
    return found


FAILURES = {
    "loops in C": ("sum(range(10**15))", "hung for 1 s"),
    "swallows everything": (
        "while True:\n    try: time.sleep(9)\n    except BaseException: pass",
        "hung for 1 s",
    ),
    "exits": ("sys.exit(0)", "raised SystemExit: 0 at mine.py:18"),
    "exits at once": ("os._exit(0)", "ended its process with exit status 0"),
    "crashes": ("ctypes.string_at(0)", "crashed its process (Segmentation fault"),
    "is cancelled": ("raise asyncio.CancelledError", "raised CancelledError at mine.py:18"),
    "interrupts": ("raise KeyboardInterrupt", "raised KeyboardInterrupt"),
    "closes our pipes": ("os.closerange(3, 1000)", "its process"),
    "asks for L0": ("self.family[0]", "at mine.py:18"),
    "leaves a fork": ("os.fork() and os._exit(3)\ntime.sleep(60)", "exit status 3"),
}


@pytest.mark.slow
@pytest.mark.parametrize(("code", "reason"), FAILURES.values(), ids=FAILURES)
def test_a_failure_is_reported_with_the_game_so_far(code, reason):
    with limits({"step-seconds": 1}):
        checked = check(game(), generator=write_generator(code))
    assert checked.exit_status == 1 and checked.game.trace.outputs == [2, 4]
    verdict = checked.violations["responds"]
    assert verdict.round == 3 and reason in verdict.message


@pytest.mark.slow
def test_the_code_cannot_touch_our_output_or_our_files():
    Path("inner").mkdir()
    write_generator(
        "os.chdir('inner'); print('a'); os.write(1, b'b'); subprocess.run(['echo', 'c'])\n"
        "assert sys.stdin.read() == ''\n"
        "for fd in range(3, 20):\n    try: os.write(fd, b'junk')\n    except OSError: pass"
    )
    done = densegen("check", game_file(), *MINE, "--json", "--junit", "r.xml", input="unread")
    assert json.loads(done.stdout)["rounds"] == 4 and done.stderr == "a\nbc\n"
    assert Path("r.xml").exists() and not list(Path("inner").iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "killed"])
@pytest.mark.parametrize("jobs", [1, 2])
def test_no_process_is_left_when_the_command_is_ended(ending, jobs):
    write_generator(
        "subprocess.Popen(['sleep', '600']); open('hanging', 'w').close(); sum(range(10**15))"
    )
    with started(
        "search", "fresh", *MINE, "--jobs", jobs, "--limit", "step-seconds=600"
    ) as process:
        wait_until(Path("hanging").exists)
        assert len(processes_here()) >= 3
        process.send_signal(ending)
        process.communicate(timeout=60)  # it also waits for whatever holds the command's pipes
    assert process.returncode == (130 if ending == signal.SIGINT else -signal.SIGKILL)
    wait_until(lambda: not processes_here())


@pytest.mark.slow
def test_what_the_code_has_written_is_flushed_at_the_end():
    write_generator("Good.log = open('log', 'w'); Good.log.write('buffered')")
    densegen("run", game_file(), *MINE)
    assert Path("log").read_text() == "buffered"


@pytest.mark.slow
def test_a_hang_is_not_played_again():
    write_generator("open('hangs', 'a').write('.'); time.sleep(600)")
    found = as_json("search", "fresh", *MINE, "--limit", "step-seconds=1", status=1)
    assert (found["id"], found["round"], found["repeated"]) == ("responds", 3, None)
    assert len(found["witness"]["announcements"]) == 3
    assert Path("hangs").read_text() == "."


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "claim"), [("return x", "fresh"), ("raise RuntimeError", "responds")]
)
def test_a_failure_that_does_not_repeat_is_reported_as_recorded(code, claim):
    write_generator(f"if not os.path.exists('seen'):\n    open('seen', 'w').close()\n    {code}")
    found = as_json("search", "fresh", *MINE, "--games", 50, "--save", "cases/", status=1)
    assert (found["id"], found["round"], found["repeated"]) == (claim, 3, False)
    assert "did not repeat" in found["message"]
    (case,) = Path("cases").iterdir()
    assert len(load(case).expect.outputs) >= 2


@pytest.mark.slow
def test_the_module_random_is_seeded_from_the_games_seed():
    generator = write_generator("return random.randrange(10**9) + 100")
    thirds = [play(game().replace(seed=seed), generator=generator).outputs[2] for seed in (0, 1, 0)]
    assert thirds[0] == thirds[2] != thirds[1]


COIN = """
import random

class Coin:
    def __init__(self, family, rng):
        self.is_faulty, self.y = random.random() < 0.3, 10**9

    def step(self, x):
        self.y += 1
        return x if self.is_faulty else self.y
"""


@pytest.mark.slow
def test_a_search_tries_many_draws_from_the_module_random():
    Path("coin.py").write_text(COIN)
    found = search("fresh", generator="coin.py:Coin", games=30)
    assert (found.verdict, found.repeated) == ("violated", True)
    names = {}
    exec(COIN, names)
    assert search("fresh", generator=names["Coin"], games=30).verdict == "violated"


def write_with_helper(folder, offset, imported="at the top"):
    Path(folder).mkdir(exist_ok=True)
    helper = Path(folder, "helper.py")
    helper.write_text(f"OFFSET = {offset:>7}\n")
    os.utime(helper, (1e9, 1e9))  # so that cached bytecode would seem to be up to date
    Path(folder, "gen.py").write_text(
        ("import helper\n" if imported == "at the top" else "") + "class G:\n"
        "    def __init__(self, family, rng): self.t = 0\n"
        "    def step(self, x):\n"
        "        import helper\n"
        "        self.t += 1\n"
        "        return helper.OFFSET + self.t if helper.OFFSET else x\n"
    )
    return f"{folder}/gen.py:G"


@pytest.mark.slow
@pytest.mark.parametrize(("imported", "jobs"), [("at the top", 1), ("in a step", 2)])
def test_a_campaign_resumes_only_while_the_imported_modules_are_unchanged(imported, jobs):
    generator = write_with_helper("a", 9_000_000, imported)
    words = "search", "fresh", "--generator", generator, "--games", 20, "--state", "s"
    densegen(*words, "--jobs", jobs)
    assert "finished batch" in densegen(*words).stderr
    write_with_helper("a", 0, imported)
    densegen(*words, "--jobs", jobs, status=1)


@pytest.mark.slow
def test_a_python_program_gets_the_edited_code():
    assert play(game(), generator=write_with_helper("a", 100)).outputs[0] == 101
    assert play(game(), generator=write_with_helper("a", 200)).outputs[0] == 201


@pytest.mark.slow
def test_compared_generators_share_nothing():
    counts = write_generator("Good.games = getattr(Good, 'games', 50) + 1; return Good.games")
    generators = [write_with_helper("a", 100), write_with_helper("b", 200), counts, counts]
    thirds = [one.game.trace.outputs[2] for one in compare(game(), [], generators).players]
    assert thirds == [103, 203, 51, 51]


def test_a_callable_cannot_spoil_the_family_for_the_next_player():
    sizes = []

    class Meddles:
        def __init__(self, family, rng):
            sizes.append(family.size)
            family.size = 0
            self.step = lambda x: x + 1

    compare(game(), [], [Meddles, Meddles])
    assert sizes == [1, 1]


@pytest.mark.slow
def test_a_file_is_imported_as_python_would():
    Path("pkg/sub").mkdir(parents=True)
    for file in ("pkg/__init__.py", "pkg/sub/__init__.py"):
        Path(file).touch()
    Path("pkg/base.py").write_text(GENERATOR.format(third_round=" " * 12 + "pass"))
    Path("pkg/sub/gen.py").write_text(
        "import sqlite3\n"
        "from pkg import base\n"
        "from ..base import Good\n"
        "database = sqlite3.connect(':memory:')  # it may be used only in this thread\n"
        "class G(Good):\n"
        "    def step(self, x: int):\n"
        "        assert Good is base.Good and G.step.__annotations__['x'] is int\n"
        "        database.execute('select 1')\n"
        "        return super().step(x)\n"
    )
    assert play(game(), generator="pkg/sub/gen.py:G").outputs == [2, 4, 6, 8]
    for name in ("my.gen.py", "random.py"):
        Path(name[0]).mkdir()
        assert play(game(), generator=write_generator(file=f"{name[0]}/{name}")).rounds == 4


@pytest.mark.slow
@pytest.mark.parametrize("code", ["import os; os._exit(0)", "1 / 0", "def broken(:"])
def test_a_file_that_cannot_be_loaded_is_bad_input(code):
    Path("mine.py").write_text(code)
    with pytest.raises(InputError, match=r"mine\.py: loading it"):
        play(game(), generator="mine.py:Mine")


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [
        "run game.toml --generator a/gen.py:G --itf a/gen.py",
        "run game.toml --generator a/gen.py:G --itf a/helper.py",
        "compare game.toml --algorithm km --out listed.csv",
    ],
)
def test_no_file_that_was_read_is_overwritten(command):
    write_with_helper("a", 100)
    Path("listed.csv").write_text("1\n3\n")
    Path("game.toml").write_text('languages = ["True"]\ntarget = 1\nannouncements = "listed.csv"')
    victim = Path(command.split()[-1])
    before = victim.read_bytes()
    assert "overwrite" in densegen(*command.split(), status=2).stderr
    assert victim.read_bytes() == before


@pytest.mark.slow
def test_files_are_written_although_nobody_reads_the_output():
    reader, writer = os.pipe()
    os.close(reader)
    subprocess.run([DENSEGEN, "check", written(), "--junit", "r.xml"], stdout=writer, check=False)
    os.close(writer)
    assert Path("r.xml").exists()


@pytest.mark.slow
def test_a_generator_is_not_blamed_for_differing_from_an_algorithm_that_nobody_named():
    generator = write_generator("return 10**6")
    found = search("validity", generator=generator, games=50)
    assert found.exit_status == 3 and "verify --generator" in found.message
    named = search("validity", generator=generator, algorithm="patient", games=50)
    assert (named.claim, named.exit_status) == ("refines-spec", 1)
