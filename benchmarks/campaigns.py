"""Hypothesis: games a second on one and two cores, and the time to find the easier errata."""

import json
from statistics import median

from measure import DENSEGEN, header, process, row

GAMES = 8000
SEEDS = 20
# (erratum, claim, algorithm)
ERRATA = [(2, "scope-progress", "randomized"), (3, "block-size", "randomized")]


def main() -> None:
    header("jobs", "games a second", "ratio")
    rates: list[float] = []
    for jobs in (1, 2):
        words = f"search refines-spec --games {GAMES} --jobs {jobs} --json"
        cost = process(DENSEGEN, *words.split(), repeats=1)
        rates.append(json.loads(cost.output)["games"] / cost.seconds)
        row([jobs, f"{rates[-1]:.0f}", f"{rates[-1] / rates[0]:.2f}"])


def searches() -> None:
    header("erratum", "claim", "median", "slowest")
    for erratum, claim, algorithm in ERRATA:
        words = f"search {claim} --algorithm {algorithm} --reading printed --budget 300 --seed"
        times = [
            process(DENSEGEN, *words.split(), seed, repeats=1, status=1).seconds
            for seed in range(SEEDS)
        ]
        spread = f"{median(times):.1f} s", f"{max(times):.1f} s"
        row([erratum, f"`{claim}`", *spread])
