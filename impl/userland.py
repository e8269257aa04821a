"""Running a user's own code: generators, and files that add claims or algorithms."""

from __future__ import annotations

import ctypes
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from hashlib import sha256
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from densegen.spec.errors import AnswerError, DensegenError, InputError
from densegen.spec.resources import limit

T = TypeVar("T")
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


def guarded(call: Callable[[], T], seconds: int) -> T:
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
        guarded(
            lambda: exec(compile(source, file, "exec"), vars(module)),
            _IMPORT_PATIENCE * limit("step-seconds"),
        )
    except AnswerError as error:
        raise InputError(f"{path}: loading it {error}") from None
    vars(module)["__source__"] = source
    return module
