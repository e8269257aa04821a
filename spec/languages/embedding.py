"""Sparse languages: images of periodic ones under a strictly increasing expression in n."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from functools import lru_cache
from itertools import zip_longest

from densegen.spec.errors import InputError, LimitError, excerpt
from densegen.spec.languages.language import Language
from densegen.spec.languages.syntax import apply, check_term, evaluate, mentions, parse

_MAX_DEGREE = 64


class Embedding:
    """A strictly increasing map of the positive integers into themselves.

    That it increases is shown from its form, for every n; an expression for which this
    cannot be shown is refused.
    """

    def __init__(self, text: str) -> None:
        self._tree = parse(text)
        check_term(self._tree, "n")
        self.image = lru_cache(maxsize=1 << 16)(self._image)
        self.preimage = lru_cache(maxsize=1 << 16)(self._preimage)
        if self.image(1) < 1:
            raise InputError(f"{excerpt(text)} must be positive at n = 1")
        if not _least_step(self._tree):
            raise InputError(
                f"{excerpt(text)} is not strictly increasing, or cannot be shown to be; "
                "use sums, products and powers of increasing terms, such as n**3 or 2**n + n"
            )

    def _image(self, n: int) -> int:
        return evaluate(self._tree, {"n": n})

    def _preimage(self, x: int) -> int:
        """The largest n whose image is at most x, or 0."""

        def fits(n: int) -> bool:
            try:
                return self.image(n) <= x
            except LimitError:  # the image is too large to write down, and x is not
                return False

        low, high = 0, 1
        while fits(high):
            low, high = high, 2 * high
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if fits(middle) else (low, middle)
        return low


def _least_step(node: ast.expr) -> int | None:
    """A bound d >= 0 with f(n + 1) - f(n) >= d for all n >= 1, or None if none is evident."""
    if not mentions(node, "n"):
        return 0
    # With n = 1 + t and no negative coefficient, the first step is the smallest.
    if (shifted := _polynomial(node)) and all(c >= 0 for c in shifted[1:]):
        return sum(shifted[1:])
    if not isinstance(node, ast.BinOp):
        return None
    da, db = _least_step(node.left), _least_step(node.right)
    if da is None or db is None:
        return None
    a, b = evaluate(node.left, {"n": 1}), evaluate(node.right, {"n": 1})
    fixed = not mentions(node.right, "n")
    match node.op:
        case ast.Add():
            return da + db
        case ast.Sub() if fixed:
            return da
        case ast.FloorDiv() if fixed and b > 0:
            return da // b
        case ast.Mult() if a >= 0 and b >= 0:
            return apply(node, a + da, b + db) - a * b
        case ast.Pow() if a >= 1 and b >= 0:
            return apply(node, a + da, b + db) - apply(node, a, b)
    return None


def _polynomial(node: ast.expr) -> list[int] | None:
    """The coefficients of the expression in t = n - 1, if it is a polynomial of modest degree."""
    if not mentions(node, "n"):
        return [evaluate(node, {})]
    if isinstance(node, ast.Name):
        return [1, 1]
    if not isinstance(node, ast.BinOp):
        return None
    a, b = _polynomial(node.left), _polynomial(node.right)
    if a is None or b is None:
        return None
    match node.op:
        case ast.Add() | ast.Sub():
            return [apply(node, p, q) for p, q in zip_longest(a, b, fillvalue=0)]
        case ast.Mult() if len(a) + len(b) <= _MAX_DEGREE:
            return _product(a, b)
        case ast.Pow() if len(b) == 1 and 0 <= b[0] * len(a) <= _MAX_DEGREE:
            apply(node, max(map(abs, a)), b[0])  # refuses coefficients past the limit
            power = [1]
            for _ in range(b[0]):
                power = _product(power, a)
            return power
    return None


def _product(a: list[int], b: list[int]) -> list[int]:
    result = [0] * (len(a) + len(b) - 1)
    for i, p in enumerate(a):
        for j, q in enumerate(b):
            result[i + j] += p * q
    return result


class Embedded(Language):
    """The image of a language. Two of them combine only under the same embedding."""

    def __init__(self, base: Language, embedding: Embedding) -> None:
        self.base, self.embedding = base, embedding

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
