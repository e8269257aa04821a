"""The numbered statements of arXiv:2608.01320v1, and the claims that each rests on."""

from collections.abc import Sequence
from typing import NamedTuple

from densegen.spec import algorithms as a
from densegen.spec.catalogue import Algorithm


class Statement(NamedTuple):
    """A violation of one of its `claims` refutes the statement; one of its `steps`, or of a
    statement that it `uses`, only breaks its proof. No finite game refutes a limit, so a
    statement about one has steps alone, unless an endless game has been decided."""

    name: str
    topic: str
    says: str
    about: Sequence[Algorithm]
    claims: Sequence[str] = ()
    steps: Sequence[str] = ()
    uses: Sequence[str] = ()
    caveat: str = ""


KM, PATIENT, PARTIAL, GROUPED, PAPER = [a.KM], [a.PATIENT], [a.PARTIAL], [a.GROUPED], a.PAPER
RANDOMIZED_FIXED, RANDOMIZED_VARIABLE = [a.RANDOMIZED_FIXED], [a.RANDOMIZED_VARIABLE]
PAIRED_FIXED, PAIRED_VARIABLE = [a.PAIRED_FIXED], [a.PAIRED_VARIABLE]
VALID = ("settles-in-time", "scope-progress", "settles", "validity", "fresh")
COUNT = ("incomplete-blocks", "incomplete-blocks-small-n", "incomplete-blocks-repeats")
SMALL = ("small-blocks", "small-blocks-per-focus", "few-foci", "block-growth")
RANKING = ("block-ranking", "offline-matching")
ONE_GENERATOR = "Only the paper's algorithms are played; no finite check covers every algorithm."
V2_COUNT = "As repaired, the constant gives way to v2's O(log n) (erratum 5)."


def _valid(name: str, algorithm: str, about: Sequence[Algorithm], *claims: str) -> Statement:
    says = f"The {algorithm} is eventually valid"
    return Statement(name, "validity", says, about, claims, VALID)


def _incomplete(name: str, says: str, about: Sequence[Algorithm]) -> Statement:
    steps = ["heads-monotone", "blocks-disjoint"]
    return Statement(name, "few incomplete blocks", says, about, COUNT, steps)


