"""Where arXiv:2608.01320v1 is known to fail as printed. `verify` must reproduce each entry."""

from densegen.spec import algorithms as a

AS_WORDED = "as worded"  # in place of a reading: the sentence fails, whichever algorithm plays

TITLES = {
    "1": "the cascade",
    "2": "the scope starves",
    "3": "variable blocks on a sparse language",
    "4": "statements that need a word more",
    "5": "the count of small blocks, after repair 3",
}

_PATIENT, _FIXED = [a.PATIENT, a.PARTIAL], [a.RANDOMIZED_FIXED, a.PAIRED_FIXED]
_VARIABLE = [one for one in a.BLOCKS if one not in _FIXED]

# (claim, algorithm, reading): erratum
KNOWN: dict[tuple[str, str, str], str] = {
    (claim, algorithm.kind, reading): erratum
    for erratum, reading, claims, algorithms in [
        ("1", "printed", "charging charging-argument prefix-balance", _PATIENT),
        ("1", "printed", "incomplete-blocks", a.BLOCKS),
        ("1", "printed", "randomized-density", [a.RANDOMIZED_FIXED]),
        ("1", "printed", "paired-density", [a.PAIRED_FIXED]),
        ("2", "printed", "scope-progress settles-in-time", a.BLOCKS),
        ("2", "printed", "eventually-valid", [a.PAIRED_FIXED]),
        ("3", "printed", "block-size", _VARIABLE),
        ("4", AS_WORDED, "incomplete-blocks-small-n", _FIXED),
        ("4", AS_WORDED, "incomplete-blocks-repeats", a.BLOCKS),
        ("4", AS_WORDED, "charging-as-worded odd-outputs greedy-enumerates", [a.PATIENT]),
        ("5", AS_WORDED, "small-blocks-by-rank", [a.RANDOMIZED_VARIABLE]),
    ]
    for claim in claims.split()
    for algorithm in algorithms
}
