"""Each rule of the kernel derives what it should, and refuses the classic ways to abuse it."""

import dataclasses

import pytest
import z3
from z3 import And, BoolVal, Exists, ForAll, Function, Implies, Ints, IntSort, IntVal, Not

from densegen.checkers.engines.induction.theorems.formulas import KernelError
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    Recursion,
    assume,
    by_induction,
    define,
    define_by_recursion,
    discharge,
    exhibit,
    first_failure,
    generalize,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statement import Statement, given, what_is_used
from densegen.checkers.engines.induction.vocabulary import predicate

a, b, c, t = Ints("a b c t")
f = Function("f", IntSort(), IntSort())
g = Function("g", IntSort(), IntSort(), IntSort())
p = predicate("p")
FALSE = BoolVal(False)
ARRAY = z3.Array("array", IntSort(), IntSort())


def assumed(derivation):
    return [str(assumption.formula) for assumption in derivation.assumptions]


def test_only_the_kernel_makes_a_derivation():
    with pytest.raises(KernelError):
        Derivation(object(), FALSE, (), ())
    with pytest.raises((TypeError, ValueError)):
        dataclasses.replace(assume(FALSE), assumptions=())
    with pytest.raises(dataclasses.FrozenInstanceError):
        assume(FALSE).assumptions = ()
    with pytest.raises(AttributeError):
        implied("wrong", FALSE).steps[0].premises.append(FALSE)


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_a_false_step_fails_everything_that_uses_it(solver):
    wrong = implied("wrong", a > 1, assume(a > 0))
    assert first_failure(implied("right", a > -1, assume(a > 0)), solver) is None
    assert first_failure(implied("later", a > 0, wrong), solver).name == "wrong"
    assert first_failure(discharge(wrong, assume(a > 0)), solver).name == "wrong"


def test_a_witness_keeps_the_steps_that_showed_it_to_exist():
    impossible = exhibit("wrong", Exists([a], a < a), [0])
    assert first_failure(name_witness(impossible, c)).name == "wrong"


def test_opaque_quantifiers_are_passed_along_but_not_confused():
    everywhere = ForAll([a], p(a))
    rule = assume(Implies(everywhere, b > 0))
    assert first_failure(implied("ok", b > 0, rule, assume(everywhere), opaque=True)) is None
    assert first_failure(implied("no", b > 0, rule, assume(Exists([a], p(a))), opaque=True))


def test_discharging_moves_only_that_assumption():
    both = implied("sum", a + b > 0, assume(a > 0), assume(b > 0))
    moved = discharge(both, assume(a > 0))
    assert moved.formula.eq(Implies(a > 0, a + b > 0))
    assert assumed(moved) == ["b > 0"]


def test_variables_are_specialized_in_their_order():
    assert specialize(assume(ForAll([a, b], g(a, b) > a)), c, 2).formula.eq(g(c, 2) > c)


def test_symbols_are_instantiated_at_once_and_under_quantifiers():
    def formula(function, constant):
        return ForAll([a], Exists([t], function(a, t) == function(t, constant)))

    def meaning(first, second):
        return g(second, first) + b

    schema = implied("schema", formula(g, b))
    instance = instantiate(schema, {g: meaning, b: c})
    assert instance.formula.eq(formula(meaning, c))


def test_induction_proves_a_closed_form_and_forgets_the_definition():
    [double] = define_by_recursion(t, Recursion(f(t), IntVal(0), f(t) + 2))
    facts = [double.at_zero, specialize(double.at_next, t)]
    closed_form = by_induction("double", t, f(t) == 2 * t, *facts)
    assert first_failure(closed_form) is None
    assert len(closed_form.assumptions) == 1
    assert assumed(exhibit("even", Exists([a], a == 6), [f(3)], specialize(closed_form, 3))) == []
    assert first_failure(by_induction("off", t, f(t) == 2 * t + 1, *facts)).name == "off-base"
    assert first_failure(by_induction("off", t, f(t) == 3 * t, *facts)).name == "off-step"


def test_conflicting_and_circular_definitions_stay_assumed():
    assert len(implied("twice", FALSE, define(a, IntVal(0)), define(a, IntVal(1))).assumptions) == 2
    assert len(implied("circle", FALSE, define(a, b + 1), define(b, a + 1)).assumptions) == 2
    assert len(implied("both", FALSE, define(a, IntVal(0)), assume(a > 0)).assumptions) == 2


