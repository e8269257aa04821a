"""The lines of each figure.

A density figure shows the share of the first n elements of the true language K that the generator
wins. The other two are about single blocks: how many pairs a cut crosses (Theorem 2.5), and what
the algorithm Ranking wins (Lemma 4.5).
"""

from collections.abc import Sequence
from math import exp
from random import Random
from statistics import fmean, stdev

from densegen.checkers.api.ranking import sample_won
from densegen.cli.plots.cascades import repeated_cascade
from densegen.cli.plots.guarantees import finite_density, limit_density, promised
from densegen.cli.plots.series import Role, Series, spaced
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.density import Density, densities
from densegen.impl.user.generator import UserGenerator
from densegen.spec.algorithms.partition import crossing_numbers
from densegen.spec.algorithms.ranking import mean_won
from densegen.spec.catalogue import Trait
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import IDENTITY, Listed, Order
from densegen.spec.paper.bounds import f, sharp_crossing_bound
from densegen.spec.resources import enforce, limit, limits
from densegen.spec.scenario.scenario import Scenario

_RANKING_LIMIT = 1 - exp(-1)
_BAND_SEEDS = 20
_STUDENT_95 = 2.093  # Student's t for a 95% interval from that many samples
# A report adds a band to a game only up to these sizes, so that it stays quick.
_BAND_PREFIX = 2000
_BAND_RESERVATIONS = 200_000


def measured(
    scenario: Scenario, n: int, label: str, generator: UserGenerator = None
) -> list[Series]:
    """The density up to n in each order. For a player that draws at random, a mean over seeds."""
    found = densities(scenario, n, generator=generator)
    if scenario.adaptive:  # under another seed the adversary would have announced something else
        is_random = False
    elif generator:  # whether it draws at random shows only in its games
        other_seed = scenario.replace(seed=scenario.seed + 1)
        is_random = found != densities(other_seed, n, generator=generator)
    else:
        is_random = scenario.has(Trait.CHANCE)
    if is_random:
        return _means_over_seeds(scenario, n, label, generator)
    return [
        _share_won(_with_order(label, density.order, scenario), density.wins) for density in found
    ]


def shares(game: Game, label: str) -> list[Series]:
    """The share won of each prefix that a game announces, in each order."""
    scenario = game.scenario
    return [
        _share_won(_with_order(label, order.name, scenario), game.wins(order))
        for order in scenario.sigmas
    ]


def _with_order(label: str, order: str, scenario: Scenario) -> str:
    return f"{label}, {order}" if len(scenario.sigmas) > 1 else label


def _share_won(label: str, wins: Sequence[int]) -> Series:
    """`wins[n]` is how many of the first n elements the generator won."""
    prefixes = spaced(len(wins) - 1)
    return Series(label, Role.MEASURED, prefixes, [wins[n] / n for n in prefixes])


def _means_over_seeds(
    scenario: Scenario, n: int, label: str, generator: UserGenerator = None
) -> list[Series]:
    seeds = range(scenario.seed, scenario.seed + _BAND_SEEDS)
    by_seed = [
        densities(scenario.replace(seed=seed, choices=None), n, generator=generator)
        for seed in seeds
    ]
    by_order = zip(*by_seed, strict=True)
    return [_mean_with_band(_with_order(label, runs[0].order, scenario), runs) for runs in by_order]


def _mean_with_band(label: str, runs: Sequence[Density]) -> Series:
    """The mean density of some runs, with a 95% confidence interval at each n."""
    prefixes = spaced(min(run.prefix for run in runs))
    means = []
    lows = []
    highs = []
    for n in prefixes:
        samples = [run.wins[n] / n for run in runs]
        mean = fmean(samples)
        margin = _STUDENT_95 * stdev(samples) / _BAND_SEEDS**0.5
        means.append(mean)
        lows.append(mean - margin)
        highs.append(mean + margin)
    label = f"{label} (mean of {_BAND_SEEDS}, 95% band)"
    return Series(label, Role.MEASURED, prefixes, means, lows, highs)


def game_series(game: Game) -> list[Series]:
    """The figure of a report: one game in each order, with what the paper promises for it."""
    series = shares(game, "this game")
    longest = max(series, key=lambda curve: max(curve.x, default=0))
    prefixes = longest.x
    if not prefixes:
        return []
    if game.trace.guest:  # the paper promises nothing of a user's generator
        return series
    # Adaptively chosen announcements belong to this one seed.
    if game.scenario.has(Trait.CHANCE) and not game.scenario.adaptive:
        series += _band_for_report(game.scenario, prefixes[-1])
    if promised(game.scenario) and not game.noise:
        series += _guarantees(game, prefixes)
    return series


