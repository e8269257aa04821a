"""This file prints tables that fit the window, without ever breaking a word."""

import re
from collections.abc import Iterable, Sequence

from densegen.cli.output import terminal

Cells = Sequence[str]  # of a row or of a column

_GAP = 2  # between columns
_NARROWEST_WRAPPED_COLUMN = 12
_NUMBER_OR_BLANK = re.compile(r"[\d,.]*")
_STYLE_FOR_FIRST_WORD = {
    "holds": "cyan",
    "proved": "green",
    "tested": "cyan",
    "violated": "bold red",
    "passed": "cyan",
    "failed": "bold red",
    "vacuous": "dim",
    "unknown": "yellow",
    "refuted": "bold red",
    "proof": "red",  # of "proof fails"
}


def print_table(headers: Cells, rows: Iterable[Sequence[object]]) -> None:
    """Print columns that wrap. If the window is too narrow for that, label each cell instead."""
    body = [[terminal.plain(str(cell)) for cell in row] for row in rows]
    columns = list(zip(headers, *body, strict=True))
    widths = _widths_that_fit(columns)
    if widths is None:
        _print_labelled_rows(headers, body)
    else:
        _print_columns(headers, body, widths)


def _widths_that_fit(columns: Sequence[Cells]) -> list[int] | None:
    room = terminal.width() - _GAP * (len(columns) - 1)
    least = [_least_width(column) for column in columns]
    if sum(least) > room:
        return None
    widths = [_full_width(column) for column in columns]
    while sum(widths) > room:
        with_most_to_spare = max(range(len(columns)), key=lambda j: widths[j] - least[j])
        widths[with_most_to_spare] -= 1
    return widths


def _full_width(column: Cells) -> int:
    return max(len(cell) for cell in column)


def _least_width(column: Cells) -> int:
    longest_word = max((len(word) for cell in column for word in cell.split()), default=0)
    return max(longest_word, min(_full_width(column), _NARROWEST_WRAPPED_COLUMN))


def _print_columns(headers: Cells, body: Sequence[Cells], widths: list[int]) -> None:
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False, header_style="bold")
    for j, header in enumerate(headers):
        is_numeric = all(_NUMBER_OR_BLANK.fullmatch(row[j]) for row in body)
        table.add_column(
            header, width=widths[j], overflow="fold", justify="right" if is_numeric else "left"
        )
    for row in body:
        # In a Text, rich does not take square brackets for markup.
        table.add_row(*[Text(cell, style=_style_of(cell)) for cell in row])
    for line in terminal.rendered(table).splitlines():
        print(line.rstrip())


def _style_of(cell: str) -> str:
    first_word, _, _ = cell.partition(" ")
    return _STYLE_FOR_FIRST_WORD.get(first_word, "")


def _print_labelled_rows(headers: Cells, body: Sequence[Cells]) -> None:
    """Print each row as "header: cell; header: cell"."""
    for row in body:
        parts = []
        for header, cell in zip(headers, row, strict=True):
            if cell:
                parts.append(f"{header}: {cell}" if header else cell)
        print(terminal.wrap("; ".join(parts), terminal.width(), indent="  "))
