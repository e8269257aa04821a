"""Remark 3.3 and Lemma 3.4, from Definition 3.2 in either reading."""

from functools import cache

from z3 import And, ForAll, Implies

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations.eventually import eventually_implied
from densegen.checkers.engines.induction.theorems.derivations.falsification import (
    eventually_falsified_below,
    falsified_below,
)
from densegen.checkers.engines.induction.theorems.derivations.history import (
    consistency_after_move_t,
)
from densegen.checkers.engines.induction.theorems.derivations.laws import COVERS
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    generalize,
    implied,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.criticality import (
    chain_at_move_t,
    criticality,
    is_critical,
)
from densegen.checkers.engines.induction.theorems.statements.family import (
    INSIDE,
    PART_IS_TARGET,
    TARGET_IS_IN_FAMILY,
    target,
)
from densegen.checkers.engines.induction.theorems.statements.history import (
    CONSISTENT,
    is_consistent,
)
from densegen.checkers.engines.induction.theorems.statements.play import NO_NOISE, t
from densegen.checkers.engines.induction.vocabulary import C, covers, i, inside, j, k


@cache
def critical_chain(rules: Rules) -> Derivation:
    unchanged = specialize(_nothing_changes_before_a_survivor(rules), j, i)
    descends = specialize(criticality(rules).fact, t, j)
    facts = [unchanged, descends, specialize(criticality(rules).fact, t, i), _only_indices()]
    return generalize(implied("chain", chain_at_move_t(), *facts), t, i, j)


@cache
def _only_indices() -> Derivation:
    goal = Implies(is_consistent(t, i), i >= 1)
    return generalize(implied("only-indices", goal, specialize(CONSISTENT.fact, t, i)), t, i)


def _nothing_changes_before_a_survivor(rules: Rules) -> Derivation:
    """For all C and i ≤ C: if L_C is critical before and after move t, L_i is at both or neither.

    The languages that L_i must lie inside contain L_C, so they survive the announcement with it.
    """
    survives = assume(And(t >= 0, is_critical(t, C), is_critical(t + 1, C)))
    before, after = (
        generalize(specialize(criticality(rules).fact, move, i), i) for move in (t, t + 1)
    )
    consistency = generalize(consistency_after_move_t(), i)
    facts = [survives, specialize(after, C), consistency, INSIDE.fact]
    stays = ForAll([i], Implies(And(inside(C, i), is_consistent(t, i)), is_consistent(t + 1, i)))
    supersets_survive = implied("supersets-survive", stays, *facts)

    is_unchanged = is_critical(t, i) == is_critical(t + 1, i)
    claim = ForAll([i], Implies(And(i < k, i < C), is_unchanged))
    facts = [survives, supersets_survive, consistency, specialize(before, C)]
    facts.extend([specialize(before, k), specialize(after, k)])
    goal = Implies(And(claim, k < C), is_critical(t, k) == is_critical(t + 1, k))
    at_k = implied("unchanged-at-k", goal, *facts, _critical_is_consistent(rules))
    facts = [at_k, _critical_is_consistent(rules), _only_indices()]
    below = specialize(by_induction("unchanged-below", k, claim, *facts), C)
    facts = [below, survives, _critical_is_consistent(rules), _only_indices()]
    unchanged = implied("unchanged", Implies(i <= C, is_unchanged), *facts)
    return generalize(discharge(unchanged, survives), C, i)


@cache
def _critical_is_consistent(rules: Rules) -> Derivation:
    goal = Implies(is_critical(t, i), is_consistent(t, i))
    definition = specialize(criticality(rules).fact, t, i)
    return generalize(implied("critical-is-consistent", goal, definition, opaque=True), t, i)


@cache
def target_becomes_critical(rules: Rules) -> Derivation:
    """K is always consistent, and the earlier languages that stay consistent contain it."""
    is_in_family = TARGET_IS_IN_FAMILY.fact
    is_target = [is_in_family, PART_IS_TARGET.fact]
    facts = [*is_target, NO_NOISE.fact, specialize(CONSISTENT.fact, t, target)]
    consistent = implied("target-is-consistent", is_consistent(t, target), *facts)
    goal = ForAll([i], Implies(covers(i), inside(target, i)))
    inside_covers = implied("target-is-inside-covers", goal, *is_target, COVERS, INSIDE.fact)

    facts = [consistent, inside_covers, specialize(criticality(rules).fact, t, target)]
    facts.extend([_critical_is_consistent(rules), _only_indices()])
    goal = Implies(falsified_below(target), is_critical(t, target))
    critical = implied("target-is-critical", goal, *facts)
    falsified = eventually_falsified_below(target, is_in_family)
    return eventually_implied("stays-critical", is_critical(t, target), [falsified], critical)
