"""Python's regular expressions as automata, within a limit on their size.

The text is parsed by `re` itself, so it means what `re.fullmatch` takes it to mean.
automata-lib has a syntax of its own, and determinizes without any limit.
"""

import re
import warnings
from re import _parser  # type: ignore[attr-defined]
from typing import Any

from densegen.spec.errors import InputError, excerpt
from densegen.spec.resources import enforce, exceeded

_REFUSED = {
    "GROUPREF": "a backreference",
    "GROUPREF_EXISTS": "a conditional group",
    "ASSERT": "a lookahead or lookbehind",
    "ASSERT_NOT": "a lookahead or lookbehind",
    "FAILURE": "a lookahead or lookbehind",
    "POSSESSIVE_REPEAT": "a possessive repeat",
    "ATOMIC_GROUP": "an atomic group",
    "AT": "an anchor or word boundary inside the expression",
}
_CATEGORIES = {
    "DIGIT": r"\d",
    "NOT_DIGIT": r"\D",
    "SPACE": r"\s",
    "NOT_SPACE": r"\S",
    "WORD": r"\w",
    "NOT_WORD": r"\W",
}
UNBOUNDED = _parser.MAXREPEAT
_SLACK = 10  # before determinizing and minimizing, an automaton may be this much larger


def transitions(text: str, alphabet: str) -> tuple[list[list[int]], set[int]]:
    """A complete deterministic automaton that starts in state 0: its table and final states."""
    automaton = _Nondeterministic(alphabet)
    return automaton.determinized(automaton.sequence(parsed(text), automaton.state(), 0))


def parsed(text: str) -> list[Any]:
    enforce("predicate-length", len(text))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = _parser.parse(text)
    except RecursionError:
        raise exceeded("nesting") from None
    except (re.error, OverflowError, ValueError) as error:
        raise InputError(f"cannot read {excerpt(text)}: {error}") from None
    if tree.state.flags & ~re.UNICODE:
        raise InputError("a flag such as (?i) is not supported")
    items = list(tree)
    if items and str(items[0][1]) in ("AT_BEGINNING", "AT_BEGINNING_STRING"):
        del items[0]
    if items and str(items[-1][1]) in ("AT_END", "AT_END_STRING"):
        del items[-1]
    return items


def letters(code: str, argument: Any, alphabet: str) -> set[str]:
    """A class means those of its letters that the alphabet has."""
    match code:
        case "LITERAL":
            return {chr(argument)}.intersection(alphabet)
        case "NOT_LITERAL":
            return set(alphabet) - {chr(argument)}
        case "ANY":
            return set(alphabet)
        case "RANGE":
            return {letter for letter in alphabet if argument[0] <= ord(letter) <= argument[1]}
        case "CATEGORY":
            return set(re.findall(_CATEGORIES[str(argument).removeprefix("CATEGORY_")], alphabet))
        case "IN" if str(argument[0][0]) == "NEGATE":
            return set(alphabet) - letters(code, argument[1:], alphabet)
        case "IN":
            return set().union(*(letters(str(c), a, alphabet) for c, a in argument))
    raise InputError(f"the construct {code} is not supported")


class _Nondeterministic:
    """Thompson's construction. Each method goes on from a state and returns the one it ends in."""

    def __init__(self, alphabet: str) -> None:
        self.alphabet = alphabet
        self.empty: list[list[int]] = []
        self.reads: list[list[tuple[set[str], int]]] = []

    def state(self, *sources: int) -> int:
        enforce("states", len(self.empty) // _SLACK)
        self.empty.append([])
        self.reads.append([])
        for source in sources:
            self.empty[source].append(len(self.empty) - 1)
        return len(self.empty) - 1

    def sequence(self, items: Any, at: int, depth: int) -> int:
        enforce("nesting", depth)
        for code, argument in items:
            at = self._item(str(code), argument, at, depth + 1)
        return at

    def _item(self, code: str, argument: Any, at: int, depth: int) -> int:
        if code in _REFUSED:
            raise InputError(f"{_REFUSED[code]} is not supported")
        if code == "BRANCH":
            return self.state(
                *(self.sequence(option, self.state(at), depth) for option in argument[1])
            )
        if code == "SUBPATTERN":
            if argument[1] or argument[2]:
                raise InputError("a flag such as (?i:...) is not supported")
            return self.sequence(argument[3], at, depth)
        if code in ("MAX_REPEAT", "MIN_REPEAT"):
            return self._repeat(*argument, at=at, depth=depth)
        if code == "LITERAL" and chr(argument) not in self.alphabet:
            raise InputError(f"{chr(argument)!r} is not in the alphabet")
        self.reads[at].append((letters(code, argument, self.alphabet), end := self.state()))
        return end

    def _repeat(self, least: int, most: int, body: Any, *, at: int, depth: int) -> int:
        for _ in range(least):
            at = self.sequence(body, self.state(at), depth)
        if most is UNBOUNDED:
            loop = self.state(at)
            self.empty[self.sequence(body, self.state(loop), depth)].append(loop)
            return self.state(loop)
        exits = [at]
        for _ in range(most - least):
            exits.append(self.sequence(body, self.state(exits[-1]), depth))
        return self.state(*exits)

    def _closure(self, states: set[int]) -> frozenset[int]:
        todo = list(states)
        while todo:
            new = set(self.empty[todo.pop()]) - states
            states |= new
            todo += new
        return frozenset(states)

    def determinized(self, final: int) -> tuple[list[list[int]], set[int]]:
        subsets = [self._closure({0})]
        numbers, table = {subsets[0]: 0}, []
        for subset in subsets:
            reads = [read for state in subset for read in self.reads[state]]
            steps = [
                frozenset(end for wanted, end in reads if letter in wanted)
                for letter in self.alphabet
            ]
            targets = {}
            for step in dict.fromkeys(steps):
                targets[step] = numbers.setdefault(closed := self._closure(set(step)), len(subsets))
                if targets[step] == len(subsets):
                    subsets.append(closed)
                    enforce("states", len(subsets))
            table.append([targets[step] for step in steps])
        return table, {number for subset, number in numbers.items() if final in subset}
