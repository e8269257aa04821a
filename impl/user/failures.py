"""Describing what went wrong in a user's code, in words that point at the user's own line."""

import traceback
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from densegen.impl.user.origins import is_installed, is_ours, is_pythons
from densegen.spec.errors import AnswerError, DensegenError

T = TypeVar("T")


class OverrunError(AnswerError):
    """A call took longer than it may. Making it again would cost as much, so we never do."""

    @classmethod
    def after(cls, seconds: float) -> "OverrunError":
        return cls(f"hung for {seconds:g} s (--limit step-seconds=N allows more)")


def call_users_code(call: Callable[[], T], let_through: tuple[type[BaseException], ...] = ()) -> T:
    """Make a call. Whatever it raises, even `SystemExit`, becomes an `AnswerError`.

    Our own errors pass as they are, since the code may run into one of our limits.
    """
    try:
        return call()
    except BaseException as error:
        if isinstance(error, (DensegenError, *let_through)):
            raise
        raise AnswerError(f"raised {_described(error)}{_location(error)}") from None


def _described(error: BaseException) -> str:
    name = type(error).__name__
    try:
        text = f"{error!s:.200}"
    except Exception:  # its own `__str__` is faulty
        return name
    return f"{name}: {text}" if text.strip() else name


def _location(error: BaseException) -> str:
    """The deepest line that is the user's own or, failing that, that of a library."""
    frames = traceback.extract_tb(error.__traceback__)
    not_ours = [one for one in frames if not is_ours(one.filename) and not is_pythons(one.filename)]
    users = [one for one in not_ours if not is_installed(one.filename)]
    candidates = users or not_ours
    if not candidates:
        return ""
    return f" at {Path(candidates[-1].filename).name}:{candidates[-1].lineno}"
