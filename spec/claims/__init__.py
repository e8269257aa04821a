"""The claims that one game can decide. Importing this package registers them."""

from densegen.spec.claims import (  # noqa: F401
    adversaries,
    blocks,
    charging,
    examples,
    generation,
    guarantees,
    pairs,
    ranking,
    refinement,
    scope,
    sizes,
)
