"""The paired patient-scope algorithm: answer each announcement with its partner."""

from collections.abc import Sequence

from densegen.spec.algorithms.blocks import BlockModel
from densegen.spec.algorithms.model import algorithm
from densegen.spec.catalogue import Trait
from densegen.spec.trace import Block


class Paired(BlockModel):
    def new_block(self) -> Block:
        return self.grouped_block(self.head(), s=2)

    def opening(self, block: Block, name: str, members: Sequence[int]) -> int:
        return self.scenario.sigmas[0].sort(block.members)[0]

    def choose(self, name: str, members: Sequence[int], left: Sequence[int]) -> int:
        (partner,) = left
        return partner


_TRAITS = Trait.FOCUS | Trait.WAITS | Trait.BLOCKS | Trait.ORDERS | Trait.PAIRS
PAIRED_FIXED, PAIRED_VARIABLE = (
    algorithm(
        "paired",
        Paired,
        kind=kind,
        source=source,
        traits=_TRAITS | size,
        keys=keys,
        second_version=True,
    )
    for kind, source, size, keys in [
        ("paired-fixed", "Section 5.2", Trait.FIXED, ["block_size"]),
        ("paired-variable", "Appendix C", Trait.VARIABLE, []),
    ]
)
