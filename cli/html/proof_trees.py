"""A proof tree shows one theorem of the paper above the statements that its proof relies on.

This file lays the trees out, and `verification.html` draws them as SVG. A tree is three boxes wide,
so that it fits a phone at full size. Lengths are in pixels.
"""

from collections.abc import Iterator
from typing import NamedTuple

from densegen.spec.paper.statements import STATEMENTS

BOX_WIDTH = 108
BOX_HEIGHT = 60
_COLUMN_WIDTH = BOX_WIDTH + 8
_ROW_HEIGHT = BOX_HEIGHT + 26
_LEAST_COLUMNS = 3


class Box(NamedTuple):
    """A statement's place in a tree."""

    name: str
    column: int
    row: int
    parent: "Box | None" = None  # the statement whose proof relies on it

    @property
    def left(self) -> int:
        return self.column * _COLUMN_WIDTH

    @property
    def top(self) -> int:
        return self.row * _ROW_HEIGHT

    @property
    def middle(self) -> int:
        return self.left + BOX_WIDTH // 2

    @property
    def bottom(self) -> int:
        return self.top + BOX_HEIGHT


class Tree(NamedTuple):
    boxes: list[Box]  # row by row, so the theorem is the first
    width: int
    height: int


def proof_trees() -> list[Tree]:
    """A tree for each theorem whose proof relies on other statements."""
    theorems = [each for each in STATEMENTS.values() if each.is_theorem and each.relies_on]
    return [_tree(theorem.name) for theorem in theorems]


def _tree(theorem: str) -> Tree:
    boxes = []
    row = [Box(theorem, column=_LEAST_COLUMNS // 2, row=0)]
    while row:
        boxes += row
        row = list(_row_under(row))
    width = max(_LEAST_COLUMNS - 1, *(box.column for box in boxes)) * _COLUMN_WIDTH + BOX_WIDTH
    return Tree(boxes, width, height=boxes[-1].bottom)


def _row_under(parents: list[Box]) -> Iterator[Box]:
    """Each box stands under its parent, as far as that leaves room for the others."""
    children = [(name, parent) for parent in parents for name in STATEMENTS[parent.name].relies_on]
    columns = max(_LEAST_COLUMNS, len(children))
    first_free = 0
    for placed, (name, parent) in enumerate(children):
        last_possible = columns - (len(children) - placed)
        column = min(max(parent.column, first_free), last_possible)
        yield Box(name, column, parent.row + 1, parent)
        first_free = column + 1
