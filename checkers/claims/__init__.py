"""Claims that need networkx or many plays of one game. Importing this package registers them."""

from densegen.checkers.claims import endless, expectations, matching  # noqa: F401
