"""These functions write to the terminal, or to whatever stands in for it.

Results go to standard output, with `say`. Messages about them go to standard error, with `tell`.
"""

import io
import json
import os
import re
import shutil
import sys
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING, Any

from densegen.spec.errors import InputWarning

if TYPE_CHECKING:
    from rich.console import Console, RenderableType

# Control characters other than the newline, and the code points that XML cannot hold.
_UNSAFE_CHARACTER = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_MOST_WARNINGS = 10
_PIPE_WIDTH = 150  # columns, where there is no window to measure
_PARAGRAPH_WIDTH = 100


def plain(text: str) -> str:
    r"""Escape control characters, so that nothing from a user's file can steer a terminal.

    >>> print(plain("a\x1b[31m"))
    a\x1b[31m
    """
    return _UNSAFE_CHARACTER.sub(_escaped, text)


def _escaped(found: re.Match[str]) -> str:
    return ascii(found[0]).strip("'")


def tell(message: str) -> None:
    print(plain(message), file=sys.stderr)


def problem(message: str) -> str:
    """A message under the program's name, as errors on standard error are."""
    return f"densegen: {message}"


def tell_problem(message: str) -> None:
    tell(problem(message))


def say(text: str = "") -> None:
    """Print text. On a terminal, long lines break between words."""
    text = plain(text)
    if not sys.stdout.isatty():
        print(text)
        return
    for line in text.split("\n"):
        indent = "    " if line.startswith(" ") else ""
        print(wrap(line, width(), indent))


def say_unbroken(text: str) -> None:
    """Print text that is there to be copied, such as a command line."""
    print(plain(text))


def say_paragraph(text: str, indent: str = "") -> None:
    """Print prose, in lines short enough to read even in a wide window or a file."""
    window = shutil.get_terminal_size(fallback=(_PARAGRAPH_WIDTH, 0))
    say(wrap(indent + text, min(window.columns, _PARAGRAPH_WIDTH), indent))


def wrap(text: str, columns: int, indent: str = "", most_lines: int | None = None) -> str:
    """Break text at spaces only. The indent is for the lines after the first."""
    return textwrap.fill(
        text,
        columns,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
        max_lines=most_lines,
    )


def print_json(document: Any) -> None:
    print(json.dumps(document))


def write_utf8() -> None:
    """Write standard output in UTF-8 from here on, whatever the locale's encoding.

    That is for data, which must read back as it was. Prose makes do with escapes.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors=sys.stdout.errors)


def discard_further_output() -> None:
    """Give up on standard output. Otherwise Python would fail again when it flushes at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def warnings_told() -> Iterator[None]:
    """Tell the first few warnings about input as ordinary messages. Others are left to Python."""
    show_as_python_does = warnings.showwarning
    seen = 0

    def show(message: Any, category: type[Warning], *args: Any, **kwargs: Any) -> None:
        nonlocal seen
        if category is not InputWarning:
            show_as_python_does(message, category, *args, **kwargs)
            return
        seen += 1
        if seen <= _MOST_WARNINGS:
            tell_problem(f"warning: {message}")
        elif seen == _MOST_WARNINGS + 1:
            tell_problem("warning: and more like these")

    with warnings.catch_warnings(action="default", category=InputWarning):
        warnings.showwarning = show
        yield


def colour_is_allowed() -> bool:
    return not os.environ.get("NO_COLOR")


def width() -> int:
    """The number of columns that standard output has."""
    return _console().width


def rendered(item: "RenderableType") -> str:
    """What rich would print for a table or the like."""
    with _console().capture() as captured:
        _console().print(item)
    return captured.get()


@cache
def _console() -> "Console":
    from rich.console import Console

    on_terminal = sys.stdout.isatty()
    width_is_known = on_terminal or "COLUMNS" in os.environ
    return Console(
        width=None if width_is_known else _PIPE_WIDTH,
        color_system="standard" if on_terminal and colour_is_allowed() else None,
    )
