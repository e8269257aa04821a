"""What the five boxes of the block algorithms say of outputs and of the sizes of blocks.

`play.py` covers the scope, the focus and the reserving of blocks. There, a move that neither hears
nor reserves changes nothing in the state. Here such a move *gives an output*, which is `output(t)`.
A round with one output is one of these sequences of moves:

    hear, give an output                     Blocks 3.5.1
    hear, reserve a block, give an output    Blocks 3.5.2

With several outputs (Remark 4.14), what follows the hearing comes several times. "Blocks 3.5.1"
names a bullet of the five boxes, which are numbered alike.

These rules allow more than the boxes do: an output may be any unannounced member of any block, old
or new. So they hold whatever the pairs, the groups and the random permutations are.
"""

from z3 import And, BoolSort, BoolVal, Exists, ForAll, Function, Implies, Int, IntSort, Not, Or

from densegen.checkers.engines.induction.theorems.kernel import Recursion, define_by_recursion
from densegen.checkers.engines.induction.theorems.statement import Given, given
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    head_end,
    hears,
    in_block,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import Term, m, z

later_move = Int("later_move")
ceiling = Int("ceiling")  # an integer that no member of some set exceeds


def gives_output(move: Term) -> Term:
    return And(Not(hears(move)), Not(answers(move)))


# What has been announced

# was_announced(t, z): either party announced z before move t
was_announced = Function("was_announced", IntSort(), IntSort(), BoolSort())

_move_t_announces_z = Or(And(hears(t), z == announcement(t)), And(gives_output(t), z == output(t)))
[ANNOUNCED_EQUATIONS] = define_by_recursion(
    t, Recursion(was_announced(t, z), BoolVal(False), Or(was_announced(t, z), _move_t_announces_z))
)
ANNOUNCED = Given(
    "definition",
    "an integer has been announced once the adversary has said it or the algorithm has output it",
    ANNOUNCED_EQUATIONS.at_next,
)


# Rounds and outputs

# Blocks 3: the game goes on for ever, and a round has only so many outputs.
ROUNDS_END = given(
    "rule",
    "every round ends, and another follows",
    ForAll([t], Implies(t >= 0, Exists([later_move], And(later_move >= t, hears(later_move))))),
)

# Blocks 3.5: both of its cases give an output, the second right after reserving its block.
# Ours: if the part of x has nothing left to give, the second case applies (see erratum 2).
EVERY_ROUND_HAS_AN_OUTPUT = given(
    "rule",
    "each announcement is followed by an output or a new block, and each new block by an output",
    ForAll(
        [t],
        Implies(
            t >= 0,
            And(Implies(hears(t), Not(hears(t + 1))), Implies(answers(t), gives_output(t + 1))),
        ),
    ),
)

# Blocks 3.5.1 takes an unannounced member of the block of x, which may be an old one. Blocks 3.5.2
# takes a member of the new block, which holds only available integers.
OUTPUTS_COME_FROM_BLOCKS = given(
    "rule",
    "an output is a member of some block, old or new, that neither party has announced",
    ForAll(
        [t],
        Implies(
            And(t >= 0, gives_output(t)),
            And(state(t).reserved(output(t)), Not(was_announced(t, output(t)))),
        ),
    ),
)


# The sizes of blocks


def has_ceiling(is_member: Term) -> Term:
    """The integers z that meet this condition have an upper bound. Languages are sets of positive
    integers, so for a part of a language that is to be finite."""
    return Exists([ceiling], ForAll([z], Implies(is_member, z <= ceiling)))


# Blocks 3.5.2: a block takes so many elements in each of the k orders, and then some padding.
BLOCKS_ARE_FINITE = given(
    "rule",
    "every block is finite",
    ForAll([t], Implies(And(t >= 0, answers(t)), has_ceiling(in_block(t, z)))),
)

# MEMBERS.up_to(u, t): how many of the integers 1 to u are in the block that move t reserves
MEMBERS = count_of("block_members", lambda element, move: in_block(move, element), t)


def head_size(move: Term) -> Term:
    """The head of a block is its members up to `head_end`."""
    return MEMBERS.up_to(head_end(move), move)


HEAD_SIZE = MEMBERS.defined_as("the size of a head is the number of its elements")

# Blocks 1 and 3.5.2, in the two boxes with a fixed block size m.
HEADS_HAVE_M_ELEMENTS = given(
    "rule",
    "the block size m is at least 1, and every head has at least m elements",
    And(m >= 1, ForAll([t], Implies(And(t >= 0, answers(t)), head_size(t) >= m))),
)
