"""Calling a user's code under a time limit, in any thread, and leaving the process as it was."""

from __future__ import annotations

import ctypes
import signal
import sys
import threading
import traceback
import weakref
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, redirect_stdout
from contextvars import ContextVar, copy_context
from pathlib import Path
from queue import SimpleQueue
from typing import Any, TypeVar

from densegen.spec.errors import AnswerError, DensegenError
from densegen.spec.resources import shared

T = TypeVar("T")
_IN_USERLAND = ContextVar("in userland", default=False)
Jobs = SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None]


class _Hung(BaseException):
    """Not an `Exception`, so that the user's own handlers let it through."""


class _Diverted:
    """What a user's code prints goes to standard error, where it cannot spoil a result."""

    def __init__(self, stdout: Any) -> None:
        self._stdout = stdout

    def __getattr__(self, name: str) -> Any:
        return getattr(sys.stderr if _IN_USERLAND.get() else self._stdout, name)


_diverted = shared(lambda: redirect_stdout(_Diverted(sys.stdout)))


def _attempt(call: Callable[[], T]) -> T:
    mark = _IN_USERLAND.set(True)
    try:
        return call()
    except DensegenError:
        raise
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
        where = f" at {Path(frames[-1].filename).name}:{frames[-1].lineno}" if frames else ""
        raise AnswerError(f"raised {type(error).__name__}: {error!s:.200}{where}") from None
    finally:
        _IN_USERLAND.reset(mark)


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    def ring(*_: object) -> None:
        raise _Hung

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds, 0.1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def _alarm_is_free() -> bool:
    main = threading.current_thread() is threading.main_thread()
    return main and hasattr(signal, "setitimer") and not signal.getitimer(signal.ITIMER_REAL)[0]


def _serve(jobs: Jobs) -> None:
    try:
        while job := jobs.get():
            try:
                job[1].set_result(job[0]())
            except BaseException as error:
                job[1].set_exception(error)
            del job  # it refers to the guard, which must be free to go
    except _Hung:
        return


class Guard:
    """With the alarm free, a call runs in place. Otherwise all calls share one thread of their
    own, which is left behind if it blocks."""

    def __init__(self) -> None:
        self._thread: threading.Thread | None = None

    def __call__(self, call: Callable[[], T], seconds: int) -> T:
        try:
            with _diverted():
                if self._thread or not _alarm_is_free():
                    return self._aside(call, seconds)
                with _alarm(seconds):
                    return _attempt(call)
        except _Hung:
            raise AnswerError(
                f"hung for {seconds} s (--limit step-seconds=N allows more)"
            ) from None

    def _aside(self, call: Callable[[], T], seconds: int) -> T:
        if self._thread is None:
            self._jobs: Jobs = SimpleQueue()
            self._thread = threading.Thread(target=_serve, args=[self._jobs], daemon=True)
            self._thread.start()
            self._dismiss = weakref.finalize(self, self._jobs.put, None)
        answer, context = Future[T](), copy_context()
        self._jobs.put((lambda: context.run(_attempt, call), answer))
        try:
            wait([answer], seconds)
        finally:
            if not (done := answer.done()):  # it takes effect at the thread's next instruction
                ident, self._thread = ctypes.c_ulong(self._thread.ident or 0), None
                ctypes.pythonapi.PyThreadState_SetAsyncExc(ident, ctypes.py_object(_Hung))
                self._dismiss()
        if not done:
            raise _Hung
        return answer.result()
