"""What the statements say of the moves so far, and of all moves from some time on.

These definitions look only at what the two parties have announced, and not at what the algorithm
remembers of it. `play.py` explains the moves.
"""

from z3 import And, BoolSort, Exists, ForAll, Function, Implies, Int, IntSort, Not, Or

from densegen.checkers.engines.induction.theorems.kernel import define
from densegen.checkers.engines.induction.theorems.statement import Given
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    hears,
    output,
    t,
)
from densegen.checkers.engines.induction.vocabulary import Term, i, in_family, member, z

u = Int("u")  # the number of another move
T = Int("T")  # the number of the move from which something holds

# is_consistent(t, i): L_i is consistent before move t.
is_consistent = Function("is_consistent", IntSort(), IntSort(), BoolSort())
# is_new(t, z): neither party has announced z before move t. This is for the algorithms without
# blocks, in which every output is a move that answers.
is_new = Function("is_new", IntSort(), IntSort(), BoolSort())


def _at_every_earlier_move(formula: Term) -> Term:
    return ForAll([u], Implies(And(u >= 0, u < t), formula))


_holds_the_announcement = Implies(hears(u), member(i, announcement(u)))
CONSISTENT = Given(
    "definition",
    "a language is consistent if it holds all that the adversary has announced (Definition 3.1)",
    define(is_consistent(t, i), And(in_family(i), _at_every_earlier_move(_holds_the_announcement))),
)

_announces_z = Or(And(hears(u), announcement(u) == z), And(answers(u), output(u) == z))
NEW = Given(
    "definition",
    "an integer is new if neither party has announced it",
    define(is_new(t, z), _at_every_earlier_move(Not(_announces_z))),
)


def eventually(formula: Term) -> Term:
    """A formula about move t holds for all sufficiently large t."""
    return Exists([T], ForAll([t], Implies(t >= T, formula)))
