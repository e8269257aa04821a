"""The benchmarks. Name some of them, or none for all: `make bench ONLY="speed solver"`.

The name `baseline` stands for the five comparisons with the last release.
"""

import sys

import baseline
import campaigns
import densities
import field
import scaling
import solver
import speed
import worst

COMPARISONS = {
    "verify": baseline.verify,
    "long-check": baseline.long_check,
    "cascade": baseline.search,
    "strings": baseline.strings,
    "start-up": baseline.start_up,
}
BENCHMARKS = COMPARISONS | {
    "speed": speed.main,
    "scaling": scaling.main,
    "densities": densities.main,
    "field": field.main,
    "worst": worst.main,
    "reach": worst.reach,
    "pitfalls": worst.pitfalls,
    "solver": solver.main,
    "tightness": solver.tightness,
    "campaigns": campaigns.main,
    "searches": campaigns.searches,
}

if __name__ == "__main__":
    chosen = []
    for name in sys.argv[1:] or BENCHMARKS:
        chosen += COMPARISONS if name == "baseline" else [name]
    unknown = set(chosen) - set(BENCHMARKS)
    if unknown:
        sys.exit(f"no benchmark called {unknown.pop()!r}; choose from {', '.join(BENCHMARKS)}")
    for name in chosen:
        print(f"\n## {name}", flush=True)
        BENCHMARKS[name]()
