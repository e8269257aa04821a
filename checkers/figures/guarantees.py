"""The densities that the paper promises, as floats for figures. No verdict rests on them."""

from collections.abc import Callable
from math import ceil, exp, log2, sqrt

from densegen.spec.scenario.scenario import PATIENT, WITH_CHANCE, Scenario


def _f(m: int) -> float:
    return 1 - (1 - 1 / (m + 1)) ** m


def _phi(b: int) -> float:
    return b / (b + 1) * _f(b + 1)


def _half_h(b: int, k: int) -> float:
    return float(1 - (4 * (k * b + 1) ** (1 - 1 / k) + 1) / b) / 2


def promised(scenario: Scenario) -> bool:
    """Whether the densities below speak of this game at all."""
    listed_in_full = scenario.true_language <= scenario.enumerated
    return listed_in_full and (scenario.oblivious or scenario.kind not in WITH_CHANCE)


def limit_density(scenario: Scenario) -> float:
    """The lower density under a full enumeration."""
    t, m, k = scenario.outputs, scenario.block_size, len(scenario.played_orders)
    if scenario.algorithm == "km":
        return 0.0
    if scenario.algorithm in PATIENT:
        return t / (t + 1)
    if scenario.algorithm == "paired":
        return max(0.0, _half_h(m, k)) if m else 0.5
    return _phi(m) if m else t * (1 - exp(-1 / t))


def finite_density(scenario: Scenario, n: int, r: int) -> float:
    """The bound on μn(D ∩ K)/n in the algorithm's proof, with the best ε where it has one."""
    m, k = scenario.block_size, len(scenario.played_orders)
    if scenario.algorithm in ("km", *PATIENT):
        return max(0.0, limit_density(scenario) * (n - r - log2(n)) / n)
    paired = scenario.algorithm == "paired"
    if m:
        lost = (k * m + 2 if paired else m + 1) * (1 + max(0.0, log2(n / m)))
        return max(0.0, limit_density(scenario) * (n - r - lost) / n)
    if scenario.algorithm == "grouped":
        return _grouped(n, r, k)
    left = n - r - (k * ceil(sqrt(n)) + 1 + paired) * (log2(n) + 1)
    share: Callable[[int], float] = (lambda b: _half_h(b, k)) if paired else _phi
    best, b = 0.0, 1
    while left > 0:  # blocks smaller than b go into C_ε
        best = max(best, share(b) * left / n)
        left -= (k * b + 1 + paired) * k * (2 * b - 1)
        b += 1
    return best


def _grouped(n: int, r: int, k: int) -> float:
    def sizes(m: int) -> tuple[int, int]:
        return ceil(m ** (2 / 3) - 1e-9), ceil(m ** (1 / 3) - 1e-9)

    b, g = sizes(n)
    left, best, least = n - r - (k * b + g + 1) * (log2(n) + 1), 0.0, 1.0
    # φ is not monotone, so each M gets the least φ at or above it; it dips just past a cube.
    for m in range(g, 0, -1):
        b, g = sizes(m**3 + 1)
        least = min(least, (1 - 1 / g) * _f(g) * (1 - 4 * g * ((k * b + g) / g) ** (1 - 1 / k) / b))
        best = max(best, max(least, 0) * (left - k * m**3 * (k * b + g + 1)) / n)
    return best
