"""Small families as tables: the games that are searched for a late mistake, or for many.

The table has a row for each language, and says which integers it holds. The columns of the *head*
stand for the integers 1, 2, …, one each. The columns of the *tail* stand for the residue classes
of all larger integers. A table may have a *shared start*: every language then holds the first so
many integers, and the head begins after them. K is the true language, and a *mistake* is an output
outside it.

>>> both = frozenset({0, 1})
>>> first = frozenset({0})
>>> table = MembershipTable(size=2, head=(first, both), tail=(both, first), target=1)
>>> for line in table.describe():
...     print(line)
L1: x in [1, 2] or x >= 3
L2 = K: x in [2] or x >= 3 and x % 2 in [0]
The adversary lists K in increasing order.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from densegen.checkers.engines.worst_case.problem import Outcome, Problem
from densegen.spec.languages.periodic import ALL, Periodic
from densegen.spec.scenario.scenario import Scenario

# The languages, counted from 0, that hold one small integer or one residue class.
Column = frozenset[int]
Columns = tuple[Column, ...]


class MembershipTable(NamedTuple):
    """A family as a table, with a target and an adversary."""

    size: int  # the number of languages
    head: Columns  # column c stands for the integer shared + c + 1
    tail: Columns  # column r stands for the x beyond the head with x % len(tail) == r
    target: int  # the row of K, from 0
    opening: tuple[int, ...] = ()  # announced before K is listed; any outside K are skipped
    shared: int = 0  # every language holds the integers up to this one

    def family(self) -> list[Periodic]:
        return [self._language(row) for row in range(self.size)]

    def announcements(self) -> Iterator[int]:
        """All that the adversary says, without end."""
        yield from self._opening_in_target()
        for x in self._language(self.target):
            if x not in self.opening:
                yield x

    def finite_languages(self) -> set[int]:
        """The rows that hold no residue class. The game allows none."""
        return set(range(self.size)).difference(*self.tail)

    def simpler(self) -> Iterator[MembershipTable]:
        """The tables that are one step simpler, and whose languages are all still infinite."""
        return (table for table in self._reductions() if not table.finite_languages())

    def scenario(self, problem: Problem, outcome: Outcome) -> Scenario:
        predicates = [self._predicate(row) for row in range(self.size)]
        game = problem.rules.replace(languages=predicates, target=self.target + 1)
        if self.opening:
            return game.announcing(islice(self.announcements(), problem.rounds))
        return game.replace(adversary="increasing", rounds=problem.rounds)

    def describe(self) -> list[str]:
        lines = []
        for row in range(self.size):
            name = f"L{row + 1} = K" if row == self.target else f"L{row + 1}"
            lines.append(f"{name}: {self._predicate(row)}")
        opening = ", ".join(str(x) for x in self._opening_in_target())
        if opening:
            lines.append(
                f"The adversary announces {opening}, and then lists K in increasing order."
            )
        else:
            lines.append("The adversary lists K in increasing order.")
        return lines

    def _language(self, row: int) -> Periodic:
        head_bits = bytes(row in column for column in self.head)
        tail_bits = bytes(row in column for column in self.tail)
        return _language_of_bits(self.shared, head_bits, tail_bits)

    def _opening_in_target(self) -> list[int]:
        target = self._language(self.target)
        return [x for x in self.opening if x in target]

    def _predicate(self, row: int) -> str:
        small = [x for x, column in enumerate(self.head, self.shared + 1) if row in column]
        residues = [residue for residue, column in enumerate(self.tail) if row in column]
        conditions = []
        if self.head or self.shared:
            conditions.append(f"x >= {self.shared + len(self.head) + 1}")
        if len(residues) < len(self.tail):
            conditions.append(f"x % {len(self.tail)} in {residues}")
        alternatives = []
        if self.shared:
            alternatives.append(f"x <= {self.shared}")
        if small:
            alternatives.append(f"x in {small}")
        alternatives.append(" and ".join(conditions) or "True")
        return " or ".join(alternatives)

    def _reductions(self) -> Iterator[MembershipTable]:
        """The tables with something taken out. In some of them a language has become finite."""
        for row in range(self.size):
            if row != self.target:
                yield self._without_language(row)
        if self.shared:
            yield self._replace(shared=0)
            yield self._replace(shared=self.shared // 2)
        for dropped in self.opening:
            yield self._replace(opening=tuple(x for x in self.opening if x != dropped))
        if self.head:
            yield self._replace(head=())
            yield self._replace(head=self.head[: len(self.head) // 2])
        for head in _less_one_column(self.head):
            yield self._replace(head=head)
        for tail in _less_one_column(self.tail):
            yield self._replace(tail=tail)
        for head in _less_one_cell(self.head):
            yield self._replace(head=head)
        for tail in _less_one_cell(self.tail):
            yield self._replace(tail=tail)

    def _without_language(self, dropped: int) -> MembershipTable:
        def renumbered(row: int) -> int:
            return row - 1 if row > dropped else row

        def without_row(column: Column) -> Column:
            return frozenset(renumbered(row) for row in column - {dropped})

        return self._replace(
            size=self.size - 1,
            head=tuple(without_row(column) for column in self.head),
            tail=tuple(without_row(column) for column in self.tail),
            target=renumbered(self.target),
        )


@lru_cache(maxsize=4096)  # a step of the search leaves most rows unchanged
def _language_of_bits(shared: int, head_bits: bytes, tail_bits: bytes) -> Periodic:
    pieces = [(1, ALL)]
    pieces += [(x, bytes([bit])) for x, bit in enumerate(head_bits, start=shared + 1)]
    pieces.append((shared + len(head_bits) + 1, tail_bits))
    return Periodic(pieces)


def _less_one_column(columns: Columns) -> Iterator[Columns]:
    for place in range(len(columns)):
        yield columns[:place] + columns[place + 1 :]


def _less_one_cell(columns: Columns) -> Iterator[Columns]:
    for place, column in enumerate(columns):
        for row in column:
            yield (*columns[:place], column - {row}, *columns[place + 1 :])
