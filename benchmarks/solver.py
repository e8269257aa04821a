"""The benchmarks of z3's bounded searches.

`main` times `densegen search` on Lemma 3.13. `tightness` prints how near games can come to the
bounds of Lemma 3.13 and Theorem 2.5.
"""

from math import log2
from typing import NamedTuple

from measure import DENSEGEN, header, process, row

from densegen.checkers import search
from densegen.spec.paper.bounds import sharp_crossing_bound

MAXIMIZE_BUDGET = 120  # seconds
UNIVERSE = 20


class Query(NamedTuple):
    """A search for a violation of Lemma 3.13, with its known answer."""

    languages: int
    rounds: int
    reading: str
    target: int | None  # None leaves it to the solver
    violated: bool


QUERIES = [
    Query(6, 11, "printed", target=None, violated=True),
    Query(6, 11, "printed", target=1, violated=True),
    Query(6, 11, "repaired", target=None, violated=False),
    Query(5, 11, "printed", target=1, violated=False),
    Query(6, 10, "printed", target=1, violated=False),
    Query(4, 6, "printed", target=None, violated=True),
    Query(3, 11, "printed", target=None, violated=False),
    Query(6, 5, "printed", target=None, violated=False),
]


def densegen_seconds(query: Query) -> float:
    command = [DENSEGEN, "search", "charging", "--engine", "z3", "--reading", query.reading]
    command += ["--languages", query.languages, "--rounds", query.rounds, "--universe", UNIVERSE]
    if query.target:
        command += ["--target", query.target]
    return process(*command, status=1 if query.violated else 0).seconds


def main() -> None:
    header("languages", "rounds", "reading", "target", "answer", "time")
    for query in QUERIES:
        seconds = densegen_seconds(query)
        target = f"L{query.target}" if query.target else "free"
        answer = "violation" if query.violated else "none"
        row([query.languages, query.rounds, query.reading, target, answer, f"{seconds:.1f} s"])


def maximum(claim: str, **options: object) -> int | None:
    """What `densegen search --maximize` finds, or None if it runs out of time."""
    return search(claim, engine="z3", maximize=True, budget=MAXIMIZE_BUDGET, **options).maximum


def most_losses_table() -> None:
    header("n", "log2 n", "most losses, as printed", "as repaired")
    for n in (1, 2, 3, 7, 8, 11, 16, 17):
        cells = [n, f"{log2(n):.2f}"]
        for reading in ("printed", "repaired"):
            most = maximum(
                "charging", reading=reading, languages=6, rounds=18, universe=24, prefix=n
            )
            cells.append("no answer" if most is None else most)
        row(cells)


def most_crossed_table() -> None:
    header("m", "orders k", "pairs", "most crossed", "2^(d − ⌊d/k⌋)", "4(m/2)^(1 − 1/k)")
    block_sizes_by_order_count = {2: (12, 16, 32, 48, 64), 3: (16, 32, 64)}
    for k, block_sizes in block_sizes_by_order_count.items():
        for m in block_sizes:
            pairs = m // 2
            most = maximum("crossing", block_size=m, order_count=k)
            theorem_bound = 4 * pairs ** (1 - 1 / k)
            row([m, k, pairs, most, sharp_crossing_bound(pairs, k), f"{theorem_bound:.1f}"])


def tightness() -> None:
    most_losses_table()
    most_crossed_table()
