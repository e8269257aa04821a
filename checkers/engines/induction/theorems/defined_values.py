"""Python values for the symbols that the kernel's rules of definition introduce.

A count, say, is defined by recursion in a statement. Its value on a real game is computed here from
those very equations, so that what is evaluated is what the statement says.
"""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import z3

from densegen.checkers.engines.induction.evaluation import Values, evaluate
from densegen.checkers.engines.induction.theorems.formulas import is_application
from densegen.checkers.engines.induction.theorems.kernel import Assumption
from densegen.checkers.engines.induction.vocabulary import Term


def with_definitions(values: Values, assumptions: Iterable[Assumption]) -> Values:
    """These values, and one for each symbol that has none and that an assumption defines."""
    extended = dict(values)
    constants = {}
    for assumption in assumptions:
        if assumption.chooses <= extended.keys():
            continue
        if z3.is_and(assumption.formula):  # a recursion, with two equations for each function
            for equations in assumption.formula.children():
                name, at_zero = _sides(equations.arg(0), assumption)
                _, at_next = _sides(equations.arg(1), assumption)
                extended[name] = _recursive(at_zero, at_next, extended)
        else:
            name, right = _sides(assumption.formula, assumption)
            if z3.is_quantifier(assumption.formula):
                extended[name] = _explicit(right, extended)
            else:
                constants[name] = right
    for name, right in constants.items():  # last, since they are evaluated at once
        extended[name] = evaluate(right, extended)
    return extended


def _sides(equation: Term, definition: Assumption) -> tuple[str, Term]:
    """The name that an equation defines, and the term that it equals."""
    if z3.is_quantifier(equation):
        equation = equation.body()
    if z3.is_implies(equation):
        equation = equation.arg(1)
    left, right = equation.children()
    if not (is_application(left) and left.decl().name() in definition.chooses):
        left, right = right, left  # z3 puts a numeral first
    return left.decl().name(), right


def _explicit(right: Term, values: Values) -> Callable[..., Any]:
    return cache(lambda *arguments: evaluate(right, values, arguments))


def _recursive(at_zero: Term, at_next: Term, values: Values) -> Callable[..., Any]:
    """The equations say nothing of a negative argument, which gets the value at 0."""
    tables: dict[tuple[int, ...], list[Any]] = {}  # by the parameters

    def value(argument: int, *parameters: int) -> Any:
        if parameters not in tables:
            tables[parameters] = [evaluate(at_zero, values, parameters)]
        table = tables[parameters]
        while len(table) <= argument:
            table.append(evaluate(at_next, values, (len(table) - 1, *parameters)))
        return table[max(argument, 0)]

    return value
