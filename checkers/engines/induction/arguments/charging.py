"""The charging arguments: Lemma 3.13, the count in Theorem 3.14, and Lemma 4.11.

*The prefix* is the first n elements of K, and a language is *unfinished* if it has an unused
element there. `ghosts.py` says what each counter counts, and `vocabulary.py` has the symbols.

The idea is the paper's. A switch loss in the prefix sends the focus back to an unfinished language.
The focus had left that language after a whole wait, whose answers were its least unused elements,
and so lay in the prefix too. The loss is charged to that wait. Each wait is at least twice as long
as the one before, so the prefix has room for only log2 n of them.

*As printed* means as the paper's text has it, without the repairs of `spec/paper/errata.py`.
"""

from z3 import And, ForAll, If, Implies, Not, Or

from densegen.checkers.engines.induction.arguments.argument import (
    COUNTING,
    HEADS,
    POWERS,
    Argument,
    Formulas,
)
from densegen.checkers.engines.induction.ghosts import GHOSTS, Ghosts
from densegen.checkers.engines.induction.rules import Rules, State
from densegen.checkers.engines.induction.vocabulary import (
    C,
    N,
    Term,
    i,
    j,
    log_n,
    m,
    member,
    n,
    one_if,
    outputs,
    power,
    z,
)

# log_n is ⌊log2 n⌋, and the outputs in the prefix are distinct, so there are at most n of them.
_PREFIX_HAS_N_ELEMENTS = And(
    And(log_n >= 0, power(log_n) <= n, n < power(log_n + 1)), GHOSTS.won <= n
)


def _unfinished_languages(state: State, ghosts: Ghosts) -> Formulas:
    """In a settled game, the ghosts miss no unfinished critical language from L_C on."""

    def z_is_unused_in(index: Term) -> Term:
        return And(member(index, z), z <= N, Not(state.used(z)))

    # The flag is cleared only by an answer that uses up the focus to beyond the prefix, and what is
    # used stays used.
    focus_is_flagged = ForAll(
        [z], Implies(And(state.settled, z_is_unused_in(state.focus)), ghosts.focus_unfinished)
    )

    # As repaired, a language after L_C becomes critical only by becoming the focus. So each such
    # L_i was once the focus, and if it is still unfinished, it was so when it was left.
    # As printed, several languages can become critical at once, and all but the last were never the
    # focus. That is why the printed proofs stop at `hear-paid` (erratum 1).
    critical_from_c = And(state.settled, state.critical(i), i >= C)
    unfinished_before_focus = And(critical_from_c, i < state.focus, z_is_unused_in(i))
    others_are_flagged = ForAll([i, z], Implies(unfinished_before_focus, ghosts.left_unfinished(i)))

    # `unfinished_below` is a running count over the critical languages. It stays right because
    # they come and go only at the end.
    count_through_i = ghosts.unfinished_below(i) + one_if(ghosts.left_unfinished(i))
    i_before_j = And(critical_from_c, state.critical(j), i < j)
    count_rises = ForAll([i, j], Implies(i_before_j, ghosts.unfinished_below(j) >= count_through_i))
    count_starts_at_c = Implies(state.settled, ghosts.unfinished_below(C) == 0)

    return {
        "live": focus_is_flagged,
        "paid": others_are_flagged,
        "below": count_rises,
        "bottom": count_starts_at_c,
    }


def _waits_double(state: State, ghosts: Ghosts) -> Formulas:
    """The waits within the prefix have won exponentially many of its elements."""
    # τ starts at 1, and each of these waits ends with a change of focus. So the w-th of them
    # lasts at least 2^w rounds.
    tau_exceeds_waits = state.tau > ghosts.waits_in_prefix

    # While the focus is flagged as unfinished, each round that earned credit has won an element.
    # So the w waits that have ended won 2^1 + … + 2^w = 2^(w+1) − 2, and this one its credit.
    in_ended_waits = power(ghosts.waits_in_prefix + 1) - 2
    in_this_wait = If(ghosts.focus_unfinished, state.credit, 0)
    waits_have_won = Implies(state.settled, ghosts.won >= in_ended_waits + in_this_wait)

    return {"doubling": tau_exceeds_waits, "won": waits_have_won}


def _shared_invariant(state: State, ghosts: Ghosts) -> Formulas:
    """The part of the invariant that all three arguments have."""
    # These counters move only in a settled game, and a settled game stays settled.
    nothing_counted = And(
        ghosts.waits_in_prefix == 0,
        ghosts.lost_late == 0,
        ghosts.switch_losses == 0,
        ghosts.incomplete_blocks == 0,
    )
    counters = And(ghosts.won >= 0, ghosts.waits_in_prefix >= 0, Or(state.settled, nothing_counted))
    return {
        "unsettled": counters,
        **_unfinished_languages(state, ghosts),
        **_waits_double(state, ghosts),
    }


