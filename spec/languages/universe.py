"""Universes: what a scenario's languages are made of, and how its elements are written down.

Every game is played on positive integers. A universe translates between those and a scenario's
text. There are four:

- `Universe`, in which the elements are the integers themselves;
- `Sparse`, for a scenario with the key `embed` (see `embedding.py`);
- `Signed`, for a scenario with the key `domain` (in `signed.py`);
- `Strings`, for a scenario with the key `alphabet` (in `strings/universe.py`).

The last two number their elements from 1, and an element is played as that number, its *place*.

A *rule* is the text of an endless family, such as "x % i == 0", which gives L_i for each index i.
"""

import re
from collections.abc import Callable

from densegen.spec.errors import InputError, excerpt
from densegen.spec.languages import predicates
from densegen.spec.languages.embedding import Embedded, Embedding
from densegen.spec.languages.language import Language
from densegen.spec.languages.numerals import brief, is_integer, portable, read_integer
from densegen.spec.languages.periodic import EVERYTHING

NEEDS_DOMAIN = 'integers below 1 need the key domain = "integers"'

# A variable, in either letter case: the i of "2**i", but not that of "in".
_VARIABLE_I = re.compile(r"\b[iI]\b")
_VARIABLE_N = re.compile(r"\b[nN]\b")
_VARIABLE_X = re.compile(r"\b[xX]\b")


class Universe:
    """The positive integers, with languages given by predicates in x."""

    textual = False  # whether the elements are strings
    has_places = False  # whether an element differs from the integer that is played for it
    an_element = "a positive integer"  # as a message asks for one
    order_phrase = ""  # what a message says of the order of the elements, if that is not evident

    def language(self, text: str) -> Language:
        return predicates.language(text)

    def rule(self, text: str) -> Callable[[int], Language]:
        """The function from i to L_i."""
        return predicates.rule(text)

    def is_everything(self, language: Language) -> bool:
        """Whether no answer at all could lie outside the language."""
        return language == EVERYTHING

    def instance(self, rule: str, i: int) -> str:
        """The text of L_i: the rule, with the number in place of i."""
        return _VARIABLE_I.sub(str(i), rule)

    def read(self, written: int | str) -> int:
        """The integer for an element that a user wrote."""
        x = read_integer(written, self.an_element) if isinstance(written, str) else written
        if x < 1:
            raise InputError(f"{brief(x)} is not a positive integer; {NEEDS_DOMAIN}")
        return x

    def place(self, element: object) -> int | None:
        """The integer that is played for exactly this Python value, or None if it is no element."""
        return int(element) if is_integer(element) and element >= 1 else None

    def element(self, x: int) -> int | str:
        """The Python value that x is played for. `place` is the inverse."""
        return x

    def write(self, x: int) -> int | str:
        """An element as a file holds it. `read` is the inverse."""
        element = self.element(x)
        return element if isinstance(element, str) else portable(element)

    def show(self, x: int) -> str:
        """An element as a message shows it, shortened if it is long."""
        return brief(int(self.element(x)))

    def show_up_to(self, x: int) -> str:
        """All the elements as far as x, as a message shows them."""
        return f"up to {self.show(x)}"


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
