"""The errors and warnings that are meant for the user, and helpers that word them.

A command that meets a `DensegenError` prints its message and ends with its `exit_status`.
"""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from densegen.spec.status import BAD_INPUT, INCONCLUSIVE, VIOLATED

_COMPARED_LETTERS = 100  # of a misspelt name; comparing all of a huge one would be slow


class DensegenError(Exception):
    """An error whose message is meant for the user."""

    exit_status = INCONCLUSIVE


class InputError(DensegenError):
    """The input is wrong."""

    exit_status = BAD_INPUT


class LimitError(DensegenError):
    """One of the limits in `resources.py` was reached."""


class AnswerError(DensegenError):
    """A user's generator raised, hung or returned something that is no answer."""

    exit_status = VIOLATED


class InputWarning(UserWarning):
    """Input was read in a way that may not have been meant."""


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a file, key or line in front of the message of any `DensegenError` raised inside."""
    try:
        yield
    except DensegenError as error:
        message = f"{place}: {error}" if place else str(error)
        raise type(error)(message) from None


def excerpt(text: str, width: int = 60) -> str:
    """Quote a user's text for a message: short, and with control characters escaped."""
    if len(text) > width:
        text = text[:width] + "..."
    return repr(text)


def unknown_name(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a misspelt name, with the spelling that works."""
    names = list(known)
    close = get_close_matches(name[:_COMPARED_LETTERS], names, n=1)
    hint = f"did you mean {close[0]!r}?" if close else "choose from " + ", ".join(names)
    return InputError(f"unknown {kind} {excerpt(name)}; {hint}")


def choose(kind: str, name: str, known: Iterable[str]) -> str:
    """The known name that the user means. `kind` says what it names, for the error if none does.

    Letter case and outer spaces do not matter, and `_` or a space may stand for `-`.

    >>> choose("order", " Bit_Reverse", ["identity", "bit-reverse"])
    'bit-reverse'
    """
    names = list(known)
    if name in names:
        return name
    by_spelling = {_plain_spelling(candidate): candidate for candidate in names}
    spelling = _plain_spelling(name)
    if spelling not in by_spelling:
        raise unknown_name(kind, name.strip().lower(), by_spelling.values())
    return by_spelling[spelling]


def _plain_spelling(name: str) -> str:
    words = name.lower().replace("_", " ").replace("-", " ").split()
    return "-".join(words)
