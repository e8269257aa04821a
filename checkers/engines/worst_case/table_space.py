"""How the tables of `tables.py` are drawn, varied and played.

A table has a row for each language, and a column for each small integer (its *head*) and each
residue class beyond those (its *tail*). Some tables have a *shared start* before the head, on which
all languages agree. A *mistake* is an output outside the true language K.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice
from random import Random
from typing import NamedTuple

from densegen.checkers.engines.weights import by_weight
from densegen.checkers.engines.worst_case.failures import require_no_failure
from densegen.checkers.engines.worst_case.long_games import announce_within
from densegen.checkers.engines.worst_case.problem import Outcome, Problem
from densegen.checkers.engines.worst_case.tables import Column, MembershipTable
from densegen.checkers.runtime.budget import Budget
from densegen.impl.match import Match
from densegen.spec.languages.periodic import Periodic

_LONGEST_HEAD = 32
_LONGEST_TAIL = 12
_AIMED_EDITS = 0.5  # the share of edits that go to the column of an integer that was played early
_EARLY_ROUNDS = 8
_OPENING_KEPT = 0.8  # the chance that an announcement survives a change to the opening
_ROUNDS_PER_SHARED = 10  # a shared start is at most the rounds divided by this

# A shared start delays every generator's mistakes, and makes a game costly. So it is discounted by
# this multiple of its length: only mistakes that go on long after it make a table promising.
_DISCOUNT_PER_SHARED = 2

# The columns that one language holds.
_Row = frozenset[int]


class Edit(Enum):
    """A small change to a table."""

    FLIP_CELL = auto()
    REPLACE_COLUMN = auto()
    NEST_LANGUAGES = auto()  # one language comes to lie inside another, or around it
    SWAP_COLUMNS = auto()
    CHANGE_TARGET = auto()
    CHANGE_OPENING = auto()
    CHANGE_SHARED_START = auto()


class _Relation(Enum):
    """How a drawn language stands to the one before it."""

    UNRELATED = auto()
    INSIDE = auto()
    AROUND = auto()


# The relation that runs through a whole family. With None, each language draws its own.
_FAMILY_RELATIONS = by_weight({_Relation.UNRELATED: 1, _Relation.INSIDE: 1, None: 2})


class Score(NamedTuple):
    """The two numbers by which an `Outcome` is ranked."""

    objective: int
    tie_break: int


class PlayedTable(NamedTuple):
    """What a score is made from."""

    family: Sequence[Periodic]
    announcements: list[int]
    mistakes: list[int]  # their rounds


def score_last_mistake(game: PlayedTable) -> Score:
    return Score(objective=max(game.mistakes, default=0), tie_break=len(game.mistakes))


def score_mistakes(game: PlayedTable) -> Score:
    """Ties go to the game in which more languages are still consistent before the last mistake,
    since the adversary has more left to work with."""
    heard = game.announcements[: max(game.mistakes) - 1] if game.mistakes else []
    consistent = [language for language in game.family if all(x in language for x in heard)]
    return Score(objective=len(game.mistakes), tie_break=len(consistent))


@dataclass(frozen=True)
class TableSpace:
    """The search space of tables, as one goal sets it up."""

    edits: tuple[Edit, ...]  # each as many times as its weight
    least_rounds: int  # that are played before a game may be stopped
    score: Callable[[PlayedTable], Score]
    shared_start_chance: float = 0  # that a drawn table has one

    def draw(self, problem: Problem, rng: Random) -> MembershipTable:
        size = _greatest_or_any(problem.languages, rng)
        head_length = round(_LONGEST_HEAD ** rng.random())  # short ones are likelier
        tail_length = _greatest_or_any(_LONGEST_TAIL, rng)
        rows = _draw_rows(size, head_length, tail_length, rng)
        columns = tuple(
            frozenset(number for number, row in enumerate(rows) if place in row)
            for place in range(head_length + tail_length)
        )
        table = MembershipTable(
            size, head=columns[:head_length], tail=columns[head_length:], target=rng.randrange(size)
        )
        if rng.random() < self.shared_start_chance:
            table = table._replace(shared=_draw_shared_start(problem, rng))
        return _with_infinite_languages(table, rng)

    def vary(
        self, table: MembershipTable, outcome: Outcome, problem: Problem, rng: Random
    ) -> MembershipTable:
        columns = [*table.head, *table.tail]
        place = rng.randrange(len(columns))
        row = rng.randrange(table.size)
        played_early = outcome.announcements[:_EARLY_ROUNDS] + outcome.outputs[:_EARLY_ROUNDS]
        if rng.random() < _AIMED_EDITS and played_early:
            place = _place_of(rng.choice(played_early), table)
        other_column = rng.choice(columns)
        match rng.choice(self.edits):
            case Edit.CHANGE_TARGET:
                return table._replace(target=row)
            case Edit.CHANGE_OPENING:
                return table._replace(opening=_varied_opening(table.opening, len(columns), rng))
            case Edit.CHANGE_SHARED_START:
                return table._replace(shared=_draw_shared_start(problem, rng))
            case Edit.FLIP_CELL:
                columns[place] ^= {row}
            case Edit.REPLACE_COLUMN:
                columns[place] = _new_column(columns[place], other_column, table.size, rng)
            case Edit.NEST_LANGUAGES:
                columns = _nested(columns, row, rng.randrange(table.size), rng)
            case Edit.SWAP_COLUMNS:
                other_place = rng.randrange(len(columns))
                columns[place], columns[other_place] = columns[other_place], columns[place]
        head_length = len(table.head)
        varied = table._replace(
            head=tuple(columns[:head_length]), tail=tuple(columns[head_length:])
        )
        return _with_infinite_languages(varied, rng)

    def play(
        self, table: MembershipTable, problem: Problem, in_full: bool, budget: Budget
    ) -> Outcome:
        """Past the shared start, the game is doubled while its second half has a mistake."""
        family = table.family()
        match = Match(problem.rules.on(family, table.target + 1), problem.factory)
        trace = match.trace
        upcoming = table.announcements()
        announced: list[int] = []
        mistakes: list[int] = []
        past_shared = self.least_rounds
        while len(announced) < problem.rounds and not trace.early_end:
            length = min(table.shared + past_shared, problem.rounds)
            more = list(islice(upcoming, length - len(announced)))
            announced += more
            announce_within(match, more, budget)
            mistakes = [index + 1 for index in family[table.target].outside(trace.outputs)]
            seems_settled = max(mistakes, default=0) <= table.shared + past_shared // 2
            if seems_settled and not in_full:
                break
            past_shared *= 2
        require_no_failure(problem, match, family)
        score = self.score(PlayedTable(family, announced, mistakes))
        return Outcome(
            objective=score.objective,
            tie_break=score.tie_break,
            announcements=announced,
            outputs=trace.outputs,
            discount=_DISCOUNT_PER_SHARED * table.shared,
            limit=trace.limit_reached,
        )


def _greatest_or_any(greatest: int, rng: Random) -> int:
    return rng.choice((greatest, rng.randint(1, greatest)))


def _draw_shared_start(problem: Problem, rng: Random) -> int:
    longest = max(problem.rounds // _ROUNDS_PER_SHARED, 1)
    return _greatest_or_any(longest, rng)


def _draw_rows(size: int, head_length: int, tail_length: int, rng: Random) -> list[_Row]:
    places = range(head_length + tail_length)
    family_relation = rng.choice(_FAMILY_RELATIONS)
    fullness = rng.random()
    rows = []
    previous = frozenset(places)
    for _ in range(size):
        relation = family_relation or rng.choice(list(_Relation))
        at_random = frozenset(place for place in places if rng.random() < fullness)
        # So few are cut that a chain of `size` languages does not run out of columns too soon.
        cut = rng.sample(places, rng.randint(0, len(places) // size))
        cut.append(rng.choice(places[head_length:]))
        match relation:
            case _Relation.UNRELATED:
                row = at_random
            case _Relation.INSIDE:
                row = previous.difference(cut)
            case _Relation.AROUND:
                row = previous | at_random
        rows.append(row)
        previous = row
    return rows


def _with_infinite_languages(table: MembershipTable, rng: Random) -> MembershipTable:
    """The table after each finite language is given the residue class that the fewest hold."""
    tail = list(table.tail)
    for row in table.finite_languages():
        emptiest = min(range(len(tail)), key=lambda place: (len(tail[place]), rng.random()))
        tail[emptiest] |= {row}
    return table._replace(tail=tuple(tail))


def _place_of(x: int, table: MembershipTable) -> int:
    """The place of the column that stands for x, counting through the head and then the tail."""
    if x <= table.shared:  # no column stands for it, so the nearest is taken
        return 0
    if x <= table.shared + len(table.head):
        return x - table.shared - 1
    return len(table.head) + x % len(table.tail)


def _varied_opening(opening: tuple[int, ...], greatest: int, rng: Random) -> tuple[int, ...]:
    """The opening with a few announcements dropped and one added. It has no repeats."""
    varied = [x for x in opening if rng.random() < _OPENING_KEPT]
    place = rng.randint(0, len(varied))
    varied.insert(place, rng.randint(1, greatest))
    return tuple(dict.fromkeys(varied))


def _new_column(old: Column, other: Column, size: int, rng: Random) -> Column:
    """A column at random, or one that lies inside another column or avoids it."""
    all_rows = frozenset(range(size))
    options = (_subset(all_rows, rng), _subset(other, rng), all_rows - other, old - other)
    return rng.choice(options)


def _subset(rows: Collection[int], rng: Random) -> Column:
    return frozenset(rng.sample(sorted(rows), rng.randint(0, len(rows))))


def _nested(columns: list[Column], row: int, other_row: int, rng: Random) -> list[Column]:
    """The columns after one language is cut down to lie inside another, or grown around it."""
    goes_inside = rng.random() < 0.5
    if goes_inside:
        return [column if other_row in column else column - {row} for column in columns]
    return [column | {row} if other_row in column else column for column in columns]
