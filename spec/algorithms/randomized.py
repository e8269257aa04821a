"""The randomized patient-scope algorithm, with fixed blocks (Section 4.2) or variable (Appendix B).

It reserves blocks of the focus, gives each a random permutation π, and answers an announcement from
its own block in the order of π. The two boxes differ only in `block_size`.

`blocks.py` defines block, part, reserved and (W ∩ F)[n]; here a part is a whole block. The steps
that move the scope are in `patient.py`. "Bullet 3.2" is the second bullet under the third of either
box. A comment that starts with "Ours" marks a rule that the paper's text leaves open.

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
        # Bullet 3.2: with x heard, find the critical languages again. The readings differ here.
        previous_chain = self.chain
        self.update_chain()

        if x not in self.family[self.focus]:
            # Bullet 3.3: x falsifies the focus.
            self.backtrack(previous_chain)
        else:
            # Bullet 3.4: the focus survives, and the scope grows if 2^τ rounds have counted.
            self.grow_scope_if_due()

        # Bullet 3.5: look x up among the blocks. The readings differ in which rounds count.
        part = self.part_holding(x)
        self.count_toward_wait(part)

        # Each pass gives one output. A round may ask for several (Remark 4.14).
        while True:
            if self.left_in(part):
                # Bullet 3.5.1: the block of x still has something to give.
                yield self.first_in_permutation(part)
            else:
                # Bullet 3.5.2: x is unreserved or its block is used up, so answer from a new one.
                # Ours: a used-up block leads here whether or not x was its last element.
                part = self.reserve(self.new_block())
                yield self.first_in_permutation(part)

    def new_block(self) -> Block:
        """The block of bullet 3.5.2: the least available elements of the focus."""
        size = self.block_size()
        return Block(self.trace.rounds, head=size, members=self.available(IDENTITY, size))

    def block_size(self) -> int:
        if self.scenario.block_size:
            # Section 4.2, bullet 1: the size is fixed in advance.
            return self.scenario.block_size
        # Appendix B, bullet 3.5.2: the size is ⌈√m⌉. The readings differ in what m is.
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
