"""Telling whoever is waiting how far the work has got.

The command line listens with a progress bar. In a call from Python nobody listens.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# It is called with the name of the work, how much is done, and the total if that is known.
Progress = Callable[[str, int, int | None], None]


def silent(task: str, done: int, total: int | None) -> None:
    """Progress that goes nowhere."""


_listener: ContextVar[Progress] = ContextVar("progress", default=silent)


def report_progress(task: str, done: int = 0, total: int | None = None) -> None:
    _listener.get()(task, done, total)


@contextmanager
def progress_sent_to(listener: Progress | None) -> Iterator[None]:
    """Send this thread's reports to a listener. With None, they go where they went before."""
    token = _listener.set(listener or _listener.get())
    try:
        yield
    finally:
        _listener.reset(token)
