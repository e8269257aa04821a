"""The claims that one game can decide. Importing this package registers them.

A claim is a function from a game to a verdict (see `registry.py`), and the files are named for the
sections of the paper. Claims that play a game again, or need networkx, are in
`checkers/replay_claims/`.

The adversary picks a language K from a family L_1, L_2, … and announces its elements, one a round.
The generator answers each with an output. The claims use these terms:

K′            The part of K that the adversary lists. Usually it is all of K.
[n]           The first n elements of K, in the order at hand. They are a prefix of K.
A, D          The integers that the adversary, or the generator, announced first and thereby won.
μn(S)         How many elements of S lie in [n].
falsified     A language is falsified by an announcement outside it. Until then it is consistent.
critical      A consistent language is critical if it lies inside the earlier consistent ones
              (Definition 3.2), or, as repaired, inside the earlier critical ones.
scope         How many languages the generator considers.
chain         The critical languages within the scope.
focus         The last language of the chain. The generator answers from it.
τ, wait       τ is 1 plus the changes of focus so far. The scope grows after a wait of 2^τ rounds.
switch loss   An announcement outside the focus. It is first-time if neither side had announced it.
settled       A game is settled from the first round that ends with some C on the chain such that
              K′ ⊆ C ⊆ K. It is our name for the paper's "starts generating K".
block         A set of integers that the generator reserves, to answer from later.
trigger       An unreserved first-time announcement, which makes the generator reserve a block.
head          The elements that a block takes from one order. Under one order, the whole block.

A game is read as printed, following the text of v1, or as repaired (see `spec/paper/errata.py`).
In a game, `game.never` is the round after the last, and stands for "not in this game".
"""

# Claims with the same source are listed in the order of their registration, so keep this order.
# isort: off
from densegen.spec.claims import (  # noqa: F401
    section2_validity,
    section2_adversaries,
    section2_low_crossing,
    section3_validity,
    section3_charging,
    section3_examples,
    section4_ranking,
    section4_blocks,
    section5_pairs,
    appendices_block_sizes,
    other_papers,
    model_comparison,
)