def _band_for_report(scenario: Scenario, n: int) -> list[Series]:
    try:
        with limits({"reservations": min(_BAND_RESERVATIONS, limit("reservations"))}):
            return _means_over_seeds(scenario, min(n, _BAND_PREFIX), "over seeds")
    except LimitError:
        return [Series("no band: more games would pass a limit", Role.MEASURED, [], [])]


def _guarantees(game: Game, prefixes: Sequence[int]) -> list[Series]:
    scenario = game.scenario
    in_the_limit = [limit_density(scenario)] * len(prefixes)
    series = [Series("long-run\n guarantee", Role.LIMIT, prefixes, in_the_limit)]
    if game.has_settled and scenario.has(Trait.WAITS):
        bounds = [finite_density(scenario, n, game.used_before_settling) for n in prefixes]
        series.append(Series("what the paper guarantees at n", Role.BOUND, prefixes, bounds))
    return series


def headline_series(n: int, seed: int) -> list[Series]:
    """The figure of the README: three algorithms, and the counterexample to the printed one."""
    all_integers = Scenario(languages=["True"], target=1, adversary="increasing", seed=seed)
    example_3_8 = all_integers.replace(family="x <= i or x >= 2**i")
    randomized = all_integers.replace(algorithm="randomized")
    patient = example_3_8.replace(algorithm="patient", adversary="greedy")
    km = example_3_8.replace(algorithm="km")
    links = max(n // 3, 4)
    enforce("languages", links)
    cascade, cascade_end = repeated_cascade([3, links])

    series = measured(randomized, n, "randomized")
    series += measured(patient, n, "patient-scope")
    series += measured(cascade, cascade_end, "patient-scope as printed, on the cascade")
    series += measured(km, n, "KM, on Example 3.8")
    for label, share in {"1 − 1/e": _RANKING_LIMIT, "1/2": 1 / 2, "1/3": 1 / 3}.items():
        series.append(Series(label, Role.LIMIT, [1, max(n, cascade_end)], [share, share]))
    return series


def crossing_series(largest: int, seed: int) -> list[Series]:
    """Blocks of m in pairs under k = 2 and 3 random orders, with both bounds of Theorem 2.5."""
    enforce("reservations", largest)
    rng = Random(seed)
    sizes = sorted({m - m % 2 for m in spaced(largest, first=4, points=24)})
    series = []
    for k in (2, 3):
        crossed = [_most_pairs_crossed(m, k, rng) for m in sizes]
        proofs_bound = [sharp_crossing_bound(m // 2, k) for m in sizes]
        theorems_bound = [4 * (m / 2) ** (1 - 1 / k) for m in sizes]
        series.append(Series(f"{k} random orders", Role.MEASURED, sizes, crossed))
        series.append(Series(f"2^(d − ⌊d/{k}⌋)", Role.BOUND, sizes, proofs_bound))
        series.append(Series(f"4(m/2)^(1 − 1/{k})", Role.BOUND, sizes, theorems_bound))
    return series


def _most_pairs_crossed(m: int, k: int, rng: Random) -> int:
    block = range(1, m + 1)
    orders: list[Order] = [IDENTITY]
    orders += [Listed(rng.sample(block, m)) for _ in range(k - 1)]
    pairs = Partitioner(orders)(block, 2)
    return max(max(crossing_numbers(pairs, order)) for order in orders)


def ranking_series(largest: int, seed: int) -> list[Series]:
    """The share that Ranking wins of a block of m."""
    enforce("integer-bits", largest * largest.bit_length())
    sizes = spaced(largest, first=2, points=40)
    exact = [float(mean_won(m) / m) for m in sizes]
    sampled = [fmean(sample_won(m, 1000, seed + m)) / m for m in sizes]
    lemma = [float((m - 1) * f(m) / m) for m in sizes]
    offline = [(m - 1) / m for m in sizes]
    return [
        Series("exact mean", Role.MEASURED, sizes, exact),
        Series("mean of 1,000 sampled blocks", Role.MEASURED, sizes, sampled),
        Series("(m − 1) f(m) / m, Lemma 4.5", Role.BOUND, sizes, lemma),
        Series("offline maximum", Role.BOUND, sizes, offline),
        Series("1 − 1/e", Role.LIMIT, sizes, [_RANKING_LIMIT] * len(sizes)),
    ]
