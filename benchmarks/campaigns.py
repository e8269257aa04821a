"""Hypothesis: games a second on one and two cores, and the time to find each erratum."""

import json
from statistics import median

from measure import DENSEGEN, header, process, row

GAMES = 16_000
SEEDS = 20
# (erratum, claim, algorithm, target in seconds)
ERRATA = [
    (1, "charging", "patient", 60),
    (2, "scope-progress", "randomized", 10),
    (3, "block-size", "randomized", 10),
]


def main() -> None:
    header("jobs", "games a second", "ratio")
    rates: list[float] = []
    for jobs in (1, 2):
        words = f"search refines-spec --games {GAMES} --jobs {jobs} --json"
        cost = process(DENSEGEN, *words.split(), repeats=1)
        rates.append(json.loads(cost.output)["games"] / cost.seconds)
        row([jobs, f"{rates[-1]:.0f}", f"{rates[-1] / rates[0]:.2f}"])


def searches() -> None:
    header("erratum", "claim", "seeds that find it", "median", "slowest", "target")
    for erratum, claim, algorithm, target in ERRATA:
        words = f"search {claim} --algorithm {algorithm} --reading printed --budget 300 --seed"
        times = [
            process(DENSEGEN, *words.split(), seed, repeats=1, status=1).seconds
            for seed in range(SEEDS)
        ]
        found = f"{sum(time <= target for time in times)} of {SEEDS} in time"
        spread = f"{median(times):.1f} s", f"{max(times):.1f} s"
        row([erratum, f"`{claim}`", found, *spread, f"{target} s"])
