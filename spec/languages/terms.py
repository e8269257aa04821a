"""Arithmetic expressions in x, such as `x // 2 + x % 3`, as finite tables of their values.

Every expression that a predicate may use is a function f with

    f(x + period) = f(x) + drift.

It is therefore known everywhere from its drift and the table f(0), ..., f(period - 1):

    expression    values       drift
    7             [7]          0
    x             [0]          1
    x % 3         [0, 1, 2]    0
    x // 2        [0, 0]       1

Sums, constant multiples, and quotients and remainders by a constant have this form again. `x * x`
does not, and is refused. `x * x % 5` does, so a product is accepted under a remainder. `abs(x - 5)`
has the form only on either side of 5, so it is tabulated for one sign of its argument at a time.

>>> from densegen.spec.languages.syntax import parse
>>> Tabulator("x", {}).term(parse("x * x % 5"))
Term(values=[0, 1, 4, 4, 1], drift=0)
"""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable, Mapping, Sequence
from math import gcd, lcm
from typing import NamedTuple

from densegen.spec.languages.syntax import apply, evaluate, unsupported
from densegen.spec.resources import enforce

_NOT_LINEAR = (
    "x may appear only linearly or modulo a constant (write a sparse language with `embed`)"
)
# Against the limit `period`, a value counts once more for each so many bits that it has.
_BITS_PER_ENTRY = 512


class Term(NamedTuple):
    """A function f with f(x + period) = f(x) + drift."""

    values: Sequence[int]  # f(0), ..., f(period - 1)
    drift: int = 0

    @property
    def period(self) -> int:
        return len(self.values)

    @property
    def is_constant(self) -> bool:
        return self.drift == 0 and len(self.values) == 1

    @property
    def largest(self) -> int:
        """The largest absolute value in the table."""
        return max(map(abs, self.values))

    def with_period(self, period: int) -> Term:
        """The same function, tabulated over a multiple of its period."""
        copies = period // self.period
        if copies == 1:
            return self
        _enforce_table_size(period, abs(self.drift) * copies + self.largest)
        drift = self.drift * copies
        if drift == 0:
            return Term(list(self.values) * copies)
        if self.period == 1:  # a straight line, whose values a range holds without listing them
            first = self.values[0]
            return Term(range(first, first + drift, self.drift), drift)
        values = [value + copy * self.drift for copy in range(copies) for value in self.values]
        return Term(values, drift)

    def with_drift_divisible_by(self, divisor: int) -> Term:
        """The same function, over the fewest periods whose drift is a multiple of `divisor`."""
        copies = abs(divisor) // gcd(self.drift, divisor)
        return self.with_period(self.period * copies)


def constant(value: int) -> Term:
    return Term([value])


_ZERO = constant(0)
IDENTITY = Term([0], drift=1)


class UnknownSignError(Exception):
    """A call of `abs` can be tabulated only once `Tabulator.signs` gives its argument a sign."""

    def __init__(self, call: ast.Call, argument: Term) -> None:
        self.call = call
        self.argument = argument


