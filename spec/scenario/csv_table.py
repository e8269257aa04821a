"""Finding the announcements in a table of integers.

A file holds one value a line, or one line of values, or a table in which the column of
announcements is headed `announcement` or `x`. Titles, a header and comments may come with any of
these. Whatever is skipped, but could have been meant as a value, gets a warning.

>>> list(announced_cells(["My game", "round;x", "1;5", "2;7"], "moves.csv"))
[Cell(line=3, text='5'), Cell(line=4, text='7')]
"""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from densegen.spec.errors import InputError, warn
from densegen.spec.scenario.causes import UNDECODED
from densegen.spec.scenario.csv_rows import (
    HEADINGS,
    SPREADSHEET_ERROR,
    Row,
    guess_delimiter,
    has_heading,
    long_cells,
    split_rows,
)

# A cell that is meant as a number, or stands where one went missing.
_MEANT_AS_VALUE = re.compile(
    r"^[-+(.\N{MINUS SIGN}]?\d"  # 7, 7a, -7, (7)
    r"|\s[-\N{MINUS SIGN}]?\d+$"  # about 7
    rf"|^-?(nan?|n/a|inf(inity)?|null|none|{SPREADSHEET_ERROR})$",  # NaN, null, #DIV/0!
    re.IGNORECASE,
)
_SIGN = r"[-+\N{MINUS SIGN}]?"
_NUMBER = re.compile(rf"{_SIGN}\d[\d.,]*([eE][-+]?\d+)?")  # 7, -7, 7.0, 1,000, 2E+01
_DECIMAL_COMMA = re.compile(r",(?=00?$|\d+[eE])")  # in 7,0 or 7,00 or 2,5E+01, but not in 7,000
_WITH_THOUSANDS_COMMAS = re.compile(_SIGN + r"\d{1,3}(,\d{3})+")  # 1,000,000
# '3, $3, Err:502, or the wide digits of a code page such as cp932
_DAMAGED_VALUE = re.compile(rf"\W+\d+|Err:\d+|{UNDECODED}.*")
_TOO_NARROW = re.compile(r"#{3,}")  # #####

_LINES_NAMED = 10  # in one warning
# How far a header may stand below the opening rows that hold nothing like a value. One title with
# a number in it, such as "Game 12", may come between.
_HEADER_REACH = 2


class Cell(NamedTuple):
    """The text of one announcement, and the line that it is on."""

    line: int
    text: str


def warn_about_lines(file: str, lines: list[int], message: str) -> None:
    """Give one warning for all these lines, if there are any."""
    if not lines:
        return
    noun = "line" if len(lines) == 1 else "lines"
    numbers = ", ".join(map(str, lines[:_LINES_NAMED]))
    if len(lines) > _LINES_NAMED:
        numbers += f" and {len(lines) - _LINES_NAMED:,} more"
    warn(f"{file}: {noun} {numbers}: {message}")


def announced_cells(lines: list[str], file: str) -> Iterator[Cell]:
    """The cells that hold the announcements, in order. `file` is the name to use in warnings."""
    table = _Table(lines, file)
    table.warn_about_comments()
    table.warn_about_quoted_lines()
    if table.column is None:
        table.warn_about_header()
        table.warn_about_thousands()
    for row in table.data:
        yield from table.cells_of(row)
    table.warn_about_empty_cells()


def _count_header_rows(rows: list[Row]) -> int:
    """How many rows stand above the data. A mistyped first value must not pass for one of them."""
    text_rows = list(takewhile(_holds_no_value, rows))
    for index, row in enumerate(rows[: len(text_rows) + _HEADER_REACH]):
        if has_heading(row.cells):
            # The rows above a heading are titles, unless the data has already begun there.
            return 0 if any(map(_has_leading_digit, rows[:index])) else index + 1
    # With no known heading, a title must be set off from the header by a line that is skipped.
    # Otherwise only the first row is a header, and the next is a mistyped value.
    if len(text_rows) > 1 and text_rows[-1].line == text_rows[-2].line + 1:
        return 1
    return len(text_rows)


def _holds_no_value(row: Row) -> bool:
    return not any(_MEANT_AS_VALUE.search(cell) for cell in row.cells)


def _has_leading_digit(row: Row) -> bool:
    return any(cell.lstrip("-\N{MINUS SIGN}")[:1].isdigit() for cell in row.cells)


def _find_column(headings: list[str]) -> int | None:
    """The index of the column of announcements, if the header names one."""
    for heading in HEADINGS:
        if heading in headings:
            return headings.index(heading)
    return None


def _has_gap(cells: list[str]) -> bool:
    """Whether an empty cell stands between two filled ones, as in "5,,7"."""
    filled = [index for index, cell in enumerate(cells) if cell]
    return filled[-1] - filled[0] + 1 > len(filled)


