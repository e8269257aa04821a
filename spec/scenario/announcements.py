"""Announcement files: lines, or tables as spreadsheets save them."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, takewhile, zip_longest
from operator import itemgetter
from typing import NamedTuple

from densegen.spec.errors import InputError, warn
from densegen.spec.scenario.scenario import Scenario

_HEADERS = ("announcement", "announcements", "x")
_DELIMITERS = ";\t,|"
_SHEET_ERROR = r"#N/A|#[A-Z/0]+[!?]"
# What is meant as a number, or stands where one went missing.
_VALUE = re.compile(
    rf"(?i)^[-+(.\u2212]?\d|\s\d+$|^-?(nan?|n/a|inf(inity)?|null|none|{_SHEET_ERROR})$"
)
_COMMENT = re.compile(rf"\s*(?!{_SHEET_ERROR})(#|(?i:sep)=)")
_NUMBER = re.compile(r"\+?\d[\d.,]*([eE][-+]?\d+)?")
_DECIMAL_COMMA = re.compile(r",(?=00?$|\d+[eE])")
_TOP = 50  # rows in which a header is looked for


class Row(NamedTuple):
    line: int
    cells: list[str]
    commented: bool
    last: int  # a quoted cell can go on over more lines


def announcements_in(text: str, scenario: Scenario, file: str) -> list[int | str]:
    """One announcement a line, one line of them, or a table with an `announcement` column."""
    universe, xs = scenario.universe, []
    lines = text.removesuffix("\n").split("\n") if text else []
    for line, cell in _strings(lines, scenario, file) if universe.textual else _cells(lines, file):
        try:
            xs.append(universe.write(universe.read(cell)))
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    if not xs:
        raise InputError("the file holds no announcements")
    return xs


def could_be_meant(blank: str, scenario: Scenario) -> bool:
    """Whether a blank line spells a string of K or, with no K, of one of the first languages."""
    if not scenario.universe.textual:
        return False
    languages = (
        [scenario.true_language]
        if scenario.target
        else islice(scenario.collection, len(scenario.languages) + 1)
    )
    x = scenario.universe.place(blank) or 1
    return any(x in language for language in languages)


BLANK = (
    "skipped as blank; with `blank_is_empty` or --blank-is-empty, a blank line is the empty string"
)


def _strings(lines: list[str], scenario: Scenario, file: str) -> list[tuple[int, str]]:
    """Strings are one a line. Any of them could look like a header or hold a comma."""
    numbered = list(enumerate(lines, start=1))
    if scenario.blank_is_empty:
        return numbered
    _mention(
        file,
        [n for n, line in numbered if not line.strip() and could_be_meant(line, scenario)],
        BLANK,
    )
    return [(number, line) for number, line in numbered if line.strip()]


def _mention(file: str, lines: list[int], what: str) -> None:
    if lines:
        more = f" and {len(lines) - 10:,} more" * (len(lines) > 10)
        warn(
            f"{file}: line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:10]))}{more}: {what}"
        )


def _cells(lines: list[str], file: str) -> Iterator[tuple[int, str]]:
    everything = list(_rows(lines, delimiter := _delimiter(lines)))
    rows = [row for row in everything if any(row.cells) and not row.commented]
    start = _header_rows(rows)
    names = [cell.lower() for cell in rows[start - 1].cells] if start else []
    column = next((names.index(name) for name in _HEADERS if name in names), None)
    body, top = rows[start:], rows[start - 1].line if start else 0

    def has_value(cells: list[str]) -> bool:
        return any(map(_NUMBER.fullmatch, map(str.strip, cells[column or 0 :][:1])))

    comments = [row for row in everything if row.commented and row.line > top]
    hashed = [
        r for r in comments if column and has_value(r.cells) and not any(r.cells[len(names) :])
    ]
    if body:
        what = 'skipped as a comment; if it is data, put its first cell in quotes, as in "#1"'
        _mention(file, [row.line for row in hashed], what)
    elif hashed:  # with no other rows they are all data, even one whose value is missing
        body = [row for row in comments if len(row.cells) > 1 or " " not in row.cells[0]]
    overflows = [row.line for row in comments if top and re.fullmatch("#{3,}", row.cells[0])]
    _mention(
        file, overflows, "skipped as a comment; a spreadsheet writes that for a cell too narrow"
    )
    inner = (n for row in everything for n in range(row.line, row.last))
    swallowed = [n + 1 for n in inner if has_value(lines[n].split(delimiter))]
    _mention(file, swallowed, "read as part of the quoted cell above, though it looks like a row")
    if column is None:
        doubtful = [
            row.line for row in rows[:start] if re.fullmatch(r"\W+\d+|Err:\d+", row.cells[0])
        ]
        _mention(file, doubtful, "skipped as a header")
        grouped = [
            r.line
            for r in body[: len(body) == 1]
            if re.fullmatch(r"\d{1,3}(,\d{3})+", lines[r.line - 1])
        ]
        _mention(file, grouped, "its commas separate values, not thousands")
    between = range(top + 1 if column is not None else body[0].line, body[-1].line) if body else ()
    empty = [row.line for row in everything if not any(row.cells) and row.line in between]
    for line, cells, *_ in body:
        if column is not None and not any(cells[len(names) :]):
            yield line, _DECIMAL_COMMA.sub(".", cells[column]) if column < len(cells) else ""
            continue
        filled = [cell for cell in cells if cell]
        if len(filled) > 1 and (len(body) > 1 or sum(map(bool, names)) > 1 or column is not None):
            raise InputError(
                f"line {line}: {len(filled)} values in a row; give one a line, without "
                "thousands separators, or head their column `announcement`"
            )
        empty += [line] * ("" in cells[cells.index(filled[0]) : -1 - cells[::-1].index(filled[-1])])
        yield from ((line, cell) for cell in filled)
    _mention(file, sorted(empty), "an empty cell is skipped")


def _delimiter(lines: list[str]) -> str:
    """The header's. Failing that, what the last lines have outside quotes."""
    headers = []
    for mark in _DELIMITERS:
        rows = [row for row in islice(_rows(lines, mark), _TOP) if not row.commented]
        for row, below in zip_longest(rows, rows[1:]):
            if len(row.cells) > 1 and {*map(str.lower, row.cells)} & {*_HEADERS}:
                # A title can look like a header, but the next row does not split as it does.
                headers.append((bool(below) and len(below.cells) < 2, row.line, mark))
    if headers:
        return min(headers, key=itemgetter(0, 1))[2]
    filled = [line for line in lines if line.strip() and not _COMMENT.match(line)]
    data = re.sub(r'"[^"]*"', "", "\n".join(filled[-20:]))
    return next((mark for mark in _DELIMITERS if mark in data), "," if len(filled) > 1 else " ")


