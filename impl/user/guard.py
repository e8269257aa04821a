"""Calling a class that a Python program has passed to us, under a time limit.

Such a class cannot be moved to a supervised process, since it may rely on the program's state.
A `Guard` turns an exception or an overrun into an `AnswerError`, and sends what the code prints to
standard error. It has two ways to keep the time:

1. In the main thread, if the program has no alarm of its own, it sets one.
2. Otherwise it makes the call in a separate thread, and stops waiting for that.
"""

import ctypes
import signal
import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, redirect_stdout, suppress
from contextvars import ContextVar, copy_context
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

from densegen.impl.user.failures import OverrunError, call_users_code
from densegen.spec.resources import shared

T = TypeVar("T")

_ALARM_REPEATS_AFTER = 0.1  # seconds, in case the user's code swallows the first exception
_in_users_code = ContextVar("in a user's code", default=False)


class _TimeIsUp(BaseException):
    """Raised inside code that takes too long. As it is no `Exception`, few handlers catch it."""


class Guard:
    """Makes the calls to one object of a user's. They all run in one and the same thread."""

    def __init__(self) -> None:
        self._thread: _CallThread | None = None

    def __call__(self, call: Callable[[], T], seconds: int) -> T:
        try:
            with _output_diverted():
                if self._thread is None and _alarm_is_free():
                    with _alarm(seconds):
                        return _call_users_code(call)
                if self._thread is None or self._thread.is_abandoned:
                    self._thread = _CallThread()
                return self._thread.call(lambda: _call_users_code(call), seconds)
        except _TimeIsUp:
            raise OverrunError.after(seconds) from None


def _call_users_code(call: Callable[[], T]) -> T:
    token = _in_users_code.set(True)
    try:
        return call_users_code(call, let_through=(KeyboardInterrupt, _TimeIsUp))
    finally:
        _in_users_code.reset(token)


class _DivertedOutput:
    """Stands in for standard output. A user's code gets standard error, and other threads don't."""

    def __init__(self, stdout: Any) -> None:
        self._stdout = stdout

    def __getattr__(self, name: str) -> Any:
        return getattr(sys.stderr if _in_users_code.get() else self._stdout, name)


_output_diverted = shared(lambda: redirect_stdout(_DivertedOutput(sys.stdout)))


def _alarm_is_free() -> bool:
    if threading.current_thread() is not threading.main_thread():
        return False
    if not hasattr(signal, "setitimer"):  # Windows
        return False
    seconds_left, _ = signal.getitimer(signal.ITIMER_REAL)
    return seconds_left == 0


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    def ring(*_: object) -> None:
        raise _TimeIsUp

    old_handler = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds, _ALARM_REPEATS_AFTER)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, old_handler)


class _Job(NamedTuple):
    call: Callable[[], Any]
    outcome: Future[Any]


class _CallThread:
    """A thread that makes calls one after another. It ends when this object is collected."""

    def __init__(self) -> None:
        self.is_abandoned = False
        self._jobs: SimpleQueue[_Job | None] = SimpleQueue()
        self._thread = threading.Thread(target=_do_jobs, args=[self._jobs], daemon=True)
        self._thread.start()
        self._end_thread = weakref.finalize(self, self._jobs.put, None)

    def call(self, call: Callable[[], T], seconds: int) -> T:
        outcome: Future[T] = Future()
        context = copy_context()  # so that the call runs under the caller's limits
        self._jobs.put(_Job(lambda: context.run(call), outcome))
        try:
            wait([outcome], seconds)
        finally:
            if not outcome.done():  # the time is up, or the wait was interrupted
                self._abandon()
        if self.is_abandoned:
            raise _TimeIsUp
        return outcome.result()

    def _abandon(self) -> None:
        """Raise an exception in the thread. If it is blocked, that happens only when it wakes."""
        self.is_abandoned = True
        thread_id = ctypes.c_ulong(self._thread.ident or 0)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(thread_id, ctypes.py_object(_TimeIsUp))
        self._end_thread()


def _do_jobs(jobs: SimpleQueue[_Job | None]) -> None:
    with suppress(_TimeIsUp):
        while job := jobs.get():
            try:
                job.outcome.set_result(job.call())
            except BaseException as error:
                job.outcome.set_exception(error)
            del job  # it refers to the user's object, which must be free to be collected
