"""The first step of the proof of Lemma 3.4: a language that lacks part of K′ is falsified at last,
and so are finitely many together. This concerns the adversary alone."""

from functools import cache

from z3 import And, Exists, ForAll, Implies, Int, IntVal, Not, substitute

from densegen.checkers.engines.induction.theorems.derivations.eventually import (
    eventually_implied,
    holds_from,
)
from densegen.checkers.engines.induction.theorems.derivations.laws import COVERS
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    implied,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.history import (
    CONSISTENT,
    eventually,
    is_consistent,
    u,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    ENUMERATES,
    announcement,
    hears,
    t,
)
from densegen.checkers.engines.induction.vocabulary import Term, covers, i, k, member

_BELOW_K = ForAll([i], Implies(And(i >= 1, i < k, is_consistent(t, i)), covers(i)))


def falsified_below(index: Term) -> Term:
    """Before move t, each consistent language with a lower index contains K′."""
    return substitute(_BELOW_K, (k, index))


def eventually_falsified_below(index: Term, is_index: Derivation) -> Derivation:
    """`eventually(falsified_below(index))`, given a fact that implies index ≥ 0."""
    facts = [specialize(_for_every_index(), index), is_index]
    return implied("falsified-below", eventually(falsified_below(index)), *facts, opaque=True)


@cache
def _for_every_index() -> Derivation:
    none = falsified_below(IntVal(0))
    base = holds_from("none-below", 0, none, implied("none-below", none))

    so_far = assume(eventually(_BELOW_K))
    one_more = falsified_below(k + 1)
    joined = implied("one-more", Implies(And(_BELOW_K, _is_decided()), one_more))
    step = eventually_implied("all-below", one_more, [so_far, _eventually_decided()], joined)
    return by_induction("falsified", k, so_far.formula, base, discharge(step, so_far), opaque=True)


def _is_decided() -> Term:
    return Implies(is_consistent(t, k), covers(k))


def _eventually_decided() -> Derivation:
    """If L_k lacks an element of K′, it is inconsistent once that element has been announced."""
    falsifies = Exists([u], And(u >= 0, hears(u), Not(member(k, announcement(u)))))
    goal = Implies(Not(covers(k)), falsifies)
    announced = implied("gap-is-announced", goal, specialize(COVERS, k), ENUMERATES.fact)
    move = Int("falsifying_move")
    facts = [name_witness(announced, move), specialize(CONSISTENT.fact, t, k)]
    afterwards = implied("stays-falsified", Implies(t > move, _is_decided()), *facts)
    return holds_from("decided", move + 1, _is_decided(), afterwards)
