"""Where arXiv:2608.01320v1 is known to fail as printed. `verify` must reproduce each entry."""

from densegen.spec.claims.blocks import FIXED, VARIABLE
from densegen.spec.scenario.scenario import BLOCKS, PATIENT

AS_WORDED = "as worded"  # in place of a reading: the sentence fails, whichever algorithm plays

TITLES = {
    "1": "the cascade",
    "2": "the scope starves",
    "3": "variable blocks on a sparse language",
    "4": "statements that need a word more",
    "5": "the count of small blocks, after repair 3",
}

# (claim, algorithm, reading): erratum
KNOWN: dict[tuple[str, str, str], str] = {
    (claim, kind, reading): erratum
    for erratum, reading, claims, kinds in [
        ("1", "printed", ["charging", "charging-argument", "prefix-balance"], PATIENT),
        ("1", "printed", ["incomplete-blocks"], BLOCKS),
        ("1", "printed", ["randomized-density"], ["randomized-fixed"]),
        ("1", "printed", ["paired-density"], ["paired-fixed"]),
        ("2", "printed", ["scope-progress", "settles-in-time"], BLOCKS),
        ("3", "printed", ["block-size"], VARIABLE),
        ("4", AS_WORDED, ["incomplete-blocks-small-n"], FIXED),
        ("4", AS_WORDED, ["incomplete-blocks-repeats"], BLOCKS),
        ("4", AS_WORDED, ["charging-as-worded", "odd-outputs", "greedy-enumerates"], PATIENT[:1]),
        ("5", AS_WORDED, ["small-blocks-by-rank"], VARIABLE[:1]),
    ]
    for claim in claims
    for kind in kinds
}
