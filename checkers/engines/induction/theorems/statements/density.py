"""The charging lemma and the lower densities of the patient-scope algorithm (Section 3).

The paper's [n] is the first n elements of K, of which N is the last; see `prefix.py`. A lower
density of at least x is stated in ε form: for every q ≥ 1, the share of [n] is at least x − 1/q
for all large n. Each such inequality is multiplied through by its denominators.
"""

from z3 import And, Exists, ForAll, Implies, Int, Ints, Not

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.statement import Given, Statement, given
from densegen.checkers.engines.induction.theorems.statements.counting import Sum, count_of
from densegen.checkers.engines.induction.theorems.statements.family import (
    INSIDE,
    PART_IS_IN_TARGET,
    PART_IS_TARGET,
    POSITIVE,
    POWERS,
    TARGET_IS_IN_FAMILY,
)
from densegen.checkers.engines.induction.theorems.statements.intersections import (
    PARTIAL_ENUMERATION,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    ENUMERATES,
    NO_NOISE,
    announcement,
    follows,
    state,
    t,
)
from densegen.checkers.engines.induction.theorems.statements.prefix import (
    GENERATORS_ELEMENTS,
    HAS_SETTLED,
    OF_PART,
    PART_IS_COUNTED,
    TARGET_IS_COUNTED,
    WON,
    WON_IS_COUNTED,
    adversary_is_first,
    is_nth_element,
    settled_by,
)
from densegen.checkers.engines.induction.vocabulary import N, Term, in_k, member, n, outputs, power


def _of_any_play(rules: Rules) -> tuple[Given, ...]:
    return follows(rules), NO_NOISE, PART_IS_IN_TARGET, INSIDE, POSITIVE, POWERS, TARGET_IS_COUNTED


# Lemma 3.13


def is_late_switch_loss(move: Term, last_of_prefix: Term) -> Term:
    """The move comes after the settled round. It hears an element of the prefix that neither party
    has announced before, and that lies outside the focus (Definition 3.9)."""
    heard = announcement(move)
    return And(
        move >= settled_by,
        adversary_is_first(move),
        in_k(heard),
        heard <= last_of_prefix,
        Not(member(state(move).focus, heard)),
    )


# The count starts at move 1. Move 0 belongs to round 1, so it does not come after a round.
LATE_SWITCH_LOSSES = count_of("late_switch_losses", is_late_switch_loss, N)
LOSSES_ARE_COUNTED = LATE_SWITCH_LOSSES.defined_as(
    "a first-time switch loss is an announcement that lies outside the focus, and that neither "
    "party has announced before"
)


def charging_lemma(rules: Rules) -> Statement:
    """Lemma 3.13. The losses are counted up to any move t, and w ≤ log2 n is written 2^w ≤ n.

    The paper counts the losses "after the algorithm generates K". This counts those after the
    settled round (erratum 4). The adversary need not enumerate anything, so K′ may be any subset of
    K that holds the announcements.
    """
    few_losses = power(LATE_SWITCH_LOSSES.up_to(t, N)) <= n
    return Statement(
        says=(
            "Let every announcement lie in K′ ⊆ K, and let some round end with a language L_C "
            "critical and in scope, where K′ ⊆ L_C ⊆ K. Then for every n, at most log2 n of the "
            "first n elements of K are first-time switch losses after that round."
        ),
        given=(*_of_any_play(rules), HAS_SETTLED, LOSSES_ARE_COUNTED),
        conclusion=ForAll([n, N, t], Implies(And(is_nth_element(N, n), t >= 0), few_losses)),
    )


# The lower densities

q = Int("q")  # ε is 1/q
n_0 = Int("n_0")  # "for all large n" means from this n on


def from_n_0_on(inequality: Term) -> Term:
    return ForAll([n, N], Implies(And(n >= n_0, is_nth_element(N, n)), inequality))


def share_is_at_least(numerator: Term, denominator: Term, won: Sum = WON) -> Term:
    """μn(D ∩ K) / n ≥ numerator / denominator − 1/q, for a positive denominator. `won` counts
    D ∩ K, which the block algorithms define in their own terms."""
    return q * denominator * won.up_to(N) >= (q * numerator - denominator) * n


def lower_density_is_at_least(numerator: Term, denominator: Term, won: Sum = WON) -> Term:
    for_all_large_n = Exists([n_0], from_n_0_on(share_is_at_least(numerator, denominator, won)))
    return ForAll([q], Implies(q >= 1, for_all_large_n))


def _of_a_density(rules: Rules) -> tuple[Given, ...]:
    return *_of_any_play(rules), ENUMERATES, GENERATORS_ELEMENTS, WON_IS_COUNTED


def half(rules: Rules) -> Statement:
    """The lower bound of Theorem 3.14. That no algorithm does better is not part of it.

    The paper's algorithm has one output a round. This holds for any number of them.
    """
    return Statement(
        says=(
            "Let K be a language of the family, and let the adversary announce every element of K "
            "and nothing else. Then for every q ≥ 1 and all large n, the algorithm is first to "
            "announce at least (1/2 − 1/q) · n of the first n elements of K."
        ),
        given=(*_of_a_density(rules), TARGET_IS_IN_FAMILY, PART_IS_TARGET),
        conclusion=lower_density_is_at_least(1, 2),
    )


def several_outputs(rules: Rules) -> Statement:
    """Remark 3.15, as a lower bound. The paper's t is `outputs`, which is any number from 1 on."""
    return Statement(
        says=(
            "Let K be a language of the family, let the adversary announce every element of K and "
            "nothing else, and let each round have t ≥ 1 outputs. Then for every q ≥ 1 and all "
            "large n, the algorithm is first to announce at least (t/(t + 1) − 1/q) · n of the "
            "first n elements of K."
        ),
        given=(*_of_a_density(rules), TARGET_IS_IN_FAMILY, PART_IS_TARGET),
        conclusion=lower_density_is_at_least(outputs, outputs + 1),
    )


a, b = Ints("share_numerator share_denominator")
dense_from = Int("dense_from")

PART_IS_DENSE = given(
    "hypothesis",
    "for all large n, at least a fraction a/b of the first n elements of K are in K′",
    And(
        a >= 0,
        b >= 1,
        ForAll(
            [n, N],
            Implies(And(n >= dense_from, is_nth_element(N, n)), b * OF_PART.up_to(N) >= a * n),
        ),
    ),
)


def half_of_the_part(rules: Rules) -> Statement:
    """The lower bound of Theorem 3.19. The algorithm plays on the family of intersections.

    The paper's α is a real number. If K′ has lower density α, the hypothesis holds of a/b = 0 and
    of every fraction a/b < α, and their halves have the supremum α/2.
    """
    premises = [*_of_a_density(rules), *PARTIAL_ENUMERATION, PART_IS_COUNTED, PART_IS_DENSE]
    return Statement(
        says=(
            "Let the algorithm play on the infinite intersections of finitely many languages of a "
            "family that has K, in binary order. Let the adversary announce every element of an "
            "infinite K′ ⊆ K and nothing else. Let K′ hold at least (a/b) · n of the first n "
            "elements of K for all large n, as it does for every fraction a/b below its lower "
            "density α. Then for every q ≥ 1 and all large n, the algorithm is first to announce "
            "at least (a/(2b) − 1/q) · n of the first n elements of K."
        ),
        given=tuple(dict.fromkeys(premises)),
        conclusion=lower_density_is_at_least(a, 2 * b),
    )
