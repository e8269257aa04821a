"""This is the progress bar. The work reports to it through `checkers/runtime/progress.py`."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from densegen.checkers.runtime.progress import progress_sent_to
from densegen.cli.output.terminal import colour_is_allowed

if TYPE_CHECKING:
    import rich.progress

_BAR_WIDTH = 12


@contextmanager
def progress_bar(budget: float | None = None) -> Iterator[None]:
    """Show a bar if standard error is a terminal. The work is to end within `budget` seconds."""
    if not sys.stderr.isatty():
        yield
        return
    with _display(budget) as display, progress_sent_to(_Bar(display).update):
        yield


def _display(budget: float | None) -> "rich.progress.Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, ProgressColumn, Task, TimeElapsedColumn

    began = time.monotonic()

    class PaceColumn(ProgressColumn):
        def render(self, task: Task) -> str:
            now = time.monotonic()
            budget_left = None if budget is None else budget - (now - began)
            return pace(task.completed, task.total, now - task.fields["began"], budget_left)

    return Progress(
        "{task.description}",
        BarColumn(_BAR_WIDTH),
        PaceColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True, color_system="auto" if colour_is_allowed() else None),
        transient=True,
        redirect_stdout=False,
    )


class _Bar:
    """The one bar on display. It starts afresh with each stage of the work."""

    def __init__(self, display: "rich.progress.Progress") -> None:
        self._display = display
        self._stage = ""
        self._last_report = time.monotonic()
        self._task = display.add_task("starting", total=None, began=self._last_report)

    def update(self, description: str, done: int, total: int | None) -> None:
        if total is not None and total > sys.maxsize:  # as good as endless, and too big for a float
            total = None
        stage, _, _ = description.partition(":")  # what follows a colon may change within a stage
        if stage != self._stage:
            self._stage = stage
            self._display.remove_task(self._task)
            # A stage first reports when part of it is done. It began when the one before ended.
            self._task = self._display.add_task(description, total=total, began=self._last_report)
        self._display.update(self._task, description=description, completed=done, total=total)
        self._last_report = time.monotonic()


def pace(done: float, total: float | None, seconds: float, budget_left: float | None) -> str:
    """How much is done after so many seconds, how fast, and how long it can still take.

    >>> pace(done=500, total=2000, seconds=10, budget_left=None)
    '500 done, 50/s, 30 s left'
    """
    parts = []
    estimates = []  # of the seconds left
    if done and seconds:
        parts.append(f"{done:,.0f} done, {done / seconds:,.0f}/s")
        if total:
            estimates.append((total - done) * seconds / done)
    if budget_left is not None:
        estimates.append(budget_left)
    if estimates:
        parts.append(f"{max(0, min(estimates)):,.0f} s left")
    return ", ".join(parts)
