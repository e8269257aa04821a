"""Regular languages, as sets of the places of their strings.

`numbering.py` gives each string a place, by length and then alphabetically. automata-lib minimizes
automata, and builds intersections and differences. Inclusion is decided by reading the same letters
in two automata. Rank and select come from counting the strings that an automaton accepts, by length
and by the state from which they are read.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from functools import cached_property
from itertools import chain

from automata.fa.dfa import DFA

from densegen.spec.errors import LimitError
from densegen.spec.languages.language import Language
from densegen.spec.languages.strings.construction import TransitionTable, transition_table
from densegen.spec.languages.strings.numbering import place, spell
from densegen.spec.resources import enforce, limit


class Automaton:
    """A complete deterministic automaton, with the counts of the strings that it accepts.

    Its methods take and give a string as a list of letters, each an index into the alphabet.
    """

    def __init__(self, table: TransitionTable, alphabet: str) -> None:
        self.alphabet = alphabet
        self._table = table.rows  # _table[state][letter] is the next state
        self._start = 0
        self._finals = table.finals
        # The counts grow as longer strings are asked about.
        # _accepted[n][state] counts the strings of n letters that are accepted from the state.
        # It holds only the states that a question has needed, which are often very few.
        self._accepted: defaultdict[int, dict[int, int]] = defaultdict(dict)
        # _up_to[n] counts the strings of at most n letters that are accepted from the start.
        self._up_to = [1 if self._start in self._finals else 0]
        # How many strings of the last length in `_up_to` lead from the start to each state.
        self._leading_to = {self._start: 1}

    @classmethod
    def from_expression(cls, text: str, alphabet: str) -> Automaton:
        return cls(transition_table(text, alphabet), alphabet)

    @classmethod
    def from_dfa(cls, dfa: DFA, alphabet: str) -> Automaton:
        states = [dfa.initial_state, *(dfa.states - {dfa.initial_state})]
        numbers = {state: number for number, state in enumerate(states)}
        # The moves that `dfa` leaves out go to one more state, from which nothing is accepted.
        dead = len(numbers)
        rows = [
            [numbers.get(dfa.transitions[state].get(letter), dead) for letter in alphabet]
            for state in states
        ]
        rows.append([dead] * len(alphabet))
        finals = {numbers[state] for state in dfa.final_states}
        return cls(TransitionTable(rows, finals), alphabet)

    @cached_property
    def dfa(self) -> DFA:
        """The minimal automaton for the same strings, as automata-lib has it. It is costly."""
        transitions = {
            state: dict(zip(self.alphabet, row, strict=True))
            for state, row in enumerate(self._table)
        }
        return DFA(
            states=set(transitions),
            input_symbols=set(self.alphabet),
            transitions=transitions,
            initial_state=self._start,
            final_states=self._finals,
        ).minify()

    @cached_property
    def _minimal(self) -> Automaton:
        return Automaton.from_dfa(self.dfa, self.alphabet)

    def accepts(self, letters: list[int]) -> bool:
        state = self._start
        for letter in letters:
            state = self._table[state][letter]
        return state in self._finals

    def product_states(self, other: Automaton) -> set[tuple[int, int]]:
        """The pairs of states that one string leads to in the two automata, within the limit."""
        pairs = [(self._start, other._start)]
        seen = set(pairs)
        for mine, theirs in pairs:  # the list grows as new pairs are reached
            new = set(zip(self._table[mine], other._table[theirs], strict=True)) - seen
            seen |= new
            pairs += new
            enforce("states", len(pairs))
        return seen

    def enforce_product_size(self, other: Automaton) -> None:
        """Refuse a set operation whose product automaton would have too many reachable states."""
        if len(self._table) * len(other._table) > limit("states"):
            self._minimal.product_states(other._minimal)

    def is_inside(self, other: Automaton) -> bool:
        """Whether the other automaton accepts every string that this one does."""
        try:
            return self._is_inside_as_built(other)
        except LimitError:  # the minimal automata may have a smaller product
            return self._minimal._is_inside_as_built(other._minimal)

    def _is_inside_as_built(self, other: Automaton) -> bool:
        pairs = self.product_states(other)
        return all(theirs in other._finals for mine, theirs in pairs if mine in self._finals)

    @cached_property
    def size(self) -> int | None:
        """The number of accepted strings, or None if there are infinitely many."""
        if self._accepts_after_a_cycle():
            return None
        self._count_up_to(len(self._table))  # a longer string would pass through a cycle
        return self._up_to[-1]

    def _accepts_after_a_cycle(self) -> bool:
        """A topological sort from the start leaves just the states that lie on or after a cycle."""
        targets = self._reachable_targets()
        incoming = Counter(chain.from_iterable(targets.values()))
        in_order = [] if incoming[self._start] else [self._start]
        for state in in_order:  # the list grows as states lose their last incoming move
            for target in targets.pop(state):
                incoming[target] -= 1
                if incoming[target] == 0:
                    in_order.append(target)
        return not self._finals.isdisjoint(targets)

    def _reachable_targets(self) -> dict[int, set[int]]:
        """For each state that some string leads to, the states that one more letter leads to."""
        targets: dict[int, set[int]] = {}
        unexplored = [self._start]
        while unexplored:
            state = unexplored.pop()
            if state not in targets:
                targets[state] = set(self._table[state])
                unexplored += targets[state]
        return targets

    def rank(self, letters: list[int]) -> int:
        """The number of accepted strings up to and including this string."""
        self._count_up_to(len(letters))
        self._count_completions(len(letters))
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
            next_length = len(self._up_to)
            enforce("string-length", next_length)
            self._count_up_to(next_length)
        length = bisect_left(self._up_to, n)
        self._count_completions(length)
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
        """Extend `_up_to` to the strings of this length."""
        while len(self._up_to) <= length:
            leading_to: defaultdict[int, int] = defaultdict(int)
            for state, strings in self._leading_to.items():
                for target in self._table[state]:
                    leading_to[target] += strings
            accepted = sum(leading_to[state] for state in self._finals.intersection(leading_to))
            self._leading_to = leading_to
            self._up_to.append(self._up_to[-1] + accepted)

    def _count_completions(self, length: int) -> None:
        """Fill in `_accepted` for every state that a string of this length passes through."""
        if self._start in self._accepted[length]:
            return
        uncounted = {length: {self._start}}  # by the number of letters that remain
        for remaining in reversed(range(length)):
            targets = {
                target for state in uncounted[remaining + 1] for target in self._table[state]
            }
            uncounted[remaining] = targets.difference(self._accepted[remaining])
            if not uncounted[remaining]:
                break
        for remaining, states in reversed(uncounted.items()):
            for state in states:
                self._accepted[remaining][state] = self._completions(state, remaining)

    def _completions(self, state: int, remaining: int) -> int:
        """One entry of `_accepted`, from the entries for one letter fewer."""
        if remaining == 0:
            return 1 if state in self._finals else 0
        shorter = self._accepted[remaining - 1]
        return sum([shorter[target] for target in self._table[state]])


class Regular(Language):
    """The places of the strings that an automaton accepts."""

    cost_of_a_difference = 2000  # it needs both minimal automata, and then their product

    def __init__(self, automaton: Automaton) -> None:
        self.automaton = automaton
        self.alphabet = automaton.alphabet

    def __contains__(self, x: int) -> bool:
        return x >= 1 and self.automaton.accepts(spell(x, len(self.alphabet)))

    def __and__(self, other: Regular) -> Regular:
        self.automaton.enforce_product_size(other.automaton)
        dfa = self.automaton.dfa.intersection(other.automaton.dfa)
        return Regular(Automaton.from_dfa(dfa, self.alphabet))

    def __sub__(self, other: Regular) -> Regular:
        self.automaton.enforce_product_size(other.automaton)
        dfa = self.automaton.dfa.difference(other.automaton.dfa)
        return Regular(Automaton.from_dfa(dfa, self.alphabet))

    def __le__(self, other: Regular) -> bool:
        return self.automaton.is_inside(other.automaton)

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
