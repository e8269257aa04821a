"""The randomized patient-scope algorithm: Ranking within each block."""

from densegen.spec.algorithms.blocks import BlockModel
from densegen.spec.algorithms.model import algorithm
from densegen.spec.catalogue import Trait
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.trace import Block


class Randomized(BlockModel):
    def new_block(self) -> Block:
        head = self.head()
        return Block(self.trace.rounds, head, self.available(IDENTITY, head))


_TRAITS = Trait.FOCUS | Trait.WAITS | Trait.BLOCKS | Trait.CHANCE
RANDOMIZED_FIXED, RANDOMIZED_VARIABLE = (
    algorithm(
        "randomized",
        Randomized,
        kind=kind,
        source=source,
        traits=_TRAITS | size,
        keys=keys,
        second_version=True,
    )
    for kind, source, size, keys in [
        ("randomized-fixed", "Section 4.2", Trait.FIXED, ["block_size", "outputs"]),
        ("randomized-variable", "Appendix B", Trait.VARIABLE, ["outputs"]),
    ]
)
