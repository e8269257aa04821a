"""The board is a grid with a row for each language and a column for each integer.

This file chooses which rows and columns there is room for, and describes them for `page.js`. A run
of integers that is left out becomes a single column, called a *fold*. K is the true language.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import cycle
from typing import NamedTuple, TypedDict

from densegen.cli.output.story import definition_of, intersection_text
from densegen.cli.rounds import Rounds
from densegen.spec.catalogue import Trait
from densegen.spec.errors import DensegenError
from densegen.spec.game.closure import FiniteIntersections
from densegen.spec.game.game import Game
from densegen.spec.languages.language import Language
from densegen.spec.languages.numerals import brief
from densegen.spec.trace import Block

MOST_ROWS = 24
_FIRST_LANGUAGES = 8  # these get a row before any later focus does
_FEWEST_ROWS = 3
_LONGEST_DEFINITION = 300
_SMALLEST_INTEGERS = 800  # of those that were played, so many always get a column
_ANSWERS_OF_NOTABLE_ROUND = 4  # and so do this many answers of each notable round
_LONGEST_UNFOLDED_GAP = 3
_SHADES = 3  # the classes part-0, part-1 and part-2 of `page.css`


class Column(TypedDict, total=False):
    """A fold has only `fold`. An integer has the next three fields, and more if it is reserved."""

    fold: str  # what was left out
    label: str
    by: str  # who said it first: "G" for the generator, or "A" for the adversary
    at: int | None  # in which round, if it was said at all
    block: str  # the number of its block, and of its pair or group
    reserved: int  # in which round
    shade: int  # this tells neighbouring blocks apart


class Row(TypedDict):
    """The row of the language L_index."""

    index: int
    text: str  # its definition
    target: bool  # whether it equals K
    members: str  # for each column, "1" if the integer is in the language and "0" if not
    falls: int  # the round that falsifies it, which is past the end if none does


class Board(TypedDict):
    columns: list[Column]
    rows: list[Row]
    prime: bool  # whether the languages are intersections, which are written L′
    parts: str  # the heading of the extra row that shows blocks


class _Slot(NamedTuple):
    """A column, and the integer that it stands for. A fold stands for none."""

    integer: int | None
    column: Column


def board_for(rounds: Rounds, notable: list[int]) -> Board:
    """The board of a game. The moves and the focus of the notable rounds are given room."""
    game = rounds.game
    slots = _slots(rounds, notable)
    _mark_blocks(game, {x: column for x, column in slots if x is not None})
    rows = []
    with suppress(DensegenError):  # show the languages that can be built
        for i in _row_indices(rounds, notable):
            language = game.family.get(i)
            if language:
                rows.append(_row(game, i, language, slots))
    return Board(
        columns=[slot.column for slot in slots],
        rows=rows,
        prime=game.scenario.has(Trait.INTERSECTIONS),
        parts=_parts_heading(game),
    )


# Columns


def _slots(rounds: Rounds, notable: list[int]) -> list[_Slot]:
    game = rounds.game
    played = sorted({*game.announced_at, *game.output_at})
    wanted = set(played[:_SMALLEST_INTEGERS])
    for t in notable:
        wanted.add(rounds[t].announcement)
        wanted.update(rounds[t].answers[:_ANSWERS_OF_NOTABLE_ROUND])

    slots = []
    previous = 0
    for x in sorted(wanted):
        gap = x - previous - 1
        if gap > _LONGEST_UNFOLDED_GAP:
            announced = len(_between(played, previous + 1, x - 1))
            fold = Column(fold=f"{brief(gap)} folded, {announced:,} of them announced")
            slots.append(_Slot(None, fold))
        else:
            slots += [_integer_slot(game, y) for y in range(previous + 1, x)]
        slots.append(_integer_slot(game, x))
        previous = x
    return slots


def _integer_slot(game: Game, x: int) -> _Slot:
    said_in = [first[x] for first in (game.announced_at, game.output_at) if x in first]
    winner = "G" if game.won(x) else "A"
    return _Slot(x, Column(label=game.show(x), by=winner, at=min(said_in, default=None)))


def _between(increasing: list[int], low: int, high: int) -> list[int]:
    """Those from `low` to `high`, both included."""
    return increasing[bisect_left(increasing, low) : bisect_right(increasing, high)]


def _mark_blocks(game: Game, column_of: dict[int, Column]) -> None:
    """Note in the column of each reserved integer which block, pair or group holds it."""
    shown = sorted(column_of)
    shades = cycle(range(_SHADES))
    for number, block in enumerate(game.trace.blocks, start=1):
        for name, members in _shown_parts(block, number, shown):
            shade = next(shades)
            for x in members:
                column_of[x]["block"] = name.replace("-", "·")
                column_of[x]["reserved"] = block.round
                column_of[x]["shade"] = shade


def _shown_parts(
    block: Block, number: int, shown: list[int]
) -> Iterator[tuple[str, Sequence[int]]]:
    """The name of each part of a block that is on the board, and its members that are."""
    nearby = set(_between(shown, block.members[0], block.members[-1]))
    if not nearby:
        return
    for name, members in block.parts(number):
        # A pair or a group is small, but a whole block may be too large to go through.
        if block.groups:
            on_board = [x for x in members if x in nearby]
        else:
            on_board = [x for x in nearby if x in members]
        if on_board:
            yield name, on_board


def _parts_heading(game: Game) -> str:
    if not game.scenario.has(Trait.ORDERS):
        return "block"
    return "block, pair" if game.scenario.has(Trait.PAIRS) else "block, group"


# Rows


def _row_indices(rounds: Rounds, notable: list[int]) -> list[int]:
    game = rounds.game
    scenario = game.scenario
    # Among intersections, K does not have the index that the scenario gives it.
    target = [] if scenario.has(Trait.INTERSECTIONS) else [scenario.target or 1]
    foci = [rounds[t].focus for t in notable]
    foci += [interval.focus for interval in game.focus_intervals]
    foci = [focus for focus in foci if focus]

    first_languages = range(1, _FIRST_LANGUAGES + 1)
    later_languages = range(_FIRST_LANGUAGES + 1, MOST_ROWS)
    by_importance = list(dict.fromkeys([*target, *first_languages, *foci, *later_languages]))

    # Of an endless family, show no more than the game has touched.
    final_scope = rounds[game.rounds].scope if game.rounds else 0
    highest = max(final_scope, *foci, *target, len(scenario.languages), _FEWEST_ROWS)
    return sorted(i for i in by_importance[:MOST_ROWS] if i <= highest)


def _row(game: Game, i: int, language: Language, slots: list[_Slot]) -> Row:
    if isinstance(game.family, FiniteIntersections):
        text = intersection_text(game.family.indices(i))
    else:
        text = definition_of(game.scenario, i)[:_LONGEST_DEFINITION]
    members = "".join("1" if x is not None and x in language else "0" for x, _ in slots)
    return Row(
        index=i,
        text=text,
        target=language == game.target,
        members=members,
        falls=game.falsified_at(i),
    )
