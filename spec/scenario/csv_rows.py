"""Lines of text split into rows of cells, as a spreadsheet or a person wrote them.

The delimiter is guessed. A line that starts with `#` is a comment. The column of announcements has
one of the `HEADINGS`, and a row that holds one helps to tell the delimiter. `csv_table.py` decides
what the rows mean.

>>> lines = ["# a remark", "round;x", "1;5"]
>>> guess_delimiter(lines)
';'
>>> [row.cells for row in split_rows(lines, ";") if not row.is_comment]
[['round', 'x'], ['1', '5']]
"""

import csv
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice, zip_longest
from typing import NamedTuple

from densegen.spec.errors import InputError
from densegen.spec.resources import shared

HEADINGS = ("announcement", "announcements", "x")  # the earlier is preferred if a table has two
SPREADSHEET_ERROR = r"#N/A|#[A-Z/0]+[!?]"  # #N/A, #DIV/0!, #NAME?

# "# a remark", or the line "sep=;" that Excel understands, but not "#N/A"
_COMMENT = re.compile(rf"\s*(?!{SPREADSHEET_ERROR})(#|(?i:sep)=)")
_QUOTED = re.compile(r'"[^"]*"')  # "a; b"

_DELIMITERS = ";\t,|"  # in order of preference
_FIRST_ROWS = 50  # the rows in which a heading is looked for
_LAST_LINES = 20  # the lines that tell the delimiter if no heading does
_LONGEST_CELL = 2**31 - 1  # the most that `csv` accepts on every system


@contextmanager
def _unlimited_cells() -> Iterator[None]:
    before = csv.field_size_limit(_LONGEST_CELL)
    try:
        yield
    finally:
        csv.field_size_limit(before)


# `csv` refuses a cell of over 131,072 characters, and under a wrong delimiter a whole line is one
# cell. `with long_cells():` lifts that cap, since the limit `file-bytes` does its job.
long_cells = shared(_unlimited_cells)


class Row(NamedTuple):
    """One row of a table. Lines are counted from 1."""

    line: int
    last_line: int  # later than `line` if a quoted cell goes on over more lines
    cells: list[str]  # without their outer spaces
    is_comment: bool

    @property
    def is_empty(self) -> bool:
        return not any(self.cells)


def has_heading(cells: list[str]) -> bool:
    return any(cell.lower() in HEADINGS for cell in cells)


def guess_delimiter(lines: list[str]) -> str:
    """The delimiter of the header or, failing that, the one that the last lines have."""
    return _delimiter_of_header(lines) or _delimiter_of_data(lines)


class _PossibleHeader(NamedTuple):
    """A row in which a delimiter sets a heading apart from other cells."""

    delimiter: str
    line: int
    # A title such as "Moves, x" can look like a header, but the next row does not split as it does.
    may_be_title: bool


def _delimiter_of_header(lines: list[str]) -> str | None:
    headers = []
    for delimiter in _DELIMITERS:
        first_rows = islice(split_rows(lines, delimiter), _FIRST_ROWS)
        rows = [row for row in first_rows if not row.is_comment]
        for row, below in zip_longest(rows, rows[1:]):
            if len(row.cells) > 1 and has_heading(row.cells):
                may_be_title = below is not None and len(below.cells) < 2
                headers.append(_PossibleHeader(delimiter, row.line, may_be_title))
    if not headers:
        return None
    likeliest = min(headers, key=lambda header: (header.may_be_title, header.line))
    return likeliest.delimiter


def _delimiter_of_data(lines: list[str]) -> str:
    data_lines = [line for line in lines if line.strip() and not _COMMENT.match(line)]
    outside_quotes = _QUOTED.sub("", "\n".join(data_lines[-_LAST_LINES:]))
    for delimiter in _DELIMITERS:
        if delimiter in outside_quotes:
            return delimiter
    # Spaces separate values only in a file of one line, such as "5 7 9".
    return "," if len(data_lines) > 1 else " "


def split_rows(lines: list[str], delimiter: str) -> Iterator[Row]:
    """All the rows, with the comments and the empty ones."""
    index = 0
    only_comments_so_far = True
    while index < len(lines):
        row = _row_at(lines, index, delimiter)
        if only_comments_so_far and row.cells[:1] == ["#"] and delimiter != " ":
            is_header = _is_header_with_row_numbers(row, lines, delimiter)
            row = row._replace(is_comment=not is_header)
        if not row.is_comment and not row.is_empty:
            only_comments_so_far = False
        yield row
        index = row.last_line  # counted from 1, so this is the index of the next line


def _is_header_with_row_numbers(row: Row, lines: list[str], delimiter: str) -> bool:
    """Whether a row such as "#,x" heads a table whose first column numbers the rows."""
    if row.line == len(lines):
        return False
    next_line = lines[row.line]
    return has_heading(row.cells) and delimiter in next_line


def _row_at(lines: list[str], index: int, delimiter: str) -> Row:
    """The row that starts at `lines[index]`."""
    text = lines[index]
    line = index + 1
    if text.isdigit():  # by far the most common row, which needs no CSV reader
        return Row(line, line, [text], is_comment=False)
    is_comment = _COMMENT.match(text) is not None
    # "# like this" is prose, in which a quote opens nothing. "#1,..." may yet turn out to be data.
    is_prose = is_comment and text.lstrip().startswith("# ")
    if '"' in text and not is_prose:
        row = _quoted_row_at(lines, index, delimiter, is_comment)
        if row is not None:
            return row
    # Read alone, a stray quote ends with its line.
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"line {line}: {error}") from None
    return Row(line, line, [cell.strip() for cell in cells], is_comment)


def _quoted_row_at(lines: list[str], index: int, delimiter: str, is_comment: bool) -> Row | None:
    """A row whose quoted cells may hold line ends, or None if its quotes do not pair up."""
    rest = (lines[later] + "\n" for later in range(index, len(lines)))
    reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        return None
    return Row(index + 1, index + reader.line_num, [cell.strip() for cell in cells], is_comment)
