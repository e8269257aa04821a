"""Candidates for the latest or the most mistakes: a few languages, given as a table that says
which of them holds each small integer, and each residue class beyond those."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, filterfalse, islice
from random import Random
from typing import NamedTuple

from densegen.checkers.engines.worst_case.problem import Outcome, Problem
from densegen.impl.match import Match
from densegen.spec.languages.periodic import Periodic
from densegen.spec.scenario.scenario import Scenario

HEAD, PERIOD = 32, 12  # the most small integers, and the longest period beyond them
_GLANCE = {"validity": 64, "mistakes": 8}  # rounds played before it is asked whether to go on

# The languages, from 0, that hold one small integer or one residue class.
Column = frozenset[int]


@lru_cache(maxsize=1 << 12)
def _language(head: bytes, tail: bytes) -> Periodic:
    small = ((x, bytes([bit])) for x, bit in enumerate(head, start=1))
    return Periodic([*small, (len(head) + 1, tail)])


def _subset(languages: Column | range, rng: Random) -> Column:
    return frozenset(rng.sample(sorted(languages), rng.randint(0, len(languages))))


class Table(NamedTuple):
    """The adversary announces those integers of the `opening` that lie in K, and then lists K."""

    size: int
    head: tuple[Column, ...]
    tail: tuple[Column, ...]
    target: int
    opening: tuple[int, ...] = ()

    @classmethod
    def draw(cls, problem: Problem, rng: Random) -> Table:
        size = rng.choice((problem.languages, rng.randint(1, problem.languages)))
        head, period = round(HEAD ** rng.random()), rng.choice((PERIOD, rng.randint(1, PERIOD)))
        cells, rows = range(head + period), list[frozenset[int]]()
        # Each language is unrelated to the one before, or each is cut from it, or it varies.
        style, density = rng.choice(("apart", "inside", "", "")), rng.random()
        for _ in range(size):
            how = style or rng.choice(("apart", "inside", "around"))
            some = frozenset(cell for cell in cells if rng.random() < density)
            before = rows[-1] if rows else frozenset(cells)
            cut = (
                before
                - {*rng.sample(cells, rng.randint(1, 1 + len(cells) // size) - 1)}
                - {rng.choice(cells[head:])}
            )
            rows.append({"apart": some, "inside": cut, "around": before | some}[how])
        columns = [frozenset(i for i, row in enumerate(rows) if cell in row) for cell in cells]
        table = cls(size, tuple(columns[:head]), tuple(columns[head:]), rng.randrange(size))
        return table._mended(rng)

    def _mended(self, rng: Random) -> Table:
        """Every language must be infinite."""
        tail = list(self.tail)
        for i in set(range(self.size)).difference(*tail):
            at = min(range(len(tail)), key=lambda at: (len(tail[at]), rng.random()))
            tail[at] |= {i}
        return self._replace(tail=tuple(tail))

    def vary(self, problem: Problem, rng: Random, last: Outcome) -> Table:
        columns, head, everyone = [*self.head, *self.tail], len(self.head), range(self.size)
        at, i, roll = rng.randrange(len(columns)), rng.randrange(self.size), rng.random()
        if roll < 0.5 and (moves := last.announcements[:8] + last.outputs[:8]):
            x = rng.choice(moves)  # what was played is likelier to matter
            at = x - 1 if x <= head else head + x % len(self.tail)
        other = rng.choice(columns)
        match rng.choice("ffffccccrstttoo" if problem.goal == "mistakes" else "ffccrrrstt"):
            case "f":
                columns[at] ^= {i}
            case "c":
                rest = frozenset(everyone) - other
                choices = _subset(everyone, rng), _subset(other, rng), rest, columns[at] - other
                columns[at] = rng.choice(choices)
            case "r":  # a language comes to lie inside another, or around it
                j, inside = rng.randrange(self.size), rng.random() < 0.5
                changed = [c - {i} if inside else c | {i} for c in columns]
                columns = [
                    new if (j in c) != inside else c
                    for c, new in zip(columns, changed, strict=True)
                ]
            case "s":
                to = rng.randrange(len(columns))
                columns[at], columns[to] = columns[to], columns[at]
            case "t":
                return self._replace(target=i)
            case _:
                opening = [x for x in self.opening if rng.random() < 0.8]
                opening.insert(rng.randint(0, len(opening)), rng.randint(1, len(columns)))
                return self._replace(opening=tuple(dict.fromkeys(opening)))
        return self._replace(head=tuple(columns[:head]), tail=tuple(columns[head:]))._mended(rng)

    def simpler(self) -> Iterator[Table]:
        def without(i: int, columns: tuple[Column, ...]) -> tuple[Column, ...]:
            return tuple(frozenset(j - (j > i) for j in column - {i}) for column in columns)

        def changed(part: str, at: int, *new: Column) -> Table:
            columns = getattr(self, part)
            return self._replace(**{part: (*columns[:at], *new, *columns[at + 1 :])})  # type: ignore[arg-type]

        size, head, tail, target, opening = self
        found = chain(
            (
                Table(size - 1, without(i, head), without(i, tail), target - (target > i), opening)
                for i in range(size)
                if i != target
            ),
            (self._replace(opening=tuple(y for y in opening if y != x)) for x in opening),
            (self._replace(head=head[:n]) for n in (0, len(head) // 2) if head),
            (
                changed(part, at)
                for part in ("head", "tail")
                for at in range(len(getattr(self, part)))
            ),
            (
                changed(part, at, column - {i})
                for part in ("head", "tail")
                for at, column in enumerate(getattr(self, part))
                for i in column
            ),
        )
        return (table for table in found if len(frozenset().union(*table.tail)) == table.size)

    def family(self) -> list[Periodic]:
        return [
            _language(*(bytes(i in column for column in part) for part in (self.head, self.tail)))
            for i in range(self.size)
        ]

    def _announcements(self) -> Iterator[int]:
        target = self.family()[self.target]
        return chain(
            filter(target.__contains__, self.opening),
            filterfalse(self.opening.__contains__, target),
        )

    def play(self, problem: Problem, in_full: bool) -> Outcome:
        match = Match(problem.rules.on(family := self.family(), self.target + 1), problem.factory)
        trace, script, target = match.trace, self._announcements(), family[self.target]
        xs: list[int] = []
        mistakes: list[int] = []
        while len(xs) < problem.rounds and not trace.early_end:
            if xs and not in_full and max(mistakes, default=0) <= len(xs) // 2:
                break
            more = list(
                islice(script, min(len(xs) or _GLANCE[problem.goal], problem.rounds - len(xs)))
            )
            xs += more
            match.announce(more)
            mistakes = [index + 1 for index in target.outside(trace.outputs)]
        if problem.goal == "validity":
            return Outcome(
                max(mistakes, default=0), len(mistakes), xs, trace.outputs, bool(trace.unanswered)
            )
        # The more languages survive the mistakes, the more the adversary has left to work with.
        heard = xs[: max(mistakes, default=0) - 1] if mistakes else []
        alive = sum(all(x in one for x in heard) for one in family)
        return Outcome(len(mistakes), alive, xs, trace.outputs, bool(trace.unanswered))

    def scenario(self, problem: Problem, outcome: Outcome) -> Scenario:
        game = problem.rules.replace(languages=self._predicates(), target=self.target + 1)
        if self.opening:
            return game.announcing(islice(self._announcements(), problem.rounds))
        return game.replace(adversary="increasing", rounds=problem.rounds)

    def _predicates(self) -> list[str]:
        texts, start, period = [], len(self.head) + 1, len(self.tail)
        for i in range(self.size):
            small = [x for x, column in enumerate(self.head, start=1) if i in column]
            residues = [r for r, column in enumerate(self.tail) if i in column]
            parts = [f"x >= {start}"] * (start > 1) + [f"x % {period} in {residues}"] * (
                len(residues) < period
            )
            texts.append(f"x in {small} or " * bool(small) + (" and ".join(parts) or "True"))
        return texts

    def describe(self) -> list[str]:
        lines = [
            f"L{i + 1}{' = K' * (i == self.target)}: {text}"
            for i, text in enumerate(self._predicates())
        ]
        opening = ", ".join(str(x) for x in self.opening if x in self.family()[self.target])
        first = f"announces {opening}, and then " * bool(opening)
        return [*lines, f"The adversary {first}lists K in increasing order."]
