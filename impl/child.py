"""A child process that makes calls for its parent, and can be ended at any moment.

The parent sends a pickled function over a pipe. The child calls it, and sends back what it returned
or raised. Workers, solvers and users' code all run in such children.

A child leads a process group of its own, so whatever it starts is ended with it. That also happens
if the parent is killed.
"""

import os
import pickle
import select
import signal
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, NamedTuple

from densegen.spec.errors import DensegenError, LimitError

# The child keeps its two pipes under these numbers, which a stray `os.write` is unlikely to hit.
_FROM_PARENT = 200
_TO_PARENT = 201
_HAS_PROCESS_GROUPS = hasattr(os, "killpg")  # Windows has none


class ChildDiedError(LimitError):
    """The child ended without an answer."""


class _Reply(NamedTuple):
    """What a call returned, or else what it raised."""

    value: Any = None
    error: BaseException | None = None


class Child:
    """The parent's end. The process starts at once, and imports from where the parent does."""

    def __init__(self) -> None:
        path = [_made_absolute(entry) for entry in sys.path]
        program = f"import sys; sys.path[:] = {path!r}; from {__name__} import serve; serve()"
        self._process = subprocess.Popen(
            [sys.executable, "-u", "-c", program],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the parent, which then ends the child
        )
        assert self._process.stdin and self._process.stdout
        self._calls = self._process.stdin
        self._replies = self._process.stdout

    def run(self, call: Callable[[], Any]) -> Any:
        """Have a call made, and wait for its result. What it raises is raised here."""
        self.send(call)
        return self.receive()

    def send(self, call: Callable[[], Any]) -> None:
        with suppress(OSError):  # if the child has died, `receive` will say so
            _write(pickle.dumps(call), self._calls)

    def receive(self) -> Any:
        """The next reply. A call has one at its end, and one for each `reply_early` before that."""
        try:
            message = _read(self._replies)
        except EOFError:
            raise ChildDiedError("a worker process died; run the same command to resume") from None
        reply: _Reply = pickle.loads(message)
        if reply.error:
            raise reply.error
        return reply.value

    @property
    def exit_code(self) -> int | None:
        """None while the process runs, and negative if a signal ended it."""
        return self._process.poll()

    def kill(self) -> None:
        """End the process and all it has started. A waiting `receive` raises `ChildDiedError`."""
        with suppress(ProcessLookupError, PermissionError):  # they have all ended already
            if _HAS_PROCESS_GROUPS:
                os.killpg(self._process.pid, signal.SIGKILL)
            else:
                self._process.kill()

    def close(self, seconds_to_exit: float = 0) -> None:
        """End the process, once no thread is using it. Given time, it first exits by itself."""
        try:
            if seconds_to_exit:
                self.send(sys.exit)
                with suppress(subprocess.TimeoutExpired):
                    self._process.wait(seconds_to_exit)
        finally:
            self.kill()
            with suppress(OSError):
                self._calls.close()
            self._replies.close()
            self._process.wait()


def _made_absolute(entry: str) -> str:
    """An entry of `sys.path` that means the same after the child has changed its folder.

    Not every entry is a path. An editable install adds a name that only its import hook knows.
    """
    absolute = os.path.abspath(entry)
    return absolute if os.path.exists(absolute) else entry


def _write(message: bytes, pipe: IO[bytes]) -> None:
    pipe.write(len(message).to_bytes(8) + message)
    pipe.flush()


def _read(pipe: IO[bytes]) -> bytes:
    length = int.from_bytes(pipe.read(8))
    message = pipe.read(length)
    if not message or len(message) < length:
        raise EOFError
    return message


# The rest runs in the child.

_to_parent: IO[bytes]


def serve() -> None:
    """Answer calls for as long as the parent is there."""
    global _to_parent  # noqa: PLW0603  (a process has one parent)
    _move_pipes_out_of_reach()
    _start_watchdog()
    from_parent = os.fdopen(_FROM_PARENT, "rb")
    _to_parent = os.fdopen(_TO_PARENT, "wb")
    with suppress(EOFError, BrokenPipeError):
        while True:
            _write(_answer(_read(from_parent)), _to_parent)


def reply_early(value: object) -> None:
    """From within a call, send the parent a value ahead of the call's own result."""
    _write(pickle.dumps(_Reply(value)), _to_parent)


def _move_pipes_out_of_reach() -> None:
    """From now on, standard input is empty and standard output goes to standard error."""
    os.dup2(0, _FROM_PARENT, inheritable=False)
    os.dup2(1, _TO_PARENT, inheritable=False)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)


def _start_watchdog() -> None:
    """Fork a process that ends the whole group as soon as the parent's pipe closes.

    A thread would not do, since it cannot run while a loop in C holds the interpreter.
    """
    if not _HAS_PROCESS_GROUPS or os.fork():
        return
    try:
        os.close(_TO_PARENT)
        pipe = select.poll()
        pipe.register(_FROM_PARENT, select.POLLHUP)
        pipe.poll()
    finally:
        os.killpg(0, signal.SIGKILL)


def _answer(message: bytes) -> bytes:
    try:
        call = pickle.loads(message)
        return pickle.dumps(_Reply(value=call()))
    except DensegenError as error:
        return pickle.dumps(_Reply(error=error))
    except Exception:  # it may not survive pickling, but its traceback does
        error_text = f"a child process failed:\n{traceback.format_exc()}"
        return pickle.dumps(_Reply(error=RuntimeError(error_text)))
