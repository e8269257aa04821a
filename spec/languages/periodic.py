r"""Languages that are periodic on each of finitely many intervals.

The positive integers are cut into intervals, called *pieces*; the last piece has no end. Each
piece has a *pattern*, a string of bytes that are 0 or 1. An integer x in the piece is an element if
`pattern[x % len(pattern)]` is 1. So a pattern is laid out from 0, wherever its piece starts. Its
length is its *period*, and its *residues* are the indices at which it is 1.

For example, {1, 2, 3} together with the even numbers from 10 on has three pieces:

    piece        pattern
    1 to 3       1        every integer
    4 to 9       0        no integer
    10 onwards   1 0      those with x % 2 == 0

>>> example = Periodic([(1, ALL), (4, NONE), (10, b"\1\0")])
>>> [x for x in range(1, 15) if x in example]
[1, 2, 3, 10, 12, 14]
>>> example.select(5), example.rank(10**30)
(12, 499999999999999999999999999999)

The cost of an operation depends on the number of pieces and on their periods, and not on how far
apart the pieces start.
"""

from __future__ import annotations

import operator
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, chain, compress, count, cycle, pairwise
from math import gcd, lcm

from densegen.spec.languages.language import Language, Run
from densegen.spec.resources import enforce, limit

NONE = b"\0"  # the pattern of a piece without elements
ALL = b"\1"  # the pattern of a piece in which every integer is an element

# All the patterns of one language together may be this many times as long as the limit `period`.
_LONGEST_PATTERNS = 32
# `outside` tries to accept this many integers at a time.
_CHUNK = 2048
# A pattern is dense if at least one in this many of its bytes is 1.
_DENSE = 4
# A language is small if the bytes of its patterns and the bits of its last start are this few.
_SMALL = 100
_REMEMBERED = 4096  # operations on small languages

Pieces = tuple[tuple[int, bytes], ...]
Bitwise = Callable[[int, int], int]


