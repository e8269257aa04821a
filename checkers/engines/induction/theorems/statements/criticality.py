"""Remark 3.3 and Lemma 3.4, on the critical languages of the whole family.

Both are about Definition 3.2 itself, whether or not a language is in scope. So neither takes any
rule of an algorithm as given, and only the reading of that definition is taken from the `Rules`.
"""

from functools import cache

from z3 import And, BoolSort, ForAll, Function, Implies, Int, IntSort, Not

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.statement import Given, Statement, given
from densegen.checkers.engines.induction.theorems.statements.family import (
    INSIDE,
    PART_IS_TARGET,
    TARGET_IS_IN_FAMILY,
    target,
)
from densegen.checkers.engines.induction.theorems.statements.history import (
    CONSISTENT,
    eventually,
    is_consistent,
)
from densegen.checkers.engines.induction.theorems.statements.play import ENUMERATES, NO_NOISE, t
from densegen.checkers.engines.induction.vocabulary import Term, i, inside, j

# is_critical(t, i): L_i is critical before move t.
is_critical = Function("is_critical", IntSort(), IntSort(), BoolSort())


@cache
def criticality(rules: Rules) -> Given:
    """Definition 3.2. As repaired, it is a recursion on the index."""
    earlier = is_consistent if rules.printed_criticality else is_critical
    lower = Int("lower")
    inside_earlier = ForAll([lower], Implies(And(lower < i, earlier(t, lower)), inside(i, lower)))
    kind = "consistent" if rules.printed_criticality else "critical"
    reading = "as printed" if rules.printed_criticality else "as repaired; not v1's Definition 3.2"
    return given(
        "definition",
        f"a language is critical if it is consistent and lies inside every earlier {kind} one "
        f"({reading})",
        ForAll([t, i], is_critical(t, i) == And(is_consistent(t, i), inside_earlier)),
    )


def critical_chain(rules: Rules) -> Statement:
    """Remark 3.3, for every move. Nothing is asked of the adversary."""
    return Statement(
        says=(
            "whatever is announced, the critical languages of the whole family form a descending "
            "chain; those that an announcement makes cease to be critical are a suffix of it, and "
            "those that it makes critical come after all that remain so"
        ),
        given=(INSIDE, CONSISTENT, criticality(rules)),
        conclusion=ForAll([t, i, j], chain_at_move_t()),
    )


def chain_at_move_t() -> Term:
    """The three parts of the remark, said of L_i, L_j and move t."""
    descends = Implies(And(is_critical(t, i), is_critical(t, j), i < j), inside(j, i))

    i_ceases = And(is_critical(t, i), Not(is_critical(t + 1, i)))
    suffix_ceases = Implies(And(i_ceases, is_critical(t, j), i < j), Not(is_critical(t + 1, j)))

    i_joins = And(Not(is_critical(t, i)), is_critical(t + 1, i))
    j_remains = And(is_critical(t, j), is_critical(t + 1, j))
    joins_later = Implies(And(i_joins, j_remains), i > j)

    return Implies(t >= 0, And(descends, suffix_ceases, joins_later))


def target_becomes_critical(rules: Rules) -> Statement:
    """Lemma 3.4. If the family lists K more than once, it holds at each of those indices."""
    return Statement(
        says=(
            "if K is in the family, and the adversary announces every element of K and nothing "
            "else, then K is critical from some round on, whether or not it is in scope"
        ),
        given=(
            INSIDE,
            CONSISTENT,
            criticality(rules),
            TARGET_IS_IN_FAMILY,
            PART_IS_TARGET,
            NO_NOISE,
            ENUMERATES,
        ),
        conclusion=eventually(is_critical(t, target)),
    )
