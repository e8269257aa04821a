"""The workers of a Dask cluster, and the ways in which a cluster can fail."""

import logging
import pickle
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, wait
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.context import Context, pack, run_packed
from densegen.checkers.runtime.version import code_digest
from densegen.checkers.runtime.workers import Workers, WorkersLostError
from densegen.spec.errors import InputError
from densegen.spec.resources import limit, shared

T = TypeVar("T")

_CONNECT_SECONDS = 10
_CLOSE_SECONDS = 2
_POLL_SECONDS = 1  # between two checks that the cluster still has a worker
_FIRST_POLL_SECONDS = 0.1  # and between two checks for its first one

# Dask's scheduler unpickles the function of every task, so a function of ours would require
# densegen there too. The task is therefore the built-in `eval` of this text, with our call as plain
# bytes. Only a worker opens them, and one that lacks densegen raises an ImportError.
_CALL_FROM_BYTES = "__import__('pickle').loads(pickled_call)()"

# A Dask worker may have several threads, but users' code expects a process to itself.
_ONE_TASK_AT_A_TIME = threading.Lock()


@contextmanager
def _client_logger_silenced() -> Iterator[None]:
    logger = logging.getLogger("distributed.client")
    before = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(before)


# Dask logs tracebacks for failures that we report in one sentence.
_quiet_client = shared(_client_logger_silenced)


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
        with ExitStack() as undo:
            undo.enter_context(_quiet_client())
            try:
                self._client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
            except (OSError, ValueError) as error:
                raise InputError(f"--scheduler {address}: {error}") from None
            undo.callback(self._disconnect)
            self.size = self._wait_for_workers()
            self._executor = self._client.get_executor(pure=False)  # type: ignore[no-untyped-call]
            self._undo = undo.pop_all()  # all went well, so it is left for `close`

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
            raise WorkersLostError(
                "--scheduler: the workers kept dying on one batch of games"
            ) from None
        except (CancelledError, OSError):
            raise self._connection_lost() from None

    def close(self) -> None:
        self._undo.close()

    def _disconnect(self) -> None:
        with suppress(OSError, CancelledError):
            self._client.close(timeout=_CLOSE_SECONDS)

    def _wait_for_workers(self) -> int:
        """The number of workers, as soon as there is one."""
        patience = Budget(limit("worker-seconds"))
        while not (workers := self._count_workers()):
            if patience.is_spent:
                raise _no_worker()
            time.sleep(_FIRST_POLL_SECONDS)
        return workers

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
            if self._count_workers():
                without_workers = Budget(seconds)
            elif without_workers.is_spent:
                raise _no_worker()

    def _count_workers(self) -> int:
        # This is `Client.nthreads`, but with a timeout, in case the scheduler has gone.
        seconds = max(limit("worker-seconds"), _CONNECT_SECONDS)
        try:
            ask = self._client.scheduler.ncores
            return len(self._client.sync(ask, callback_timeout=seconds))
        except Exception:
            raise self._connection_lost() from None

    def _connection_lost(self) -> WorkersLostError:
        return WorkersLostError(f"--scheduler {self._address}: the connection was lost")


def _no_worker() -> WorkersLostError:
    return WorkersLostError(
        f"--scheduler: there has been no worker for {limit('worker-seconds')} s "
        "(--limit worker-seconds=N waits longer)"
    )


def _run_on_worker(senders_code: str, packed: bytes) -> Any:
    if senders_code != code_digest():
        raise InputError("--scheduler: a worker has another version of densegen or Hypothesis")
    with _ONE_TASK_AT_A_TIME:
        return run_packed(packed)
