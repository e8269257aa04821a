"""A call in another process, which can be ended even when z3 ignores its own timeout."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Generic, Self, TypeVar

from densegen.spec.errors import DensegenError, LimitError
from densegen.spec.resources import big_integers, current_limits, limit, limits

T = TypeVar("T")


class OutOfBudgetError(LimitError):
    pass


class Isolated(Generic[T]):
    """Starts at once. Leaving the `with` block, by Ctrl-C too, ends the process."""

    def __init__(self, call: Callable[[], T]) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )
        self._reader = ThreadPoolExecutor(1)
        self._answer = self._reader.submit(self._exchange, pickle.dumps((call, current_limits())))

    def _exchange(self, request: bytes) -> bytes:
        assert self._process.stdin and self._process.stdout
        self._process.stdin.write(request)
        self._process.stdin.flush()
        return self._process.stdout.read()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._reader.shutdown()
        with suppress(BrokenPipeError):
            self._process.__exit__(None, None, None)

    def result(self, seconds: float) -> T:
        try:
            answer = self._answer.result(max(seconds, 0))
        except TimeoutError:
            raise OutOfBudgetError("the budget ran out before z3 answered") from None
        if not answer:
            raise LimitError(
                "the solver's process ended without an answer, perhaps for lack of memory "
                "(see --limit solver-megabytes=N)"
            )
        value: T | DensegenError = pickle.loads(answer)
        if isinstance(value, DensegenError):
            raise value
        return value


def isolated(call: Callable[[], T], seconds: float) -> T:
    with Isolated(call) as process:
        return process.result(seconds)


def serve() -> None:
    import z3

    call, chosen = pickle.load(sys.stdin.buffer)

    def follow_parent() -> None:
        os.read(0, 1)  # returns when the parent is gone, however it went
        os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()
    with limits(chosen), big_integers():
        z3.set_param("memory_max_size", limit("solver-megabytes"))
        try:
            value = call()
        except DensegenError as error:
            value = error
        except (MemoryError, z3.Z3Exception) as error:
            value = LimitError(
                f"z3 gave up: {error or 'out of memory'} (see --limit solver-megabytes=N)"
            )
    sys.stdout.buffer.write(pickle.dumps(value))
    sys.stdout.flush()
    os._exit(0)