def charging(rules: Rules) -> Argument:
    """Lemma 3.13. There are no more switch losses than waits in the prefix, and w such waits win
    at least 2^(w+1) − 2 of its n elements."""

    def invariant(state: State, ghosts: Ghosts) -> Formulas:
        # Each wait in the prefix leaves one unfinished language below the focus. Each switch loss
        # that counts is an unused element of the new focus, which was therefore one of those.
        charged = ghosts.switch_losses + ghosts.unfinished_below(state.focus)
        return {
            **_shared_invariant(state, ghosts),
            "charged": Implies(state.settled, charged <= ghosts.waits_in_prefix),
        }

    return Argument(
        statement=(
            "without noise, at most log2 n of the first n elements of K are switch losses that "
            "nobody had announced before and that come after the settled round"
        ),
        given=(POWERS, COUNTING),
        invariant=invariant,
        conclusions={"log2-n": Implies(_PREFIX_HAS_N_ELEMENTS, GHOSTS.switch_losses <= log_n)},
    )


def prefix_balance(rules: Rules) -> Argument:
    """The count in the proof of Theorem 3.14. What the adversary takes of the prefix comes early,
    or is a switch loss, or is matched by the outputs of the round before."""
    charging_lemma = charging(rules)

    def invariant(state: State, ghosts: Ghosts) -> Formulas:
        # Fact 3.12: what is lost late, other than by a switch loss, was an unused element of the
        # focus. So the last round's outputs were smaller, and lie in the prefix.
        matched = outputs * (ghosts.lost_late - ghosts.switch_losses)
        not_yet_matched = If(And(state.settled, ghosts.focus_unfinished), state.answers, 0)
        return {
            **charging_lemma.invariant(state, ghosts),
            "balance": matched + not_yet_matched <= ghosts.won,
            # Whatever is lost, is lost early or late.
            "early": ghosts.lost <= ghosts.lost_early + ghosts.lost_late,
        }

    share = GHOSTS.won >= outputs * (GHOSTS.lost - GHOSTS.lost_early - log_n)
    return Argument(
        statement=(
            "without noise, μn(D ∩ K) ≥ outputs · (μn(A) − r − log2 n), where r counts what the "
            "adversary was first to announce, up to and including the settled round"
        ),
        given=(POWERS, COUNTING),
        invariant=invariant,
        conclusions={**charging_lemma.conclusions, "share": Implies(_PREFIX_HAS_N_ELEMENTS, share)},
    )


def incomplete_blocks(rules: Rules) -> Argument:
    """Lemma 4.11, and its versions for heads. Each incomplete block finishes its focus, and only a
    return to a language that was left unfinished makes another such block possible."""

    def invariant(state: State, ghosts: Ghosts) -> Formulas:
        # A settled game starts with one unfinished language, the focus, and each wait in the prefix
        # adds one. Each incomplete block takes one away.
        charged = (
            ghosts.incomplete_blocks
            + ghosts.unfinished_below(state.focus)
            + one_if(ghosts.focus_unfinished)
        )
        # A block may count for its trigger alone. The trigger was an unused element of the prefix
        # in the focus, so the focus is flagged as unfinished in that case too.
        awaits_block = And(state.settled, state.answers == 0, ghosts.trigger_in_prefix)
        return {
            **_shared_invariant(state, ghosts),
            "charged": Implies(state.settled, charged <= ghosts.waits_in_prefix + 1),
            "trigger": Implies(awaits_block, ghosts.focus_unfinished),
        }

    # b incomplete blocks take b − 1 waits, which put at least 2^(b−1) heads within the prefix.
    b = GHOSTS.incomplete_blocks
    few = Implies(b >= 2, power(b - 1) <= GHOSTS.won)
    # Heads are disjoint and have m elements or more. So m · 2^(b−1) ≤ max(n, m), which is the
    # claim without its logarithm.
    heads_fit = And(m >= 1, m * GHOSTS.won <= n, b >= 1)
    bound = m * power(b - 1) <= If(n > m, n, m)
    return Argument(
        statement=(
            "without noise, of the blocks reserved from the settled round on, at most "
            "1 + max(0, log2(n/m)) are incomplete and touch the first n elements of K in any one "
            "order, where only a first announcement is a trigger and no head has fewer "
            "than m elements"
        ),
        given=(POWERS, COUNTING, HEADS),
        invariant=invariant,
        conclusions={"few": few, "log2-n-over-m": Implies(heads_fit, bound)},
    )
