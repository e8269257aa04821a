"""From a regular expression to a deterministic automaton, within the limit on its size.

Thompson's construction gives a nondeterministic automaton (NFA), and the subset construction makes
it deterministic. automata-lib could do both, but it has a syntax of its own for expressions, and it
determinizes without any limit.

>>> transition_table("a*", alphabet="ab")
TransitionTable(rows=[[0, 1], [1, 1]], finals={0})
"""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from densegen.spec.errors import InputError
from densegen.spec.languages.strings.expressions import (
    Alternatives,
    Expression,
    Group,
    LetterClass,
    Literal,
    Part,
    Repeat,
    Unsupported,
    parse,
)
from densegen.spec.resources import enforce

_NFA_ALLOWANCE = 10  # an NFA may have this many times the states that the limit allows


class TransitionTable(NamedTuple):
    """A complete deterministic automaton that starts in state 0."""

    rows: list[list[int]]  # rows[state][k] is the state after the k-th letter of the alphabet
    finals: set[int]


def transition_table(text: str, alphabet: str) -> TransitionTable:
    """The automaton that accepts the strings which a regular expression matches."""
    nfa = _NFA(alphabet)
    expression = parse(text, alphabet)
    start = nfa.new_state()
    final = nfa.add_expression(expression, start, depth=0)
    return _determinize(nfa, start, final)


class _LetterMove(NamedTuple):
    """A move that reads any one of some letters."""

    letters: set[str]
    target: int


class _NFA:
    """A nondeterministic automaton under construction, with states numbered from 0.

    Each `add` method attaches a piece of automaton to the state `start`, and returns the state in
    which that piece ends. `depth` is how deeply the piece is nested in the whole expression.
    """

    def __init__(self, alphabet: str) -> None:
        self.alphabet = alphabet
        # By state: where it can go without reading a letter, and where by reading one.
        self.empty_moves: list[list[int]] = []
        self.letter_moves: list[list[_LetterMove]] = []

    def new_state(self, *sources: int) -> int:
        """Add a state, with an empty move to it from each of the sources."""
        state = len(self.empty_moves)
        enforce("states", state // _NFA_ALLOWANCE)
        self.empty_moves.append([])
        self.letter_moves.append([])
        for source in sources:
            self.empty_moves[source].append(state)
        return state

    def add_expression(self, expression: Expression, start: int, depth: int) -> int:
        enforce("nesting", depth)
        state = start
        for part in expression.parts:
            state = self._add_part(part, state, depth + 1)
        return state

    def _add_part(self, part: Part, start: int, depth: int) -> int:
        match part:
            case Literal(letter):
                if letter not in self.alphabet:
                    raise InputError(f"{letter!r} is not in the alphabet")
                return self._add_letters({letter}, start)
            case LetterClass(letters):
                return self._add_letters(letters, start)
            case Group(body):
                return self.add_expression(body, start, depth)
            case Alternatives(options):
                ends = [
                    self.add_expression(option, self.new_state(start), depth) for option in options
                ]
                return self.new_state(*ends)
            case Repeat():
                return self._add_repeat(part, start, depth)
        assert isinstance(part, Unsupported)
        raise InputError(f"{part.description} is not supported")

    def _add_letters(self, letters: set[str], start: int) -> int:
        end = self.new_state()
        self.letter_moves[start].append(_LetterMove(letters, end))
        return end

    def _add_repeat(self, repeat: Repeat, start: int, depth: int) -> int:
        """The copies of the body that are required, and then a loop or the optional copies."""
        state = start
        for _ in range(repeat.least):
            state = self.add_expression(repeat.body, self.new_state(state), depth)
        if repeat.most is None:
            loop = self.new_state(state)
            end_of_body = self.add_expression(repeat.body, self.new_state(loop), depth)
            self.empty_moves[end_of_body].append(loop)
            return self.new_state(loop)
        exits = [state]
        for _ in range(repeat.most - repeat.least):
            state = self.add_expression(repeat.body, self.new_state(state), depth)
            exits.append(state)
        return self.new_state(*exits)

    def closure(self, states: Iterable[int]) -> frozenset[int]:
        """These states, and all that empty moves lead to from them."""
        reached = set(states)
        unexplored = list(reached)
        while unexplored:
            for target in self.empty_moves[unexplored.pop()]:
                if target not in reached:
                    reached.add(target)
                    unexplored.append(target)
        return frozenset(reached)

    def successors(self, states: Iterable[int]) -> list[frozenset[int]]:
        """For each letter of the alphabet, the states that reading it leads to from these."""
        targets: dict[str, list[int]] = {letter: [] for letter in self.alphabet}
        for state in states:
            for letters, target in self.letter_moves[state]:
                for letter in letters:
                    targets[letter].append(target)
        return list(map(frozenset, targets.values()))


def _determinize(nfa: _NFA, start: int, final: int) -> TransitionTable:
    """The subset construction: each new state is a set of the NFA's states."""
    # Only the states that read a letter or accept can tell two subsets apart.
    important = {state for state, moves in enumerate(nfa.letter_moves) if moves} | {final}
    subsets = [nfa.closure([start]) & important]
    numbers = {subsets[0]: 0}

    @cache  # many moves lead to the same states, whose closure is then computed only once
    def number_after(states: frozenset[int]) -> int:
        subset = nfa.closure(states) & important
        if subset not in numbers:
            numbers[subset] = len(subsets)
            subsets.append(subset)
            enforce("states", len(subsets))
        return numbers[subset]

    # The list of subsets grows as new ones are reached.
    rows = [list(map(number_after, nfa.successors(subset))) for subset in subsets]
    finals = {number for subset, number in numbers.items() if final in subset}
    return TransitionTable(rows, finals)
