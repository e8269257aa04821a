"""Child processes on this machine that share out the calls given to them."""

import gc
import os
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from queue import SimpleQueue
from typing import TypeVar

from densegen.checkers.runtime.context import Context, pack, run_packed
from densegen.checkers.runtime.workers import Workers
from densegen.impl.child import Child

T = TypeVar("T")


def usable_cores() -> int:
    """The cores on which this process may run, which can be fewer than the machine has."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class ProcessPool(Workers):
    """So many child processes. Each first makes the call `prepare`, if there is one.

    Each call has a thread of ours, which waits for an idle child and then for its answer.
    """

    def __init__(self, size: int, prepare: Callable[[], None] | None = None) -> None:
        self.size = size
        self._threads = ThreadPoolExecutor(size)
        self._children = [Child() for _ in range(size)]
        self._idle: SimpleQueue[Child] = SimpleQueue()
        for child in self._children:
            self._idle.put(child)
        self._prepare = prepare
        self._prepared: set[Child] = set()

    def submit(self, call: Callable[[], T]) -> Future[T]:
        return self._threads.submit(self._run, Context.current(), call)

    def _run(self, context: Context, call: Callable[[], T]) -> T:
        child = self._idle.get()
        try:
            if child not in self._prepared:
                child.run(partial(gc.set_threshold, *gc.get_threshold()))  # as seldom as we collect
                if self._prepare:
                    child.run(partial(run_packed, pack(context, self._prepare)))
                self._prepared.add(child)
            # Packed only now, so that a budget within the call says what is left by now.
            result: T = child.run(partial(run_packed, pack(context, call)))
            return result
        finally:
            self._idle.put(child)

    def close(self) -> None:
        for child in self._children:
            child.kill()
        self._threads.shutdown(cancel_futures=True)
        for child in self._children:
            child.close()
