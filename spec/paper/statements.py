"""A table of the numbered statements of arXiv:2608.01320v1, with the claims that each rests on.

A claim is a check that one game can decide. The table names claims by their ids, and they are
defined in `spec/claims/` and `checkers/replay_claims/`. K is the language that the adversary picks,
and [n] is its first n elements.
"""

from collections.abc import Sequence
from typing import NamedTuple

from densegen.spec.algorithms import (
    GROUPED,
    KM,
    PAIRED_FIXED,
    PAIRED_VARIABLE,
    PAPER,
    PARTIAL,
    PATIENT,
    RANDOMIZED_FIXED,
    RANDOMIZED_VARIABLE,
)
from densegen.spec.catalogue import Algorithm


class Statement(NamedTuple):
    """A theorem, lemma, fact, remark or example of the paper.

    A violation of one of its `claims` refutes it. A violation of one of its `steps`, or under a
    statement that it `uses`, only breaks its proof. No finite game refutes a limit, so a statement
    about a limit has steps alone, unless a claim decides an endless game.

    Whether it also has a derivation is in `checkers/engines/induction/theorems/registry.py`.
    """

    name: str
    topic: str  # a few words, for the table that `verify` prints
    says: str
    about: Sequence[Algorithm]  # the algorithms on which its claims and steps are judged
    claims: Sequence[str] = ()
    steps: Sequence[str] = ()
    uses: Sequence[str] = ()  # the names of the statements that its proof relies on
    # Others that its proof relies on. They are checked on other algorithms too, or instead, so
    # their verdicts do not count for it. What does count is among its `steps`.
    cites: Sequence[str] = ()
    caveat: str = ""  # what the checks and the derivation leave out
    case: str | None = None  # if it fails as printed, the archived game that shows that best

    @property
    def is_theorem(self) -> bool:
        return self.name.startswith("Theorem")

    @property
    def relies_on(self) -> list[str]:
        return [*self.uses, *self.cites]


# The claims and caveats that several statements share.
_VALIDITY_STEPS = ("settles-in-time", "scope-progress", "settles", "validity", "fresh")
_INCOMPLETE_BLOCK_COUNTS = (
    "incomplete-blocks",
    "incomplete-blocks-small-n",
    "incomplete-blocks-repeats",
)
_BLOCK_PLACEMENT = ("heads-monotone", "blocks-disjoint")
_SMALL_BLOCK_COUNTS = ("small-blocks", "small-blocks-per-focus", "few-foci", "block-growth")
_RANKING_STEPS = ("block-ranking", "offline-matching")
_ONLY_THE_PAPERS_ALGORITHMS = (
    "It is about every algorithm, and only the paper's eight are played, on small blocks. The "
    "argument for all algorithms and the limit are left to the reader."
)
_LOWER_BOUND = (
    "What is proved, as repaired, is the lower bound. That no algorithm does better is not proved."
)
_WITH_ERRATUM_4 = (
    "As repaired, blocks count from the settled round on, only a first announcement is a trigger, "
    "and the bound is never below 1 (erratum 4)."
)
_FROM_THE_SETTLED_ROUND = (
    "In both readings, blocks count from the settled round on, and only a first announcement is a "
    "trigger (erratum 4)."
)
_NEEDS_PROBABILITY = "It needs probability, which the machine proofs lack."
_EXACT_FOR_SMALL_BLOCKS = (
    "For m ≤ 7, one block's mean is decided exactly, against every oblivious order. That is no "
    "proof for larger m."
)
_CONSTANT_BECOMES_LOGARITHM = (
    "As repaired, the constant becomes O(log n) (erratum 5). Version 2 is said to agree; we "
    "have not read it."
)

