"""Predicates in x, turned into exact languages."""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable, Sequence
from functools import lru_cache
from math import gcd, lcm
from typing import NamedTuple

from densegen.spec.languages.periodic import ALL, EVERYTHING, NONE, NOTHING, PATTERNS, Periodic
from densegen.spec.languages.syntax import apply, check_term, evaluate, mentions, parse, unsupported
from densegen.spec.resources import enforce

_LINEAR = "x may appear only linearly or modulo a constant (write a sparse language with `embed`)"
_COMPARISONS: dict[type, Callable[[int, int], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


class Term(NamedTuple):
    """A function f with f(x + period) = f(x) + drift, given by f(0), ..., f(period - 1)."""

    values: Sequence[int]
    drift: int = 0

    @property
    def constant(self) -> bool:
        return len(self.values) == 1 and self.drift == 0

    def over(self, period: int) -> Term:
        """The same function, tabulated over a multiple of its period."""
        laps = period // len(self.values)
        if laps == 1:
            return self
        _afford(period, abs(self.drift) * laps + max(map(abs, self.values)))
        if self.drift == 0:
            return Term(list(self.values) * laps)
        if len(self.values) == 1:
            first = self.values[0]
            return Term(range(first, first + laps * self.drift, self.drift), self.drift * laps)
        values = [value + lap * self.drift for lap in range(laps) for value in self.values]
        return Term(values, self.drift * laps)


class Predicate:
    """A parsed predicate. `names` lists its variables: the one that ranges comes first.

    >>> list(Predicate("x <= i or 2**i <= x < 10", "xi").language(i=3))
    [1, 2, 3, 8, 9]
    """

    def __init__(self, text: str, names: str = "x") -> None:
        self.tree = parse(text)
        self.variable = names[0]
        _check(self.tree, names)

    def language(self, i: int = 0) -> Periodic:
        return _Solver(self.variable, i).condition(self.tree)


@lru_cache(maxsize=4096)
def language(text: str) -> Periodic:
    """The set of positive integers x that satisfy a predicate."""
    return Predicate(text).language()


def _check(node: ast.expr, names: str) -> None:
    match node:
        case ast.Constant(value=bool()):
            pass
        case ast.BoolOp(values=values):
            for value in values:
                _check(value, names)
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            _check(operand, names)
        case ast.Compare(left=left, ops=ops, comparators=rights):
            check_term(left, names)
            for position, (op, right) in enumerate(zip(ops, rights, strict=True), start=1):
                if type(op) in _COMPARISONS:
                    check_term(right, names)
                elif isinstance(op, ast.In | ast.NotIn) and position == len(ops):
                    for item in _items(right):
                        check_term(item, names)
                        if mentions(item, names[0]):
                            raise unsupported(right, f"a list or range cannot contain {names[0]}")
                else:
                    raise unsupported(node, "compare with < <= > >= == != or end with `in`")
        case _:
            raise unsupported(node, "a predicate is a comparison such as x % 2 == 0, or True")


def _items(node: ast.expr) -> list[ast.expr]:
    match node:
        case ast.List(elts=items) | ast.Tuple(elts=items) | ast.Set(elts=items):
            return items
        case ast.Call(func=ast.Name(id="range"), args=items, keywords=[]) if 1 <= len(items) <= 3:
            return items
    raise unsupported(node, "`in` takes a literal list or range(a, b)")


class _Solver:
    """Solves a checked predicate for one value of i."""

    def __init__(self, variable: str, i: int) -> None:
        self.variable, self.values = variable, {"i": i}

    def condition(self, node: ast.expr) -> Periodic:
        match node:
            case ast.Constant(value=value):
                return EVERYTHING if value else NOTHING
            case ast.UnaryOp(operand=operand):
                return EVERYTHING - self.condition(operand)
            case ast.BoolOp(op=op, values=values):
                return self._connect(values, conjunction=isinstance(op, ast.And))
        assert isinstance(node, ast.Compare)
        links = zip([node.left, *node.comparators], node.ops, node.comparators, strict=False)
        result = self._compare(*next(links))
        for link in links:
            result = result if result.is_empty else result & self._compare(*link)
        return result

    def _connect(self, nodes: list[ast.expr], conjunction: bool) -> Periodic:
        """Halving keeps a long list of clauses from costing its square."""
        if len(nodes) == 1:
            return self.condition(nodes[0])
        middle = len(nodes) // 2
        first = self._connect(nodes[:middle], conjunction)
        # As in Python, `i > 1 and x % (i - 1) == 0` stops at its guard.
        if first.patterns == [NONE if conjunction else ALL]:
            return first
        second = self._connect(nodes[middle:], conjunction)
        return first & second if conjunction else first | second

    def _compare(self, left: ast.expr, op: ast.cmpop, right: ast.expr) -> Periodic:
        if isinstance(op, ast.In | ast.NotIn):
            inside = self._inside(self.term(left), right)
            return inside if isinstance(op, ast.In) else EVERYTHING - inside
        return _solve(_add(self.term(left), self.term(right), -1), _COMPARISONS[type(op)])

    def _inside(self, term: Term, collection: ast.expr) -> Periodic:
        items = [evaluate(item, self.values) for item in _items(collection)]
        if isinstance(collection, ast.Call):
            if items[2:] == [0]:
                raise unsupported(collection, "the step is zero")
            span = range(*items)
            if not span:
                return NOTHING
            low, high = sorted((span[0], span[-1]))
            shifted = _add(term, Term([low]), -1)
            within = _solve(shifted, operator.ge) & _solve(
                _add(term, Term([high]), -1), operator.le
            )
            return within & _solve(_remainder(shifted, abs(span.step)), operator.eq)
        if term.drift == 0:
            return Periodic([(1, bytes(map(set(items).__contains__, term.values)))])
        period = len(term.values)
        enforce("period", period * len(items) // PATTERNS)
        return Periodic.of(
            residue + (item - value) // term.drift * period
            for item in items
            for residue, value in enumerate(term.values)
            if (item - value) % term.drift == 0
        )

    def term(self, node: ast.expr, modulus: int = 0) -> Term:
        """With a modulus, only the value modulo it is wanted, so products of x are periodic."""
        match node:
            case ast.Name(id=name) if name == self.variable:
                return Term([0], 1)
            case ast.UnaryOp(op=op, operand=operand):
                sign = -1 if isinstance(op, ast.USub) else 1
                return _add(Term([0]), self.term(operand, modulus), sign)
            case ast.BinOp():
                return self._operation(node, modulus)
        return Term([evaluate(node, self.values)])

    def _operation(self, node: ast.BinOp, modulus: int) -> Term:
        if isinstance(node.op, ast.Add | ast.Sub):
            sign = 1 if isinstance(node.op, ast.Add) else -1
            return _add(self.term(node.left, modulus), self.term(node.right, modulus), sign)
        if isinstance(node.op, ast.Mult):
            return _multiply(
                node, self.term(node.left, modulus), self.term(node.right, modulus), modulus
            )
        right = self.term(node.right)
        if not right.constant:
            raise unsupported(node, _LINEAR)
        c = right.values[0]
        apply(node, 1, c)  # refuses a zero divisor and a negative exponent
        left = self.term(node.left, c if isinstance(node.op, ast.Mod) else 0)
        if left.constant:
            return Term([apply(node, left.values[0], c)])
        if isinstance(node.op, ast.Mod):
            return _remainder(left, c)
        if isinstance(node.op, ast.FloorDiv):
            left = left.over(len(left.values) * abs(c) // gcd(left.drift, c))
            return Term([value // c for value in left.values], left.drift // c)
        if modulus:
            return Term([pow(value, c, modulus) for value in _remainder(left, modulus).values])
        if c == 1:
            return left
        if left.drift:
            raise unsupported(node, _LINEAR)
        _afford(len(left.values), apply(node, max(map(abs, left.values)), c))
        return Term([value**c for value in left.values])


def _afford(period: int, largest: int) -> None:
    """A table of large integers counts for more than its length."""
    enforce("integer-bits", largest.bit_length())
    enforce("period", period * (1 + largest.bit_length() // 512))


def _align(a: Term, b: Term) -> tuple[Term, Term]:
    period = lcm(len(a.values), len(b.values))
    return a.over(period), b.over(period)


def _add(a: Term, b: Term, sign: int) -> Term:
    if b.constant and b.values[0] == 0:
        return a
    a, b = _align(a, b)
    combine = operator.add if sign > 0 else operator.sub
    return Term(list(map(combine, a.values, b.values)), a.drift + sign * b.drift)


def _multiply(node: ast.BinOp, a: Term, b: Term, modulus: int) -> Term:
    if a.constant or b.constant:
        factor, other = (a.values[0], b) if a.constant else (b.values[0], a)
        _afford(len(other.values), factor * max(abs(other.drift), *map(abs, other.values)))
        return Term([factor * value for value in other.values], factor * other.drift)
    if modulus:
        a, b = _remainder(a, modulus), _remainder(b, modulus)
    if a.drift or b.drift:
        raise unsupported(node, _LINEAR)
    a, b = _align(a, b)
    _afford(len(a.values), max(map(abs, a.values)) * max(map(abs, b.values)))
    return Term(list(map(operator.mul, a.values, b.values)))


def _remainder(term: Term, modulus: int) -> Term:
    whole = term.over(len(term.values) * abs(modulus) // gcd(term.drift, modulus))
    if whole.values == range(modulus):
        return Term(whole.values)
    _afford(len(whole.values), modulus)
    return Term([value % modulus for value in whole.values])


def _solve(term: Term, holds: Callable[[int, int], bool]) -> Periodic:
    """The x with `holds(term(x), 0)`.

    A residue class changes its answer only in the lap where the term passes zero, and in
    the one after it.
    """
    period = len(term.values)
    laps = {0}
    if term.drift:
        zeros = {-value // term.drift for value in term.values}
        laps |= {lap for zero in zeros for lap in (zero, zero + 1) if lap > 0}
    enforce("period", period * len(laps) // PATTERNS)
    return Periodic(
        (lap * period, bytes(map(holds, term.values, [-lap * term.drift] * period)))
        for lap in sorted(laps)
    )
