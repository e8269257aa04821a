"""Languages that are periodic on each of finitely many intervals."""

from __future__ import annotations

import operator
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain, compress, count, cycle, repeat, takewhile
from math import gcd, lcm

from densegen.spec.languages.language import Language, Run
from densegen.spec.resources import enforce

# A pattern has one byte per residue: x is an element if pattern[x % len(pattern)] is 1.
NONE, ALL = b"\0", b"\1"
_CHUNK = 2048
# One language may hold this many different patterns of the longest period.
PATTERNS = 32


class Periodic(Language):
    """Pieces (start, pattern), each running to the next start; the last runs for ever.

    >>> evens_from_ten = Periodic([(10, b"\\1\\0")])
    >>> evens_from_ten.select(3), evens_from_ten.rank(10**30)
    (14, 499999999999999999999999999996)
    """

    def __init__(self, pieces: Iterable[tuple[int, bytes]]) -> None:
        self.starts, self.patterns = [1], [NONE]
        for start, long in pieces:
            pattern = long if len(long) == 1 else long[: (long + long).find(long, 1)]
            first = max(start, 1)
            if first == self.starts[-1]:
                del self.starts[-1], self.patterns[-1]
            if not self.patterns or pattern != self.patterns[-1]:
                self.starts.append(first)
                self.patterns.append(pattern)
        self._lookup = [NONE, *self.patterns]

    @classmethod
    def of(cls, elements: Iterable[int]) -> Periodic:
        return cls(piece for x in sorted(set(elements)) for piece in ((x, ALL), (x + 1, NONE)))

    def __contains__(self, x: int) -> bool:
        pattern = self._lookup[bisect_right(self.starts, x)]
        return pattern[x % len(pattern)] == 1

    def __and__(self, other: Periodic) -> Periodic:
        return self._merge(other, operator.and_)

    def __or__(self, other: Periodic) -> Periodic:
        return self._merge(other, operator.or_)

    def __sub__(self, other: Periodic) -> Periodic:
        return self._merge(other, lambda a, b: a & ~b)

    def __le__(self, other: Periodic) -> bool:
        """Generators ask this very often, and most pieces answer it without a difference."""
        for start in {*self.starts, *other.starts}:
            a = self._lookup[bisect_right(self.starts, start)]
            b = other._lookup[bisect_right(other.starts, start)]
            if a != NONE and b not in (ALL, a):
                if start in self and start not in other:
                    return False
                return (self - other).is_empty
        return True

    def _merge(self, other: Periodic, bitwise: Callable[[int, int], int]) -> Periodic:
        made: dict[tuple[bytes, bytes], bytes] = {}
        pieces, spent = [], 0
        for start in sorted({*self.starts, *other.starts}):
            a = self._lookup[bisect_right(self.starts, start)]
            b = other._lookup[bisect_right(other.starts, start)]
            if (a, b) not in made:
                period = lcm(len(a), len(b))
                spent += period
                enforce("period", max(period, spent // PATTERNS))
                left = int.from_bytes(a * (period // len(a)))
                right = int.from_bytes(b * (period // len(b)))
                long = bitwise(left, right).to_bytes(period)
                made[a, b] = long[: (long + long).find(long, 1)]
            pieces.append((start, made[a, b]))
        return Periodic(pieces)

    @cached_property
    def _before(self) -> list[int]:
        """How many elements precede each piece."""
        counts = [0]
        for start, end, pattern in zip(self.starts, self.starts[1:], self.patterns, strict=False):
            counts.append(counts[-1] + _below(pattern, end) - _below(pattern, start))
        return counts

    @cached_property
    def _offsets(self) -> list[int]:
        """What to add to a count within a piece's pattern to get a rank."""
        pieces = zip(self._before, self.starts, self.patterns, strict=True)
        return [before - _below(pattern, start) for before, start, pattern in pieces]

    @property
    def size(self) -> int | None:
        return self._before[-1] if self.patterns[-1] == NONE else None

    def rank(self, x: int) -> int:
        if x < 1:
            return 0
        piece = bisect_right(self.starts, x) - 1
        return self._offsets[piece] + _below(self.patterns[piece], x + 1)

    @cached_property
    def _laps(self) -> list[tuple[int, int, list[int], int]]:
        """For `select`, by piece from 1: (offset of ranks, period, residues, their number)."""
        listed = {pattern: _residues(pattern) for pattern in self._lookup}
        pieces = zip([0, *self._offsets], self._lookup, strict=True)
        return [(offset + 1, len(p), listed[p], len(listed[p])) for offset, p in pieces]

    def select(self, n: int) -> int:
        offset, period, residues, per_lap = self._laps[bisect_left(self._before, n)]
        if not per_lap:
            raise IndexError("the language has no element of that rank")
        n -= offset
        return n // per_lap * period + residues[n % per_lap]

    def above(self, x: int) -> Iterator[int]:
        last = len(self.starts) - 1
        return chain.from_iterable(
            _walk(
                self.patterns[piece],
                max(x + 1, self.starts[piece]),
                self.starts[piece + 1] if piece < last else None,
            )
            for piece in range(max(bisect_right(self.starts, x + 1) - 1, 0), last + 1)
        )

    def outside(self, xs: Sequence[int]) -> Iterator[int]:
        for offset in range(0, len(xs), _CHUNK):
            chunk = xs[offset : offset + _CHUNK]
            piece = bisect_right(self.starts, min(chunk))
            if piece == bisect_right(self.starts, max(chunk)):
                pattern = self._lookup[piece]
                residues = map(operator.mod, chunk, repeat(len(pattern)))
                if pattern == ALL or all(map(pattern.__getitem__, residues)):
                    continue
            yield from (index for index, x in enumerate(chunk, offset) if x not in self)

    def run(self, skip: int, length: int) -> Sequence[int]:
        piece = bisect_right(self._before, skip) - 1
        if self.patterns[piece] == ALL and (
            piece + 1 == len(self.starts) or skip + length <= self._before[piece + 1]
        ):
            first = skip - self._offsets[piece]
            return range(first, first + length)
        return Run(self, skip, length)

    def count_class(self, low: int, high: int, residue: int, modulus: int) -> int:
        """The number of elements x with low <= x < high and x % modulus == residue."""
        total = 0
        for piece in range(bisect_right(self.starts, low) - 1, bisect_left(self.starts, high)):
            start = max(low, self.starts[piece])
            end = min(high, self.starts[piece + 1]) if piece + 1 < len(self.starts) else high
            first = start + (residue - start) % modulus
            if first < end:
                pattern = self.patterns[piece]
                period = len(pattern)
                lap = period // gcd(period, modulus)
                laps, rest = divmod((end - 1 - first) // modulus + 1, lap)
                offset, step = first % period, modulus % period
                flags = [
                    pattern[(offset + k * step) % period] for k in range(lap if laps else rest)
                ]
                total += laps * sum(flags) + sum(flags[:rest])
        return total

    def __repr__(self) -> str:
        return f"<language: {self.predicate()}>"

    def predicate(self, variable: str = "x") -> str:
        """A predicate that denotes this language."""
        terms = []
        for start, end, pattern in zip(
            self.starts, [*self.starts[1:], 0], self.patterns, strict=True
        ):
            if pattern == NONE:
                continue
            if end == start + 1:
                terms += [f"{variable} == {start}"] if start in self else []
                continue
            parts = []
            if end:
                parts.append(f"{start} <= {variable} <= {end - 1}")
            elif start > 1:
                parts.append(f"{variable} >= {start}")
            if pattern != ALL:
                parts.append(f"{variable} % {len(pattern)} in {_residues(pattern)}")
            terms.append(" and ".join(parts) or "True")
        return " or ".join(terms) or "False"


EVERYTHING = Periodic([(1, ALL)])
NOTHING = Periodic([])


@lru_cache(maxsize=256)
def _residues(pattern: bytes) -> list[int]:
    return list(compress(count(), pattern))


def _below(pattern: bytes, x: int) -> int:
    """How many of 0, ..., x - 1 the pattern accepts."""
    if len(pattern) == 1:
        return x * pattern[0]
    laps, rest = divmod(x, len(pattern))
    residues = _residues(pattern)
    return laps * len(residues) + bisect_left(residues, rest)


def _walk(pattern: bytes, start: int, end: int | None) -> Iterable[int]:
    if pattern == NONE:
        return ()
    everything = count(start) if end is None else range(start, end)
    if pattern == ALL:
        return everything
    period, residues = len(pattern), _residues(pattern)
    shift = start % period
    if period <= 4 * len(residues):
        return compress(everything, cycle(pattern[shift:] + pattern[:shift]))
    sparse = (b + r for b in count(start - shift, period) for r in residues if b + r >= start)
    return sparse if end is None else takewhile(end.__gt__, sparse)
