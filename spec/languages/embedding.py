"""Sparse languages: the images of periodic ones under a strictly increasing expression in n.

A scenario with `embed = "n**3"` is played on the cubes. Its predicates speak of n, so "n % 2 == 1"
means {1, 27, 125, ...}. The expression is the *embedding*, and the set of the n is the *base*
language. An increasing map keeps ranks and inclusions, so the base language answers every question.

>>> cubes = Embedding("n**3")
>>> cubes.image(3), cubes.preimage(30)
(27, 3)
"""

from __future__ import annotations

import ast
from collections.abc import Iterator
from functools import lru_cache
from itertools import zip_longest

from densegen.spec.errors import InputError, LimitError, excerpt
from densegen.spec.languages.language import Language
from densegen.spec.languages.syntax import apply, check_term, evaluate, mentions, parse
from densegen.spec.resources import enforce

_CACHE_SIZE = 2**16
_MAX_DEGREE = 64  # a larger polynomial is not multiplied out


class Embedding:
    """A strictly increasing map of the positive integers into themselves.

    That it increases is shown from its form, for every n. An expression for which this cannot be
    shown is refused.
    """

    def __init__(self, text: str) -> None:
        self._text = text
        self._tree = parse(text)
        check_term(self._tree, "n")
        self._coefficients = _polynomial(self._tree)
        # Each embedding has caches of its own, which are freed with it.
        self.image = lru_cache(maxsize=_CACHE_SIZE)(self._image)
        self.preimage = lru_cache(maxsize=_CACHE_SIZE)(self._preimage)
        if self.image(1) < 1:
            raise InputError(f"{excerpt(text)} must be positive at n = 1")
        step = _least_step(self._tree)
        if step is None or step == 0:
            raise InputError(
                f"{excerpt(text)} is not strictly increasing, or cannot be shown to be; "
                "use sums, products and powers of increasing terms, such as n**3 or 2**n + n"
            )

    def __reduce__(self) -> tuple[type[Embedding], tuple[str]]:
        """The caches cannot be pickled, so it is built again from its text."""
        return Embedding, (self._text,)

    def _image(self, n: int) -> int:
        if self._coefficients is None:
            return evaluate(self._tree, {"n": n})
        image = 0
        for coefficient in reversed(self._coefficients):  # Horner's rule is far quicker
            image = image * (n - 1) + coefficient
            enforce("integer-bits", image.bit_length())
        return image

    def _preimage(self, x: int) -> int:
        """The largest n whose image is at most x, or 0. It is found by doubling, then bisection."""
        small_enough = 0
        too_large = 1
        while self._image_is_at_most(too_large, x):
            small_enough = too_large
            too_large *= 2
        while too_large - small_enough > 1:
            middle = (small_enough + too_large) // 2
            if self._image_is_at_most(middle, x):
                small_enough = middle
            else:
                too_large = middle
        return small_enough

    def _image_is_at_most(self, n: int, x: int) -> bool:
        try:
            return self.image(n) <= x
        except LimitError:  # the image is too large to write down, and x is not
            return False


class Embedded(Language):
    """The image of a base language. Two of them combine only under the same embedding."""

    def __init__(self, base: Language, embedding: Embedding) -> None:
        self.base = base
        self.embedding = embedding

    def __contains__(self, x: int) -> bool:
        n = self.embedding.preimage(x)
        return n in self.base and self.embedding.image(n) == x

    def __and__(self, other: Embedded) -> Embedded:
        return Embedded(self.base & other.base, self.embedding)

    def __sub__(self, other: Embedded) -> Embedded:
        return Embedded(self.base - other.base, self.embedding)

    @property
    def size(self) -> int | None:
        return self.base.size

    def rank(self, x: int) -> int:
        return self.base.rank(self.embedding.preimage(x))

    def select(self, n: int) -> int:
        return self.embedding.image(self.base.select(n))

    def above(self, x: int) -> Iterator[int]:
        return map(self.embedding.image, self.base.above(self.embedding.preimage(x)))


def _least_step(node: ast.expr) -> int | None:
    """A bound d >= 0 with f(n + 1) - f(n) >= d for all n >= 1, or None if none is evident."""
    if not mentions(node, "n"):
        return 0
    coefficients = _polynomial(node)
    if coefficients is not None and all(coefficient >= 0 for coefficient in coefficients[1:]):
        # The steps of such a polynomial only grow, so the least is the one from t = 0 to t = 1.
        return sum(coefficients[1:])
    if isinstance(node, ast.BinOp):
        return _least_step_from_operands(node)
    return None


def _least_step_from_operands(node: ast.BinOp) -> int | None:
    """The bound of `_least_step` for one operation, from the bounds for its two operands."""
    left_step = _least_step(node.left)
    right_step = _least_step(node.right)
    if left_step is None or right_step is None:
        return None
    # Neither operand ever decreases, so these are their least values.
    left = evaluate(node.left, {"n": 1})
    right = evaluate(node.right, {"n": 1})
    right_is_constant = not mentions(node.right, "n")
    match node.op:
        case ast.Add():
            return left_step + right_step
        case ast.Sub() if right_is_constant:
            return left_step
        case ast.FloorDiv() if right_is_constant and right > 0:
            return left_step // right
        # A product or a power grows least where its operands are least.
        case ast.Mult() if left >= 0 and right >= 0:
            return apply(node, left + left_step, right + right_step) - left * right
        case ast.Pow() if left >= 1 and right >= 0:
            return apply(node, left + left_step, right + right_step) - apply(node, left, right)
    return None


def _polynomial(node: ast.expr) -> list[int] | None:
    """The expression as a polynomial in t = n - 1, or None if it is none of modest degree.

    The coefficients start with the constant one: n**2 = 1 + 2t + t**2 gives [1, 2, 1].
    """
    if not mentions(node, "n"):
        return [evaluate(node, {})]
    if isinstance(node, ast.Name):
        return [1, 1]
    if not isinstance(node, ast.BinOp):
        return None
    left = _polynomial(node.left)
    right = _polynomial(node.right)
    if left is None or right is None:
        return None
    match node.op:
        case ast.Add() | ast.Sub():
            return [apply(node, *pair) for pair in zip_longest(left, right, fillvalue=0)]
        case ast.Mult() if len(left) + len(right) <= _MAX_DEGREE:
            return _polynomial_product(left, right)
        case ast.Pow() if len(right) == 1 and 0 <= right[0] * len(left) <= _MAX_DEGREE:
            exponent = right[0]
            apply(node, max(map(abs, left)), exponent)  # refuses coefficients past the limit
            return _polynomial_power(left, exponent)
    return None


def _polynomial_product(left: list[int], right: list[int]) -> list[int]:
    product = [0] * (len(left) + len(right) - 1)
    for left_degree, left_coefficient in enumerate(left):
        for right_degree, right_coefficient in enumerate(right):
            product[left_degree + right_degree] += left_coefficient * right_coefficient
    return product


def _polynomial_power(base: list[int], exponent: int) -> list[int]:
    power = [1]
    for _ in range(exponent):
        power = _polynomial_product(power, base)
    return power