class Tabulator:
    """Turns expressions in one variable into terms. Every other name has a value in `constants`.

    The variable itself stands for the term `x`.
    """

    def __init__(self, variable: str, constants: Mapping[str, int], x: Term = IDENTITY) -> None:
        self._variable = variable
        self._constants = constants
        self._x = x
        # For a call of `abs`, the sign that its argument is taken to have: 1 or -1.
        self.signs: dict[ast.Call, int] = {}

    def term(self, node: ast.expr, modulus: int | None = None) -> Term:
        """The term of an expression. With a modulus, it need only be right modulo that."""
        match node:
            case ast.Name(id=name) if name == self._variable:
                return self._x
            case ast.Call():
                return self._absolute_value(node)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return subtract(_ZERO, self.term(operand, modulus))
            case ast.UnaryOp(operand=operand):
                return add(_ZERO, self.term(operand, modulus))
            case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult()):
                return self._sum_or_product(node, modulus)
            case ast.BinOp():
                return self._division_or_power(node, modulus)
        return constant(evaluate(node, self._constants))

    def _absolute_value(self, call: ast.Call) -> Term:
        argument = self.term(call.args[0])
        if argument.drift == 0:
            return Term([abs(value) for value in argument.values])
        if call not in self.signs:
            raise UnknownSignError(call, argument)
        return _scale(argument, self.signs[call])

    def _sum_or_product(self, node: ast.BinOp, modulus: int | None) -> Term:
        """+, - and * respect remainders, so the modulus applies to their operands too."""
        left = self.term(node.left, modulus)
        right = self.term(node.right, modulus)
        if isinstance(node.op, ast.Add):
            return add(left, right)
        if isinstance(node.op, ast.Sub):
            return subtract(left, right)
        return _multiply(node, left, right, modulus)

    def _division_or_power(self, node: ast.BinOp, modulus: int | None) -> Term:
        """%, // and ** need a constant on their right."""
        right_term = self.term(node.right)
        if not right_term.is_constant:
            raise unsupported(node, _NOT_LINEAR)
        right = right_term.values[0]
        apply(node, 1, right)  # refuses a zero divisor and a negative exponent
        is_remainder = isinstance(node.op, ast.Mod)
        left = self.term(node.left, modulus=right if is_remainder else None)
        if left.is_constant:
            return constant(apply(node, left.values[0], right))
        if is_remainder:
            return remainder(left, right)
        if isinstance(node.op, ast.FloorDiv):
            return _quotient(left, right)
        return _power(node, left, right, modulus)


def add(left: Term, right: Term) -> Term:
    return _add_or_subtract(left, right, operator.add)


def subtract(left: Term, right: Term) -> Term:
    return _add_or_subtract(left, right, operator.sub)


def _add_or_subtract(left: Term, right: Term, operation: Callable[[int, int], int]) -> Term:
    if right.is_constant and right.values[0] == 0:
        return left
    left, right = _with_common_period(left, right)
    values = list(map(operation, left.values, right.values))
    return Term(values, operation(left.drift, right.drift))


def remainder(term: Term, modulus: int) -> Term:
    values = term.with_drift_divisible_by(modulus).values
    if values == range(modulus):  # plain `x % modulus`, whose values need not be listed
        return Term(values)
    _enforce_table_size(len(values), modulus)
    return Term([value % modulus for value in values])


def _quotient(term: Term, divisor: int) -> Term:
    term = term.with_drift_divisible_by(divisor)
    return Term([value // divisor for value in term.values], term.drift // divisor)


def _multiply(node: ast.BinOp, left: Term, right: Term, modulus: int | None) -> Term:
    if left.is_constant:
        return _scale(right, left.values[0])
    if right.is_constant:
        return _scale(left, right.values[0])
    if modulus is not None:
        left = remainder(left, modulus)
        right = remainder(right, modulus)
    if left.drift != 0 or right.drift != 0:
        raise unsupported(node, _NOT_LINEAR)
    left, right = _with_common_period(left, right)
    _enforce_table_size(left.period, left.largest * right.largest)
    return Term(list(map(operator.mul, left.values, right.values)))


def _scale(term: Term, factor: int) -> Term:
    _enforce_table_size(term.period, factor * max(abs(term.drift), term.largest))
    return Term([factor * value for value in term.values], factor * term.drift)


def _power(node: ast.BinOp, base: Term, exponent: int, modulus: int | None) -> Term:
    if modulus is not None:
        return Term([pow(value, exponent, modulus) for value in remainder(base, modulus).values])
    if exponent == 1:
        return base
    if base.drift != 0:
        raise unsupported(node, _NOT_LINEAR)
    _enforce_table_size(base.period, apply(node, base.largest, exponent))
    return Term([value**exponent for value in base.values])


def _with_common_period(left: Term, right: Term) -> tuple[Term, Term]:
    period = lcm(left.period, right.period)
    return left.with_period(period), right.with_period(period)


def _enforce_table_size(period: int, largest: int) -> None:
    """Refuse a table before it is built. One of large integers counts for more than its length."""
    bits = largest.bit_length()
    enforce("integer-bits", bits)
    enforce("period", period * (1 + bits // _BITS_PER_ENTRY))
