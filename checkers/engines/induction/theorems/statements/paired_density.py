"""The share of the paired algorithm: Lemma 5.6 and Theorem 5.3, Lemma C.3 and Theorem 5.2.

An integer stands for its place in σ, which is any one of the k orders, so each formula covers every
order. The paper's [n]_i is the elements of K up to N, where N is the n-th of them.

The paper ignores the rounds before every focus lies in K. As in `incomplete_blocks.py`, the lemmas
count a block if the game is *settled* when it is reserved: L_C, a language with K′ ⊆ L_C ⊆ K, is
critical and in scope. The theorems ignore nothing.
"""

from z3 import And, BoolSort, Exists, ForAll, Function, Implies, Int, IntSort, Not, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.kernel import define
from densegen.checkers.engines.induction.theorems.statement import Given, Statement, given
from densegen.checkers.engines.induction.theorems.statements import blocks, family, pairs, play
from densegen.checkers.engines.induction.theorems.statements.blocks import (
    gives_output,
    was_announced,
)
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.crossing import ANY_POWER, k, to_the
from densegen.checkers.engines.induction.theorems.statements.density import (
    lower_density_is_at_least,
    q,
)
from densegen.checkers.engines.induction.theorems.statements.incomplete_blocks import (
    SETTLING_LANGUAGE,
    has_trigger,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    head_end,
    in_block,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.theorems.statements.prefix import (
    TARGET_IS_COUNTED,
    is_nth_element,
)
from densegen.checkers.engines.induction.vocabulary import (
    N,
    Term,
    in_k,
    log_n,
    m,
    n,
    power,
    predicate,
    z,
)

# What the algorithm wins


def is_output_first(element: Term) -> Term:
    is_output = And(t >= 0, gives_output(t), output(t) == element)
    return Exists([t], And(is_output, Not(was_announced(t, element))))


in_d = predicate("in_D_with_blocks")  # in_d(z): z ∈ D
GENERATORS_ELEMENTS = Given(
    "definition",
    "D is the set of integers that the algorithm is first to announce",
    define(in_d(z), is_output_first(z)),
)

WON = count_of("count_of_D_in_K_with_blocks", lambda element: And(in_d(element), in_k(element)))
WON_IS_COUNTED = WON.defined_as("μn(D ∩ K) is how many of the first n elements of K are in D")


# The first case


def is_associated(move: Term, element: Term) -> Term:
    """The move reserves a block, of which the element is a member or the trigger. Move 0 is the
    first announcement, so it reserves none."""
    is_trigger = And(has_trigger(move), announcement(move - 1) == element)
    return And(move >= 1, answers(move), Or(in_block(move, element), is_trigger))


def has_complete_head(move: Term) -> Term:
    """The move's block counts, and its head lies within the prefix."""
    return And(state(move).settled, head_end(move) <= N)


def has_complete_block(element: Term) -> Term:
    return Exists([t], And(is_associated(t, element), has_complete_head(t)))


in_first_case = Function("in_first_case", IntSort(), IntSort(), BoolSort())
FIRST_CASE = Given(
    "definition",
    "an element of K is in the first case if it is a member or the trigger of a block that has a "
    "complete head, and that is reserved while L_C is critical and in scope",
    define(in_first_case(z, N), And(in_k(z), has_complete_block(z))),
)

FIRST = count_of("count_of_first_case", in_first_case, N)
FIRST_WON = count_of(
    "count_of_first_case_in_D",
    lambda element, last: And(in_first_case(element, last), in_d(element)),
    N,
)
_OF_THE_FIRST_CASE = (
    SETTLING_LANGUAGE,
    FIRST_CASE,
    FIRST.defined_as("F is how many of the first n elements of K are in the first case"),
    FIRST_WON.defined_as("the algorithm's part of F is those of them that are in D"),
)


# What all four take as given


def _of_any_play(rules: Rules) -> tuple[Given, ...]:
    return (
        family.POWERS,
        ANY_POWER,
        family.POSITIVE,
        family.INSIDE,
        blocks.ANNOUNCED,
        blocks.HEAD_SIZE,
        pairs.CROSSED_PAIRS,
        GENERATORS_ELEMENTS,
        TARGET_IS_COUNTED,
        play.follows(rules),
        pairs.BLOCKS_ARE_PAIRED,
        pairs.PARTNER_IS_OUTPUT,
        pairs.FEW_PAIRS_ARE_CROSSED,
        pairs.BLOCK_SIZE,
        family.PART_IS_IN_TARGET,
        family.PART_IS_TARGET,
        play.NO_NOISE,
        play.ENUMERATES,
    )


_OF_A_DENSITY = (
    WON_IS_COUNTED,
    blocks.ROUNDS_END,
    blocks.EVERY_ROUND_HAS_AN_OUTPUT,
    blocks.OUTPUTS_COME_FROM_BLOCKS,
    blocks.BLOCKS_ARE_FINITE,
    pairs.UNRESERVED_BRINGS_A_BLOCK,
    family.TARGET_IS_IN_FAMILY,
)


# Fixed blocks. The paper's h(m) is 1 − (4 (km + 1)^(1 − 1/k) + 1)/m. Here c takes the place of
# 4 (km + 1)^(1 − 1/k). It may be that number rounded down, so (m − c − 1)/m is at least h(m).

c = Int("crossing_bound")
ROOT = given(
    "hypothesis",
    "c is an integer with c + 1 > 4 · (km + 1)^(1 − 1/k), such as that number rounded down",
    And(c >= 0, to_the(c + 1, k) > to_the(4, k) * to_the(k * m + 1, k - 1)),
)
KEPT = m - c - 1  # m · h(m)

_C_IN_WORDS = (
    "Let the heads have m elements, and let c be 4 · (km + 1)^(1 − 1/k) rounded down, or any "
    "larger integer."
)


def first_case_is_shared() -> Term:
    """The algorithm has a fraction (m − c − 1)/(2m) of the first case."""
    return Implies(N >= 0, KEPT * FIRST.up_to(N, N) <= 2 * m * FIRST_WON.up_to(N, N))


def complete_fixed_heads(rules: Rules) -> Statement:
    """Lemma 5.6, multiplied through by 2m and by the size of the first case."""
    return Statement(
        says=(
            f"{_C_IN_WORDS} Let the adversary announce every element of K and nothing else. In "
            "each of the k orders and for every n, take those of the first n elements of K that "
            "are members or triggers of blocks whose heads lie among them; blocks count once K is "
            "critical and in scope. The algorithm is first to announce at least a fraction "
            "(m − c − 1)/(2m) of these, which for the least c is at least h(m)/2."
        ),
        given=(*_of_any_play(rules), pairs.FIXED_HEADS, ROOT, *_OF_THE_FIRST_CASE),
        conclusion=ForAll([N], first_case_is_shared()),
    )


def density_with_fixed_blocks(rules: Rules) -> Statement:
    """The lower bound of Theorem 5.3, for the paired algorithm. The paper's last remark, that
    h(m)/2 tends to 1/2, is not part of it."""
    return Statement(
        says=(
            f"{_C_IN_WORDS} Let K be a language of the family, and let the adversary announce "
            "every element of K and nothing else. Then in each of the k orders, for every q ≥ 1 "
            "and all large n, the algorithm is first to announce at least "
            "((m − c − 1)/(2m) − 1/q) · n of the first n elements of K. For the least c, "
            "(m − c − 1)/(2m) is at least h(m)/2."
        ),
        given=(*_of_any_play(rules), pairs.FIXED_HEADS, ROOT, *_OF_A_DENSITY),
        conclusion=lower_density_is_at_least(KEPT, 2 * m, WON),
    )


# Variable blocks. The paper's B(ε) and C_ε, for ε = 1/q, are given outright. So they depend on
# nothing but k and q.

large_head = Function("large_head", IntSort(), IntSort())
LARGE_HEAD = Given(
    "definition",
    "B is q · 4^k · (kq)^(k − 1)",
    define(large_head(q), q * (to_the(4, k) * to_the(k * q, k - 1))),
)

constant = Function("small_block_constant", IntSort(), IntSort())
_B = large_head(q)
CONSTANT = Given(
    "definition", "C is 2 · (kB + 2) · kB²", define(constant(q), 2 * (k * _B + 2) * (k * (_B * _B)))
)


def ignored(rules: Rules, inverse_epsilon: Term, logarithm: Term) -> Term:
    """The paper's C_ε, which under repair 3 becomes C_ε · (log2 n + 1) (erratum 5)."""
    if rules.printed_sizing:
        return constant(inverse_epsilon)
    return constant(inverse_epsilon) * (logarithm + 1)


def first_case_is_nearly_halved(rules: Rules) -> Term:
    """The algorithm has a fraction 1/2 − 1/q of the first case, less what is ignored."""
    rest = FIRST.up_to(N, N) - ignored(rules, q, log_n)
    is_log = And(log_n >= 0, n < power(log_n + 1))  # log_n is ⌊log2 n⌋, or larger
    return Implies(
        And(q >= 2, is_nth_element(N, n), is_log), (q - 2) * rest <= 2 * q * FIRST_WON.up_to(N, N)
    )


def _of_variable_blocks(rules: Rules) -> tuple[Given, ...]:
    sizes = (pairs.RANK, pairs.VARIABLE_HEADS, pairs.least_rank_is_least(rules))
    return *_of_any_play(rules), *sizes


def complete_variable_heads(rules: Rules) -> Statement:
    """Lemma C.3: as the paper has it if blocks are sized as printed, and else in the form of
    erratum 5. Here ε is 1/q, which is at most 1/2, and both sides are multiplied by 2q."""
    rest = "F − C" if rules.printed_sizing else "F − C · (log2 n + 1)"
    return Statement(
        says=(
            "Let the adversary announce every element of K and nothing else. For q ≥ 2, let "
            "B = q · 4^k · (kq)^(k − 1) and C = 2 · (kB + 2) · kB². In each of the k orders and "
            "for every n, let F of the first n elements of K be members or triggers of blocks "
            "whose heads lie among them; blocks count once K is critical and in scope. The "
            f"algorithm is first to announce at least (1/2 − 1/q) · ({rest}) of these."
        ),
        given=(*_of_variable_blocks(rules), LARGE_HEAD, CONSTANT, *_OF_THE_FIRST_CASE),
        conclusion=ForAll([q, n, N, log_n], first_case_is_nearly_halved(rules)),
    )


def density_with_variable_blocks(rules: Rules) -> Statement:
    """The lower bound of Theorem 5.2, for the variable-block paired algorithm. That no algorithm
    does better is not part of it."""
    return Statement(
        says=(
            "Let K be a language of the family, and let the adversary announce every element of K "
            "and nothing else. Then in each of the k orders, for every q ≥ 1 and all large n, the "
            "algorithm is first to announce at least (1/2 − 1/q) · n of the first n elements of K."
        ),
        given=(*_of_variable_blocks(rules), *_OF_A_DENSITY),
        conclusion=lower_density_is_at_least(1, 2, WON),
    )
