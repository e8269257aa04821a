"""Universes: what a scenario's languages are made of, and how its elements are written down.

Every game is played on positive integers. A universe translates between those and a scenario's
text. There are three:

- `Universe`, in which the elements are the integers themselves;
- `Sparse`, for a scenario with the key `embed` (see `embedding.py`);
- `Strings`, for a scenario with the key `alphabet` (in `strings/universe.py`).

A *rule* is the text of an endless family, such as "x % i == 0", which gives L_i for each index i.
"""

import re
from collections.abc import Callable

from densegen.spec.errors import InputError, excerpt
from densegen.spec.languages import predicates
from densegen.spec.languages.embedding import Embedded, Embedding
from densegen.spec.languages.language import Language
from densegen.spec.languages.numerals import brief, portable, read_integer
from densegen.spec.languages.periodic import EVERYTHING

# A variable, in either letter case: the i of "2**i", but not that of "in".
_VARIABLE_I = re.compile(r"\b[iI]\b")
_VARIABLE_N = re.compile(r"\b[nN]\b")
_VARIABLE_X = re.compile(r"\b[xX]\b")


class Universe:
    """The positive integers, with languages given by predicates in x."""

    textual = False  # whether the elements are strings

    def language(self, text: str) -> Language:
        return predicates.language(text)

    def rule(self, text: str) -> Callable[[int], Language]:
        """The function from i to L_i."""
        return predicates.Predicate(text, names="xi").language

    def is_everything(self, language: Language) -> bool:
        """Whether no answer at all could lie outside the language."""
        return language == EVERYTHING

    def instance(self, rule: str, i: int) -> str:
        """The text of L_i: the rule, with the number in place of i."""
        return _VARIABLE_I.sub(str(i), rule)

    def read(self, written: int | str) -> int:
        """The integer for an element that a user wrote."""
        x = read_integer(written) if isinstance(written, str) else written
        if x < 1:
            raise InputError(f"{brief(x)} is not a positive integer")
        return x

    def place(self, text: object) -> int | None:
        """The integer that stands for exactly this string, or None if it is not an element.

        Only a universe of strings has such elements.
        """
        return None

    def write(self, x: int) -> int | str:
        """An element as a file holds it. `read` is the inverse."""
        return portable(x)

    def show(self, x: int) -> str:
        """An element as a message shows it, shortened if it is long."""
        return brief(x)


class Sparse(Universe):
    """The image of an embedding. Predicates speak of n, and the integer played is its image.

    A predicate may also call that variable x, provided that it does so throughout.
    """

    def __init__(self, embed: str) -> None:
        self.embedding = Embedding(embed)

    def language(self, text: str) -> Language:
        return Embedded(super().language(_rename_n_to_x(text)), self.embedding)

    def rule(self, text: str) -> Callable[[int], Language]:
        base_rule = super().rule(_rename_n_to_x(text))
        return lambda i: Embedded(base_rule(i), self.embedding)


def _rename_n_to_x(text: str) -> str:
    if _VARIABLE_N.search(text) and _VARIABLE_X.search(text):
        raise InputError(f"{excerpt(text)} uses both n and x; under `embed` write n throughout")
    return _VARIABLE_N.sub("x", text)
