"""Series of points, ready to be drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import exp
from random import Random
from statistics import fmean, stdev
from typing import SupportsFloat

from densegen.checkers.api.ranking import sample_won
from densegen.cli.plots.cascades import repeated_cascade
from densegen.cli.plots.guarantees import finite_density, limit_density, promised
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.density import densities
from densegen.impl.user.generator import UserGenerator
from densegen.spec.algorithms.partition import crossing_numbers
from densegen.spec.algorithms.ranking import mean_won
from densegen.spec.catalogue import Trait
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import IDENTITY, Listed
from densegen.spec.paper.bounds import f, sharp_crossing_bound
from densegen.spec.resources import enforce, limit, limits
from densegen.spec.scenario.scenario import Scenario

_POINTS = 200
_BAND_SEEDS, _STUDENT_95 = 20, 2.093
_BAND_PREFIX = 2000


@dataclass(frozen=True)
class Series:
    """`role` is "measured", "limit" or "bound". A band gives `low` and `high` at each x."""

    label: str
    role: str
    x: Sequence[int]
    y: Sequence[float]
    low: Sequence[float] = ()
    high: Sequence[float] = ()


def spaced(last: int, first: int = 1, points: int = _POINTS) -> list[int]:
    """Evenly spread on a logarithmic axis."""
    if last < first:
        return []
    return sorted({round(first * (last / first) ** (j / points)) for j in range(points + 1)})


def _density(label: str, wins: Sequence[int]) -> Series:
    ns = spaced(len(wins) - 1)
    return Series(label, "measured", ns, [wins[n] / n for n in ns])


def _mean_over_seeds(
    scenario: Scenario, n: int, label: str, generator: UserGenerator = None
) -> list[Series]:
    """For each order, the mean density with a pointwise 95% confidence band."""
    runs = [
        densities(scenario.replace(seed=scenario.seed + j, choices=None), n, generator=generator)
        for j in range(_BAND_SEEDS)
    ]
    series = []
    for column in zip(*runs, strict=True):
        ns = spaced(min(density.prefix for density in column))
        samples = [[density.wins[n] / n for density in column] for n in ns]
        means = list(map(fmean, samples))
        widths = [_STUDENT_95 * stdev(values) / _BAND_SEEDS**0.5 for values in samples]
        low, high = (
            [mean + sign * w for mean, w in zip(means, widths, strict=True)] for sign in (-1, 1)
        )
        name = f"{label}, {column[0].order}" if len(scenario.sigmas) > 1 else label
        series.append(
            Series(f"{name} (mean of {_BAND_SEEDS}, 95% band)", "measured", ns, means, low, high)
        )
    return series


def measured(
    scenario: Scenario, n: int, label: str, generator: UserGenerator = None
) -> list[Series]:
    found = densities(scenario, n, generator=generator)
    drawn = scenario.has(Trait.CHANCE)
    if generator:  # whether it draws at random shows only in its games
        drawn = found != densities(scenario.replace(seed=scenario.seed + 1), n, generator=generator)
    if drawn:
        return _mean_over_seeds(scenario, n, label, generator)
    return [_density(f"{label}, {d.order}" if len(found) > 1 else label, d.wins) for d in found]


def shares(game: Game, label: str) -> list[Series]:
    """The share won of each announced prefix, in each order."""
    orders = game.scenario.sigmas
    return [_density(label + f", {o.name}" * (len(orders) > 1), game.wins(o)) for o in orders]


def game_series(game: Game) -> list[Series]:
    """One game in each order, with what the paper promises for it."""
    scenario = game.scenario
    series = shares(game, "this game")
    ns = max((one.x for one in series), key=lambda xs: max(xs, default=0))
    if not ns or game.trace.guest:
        return series if ns else []
    if scenario.has(Trait.CHANCE):
        try:
            with limits({"reservations": min(200_000, limit("reservations"))}):
                series += _mean_over_seeds(scenario, min(ns[-1], _BAND_PREFIX), "over seeds")
        except LimitError:
            series.append(Series("no band: more games would pass a limit", "measured", [], []))
    if game.noise or not promised(scenario):
        return series
    series.append(Series("long-run\n guarantee", "limit", ns, [limit_density(scenario)] * len(ns)))
    if game.has_settled and scenario.has(Trait.WAITS):
        r = game.used_before_settling
        bounds = [finite_density(scenario, n, r) for n in ns]
        series.append(Series("what the paper guarantees at n", "bound", ns, bounds))
    return series


def headline_series(n: int, seed: int) -> list[Series]:
    everything = Scenario(
        algorithm="patient", languages=["True"], target=1, adversary="greedy", seed=seed
    )
    example = everything.replace(
        algorithm="km", family="x <= i or x >= 2**i", adversary="increasing"
    )
    cascade, end = repeated_cascade([3, max(n // 3, 4)])
    ends = [1, max(n, end)]
    return [
        *measured(
            everything.replace(algorithm="randomized", adversary="increasing"), n, "randomized"
        ),
        *measured(example.replace(algorithm="patient", adversary="greedy"), n, "patient-scope"),
        *measured(cascade, end, "patient-scope as printed, on the cascade"),
        *measured(example, n, "KM, on Example 3.8"),
        *(
            Series(label, "limit", ends, [y, y])
            for label, y in (("1 − 1/e", 1 - exp(-1)), ("1/2", 1 / 2), ("1/3", 1 / 3))
        ),
    ]


def crossing_series(largest: int, seed: int) -> list[Series]:
    """Pairs under two and three random orders."""
    enforce("reservations", largest)
    shuffler, sizes, series = Random(seed), sorted({m // 2 * 2 for m in spaced(largest, 4, 24)}), []
    for k in (2, 3):
        worst = []
        for m in sizes:
            orders = [
                IDENTITY,
                *(Listed(shuffler.sample(range(1, m + 1), m)) for _ in range(k - 1)),
            ]
            pairs = Partitioner(orders)(range(1, m + 1), 2)
            worst.append(max(max(crossing_numbers(pairs, order)) for order in orders))
        series += [
            Series(f"{k} random orders", "measured", sizes, worst),
            Series(
                f"2^(d − ⌊d/{k}⌋)", "bound", sizes, [sharp_crossing_bound(m // 2, k) for m in sizes]
            ),
            Series(
                f"4(m/2)^(1 − 1/{k})", "bound", sizes, [4 * (m / 2) ** (1 - 1 / k) for m in sizes]
            ),
        ]
    return series


def ranking_series(largest: int, seed: int) -> list[Series]:
    enforce("integer-bits", largest * largest.bit_length())
    sizes = spaced(largest, 2, 40)
    curves: list[tuple[str, str, Callable[[int], SupportsFloat]]] = [
        ("exact mean", "measured", lambda m: mean_won(m) / m),
        (
            "mean of 1,000 sampled blocks",
            "measured",
            lambda m: fmean(sample_won(m, 1000, seed + m)) / m,
        ),
        ("(m − 1) f(m) / m, Lemma 4.5", "bound", lambda m: (m - 1) * f(m) / m),
        ("offline maximum", "bound", lambda m: (m - 1) / m),
        ("1 − 1/e", "limit", lambda m: 1 - exp(-1)),
    ]
    return [Series(label, role, sizes, [float(y(m)) for m in sizes]) for label, role, y in curves]
