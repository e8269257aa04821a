"""What a scenario's languages are made of, and how its elements are written down."""

import re
from collections.abc import Callable

from densegen.spec.errors import InputError, excerpt, warn
from densegen.spec.languages import predicates
from densegen.spec.languages.embedding import Embedded, Embedding
from densegen.spec.languages.language import Language
from densegen.spec.languages.periodic import EVERYTHING
from densegen.spec.resources import big_integers, enforce

EXACT_IN_JSON = 2**53
_SHOWN_IN_FULL, _KEPT = 11, 15  # digits, by a spreadsheet


def read_integer(text: str) -> int:
    """A whole number, as a person or a spreadsheet writes it: 20, 20.0 or 2.0E+01."""
    found = re.fullmatch(r"\+?([0-9]+)(?:\.([0-9]*))?(?:[eE]([-+]?[0-9]{1,6}))?", text.strip())
    if not found:
        raise InputError(f"{excerpt(text)} is not a positive integer in plain digits")
    digits, decimals, exponent = found[1], found[2] or "", found[3]
    if exponent is None and len(decimals) == 3 and len(digits) <= 3:
        raise InputError(
            f"{excerpt(text)} may have a thousands separator; write it in plain digits"
        )
    unwritten = int(exponent or 0) - len(decimals)
    if exponent and len(digits) + int(exponent) > (_SHOWN_IN_FULL if unwritten > 0 else _KEPT):
        raise InputError(
            f"{excerpt(text)} may have been rounded by a spreadsheet; format the cell as text, and "
            "write it in plain digits"
        )
    digits += decimals + "0" * unwritten
    if unwritten < 0:
        if digits[unwritten:].strip("0"):
            raise InputError(f"{excerpt(text)} is not a whole number")
        digits = digits[:unwritten] or "0"
    elif unwritten:
        warn(
            f"{text.strip()} is read as {int(digits)}; if it was rounded, write it in plain digits"
        )
    enforce("integer-bits", (len(digits) - 1) * 3321 // 1000)
    with big_integers():
        return int(digits)


def portable(x: int) -> int | str:
    """An integer as JSON and TOML can carry it: in decimal text beyond 2^53."""
    if abs(x) <= EXACT_IN_JSON:
        return x
    with big_integers():
        return str(x)


def brief(x: int) -> str:
    """An integer for a sentence: the middle of a very long one is left out."""
    if abs(x) < 10**30:
        return str(x)
    # Writing out all the digits would take quadratic time.
    dropped = abs(x).bit_length() * 30102 // 100000 - 20
    start = str(abs(x) // 10**dropped)
    return f"{'-' * (x < 0)}{start[:10]}...{abs(x) % 10**6:06} ({len(start) + dropped:,} digits)"


class Universe:
    """The positive integers, with languages given by predicates in x."""

    textual = False

    def language(self, text: str) -> Language:
        return predicates.language(text)

    def rule(self, text: str) -> Callable[[int], Language]:
        return predicates.Predicate(text, "xi").language

    def is_everything(self, language: Language) -> bool:
        """Whether no answer at all could lie outside the language."""
        return language == EVERYTHING

    def instance(self, rule: str, i: int) -> str:
        """The text of L_i."""
        return re.sub(r"\b[iI]\b", str(i), rule)

    def read(self, written: int | str) -> int:
        x = read_integer(written) if isinstance(written, str) else written
        if x < 1:
            raise InputError(f"{brief(x)} is not a positive integer")
        return x

    def place(self, text: object) -> int | None:
        """In a game of strings, the integer that stands for exactly this one, if it is one."""
        return None

    def write(self, x: int) -> int | str:
        return portable(x)

    def show(self, x: int) -> str:
        return brief(x)


class Sparse(Universe):
    """Predicates speak of n (written `n` or `x`), and the integer played is its image."""

    def __init__(self, embed: str) -> None:
        self.embedding = Embedding(embed)

    def language(self, text: str) -> Language:
        return Embedded(super().language(_in_x(text)), self.embedding)

    def rule(self, text: str) -> Callable[[int], Language]:
        plain = super().rule(_in_x(text))
        return lambda i: Embedded(plain(i), self.embedding)


def _in_x(text: str) -> str:
    renamed = re.sub(r"\b[nN]\b", "x", text)
    if renamed != text and re.search(r"\b[xX]\b", text):
        raise InputError(f"{excerpt(text)} uses both n and x; under `embed` write n throughout")
    return renamed
