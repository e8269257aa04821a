"""The facts with which every proof begins: an invariant, and two lemmas on criticality.

The symbols are those of `vocabulary.py` and `rules.py`.

*As printed* means as the paper's text has it, without the repairs of `spec/paper/errata.py`.
"""

from z3 import And, ForAll, Implies, Or

from densegen.checkers.engines.induction.arguments.argument import Formulas
from densegen.checkers.engines.induction.rules import (
    BEFORE,
    Rules,
    State,
    critical_in_old_scope,
    next_critical,
    next_scope,
)
from densegen.checkers.engines.induction.vocabulary import C, i, k, member, x


def basic_invariant(rules: Rules, state: State) -> Formulas:
    if rules.is_km:
        clock = state.scope == state.rounds
    else:
        clock = And(state.tau >= 1, state.credit >= 0, state.answers >= 0, state.rounds >= 0)
    only_indices = ForAll([i], Implies(state.consistent(i), i >= 1))
    return {
        # Hearing updates the critical languages and the focus, and answering leaves them alone.
        "focus": rules.defines_focus(state),
        # L_C contains K′, so no announcement falsifies it.
        "consistency": And(state.consistent(C), only_indices),
        # KM's scope grows by one each round. The others' counters only rise, or are reset to 0.
        "clock": clock,
    }


def criticality_lemmas(rules: Rules) -> Formulas:
    """How hearing x affects whether L_k is critical, for any index k ≥ 1.

    The repaired definition is recursive, so these take an induction on k, which a solver does not
    find by itself. The printed definition is not, and needs no lemmas.
    """
    if rules.printed_criticality:
        return {}
    # If a critical L_i contains x, so do the earlier critical languages, which contain L_i. So
    # nothing changes up to L_i. If L_i is the focus, that is all of them, and nothing changes.
    unaffected = And(BEFORE.critical(i), member(i, x), Or(k <= i, i == BEFORE.focus))
    survive = ForAll([i], Implies(unaffected, critical_in_old_scope(k) == BEFORE.critical(k)))
    # Criticality looks only at earlier languages, so it does not depend on where the scope ends.
    in_both_scopes = And(k <= next_scope, k <= BEFORE.scope)
    rescope = Implies(in_both_scopes, next_critical(k) == critical_in_old_scope(k))
    return {"survive": survive, "rescope": rescope}
