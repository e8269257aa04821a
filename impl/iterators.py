"""The search for the next unused integer, which generators and adversaries make in every round."""

from collections.abc import Container, Iterable, Iterator
from itertools import filterfalse


def skipping(elements: Iterable[int], excluded: Container[int]) -> Iterator[int]:
    """The elements that are not in `excluded` at the moment when they are reached.

    The result can serve as a cursor, since `excluded` may grow while it is in use:

    >>> used = {1}
    >>> unused = skipping(range(1, 10), used)
    >>> next(unused)
    2
    >>> used.add(3)
    >>> next(unused)
    4
    """
    # This is `(x for x in elements if x not in excluded)`, with the loop in C for speed.
    return filterfalse(excluded.__contains__, elements)