class Periodic(Language):
    """A language given by pairs (start, pattern), in increasing order of their starts.

    Each piece runs up to the start of the next. No integer before the first start is an element.
    """

    def __init__(self, pieces: Iterable[tuple[int, bytes]]) -> None:
        # The first piece starts at 1, no piece is empty, and neighbours have different patterns.
        self.starts = [1]
        self.patterns = [NONE]
        for given_start, given_pattern in pieces:
            start = max(given_start, 1)
            pattern = _shortest(given_pattern)
            if start == self.starts[-1]:  # the previous piece is empty
                self.starts.pop()
                self.patterns.pop()
            if not self.patterns or pattern != self.patterns[-1]:
                self.starts.append(start)
                self.patterns.append(pattern)
        # The extra pattern in front serves x < 1, so `bisect_right` can index this list directly.
        self._padded_patterns = [NONE, *self.patterns]

    @classmethod
    def of(cls, elements: Iterable[int]) -> Periodic:
        """The finite language with these elements."""
        pieces = []
        for x in sorted(set(elements)):
            pieces.append((x, ALL))
            pieces.append((x + 1, NONE))
        return cls(pieces)

    def pattern_at(self, x: int) -> bytes:
        """The pattern of the piece that x lies in."""
        return self._padded_patterns[bisect_right(self.starts, x)]

    def _end(self, piece: int) -> int | None:
        """The first integer after a piece, or None for the last piece."""
        if piece + 1 == len(self.starts):
            return None
        return self.starts[piece + 1]

    # Membership

    def __contains__(self, x: int) -> bool:
        # This is `pattern_at`, written out because no method is called more often than this one.
        pattern = self._padded_patterns[bisect_right(self.starts, x)]
        return pattern[x % len(pattern)] == 1

    def outside(self, xs: Sequence[int]) -> Iterator[int]:
        for first_index in range(0, len(xs), _CHUNK):
            chunk = xs[first_index : first_index + _CHUNK]
            if self._one_piece_holds(chunk):
                continue
            for index, x in enumerate(chunk, start=first_index):
                if x not in self:
                    yield index

    def _one_piece_holds(self, xs: Sequence[int]) -> bool:
        """Whether the xs are all elements of one piece. This needs no search for each x."""
        piece = bisect_right(self.starts, min(xs))
        if piece != bisect_right(self.starts, max(xs)):
            return False
        pattern = self._padded_patterns[piece]
        period = len(pattern)
        return pattern == ALL or all(pattern[x % period] for x in xs)

    # Set algebra

    def __and__(self, other: Periodic) -> Periodic:
        return self._combine(other, operator.and_)

    def __or__(self, other: Periodic) -> Periodic:
        return self._combine(other, operator.or_)

    def __sub__(self, other: Periodic) -> Periodic:
        return self._combine(other, _and_not)

    def __le__(self, other: Periodic) -> bool:
        """The same as `(self - other).is_empty`, but the difference is built only as a last resort.

        Generators ask this very often, and a look at the patterns usually decides it.
        """
        if self is other:
            return True
        for start in {*self.starts, *other.starts}:
            mine = self.pattern_at(start)
            theirs = other.pattern_at(start)
            if mine == NONE or theirs in (ALL, mine):
                continue
            if start in self and start not in other:
                return False
            return (self - other).is_empty
        return True

    def _combine(self, other: Periodic, bitwise: Bitwise) -> Periodic:
        """The games of a search share most of their languages, so small results are remembered."""
        if self._pieces_if_small and other._pieces_if_small:
            return _remembered(
                self._pieces_if_small, other._pieces_if_small, bitwise, limit("period")
            )
        return self._combine_pieces(other, bitwise)

    @cached_property
    def _pieces_if_small(self) -> Pieces | None:
        size = sum(map(len, self.patterns)) + self.starts[-1].bit_length()
        if size > _SMALL:
            return None
        return tuple(zip(self.starts, self.patterns, strict=True))

    def _combine_pieces(self, other: Periodic, bitwise: Bitwise) -> Periodic:
        """Cut the integers wherever either language does, and combine each piece's patterns."""
        combined: dict[tuple[bytes, bytes], bytes] = {}  # many pieces have the same two patterns
        total_length = 0
        pieces = []
        for start in sorted({*self.starts, *other.starts}):
            mine = self.pattern_at(start)
            theirs = other.pattern_at(start)
            if (mine, theirs) not in combined:
                period = lcm(len(mine), len(theirs))
                total_length += period
                enforce("period", period)
                enforce_total_length(total_length)
                # As integers, two patterns are combined in one operation, not one for each byte.
                my_bits = int.from_bytes(mine * (period // len(mine)))
                their_bits = int.from_bytes(theirs * (period // len(theirs)))
                combined[mine, theirs] = _shortest(bitwise(my_bits, their_bits).to_bytes(period))
            pieces.append((start, combined[mine, theirs]))
        return Periodic(pieces)

    # Counting

    @cached_property
    def _elements_before(self) -> list[int]:
        """For each piece, the number of elements in the pieces before it."""
        counts = [0]
        for start, end, pattern in zip(self.starts, self.starts[1:], self.patterns, strict=False):
            in_piece = _count_below(pattern, end) - _count_below(pattern, start)
            counts.append(counts[-1] + in_piece)
        return counts

    @cached_property
    def _rank_offsets(self) -> list[int]:
        """For each piece, what to add to a count of its pattern from 0 to get a rank."""
        pieces = zip(self._elements_before, self.starts, self.patterns, strict=True)
        return [before - _count_below(pattern, start) for before, start, pattern in pieces]

    @property
    def size(self) -> int | None:
        if self.patterns[-1] != NONE:
            return None
        return self._elements_before[-1]

    def rank(self, x: int) -> int:
        if x < 1:
            return 0
        piece = bisect_right(self.starts, x) - 1
        return self._rank_offsets[piece] + _count_below(self.patterns[piece], x + 1)

    def ranks(self, xs: Sequence[int]) -> Iterator[int]:
        """This is `rank` for each x, without a search for its piece."""
        cuts = [bisect_left(xs, start) for start in self.starts] + [len(xs)]
        return chain.from_iterable(
            self._ranks_in_piece(piece, xs[first:end])
            for piece, (first, end) in enumerate(pairwise(cuts))
            if first < end
        )

    def _ranks_in_piece(self, piece: int, xs: Sequence[int]) -> Iterator[int]:
        offset = self._rank_offsets[piece]
        pattern = self.patterns[piece]
        if pattern == ALL:
            return (offset + x + 1 for x in xs)
        period = len(pattern)
        up_to = list(accumulate(pattern))  # how many residues are at most each index
        per_period = up_to[-1]
        return (offset + x // period * per_period + up_to[x % period] for x in xs)

    def count_class(self, low: int, high: int, residue: int, modulus: int) -> int:
        """The number of elements x with low <= x < high and x % modulus == residue."""
        total = 0
        for piece in range(bisect_right(self.starts, low) - 1, bisect_left(self.starts, high)):
            start = max(low, self.starts[piece])
            piece_end = self._end(piece)
            end = high if piece_end is None else min(high, piece_end)
            first = start + (residue - start) % modulus
            if first < end:
                total += _count_progression(self.patterns[piece], first, end, modulus)
        return total

    # Listing

    @cached_property
    def _layouts(self) -> list[_Layout]:
        """The layout of each piece, after one without elements that serves the ranks below 1."""
        residues = {pattern: _residues(pattern) for pattern in self._padded_patterns}
        pieces = zip([0, *self._rank_offsets], self._padded_patterns, strict=True)
        return [
            _Layout(offset + 1, len(pattern), residues[pattern], len(residues[pattern]))
            for offset, pattern in pieces
        ]

    def select(self, n: int) -> int:
        layout = self._layouts[bisect_left(self._elements_before, n)]
        per_period = layout.per_period
        if per_period == 0:
            raise IndexError("the language has no element of that rank")
        index = n - layout.first_rank
        return index // per_period * layout.period + layout.residues[index % per_period]

    def above(self, x: int) -> Iterator[int]:
        first_piece = max(bisect_right(self.starts, x + 1) - 1, 0)
        return chain.from_iterable(
            _elements(self.patterns[piece], max(x + 1, self.starts[piece]), self._end(piece))
            for piece in range(first_piece, len(self.starts))
        )

    def run(self, skip: int, length: int) -> Sequence[int]:
        """A run of consecutive integers is given as a `range`, which is much faster to index."""
        before = self._elements_before
        piece = bisect_right(before, skip) - 1
        in_one_piece = piece + 1 == len(before) or skip + length <= before[piece + 1]
        if in_one_piece and self.patterns[piece] == ALL:
            first = skip - self._rank_offsets[piece]
            return range(first, first + length)
        return Run(self, skip, length)

    # As text

    def __repr__(self) -> str:
        return f"<language: {self.predicate()}>"

    def predicate(self, variable: str = "x") -> str:
        r"""A predicate that denotes this language.

        >>> Periodic([(1, ALL), (4, NONE), (10, b"\1\0")]).predicate()
        '1 <= x <= 3 or x >= 10 and x % 2 in [0]'
        """
        clauses = []
        for piece, (start, pattern) in enumerate(zip(self.starts, self.patterns, strict=True)):
            end = self._end(piece)
            if end == start + 1:
                if start in self:
                    clauses.append(f"{variable} == {start}")
            elif pattern != NONE:
                clauses.append(_clause(variable, pattern, start, end))
        return " or ".join(clauses) or "False"


@dataclass(slots=True)
class _Layout:
    """What `select` needs to know of one piece, as if its pattern held from 0 onwards."""

    first_rank: int  # the rank that the first residue would then have
    period: int
    residues: list[int]
    per_period: int  # the number of residues


def _and_not(mine: int, theirs: int) -> int:
    return mine & ~theirs


@lru_cache(maxsize=_REMEMBERED)
def _remembered(mine: Pieces, theirs: Pieces, bitwise: Bitwise, _period_limit: int) -> Periodic:
    """The limit is part of the key, since a lower one might refuse the same operation."""
    return Periodic(mine)._combine_pieces(Periodic(theirs), bitwise)


def enforce_total_length(length: int) -> None:
    """Refuse to build a language whose patterns would together be too long."""
    enforce("period", length // _LONGEST_PATTERNS)


def _shortest(pattern: bytes) -> bytes:
    """The shortest pattern that repeats to give this one: 1 0 1 0 becomes 1 0."""
    if len(pattern) == 1:
        return pattern
    # The least rotation that maps the pattern onto itself is its least period.
    period = (pattern + pattern).find(pattern, 1)
    return pattern[:period]


@lru_cache(maxsize=256)
def _residues(pattern: bytes) -> list[int]:
    return list(compress(range(len(pattern)), pattern))


def _count_below(pattern: bytes, x: int) -> int:
    """How many of 0, ..., x - 1 the pattern accepts."""
    if len(pattern) == 1:
        return x if pattern == ALL else 0
    whole_periods, rest = divmod(x, len(pattern))
    residues = _residues(pattern)
    return whole_periods * len(residues) + bisect_left(residues, rest)


def _count_progression(pattern: bytes, first: int, end: int, step: int) -> int:
    """How many of first, first + step, ... below `end` the pattern accepts."""
    period = len(pattern)
    terms = (end - 1 - first) // step + 1
    cycle_length = period // gcd(period, step)  # after so many terms the answers repeat
    whole_cycles, rest = divmod(terms, cycle_length)
    # Only the residues matter, and the integers themselves may be huge.
    first %= period
    step %= period
    accepted = [pattern[(first + k * step) % period] for k in range(min(terms, cycle_length))]
    return whole_cycles * sum(accepted) + sum(accepted[:rest])


def _elements(pattern: bytes, start: int, end: int | None) -> Iterable[int]:
    """The x with start <= x < end that the pattern accepts. With None they have no end."""
    if pattern == NONE:
        return ()
    integers = count(start) if end is None else range(start, end)
    if pattern == ALL:
        return integers
    if len(pattern) <= _DENSE * len(_residues(pattern)):
        phase = start % len(pattern)
        return compress(integers, cycle(pattern[phase:] + pattern[:phase]))
    return _sparse_elements(pattern, start, end)


def _sparse_elements(pattern: bytes, start: int, end: int | None) -> Iterator[int]:
    """The same as `_elements`, by jumping from one residue to the next."""
    period = len(pattern)
    residues = _residues(pattern)
    for multiple in count(start - start % period, period):
        for residue in residues:
            x = multiple + residue
            if end is not None and x >= end:
                return
            if x >= start:
                yield x


def _clause(variable: str, pattern: bytes, start: int, end: int | None) -> str:
    """A predicate for the elements of one piece."""
    conditions = []
    if end is not None:
        conditions.append(f"{start} <= {variable} <= {end - 1}")
    elif start > 1:
        conditions.append(f"{variable} >= {start}")
    if pattern != ALL:
        conditions.append(f"{variable} % {len(pattern)} in {_residues(pattern)}")
    return " and ".join(conditions) or "True"


EVERYTHING = Periodic([(1, ALL)])
NOTHING = Periodic([])
