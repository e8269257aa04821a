"""The densities that the paper promises, as floats for figures. No verdict rests on them."""

from math import ceil, log2, sqrt

from densegen.spec.arithmetic import ceil_root
from densegen.spec.catalogue import Trait
from densegen.spec.paper.bounds import h, incomplete_blocks_bound, phi, phi_grouped, ranking_limit
from densegen.spec.scenario.scenario import Scenario


def promised(scenario: Scenario) -> bool:
    """Whether the densities below speak of this game at all."""
    listed_in_full = scenario.true_language <= scenario.enumerated
    return (
        scenario.has(Trait.FOCUS)
        and listed_in_full
        and (scenario.oblivious or not scenario.has(Trait.CHANCE))
    )


def limit_density(scenario: Scenario) -> float:
    """The lower density under a full enumeration."""
    t, m, k = scenario.outputs, scenario.block_size, len(scenario.played_orders)
    if not scenario.has(Trait.WAITS):
        return 0.0
    if scenario.has(Trait.LEAST):
        return t / (t + 1)
    if scenario.has(Trait.PAIRS):
        return max(0.0, h(m, k) / 2) if m else 0.5
    return float(phi(m)) if m else ranking_limit(t)


def finite_density(scenario: Scenario, n: int, r: int) -> float:
    """The bound on μn(D ∩ K)/n in the algorithm's proof, with the best ε where it has one."""
    m, k = scenario.block_size, len(scenario.played_orders)
    if scenario.has(Trait.LEAST):
        return max(0.0, limit_density(scenario) * (n - r - log2(n)) / n)
    paired = scenario.has(Trait.PAIRS)
    if m:
        lost = (k * m + 2 if paired else m + 1) * incomplete_blocks_bound(n, m)
        return max(0.0, limit_density(scenario) * (n - r - lost) / n)
    if scenario.has(Trait.ORDERS | Trait.CHANCE):
        return _grouped(n, r, k)
    left = n - r - (k * ceil(sqrt(n)) + 1 + paired) * (log2(n) + 1)
    best, b = 0.0, 1
    while left > 0:  # blocks smaller than b go into C_ε
        best = max(best, (h(b, k) / 2 if paired else float(phi(b))) * left / n)
        left -= (k * b + 1 + paired) * k * (2 * b - 1)
        b += 1
    return best


def _grouped(n: int, r: int, k: int) -> float:
    def sizes(m: int) -> tuple[int, int]:
        return ceil_root(m * m, 3), ceil_root(m, 3)

    b, g = sizes(n)
    left, best, least = n - r - (k * b + g + 1) * (log2(n) + 1), 0.0, 1.0
    # φ is not monotone, so each M gets the least φ at or above it; it dips just past a cube.
    for m in range(g, 0, -1):
        b, g = sizes(m**3 + 1)
        least = min(least, phi_grouped(b, g, k))
        best = max(best, max(least, 0) * (left - k * m**3 * (k * b + g + 1)) / n)
    return best
