"""The paired patient-scope algorithm, with fixed blocks (Section 5.2) or variable (Appendix C).

It reserves blocks of the focus, splits each into pairs that lie close together in all the orders
σ1, ..., σk, and answers an announcement with its partner. The two boxes differ only in `head_size`.

`blocks.py` defines block, head, part and reserved; here a part is a pair. The steps that move the
scope are in `patient.py`. A *box* is the paper's framed statement of an algorithm, and "Bullet 3.2"
is sub-bullet 2 of its bullet 3. A comment that starts with "Ours" marks a rule that the paper's
text leaves open.

The unreserved 1 leads to a block with the pairs {2, 3} and {4, 5}, so 5 is answered with 4:

>>> from densegen.spec import Scenario
>>> from densegen.spec.chance import Chance
>>> scenario = Scenario(algorithm="paired", block_size=4, languages=["True"])
>>> model = Paired(scenario, Chance(seed=0))
>>> model.step(1), model.step(5)
([2], [4])
"""

from densegen.spec.algorithms.blocks import BlockModel
from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.partition import partition
from densegen.spec.arithmetic import ceil_root
from densegen.spec.catalogue import Trait
from densegen.spec.trace import Block

_PAIR = 2  # the size of a group


class Paired(BlockModel):
    """The box "The paired patient-scope algorithm", and its variable-block form.

    Bullets 1 and 2 are the state that it inherits: no blocks, and a scope and a τ of 1.
    """

    def answer(self, x: int) -> list[int]:
        # Bullet 3.1: the scope carries over from the round before.
        # Bullet 3.2: with x heard, find the critical languages again. Each lies inside all earlier
        # consistent languages (as printed) or all earlier critical ones (as repaired, erratum 1).
        previous_chain = self.chain
        self.update_chain()

        if x not in self.family[self.focus]:
            # Bullet 3.3: x falsifies the focus. Add 1 to τ, and move the scope and the focus to the
            # last language that has stayed critical or, if none has, to the first consistent one.
            self.backtrack(previous_chain)
        else:
            # Bullet 3.4: if 2^τ rounds have counted since the focus changed, add 1 to the scope.
            # If the last critical language is then another, it is the focus, and τ grows by 1.
            self.grow_scope_if_due()

        pair = self.part_holding(x)  # the pair of x, which is empty if x is unreserved

        # The count that bullet 3.4 tests. This round counts if x is unreserved (as printed), or if
        # it is going to reserve a block (as repaired, erratum 2).
        # Ours: x is counted after the test, so it cannot end a wait in its own round. A round that
        # changes the focus, even by an unreserved switch loss, counts toward the new wait.
        self.count_toward_wait(pair)

        # Bullet 3.5.1: x itself is announced, so an unannounced member of its pair is its partner.
        if left := self.left_in(pair):
            (partner,) = left
            return [partner]

        # Bullet 3.5.2: x has no partner to give, so a new block gives its least member under σ1.
        block = self.new_block()
        self.reserve(block)  # marks its members as reserved
        sigma_1 = self.scenario.sigmas[0]
        return [sigma_1.sort(block.members)[0]]

    def new_block(self) -> Block:
        """The block of bullet 3.5.2: a head from each order, made even, and split into pairs."""
        head = self.head_size()
        # Take the first `head` available elements of the focus in each order.
        members = self.union_of_heads(head)
        # If their number is odd, add the next available one under σ1.
        members = self.padded(members, _PAIR)
        # Pair them by Theorem 2.5, which halves the set by each order in turn.
        pairs = partition(members, _PAIR, self.scenario.sigmas)
        return Block(self.trace.rounds, head, sorted(members), pairs)

    def head_size(self) -> int:
        """How many elements a new block takes from each order."""
        if self.scenario.block_size:
            # Section 5.2, bullet 1: the number is fixed in advance.
            return self.scenario.block_size
        # Appendix C, bullet 3.5.2: the number is ⌈√m⌉.
        # m is the least rank of an available element of the focus, in any order. It is ranked
        # among all integers (as printed), or within the focus (as repaired, erratum 3).
        m = self.least_available_rank()
        return ceil_root(m, 2)


_TRAITS = Trait.FOCUS | Trait.WAITS | Trait.BLOCKS | Trait.ORDERS | Trait.PAIRS

PAIRED_FIXED = algorithm(
    "paired",
    Paired,
    kind="paired-fixed",
    source="Section 5.2",
    traits=_TRAITS | Trait.FIXED,
    keys=["block_size"],
    second_version=True,
)

PAIRED_VARIABLE = algorithm(
    "paired",
    Paired,
    kind="paired-variable",
    source="Appendix C",
    traits=_TRAITS | Trait.VARIABLE,
    keys=[],
    second_version=True,
)
