"""The laws of `vocabulary.py`, which the obligations take as premises, derived from definitions.

One of them is not derived here: that L_C is a language of the family with K′ ⊆ L_C ⊆ K. It is the
assumption `C_LIES_BETWEEN`, which a theorem discharges once it has chosen C.
"""

from functools import cache

from z3 import And, ForAll, Implies

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.kernel import Derivation, assume, define, implied
from densegen.checkers.engines.induction.theorems.statements.family import INSIDE, POWERS, in_part
from densegen.checkers.engines.induction.theorems.statements.play import follows
from densegen.checkers.engines.induction.vocabulary import (
    LAWS_OF_POWERS,
    LAWS_OF_THE_FAMILY,
    C,
    covers,
    i,
    in_family,
    in_k,
    member,
    valid,
    z,
)

VALID = define(valid(i), ForAll([z], Implies(member(i, z), in_k(z))))
COVERS = define(covers(i), ForAll([z], Implies(in_part(z), member(i, z))))

C_LIES_BETWEEN = assume(And(in_family(C), covers(C), valid(C)))


@cache
def laws(rules: Rules) -> list[Derivation]:
    *of_inclusion, of_constants = LAWS_OF_THE_FAMILY
    return [
        *(implied("law-of-inclusion", law, INSIDE.fact, VALID) for law in of_inclusion),
        implied("law-of-constants", of_constants, C_LIES_BETWEEN, follows(rules).fact, opaque=True),
        *(implied("law-of-powers", law, POWERS.fact, opaque=True) for law in LAWS_OF_POWERS),
    ]
