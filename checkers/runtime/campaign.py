"""Many shards or other tasks, on any number of workers, with the finished ones kept on disk."""

import json
import multiprocessing
import os
import pickle
import signal
import threading
import time
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, suppress
from functools import cache, partial
from hashlib import sha256
from importlib.metadata import version
from multiprocessing.process import BaseProcess
from pathlib import Path
from types import TracebackType
from typing import Any, Protocol, Self, TypeVar

import densegen.checkers
import densegen.impl
import densegen.spec
from densegen.checkers.engines.sampling.shards import UNREACHABLE, Shard, Tally
from densegen.checkers.runtime.cluster import Cluster
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.user.generator import UserFactory
from densegen.spec.errors import InputError, LimitError
from densegen.spec.scenario.writing import write_file

_GRACE = 1.0  # seconds past the deadline in which a worker may finish its game
_AHEAD = 4  # shards queued for each worker
T = TypeVar("T", covariant=True)


class Task(Protocol[T]):
    def run(self, until: float | None) -> T:
        """Do the work, or as much as fits before the clock reads `until`."""


Job = TypeVar("Job", bound=Task[Any])


@cache
def build_mark() -> str:
    """Changes with any code that decides which games are drawn or how they are judged."""
    digest = sha256(version("hypothesis").encode())
    for package in (densegen.spec, densegen.impl, densegen.checkers):
        for file in sorted(Path(package.__path__[0]).rglob("*.py")):
            digest.update(file.read_bytes())
    return digest.hexdigest()


def _run_remotely(mark: str, parcel: bytes, until: float | None) -> Any:
    if mark != build_mark():
        raise InputError("--scheduler: a worker has another version of densegen or Hypothesis")
    try:
        task = pickle.loads(parcel)
    except (AttributeError, ImportError):
        raise InputError(UNREACHABLE) from None
    return task.run(until)


def _parcel(task: Task[Any]) -> bytes:
    try:
        return pickle.dumps(task)
    except (AttributeError, TypeError, pickle.PicklingError):
        raise InputError(UNREACHABLE) from None


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


def _end_workers(others: set[BaseProcess]) -> None:
    for process in set(multiprocessing.active_children()) - others:
        process.kill()


class Campaign:
    """Where shards run: in this process, in `jobs` local ones, or on a Dask cluster.

    Finished shards are written to the folder `state`, and read back in place of being played
    again. Unless `keep` is set, they are removed when the campaign ends uninterrupted.
    """

    def __init__(
        self,
        jobs: int = 1,
        scheduler: str | None = None,
        state: Path | None = None,
        keep: bool = True,
    ) -> None:
        if jobs < 1:
            raise InputError("--jobs must be at least 1")
        if jobs > 1 and scheduler:
            raise InputError("give --jobs or --scheduler, not both")
        self.jobs, self.scheduler, self.state, self.keep = jobs, scheduler, state, keep
        self.resumed = 0
        self._stack = ExitStack()
        self._executor: Executor | None = None
        self._cluster: Cluster | None = None
        self._files: list[Path] = []

    def __enter__(self) -> Self:
        if self.scheduler:
            self._cluster = self._stack.enter_context(Cluster(self.scheduler))
            self._executor, self.jobs = self._cluster, self._cluster.workers
        elif self.jobs > 1:
            others = set(multiprocessing.active_children())
            self._executor = ProcessPoolExecutor(
                self.jobs, multiprocessing.get_context("spawn"), _start_worker
            )
            self._stack.callback(self._executor.shutdown, cancel_futures=True)
            self._stack.callback(_end_workers, others)
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None
    ) -> None:
        self._stack.close()
        if kind is None and not self.keep:
            for file in self._files:
                with suppress(OSError):
                    file.unlink()

    def run(
        self, tasks: Iterable[Job], until: float | None = None, ahead: int = _AHEAD
    ) -> Iterator[tuple[Job, Any]]:
        """Results in the order of the tasks, whichever finishes first; None if time ran out."""
        pending: deque[tuple[Job, Future[Any]]] = deque()
        source, queued = iter(tasks), self.jobs * ahead if self._executor else 1
        try:
            while True:
                while len(pending) < queued and (until is None or time.time() < until):
                    if (task := next(source, None)) is None:
                        break
                    pending.append((task, self._submit(task, until)))
                if not pending:
                    return
                task, future = pending.popleft()
                try:
                    seconds = until and max(until + _GRACE - time.time(), 0)
                    result = (
                        self._cluster.result(future, seconds)
                        if self._cluster
                        else future.result(seconds)
                    )
                except TimeoutError:
                    result = None
                yield task, result
        except BrokenExecutor:
            raise LimitError("a worker process died; run the same command to resume") from None
        finally:
            for _, future in pending:
                future.cancel()

    def _submit(self, task: Task[Any], until: float | None) -> Future[Any]:
        future: Future[Any] = Future()
        file = self._file(task) if isinstance(task, Shard) else None
        if file and (kept := _read(file)):
            self.resumed += 1
            future.set_result(kept)
            return future
        if self._executor:
            future = self._executor.submit(_run_remotely, build_mark(), _parcel(task), until)
        else:
            future.set_result(task.run(until))
        if file:
            future.add_done_callback(partial(_write, file))
        return future

    def _file(self, shard: Shard) -> Path | None:
        if self.state is None:
            return None
        sources = list(shard.plugins)
        if isinstance(shard.factory, UserFactory):
            if not isinstance(shard.factory.source, str):
                return None  # nothing tells whether a callable has changed
            sources.append(shard.factory.source.rpartition(":")[0])
        # The repr of a function holds its address, which differs from run to run.
        named = repr(shard).replace(repr(built_in), "")
        digest = sha256(f"{build_mark()}{named}".encode())
        for source in sources:
            digest.update(Path(source).read_bytes())
        self._files.append(self.state / f"{digest.hexdigest()[:32]}.json")
        return self._files[-1]


def _read(file: Path) -> Tally | None:
    """A shard that is missing or damaged is simply played again."""
    try:
        kept = json.loads(file.read_bytes())
        verdicts, reached = (
            {claim: Counter(counts) for claim, counts in kept[key].items()}
            for key in ("verdicts", "reached")
        )
        return Tally(kept["games"], True, verdicts, kept["witnesses"], reached)
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def _write(file: Path, future: Future[Tally]) -> None:
    if not future.cancelled() and future.exception() is None and future.result().complete:
        with suppress(InputError):  # a full disk costs the means to resume, not the result
            write_file(file, json.dumps(vars(future.result())))
