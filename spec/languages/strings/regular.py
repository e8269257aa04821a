"""Regular languages, as sets of the places of their strings.

`numbering.py` gives each string a place, by length and then alphabetically. automata-lib decides
intersection, difference and inclusion. Rank and select come from counting the strings that the
automaton accepts, by length and by the state from which they are read.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from functools import cached_property

from automata.fa.dfa import DFA

from densegen.spec.languages.language import Language
from densegen.spec.languages.strings.construction import transition_table
from densegen.spec.languages.strings.numbering import place, spell
from densegen.spec.resources import enforce, limit


class Automaton:
    """A minimal deterministic automaton, with the counts of the strings that it accepts.

    Its methods take and give a string as a list of letters, each an index into the alphabet.
    """

    def __init__(self, dfa: DFA, alphabet: str) -> None:
        self.dfa = dfa
        self.alphabet = alphabet
        # A copy of the automaton with numbered states: _table[state][letter] is the next state.
        # The moves that `dfa` leaves out go to one more state, from which nothing is accepted.
        numbers = {state: number for number, state in enumerate(dfa.states)}
        dead = len(numbers)
        self._table = [
            [numbers.get(dfa.transitions[state].get(letter), dead) for letter in alphabet]
            for state in numbers
        ]
        self._table.append([dead] * len(alphabet))
        self._start = numbers[dfa.initial_state]
        self._finals = {numbers[state] for state in dfa.final_states}
        # For each state, how many letters lead to each next state.
        self._successors = [Counter(row) for row in self._table]
        # These two grow as longer strings are asked about.
        # _accepted[n][state] counts the strings of n letters that are accepted from the state.
        self._accepted = [[1 if state in self._finals else 0 for state in range(len(self._table))]]
        # _up_to[n] counts the strings of at most n letters that are accepted from the start.
        self._up_to = [self._accepted[0][self._start]]

    @classmethod
    def from_expression(cls, text: str, alphabet: str) -> Automaton:
        table = transition_table(text, alphabet)
        dfa = DFA(
            states=set(range(len(table.rows))),
            input_symbols=set(alphabet),
            transitions={
                state: dict(zip(alphabet, row, strict=True)) for state, row in enumerate(table.rows)
            },
            initial_state=0,
            final_states=table.finals,
        )
        return cls(dfa.minify(), alphabet)

    def accepts(self, letters: list[int]) -> bool:
        state = self._start
        for letter in letters:
            state = self._table[state][letter]
        return state in self._finals

    def enforce_product_size(self, other: Automaton) -> None:
        """Refuse a set operation whose product automaton would have too many reachable states."""
        if len(self._table) * len(other._table) <= limit("states"):
            return
        pairs = [(self._start, other._start)]
        seen = set(pairs)
        for mine, theirs in pairs:  # the list grows as new pairs are reached
            new = set(zip(self._table[mine], other._table[theirs], strict=True)) - seen
            seen |= new
            pairs += new
            enforce("states", len(pairs))

    @cached_property
    def size(self) -> int | None:
        """The number of accepted strings, or None if there are infinitely many."""
        if not self.dfa.isfinite():
            return None
        self._count_up_to(len(self._table))  # a longer string would pass through a cycle
        return self._up_to[-1]

    def rank(self, letters: list[int]) -> int:
        """The number of accepted strings up to and including this string."""
        self._count_up_to(len(letters))
        total = self._shorter_than(len(letters))
        state = self._start
        for read, letter in enumerate(letters, start=1):
            # Add those of the same length that agree so far, and have an earlier letter here.
            completions = self._accepted[len(letters) - read]
            row = self._table[state]
            for earlier_target in row[:letter]:
                total += completions[earlier_target]
            state = row[letter]
        if state in self._finals:
            total += 1
        return total

    def select(self, n: int) -> list[int]:
        """The n-th accepted string, from 1. There must be one."""
        while self._up_to[-1] < n:
            next_length = len(self._accepted)
            enforce("string-length", next_length)
            self._count_up_to(next_length)
        length = bisect_left(self._up_to, n)
        # From here on, n is the rank among the strings of this length that start with `letters`.
        n -= self._shorter_than(length)
        letters = []
        state = self._start
        for remaining in reversed(range(length)):
            completions = self._accepted[remaining]
            row = self._table[state]
            letter = 0
            while n > completions[row[letter]]:
                n -= completions[row[letter]]
                letter += 1
            letters.append(letter)
            state = row[letter]
        return letters

    def _shorter_than(self, length: int) -> int:
        return self._up_to[length - 1] if length > 0 else 0

    def _count_up_to(self, length: int) -> None:
        """Extend the counts to the strings of this length."""
        while len(self._accepted) <= length:
            shorter = self._accepted[-1]
            longer = [
                sum(shorter[target] * letter_count for target, letter_count in successors.items())
                for successors in self._successors
            ]
            self._accepted.append(longer)
            self._up_to.append(self._up_to[-1] + longer[self._start])


class Regular(Language):
    """The places of the strings that an automaton accepts."""

    def __init__(self, automaton: Automaton) -> None:
        self.automaton = automaton
        self.alphabet = automaton.alphabet

    def __contains__(self, x: int) -> bool:
        return x >= 1 and self.automaton.accepts(spell(x, len(self.alphabet)))

    def __and__(self, other: Regular) -> Regular:
        self.automaton.enforce_product_size(other.automaton)
        dfa = self.automaton.dfa.intersection(other.automaton.dfa)
        return Regular(Automaton(dfa, self.alphabet))

    def __sub__(self, other: Regular) -> Regular:
        self.automaton.enforce_product_size(other.automaton)
        dfa = self.automaton.dfa.difference(other.automaton.dfa)
        return Regular(Automaton(dfa, self.alphabet))

    def __le__(self, other: Regular) -> bool:
        self.automaton.enforce_product_size(other.automaton)
        return bool(self.automaton.dfa.issubset(other.automaton.dfa))

    @property
    def size(self) -> int | None:
        return self.automaton.size

    def rank(self, x: int) -> int:
        if x < 1:
            return 0
        return self.automaton.rank(spell(x, len(self.alphabet)))

    def select(self, n: int) -> int:
        if n < 1 or (self.size is not None and n > self.size):
            raise IndexError("the language has no element of that rank")
        return place(self.automaton.select(n), len(self.alphabet))
