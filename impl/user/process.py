"""The boundary around users' code: it runs in another process, which this one supervises.

Whatever the code does there, our own process keeps its state, its working folder and its output. If
a call takes too long, or the process ends, the caller gets an `AnswerError`, and the next call
starts a new process. This protects against mistakes. It is no sandbox, since the code has all the
user's rights.

The files of one folder share a process, as they may import each other. `host.py` is its other end.
"""

import atexit
import itertools
import os
import signal
import threading
import time
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from math import inf
from pathlib import Path
from typing import Any, TypeVar

from densegen.impl.child import Child, ChildDiedError
from densegen.impl.user import host
from densegen.impl.user.failures import OverrunError
from densegen.impl.user.loading import Sources, are_unchanged, import_root
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.errors import AnswerError, InputError, located
from densegen.spec.inputs import note_input
from densegen.spec.resources import current_limits, limit

T = TypeVar("T")

_START_SECONDS = 120  # for Python to start and import densegen, on a busy machine
_STEPS_PER_IMPORT = 12  # loading a file may take as long as this many steps
_IDLE_SECONDS = 3  # a process that no game needs is ended after this long
_EXIT_SECONDS = 0.5  # for the user's open files to be flushed, when the process is ended
_TICK_SECONDS = 0.1  # between two looks at the clock
_SUSPENDED_SECONDS = 1  # a longer tick means that our own process was not running


class UserProcess:
    """A process for users' code. It starts when it is first needed, and again after a failure."""

    def __init__(self) -> None:
        self.sources: Sources = {}  # the files that the code has read as modules
        self.edition = 0  # how often the sources were found to have been edited
        self._lock = threading.RLock()
        self._child: Child | None = None
        self._loaded: set[str] = set()
        self._settings: object = None  # as the child last received them
        self._deadline = inf  # of the call in progress
        self._idle_after = inf
        self._loading_seconds = 0.0
        self._players: weakref.WeakSet[RemotePlayer] = weakref.WeakSet()
        self._finished: list[int] = []  # players that the child may forget
        _ALL.add(self)

    def load(self, file: str) -> None:
        """Have a file imported, unless that is done. A file that fails to load is bad input."""
        with self._lock:
            self._start_if_needed()
            self._send_settings()
            if file in self._loaded:
                return
            began = time.monotonic()
            try:
                self._request(partial(host.load, file), _STEPS_PER_IMPORT * limit("step-seconds"))
            except AnswerError as error:
                self.stop()  # a half-loaded file must leave nothing behind
                raise InputError(f"{file}: loading it {error}") from None
            self._loaded.add(file)
            self._loading_seconds += time.monotonic() - began

    def call(self, file: str, request: Callable[[], T], steps: int = 1) -> T:
        """Make a call there, with the file loaded. It may take as long as so many steps."""
        with self._lock:
            self.load(file)
            result: T = self._request(request, steps * limit("step-seconds"))
            return result

    def start_player(self, file: str, make: Callable[[], Any], seed: int) -> "RemotePlayer":
        """Make an object there for one game, after seeding the module `random`."""
        with self._lock:
            self.load(file)
            player = RemotePlayer(self)
            finished, self._finished = self._finished, []
            self.call(file, partial(host.start_player, player.number, make, seed, finished))
            self._players.add(player)
            weakref.finalize(player, self._forget, player.number)
            return player

    def play(self, player: "RemotePlayer", moves: Sequence[Any]) -> list[host.Outcome]:
        """A player's answer to each move, up to and including its first failure."""
        seconds = limit("step-seconds")
        outcomes: list[host.Outcome] = []
        with self._lock:
            if player not in self._players:
                lost = AnswerError("lost its state, as its process ended in another game")
                return [host.Outcome(error=lost)]
            try:
                with self._supervised(seconds) as child:
                    child.send(partial(host.play, player.number, moves))
                    while outcome := child.receive():  # the request itself returns None
                        self._deadline = time.monotonic() + seconds
                        self._note_sources(outcome)
                        outcomes.append(outcome)
            except AnswerError as error:
                outcomes.append(host.Outcome(error=error))
        return outcomes

    def stop(self, seconds_to_exit: float = 0) -> None:
        """End the process, with all that it has started."""
        with self._lock:
            child, self._child = self._child, None
            if child:
                self._players.clear()
                child.close(seconds_to_exit)

    def restart_if_edited(self) -> None:
        with self._lock:
            if not are_unchanged(self.sources):
                self.stop(_EXIT_SECONDS)
                self.sources = {}
                self.edition += 1
            for file in self.sources:
                note_input(file)

    def _forget(self, number: int) -> None:
        self._finished.append(number)

    def _start_if_needed(self) -> None:
        if self._child:
            return
        self._child = Child()
        self._loaded = set()
        self._settings = None
        self._loading_seconds = 0
        threading.Thread(target=self._watch, args=[self._child], daemon=True).start()

    def _send_settings(self) -> None:
        settings = current_limits(), list(ALGORITHMS.values())
        if settings != self._settings:
            self._request(partial(host.adopt_settings, *settings), _START_SECONDS)
            self._settings = settings

    def _request(self, request: Callable[[], Any], seconds: float) -> Any:
        with self._supervised(seconds) as child:
            outcome: host.Outcome = child.run(partial(host.serve_request, request))
        self._note_sources(outcome)
        if outcome.error:
            raise outcome.error
        return outcome.value

    def _note_sources(self, outcome: host.Outcome) -> None:
        for file, content_hash in (outcome.sources or {}).items():
            # If a file changes between two starts, the old hash stays, and so marks it as edited.
            self.sources.setdefault(file, content_hash)
            note_input(file)

    @contextmanager
    def _supervised(self, seconds: float) -> Iterator[Child]:
        """Talk to the child, while `_watch` keeps the time."""
        child = self._child
        assert child is not None
        self._deadline = time.monotonic() + seconds
        try:
            yield child
        except ChildDiedError:
            overran = time.monotonic() >= self._deadline
            self.stop(_EXIT_SECONDS)
            if overran:
                raise OverrunError.after(seconds) from None
            raise AnswerError(_how_it_ended(child.exit_code)) from None
        except BaseException:  # such as Ctrl-C. The child is still busy, so it is of no more use
            self.stop()
            raise
        finally:
            self._deadline = inf
            # Code that is slow to load is kept for longer.
            self._idle_after = time.monotonic() + _IDLE_SECONDS + 10 * self._loading_seconds

    def _watch(self, child: Child) -> None:
        """In a thread of its own: kill the child when it overruns, and end it when it is idle."""
        while self._child is child:
            before = time.monotonic()
            time.sleep(_TICK_SECONDS)
            was_suspended = time.monotonic() - before > _SUSPENDED_SECONDS
            if was_suspended or self._child is not child:
                continue  # after Ctrl-Z, the answer may be waiting to be read
            # If the child is dead, what it started may still hold its pipe open.
            if time.monotonic() >= self._deadline or child.exit_code is not None:
                child.kill()
                return
            if self._lock.acquire(blocking=False):
                try:
                    if time.monotonic() >= self._idle_after and not self._players:
                        self.stop(_EXIT_SECONDS)
                finally:
                    self._lock.release()


