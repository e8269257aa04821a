"""Noticing that a predicate on the positive integers was probably meant for all the integers.

>>> compares_with_negative("x >= -i", first_index=1), compares_with_negative("x - 1 > 0")
(True, False)
"""

import ast
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise

from densegen.spec.errors import DensegenError
from densegen.spec.languages.predicates import Predicate, items_of
from densegen.spec.languages.syntax import evaluate, has_minus_sign, mentions

# How far past its first index a rule is tried. A bound such as 5 - i turns negative only later.
_INDEX_OFFSETS = (0, 1, 10, 1000)


@lru_cache(maxsize=4096)
def compares_with_negative(text: str, first_index: int = 0) -> bool:
    """Whether x is compared with a negative number. A rule gives L_i from `first_index` on."""
    if not has_minus_sign(text):
        return False
    try:
        tree = Predicate(text, names="xi").tree
    except DensegenError:  # it is reported when the language is built
        return False
    for other in _compared_with_x(tree):
        for offset in _INDEX_OFFSETS:
            with suppress(DensegenError):  # the game may never need this index
                if _has_negative(other, first_index + offset):
                    return True
    return False


def _compared_with_x(tree: ast.expr) -> Iterator[ast.expr]:
    """The numbers, lists and ranges that stand next to a bare x in a comparison."""
    comparisons = (node for node in ast.walk(tree) if isinstance(node, ast.Compare))
    for comparison in comparisons:
        for left, right in pairwise([comparison.left, *comparison.comparators]):
            if isinstance(left, ast.Name) and left.id == "x" and not mentions(right, "x"):
                yield right
            if isinstance(right, ast.Name) and right.id == "x" and not mentions(left, "x"):
                yield left


def _has_negative(node: ast.expr, i: int) -> bool:
    """Whether a number is negative, or a list or range holds one that is."""
    match node:
        case ast.List() | ast.Tuple() | ast.Set():
            return any(evaluate(item, {"i": i}) < 0 for item in items_of(node))
        case ast.Call(func=ast.Name(id="range")):
            arguments = [evaluate(item, {"i": i}) for item in items_of(node)]
            if arguments[2:] == [0]:  # a step of zero
                return False
            span = range(*arguments)
            return bool(span) and min(span[0], span[-1]) < 0
    return evaluate(node, {"i": i}) < 0
