"""The rules of inference. Nothing outside this file can make a `Derivation`.

A derivation says that its *assumptions* together imply its *formula*, whatever their symbols mean.
It is a theorem once a solver has discharged each of its *steps*, which `first_failure` tries.

    implication       implied, and its two trivial cases, assume and discharge
    instantiation     specialize, instantiate
    generalization    generalize, exhibit
    induction         by_induction
    definition        define, define_by_recursion
    naming a witness  name_witness

Each rule passes on the assumptions of the derivations that it uses, so they are computed and never
declared. A definition is an assumption too, but one that some value of its symbol always satisfies.
It is therefore dropped as soon as nothing else mentions that symbol.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import InitVar, dataclass
from typing import NamedTuple, final

import z3
from z3 import And, ForAll, Implies

from densegen.checkers.engines.induction.arguments.argument import Obligation
from densegen.checkers.engines.induction.solvers import DISCHARGES, smt2
from densegen.checkers.engines.induction.theorems.formulas import (
    KernelError,
    applications,
    declaration_of,
    has_unbound_variable,
    is_application,
    outermost_quantifiers,
    substituted,
    symbols,
)
from densegen.checkers.engines.induction.vocabulary import Term

_MADE_HERE = object()


@dataclass(frozen=True, eq=False)
class Assumption:
    formula: Term
    # For a definition or a witness: the symbols that can be chosen so that the formula is true,
    # provided that the assumptions in `requires` are.
    chooses: frozenset[str] = frozenset()
    requires: tuple["Assumption", ...] = ()


@final
@dataclass(frozen=True, eq=False, repr=False)
class Derivation:
    key: InitVar[object]
    formula: Term
    assumptions: tuple[Assumption, ...]
    steps: tuple[Obligation, ...]

    def __post_init__(self, key: object) -> None:
        _require(key is _MADE_HERE, "only a rule of the kernel can make a derivation")


def first_failure(derivation: Derivation, solver: str = "z3") -> Obligation | None:
    """The first step that the solver does not discharge. If there is none, this is a theorem."""
    for step in derivation.steps:
        if not DISCHARGES[solver](smt2(step)):
            return step
    return None


# Implication


def implied(name: str, goal: Term, *facts: Derivation, opaque: bool = False) -> Derivation:
    """The goal, if a solver finds that the facts imply it.

    With `opaque`, the solver sees each quantified formula as a letter that is true or false. It
    then knows less, and is much quicker where quantified formulas need only be passed along.
    """
    step = _step(name, [fact.formula for fact in facts], goal, opaque)
    return _derive(goal, facts, steps=[step])


def assume(formula: Term) -> Derivation:
    """A implies A."""
    return _derive(formula, [], assumptions=[Assumption(formula)])


def discharge(derivation: Derivation, assumed: Derivation) -> Derivation:
    """From B under the assumption A, the formula "A implies B" without that assumption."""
    premise = assumed.formula
    others = [other for other in derivation.assumptions if not other.formula.eq(premise)]
    return _derive(Implies(premise, derivation.formula), [], others, derivation.steps)


# Instantiation


def specialize(derivation: Derivation, *values: Term) -> Derivation:
    """From "for all x, P(x)", the formula P(value)."""
    formula = derivation.formula
    _require(z3.is_quantifier(formula) and formula.is_forall(), "the formula is not universal")
    return _derive(_body_at(formula, values), [derivation])


def instantiate(derivation: Derivation, meanings: Mapping[Term, Term]) -> Derivation:
    """Replace symbols of which nothing is assumed, all at once.

    A constant is mapped to a term. A function or predicate is mapped to a Python function from its
    arguments to a term without quantifiers.
    """
    _require_arbitrary([declaration_of(symbol).name() for symbol in meanings], [derivation])
    return _derive(substituted(derivation.formula, meanings), [derivation])


# Generalization


def generalize(derivation: Derivation, *variables: Term) -> Derivation:
    """From P(x), where nothing is assumed of x, the formula "for all x, P(x)"."""
    _require_arbitrary(_names_of(variables), [derivation])
    return _derive(ForAll(list(variables), derivation.formula), [derivation])


def exhibit(
    name: str, goal: Term, values: Sequence[Term], *facts: Derivation, opaque: bool = False
) -> Derivation:
    """The goal "for some x, P(x)", if a solver finds that the facts imply P(value)."""
    _require(z3.is_quantifier(goal) and goal.is_exists(), "the goal is not existential")
    return _derive(goal, [implied(name, _body_at(goal, values), *facts, opaque=opaque)])


# Induction


def by_induction(
    name: str, variable: Term, claim: Term, *facts: Derivation, opaque: bool = False
) -> Derivation:
    """The claim for every value of the variable from 0 on. A solver must find that the facts imply
    it at 0, and carry it from each value to the next. The facts may mention the variable."""
    _require(z3.is_int(variable), "induction is over an integer")
    _require_arbitrary(_names_of([variable]), facts)
    known = [fact.formula for fact in facts]
    at_zero = z3.substitute(claim, (variable, z3.IntVal(0)))
    at_next = z3.substitute(claim, (variable, variable + 1))
    base = _step(f"{name}-base", known, at_zero, opaque)
    step = _step(f"{name}-step", [*known, variable >= 0, claim], at_next, opaque)
    return _derive(ForAll([variable], Implies(variable >= 0, claim)), facts, steps=[base, step])


# Definition


def define(left: Term, right: Term) -> Derivation:
    """The definition "for all x, f(x) = right", where `left` is f(x), or a constant."""
    name = _defined_name(left)
    _require(name not in symbols(right), f"{name} is defined in terms of itself")
    formula = _for_all(left.children(), _equation(left, right))
    return _derive(formula, [], assumptions=[Assumption(formula, frozenset([name]))])


class Recursion(NamedTuple):
    """The equations f(0, x) = `at_zero` and f(t + 1, x) = `at_next`, where `left` is f(t, x)."""

    left: Term
    at_zero: Term
    at_next: Term


class Equations(NamedTuple):
    at_zero: Derivation  # for all x, f(0, x) = …
    at_next: Derivation  # for all t and x, if t ≥ 0 then f(t + 1, x) = …


def define_by_recursion(variable: Term, *recursions: Recursion) -> list[Equations]:
    """Define several functions together, by primitive recursion on their first argument. Their
    values at t + 1 may depend on the values of any of them at t, but on no other of theirs."""
    _require(z3.is_int(variable), "recursion is over an integer")
    names = frozenset(_defined_name(recursion.left) for recursion in recursions)
    _require(len(names) == len(recursions), "a function is defined twice")

    pairs = [_equations(variable, recursion, names) for recursion in recursions]
    whole = [Assumption(And([And(pair) for pair in pairs]), names)]
    return [Equations(_derive(zero, [], whole), _derive(rest, [], whole)) for zero, rest in pairs]


def _equations(variable: Term, recursion: Recursion, names: frozenset[str]) -> tuple[Term, Term]:
    left, at_zero, at_next = recursion
    for use in [left, *applications(at_next, names)]:
        is_at_variable = use.num_args() >= 1 and use.arg(0).eq(variable)
        _require(is_at_variable, f"{use} is not a value at {variable}")
    forbidden = names | symbols(variable)
    _require(not symbols(at_zero) & forbidden, f"the first value of {left} is not given outright")

    function = left.decl()
    parameters = left.children()[1:]
    first = _equation(function(0, *parameters), at_zero)
    following = Implies(variable >= 0, _equation(function(variable + 1, *parameters), at_next))
    return _for_all(parameters, first), _for_all(left.children(), following)


def _equation(left: Term, right: Term) -> Term:
    # z3 would convert between sorts, and no truth value equals 2.
    _require(left.sort() == right.sort(), f"{left} and its value have different sorts")
    return left == right


# Naming a witness


def name_witness(derivation: Derivation, witness: Term) -> Derivation:
    """From "for some y, P(y)", the formula P(witness), where the witness is a new constant.

    From "for all x, if G(x) then for some y, P(x, y)", the same with P(x, witness(x)) in the place
    of its existential part. The witness is then a new function, given as `witness(x)`.
    """
    name = _defined_name(witness)
    variables = witness.children()
    _require(name not in symbols(derivation.formula), f"the witness {name} is not new")
    _require_arbitrary([name, *_names_of(variables)], [derivation])

    instance = specialize(derivation, *variables).formula if variables else derivation.formula
    formula = _for_all(variables, _with_witness(instance, witness))
    choice = Assumption(formula, frozenset([name]), requires=derivation.assumptions)
    return _derive(formula, [], [choice], derivation.steps)


def _with_witness(formula: Term, witness: Term) -> Term:
    if z3.is_implies(formula):
        return Implies(formula.arg(0), _with_witness(formula.arg(1), witness))
    _require(z3.is_quantifier(formula) and formula.is_exists(), "the formula is not existential")
    _require(witness.sort() == formula.var_sort(0), f"the witness {witness} has the wrong sort")
    return _body_at(formula, [witness])


# What the rules share


def _derive(
    formula: Term,
    facts: Sequence[Derivation],
    assumptions: Sequence[Assumption] = (),
    steps: Sequence[Obligation] = (),
) -> Derivation:
    """A derivation with the assumptions and steps of the facts, and these further ones."""
    _require(z3.is_bool(formula), "a derivation derives a formula")
    # Some versions of z3 would let the next quantifier that is put around it bind the variable.
    _require(not has_unbound_variable(formula), "a variable occurs outside its quantifier")
    all_assumptions = [assumption for fact in facts for assumption in fact.assumptions]
    all_assumptions.extend(assumptions)
    all_steps = [step for fact in facts for step in fact.steps]
    all_steps.extend(steps)
    distinct_steps = {id(step): step for step in all_steps}
    needed = _still_needed(all_assumptions, symbols(formula))
    return Derivation(_MADE_HERE, formula, needed, tuple(distinct_steps.values()))


def _still_needed(
    assumptions: Iterable[Assumption], used: frozenset[str]
) -> tuple[Assumption, ...]:
    """Drop each definition and witness whose symbols occur nowhere else."""
    distinct = {(each.formula.get_id(), each.chooses): each for each in assumptions}
    for candidate in distinct.values():
        if not candidate.chooses or candidate.chooses & used:
            continue
        others = [other for other in distinct.values() if other is not candidate]
        if not candidate.chooses & _assumed_symbols(others):
            return _still_needed([*others, *candidate.requires], used)
    return tuple(distinct.values())


def _step(name: str, premises: list[Term], goal: Term, opaque: bool) -> Obligation:
    formulas = [*premises, goal]
    mentioned = frozenset[str]().union(*map(symbols, formulas))
    if opaque:
        quantifiers = outermost_quantifiers(*formulas)
        letters = [z3.Bool(f"opaque.{number}") for number in range(len(quantifiers))]
        _require(mentioned.isdisjoint(_names_of(letters)), "a symbol is called `opaque.…`")
        pairs = list(zip(quantifiers, letters, strict=True))
        formulas = [z3.substitute(formula, *pairs) for formula in formulas]
    return Obligation(name, tuple(formulas[:-1]), formulas[-1])


def _body_at(quantifier: Term, values: Sequence[Term]) -> Term:
    _require(len(values) == quantifier.num_vars(), "there must be one value for each variable")
    terms = [quantifier.var_sort(place).cast(value) for place, value in enumerate(values)]
    return z3.substitute_vars(quantifier.body(), *reversed(terms))  # z3 counts from the last


def _for_all(variables: Sequence[Term], formula: Term) -> Term:
    return ForAll(list(variables), formula) if variables else formula


def _defined_name(left: Term) -> str:
    """The name of f, given f(x, y, …) with distinct variables for arguments."""
    _require(is_application(left), f"{left} is not a symbol")
    _names_of(left.children())
    return str(left.decl().name())


def _names_of(variables: Sequence[Term]) -> list[str]:
    for variable in variables:
        is_constant = is_application(variable) and variable.num_args() == 0
        _require(is_constant, f"{variable} is not a variable")
    names = [variable.decl().name() for variable in variables]
    _require(len(set(names)) == len(names), "the variables are not distinct")
    return names


def _assumed_symbols(assumptions: Iterable[Assumption]) -> frozenset[str]:
    return frozenset[str]().union(*(symbols(assumption.formula) for assumption in assumptions))


def _require_arbitrary(names: Iterable[str], facts: Sequence[Derivation]) -> None:
    assumed = _assumed_symbols(assumption for fact in facts for assumption in fact.assumptions)
    for name in names:
        _require(name not in assumed, f"{name} is not arbitrary: an assumption mentions it")


def _require(condition: object, complaint: str) -> None:
    if not condition:
        raise KernelError(complaint)
