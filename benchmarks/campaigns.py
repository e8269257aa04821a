"""The speed of random search: games a second, and the time to find errata 2 and 3."""

import json
from statistics import median

from measure import DENSEGEN, header, process, row

GAMES = 8000
SEEDS = 20
# For each erratum, a claim that it makes false for `randomized` as the paper prints it.
CLAIM_BY_ERRATUM = {2: "scope-progress", 3: "block-size"}


def main() -> None:
    header("jobs", "games a second", "ratio")
    rates: list[float] = []
    for jobs in (1, 2):
        arguments = f"search refines-spec --games {GAMES} --jobs {jobs} --json"
        cost = process(DENSEGEN, *arguments.split(), repeats=1)
        rates.append(json.loads(cost.output)["games"] / cost.seconds)
        row([jobs, f"{rates[-1]:.0f}", f"{rates[-1] / rates[0]:.2f}"])


def searches() -> None:
    header("erratum", "claim", "median", "slowest")
    for erratum, claim in CLAIM_BY_ERRATUM.items():
        arguments = f"search {claim} --algorithm randomized --reading printed --budget 300 --seed"
        times = [
            process(DENSEGEN, *arguments.split(), seed, repeats=1, status=1).seconds
            for seed in range(SEEDS)
        ]
        row([erratum, f"`{claim}`", f"{median(times):.1f} s", f"{max(times):.1f} s"])