class RemotePlayer:
    """An object in a user's process that answers moves, for one game."""

    _numbers = itertools.count()

    def __init__(self, process: UserProcess) -> None:
        self.number = next(self._numbers)
        self._process = process

    def play(self, moves: Sequence[Any]) -> list[host.Outcome]:
        return self._process.play(self, moves)


def _how_it_ended(exit_code: int | None) -> str:
    if exit_code is not None and exit_code < 0:
        return f"crashed its process ({signal.strsignal(-exit_code)})"
    return f"ended its process with exit status {exit_code}"


_ALL: weakref.WeakSet[UserProcess] = weakref.WeakSet()
_BY_FOLDER: dict[tuple[Path, str], UserProcess] = {}  # by import root and working folder


def process_for(file: str) -> UserProcess:
    """The process for a file's folder. It runs what is on disk now, not what was there before."""
    process = _shared_process(file)
    process.restart_if_edited()
    return process


def sources_of(file: str) -> Sources:
    """The modules that have been imported so far in the process for a file's folder."""
    return dict(_shared_process(file).sources)


def _shared_process(file: str) -> UserProcess:
    key = import_root(Path(file)), os.getcwd()
    if key not in _BY_FOLDER:
        _BY_FOLDER[key] = UserProcess()
    return _BY_FOLDER[key]


def readable_file(path: str | os.PathLike[str]) -> str:
    """The absolute path of a user's file, which stays right in any working folder."""
    with located(os.fspath(path)):
        try:
            Path(path).read_bytes()
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read the file: {getattr(error, 'strerror', error)}") from None
    return str(Path(path).resolve())


@atexit.register
def _stop_all() -> None:
    for process in list(_ALL):
        process.stop(_EXIT_SECONDS)
