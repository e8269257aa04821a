"""Causes that any kind of input can have for being refused, in words for the message.

>>> cause_in("```toml")
'; remove the lines of ``` that Markdown puts around code'
>>> cause_in("target = 1")
''
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from densegen.spec.errors import InputError

UNDECODED = "\N{REPLACEMENT CHARACTER}"  # what decoding leaves for a byte that it cannot read
NOT_UTF8 = "a character cannot be decoded; save the file as UTF-8"

_MARKDOWN_FENCE = re.compile(r"(?m)^[ \t]*(?P<fence>```|~~~)")


def cause_in(line: str) -> str:
    """What to append to the message that refuses this line, or "" if it shows no such cause."""
    return f"; {NOT_UTF8}" if UNDECODED in line else fence_in(line)


def fence_in(text: str) -> str:
    """Likewise for a whole text, since a fence can get some other line refused."""
    found = _MARKDOWN_FENCE.search(text)
    if not found:
        return ""
    return f"; remove the lines of {found['fence']} that Markdown puts around code"


@contextmanager
def explained(cause: str) -> Iterator[None]:
    """Append the cause to any refusal from the block that does not name it yet."""
    try:
        yield
    except InputError as error:
        if cause in str(error):
            raise
        raise InputError(f"{error}{cause}") from None
