"""The workers of a Dask cluster, and the ways in which a cluster can fail."""

import logging
import pickle
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.context import Context, pack, run_packed
from densegen.checkers.runtime.version import code_digest
from densegen.checkers.runtime.workers import Workers
from densegen.spec.errors import InputError, LimitError
from densegen.spec.resources import limit

T = TypeVar("T")

_CONNECT_SECONDS = 10
_CLOSE_SECONDS = 2
_POLL_SECONDS = 1  # between two checks that the cluster still has a worker
_RESUME = "the results of finished games are kept, so the same command resumes"

# Dask's scheduler unpickles the function of every task, so a function of ours would require
# densegen there too. The task is therefore the built-in `eval` of this text, with our call as plain
# bytes. Only a worker opens them, and one that lacks densegen raises an ImportError.
_CALL_FROM_BYTES = "__import__('pickle').loads(pickled_call)()"

# A Dask worker may have several threads, but users' code expects a process to itself.
_ONE_TASK_AT_A_TIME = threading.Lock()


class Cluster(Workers):
    """A connection to the Dask scheduler at some address."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                "--scheduler needs Dask: install densegen with the extra `cluster`"
            ) from None
        self._address = address
        self._client: Any = None

        # Dask logs tracebacks for failures that we report in one sentence.
        self._logger = logging.getLogger("distributed.client")
        self._level_to_restore = self._logger.level
        self._logger.setLevel(logging.CRITICAL)

        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
            self._client.wait_for_workers(1, timeout=limit("worker-seconds"))
        except (OSError, ValueError) as error:
            self.close()
            raise InputError(f"--scheduler {address}: {error}") from None
        self.size = len(self._client.nthreads())
        self._executor = self._client.get_executor(pure=False)

    def submit(self, call: Callable[[], T]) -> Future[T]:
        on_worker = partial(_run_on_worker, code_digest(), pack(Context.current(), call))
        names = {"pickled_call": pickle.dumps(on_worker)}
        try:
            future: Future[T] = self._executor.submit(eval, _CALL_FROM_BYTES, names)
        except Exception:  # Dask has no one class for a lost connection
            raise self._connection_lost() from None
        return future

    def result(self, future: Future[T], budget: Budget) -> T:
        from distributed import KilledWorker

        self._wait_for(future, budget)
        try:
            return future.result()
        except ImportError as error:
            raise InputError(f"--scheduler: install densegen on every worker ({error})") from None
        except KilledWorker:
            raise LimitError(
                f"--scheduler: the workers kept dying on one batch of games; {_RESUME}"
            ) from None
        except (CancelledError, OSError):
            raise self._connection_lost() from None

    def close(self) -> None:
        if self._client:
            with suppress(OSError, CancelledError):
                self._client.close(timeout=_CLOSE_SECONDS)
        self._logger.setLevel(self._level_to_restore)

    def _wait_for(self, future: Future[Any], budget: Budget) -> None:
        """Dask itself would wait for ever on a cluster whose workers have all gone."""
        seconds = limit("worker-seconds")
        without_workers = Budget(seconds)
        while True:
            wait([future], min(_POLL_SECONDS, budget.left))
            if future.done():
                return
            if budget.is_spent:
                raise TimeoutError
            if self._has_workers():
                without_workers = Budget(seconds)
            elif without_workers.is_spent:
                raise LimitError(
                    f"--scheduler: there has been no worker for {seconds} s "
                    f"(--limit worker-seconds=N waits longer); {_RESUME}"
                )

    def _has_workers(self) -> bool:
        # This is `Client.nthreads`, but with a timeout, in case the scheduler has gone.
        try:
            ask = self._client.scheduler.ncores
            return bool(self._client.sync(ask, callback_timeout=limit("worker-seconds")))
        except Exception:
            raise self._connection_lost() from None

    def _connection_lost(self) -> LimitError:
        self._level_to_restore = logging.CRITICAL  # the client goes on logging after it is closed
        return LimitError(f"--scheduler {self._address}: the connection was lost; {_RESUME}")


def _run_on_worker(senders_code: str, packed: bytes) -> Any:
    if senders_code != code_digest():
        raise InputError("--scheduler: a worker has another version of densegen or Hypothesis")
    with _ONE_TASK_AT_A_TIME:
        return run_packed(packed)
