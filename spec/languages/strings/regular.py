"""Regular languages, with rank and select by counting paths."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from functools import cached_property

from automata.fa.dfa import DFA

from densegen.spec.languages.language import Language
from densegen.spec.resources import enforce, limit


def spell(x: int, base: int) -> list[int]:
    """The letters, numbered from 0, of the x-th string. The empty string is the first."""
    letters: list[int] = []
    rest = x - 1
    while rest:
        enforce("string-length", len(letters) + 1)
        rest, letter = divmod(rest - 1, base)
        letters.append(letter)
    return letters[::-1]


def place(letters: list[int], base: int) -> int:
    rest = 0
    for letter in letters:
        rest = rest * base + letter + 1
    return rest + 1


class Regular(Language):
    """automata-lib decides the set algebra; the table here is a copy of its minimal automaton."""

    def __init__(self, dfa: DFA, alphabet: str) -> None:
        self.dfa, self.alphabet, self._base = dfa, alphabet, len(alphabet)
        numbers = {state: number for number, state in enumerate(dfa.states)}
        sink = len(numbers)
        moves = dfa.transitions
        self._table = [
            [numbers.get(moves[state].get(letter), sink) for letter in alphabet]
            for state in numbers
        ]
        self._table.append([sink] * self._base)
        self._start = numbers[dfa.initial_state]
        self._fans = [Counter(row).items() for row in self._table]
        # _ways[n][state] counts the accepted strings of length n from a state;
        # _up_to[n] counts those of length at most n from the start.
        self._ways = [[int(state in dfa.final_states) for state in numbers] + [0]]
        self._up_to = [self._ways[0][self._start]]

    @classmethod
    def from_table(cls, table: list[list[int]], finals: set[int], alphabet: str) -> Regular:
        dfa = DFA(
            states=set(range(len(table))),
            input_symbols=set(alphabet),
            transitions={
                state: dict(zip(alphabet, row, strict=True)) for state, row in enumerate(table)
            },
            initial_state=0,
            final_states=finals,
        )
        return cls(dfa.minify(), alphabet)

    def __contains__(self, x: int) -> bool:
        if x < 1:
            return False
        state = self._start
        for letter in spell(x, self._base):
            state = self._table[state][letter]
        return self._ways[0][state] == 1

    def _afford_product(self, other: Regular) -> None:
        if len(self._table) * len(other._table) <= limit("states"):
            return
        pairs = [(self._start, other._start)]
        seen = set(pairs)
        for a, b in pairs:
            new = set(zip(self._table[a], other._table[b], strict=True)) - seen
            seen |= new
            pairs += new
            enforce("states", len(pairs))

    def __and__(self, other: Regular) -> Regular:
        self._afford_product(other)
        return Regular(self.dfa.intersection(other.dfa), self.alphabet)

    def __sub__(self, other: Regular) -> Regular:
        self._afford_product(other)
        return Regular(self.dfa.difference(other.dfa), self.alphabet)

    def __le__(self, other: Regular) -> bool:
        self._afford_product(other)
        return bool(self.dfa.issubset(other.dfa))

    @cached_property
    def _size(self) -> int | None:
        if not self.dfa.isfinite():
            return None
        self._count_to(len(self._table))  # a longer string would pass through a cycle
        return self._up_to[-1]

    @property
    def size(self) -> int | None:
        return self._size

    def _count_to(self, length: int) -> None:
        while len(self._ways) <= length:
            last = self._ways[-1]
            self._ways.append([sum(last[state] * n for state, n in fan) for fan in self._fans])
            self._up_to.append(self._up_to[-1] + self._ways[-1][self._start])

    def rank(self, x: int) -> int:
        if x < 1:
            return 0
        letters = spell(x, self._base)
        self._count_to(len(letters))
        total, state = self._up_to[len(letters) - 1] if letters else 0, self._start
        for left, letter in zip(range(len(letters) - 1, -1, -1), letters, strict=True):
            total += sum(map(self._ways[left].__getitem__, self._table[state][:letter]))
            state = self._table[state][letter]
        return total + self._ways[0][state]

    def select(self, n: int) -> int:
        if n < 1 or (self.size is not None and n > self.size):
            raise IndexError("the language has no element of that rank")
        while self._up_to[-1] < n:
            enforce("string-length", len(self._ways))
            self._count_to(len(self._ways))
        length = bisect_left(self._up_to, n)
        n -= self._up_to[length - 1] if length else 0
        letters, state = [], self._start
        for left in range(length - 1, -1, -1):
            letter, ways, row = 0, self._ways[left], self._table[state]
            while n > ways[row[letter]]:
                n -= ways[row[letter]]
                letter += 1
            letters.append(letter)
            state = row[letter]
        return place(letters, self._base)
