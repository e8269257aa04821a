"""Announcement files: lines, or tables as spreadsheets save them."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, takewhile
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
    everything = list(_rows(lines, _delimiter(lines)))
    rows = [row for row in everything if any(row.cells) and not row.commented]
    start = _header_rows(rows)
    names = [cell.lower() for cell in rows[start - 1].cells] if start else []
    column = next((names.index(name) for name in _HEADERS if name in names), None)
    body, top = rows[start:], rows[start - 1].line if start else 0

    def could_be_data(row: Row) -> bool:
        fits = column and column < len(row.cells) and not any(row.cells[len(names) :])
        return bool(fits and row.line > top and _NUMBER.fullmatch(row.cells[column or 0]))

    hashed = [row for row in everything if row.commented and could_be_data(row)]
    if body:
        what = 'skipped as a comment; if it is data, put its first cell in quotes, as in "#1"'
        _mention(file, [row.line for row in hashed], what)
    elif hashed:  # with no other rows they are all data, even one whose value is missing
        body = [r for r in everything if r.commented and r.line > top and len(r.cells) > 1]
    between = range(top + 1 if column is not None else body[0].line, body[-1].line) if body else ()
    empty = [row.line for row in everything if not any(row.cells) and row.line in between]
    for line, cells, _ in body:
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
    headers = [
        (row.line, mark)
        for mark in _DELIMITERS
        for row in islice(_rows(lines, mark), _TOP)
        if len(row.cells) > 1 and not row.commented and {*map(str.lower, row.cells)} & {*_HEADERS}
    ]
    if headers:
        return min(headers, key=itemgetter(0))[1]
    filled = [line for line in lines if line.strip() and not _COMMENT.match(line)]
    data = re.sub(r'"[^"]*"', "", "\n".join(filled[-20:]))
    return next((mark for mark in _DELIMITERS if mark in data), "," if len(filled) > 1 else " ")


def _rows(lines: list[str], delimiter: str) -> Iterator[Row]:
    """A quoted cell may hold line ends. A stray quote, in a comment too, ends with its line."""
    at = 0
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
                if not commented or any(_NUMBER.fullmatch(cell.strip()) for cell in record[1:]):
                    cells, used = record, reader.line_num
        try:
            cells = cells or next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise InputError(f"line {at + 1}: {error}") from None
        cells = [cell.strip() for cell in cells]
        heads = cells[:1] == ["#"] and not at and {*map(str.lower, cells)} & {*_HEADERS}
        yield Row(at + 1, cells, commented and not (heads and delimiter != " "))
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
