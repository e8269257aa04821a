"""The randomized patient-scope algorithm, with fixed blocks (Section 4.2) or variable (Appendix B).

It reserves blocks of the focus, gives each a random permutation π, and answers an announcement from
its own block in the order of π. The two boxes differ only in `block_size`.

`blocks.py` defines block, part, reserved and (W ∩ F)[n]; here a part is a whole block. The steps
that move the scope are in `patient.py`. A *box* is the paper's framed statement of an algorithm,
and "Bullet 3.2" is sub-bullet 2 of its bullet 3. A comment that starts with "Ours" marks a rule
that the paper's text leaves open.

The unreserved 1 leads to the block {2, 3, 4}, whose π is fixed here as 4, 2, 3:

>>> from densegen.spec import Scenario
>>> from densegen.spec.chance import Chance
>>> scenario = Scenario(algorithm="randomized", block_size=3, languages=["True"])
>>> model = Randomized(scenario, Chance(seed=0, choices={"1": [3, 1, 2]}))
>>> model.step(1), model.step(2)
([4], [3])
"""

from collections.abc import Iterator

from densegen.spec.algorithms.blocks import BlockModel
from densegen.spec.algorithms.model import algorithm
from densegen.spec.arithmetic import ceil_root
from densegen.spec.catalogue import Trait
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.trace import Block


class Randomized(BlockModel):
    """The box "The randomized patient-scope algorithm", and its variable-block form.

    Bullets 1 and 2 are the state that it inherits: no blocks, and a scope and a τ of 1.
    """

    def answer(self, x: int) -> Iterator[int]:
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

        part = self.part_holding(x)  # the block of x, which is empty if x is unreserved

        # The count that bullet 3.4 tests. This round counts if x is unreserved (as printed), or if
        # it is going to reserve a block (as repaired, erratum 2).
        # Ours: x is counted after the test, so it cannot end a wait in its own round. A round that
        # changes the focus, even by an unreserved switch loss, counts toward the new wait.
        self.count_toward_wait(part)

        # Each pass gives one output. A round may ask for several (Remark 4.14).
        while True:
            if self.left_in(part):
                # Bullet 3.5.1: the block has unannounced members, so give the first of them in π.
                yield self.first_in_permutation(part)
            else:
                # Bullet 3.5.2: x is unreserved or its block is used up, so answer from a new one.
                # Ours: a used-up block leads here whether or not x was its last element.
                # Ours: with several outputs, a block that runs out in mid-round leads here too,
                # and the round goes on in the new block. Remark 4.14 does not cover that case.
                part = self.reserve(self.new_block())  # marks its members as reserved
                yield self.first_in_permutation(part)  # the first in its own random π

    def new_block(self) -> Block:
        """The block of bullet 3.5.2: the least available elements of the focus."""
        size = self.block_size()
        members = self.available(IDENTITY, size)  # (W ∩ F)[size]: neither announced nor reserved
        return Block(self.trace.rounds, head=size, members=members)

    def block_size(self) -> int:
        if self.scenario.block_size:
            # Section 4.2, bullet 1: the size is fixed in advance.
            return self.scenario.block_size
        # Appendix B, bullet 3.5.2: the size is ⌈√m⌉.
        # m is the least rank of an available element of the focus. It is ranked
        # among all integers (as printed), or within the focus (as repaired, erratum 3).
        m = self.least_available_rank()
        return ceil_root(m, 2)


_TRAITS = Trait.FOCUS | Trait.WAITS | Trait.BLOCKS | Trait.CHANCE

RANDOMIZED_FIXED = algorithm(
    "randomized",
    Randomized,
    kind="randomized-fixed",
    source="Section 4.2",
    traits=_TRAITS | Trait.FIXED,
    keys=["block_size", "outputs"],
    second_version=True,
)

RANDOMIZED_VARIABLE = algorithm(
    "randomized",
    Randomized,
    kind="randomized-variable",
    source="Appendix B",
    traits=_TRAITS | Trait.VARIABLE,
    keys=["outputs"],
    second_version=True,
)
