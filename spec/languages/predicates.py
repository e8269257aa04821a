"""Predicates in x, such as "x % 3 == 0 and x > 10", turned into exact languages.

A predicate is never run on sample values. Each side of a comparison becomes a table of its values
(a `Term`, see `terms.py`), and the comparison is solved for all x at once. Its solutions are a
`Periodic` language (see `periodic.py`), and `and`, `or` and `not` are set operations on those.

>>> language("x % 3 == 0 and x > 10").select(1)
12
"""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import repeat

from densegen.spec.languages.periodic import (
    ALL,
    EVERYTHING,
    NONE,
    NOTHING,
    Periodic,
    enforce_total_length,
)
from densegen.spec.languages.syntax import check_term, evaluate, mentions, parse, unsupported
from densegen.spec.languages.terms import (
    IDENTITY,
    Tabulator,
    Term,
    UnknownSignError,
    constant,
    remainder,
    subtract,
)

_COMPARISONS: dict[type, Callable[[int, int], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
_MOST_ABSOLUTE_VALUES = 8  # in one comparison, since each may double the cases to solve


class Predicate:
    """A parsed predicate, whose form has been checked.

    `names` holds the one-letter names that it may use. The first is the variable that ranges over
    the integers. The rule of a family also has i, the index of the language.

    >>> list(Predicate("x <= i or 2**i <= x < 10", "xi").language(i=3))
    [1, 2, 3, 8, 9]
    """

    def __init__(self, text: str, names: str = "x") -> None:
        self.tree = parse(text)
        self.variable = names[0]
        _check_condition(self.tree, names)

    def language(self, i: int = 0, x: Term = IDENTITY) -> Periodic:
        """The positive integers n for which the predicate holds of x(n), by default n itself."""
        return _Solver(self.variable, i, x).solutions(self.tree)


@lru_cache(maxsize=4096)
def language(text: str) -> Periodic:
    """The set of positive integers x that satisfy a predicate."""
    return Predicate(text).language()


@lru_cache(maxsize=16)
def rule(text: str) -> Callable[[int], Periodic]:
    """The function from i to L_i, for a predicate in x and i. Many games may share it."""
    return lru_cache(maxsize=64)(Predicate(text, names="xi").language)


def _check_condition(node: ast.expr, names: str) -> None:
    """Require True, False or comparisons, joined by `and`, `or` and `not`."""
    match node:
        case ast.Constant(value=bool()):
            pass
        case ast.BoolOp(values=operands):
            for operand in operands:
                _check_condition(operand, names)
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            _check_condition(operand, names)
        case ast.Compare():
            _check_comparison(node, names)
        case _:
            raise unsupported(node, "a predicate is a comparison such as x % 2 == 0, or True")


def _check_comparison(node: ast.Compare, names: str) -> None:
    """Require a chain such as `1 < x <= 9`. Only its last link may be `in` or `not in`."""
    check_term(node.left, names)
    for op, right in zip(node.ops, node.comparators, strict=True):
        is_last = right is node.comparators[-1]
        if type(op) in _COMPARISONS:
            check_term(right, names)
        elif isinstance(op, ast.In | ast.NotIn) and is_last:
            _check_collection(right, names)
        else:
            raise unsupported(node, "compare with < <= > >= == != or end with `in`")


def _check_collection(node: ast.expr, names: str) -> None:
    variable = names[0]
    for item in items_of(node):
        check_term(item, names)
        if mentions(item, variable):
            raise unsupported(node, f"a list or range cannot contain {variable}")


def items_of(collection: ast.expr) -> list[ast.expr]:
    """The elements of a literal list, or the arguments of a `range`."""
    match collection:
        case ast.List(elts=items) | ast.Tuple(elts=items) | ast.Set(elts=items):
            return items
        case ast.Call(func=ast.Name(id="range"), args=items, keywords=[]) if 1 <= len(items) <= 3:
            return items
    raise unsupported(collection, "`in` takes a literal list or range(a, b)")


class _Solver:
    """Solves a checked predicate for one value of i."""

    def __init__(self, variable: str, i: int, x: Term) -> None:
        self._constants = {"i": i}
        self._tabulator = Tabulator(variable, self._constants, x)

    def solutions(self, node: ast.expr) -> Periodic:
        match node:
            case ast.Constant(value=is_true):
                return EVERYTHING if is_true else NOTHING
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return EVERYTHING - self.solutions(operand)
            case ast.BoolOp(op=ast.And(), values=operands):
                return self._all_of(operands)
            case ast.BoolOp(op=ast.Or(), values=operands):
                return self._any_of(operands)
        assert isinstance(node, ast.Compare)
        return self._chain(node)

    def _all_of(self, clauses: list[ast.expr]) -> Periodic:
        """`and`. Halving the clauses keeps a long list of them from taking quadratic time."""
        if len(clauses) == 1:
            return self.solutions(clauses[0])
        middle = len(clauses) // 2
        first = self._all_of(clauses[:middle])
        # As in Python, `i > 1 and x % (i - 1) == 0` stops at its guard.
        if first.patterns == [NONE]:
            return first
        return first & self._all_of(clauses[middle:])

    def _any_of(self, clauses: list[ast.expr]) -> Periodic:
        """`or`, which halves and stops early as `_all_of` does."""
        if len(clauses) == 1:
            return self.solutions(clauses[0])
        middle = len(clauses) // 2
        first = self._any_of(clauses[:middle])
        if first.patterns == [ALL]:
            return first
        return first | self._any_of(clauses[middle:])

    def _chain(self, node: ast.Compare) -> Periodic:
        """`a < b < c`, which means `a < b and b < c`."""
        operands = [node.left, *node.comparators]
        result = self._comparison(operands[0], node.ops[0], operands[1])
        for link in range(1, len(node.ops)):
            if result.is_empty:
                break
            result &= self._comparison(operands[link], node.ops[link], operands[link + 1])
        return result

    def _comparison(self, left: ast.expr, op: ast.cmpop, right: ast.expr) -> Periodic:
        try:
            return self._with_known_signs(left, op, right)
        except UnknownSignError as unknown:
            return self._by_cases(unknown, partial(self._comparison, left, op, right))

    def _by_cases(self, unknown: UnknownSignError, solve: Callable[[], Periodic]) -> Periodic:
        """Solve with abs(t) as t where t >= 0, and as -t elsewhere."""
        signs = self._tabulator.signs
        if len(signs) == _MOST_ABSOLUTE_VALUES:
            why = f"one comparison may use abs at most {_MOST_ABSOLUTE_VALUES} times"
            raise unsupported(unknown.call, why)
        not_negative = _compare_with_zero(unknown.argument, operator.ge)
        solutions = NOTHING
        for sign, region in ((1, not_negative), (-1, EVERYTHING - not_negative)):
            if not region.is_empty:
                signs[unknown.call] = sign
                solutions |= region & solve()
        del signs[unknown.call]
        return solutions

    def _with_known_signs(self, left: ast.expr, op: ast.cmpop, right: ast.expr) -> Periodic:
        term = self._tabulator.term(left)
        if isinstance(op, ast.In):
            return self._membership(term, right)
        if isinstance(op, ast.NotIn):
            return EVERYTHING - self._membership(term, right)
        difference = subtract(term, self._tabulator.term(right))
        return _compare_with_zero(difference, _COMPARISONS[type(op)])

    def _membership(self, term: Term, collection: ast.expr) -> Periodic:
        items = [evaluate(item, self._constants) for item in items_of(collection)]
        if not isinstance(collection, ast.Call):
            return _in_list(term, items)
        if len(items) == 3 and items[2] == 0:
            raise unsupported(collection, "the step is zero")
        return _in_range(term, range(*items))


def _in_range(term: Term, span: range) -> Periodic:
    """The x for which term(x) is in the range."""
    if not span:
        return NOTHING
    low, high = sorted((span[0], span[-1]))
    past_low = subtract(term, constant(low))
    at_least_low = _compare_with_zero(past_low, operator.ge)
    at_most_high = _compare_with_zero(subtract(term, constant(high)), operator.le)
    between = at_least_low & at_most_high
    on_a_step = _compare_with_zero(remainder(past_low, abs(span.step)), operator.eq)
    return between & on_a_step


def _in_list(term: Term, items: list[int]) -> Periodic:
    """The x for which term(x) is one of the items."""
    if term.drift == 0:
        wanted = set(items)
        pattern = bytes([value in wanted for value in term.values])
        return Periodic([(1, pattern)])
    # A term that drifts takes each value at most once in each residue class.
    period = term.period
    enforce_total_length(period * len(items))
    solutions = []
    for item in items:
        for residue, value in enumerate(term.values):
            whole_periods, rest = divmod(item - value, term.drift)
            if rest == 0:
                solutions.append(whole_periods * period + residue)
    return Periodic.of(solutions)


def _compare_with_zero(term: Term, compare: Callable[[int, int], bool]) -> Periodic:
    """The x for which `compare(term(x), 0)` holds.

    Write x = q * period + r, so that term(x) = values[r] + q * drift. For each residue r this is
    a straight line in q. Its sign can change only at the q where it reaches zero (rounded down),
    and at the next q. So a new piece of the language starts at each such q, and nowhere else.
    """
    period = term.period
    changes = {0}
    if term.drift != 0:
        zeros = {-value // term.drift for value in term.values}
        changes |= {q for zero in zeros for q in (zero, zero + 1) if q > 0}
    enforce_total_length(period * len(changes))
    pieces = []
    for q in sorted(changes):
        # Comparing values[r] + q * drift with 0 is comparing values[r] with -q * drift.
        pattern = bytes(map(compare, term.values, repeat(-q * term.drift)))
        pieces.append((q * period, pattern))
    return Periodic(pieces)
