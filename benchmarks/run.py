"""The benchmarks. Name some of them, or none for all: `make bench ONLY="speed solver"`."""

import sys

import baseline
import campaigns
import densities
import field
import scaling
import solver
import speed
import worst

BENCHMARKS = {
    "speed": speed.main,
    "baseline": baseline.main,
    "cascade": baseline.search,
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
    chosen = sys.argv[1:] or list(BENCHMARKS)
    unknown = set(chosen) - set(BENCHMARKS)
    if unknown:
        sys.exit(f"no benchmark called {unknown.pop()!r}; choose from {', '.join(BENCHMARKS)}")
    for name in chosen:
        print(f"\n## {name}", flush=True)
        BENCHMARKS[name]()
