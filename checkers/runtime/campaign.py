"""A campaign runs many tasks on some workers, and gives their results in a fixed order.

The order is that of the tasks, whichever finishes first. A search therefore has the same outcome
on any number of workers.
"""

import os
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.cache import Finished, ResultCache, run_task
from densegen.checkers.runtime.cluster import Cluster
from densegen.checkers.runtime.main_script import MainScript
from densegen.checkers.runtime.pool import ProcessPool
from densegen.checkers.runtime.task import RepeatableTask, Task
from densegen.checkers.runtime.workers import ThisProcess, Workers, WorkersLostError
from densegen.spec.errors import InputError
from densegen.spec.resources import enforce

R = TypeVar("R")
SomeTask = TypeVar("SomeTask", bound=Task[Any])

# Where finished tasks are kept: a folder, a cache that the caller has opened, or nowhere.
State = str | os.PathLike[str] | ResultCache | None

_GRACE_SECONDS = 1.0  # past the budget, for a worker to finish the game that it is playing
_TASKS_PER_WORKER = 4  # submitted ahead, so that one slow task does not leave the others idle
_RESUME = "the results of finished games are kept, so the same command resumes"


class Campaign:
    """Workers to run tasks on, by default this process, and perhaps a cache of their results."""

    def __init__(self, workers: Workers | None = None, cache: ResultCache | None = None) -> None:
        self._workers = workers or ThisProcess()
        self._cache = cache

    def run(
        self,
        tasks: Iterable[SomeTask],
        budget: Budget | None = None,
        tasks_per_worker: int = _TASKS_PER_WORKER,
    ) -> Iterator[tuple[SomeTask, Any]]:
        """Each task with its result, until the tasks or the budget run out.

        A task whose worker does not answer in time is left out. `tasks` may be endless, and is
        read only a little ahead of the results.
        """
        budget = budget or Budget()
        window = self._workers.size * tasks_per_worker if self._workers.has_queue else 1
        upcoming = iter(tasks)
        pending: deque[tuple[SomeTask, Future[Any]]] = deque()
        try:
            while True:
                while len(pending) < window and not budget.is_spent:
                    task = next(upcoming, None)
                    if task is None:
                        break
                    pending.append((task, self._start(task, budget)))
                if not pending:
                    return
                task, future = pending.popleft()
                try:
                    finished = self._workers.result(future, budget.extended(_GRACE_SECONDS))
                except TimeoutError:
                    continue
                yield task, finished.result
        finally:
            for _, future in pending:
                future.cancel()

    def _start(self, task: Task[R], budget: Budget) -> Future[Finished[R]]:
        if self._cache and isinstance(task, RepeatableTask):
            return self._start_unless_kept(task, budget, self._cache)
        return self._workers.submit(partial(run_task, task, budget))

    def _start_unless_kept(
        self, task: RepeatableTask[R], budget: Budget, cache: ResultCache
    ) -> Future[Finished[R]]:
        file = cache.file_for(task)
        kept = cache.read(task, file) if file else None
        if kept is not None:
            return ThisProcess().submit(lambda: Finished(kept, sources={}))

        def keep(finished: Future[Finished[R]]) -> None:
            if file and not finished.cancelled() and finished.exception() is None:
                cache.write(task, file, finished.result())

        future = self._workers.submit(partial(run_task, task, budget))
        future.add_done_callback(keep)
        return future


@contextmanager
def open_campaign(
    jobs: int = 1, scheduler: str | None = None, state: State = None
) -> Iterator[Campaign]:
    """The campaign that the options `jobs`, `scheduler` and `state` ask for."""
    if state is not None and not isinstance(state, ResultCache):
        state = ResultCache(Path(state))
    try:
        with _start_workers(jobs, scheduler) as workers:
            yield Campaign(workers, state)
    except WorkersLostError as error:
        if state is not None and state.has_kept_results:
            raise WorkersLostError(f"{error}; {_RESUME}") from None
        raise


def _start_workers(jobs: int, scheduler: str | None) -> Workers:
    if jobs < 1:
        raise InputError("--jobs must be at least 1")
    enforce("processes", jobs)
    if jobs > 1 and scheduler:
        raise InputError("give --jobs or --scheduler, not both")
    if scheduler:
        return Cluster(scheduler)
    if jobs > 1:
        return ProcessPool(jobs, prepare=MainScript.of_this_process().load)
    return ThisProcess()
