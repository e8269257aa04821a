"""The proof of Lemmas 4.8, 5.4, B.1, C.1 and D.1.

Rounds that reserve a block keep coming (`old_blocks.py`), so as repaired every wait ends, and the
play settles (`settling.py`). New blocks then lie in K, and the older ones run out.

As printed, such a round need not count toward the wait, and the proof stops there (erratum 2).
"""

from functools import cache

from z3 import And, Implies, Int, IntVal, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import settling
from densegen.checkers.engines.induction.theorems.derivations.block_moves import reserved_after_move
from densegen.checkers.engines.induction.theorems.derivations.counting import element
from densegen.checkers.engines.induction.theorems.derivations.eventually import holds_from, larger
from densegen.checkers.engines.induction.theorems.derivations.old_blocks import (
    old_blocks_run_out,
    reserving_rounds_keep_coming,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.block_validity import is_valid
from densegen.checkers.engines.induction.theorems.statements.blocks import (
    OUTPUTS_COME_FROM_BLOCKS,
    gives_output,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    answers,
    in_block,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import in_k

_in_k_from = Int("blocks_in_K_from")  # a move from which every new block lies in K
_START = larger(_in_k_from, IntVal(0))


@cache
def eventually_settled_with_blocks(rules: Rules) -> Derivation:
    """`EVENTUALLY_SETTLED`, with nothing assumed of how often blocks are reserved."""
    settles = settling.eventually_settled(rules)
    if_they_come = discharge(settles, assume(settling.ANSWERING_ROUNDS_KEEP_COMING))
    facts = [if_they_come, reserving_rounds_keep_coming(rules)]
    return implied("settles-with-blocks", settles.formula, *facts, opaque=True)


def _old_or_in_target(rules: Rules) -> Derivation:
    """From `_START` on, a reserved element was reserved by then, or lies in K."""
    settles = eventually_settled_with_blocks(rules)
    in_k_at_last = settling.once_settled("in-K", settles, settling.settled_answer_lies_in_k(rules))
    block_in_k = specialize(name_witness(in_k_at_last, _in_k_from), t)
    is_in_late_block = And(t >= _START, answers(t), in_block(t, element))
    is_in_k = implied("late-block-is-in-K", Implies(is_in_late_block, in_k(element)), block_in_k)

    is_reserved = And(t >= _START, state(t).reserved(element))
    claim = Implies(is_reserved, Or(state(_START).reserved(element), in_k(element)))
    always = by_induction("old-or-in-K", t, claim, reserved_after_move(rules), is_in_k)
    return specialize(always, t)


@cache
def block_validity(rules: Rules) -> Derivation:
    last_old_output = Int("last_old_output")
    run_out = name_witness(specialize(old_blocks_run_out(rules), _START), last_old_output)
    facts = [
        run_out,
        instantiate(_old_or_in_target(rules), {element: output(t)}),
        specialize(OUTPUTS_COME_FROM_BLOCKS.fact, t),
    ]
    start = larger(_START, last_old_output + 1)
    valid = Implies(gives_output(t), is_valid(t))
    is_valid_late = implied("late-output-is-valid", Implies(t >= start, valid), *facts)
    return holds_from("valid", start, valid, is_valid_late)