def _rows(lines: list[str], delimiter: str) -> Iterator[Row]:
    """A quoted cell may hold line ends. A stray quote, in a comment too, ends with its line."""
    at, begun = 0, False
    while at < len(lines):
        line, used, cells = lines[at], 1, None
        commented = bool(_COMMENT.match(line))
        if line.isdigit():
            cells = [line]
        elif '"' in line:
            rest = (lines[n] + "\n" for n in range(at, len(lines)))
            reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
            with suppress(csv.Error):
                record = next(reader)
                if not commented or line.lstrip()[1:2] != " ":
                    cells, used = record, reader.line_num
        try:
            cells = cells or next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise InputError(f"line {at + 1}: {error}") from None
        cells = [cell.strip() for cell in cells]
        if cells[:1] == ["#"] and not begun and delimiter != " ":  # it may head the row numbers
            splits = any(delimiter in below for below in lines[at + 1 : at + 2])
            commented = not (splits and {*map(str.lower, cells)} & {*_HEADERS})
        begun = begun or (any(cells) and not commented)
        yield Row(at + 1, cells, commented, at + used)
        at += used


def _header_rows(rows: list[Row]) -> int:
    """How many rows stand above the data. A mistyped first value must not pass for one.

    A title may stand above a header that has a known name, or a blank line before it.
    """
    words = list(takewhile(lambda row: not any(map(_VALUE.search, row.cells)), rows))
    for count, row in enumerate(rows[: len(words) + 2], start=1):
        if any(cell.lower() in _HEADERS for cell in row.cells):
            titles = (cell for above in rows[: count - 1] for cell in above.cells)
            return 0 if any(title[:1].isdigit() for title in titles) else count
    if len(words) > 1 and words[-1].line == words[-2].line + 1:
        return 1
    return len(words)
