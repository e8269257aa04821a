"""Every numeric option of every command, at values that make no sense.

The options are read from the definition of the command line, so a new one is tried too. A command
must answer or refuse. Only where any number is a fair request may it set to work, and then it gets
Ctrl-C after a few games.
"""

import inspect
import io
import re
import resource
import signal
import sys
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import get_args, get_type_hints
from unittest.mock import MagicMock

import psutil
import pytest
from support import written
from typer.main import get_command

from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.solver_process import SolverProcess
from densegen.cli.main import app
from densegen.impl.match import Match
from densegen.spec import InputError
from densegen.spec.resources import LIMITS

PROGRAM = get_command(app)
REFUSED, LIMITED, INTERRUPTED = 2, 3, 130
CRASH = re.compile("Traceback|out of memory")
NAMES_A_LIMIT = re.compile(r"--limit\s+[a-z-]+=N")
HUGE = [str(10**9), str(10**400)]
VALUES = {int: ["0", "-1", *HUGE], float: ["0", "-1", "nan", "inf", "-inf", *HUGE]}

# What each command is given besides. One that works in several ways has a line for each, with the
# options that it does not look at then.
FOR_CROSSING = {"group_size", "order_count"}
COMMAND_LINES = {
    "run game.toml": set(),
    "check game.toml --claim refines-spec": set(),
    "compare game.toml --algorithm km": set(),
    "density game.toml --prefix 9": set(),
    "generate game.toml": set(),
    "play game.toml": set(),
    "limit game.toml --algorithm patient": set(),
    "report game.toml --out page.html --adversary greedy": set(),
    "shrink cascade-four-losses": set(),
    "ranking 9 --samples 2": set(),
    "plot density --out a.csv --size 9": set(),
    "plot crossing --out a.csv --size 8": set(),
    "plot ranking --out a.csv --size 4": set(),
    "mutants": set(),
    "prove charging": set(),
    "search fresh --algorithm randomized": FOR_CROSSING,
    "search fresh --algorithm paired --engine z3 --block-size 2": FOR_CROSSING | {"prefix"},
    "search charging --engine z3 --maximize": FOR_CROSSING,
    "search crossing --engine z3 --maximize": {
        "languages",
        "rounds",
        "universe",
        "target",
        "prefix",
    },
    "verify --jobs 1": set(),
    "verify --generator mine.py:Mine --jobs 1": set(),
    "worst --for density --algorithm randomized": set(),
    "worst --for validity": set(),
}
GENERATOR = "class Mine:\n    def __init__(self, family, rng):\n        self.step = lambda x: -x\n"

# A huge value of these asks for a long run, or for nothing that costs more.
ANY_SIZE = {"seed", "games", "simplify_games", "budget", "require", "block_size"}
ANY_SIZE_FOR = {"search": {"prefix"}}  # z3 only counts up to it
MAY_BE_NEGATIVE = {"seed", "require"}
MAY_BE_ZERO = MAY_BE_NEGATIVE | {"simplify_games", "min_density", "rounds", "budget"}


def numeric_parameters(command):
    """Each parameter that takes a number, with its type."""
    hints = get_type_hints(inspect.unwrap(command.callback))
    for parameter in command.params:
        hint = hints[parameter.name]
        for number in {int, float} & {hint, *get_args(hint)}:
            yield parameter, number


def test_every_command_that_takes_a_number_is_tried():
    tried = {line.split()[0] for line in COMMAND_LINES}
    commands = PROGRAM.commands
    assert tried == {name for name in commands if list(numeric_parameters(commands[name]))}


@contextmanager
def runaways_stopped():
    """Make a runaway fail the test, where it would otherwise take the machine with it."""

    def give_up(*_):
        pytest.fail("the command neither ended nor came to its first games")

    before = resource.getrlimit(resource.RLIMIT_AS)
    if sys.platform == "linux":
        room = psutil.Process().memory_info().vms + 2**30
        resource.setrlimit(resource.RLIMIT_AS, (room, before[1]))
    handler = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, 30)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
        resource.setrlimit(resource.RLIMIT_AS, before)


@pytest.fixture
def run(monkeypatch, capsys):
    """A function that runs a command here, and gives its exit status and all that it said."""
    written(algorithm="randomized", rounds=4)
    Path("mine.py").write_text(GENERATOR)
    start_match = Match.__init__

    def ctrl_c(*_, **__):
        raise KeyboardInterrupt

    # The solvers and the archive take seconds. Any size has been checked before they start.
    monkeypatch.setattr("densegen.checkers.prove", ctrl_c)
    monkeypatch.setattr(SolverProcess, "__init__", ctrl_c)
    monkeypatch.setattr("densegen.checkers.verification.run.SolverProcess", MagicMock())
    monkeypatch.setattr("densegen.checkers.verification.run.replay_cases", lambda **_: [])

    def run(words):
        games = count(1)

        def start(*arguments, **options):
            if next(games) > 2:
                ctrl_c()
            start_match(*arguments, **options)

        monkeypatch.setattr(Match, "__init__", start)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(b"1\n"))))
        with runaways_stopped(), pytest.raises(SystemExit) as ended:
            PROGRAM.main(words, "densegen")
        return ended.value.code, "".join(capsys.readouterr())

    return run


def with_value(line, parameter, value):
    name, *rest = line.split()
    if parameter.param_type_name == "argument":
        return [name, *rest[1:], "--", value]
    return [name, *rest, parameter.opts[0], value]


def must_be_refused(name, value):
    if value == "0":
        return name not in MAY_BE_ZERO
    if value.startswith("-"):
        return name not in MAY_BE_NEGATIVE
    return value == "nan"


@pytest.mark.slow
@pytest.mark.parametrize(("line", "ignored"), COMMAND_LINES.items(), ids=COMMAND_LINES)
def test_an_absurd_value_gets_an_answer_or_a_refusal(line, ignored, run):
    command = PROGRAM.commands[line.split()[0]]
    any_size = ANY_SIZE | ANY_SIZE_FOR.get(command.name, set())
    for parameter, number in numeric_parameters(command):
        for value in VALUES[number]:
            status, said = run(with_value(line, parameter, value))
            problem = f"{parameter.name} = {value[:12]}: {said}"
            assert not CRASH.search(said), problem
            if parameter.name in ignored:
                continue
            if must_be_refused(parameter.name, value):
                assert status == REFUSED, problem
            elif value in HUGE and parameter.name not in any_size:
                assert status != INTERRUPTED, problem
                assert status != LIMITED or NAMES_A_LIMIT.search(said), problem


@pytest.mark.slow
@pytest.mark.parametrize("line", COMMAND_LINES)
def test_huge_limits_change_nothing(line, run):
    status, _ = run(line.split())
    lifted, said = run([*line.split(), *(f"--limit={name}={HUGE[-1]}" for name in LIMITS)])
    assert lifted == status and not CRASH.search(said), said


def test_a_budget_that_is_no_number_is_refused_whatever_parses_it():
    with pytest.raises(InputError, match="--budget"):
        Budget(float("nan"))
    assert Budget(1e300).timeout is None  # a wait of that length would overflow
