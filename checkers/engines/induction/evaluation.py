"""The value of a z3 term, given Python values for its symbols.

A constant's value is an int or a bool, and a function's is a Python function. A quantifier cannot
range over all integers, so it ranges over a finite window, which is given among the values: the
variable z over `integers`, t over `moves`, and any other over `indices`. The entry `windows` can
give a variable a window of its own, as in {"windows": {"q": range(1, 4)}}.

>>> i, size = z3.Ints("i size")
>>> evaluate(z3.ForAll([i], i < size), {"size": 3, "indices": [1, 2]})
True
>>> evaluate(z3.ForAll([i], i < size), {"size": 3, "indices": [1, 2, 3]})
False

In "for all … there is …", the witness for a late move or a large integer would lie beyond the
window. So there the universal quantifier takes only the first quarter of the moves or integers.

Taking a term apart through z3's API is slow, and the same terms are evaluated many times. So each
is translated once into a Python function, which calls the functions for its subterms.
"""

import math
import operator
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import z3

from densegen.checkers.engines.induction.vocabulary import Term

Values = dict[str, Any]  # by the name of the symbol
Bound = tuple[int, ...]  # the values of the enclosing quantifiers' variables, innermost last
Evaluator = Callable[[Values, Bound], Any]

_BINARY_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "=": operator.eq,
    "distinct": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "select": operator.getitem,  # an entry of an array
}
_WINDOW_OF = {"z": "integers", "t": "moves"}

# By the id of the term. The term is kept too, since z3 would give a freed term's id to another.
_translated: dict[int, tuple[Term, Evaluator]] = {}


def evaluate(term: Term, values: Values, bound: Bound = ()) -> Any:
    """Raises KeyError if the result depends on a symbol that has no value.

    `bound` is for a term that was taken out of a quantifier.
    """
    return _evaluator(term)(values, bound)


def tabulate(term: Term, variable: Term, values: Values) -> dict[int, Any]:
    """The term's value for each value of the variable in its window."""
    evaluator = _evaluator(term)
    name = variable.decl().name()
    extended = dict(values)
    table = {}
    for argument in _window(name, values):
        extended[name] = argument
        table[argument] = evaluator(extended, ())
    return table


def _window(variable: str, values: Values, needs_witness: bool = False) -> Sequence[int]:
    own_windows: dict[str, Sequence[int]] = values.get("windows", {})
    if variable in own_windows:
        return own_windows[variable]
    window: Sequence[int] = values[_WINDOW_OF.get(variable, "indices")]
    if needs_witness and variable in _WINDOW_OF:
        return window[: len(window) // 4]
    return window


def _evaluator(term: Term) -> Evaluator:
    if term.get_id() not in _translated:
        _translated[term.get_id()] = (term, _translate(term))
    _, evaluator = _translated[term.get_id()]
    return evaluator


def _translate(term: Term) -> Evaluator:
    if z3.is_quantifier(term):
        return _quantifier(term)
    if z3.is_var(term):
        position = -1 - z3.get_var_index(term)  # z3 numbers variables from the innermost out
        return lambda values, bound: bound[position]
    if z3.is_int_value(term):
        return _literal(term.as_long())
    if z3.is_true(term) or z3.is_false(term):
        return _literal(z3.is_true(term))
    name = term.decl().name()
    operands = [_evaluator(child) for child in term.children()]
    if term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
        return _symbol(name, operands)
    return _operation(name, operands)


def _literal(value: int | bool) -> Evaluator:
    return lambda values, bound: value


def _quantifier(term: Term) -> Evaluator:
    variables = [term.var_name(number) for number in range(term.num_vars())]
    body = _evaluator(term.body())
    combine = all if term.is_forall() else any
    needs_witness = term.is_forall() and "(exists " in term.body().sexpr()

    def holds(values: Values, bound: Bound) -> bool:
        choices = product(*(_window(name, values, needs_witness) for name in variables))
        return combine(body(values, bound + choice) for choice in choices)

    return holds


def _symbol(name: str, arguments: list[Evaluator]) -> Evaluator:
    match arguments:
        case []:
            return lambda values, bound: values[name]
        case [only]:
            return lambda values, bound: values[name](only(values, bound))
        case [first, second]:
            return lambda values, bound: values[name](first(values, bound), second(values, bound))
    return lambda values, bound: values[name](*(each(values, bound) for each in arguments))


def _operation(name: str, operands: list[Evaluator]) -> Evaluator:
    """The connectives evaluate no more operands than they need, as in Python."""
    match name, operands:
        case "and", _:
            return _conjunction(operands)
        case "or", _:
            return _disjunction(operands)
        case "not", [operand]:
            return lambda values, bound: not operand(values, bound)
        case "=>", [premise, goal]:
            return lambda values, bound: not premise(values, bound) or goal(values, bound)
        case "if", [condition, then, otherwise]:
            return lambda values, bound: (
                then(values, bound) if condition(values, bound) else otherwise(values, bound)
            )
        case _, [left, right] if name in _BINARY_OPERATORS:
            apply = _BINARY_OPERATORS[name]
            return lambda values, bound: apply(left(values, bound), right(values, bound))
        case "-", [operand]:
            return lambda values, bound: -operand(values, bound)
        case "+", _:
            return lambda values, bound: sum(operand(values, bound) for operand in operands)
        case "*", _:
            return lambda values, bound: math.prod(operand(values, bound) for operand in operands)
    raise NotImplementedError(f"`{name}` with {len(operands)} operands")


def _conjunction(operands: list[Evaluator]) -> Evaluator:
    def holds(values: Values, bound: Bound) -> bool:
        for operand in operands:  # noqa: SIM110 (most of the time is spent here; `all` is slower)
            if not operand(values, bound):
                return False
        return True

    return holds


def _disjunction(operands: list[Evaluator]) -> Evaluator:
    return lambda values, bound: any(operand(values, bound) for operand in operands)
