"""z3: `densegen search` against a direct encoding, and how tight the paper's bounds are."""

import subprocess
import sys
import time
from math import log2
from pathlib import Path

from measure import DENSEGEN, header, process, row

from densegen.checkers import search
from densegen.spec.paper.bounds import sharp_crossing_bound

PATIENCE = 80
UNIVERSE = 20
# (languages, rounds, reading, the target that densegen is given, whether a violation exists)
QUERIES = [
    (6, 11, "printed", None, True),
    (6, 11, "printed", 1, True),
    (6, 11, "repaired", None, False),
    (5, 11, "printed", 1, False),
    (6, 10, "printed", 1, False),
    (4, 6, "printed", None, True),
    (3, 11, "printed", None, False),
    (6, 5, "printed", None, False),
]


def baseline(languages: int, rounds: int, reading: str, violated: bool) -> float | None:
    script = Path(__file__).with_name("direct_encoding.py")
    command = list(map(str, [sys.executable, script, languages, rounds, UNIVERSE, reading]))
    started = time.perf_counter()
    try:
        status = subprocess.run(command, timeout=PATIENCE, check=False).returncode
    except subprocess.TimeoutExpired:
        return None
    if status != violated:
        raise SystemExit(f"the two encodings disagree on {command}")
    return time.perf_counter() - started


def main() -> None:
    header("languages", "rounds", "reading", "target", "answer", "densegen", "direct", "ratio")
    known: dict[tuple[int, int, str], float | None] = {}
    for languages, rounds, reading, target, violated in QUERIES:
        words = f"search charging --engine z3 --reading {reading} --languages {languages}"
        words += f" --rounds {rounds} --universe {UNIVERSE}" + " --target 1" * bool(target)
        ours = process(DENSEGEN, *words.split(), status=violated).seconds
        direct = ["", ""]
        if target or (languages, rounds) == (6, 11):
            size = languages, rounds, reading
            if size not in known:
                known[size] = baseline(*size, violated)
            above, theirs = "" if known[size] else "> ", known[size] or PATIENCE
            direct = [f"{above}{theirs:.0f} s", f"{above}{theirs / ours:.1f}"]
        which, answer = "L1" if target else "free", "violation" if violated else "none"
        row([languages, rounds, reading, which, answer, f"{ours:.1f} s", *direct])


def tightness() -> None:
    header("n", "log2 n", "most losses, as printed", "as repaired")
    bounds = {"engine": "z3", "maximize": True, "budget": 120}
    for n in (1, 2, 3, 7, 8, 11, 16, 17):
        size = {"languages": 6, "rounds": 18, "universe": 24, "prefix": n}
        readings = ("printed", "repaired")
        most = (search("charging", reading=one, **size, **bounds).maximum for one in readings)
        row([n, f"{log2(n):.2f}", *("no answer" if w is None else w for w in most)])
    header("m", "orders k", "pairs", "most crossed", "2^(d − ⌊d/k⌋)", "4(m/2)^(1 − 1/k)")
    for k, m in ((2, 12), (2, 16), (2, 32), (2, 48), (2, 64), (3, 16), (3, 32), (3, 64)):
        most = search("crossing", block_size=m, order_count=k, **bounds).maximum
        paper = f"{4 * (m / 2) ** (1 - 1 / k):.1f}"
        row([m, k, m // 2, most, sharp_crossing_bound(m // 2, k), paper])
