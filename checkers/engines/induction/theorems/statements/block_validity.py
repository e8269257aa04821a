"""The validity of the block algorithms: Lemmas 4.8, 5.4, B.1, C.1 and D.1.

Each says that its algorithm "can generate in the limit the true language K". The five algorithms
differ only in what `play.py` and `blocks.py` leave open, so the five lemmas are one formula.
"""

from z3 import And, Implies, Not

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.statement import Statement
from densegen.checkers.engines.induction.theorems.statements import blocks, family, play
from densegen.checkers.engines.induction.theorems.statements.blocks import (
    gives_output,
    was_announced,
)
from densegen.checkers.engines.induction.theorems.statements.history import eventually
from densegen.checkers.engines.induction.theorems.statements.play import output, t
from densegen.checkers.engines.induction.vocabulary import Term, in_k


def is_valid(move: Term) -> Term:
    """What Definition 2.1 asks of an output."""
    return And(in_k(output(move)), Not(was_announced(move, output(move))))


def block_validity(rules: Rules) -> Statement:
    """Lemmas 4.8, 5.4, B.1, C.1 and D.1.

    The paper's t0 is a round, and the T of `eventually` is a move, which lies in some round.

    The formula holds of every play, so for the randomized algorithms it holds whatever is drawn,
    and against an adaptive adversary too. It holds for any number of outputs a round.
    """
    return Statement(
        says=(
            "if K is a language of the family, and the adversary announces every element of K and "
            "nothing else, then from some round on every output lies in K and has not been "
            "announced before by either party"
        ),
        given=(
            family.POWERS,
            family.POSITIVE,
            family.INSIDE,
            blocks.ANNOUNCED,
            play.follows(rules),
            blocks.ROUNDS_END,
            blocks.EVERY_ROUND_HAS_AN_OUTPUT,
            blocks.OUTPUTS_COME_FROM_BLOCKS,
            blocks.BLOCKS_ARE_FINITE,
            family.TARGET_IS_IN_FAMILY,
            family.PART_IS_IN_TARGET,
            family.PART_IS_TARGET,
            play.NO_NOISE,
            play.ENUMERATES,
        ),
        conclusion=eventually(Implies(gives_output(t), is_valid(t))),
    )
