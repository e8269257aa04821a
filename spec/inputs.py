"""Keeping a command from writing over a file that it has read."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from densegen.spec.errors import InputError

_inputs: ContextVar[set[str] | None] = ContextVar("inputs", default=None)


@contextmanager
def inputs_protected() -> Iterator[None]:
    """Within the block, note each file that is read, and refuse to replace any of them."""
    token = _inputs.set(set())
    try:
        yield
    finally:
        _inputs.reset(token)


def note_input(path: str | os.PathLike[str]) -> None:
    inputs = _inputs.get()
    if inputs is not None:
        inputs.add(os.path.realpath(path))


def refuse_if_input(path: str | os.PathLike[str]) -> None:
    if os.path.realpath(path) in (_inputs.get() or ()):
        raise InputError(f"{path}: writing it would overwrite an input")
