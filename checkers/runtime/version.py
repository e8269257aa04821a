"""Telling whether two processes run the same densegen."""

from functools import cache
from hashlib import sha256
from pathlib import Path

_CHECKERS = Path(__file__).parent.parent


@cache
def code_digest() -> str:
    """A hash that changes with any code that decides which games are drawn or how they end."""
    from importlib.metadata import version  # slow to import

    digest = sha256(version("hypothesis").encode())
    for folder in ("spec", "impl", "checkers"):
        for file in sorted((_CHECKERS.parent / folder).rglob("*.py")):
            digest.update(file.read_bytes())
    return digest.hexdigest()
