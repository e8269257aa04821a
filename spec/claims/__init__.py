"""The claims that one game can decide. Importing this package registers them."""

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
