"""Results go to standard output; progress and messages go to standard error."""

import json
import os
import re
import shutil
import sys
import textwrap
import time
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import count
from typing import TYPE_CHECKING, Any

from densegen.checkers.runtime.progress import Progress, progress_sent_to
from densegen.spec.errors import InputWarning

if TYPE_CHECKING:
    from rich.console import Console

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_COLOURS = {"holds": "cyan", "violated": "bold red", "vacuous": "dim", "unknown": "yellow"}
_COLOURS |= {"refuted": "bold red", "proof": "red"}
printed_json = False
_WARNINGS = 10
_PIPE_WIDTH = 150
_NARROWEST_COLUMN = 12


def plain(text: str) -> str:
    """Text in which nothing from a user's file can steer a terminal."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


def tell(message: str) -> None:
    print(plain(message), file=sys.stderr)


def say(text: str = "", fill: bool = True) -> None:
    """On a terminal, lines break between words. What is there to be copied is not filled."""
    text = plain(text)
    if fill and sys.stdout.isatty() and "Repeat with: " not in text:
        text = "\n".join(
            _filled(line, width(), "    " * line.startswith(" ")) for line in text.split("\n")
        )
    print(text)


def _filled(text: str, columns: int, indent: str = "") -> str:
    return textwrap.fill(
        text, columns, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def wrapped(text: str) -> None:
    say(_filled(text, min(shutil.get_terminal_size((100, 0)).columns, 100)))


def print_json(document: Any) -> None:
    global printed_json  # noqa: PLW0603
    printed_json = True
    print(json.dumps(document))


@contextmanager
def warnings_told() -> Iterator[None]:
    """Warnings about input as plain messages, and not without end."""
    told, show = count(), warnings.showwarning

    def mention(message: Any, category: type[Warning], *place: Any, **more: Any) -> None:
        if category is not InputWarning:
            show(message, category, *place, **more)
        elif (before := next(told)) <= _WARNINGS:
            tell(f"densegen: warning: {message if before < _WARNINGS else 'and more like these'}")

    with warnings.catch_warnings(action="default", category=InputWarning):
        warnings.showwarning = mention
        yield


@cache
def _console() -> "Console":
    from rich.console import Console

    piped = not sys.stdout.isatty() and "COLUMNS" not in os.environ
    colours = None if os.environ.get("NO_COLOR") or not sys.stdout.isatty() else "standard"
    return Console(width=_PIPE_WIDTH if piped else None, color_system=colours)  # type: ignore[arg-type]


def width() -> int:
    return _console().width


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Columns that wrap to the window. If it is too narrow for that, one row after another."""
    from rich.table import Table
    from rich.text import Text

    console, cells = _console(), [[plain(str(cell)) for cell in row] for row in rows]
    columns = list(zip(headers, *cells, strict=True))
    widths = [max(map(len, column)) for column in columns]
    words = [
        max(len(word) for cell in column for word in cell.split() or [""]) for column in columns
    ]
    least = [
        max(word, min(widest, _NARROWEST_COLUMN))
        for word, widest in zip(words, widths, strict=True)
    ]
    if sum(least) + 2 * (len(headers) - 1) > console.width:
        for row in cells:
            labelled = (
                f"{name}: {cell}" if name else cell
                for name, cell in zip(headers, row, strict=True)
                if cell
            )
            print(_filled("; ".join(labelled), console.width, "  "))
        return
    while sum(widths) + 2 * (len(headers) - 1) > console.width:
        widths[max(range(len(widths)), key=lambda j: widths[j] - least[j])] -= 1
    grid = Table(box=None, pad_edge=False, header_style="bold")
    for header, room, column in zip(headers, widths, columns, strict=True):
        numeric = all(re.fullmatch(r"[\d,.]*", cell) for cell in column[1:])
        grid.add_column(header, width=room, overflow="fold", justify="right" if numeric else "left")
    for row in cells:
        grid.add_row(*(Text(cell, style=_COLOURS.get(cell.partition(" ")[0], "")) for cell in row))
    with console.capture() as captured:
        console.print(grid)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


@contextmanager
def progress_bar(budget: float | None = None) -> Iterator[Progress]:
    """A bar on a terminal, and nothing anywhere else. The work ends after `budget` seconds."""
    if not sys.stderr.isatty():
        yield lambda task, done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, ProgressColumn, Task, TimeElapsedColumn
    from rich.progress import Progress as Bar

    began = time.monotonic()

    class Pace(ProgressColumn):
        def render(self, task: Task) -> str:
            left = None if budget is None else budget - (time.monotonic() - began)
            return pace(task.completed, task.total, time.monotonic() - task.fields["since"], left)

    console = Console(stderr=True, color_system=None if os.environ.get("NO_COLOR") else "auto")
    columns = "{task.description}", BarColumn(12), Pace(), TimeElapsedColumn()
    with Bar(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        shown, kind, ended = bar.add_task("starting", total=None, since=began), "", began

        def update(task: str, done: int, total: int | None) -> None:
            """What follows a colon may change while the task stays the same."""
            nonlocal shown, kind, ended
            if task.partition(":")[0] != kind:
                bar.remove_task(shown)
                shown, kind = bar.add_task(task, total=total, since=ended), task.partition(":")[0]
            bar.update(shown, description=task, completed=done, total=total)
            ended = time.monotonic()

        with progress_sent_to(update):
            yield update


def pace(done: float, total: float | None, seconds: float, left: float | None) -> str:
    """How much is done, how fast, and how long it can still take."""
    parts, ends = [], [] if left is None else [left]
    if done and seconds:
        parts.append(f"{done:,.0f} done, {done / seconds:,.0f}/s")
        ends += [(total - done) * seconds / done] if total else []
    parts += [f"{max(0, min(ends)):,.0f} s left"] if ends else []
    return ", ".join(parts)
