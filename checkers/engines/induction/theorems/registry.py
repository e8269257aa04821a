"""The statements of the paper that have a derivation, by the paper's names and in its order.

`spec/paper/statements.py` says which algorithms each is about.
"""

from collections.abc import Callable
from typing import NamedTuple

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import (
    block_validity as block_validity_proofs,
)
from densegen.checkers.engines.induction.theorems.derivations import charging as charging_proofs
from densegen.checkers.engines.induction.theorems.derivations import (
    criticality as criticality_proofs,
)
from densegen.checkers.engines.induction.theorems.derivations import crossing as crossing_proofs
from densegen.checkers.engines.induction.theorems.derivations import density as density_proofs
from densegen.checkers.engines.induction.theorems.derivations import (
    incomplete_blocks as incomplete_blocks_proofs,
)
from densegen.checkers.engines.induction.theorems.derivations import one_to_one as one_to_one_proofs
from densegen.checkers.engines.induction.theorems.derivations import (
    paired_fixed,
    paired_variable,
    variable_heads,
)
from densegen.checkers.engines.induction.theorems.derivations import validity as validity_proofs
from densegen.checkers.engines.induction.theorems.kernel import Derivation
from densegen.checkers.engines.induction.theorems.statement import Statement
from densegen.checkers.engines.induction.theorems.statements import (
    block_validity,
    criticality,
    crossing,
    density,
    incomplete_blocks,
    one_to_one,
    paired_density,
    validity,
)


class Theorem(NamedTuple):
    """A statement and its derivation, for the rules of an algorithm under a reading."""

    state: Callable[[Rules], Statement]
    derive: Callable[[Rules], Derivation]


_BLOCK_VALIDITY = Theorem(block_validity.block_validity, block_validity_proofs.block_validity)

_INCOMPLETE_FIXED = Theorem(
    incomplete_blocks.incomplete_fixed_blocks, incomplete_blocks_proofs.incomplete_fixed_blocks
)
_INCOMPLETE_VARIABLE = Theorem(
    incomplete_blocks.incomplete_variable_blocks,
    incomplete_blocks_proofs.incomplete_variable_blocks,
)

THEOREMS: dict[str, Theorem] = {
    # Section 2
    "Theorem 2.5": Theorem(crossing.low_crossing_partition, crossing_proofs.low_crossing_partition),
    # Section 3
    "Remark 3.3": Theorem(criticality.critical_chain, criticality_proofs.critical_chain),
    "Lemma 3.4": Theorem(
        criticality.target_becomes_critical, criticality_proofs.target_becomes_critical
    ),
    "Fact 3.7": Theorem(validity.generates_in_the_limit, validity_proofs.generates_in_the_limit),
    "Fact 3.10": Theorem(
        one_to_one.exceeds_the_last_output, one_to_one_proofs.exceeds_the_last_output
    ),
    "Lemma 3.11": Theorem(validity.generates_in_the_limit, validity_proofs.generates_in_the_limit),
    "Fact 3.12": Theorem(
        one_to_one.exceeds_the_last_output, one_to_one_proofs.exceeds_the_last_output
    ),
    "Lemma 3.13": Theorem(density.charging_lemma, charging_proofs.charging_lemma),
    "Theorem 3.14": Theorem(density.half, density_proofs.half),
    "Remark 3.15": Theorem(density.several_outputs, density_proofs.several_outputs),
    "Lemma 3.18": Theorem(validity.generates_from_a_part, validity_proofs.generates_from_a_part),
    "Theorem 3.19": Theorem(density.half_of_the_part, density_proofs.half_of_the_part),
    # The validity of the block algorithms
    "Lemma 4.8": _BLOCK_VALIDITY,
    "Lemma 5.4": _BLOCK_VALIDITY,
    "Lemma B.1": _BLOCK_VALIDITY,
    "Lemma C.1": _BLOCK_VALIDITY,
    "Lemma D.1": _BLOCK_VALIDITY,
    # Incomplete blocks
    "Lemma 4.11": _INCOMPLETE_FIXED,
    "Lemma 5.7": _INCOMPLETE_FIXED,
    "Lemma B.2": _INCOMPLETE_VARIABLE,
    "Lemma C.2": _INCOMPLETE_VARIABLE,
    "Lemma D.2": _INCOMPLETE_VARIABLE,
    # Paired blocks
    "Lemma 5.6": Theorem(paired_density.complete_fixed_heads, paired_fixed.complete_fixed_heads),
    "Theorem 5.3": Theorem(
        paired_density.density_with_fixed_blocks, paired_fixed.density_with_fixed_blocks
    ),
    "Lemma C.3": Theorem(
        paired_density.complete_variable_heads, variable_heads.complete_variable_heads
    ),
    "Theorem 5.2": Theorem(
        paired_density.density_with_variable_blocks, paired_variable.density_with_variable_blocks
    ),
}