# fmt: off
_ALL = [
    Statement("Theorem 2.3", "Ranking's ratio", "Ranking matches at least f(m) of the optimum",
              PAPER, steps=RANKING,
              caveat="Only the graphs that blocks induce are checked; the theorem is a cited one."),
    Statement("Theorem 2.4", "Ranking is optimal", "No online matcher beats 1 − 1/e in the limit",
              PAPER, steps=["upper-bound"], caveat=ONE_GENERATOR),
    Statement("Theorem 2.5", "low-crossing partition",
              "Some equal grouping leaves every cut splitting few groups",
              PAPER, steps=["crossing"]),
    Statement("Remark 3.3", "the critical chain",
              "Critical languages nest, and change only at the end", PAPER, ["critical-chain"],
              caveat="Only the languages in scope are checked."),
    Statement("Lemma 3.4", "K becomes critical", "K eventually becomes critical for good",
              KM + PATIENT, steps=["settles", "settles-at-once"]),
    Statement("Fact 3.7", "validity of KM", "KM is eventually valid", KM,
              steps=["settles-at-once", *VALID]),
    Statement("Example 3.8", "KM has density 0", "KM can be held to the powers of two", KM,
              ["powers-of-two"]),
    Statement("Fact 3.10", "one-to-one, KM",
              "Barring switch losses, new announcements exceed KM's last output", KM,
              ["one-to-one"]),
    _valid("Lemma 3.11", "patient algorithm", PATIENT),
    Statement("Fact 3.12", "one-to-one, patient", "Fact 3.10 carries over to the patient algorithm",
              PATIENT, ["one-to-one"]),
    Statement("Lemma 3.13", "charging lemma",
              "[n] holds at most log2 n late first-time switch losses", PATIENT,
              ["charging", "charging-as-worded"], ["charging-argument"]),
    Statement("Theorem 3.14", "density 1/2", "The patient algorithm wins the optimal half",
              PATIENT, steps=["prefix-balance", "greedy-bound", "enumerates", "greedy-enumerates"],
              uses=["Lemma 3.11", "Fact 3.12", "Lemma 3.13"]),
    Statement("Remark 3.15", "density t/(t + 1)", "With t outputs a round, the share is t/(t + 1)",
              PATIENT, steps=["prefix-balance"], uses=["Lemma 3.11", "Fact 3.12", "Lemma 3.13"]),
    Statement("Remark 3.16", "the focus returns to K", "The focus equals K again and again",
              PATIENT, steps=["returns-to-target"], uses=["Lemma 3.11"]),
    Statement("Example 3.17", "only odd outputs",
              "Under partial enumeration the patient algorithm can output only odd integers",
              PATIENT, ["odd-outputs", "odd-outputs-in-order"]),
    _valid("Lemma 3.18", "patient algorithm on finite intersections", PARTIAL),
    Statement("Theorem 3.19", "density α/2", "Enumerating a share α of K yields α/2", PARTIAL,
              steps=["prefix-balance", "charging", "charging-argument", "one-to-one"],
              uses=["Lemma 3.18"]),
    Statement("Theorem 4.2", "density 1 − 1/e",
              "Variable blocks reach 1 − 1/e against oblivious adversaries", RANDOMIZED_VARIABLE,
              steps=["block-size"], uses=["Lemma B.1", "Lemma B.2", "Lemma B.3"]),
    Statement("Theorem 4.3", "density φ(m)", "Blocks of m reach m/(m + 1) · f(m + 1)",
              RANDOMIZED_FIXED, steps=["randomized-density"],
              uses=["Lemma 4.8", "Lemma 4.10", "Lemma 4.11"]),
    Statement("Theorem 4.4", "1 − 1/e is optimal", "Randomness cannot push density past 1 − 1/e",
              PAPER, uses=["Lemma 4.12"], caveat=ONE_GENERATOR),
    Statement("Lemma 4.5", "one block", "A block of m yields (m − 1) f(m) on average",
              PAPER, steps=RANKING),
    _valid("Lemma 4.8", "randomized algorithm with fixed blocks", RANDOMIZED_FIXED),
    Statement("Lemma 4.10", "complete blocks",
              "Complete blocks, triggers included, yield the share of Theorem 4.3",
              RANDOMIZED_FIXED, steps=["complete-blocks", "block-ranking", "blocks-disjoint"]),
    _incomplete("Lemma 4.11", "At most log2(n/m) + 1 incomplete blocks touch [n]",
                RANDOMIZED_FIXED),
    Statement("Lemma 4.12", "a hard block", "Some listing of a block concedes only about 1 − 1/e",
              PAPER, steps=["upper-bound"], caveat=ONE_GENERATOR),
    Statement("Remark 4.14", "t outputs, randomized",
              "With t outputs a round, the density is t(1 − e^(−1/t))", RANDOMIZED_VARIABLE,
              steps=["several-outputs", "block-ranking", "block-size"],
              uses=["Lemma B.1", "Lemma B.2"], caveat="That this is optimal is not checked."),
    Statement("Theorem 5.2", "1/2 in k orders", "Variable paired blocks reach 1/2 in all orders",
              PAIRED_VARIABLE, steps=["block-size"], uses=["Lemma C.1", "Lemma C.2", "Lemma C.3"]),
    Statement("Theorem 5.3", "h(m)/2 in k orders", "Fixed paired blocks reach h(m)/2 in all orders",
              PAIRED_FIXED, steps=["paired-density"], uses=["Lemma 5.4", "Lemma 5.6", "Lemma 5.7"]),
    _valid("Lemma 5.4", "paired algorithm with fixed blocks", PAIRED_FIXED, "eventually-valid"),
    Statement("Lemma 5.6", "complete heads", "Blocks with complete heads yield a share of h(m)/2",
              PAIRED_FIXED, steps=["complete-heads", "pair-split", "crossing"]),
    _incomplete("Lemma 5.7", "Lemma 4.11's count holds for heads, in each order", PAIRED_FIXED),
    Statement("Theorem 5.9", "1 − 1/e in k orders", "Grouped blocks reach 1 − 1/e in all orders",
              GROUPED, steps=["block-size"], uses=["Lemma D.1", "Lemma D.2", "Lemma D.3"]),
    _valid("Lemma B.1", "randomized algorithm with variable blocks", RANDOMIZED_VARIABLE),
    _incomplete("Lemma B.2", "At most log2 n + 1 incomplete variable blocks touch [n]",
                RANDOMIZED_VARIABLE),
    Statement("Lemma B.3", "complete blocks",
              "Complete variable blocks yield nearly 1 − 1/e, less a constant", RANDOMIZED_VARIABLE,
              steps=["complete-blocks", "block-ranking", *SMALL], caveat=V2_COUNT),
    _valid("Lemma C.1", "paired algorithm with variable blocks", PAIRED_VARIABLE),
    _incomplete("Lemma C.2", "Lemma B.2's count holds for paired heads, in each order",
                PAIRED_VARIABLE),
    Statement("Lemma C.3", "complete heads",
              "Complete paired heads yield nearly half, less a constant", PAIRED_VARIABLE,
              steps=["complete-heads", "pair-split", "crossing", *SMALL], caveat=V2_COUNT),
    _valid("Lemma D.1", "grouped algorithm", GROUPED),
    _incomplete("Lemma D.2", "Lemma B.2's count holds for grouped heads, in each order", GROUPED),
    Statement("Lemma D.3", "complete heads",
              "Complete grouped heads yield nearly 1 − 1/e, less a constant", GROUPED,
              steps=["complete-blocks", "complete-groups", "block-ranking", "crossing", *SMALL],
              caveat="Its share is checked under one order, as under two it is negative until m is "
                     f"about 35,000; its two ingredients are checked under several. {V2_COUNT}"),
]
# fmt: on
STATEMENTS = {statement.name: statement for statement in _ALL}
