"""The symbols in which the proofs speak of languages and integers, and the laws assumed of them.

The family is L_1, L_2, …, and a formula names a language by its index. K is the target, and K′ is
the part of K that the adversary enumerates. None of these is ever defined: membership is an
uninterpreted relation, so whatever follows from the laws below is true of every family.

The claims count within *the prefix*, which is the first n elements of K, for an arbitrary n. Under
an order σ, an integer stands for its place in σ, so that `<=` compares by σ.
"""

from collections.abc import Callable
from typing import Any

from z3 import And, Bool, BoolSort, ForAll, Function, If, Implies, Int, Ints, IntSort, Or

Term = Any  # a z3 formula or integer expression; z3 has no type annotations
Unary = Callable[[Term], Term]  # a predicate or function of one index, or of one integer


def predicate(name: str) -> Any:
    """An uninterpreted set of indices or of integers."""
    return Function(name, IntSort(), BoolSort())


# Variables for quantifiers.
i, j, k = Ints("i j k")  # indices of languages, or exponents
z = Int("z")  # an integer that a language may contain; never an index, in these formulas

# The family and the target.
size = Int("size")  # the number of languages, unless the family is endless
endless = Bool("endless")
member = Function("member", IntSort(), IntSort(), BoolSort())  # member(i, z): z ∈ L_i
inside = Function("inside", IntSort(), IntSort(), BoolSort())  # inside(i, j): L_i ⊆ L_j
in_k = predicate("in_K")  # in_k(z): z ∈ K
valid = predicate("valid")  # valid(i): L_i ⊆ K
covers = predicate("covers")  # covers(i): K′ ⊆ L_i
C = Int("C")  # the index of any language with K′ ⊆ L_C ⊆ K. There is one, since K will do

# The prefix.
n = Int("n")
log_n = Int("log_n")  # ⌊log2 n⌋
N = Int("N")  # the n-th element of K

# What the players say. A block's *head* is the first few available elements of the focus, which
# the block must hold. Under a single order the head is the whole block.
outputs = Int("outputs")  # how many outputs a round has
x = Int("x")  # the adversary's announcement
y = Int("y")  # an output, or the least element of a new block
h = Int("h")  # the last element of a new block's head; for an output, the output again
block = predicate("block")  # block(z): the new block holds z
m = Int("m")  # no head has fewer elements than this

power = Function("power", IntSort(), IntSort())  # power(k): 2^k


def in_family(index: Term) -> Term:
    return And(index >= 1, Or(endless, index <= size))


def in_prefix(element: Term) -> Term:
    return And(in_k(element), element <= N)


def one_if(condition: Term) -> Term:
    return If(condition, 1, 0)


LAWS_OF_THE_FAMILY = [
    # z ∈ L_i ⊆ L_j gives z ∈ L_j.
    ForAll([i, j, z], Implies(And(inside(i, j), member(i, z)), member(j, z))),
    # L_i ⊆ L_j ⊆ K gives L_i ⊆ K.
    ForAll([i, j], Implies(And(inside(i, j), valid(j)), valid(i))),
    # z ∈ L_i ⊆ K gives z ∈ K.
    ForAll([i, z], Implies(And(valid(i), member(i, z)), in_k(z))),
    # The constants are as described above.
    And(in_family(C), covers(C), valid(C), outputs >= 1),
]

LAWS_OF_POWERS = [
    And(power(0) == 1, power(1) == 2),
    ForAll([k], Implies(k >= 0, power(k) >= 1)),
    ForAll([j, k], Implies(And(j >= 0, k == j + 1), power(k) == 2 * power(j))),
    ForAll([j, k], Implies(And(j >= 0, j < k), 2 * power(j) <= power(k))),
]
