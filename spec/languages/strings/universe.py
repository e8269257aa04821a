"""The universe of a scenario with an `alphabet`, whose languages are regular expressions.

A string is played as its place in the list of all strings (see `numbering.py`).

In the *rule* of an endless family, the index i may stand in a count, as in `a{i}` or `a{2,i}`, and
`{first i}` matches any of the first i strings of L1.

>>> universe = Strings("ab", first="a+")
>>> universe.read("ab"), universe.write(5)
(5, 'ab')
>>> universe.instance("{first i}|b{i,}", 2)
'(?:a|aa)|b{2,}'
"""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import groupby

from densegen.spec.errors import InputError, excerpt
from densegen.spec.languages.language import Language
from densegen.spec.languages.strings.deferred import Deferred, FirstStrings
from densegen.spec.languages.strings.expressions import parse
from densegen.spec.languages.strings.numbering import place, spell
from densegen.spec.languages.strings.regular import Automaton, Regular
from densegen.spec.languages.universe import Universe
from densegen.spec.resources import enforce

_LETTER_RANGE = re.compile(r"\w-\w")  # a-z
_COUNT_WITH_I = re.compile(r"\{(?:i|\d*,i|i,\d*|i,i)\}")  # {i}, {2,i}, {i,}, {i,i}

_FIRST_I = "{first i}"
# A letter that stands in for `{first i}`. It is not printable, so no alphabet has it.
_PLACEHOLDER = "\uf8ff"
# The count of 1 keeps Python's parser from merging it with other letters into a class.
_PLACEHOLDER_EXPRESSION = "(?:" + _PLACEHOLDER + "{1})"

_SPACES = " \r\n\N{NO-BREAK SPACE}"  # without the tab, which may be a letter
_SHOWN_IN_FULL = 30  # letters; a message shortens a longer string
_SHOWN_OF_LONGER = 16


@lru_cache(maxsize=512)
def _compiled(text: str, alphabet: str) -> Regular:
    return Regular(Automaton.from_expression(text, alphabet))


class Strings(Universe):
    """The strings over an alphabet. `first` is the expression of L1, if the scenario lists it."""

    textual = True
    has_places = True
    an_element = "a string over the alphabet"

    def __init__(self, alphabet: str, first: str | None) -> None:
        _check_alphabet(alphabet)
        self.alphabet = "".join(sorted(alphabet))
        self._first = first
        self._listed_of_first: list[str] = []  # the strings of L1, as far as they have been needed
        self._letter_indices = {letter: index for index, letter in enumerate(self.alphabet)}

    def language(self, text: str) -> Regular:
        return _compiled(text, self.alphabet)

    def rule(self, text: str) -> Callable[[int], Language]:
        checked = False

        def language(i: int) -> Language:
            nonlocal checked
            if checked:
                return self._deferred(text, i)
            # Building one automaton shows whatever is wrong with the rule.
            built = self.language(self.instance(text, i))
            checked = True
            return built

        return language

    def _deferred(self, rule: str, i: int) -> Deferred:
        """L_i, without an automaton, and without writing out the first i strings of L1."""
        first = self._first_strings(rule, i)
        text = self.instance(rule.replace(_FIRST_I, _PLACEHOLDER_EXPRESSION), i)
        expression = parse(text, self.alphabet, placeholder=_PLACEHOLDER)

        def build() -> Automaton:
            return self.language(self.instance(rule, i)).automaton

        return Deferred(expression, self.alphabet, first, build)

    def _first_strings(self, rule: str, i: int) -> FirstStrings:
        """The first i strings of L1, or none if the rule has no use for them."""
        if not self._first or _FIRST_I not in rule:
            return FirstStrings(contains=lambda text: False, longest=0)
        first_language = self.language(self._first)
        last = first_language.select(i)

        def contains(text: str) -> bool:
            x = self.place(text)
            return x is not None and x <= last and x in first_language

        return FirstStrings(contains, longest=len(self.element(last)))

    def is_everything(self, language: Language) -> bool:
        return language == self.language(".*")

    def instance(self, rule: str, i: int) -> str:
        text = _COUNT_WITH_I.sub(lambda count: count[0].replace("i", str(i)), rule)
        if _FIRST_I not in text:
            return text
        if self._first is None:
            raise InputError(
                "{first i} means the first i strings of L1, so `languages` must list L1"
            )
        enforce("states", i)
        first_language = self.language(self._first)
        for n in range(len(self._listed_of_first) + 1, i + 1):
            self._listed_of_first.append(self.element(first_language.select(n)))
        return text.replace(_FIRST_I, _any_of(self._listed_of_first[:i]))

    def read(self, written: int | str) -> int:
        if not isinstance(written, str):
            raise InputError("with an `alphabet`, write each element as a string in quotes")
        text = self._without_padding(written)
        enforce("string-length", len(text))
        for letter in text:
            if letter not in self._letter_indices:
                raise InputError(f"{letter!r} in {excerpt(text)} is not in the alphabet")
        return place([self._letter_indices[letter] for letter in text], len(self.alphabet))

    def _without_padding(self, text: str) -> str:
        """Strip the white space around a string, unless it could be part of the string."""
        if " " in self.alphabet:
            return text
        if "\t" in self.alphabet:
            return text.strip(_SPACES)
        return text.strip()

    def place(self, element: object) -> int | None:
        if isinstance(element, str) and set(element) <= self._letter_indices.keys():
            return self.read(element)
        return None

    def element(self, x: int) -> str:
        return "".join(self.alphabet[letter] for letter in spell(x, len(self.alphabet)))

    def show(self, x: int) -> str:
        text = self.element(x)
        if len(text) <= _SHOWN_IN_FULL:
            return f'"{text}"'
        return f'"{text[:_SHOWN_OF_LONGER]}..." ({len(text):,} letters)'


def _any_of(strings: list[str]) -> str:
    """An expression for these strings. Neighbours that differ only in their last letter share one
    alternative, which makes the automaton far quicker to build.

    >>> _any_of(["", "a", "b", "aa", "ab", "ba"])
    '(?:|[ab]|a[ab]|ba)'
    """
    alternatives = [""] if "" in strings else []
    not_empty = [string for string in strings if string]
    for beginning, group in groupby(not_empty, key=lambda string: string[:-1]):
        endings = [re.escape(string[-1]) for string in group]
        ending = endings[0] if len(endings) == 1 else f"[{''.join(endings)}]"
        alternatives.append(re.escape(beginning) + ending)
    return f"(?:{'|'.join(alternatives)})"


def _check_alphabet(alphabet: str) -> None:
    if not alphabet or not alphabet.replace("\t", "").isprintable():
        raise InputError("it needs at least one letter, and only printable ones or a tab")
    if len(set(alphabet)) < len(alphabet) or _LETTER_RANGE.search(alphabet):
        raise InputError("write out each letter once, without ranges; a hyphen goes first or last")
