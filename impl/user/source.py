"""Where a user's generator or adversary comes from, and how its object for one game is called.

It is named as "FILE.py:NAME", and then runs in a supervised process. Or a Python program passes the
class itself, which then runs in that program's own process, with fewer guarantees.
"""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from densegen.impl.user import host
from densegen.impl.user.guard import Guard
from densegen.impl.user.process import RemotePlayer, UserProcess, process_for, readable_file
from densegen.spec.errors import InputError, located
from densegen.spec.resources import limit


class Stepper(Protocol):
    def step(self, move: Any, /) -> Any: ...


# Given the user's class, this makes the object for one game, and checks what that returns.
Wrap = Callable[[Any], Stepper]


class UserObject(ABC):
    """A user's object in one game. If it fails in any way, `step` raises an `AnswerError`.

    The object is made in the first step, so that a faulty constructor is a failure to answer.
    """

    @abstractmethod
    def step(self, move: Any) -> Any: ...

    def read_ahead(self, moves: Sequence[Any]) -> None:  # noqa: B027  (overriding it is optional)
        """Say which moves the next calls of `step` will give, so that they can be sent at once."""


class Source(ABC):
    """A user's class or function, from which an object is made for each game."""

    @property
    @abstractmethod
    def name(self) -> str: ...

    @abstractmethod
    def start(self, wrap: Wrap, seed: int) -> UserObject:
        """The object for one game. `seed` is for the module `random`."""


def source_of(given: str | Callable[..., Any], role: str, alone: bool = False) -> Source:
    """Load a "generator" or an "adversary". If `alone`, it shares its process with no other."""
    if not isinstance(given, str):
        return CallableSource(given)
    path, _, name = given.rpartition(":")
    if not path or not name.isidentifier():
        raise InputError(f"--{role} {given}: write it as FILE.py:NAME")
    file = readable_file(path)
    process = UserProcess() if alone else process_for(file)
    process.load(file)
    with located(path):
        process.call(file, partial(host.require, file, name, role))
    return FileSource(file, name, role, process)


@dataclass(frozen=True)
class FileSource(Source):
    """A name in a user's file, which runs in a supervised process."""

    file: str
    attribute: str
    role: str
    process: UserProcess = field(repr=False, compare=False)

    @property
    def name(self) -> str:
        return f"{Path(self.file).name}:{self.attribute}"

    def start(self, wrap: Wrap, seed: int) -> UserObject:
        make = partial(_make_from_file, wrap, self.file, self.attribute, self.role)
        return SupervisedObject(self.process, self.file, make, seed)

    def __reduce__(self) -> tuple[Callable[..., Source], tuple[str, str, str]]:
        return _on_this_worker, (self.file, self.attribute, self.role)


def _on_this_worker(file: str, attribute: str, role: str) -> FileSource:
    """A worker that receives a source runs it in a process that it supervises itself."""
    return FileSource(file, attribute, role, process_for(file))


def _make_from_file(wrap: Wrap, file: str, attribute: str, role: str) -> Stepper:
    return wrap(host.find(file, attribute, role))


class SupervisedObject(UserObject):
    """An object in a user's process. `make` is called there, with the file loaded."""

    def __init__(self, process: UserProcess, file: str, make: Callable[[], Any], seed: int) -> None:
        self._start = partial(process.start_player, file, make, seed)
        self._player: RemotePlayer | None = None
        self._upcoming: Sequence[Any] = ()  # moves that were announced, and not yet sent
        self._outcomes: deque[host.Outcome] = deque()  # answers that `step` has yet to return

    def read_ahead(self, moves: Sequence[Any]) -> None:
        self._upcoming = moves

    def step(self, move: Any) -> Any:
        if not self._outcomes:
            self._player = self._player or self._start()
            self._outcomes.extend(self._player.play(self._upcoming or [move]))
            self._upcoming = ()
        outcome = self._outcomes.popleft()
        if outcome.error:
            raise outcome.error
        return outcome.value


@dataclass(frozen=True)
class CallableSource(Source):
    """A class or function of the calling program, which runs in that program's process."""

    maker: Callable[..., Any]

    @property
    def name(self) -> str:
        return str(getattr(self.maker, "__name__", "your generator"))

    def start(self, wrap: Wrap, seed: int) -> UserObject:
        """The module `random` belongs to the calling program, so it is not seeded."""
        return _GuardedObject(partial(wrap, self.maker))


class _GuardedObject(UserObject):
    def __init__(self, make: Callable[[], Stepper]) -> None:
        self._make = make
        self._object: Stepper | None = None
        self._guard = Guard()

    def step(self, move: Any) -> Any:
        seconds = limit("step-seconds")
        if self._object is None:
            self._object = self._guard(self._make, seconds)
        return self._guard(partial(self._object.step, move), seconds)
