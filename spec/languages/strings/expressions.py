"""Python's regular expressions, parsed into a few kinds of parts.

The text is parsed by `re` itself, so it means what `re.fullmatch` takes it to mean. That parser,
`re._parser`, is private to Python, and this is the only file that knows the form of its result.

>>> literal, repeat = parse("a[^a]*", alphabet="ab").parts
>>> literal, repeat.most, repeat.body.parts
(Literal(letter='a'), None, [LetterClass(letters={'b'})])
"""

from __future__ import annotations

import re
import warnings
from functools import cached_property
from re import _parser  # type: ignore[attr-defined]
from typing import Any, NamedTuple

from densegen.spec.errors import InputError, excerpt
from densegen.spec.resources import enforce, exceeded


class Literal(NamedTuple):
    """One letter as it was written, such as `a`. It need not be in the alphabet."""

    letter: str


class LetterClass(NamedTuple):
    """A choice of one letter, such as `[a-f]` or `.`. Letters outside the alphabet are left out."""

    letters: set[str]


class Group(NamedTuple):
    """An expression in parentheses."""

    body: Expression


class Alternatives(NamedTuple):
    """Any one of some expressions, such as `ab|ba`."""

    options: list[Expression]


class Repeat(NamedTuple):
    """An expression with a count, such as `a{2,5}` or `a*`."""

    least: int
    most: int | None  # None if there is no bound
    body: Expression


class Placeholder(NamedTuple):
    """A letter to which the caller of `parse` gives a meaning of its own."""


class Unsupported(NamedTuple):
    """A construct that is refused when an automaton is built from it."""

    description: str


Part = Literal | LetterClass | Group | Alternatives | Repeat | Placeholder | Unsupported

# `re._parser` gives a sequence of items (code, argument). The argument's form depends on the code.
_Item = tuple[Any, Any]

_UNSUPPORTED_CODES = {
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
    "CATEGORY_DIGIT": r"\d",
    "CATEGORY_NOT_DIGIT": r"\D",
    "CATEGORY_SPACE": r"\s",
    "CATEGORY_NOT_SPACE": r"\S",
    "CATEGORY_WORD": r"\w",
    "CATEGORY_NOT_WORD": r"\W",
}
_START_ANCHORS = ("AT_BEGINNING", "AT_BEGINNING_STRING")  # ^ and \A
_END_ANCHORS = ("AT_END", "AT_END_STRING")  # $ and \Z


def parse(text: str, alphabet: str, placeholder: str | None = None) -> Expression:
    """The expression that a text denotes. The letter `placeholder` becomes a `Placeholder`."""
    enforce("predicate-length", len(text))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # remarks on future syntax are not for our users
            tree = _parser.parse(text)
    except RecursionError:
        raise exceeded("nesting") from None
    except (re.error, OverflowError, ValueError) as error:
        raise InputError(f"cannot read {excerpt(text)}: {error}") from None
    if tree.state.flags & ~re.UNICODE:
        raise InputError("a flag such as (?i) is not supported")
    # The whole string must match anyway, so an anchor at either end adds nothing.
    items = list(tree)
    if items and _is_anchor(items[0], _START_ANCHORS):
        del items[0]
    if items and _is_anchor(items[-1], _END_ANCHORS):
        del items[-1]
    return Expression(items, alphabet, placeholder)


def _is_anchor(item: _Item, anchors: tuple[str, ...]) -> bool:
    code, argument = item
    return str(code) == "AT" and str(argument) in anchors


class Expression:
    """A sequence of parts, which must match one after the other."""

    def __init__(self, items: list[_Item], alphabet: str, placeholder: str | None) -> None:
        self._items = items
        self._alphabet = alphabet
        self._placeholder = placeholder

    @cached_property
    def parts(self) -> list[Part]:
        """The outermost parts. Inner ones are translated on demand, which avoids recursion."""
        return [self._part(str(code), argument) for code, argument in self._items]

    def _part(self, code: str, argument: Any) -> Part:
        if self._placeholder is not None and argument == ord(self._placeholder):
            return Placeholder()
        match code:
            case "LITERAL":
                return Literal(chr(argument))
            case "NOT_LITERAL" | "ANY" | "IN":
                return LetterClass(_letters(code, argument, self._alphabet))
            case "SUBPATTERN":
                _group_number, added_flags, removed_flags, body = argument
                if added_flags or removed_flags:
                    return Unsupported("a flag such as (?i:...)")
                return Group(self._inner(body))
            case "BRANCH":
                _, options = argument
                return Alternatives([self._inner(option) for option in options])
            case "MAX_REPEAT" | "MIN_REPEAT":  # greedy or not, it matches the same strings
                least, most, body = argument
                bound = None if most is _parser.MAXREPEAT else most
                return Repeat(least, bound, self._inner(body))
        return Unsupported(_UNSUPPORTED_CODES.get(code, f"the construct {code}"))

    def _inner(self, items: list[_Item]) -> Expression:
        return Expression(items, self._alphabet, self._placeholder)


def _letters(code: str, argument: Any, alphabet: str) -> set[str]:
    """The letters of the alphabet that a class, or one member of a class, matches."""
    match code:
        case "LITERAL":
            return {chr(argument)}.intersection(alphabet)
        case "NOT_LITERAL":
            return set(alphabet) - {chr(argument)}
        case "ANY":
            return set(alphabet)
        case "RANGE":
            first, last = argument
            return {letter for letter in alphabet if first <= ord(letter) <= last}
        case "CATEGORY":
            return set(re.findall(_CATEGORIES[str(argument)], alphabet))
        case "IN":
            return _letters_in_brackets(argument, alphabet)
    raise InputError(f"the construct {code} is not supported")


def _letters_in_brackets(members: list[_Item], alphabet: str) -> set[str]:
    negated = False
    letters: set[str] = set()
    for code, argument in members:
        if str(code) == "NEGATE":
            negated = True
        else:
            letters |= _letters(str(code), argument, alphabet)
    return set(alphabet) - letters if negated else letters
