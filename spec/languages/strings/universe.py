"""Scenarios with an `alphabet`."""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import islice

from densegen.spec.errors import InputError, excerpt
from densegen.spec.languages.language import Language
from densegen.spec.languages.strings.deferred import FIRST, Deferred
from densegen.spec.languages.strings.expressions import parsed, transitions
from densegen.spec.languages.strings.regular import Regular, place, spell
from densegen.spec.languages.universe import Universe
from densegen.spec.resources import enforce

_SPACES = set(" \r\n\u00a0")


@lru_cache(maxsize=512)
def _compiled(text: str, alphabet: str) -> Regular:
    return Regular.from_table(*transitions(text, alphabet), alphabet)


class Strings(Universe):
    """`first` is the expression of L1, if it is listed; `{first i}` in a rule draws on it."""

    textual = True

    def __init__(self, alphabet: str, first: str | None) -> None:
        self.alphabet, self._first = "".join(sorted(set(alphabet))), first
        if not alphabet or not alphabet.replace("\t", "").isprintable():
            raise InputError("it needs at least one letter, and only printable ones or a tab")
        if len(self.alphabet) < len(alphabet) or re.search(r"\w-\w", alphabet):
            raise InputError(
                "write out each letter once, without ranges; a hyphen goes first or last"
            )
        self._letters = {letter: number for number, letter in enumerate(self.alphabet)}
        self._padding = "".join(_SPACES - {*alphabet}) if "\t" in alphabet else None

    def language(self, text: str) -> Language:
        return _compiled(text, self.alphabet)

    def rule(self, text: str) -> Callable[[int], Language]:
        unchecked = True

        def language(i: int) -> Language:
            def build() -> Regular:
                return _compiled(self.instance(text, i), self.alphabet)

            nonlocal unchecked
            if unchecked:  # one automaton shows whatever is wrong with the rule
                first, unchecked = build(), False
                return first
            listed = self.language(self._first) if self._first and "{first i}" in text else None
            last = listed.select(i) if listed else 1

            def is_first(string: str) -> bool:
                return (x := self.place(string) or 0) <= last and bool(listed and x in listed)

            items = parsed(self.instance(text.replace("{first i}", f"(?:{FIRST}{{1}})"), i))
            return Deferred(
                items, self.alphabet, self.write, is_first, len(self.write(last)), build
            )

        return language

    def is_everything(self, language: Language) -> bool:
        return language == self.language(".*")

    def instance(self, rule: str, i: int) -> str:
        text = re.sub(
            r"\{(?:i|\d*,i|i,\d*|i,i)\}", lambda count: count[0].replace("i", str(i)), rule
        )
        if "{first i}" not in text:
            return text
        if self._first is None:
            raise InputError(
                "{first i} means the first i strings of L1, so `languages` must list L1"
            )
        enforce("states", i)
        strings = (re.escape(self.write(x)) for x in islice(self.language(self._first), i))
        return text.replace("{first i}", f"(?:{'|'.join(strings)})")

    def read(self, written: int | str) -> int:
        if not isinstance(written, str):
            raise InputError("with an `alphabet`, write each element as a string in quotes")
        text = written if " " in self._letters else written.strip(self._padding)
        enforce("string-length", len(text))
        for letter in text:
            if letter not in self._letters:
                raise InputError(f"{letter!r} in {excerpt(text)} is not in the alphabet")
        return place([self._letters[letter] for letter in text], len(self.alphabet))

    def place(self, text: object) -> int | None:
        spelt = isinstance(text, str) and self._letters.keys() >= set(text)
        return self.read(str(text)) if spelt else None

    def write(self, x: int) -> str:
        return "".join(self.alphabet[letter] for letter in spell(x, len(self.alphabet)))

    def show(self, x: int) -> str:
        text = self.write(x)
        return f'"{text}"' if len(text) <= 30 else f'"{text[:16]}..." ({len(text):,} letters)'
