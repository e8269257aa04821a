"""Claims that need networkx or many plays of one game. Importing this package registers them."""

from densegen.checkers.replay_claims import (
    endless,  # noqa: F401
    expectations,  # noqa: F401
    matching,  # noqa: F401
)
