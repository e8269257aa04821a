"""Weighted choices for the engines that draw games at random."""

from collections import Counter
from collections.abc import Mapping
from typing import TypeVar

T = TypeVar("T")


def by_weight(weights: Mapping[T, int]) -> tuple[T, ...]:
    """Each option as many times as its weight, so that a uniform choice follows the weights.

    The order is kept. It matters, since it decides which option a given seed picks.

    >>> by_weight({"often": 3, "seldom": 1})
    ('often', 'often', 'often', 'seldom')
    """
    return tuple(Counter(weights).elements())
