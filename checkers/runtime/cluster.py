"""A Dask cluster, and the ways in which one can let a campaign down."""

import logging
import pickle
import time
from collections.abc import Callable
from concurrent.futures import CancelledError, Executor, Future, wait
from contextlib import suppress
from functools import partial
from math import inf
from typing import Any

from densegen.spec.errors import InputError, LimitError
from densegen.spec.resources import limit

_RESUME = "the finished shards are kept, so the same command resumes"
# Only bytes travel, so the scheduler needs no densegen, and a worker that lacks it says so.
_UNPACK = "__import__('pickle').loads(parcel)()"


class Cluster(Executor):
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                "--scheduler needs Dask: install densegen with the extra `cluster`"
            ) from None
        self._address = address
        self._client: Any = None
        # Dask logs tracebacks for what is said here in a sentence.
        self._log = logging.getLogger("distributed.client")
        self._level = self._log.level
        self._log.setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=10, set_as_default=False)  # type: ignore[no-untyped-call]
            self._client.wait_for_workers(1, timeout=limit("worker-seconds"))
        except (OSError, ValueError) as error:
            self.shutdown()
            raise InputError(f"--scheduler {address}: {error}") from None
        self.workers = len(self._client.nthreads())
        self._executor = self._client.get_executor(pure=False)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        if self._client:
            with suppress(OSError, CancelledError):
                self._client.close(timeout=2)
        self._log.setLevel(self._level)

    def submit(self, call: Callable[..., Any], /, *args: Any, **keys: Any) -> Future[Any]:
        parcel = pickle.dumps(partial(call, *args, **keys))
        try:
            future: Future[Any] = self._executor.submit(eval, _UNPACK, {"parcel": parcel})
        except Exception:  # Dask has no one class for a lost connection
            raise self._lost() from None
        return future

    def result(self, future: Future[Any], seconds: float | None) -> Any:
        from distributed import KilledWorker

        seen = time.time()
        end = seen + (inf if seconds is None else seconds)
        while not (wait([future], max(0, min(1, end - time.time()))).done or future.cancelled()):
            if time.time() >= end:
                raise TimeoutError
            if self._has_workers():
                seen = time.time()
            elif time.time() - seen > limit("worker-seconds"):
                raise LimitError(
                    f"--scheduler: there has been no worker for {limit('worker-seconds')} s "
                    f"(--limit worker-seconds=N waits longer); {_RESUME}"
                )
        try:
            return future.result()
        except ImportError as error:
            raise InputError(f"--scheduler: install densegen on every worker ({error})") from None
        except KilledWorker:
            raise LimitError(f"--scheduler: a shard's workers kept dying; {_RESUME}") from None
        except (CancelledError, OSError):
            raise self._lost() from None

    def _has_workers(self) -> bool:
        client = self._client
        try:
            return bool(
                client.sync(client.scheduler.ncores, callback_timeout=limit("worker-seconds"))
            )
        except Exception:
            raise self._lost() from None

    def _lost(self) -> LimitError:
        self._level = logging.CRITICAL  # the client goes on complaining after it is closed
        return LimitError(f"--scheduler {self._address}: the connection was lost; {_RESUME}")
