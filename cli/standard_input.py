"""This file reads announcements from standard input, one to a line, as they arrive."""

import io
import sys
from collections.abc import Callable, Iterator
from typing import TextIO

from densegen.spec.errors import InputError, located, warn
from densegen.spec.resources import enforce, limit
from densegen.spec.scenario.announcements import BLANK, could_be_meant
from densegen.spec.scenario.reading import encoding_of
from densegen.spec.scenario.scenario import Scenario

_BYTE_ORDER_MARK = "\ufeff"
_LONGEST_MARK = 4  # bytes, in UTF-32


def announcement_lines(
    scenario: Scenario, ask: Callable[[], None] = lambda: None
) -> Iterator[tuple[int, str]]:
    """The lines of standard input that hold an announcement, each after its line number.

    `ask` is called before each line is waited for.
    """
    ask()
    text = _standard_input()
    blank_lines_count = scenario.blank_is_empty and scenario.universe.textual
    number = 0
    while raw_line := text.readline(limit("file-bytes") + 1):  # one more shows that it is too long
        number += 1
        with located(f"line {number}"):
            enforce("file-bytes", len(raw_line))
        line = raw_line.lstrip(_BYTE_ORDER_MARK).rstrip("\n")
        if line.strip() or blank_lines_count:
            yield number, line
        elif could_be_meant(line, scenario):
            warn(f"line {number}: {BLANK}")
        ask()


def _standard_input() -> TextIO:
    """Standard input, in the encoding that its first bytes show."""
    stream = sys.stdin.buffer if sys.stdin else None
    if not isinstance(stream, io.BufferedReader):
        raise InputError("standard input cannot be read")
    first_bytes = stream.peek(_LONGEST_MARK)[:_LONGEST_MARK]
    if not first_bytes:  # a terminal tells only once that its input has ended
        return io.StringIO()
    return io.TextIOWrapper(stream, encoding_of(first_bytes), errors="replace")
