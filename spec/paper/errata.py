"""Where arXiv:2608.01320v1 is known to fail, why, and what repairs it.

`verify` must reproduce every failure that is listed here, and may find no other.
"""

from collections.abc import Sequence
from typing import NamedTuple

from densegen.spec.algorithms import (
    BLOCKS,
    GROUPED,
    PAIRED_FIXED,
    PAIRED_VARIABLE,
    PARTIAL,
    PATIENT,
    RANDOMIZED_FIXED,
    RANDOMIZED_VARIABLE,
)
from densegen.spec.catalogue import Algorithm

ARXIV_ID = "arXiv:2608.01320v1"
ABOUT_V2 = "It reportedly has all three repairs. We have not read it."

# This takes the place of a reading where a sentence fails, however the algorithm is read.
AS_WORDED = "as worded"


class Erratum(NamedTuple):
    """One error of the paper."""

    number: str
    title: str
    cause: str  # why the text fails, for a reader who does not know the paper
    repair: str
    in_brief: str  # what goes wrong, in the one sentence that the summary of `verify` has room for
    repair_in_brief: str
    reading: str  # in which the claims below fail: "printed" or AS_WORDED
    breaks: dict[str, Sequence[Algorithm]]  # each claim that fails, and on which algorithms
    case: str  # the archived game that shows it best

    @property
    def is_flaw(self) -> bool:
        """A flaw is mended by changing an algorithm, and a slip by changing a sentence."""
        return self.reading != AS_WORDED

    @property
    def kind(self) -> str:
        return "flaw" if self.is_flaw else "wording"


CASCADE = Erratum(
    number="1",
    title="the cascade",
    cause=(
        "The proof pays for each switch loss with the answers given during a long wait. But as "
        "printed, one unrelated language can hide many nested ones. When it is falsified they all "
        "become critical at once, with no wait, and the adversary then falsifies them one by one."
    ),
    repair=(
        "A language is compared only with the earlier critical ones. An unrelated language then "
        "hides nothing, and each step down the chain costs a wait."
    ),
    in_brief="Switch losses can come in long runs, with no wait to pay for them.",
    repair_in_brief="in Definition 3.2, compare only with earlier critical languages.",
    reading="printed",
    breaks={
        "charging": [PATIENT, PARTIAL],
        "charging-argument": [PATIENT, PARTIAL],
        "prefix-balance": [PATIENT, PARTIAL],
        "incomplete-blocks": BLOCKS,
        "randomized-density": [RANDOMIZED_FIXED],
        "paired-density": [PAIRED_FIXED],
    },
    case="cascade-ten-losses",
)

STARVATION = Erratum(
    number="2",
    title="the scope starves",
    cause=(
        "As printed, a wait counts only announcements that the generator had not reserved. Its "
        "reservations can stay ahead of the adversary, and then the wait never ends."
    ),
    repair="A wait counts the rounds in which a block is reserved.",
    in_brief="A block algorithm can wait for ever, and keep answering outside the true language.",
    repair_in_brief="let a wait count blocks reserved, not unreserved announcements.",
    reading="printed",
    breaks={
        "scope-progress": BLOCKS,
        "settles-in-time": BLOCKS,
        "eventually-valid": [PAIRED_FIXED],
    },
    case="starves-for-ever",
)

SIZING = Erratum(
    number="3",
    title="variable blocks on a sparse language",
    cause=(
        "As printed, a block is sized by the value of an integer, while the proof uses its rank in "
        "K. On a sparse language the value is far larger."
    ),
    repair="A block is sized by the rank within the focus.",
    in_brief="They grow far too large.",
    repair_in_brief="size a block by an element's rank in the focus, not by its value.",
    reading="printed",
    breaks={"block-size": [RANDOMIZED_VARIABLE, PAIRED_VARIABLE, GROUPED]},
    case="sparse-sizing-randomized",
)

WORDING = Erratum(
    number="4",
    title="statements that need a word more",
    cause="Taken word for word, the sentence misses a corner case, which this game shows.",
    repair="The sentence gains a word or a condition. The algorithm does not change.",
    in_brief="A few sentences miss a corner case.",
    repair_in_brief="a word or a condition more. No algorithm changes.",
    reading=AS_WORDED,
    breaks={
        "incomplete-blocks-small-n": [RANDOMIZED_FIXED, PAIRED_FIXED],
        "incomplete-blocks-repeats": BLOCKS,
        "charging-as-worded": [PATIENT],
        "odd-outputs": [PATIENT],
        "greedy-enumerates": [PATIENT],
    },
    case="wording-example-3-17",
)

SMALL_BLOCKS = Erratum(
    number="5",
    title="the count of small blocks, after repair 3",
    cause="Once blocks are sized by rank, each new focus can bring small blocks again.",
    repair="The count is made for each focus, which costs a factor of about log n.",
    in_brief="Each new focus can bring small blocks again.",
    repair_in_brief="count them for each focus.",
    reading=AS_WORDED,
    breaks={"small-blocks-by-rank": [RANDOMIZED_VARIABLE]},
    case="small-blocks-by-rank",
)

OF_THE_PAPER = (CASCADE, STARVATION, SIZING, WORDING)  # the fifth is only a cost of a repair
ERRATA = {erratum.number: erratum for erratum in (*OF_THE_PAPER, SMALL_BLOCKS)}

# Each (claim, algorithm's kind, reading) that is known to fail, with its erratum.
KNOWN_FAILURES = {
    (claim, algorithm.kind, erratum.reading): erratum
    for erratum in ERRATA.values()
    for claim, algorithms in erratum.breaks.items()
    for algorithm in algorithms
}


def erratum_for(claim: str, kind: str, reading: str) -> Erratum | None:
    """The erratum that makes a claim fail on an algorithm in a reading, if there is one."""
    return KNOWN_FAILURES.get((claim, kind, reading))