def test_a_forgotten_witness_leaves_what_its_existence_assumed():
    impossible = assume(Exists([a], a < a))
    witness = name_witness(impossible, c)
    assert assumed(implied("absurd", FALSE, witness)) == assumed(impossible)
    assert assumed(implied("absurd", FALSE, discharge(witness, impossible), witness)) != []


def test_a_witness_may_depend_on_variables():
    larger = assume(ForAll([a], Implies(p(a), Exists([b], b > a))))
    assert name_witness(larger, f(a)).formula.eq(ForAll([a], Implies(p(a), f(a) > a)))


ABUSES = {
    "generalize what is assumed": lambda: generalize(assume(a > 0), a),
    "generalize a definition's parameter": lambda: generalize(define(a, b), b),
    "generalize a witness": lambda: generalize(name_witness(assume(Exists([a], p(a))), c), c),
    "generalize a term": lambda: generalize(implied("true", f(a) == f(a)), f(a)),
    "instantiate what is assumed": lambda: instantiate(assume(p(a)), {p: lambda _: FALSE}),
    "instantiate addition": lambda: instantiate(implied("x", a + b == b + a), {(a + b).decl(): g}),
    "instantiate with a quantifier": lambda: instantiate(
        implied("true", p(a) == p(a)), {p: lambda u: Exists([b], b > u)}
    ),
    "specialize an existential": lambda: specialize(assume(Exists([a], p(a))), 0),
    "exhibit a universal": lambda: exhibit("all", ForAll([a], a == 0), [0]),
    "induct on what is assumed": lambda: by_induction("n", t, t <= 1, assume(t == 0)),
    "define in a circle": lambda: define(a, a + 1),
    "define at a term": lambda: define(f(0 * a), a),
    "recur forwards": lambda: define_by_recursion(t, Recursion(f(t), a, f(t + 1) + 1)),
    "recur at zero": lambda: define_by_recursion(t, Recursion(f(t), f(0) + 1, a)),
    "recur on a parameter": lambda: define_by_recursion(t, Recursion(g(a, t), b, b)),
    "recur twice": lambda: define_by_recursion(t, Recursion(f(t), a, a), Recursion(f(t), b, b)),
    "reuse a symbol as a witness": lambda: name_witness(implied("x", Exists([a], a > c)), c),
    "witness a universal": lambda: name_witness(assume(ForAll([a], p(a))), c),
    "one witness for all": lambda: name_witness(assume(ForAll([a], Exists([b], b > a))), c),
    "capture a symbol": lambda: specialize(assume(ForAll([a], Exists([b], Not(a == b)))), b),
    # Each of these would be dropped as harmless, though no value of its symbol satisfies it.
    "define a predicate as 2": lambda: define(p(a), IntVal(2)),
    "define an integer as 1/2": lambda: define(a, z3.Q(1, 2)),
    "start a predicate at 2": lambda: define_by_recursion(t, Recursion(p(t), IntVal(2), p(t))),
    "raise a predicate by 2": lambda: define_by_recursion(t, Recursion(p(t), FALSE, p(t) + 2)),
    "a truth value for 5": lambda: name_witness(assume(Exists([a], a == 5)), z3.Bool("truth")),
    "hide a circle in an array": lambda: define(f(a), z3.Map(f, ARRAY)[0] + 1),
    "assume a quantifier's body": lambda: assume(ForAll([a], a > 0).body()),
    "bind only some variables": lambda: assume(ForAll([a], Exists([b], a > b)).body()),
}


@pytest.mark.parametrize("abuse", ABUSES)
def test_an_unsound_use_of_a_rule_is_refused(abuse):
    with pytest.raises(KernelError):
        ABUSES[abuse]()


def test_what_a_proof_assumes_is_computed_and_held_against_the_statement():
    positive = given("hypothesis", "a is positive", a > 0)
    unused = given("hypothesis", "b is positive", b > 0)
    statement = Statement("a is not negative", (positive, unused), a >= 0)
    assert statement.formula.eq(Implies(And(a > 0, b > 0), a >= 0))
    used = what_is_used(statement, implied("weaken", a >= 0, positive.fact))
    assert [str(each) for each in used] == ["hypothesis: a is positive"]
    with pytest.raises(KernelError, match="not given"):
        what_is_used(statement, assume(a >= 0))
    with pytest.raises(KernelError, match="something else"):
        what_is_used(statement, positive.fact)
