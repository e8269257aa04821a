"""A child process that makes calls for its parent, and can be ended at any moment.

Parent and child exchange pickles over the child's standard input and output. The parent sends a
call, as `context.pack` makes it, and the child sends back a `_Reply`. The child ends by itself as
soon as its input closes, so it cannot outlive a parent that is killed.
"""

import os
import pickle
import subprocess
import sys
import threading
import traceback
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, NamedTuple, NoReturn

from densegen.checkers.runtime.context import run_packed
from densegen.spec.errors import DensegenError, LimitError


class ChildDiedError(LimitError):
    """The child ended without an answer."""


class _Reply(NamedTuple):
    """What a call returned, or else what it raised."""

    value: Any = None
    error: BaseException | None = None


class Child:
    """The parent's end. The process starts at once, and imports from where the parent does."""

    def __init__(self) -> None:
        path = [str(entry) for entry in sys.path]
        program = f"import sys; sys.path[:] = {path!r}; from {__name__} import serve; serve()"
        self._process = subprocess.Popen(
            [sys.executable, "-c", program],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the parent, which then ends the child
        )

    def run(self, packed: bytes) -> Any:
        """Have a packed call made, and wait for its result. What it raises is raised here."""
        assert self._process.stdin and self._process.stdout
        try:
            _send(packed, self._process.stdin)
            answer = pickle.load(self._process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise ChildDiedError("a worker process died; run the same command to resume") from None
        reply: _Reply = pickle.loads(answer)
        if reply.error:
            raise reply.error
        return reply.value

    def kill(self) -> None:
        """End the process. A thread that is waiting in `run` gets a `ChildDiedError`."""
        self._process.kill()

    def close(self) -> None:
        """Release the pipes of a process that was killed, once no thread is using them."""
        assert self._process.stdin and self._process.stdout
        with suppress(OSError):
            self._process.stdin.close()
        self._process.stdout.close()
        self._process.wait()


def _send(message: bytes, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> NoReturn:
    """The child's end: answer calls for as long as the parent is there."""
    from_parent, to_parent = _take_over_standard_streams()
    calls: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_receive, args=(from_parent, calls), daemon=True).start()
    while True:
        _send(_answer(calls.get()), to_parent)


def _take_over_standard_streams() -> tuple[IO[bytes], IO[bytes]]:
    """Keep the pipes to the parent for ourselves, so that no `print` can write into them."""
    from_parent = os.fdopen(os.dup(0), "rb")
    to_parent = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return from_parent, to_parent


def _receive(from_parent: IO[bytes], calls: SimpleQueue[bytes]) -> NoReturn:
    """This has a thread of its own, so that it sees the parent go in the middle of a call too."""
    try:
        while True:
            calls.put(pickle.load(from_parent))
    finally:
        os._exit(1)


def _answer(packed: bytes) -> bytes:
    try:
        return pickle.dumps(_Reply(value=run_packed(packed)))
    except DensegenError as error:
        return pickle.dumps(_Reply(error=error))
    except Exception:  # it may not survive pickling, but its traceback does
        error_text = f"a worker process failed:\n{traceback.format_exc()}"
        return pickle.dumps(_Reply(error=RuntimeError(error_text)))
