"""The randomized grouped patient-scope algorithm: Ranking within each group of a block."""

from densegen.spec.algorithms.blocks import BlockModel
from densegen.spec.algorithms.model import algorithm
from densegen.spec.arithmetic import ceil_root
from densegen.spec.catalogue import Trait
from densegen.spec.trace import Block


class Grouped(BlockModel):
    def new_block(self) -> Block:
        m = self.m()
        return self.grouped_block(head=ceil_root(m**2, 3), s=ceil_root(m, 3))


_TRAITS = Trait.FOCUS | Trait.WAITS | Trait.BLOCKS | Trait.VARIABLE | Trait.ORDERS | Trait.CHANCE
GROUPED = algorithm(
    "grouped", Grouped, source="Appendix D", traits=_TRAITS, exponent=(2, 3), second_version=True
)
