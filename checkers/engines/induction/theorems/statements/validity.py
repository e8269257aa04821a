"""Fact 3.7 and Lemmas 3.11 and 3.18: the algorithms of Section 3 generate K in the limit.

The paper's round has one output. These allow any fixed number, as Remark 3.15 does.
"""

from z3 import And, Implies

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.statement import Statement
from densegen.checkers.engines.induction.theorems.statements.family import (
    INSIDE,
    PART_IS_TARGET,
    POWERS,
    TARGET_IS_IN_FAMILY,
)
from densegen.checkers.engines.induction.theorems.statements.history import NEW, eventually, is_new
from densegen.checkers.engines.induction.theorems.statements.intersections import (
    PARTIAL_ENUMERATION,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    ENUMERATES,
    NO_NOISE,
    answers,
    follows,
    hears,
    output,
    t,
)
from densegen.checkers.engines.induction.vocabulary import in_k

# If move t hears, the round has an output. If move t is an output, it lies in K and is new.
MOVE_IS_VALID = And(
    Implies(hears(t), answers(t + 1)),
    Implies(answers(t), And(in_k(output(t)), is_new(t, output(t)))),
)
GENERATES_IN_THE_LIMIT = eventually(MOVE_IS_VALID)  # Definition 2.1

_IN_WORDS = (
    "from some round on, every round has an output, and every output lies in K and has not been "
    "announced by either party"
)


def generates_in_the_limit(rules: Rules) -> Statement:
    """Fact 3.7 for the KM algorithm, and Lemma 3.11 for the patient-scope algorithm."""
    return Statement(
        says=(
            "if K is in the family, and the adversary announces every element of K and nothing "
            f"else, then {_IN_WORDS}"
        ),
        given=(
            POWERS,
            INSIDE,
            NEW,
            follows(rules),
            TARGET_IS_IN_FAMILY,
            PART_IS_TARGET,
            NO_NOISE,
            ENUMERATES,
        ),
        conclusion=GENERATES_IN_THE_LIMIT,
    )


def generates_from_a_part(rules: Rules) -> Statement:
    """Lemma 3.18. `intersections.py` says how the family is made from the original one."""
    return Statement(
        says=(
            "if K is in the original family, the algorithm plays on that family's finite "
            "intersections in binary order, and the adversary announces every element of an "
            f"infinite subset K′ of K and nothing else, then {_IN_WORDS}"
        ),
        given=(INSIDE, NEW, follows(rules), *PARTIAL_ENUMERATION, NO_NOISE, ENUMERATES),
        conclusion=GENERATES_IN_THE_LIMIT,
    )