_TABLE = [
    # Section 2: the tools that the paper cites
    Statement(
        name="Theorem 2.3",
        topic="Ranking's ratio",
        says="Ranking matches at least f(m) of the optimum",
        about=PAPER,
        steps=_RANKING_STEPS,
        caveat=(
            "Only the graphs that blocks induce are checked. The theorem is a cited one, and all "
            "other graphs are left to the reader."
        ),
    ),
    Statement(
        name="Theorem 2.4",
        topic="Ranking is optimal",
        says="No online matcher beats 1 − 1/e in the limit",
        about=PAPER,
        steps=["upper-bound"],
        caveat=_ONLY_THE_PAPERS_ALGORITHMS,
    ),
    Statement(
        name="Theorem 2.5",
        topic="low-crossing partition",
        says="Some equal grouping leaves every cut splitting few groups",
        about=PAPER,
        steps=["crossing"],
    ),
    # Section 3: the patient-scope algorithm
    Statement(
        name="Remark 3.3",
        topic="the critical chain",
        says="Critical languages nest, and change only at the end",
        about=PAPER,
        claims=["critical-chain"],
    ),
    Statement(
        name="Lemma 3.4",
        topic="K becomes critical",
        says="K eventually becomes critical for good",
        about=[KM, PATIENT],
        steps=["settles", "settles-at-once"],
    ),
    Statement(
        name="Fact 3.7",
        topic="validity of KM",
        says="KM is eventually valid",
        about=[KM],
        steps=["settles-at-once", *_VALIDITY_STEPS],
        cites=["Lemma 3.4"],
    ),
    Statement(
        name="Example 3.8",
        topic="KM has density 0",
        says="KM can be held to the powers of two",
        about=[KM],
        claims=["powers-of-two"],
    ),
    Statement(
        name="Fact 3.10",
        topic="one-to-one, KM",
        says="Barring switch losses, new announcements exceed KM's last output",
        about=[KM],
        claims=["one-to-one"],
        caveat="The round before must have had a focus, which the paper takes for granted.",
    ),
    Statement(
        name="Lemma 3.11",
        topic="validity",
        says="The patient algorithm is eventually valid",
        about=[PATIENT],
        steps=_VALIDITY_STEPS,
        cites=["Lemma 3.4"],
    ),
    Statement(
        name="Fact 3.12",
        topic="one-to-one, patient",
        says="Fact 3.10 carries over to the patient algorithm",
        about=[PATIENT],
        claims=["one-to-one"],
    ),
    Statement(
        name="Lemma 3.13",
        topic="charging lemma",
        says="[n] holds at most log2 n late first-time switch losses",
        about=[PATIENT],
        claims=["charging", "charging-as-worded"],
        steps=["charging-argument"],
        caveat="As repaired, the losses count from the settled round (erratum 4).",
        case="cascade-ten-losses",
    ),
    Statement(
        name="Theorem 3.14",
        topic="density 1/2",
        says="The patient algorithm wins the optimal half",
        about=[PATIENT],
        steps=["prefix-balance", "greedy-bound", "enumerates", "greedy-enumerates"],
        uses=["Lemma 3.11", "Fact 3.12", "Lemma 3.13"],
        caveat=(
            "As printed it is probably false: ever longer cascades bring the lower density to 1/3. "
            f"That endless game is argued by hand, not run (erratum 1). {_LOWER_BOUND}"
        ),
        case="cascade-repeated",
    ),
    Statement(
        name="Remark 3.15",
        topic="density t/(t + 1)",
        says="With t outputs a round, the share is t/(t + 1)",
        about=[PATIENT],
        steps=["prefix-balance"],
        uses=["Lemma 3.11", "Fact 3.12", "Lemma 3.13"],
        caveat=_LOWER_BOUND,
        case="cascade-two-outputs",
    ),
    Statement(
        name="Remark 3.16",
        topic="the focus returns to K",
        says="The focus equals K again and again",
        about=[PATIENT],
        steps=["returns-to-target"],
        uses=["Lemma 3.11"],
        caveat=(
            "Each single return to K is checked. That an enumeration brings infinitely many is "
            "left to the reader."
        ),
    ),
    Statement(
        name="Example 3.17",
        topic="only odd outputs",
        says="Under partial enumeration the patient algorithm can output only odd integers",
        about=[PATIENT],
        claims=["odd-outputs", "odd-outputs-in-order"],
        case="wording-example-3-17",
    ),
    Statement(
        name="Lemma 3.18",
        topic="validity",
        says="The patient algorithm on finite intersections is eventually valid",
        about=[PARTIAL],
        steps=_VALIDITY_STEPS,
    ),
    Statement(
        name="Theorem 3.19",
        topic="density α/2",
        says="Enumerating a share α of K yields α/2",
        about=[PARTIAL],
        steps=["prefix-balance", "charging", "charging-argument", "one-to-one"],
        uses=["Lemma 3.18"],
        cites=["Fact 3.12", "Lemma 3.13"],
        caveat=_LOWER_BOUND,
        case="cascade-partial-no-repeats",
    ),
    # Section 4: randomized algorithms against oblivious adversaries
    Statement(
        name="Theorem 4.2",
        topic="density 1 − 1/e",
        says="Variable blocks reach 1 − 1/e against oblivious adversaries",
        about=[RANDOMIZED_VARIABLE],
        steps=["block-size"],
        uses=["Lemma B.1", "Lemma B.2", "Lemma B.3"],
        caveat=(
            f"{_NEEDS_PROBABILITY} As repaired, Lemmas B.1 and B.2 are proved. Left to the reader: "
            "the expected share of the complete blocks (Lemma B.3), that the incomplete blocks "
            "hold o(n) elements, and the limit."
        ),
        case="sparse-sizing-randomized",
    ),
    Statement(
        name="Theorem 4.3",
        topic="density φ(m)",
        says="Blocks of m reach m/(m + 1) · f(m + 1)",
        about=[RANDOMIZED_FIXED],
        steps=["randomized-density"],
        uses=["Lemma 4.8", "Lemma 4.10", "Lemma 4.11"],
        caveat=(
            f"{_NEEDS_PROBABILITY} As repaired, Lemmas 4.8 and 4.11 are proved. Left to the "
            "reader: the expected share of the complete blocks (Lemma 4.10), the expectation of "
            "the start-up cost, and the limit. The inequality for each n is only tested."
        ),
        case="cascade-randomized-density",
    ),
    Statement(
        name="Theorem 4.4",
        topic="1 − 1/e is optimal",
        says="Randomness cannot push density past 1 − 1/e",
        about=PAPER,
        uses=["Lemma 4.12"],
        caveat=_ONLY_THE_PAPERS_ALGORITHMS,
    ),
    Statement(
        name="Lemma 4.5",
        topic="one block",
        says="A block of m yields (m − 1) f(m) on average",
        about=PAPER,
        steps=["every-order", *_RANKING_STEPS],
        cites=["Theorem 2.3"],
        caveat=_EXACT_FOR_SMALL_BLOCKS,
    ),
    Statement(
        name="Lemma 4.8",
        topic="validity",
        says="The randomized algorithm with fixed blocks is eventually valid",
        about=[RANDOMIZED_FIXED],
        steps=_VALIDITY_STEPS,
        cites=["Lemma 3.4"],
        case="scope-starves-randomized-fixed",
    ),
    Statement(
        name="Lemma 4.10",
        topic="complete blocks",
        says="Complete blocks, triggers included, yield the share of Theorem 4.3",
        about=[RANDOMIZED_FIXED],
        steps=["every-order", "complete-blocks", "block-ranking", "blocks-disjoint"],
        cites=["Lemma 4.5"],
        caveat=f"{_EXACT_FOR_SMALL_BLOCKS} The sum over a game's blocks is only tested.",
    ),
    Statement(
        name="Lemma 4.11",
        topic="few incomplete blocks",
        says="At most log2(n/m) + 1 incomplete blocks touch [n]",
        about=[RANDOMIZED_FIXED],
        claims=_INCOMPLETE_BLOCK_COUNTS,
        steps=_BLOCK_PLACEMENT,
        caveat=_WITH_ERRATUM_4,
        case="cascade-blocks-randomized-fixed",
    ),
    Statement(
        name="Lemma 4.12",
        topic="a hard block",
        says="Some listing of a block concedes only about 1 − 1/e",
        about=PAPER,
        steps=["upper-bound"],
        cites=["Theorem 2.4"],
        caveat=_ONLY_THE_PAPERS_ALGORITHMS,
    ),
    Statement(
        name="Remark 4.14",
        topic="t outputs, randomized",
        says="With t outputs a round, the density is t(1 − e^(−1/t))",
        about=[RANDOMIZED_VARIABLE],
        steps=["several-outputs", "block-ranking", "block-size"],
        uses=["Lemma B.1", "Lemma B.2"],
        caveat=(
            f"{_NEEDS_PROBABILITY} As repaired, Lemmas B.1 and B.2 are proved. Left to the reader: "
            "a block's expected share at every size, the sum over blocks, the limit, and that "
            "this density is optimal."
        ),
        case="sparse-sizing-two-outputs",
    ),
    # Section 5: several orders
    Statement(
        name="Theorem 5.2",
        topic="1/2 in k orders",
        says="Variable paired blocks reach 1/2 in all orders",
        about=[PAIRED_VARIABLE],
        steps=["block-size"],
        uses=["Lemma C.1", "Lemma C.2", "Lemma C.3"],
        caveat=_LOWER_BOUND,
        case="sparse-sizing-paired",
    ),
    Statement(
        name="Theorem 5.3",
        topic="h(m)/2 in k orders",
        says="Fixed paired blocks reach h(m)/2 in all orders",
        about=[PAIRED_FIXED],
        steps=["paired-density"],
        uses=["Lemma 5.4", "Lemma 5.6", "Lemma 5.7"],
        caveat=(
            "What is proved, as repaired, is the lower bound h(m)/2 for every m. That it tends to "
            "1/2 as m grows is left to the reader."
        ),
        case="cascade-paired-density",
    ),
    Statement(
        name="Lemma 5.4",
        topic="validity",
        says="The paired algorithm with fixed blocks is eventually valid",
        about=[PAIRED_FIXED],
        claims=["eventually-valid"],
        steps=_VALIDITY_STEPS,
        cites=["Lemma 3.4"],
        caveat=(
            "Its refutation rests on a replay of one period, and on an argument by hand that the "
            "period repeats for ever. It also rests on our reading that a used-up block leads to "
            "a new one (erratum 2)."
        ),
        case="starves-for-ever",
    ),
    Statement(
        name="Lemma 5.6",
        topic="complete heads",
        says="Blocks with complete heads yield a share of h(m)/2",
        about=[PAIRED_FIXED],
        steps=["complete-heads", "pair-split", "crossing"],
        cites=["Theorem 2.5"],
        caveat=_FROM_THE_SETTLED_ROUND,
    ),
    Statement(
        name="Lemma 5.7",
        topic="few incomplete blocks",
        says="Lemma 4.11's count holds for heads, in each order",
        about=[PAIRED_FIXED],
        claims=_INCOMPLETE_BLOCK_COUNTS,
        steps=_BLOCK_PLACEMENT,
        caveat=_WITH_ERRATUM_4,
        case="cascade-blocks-paired-fixed",
    ),
    Statement(
        name="Theorem 5.9",
        topic="1 − 1/e in k orders",
        says="Grouped blocks reach 1 − 1/e in all orders",
        about=[GROUPED],
        steps=["block-size"],
        uses=["Lemma D.1", "Lemma D.2", "Lemma D.3"],
        caveat=(
            f"{_NEEDS_PROBABILITY} As repaired, Lemmas D.1 and D.2 are proved. Left to the reader: "
            "the expected share of the complete heads (Lemma D.3), that the incomplete blocks "
            "hold o(n) elements, and the limit."
        ),
        case="sparse-sizing-grouped",
    ),
    # Appendix B: variable blocks, randomized
    Statement(
        name="Lemma B.1",
        topic="validity",
        says="The randomized algorithm with variable blocks is eventually valid",
        about=[RANDOMIZED_VARIABLE],
        steps=_VALIDITY_STEPS,
        case="scope-starves-randomized-variable",
    ),
    Statement(
        name="Lemma B.2",
        topic="few incomplete blocks",
        says="At most log2 n + 1 incomplete variable blocks touch [n]",
        about=[RANDOMIZED_VARIABLE],
        claims=_INCOMPLETE_BLOCK_COUNTS,
        steps=_BLOCK_PLACEMENT,
        caveat=_WITH_ERRATUM_4,
        case="cascade-blocks-randomized-variable",
    ),
    Statement(
        name="Lemma B.3",
        topic="complete blocks",
        says="Complete variable blocks yield nearly 1 − 1/e, less a constant",
        about=[RANDOMIZED_VARIABLE],
        steps=["complete-blocks", "block-ranking", *_SMALL_BLOCK_COUNTS],
        cites=["Lemma 4.5"],
        caveat=(
            "The expected share is checked for small blocks and short games. Left to the reader: "
            f"Lemma 4.5 at every size, and the sum over blocks. {_CONSTANT_BECOMES_LOGARITHM}"
        ),
    ),
    # Appendix C: variable blocks, paired
    Statement(
        name="Lemma C.1",
        topic="validity",
        says="The paired algorithm with variable blocks is eventually valid",
        about=[PAIRED_VARIABLE],
        steps=_VALIDITY_STEPS,
        case="scope-starves-paired-variable",
    ),
    Statement(
        name="Lemma C.2",
        topic="few incomplete blocks",
        says="Lemma B.2's count holds for paired heads, in each order",
        about=[PAIRED_VARIABLE],
        claims=_INCOMPLETE_BLOCK_COUNTS,
        steps=_BLOCK_PLACEMENT,
        caveat=_WITH_ERRATUM_4,
        case="cascade-blocks-paired-variable",
    ),
    Statement(
        name="Lemma C.3",
        topic="complete heads",
        says="Complete paired heads yield nearly half, less a constant",
        about=[PAIRED_VARIABLE],
        steps=["complete-heads", "pair-split", "crossing", *_SMALL_BLOCK_COUNTS],
        cites=["Theorem 2.5"],
        caveat=f"{_FROM_THE_SETTLED_ROUND} {_CONSTANT_BECOMES_LOGARITHM}",
    ),
    # Appendix D: variable blocks, grouped
    Statement(
        name="Lemma D.1",
        topic="validity",
        says="The grouped algorithm is eventually valid",
        about=[GROUPED],
        steps=_VALIDITY_STEPS,
        case="scope-starves-grouped",
    ),
    Statement(
        name="Lemma D.2",
        topic="few incomplete blocks",
        says="Lemma B.2's count holds for grouped heads, in each order",
        about=[GROUPED],
        claims=_INCOMPLETE_BLOCK_COUNTS,
        steps=_BLOCK_PLACEMENT,
        caveat=_WITH_ERRATUM_4,
        case="cascade-blocks-grouped",
    ),
    Statement(
        name="Lemma D.3",
        topic="complete heads",
        says="Complete grouped heads yield nearly 1 − 1/e, less a constant",
        about=[GROUPED],
        steps=[
            "complete-blocks",
            "complete-groups",
            "block-ranking",
            "crossing",
            *_SMALL_BLOCK_COUNTS,
        ],
        cites=["Theorem 2.5", "Lemma 4.5"],
        caveat=(
            "The share that it promises is checked with one order only. With two orders that "
            "share is negative until m is about 35,000, which no game here reaches. Two steps of "
            "its proof are checked with several orders: the share of each group, and how many "
            "groups a prefix splits. Left to the reader: Lemma 4.5 at every size, and the sum "
            f"over groups and blocks. {_CONSTANT_BECOMES_LOGARITHM}"
        ),
    ),
]

STATEMENTS = {statement.name: statement for statement in _TABLE}
