"""The randomized grouped patient-scope algorithm (Appendix D).

It reserves blocks of the focus, and splits each into groups that lie close together in all the
orders σ1, ..., σk. Each group has a random permutation π, and an announcement is answered from its
own group in the order of π.

`blocks.py` defines block, head, part and reserved; here a part is a group. The steps that move the
scope are in `patient.py`. A *box* is the paper's framed statement of an algorithm, and "Bullet 3.2"
is sub-bullet 2 of its bullet 3. A comment that starts with "Ours" marks a rule that the paper's
text leaves open.

After 1, the least available integer is m = 2, so the head and the groups both have size 2:

>>> from densegen.spec import Scenario
>>> from densegen.spec.chance import Chance
>>> scenario = Scenario(algorithm="grouped", languages=["True"])
>>> model = Grouped(scenario, Chance(seed=0, choices={"1-1": [2, 1]}))
>>> model.step(1)
[3]
>>> model.trace.blocks
[Block(round=1, head=2, members=[2, 3], groups=[[2, 3]])]
"""

from densegen.spec.algorithms.blocks import BlockModel
from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.partition import partition
from densegen.spec.arithmetic import ceil_root
from densegen.spec.catalogue import Trait
from densegen.spec.trace import Block


class Grouped(BlockModel):
    """The box "The randomized grouped patient-scope algorithm".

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

        group = self.part_holding(x)  # the group of x, which is empty if x is unreserved

        # The count that bullet 3.4 tests. This round counts if x is unreserved (as printed), or if
        # it is going to reserve a block (as repaired, erratum 2).
        # Ours: x is counted after the test, so it cannot end a wait in its own round. A round that
        # changes the focus, even by an unreserved switch loss, counts toward the new wait.
        self.count_toward_wait(group)

        # Bullet 3.5.1: the group has unannounced members, so give the first of them in π.
        if self.left_in(group):
            return [self.first_in_permutation(group)]

        # Bullet 3.5.2: x is unreserved or its group is used up, so answer from a new block.
        # Ours: a used-up group leads here whether or not x was its last element.
        # Ours: the paper does not number the groups. Group 1 is the leftmost leaf of the partition.
        first_group = self.reserve(self.new_block())  # marks all the block's members as reserved
        return [self.first_in_permutation(first_group)]  # the first in that group's random π

    def new_block(self) -> Block:
        """The block of bullet 3.5.2: a head from each order, padded, and split into groups."""
        # m is the least rank of an available element of the focus, in any order. It is ranked
        # among all integers (as printed), or within the focus (as repaired, erratum 3).
        m = self.least_available_rank()
        head = ceil_root(m**2, 3)  # ⌈m^(2/3)⌉
        group_size = ceil_root(m, 3)  # ⌈m^(1/3)⌉
        # Take the first `head` available elements of the focus in each order.
        members = self.union_of_heads(head)
        # Add the next available ones under σ1, until they fill whole groups.
        members = self.padded(members, group_size)
        # Group them by Theorem 2.5, which halves the set by each order in turn.
        groups = partition(members, group_size, self.scenario.sigmas)
        return Block(self.trace.rounds, head, sorted(members), groups)


GROUPED = algorithm(
    "grouped",
    Grouped,
    source="Appendix D",
    traits=Trait.FOCUS | Trait.WAITS | Trait.BLOCKS | Trait.VARIABLE | Trait.ORDERS | Trait.CHANCE,
    exponent=(2, 3),
    second_version=True,
)
