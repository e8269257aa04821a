"""The ways in which a command ends without a verdict."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from densegen.spec.status import BAD_INPUT, INCONCLUSIVE, VIOLATED


class DensegenError(Exception):
    """An error whose message is meant for the user."""

    exit_status = INCONCLUSIVE


class InputError(DensegenError):
    """The input is wrong."""

    exit_status = BAD_INPUT


class LimitError(DensegenError):
    """A stated limit was reached."""


class AnswerError(DensegenError):
    """A user's generator raised, hung or returned something that is no answer."""

    exit_status = VIOLATED


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a file, key or line in front of any error raised inside."""
    try:
        yield
    except DensegenError as error:
        raise type(error)(f"{place}: {error}" if place else str(error)) from None


def excerpt(text: str, width: int = 60) -> str:
    """Quote a user's text for a message: short, and with control characters escaped."""
    return repr(text if len(text) <= width else text[:width] + "...")


def unknown_name(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a misspelt name, with the spelling that works."""
    names = list(known)
    close = get_close_matches(name[:100], names, n=1)
    hint = f"did you mean {close[0]!r}?" if close else "choose from " + ", ".join(names)
    return InputError(f"unknown {kind} {excerpt(name)}; {hint}")


def choose(kind: str, name: str, known: Iterable[str]) -> str:
    """Match a name regardless of letter case, outer spaces, and `_` or a space for `-`."""

    def plain(text: str) -> str:
        return "-".join(text.lower().replace("_", " ").replace("-", " ").split())

    names = {plain(candidate): candidate for candidate in known}
    if plain(name) not in names:
        raise unknown_name(kind, name.strip().lower(), names.values())
    return names[plain(name)]


class InputWarning(UserWarning):
    """Input was read in a way that may not have been meant."""


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
