"""Running a user's own code: generators, and files that add claims or algorithms."""

from __future__ import annotations

import ctypes
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from numbers import Integral
from pathlib import Path
from random import Random
from types import ModuleType
from typing import Any, TypeVar

from densegen.impl.generator import AnswerError, Generator
from densegen.impl.scope import Scope, scope_for
from densegen.spec.algorithms.record import Algorithm, Trait
from densegen.spec.chance import Chance
from densegen.spec.errors import DensegenError, InputError, unknown_name
from densegen.spec.languages.family import Family
from densegen.spec.resources import big_integers, limit
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Shows

T = TypeVar("T")
# NAME(family, rng) gives an object whose step(x) returns the answer.
Maker = Callable[[Family, Random], Any]
_IMPORT_PATIENCE = 12  # times the limit for one step


class _Hung(BaseException):
    """Not an `Exception`, so that the user's own handlers let it through."""


@contextmanager
def _watchdog(seconds: float) -> Iterator[None]:
    if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():

        def ring(*_: object) -> None:
            raise _Hung

        before = signal.signal(signal.SIGALRM, ring)
        pending = signal.setitimer(signal.ITIMER_REAL, seconds, 0.1)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, *pending)
            signal.signal(signal.SIGALRM, before)
        return
    # No signals here: the interpreter raises in this thread at its next instruction.
    arguments = ctypes.c_ulong(threading.get_ident()), ctypes.py_object(_Hung)
    timer = threading.Timer(seconds, ctypes.pythonapi.PyThreadState_SetAsyncExc, arguments)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def _guarded(call: Callable[[], T], seconds: int) -> T:
    """What the user's code prints goes to standard error, where it cannot spoil a result."""
    try:
        with redirect_stdout(sys.stderr), _watchdog(seconds):
            return call()
    except _Hung:
        raise AnswerError(f"hung for {seconds} s (--limit step-seconds=N allows more)") from None
    except DensegenError:
        raise
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
        where = f" at {Path(frames[-1].filename).name}:{frames[-1].lineno}" if frames else ""
        raise AnswerError(f"raised {type(error).__name__}: {error!s:.200}{where}") from None


def load_module(path: str) -> ModuleType:
    """Run a Python file that the user named on the command line, once for each content."""
    file = Path(path).resolve()
    try:
        source = file.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot read the file: {error.strerror}") from None
    name = f"densegen_user_{sha256(bytes(file)).hexdigest()[:12]}"
    if getattr(sys.modules.get(name), "__source__", None) == source:
        return sys.modules[name]
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(file)
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))
    try:
        _guarded(
            lambda: exec(compile(source, file, "exec"), vars(module)),
            _IMPORT_PATIENCE * limit("step-seconds"),
        )
    except AnswerError as error:
        raise InputError(f"{path}: loading it {error}") from None
    vars(module)["__source__"] = source
    return module


@dataclass(frozen=True)
class UserFactory:
    """A user's generator, as `FILE.py:NAME` or as the callable itself."""

    source: str | Maker
    moves_only: bool = False

    def maker(self) -> Maker:
        if not isinstance(self.source, str):
            return self.source
        path, _, name = self.source.rpartition(":")
        if not path or not name.isidentifier():
            raise InputError(f"--generator {self.source}: write it as FILE.py:NAME")
        names = {key: value for key, value in vars(load_module(path)).items() if callable(value)}
        if name not in names:
            raise InputError(f"{path}: {unknown_name('generator', name, names)}")
        return names[name]  # type: ignore[no-any-return]

    def shows(self, algorithm: Algorithm) -> Shows:
        if self.moves_only:
            return Shows.MOVES
        return Shows.ALGORITHM if algorithm.has(Trait.BLOCKS) else Shows.FOCUS

    def __call__(self, scenario: Scenario, chance: Chance) -> Generator:
        return _Guest(self.maker(), scenario, chance, self.shows(scenario.record))


class _Guest(Generator):
    """`state` is the scope and focus that the scenario's algorithm has on these announcements."""

    state: Scope

    def __init__(self, maker: Maker, scenario: Scenario, chance: Chance, shows: Shows) -> None:
        super().__init__(scope_for(scenario))
        self.shows, self._outputs, self._rest = shows, scenario.outputs, list[int]()
        self._make = partial(maker, scenario.collection, chance.rng())
        self._guest: Any = None

    def step(self, x: int) -> int:
        self.state.receive(x)
        self.state.credit += 1
        if self._guest is None:
            self._guest = _guarded(self._make, limit("step-seconds"))
        answer = _guarded(lambda: self._guest.step(x), limit("step-seconds"))
        answers = (
            list(answer) if self._outputs > 1 and isinstance(answer, list | tuple) else [answer]
        )
        if len(answers) != self._outputs or not all(map(_is_positive_integer, answers)):
            wanted = (
                "a positive integer"
                if self._outputs == 1
                else f"a list of {self._outputs} positive integers"
            )
            with big_integers():
                raise AnswerError(f"returned {answer!r:.80}, not {wanted}")
        self._rest = [int(y) for y in reversed(answers)]
        return self.more()

    def more(self) -> int:
        return self._rest.pop()


def _is_positive_integer(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 1