class _Table:
    """The rows of a file, sorted into those above the data, the comments and the data."""

    def __init__(self, lines: list[str], file: str) -> None:
        self._lines = lines
        self._file = file
        with long_cells():
            self._delimiter = guess_delimiter(lines)
            self._rows = list(split_rows(lines, self._delimiter))
        content = [row for row in self._rows if not row.is_comment and not row.is_empty]

        # The header is the last of the rows above the data. Any before it are titles.
        self._above_data = content[: _count_header_rows(content)]
        self._header_line = 0  # if there is no header
        self._headings: list[str] = []
        if self._above_data:
            header = self._above_data[-1]
            self._header_line = header.line
            self._headings = [cell.lower() for cell in header.cells]
        self.column = _find_column(self._headings)

        self._comments = [
            row for row in self._rows if row.is_comment and row.line > self._header_line
        ]
        self._ordinary_data = content[len(self._above_data) :]
        self.data = self._ordinary_data or self._comments_as_data()

    # Reading the rows

    def cells_of(self, row: Row) -> list[Cell]:
        """The announcements in one row of the data."""
        if self._is_read_by_column(row):
            return [Cell(row.line, _DECIMAL_COMMA.sub(".", self._value_cell(row.cells)))]
        cells = [Cell(row.line, text) for text in row.cells if text]
        if len(cells) > 1 and not self._is_one_line_of_values():
            raise InputError(
                f"line {row.line}: {len(cells)} values in a row; give one a line, without "
                "thousands separators, or head their column `announcement`"
            )
        return cells

    def _is_read_by_column(self, row: Row) -> bool:
        """Whether the header names a column, and the row has nothing beyond the header's width."""
        return self.column is not None and not any(row.cells[len(self._headings) :])

    def _is_one_line_of_values(self) -> bool:
        """Whether the data is a single row, under no header that would make it a table."""
        named_columns = [heading for heading in self._headings if heading]
        return len(self.data) == 1 and len(named_columns) <= 1 and self.column is None

    def _value_cell(self, cells: list[str]) -> str:
        """The cell in the column of announcements, or in the first column if none is named."""
        column = 0 if self.column is None else self.column
        return cells[column] if column < len(cells) else ""

    def _has_number(self, cells: list[str]) -> bool:
        return _NUMBER.fullmatch(self._value_cell(cells).strip()) is not None

    def _comments_like_data(self) -> list[Row]:
        """The comments that would read as data, such as "#1,5" under the header "row,x"."""
        if self.column is None or self.column == 0:  # the # would be part of the value
            return []
        return [
            row
            for row in self._comments
            if self._is_read_by_column(row) and self._has_number(row.cells)
        ]

    def _comments_as_data(self) -> list[Row]:
        """The data of a table in which every row starts with #.

        A row whose value is missing counts too, so that it is refused. Only prose is left out.
        """
        if not self._comments_like_data():
            return []
        return [row for row in self._comments if len(row.cells) > 1 or " " not in row.cells[0]]

    # Warnings

    def _warn(self, rows: list[Row], message: str) -> None:
        warn_about_lines(self._file, [row.line for row in rows], message)

    def warn_about_comments(self) -> None:
        """Warn of comments that may be data."""
        if self._ordinary_data:
            self._warn(
                self._comments_like_data(),
                'skipped as a comment; if it is data, put its first cell in quotes, as in "#1"',
            )
        if self._above_data:
            self._warn(
                [row for row in self._comments if _TOO_NARROW.fullmatch(row.cells[0])],
                "skipped as a comment; a spreadsheet writes that for a cell too narrow",
            )

    def warn_about_quoted_lines(self) -> None:
        """Warn of rows that two stray quotes may have turned into part of a cell."""
        doubtful = []
        for row in self._rows:
            for line in range(row.line + 1, row.last_line + 1):
                if self._has_number(self._lines[line - 1].split(self._delimiter)):
                    doubtful.append(line)
        message = "read as part of the quoted cell above, though it looks like a row"
        warn_about_lines(self._file, doubtful, message)

    def warn_about_header(self) -> None:
        """Warn of a header that may be a damaged first value."""
        doubtful = [row for row in self._above_data if _DAMAGED_VALUE.fullmatch(row.cells[0])]
        self._warn(doubtful, "skipped as a header")

    def warn_about_thousands(self) -> None:
        """Warn of one line of values that may be one number, such as "5,007"."""
        if len(self.data) != 1:
            return
        text = self._lines[self.data[0].line - 1]
        if _WITH_THOUSANDS_COMMAS.fullmatch(text):
            self._warn(self.data, "its commas separate values, not thousands")

    def warn_about_empty_cells(self) -> None:
        """Warn of empty rows and cells between the values."""
        if not self.data:
            return
        start = self.data[0].line if self.column is None else self._header_line + 1
        end = self.data[-1].line
        empty_rows = [row for row in self._rows if row.is_empty and start <= row.line < end]
        rows_with_gaps = [
            row
            for row in self.data
            if "" in row.cells and not self._is_read_by_column(row) and _has_gap(row.cells)
        ]
        rows = sorted(empty_rows + rows_with_gaps, key=lambda row: row.line)
        self._warn(rows, "an empty cell is skipped")
