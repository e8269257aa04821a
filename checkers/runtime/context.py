"""The settings that work runs under, and how they follow it to another process.

There are two: the limits, and the plug-ins, which are a user's files that add claims or
algorithms. No task carries either. Instead `pack` sends the caller's context along with a call,
and `run_packed` enters that context before it unpickles the call, which may need the plug-ins.
"""

import os
import pickle
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from densegen.checkers.runtime.plugins.stand_ins import Plugin, register
from densegen.impl.user.process import readable_file
from densegen.spec.errors import InputError
from densegen.spec.resources import big_integers, current_limits, limits

UNREACHABLE = (
    "a worker cannot reach your claim, algorithm or generator. Put it in a file and name that, "
    'as plugins=("FILE.py",) or generator="FILE.py:NAME"; or leave out jobs and scheduler'
)

PluginFiles = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]

_plugins: ContextVar[tuple[str, ...]] = ContextVar("plugins", default=())


@contextmanager
def plugins_loaded(files: PluginFiles) -> Iterator[None]:
    """Load plug-ins here, and in every worker that gets a task from within the block."""
    if isinstance(files, str | os.PathLike):
        files = [files]
    paths = list(_plugins.get())
    for file in files:
        path = readable_file(file)
        register(Plugin.loaded(path), in_use=paths)
        paths.append(path)
    token = _plugins.set(tuple(paths))
    try:
        yield
    finally:
        _plugins.reset(token)


@contextmanager
def without_plugins() -> Iterator[None]:
    """Within the block, tasks are sent without the plug-ins, which saves loading them."""
    token = _plugins.set(())
    try:
        yield
    finally:
        _plugins.reset(token)


@dataclass(frozen=True)
class Context:
    """The limits and plug-ins that are in force in some thread."""

    limits: dict[str, int]
    plugins: tuple[str, ...]

    @classmethod
    def current(cls) -> "Context":
        return cls(current_limits(), _plugins.get())

    @contextmanager
    def entered(self) -> Iterator[None]:
        with limits(self.limits), big_integers(), plugins_loaded(self.plugins):
            yield


def pack(context: Context, call: Callable[[], object]) -> bytes:
    """A call and its context, as bytes for another process."""
    try:
        pickled_call = pickle.dumps(call)
    except (AttributeError, TypeError, pickle.PicklingError):
        raise InputError(UNREACHABLE) from None
    return pickle.dumps((context, pickled_call))


def run_packed(packed: bytes) -> Any:
    """Make the call that `pack` packed, and return its result."""
    context, pickled_call = pickle.loads(packed)
    with context.entered():
        try:
            call = pickle.loads(pickled_call)
        except (AttributeError, ImportError):
            raise InputError(UNREACHABLE) from None
        return call()
