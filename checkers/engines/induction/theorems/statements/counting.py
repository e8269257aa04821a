"""How the statements count: the number of integers from 1 up to a bound that meet a condition."""

from collections.abc import Callable
from typing import Any, NamedTuple

from z3 import Function, Int, IntSort, IntVal

from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    Equations,
    Recursion,
    define_by_recursion,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statement import Given
from densegen.checkers.engines.induction.vocabulary import Term, one_if

_bound = Int("bound")


class Sum(NamedTuple):
    """`up_to(u, …)` is the sum of a term over the integers 1 to u. The further arguments are
    parameters, such as the number of a move."""

    up_to: Any
    equations: Equations

    def defined_as(self, words: str) -> Given:
        return Given("definition", words, self.equations.at_next)

    def unfolded(self, bound: Term, *parameters: Term) -> list[Derivation]:
        """The sum up to 0, and its step from `bound` to `bound + 1`."""
        at_zero, at_next = self.equations
        if parameters:
            at_zero = specialize(at_zero, *parameters)
        return [at_zero, specialize(at_next, bound, *parameters)]


def sum_of(name: str, term: Callable[..., Term], *parameters: Term) -> Sum:
    """Define the sum of `term(element, *parameters)`, by recursion on the bound."""
    sorts = [parameter.sort() for parameter in parameters]
    up_to = Function(name, IntSort(), *sorts, IntSort())
    so_far = up_to(_bound, *parameters)
    one_more = so_far + term(_bound + 1, *parameters)
    [equations] = define_by_recursion(_bound, Recursion(so_far, IntVal(0), one_more))
    return Sum(up_to, equations)


def count_of(name: str, condition: Callable[..., Term], *parameters: Term) -> Sum:
    """Define the count of the integers for which `condition(element, *parameters)` holds."""
    return sum_of(name, lambda *arguments: one_if(condition(*arguments)), *parameters)
