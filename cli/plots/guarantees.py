"""The densities that the paper promises, as floats for figures. No verdict rests on them.

The symbols are the paper's, and `spec/paper/bounds.py` defines its functions φ and h:

    n  the length of a prefix of the true language K
    r  how many integers were used before the game settled
    t  the outputs in each round
    k  the number of orders
    m  the size of a fixed block's head; b is that of a variable one, and g that of a group
"""

from math import ceil, exp, log1p, log2, sqrt

from densegen.spec.arithmetic import ceil_root
from densegen.spec.catalogue import Trait
from densegen.spec.paper.bounds import h, incomplete_blocks_bound, phi_grouped, ranking_limit
from densegen.spec.scenario.scenario import Scenario


def promised(scenario: Scenario) -> bool:
    """Whether the paper's densities speak of this game at all."""
    if scenario.adaptive:  # a user's adversary is not known to list all of K
        return False
    if scenario.has(Trait.CHANCE) and not scenario.oblivious:
        return False
    lists_all_of_k = scenario.true_language <= scenario.enumerated
    return scenario.has(Trait.FOCUS) and lists_all_of_k


def limit_density(scenario: Scenario) -> float:
    """The lower density that the algorithm reaches if the adversary lists all of K."""
    t = scenario.outputs
    m = scenario.block_size
    if not scenario.has(Trait.WAITS):
        return 0.0
    if scenario.has(Trait.LEAST):
        return t / (t + 1)
    if m:
        return max(0.0, _share_of_a_block(scenario, m))
    return 0.5 if scenario.has(Trait.PAIRS) else ranking_limit(t)


def finite_density(scenario: Scenario, n: int, r: int) -> float:
    """The share of the first n elements of K that the algorithm's proof guarantees."""
    if scenario.has(Trait.LEAST):
        return max(0.0, limit_density(scenario) * (n - r - log2(n)) / n)
    if scenario.block_size:
        return _with_fixed_blocks(scenario, n, r, scenario.block_size)
    if scenario.has(Trait.ORDERS | Trait.CHANCE):
        return _with_groups(n, r, k=len(scenario.played_orders))
    return _with_variable_blocks(scenario, n, r)


def _share_of_a_block(scenario: Scenario, head: int) -> float:
    """What the generator wins of a block whose head lies within the prefix."""
    if scenario.has(Trait.PAIRS):
        return h(head, len(scenario.played_orders)) / 2
    return _rounded_phi(head)


def _rounded_phi(b: int) -> float:
    """φ(b) in floating point, since the exact fraction has more than b digits."""
    return b / (b + 1) * (1 - exp((b + 1) * log1p(-1 / (b + 2))))


def _largest_block(scenario: Scenario, head: int) -> int:
    """A head from each order, the announcement that triggered it, and one to complete a pair."""
    padding = 1 if scenario.has(Trait.PAIRS) else 0
    return len(scenario.played_orders) * head + 1 + padding


def _with_fixed_blocks(scenario: Scenario, n: int, r: int, m: int) -> float:
    """Theorems 4.3 and 5.3."""
    in_incomplete_blocks = _largest_block(scenario, m) * incomplete_blocks_bound(n, m)
    return max(0.0, limit_density(scenario) * (n - r - in_incomplete_blocks) / n)


def _with_variable_blocks(scenario: Scenario, n: int, r: int) -> float:
    """Theorems 4.2 and 5.2. The proofs give up all blocks below some b; this takes the best b."""
    k = len(scenario.played_orders)
    in_incomplete_blocks = _largest_block(scenario, ceil(sqrt(n))) * (log2(n) + 1)
    remaining = n - r - in_incomplete_blocks
    best = 0.0
    b = 1
    while remaining > 0:
        best = max(best, _share_of_a_block(scenario, b) * remaining / n)
        blocks_with_this_head = k * (2 * b - 1)
        remaining -= _largest_block(scenario, b) * blocks_with_this_head
        b += 1
    return best


def _with_groups(n: int, r: int, k: int) -> float:
    """Theorem 5.9. The proof gives up all blocks below some size M; this takes the best M."""
    largest_head, largest_group = _head_and_group(n)
    remaining = n - r - (k * largest_head + largest_group + 1) * (log2(n) + 1)
    best = 0.0
    # φ is not monotone: it dips just past each cube. So M runs down through the cubes, and gets
    # the least φ at or above it.
    least_share = 1.0
    for root in range(largest_group, 0, -1):
        b, g = _head_and_group(root**3 + 1)
        least_share = min(least_share, phi_grouped(b, g, k))
        in_small_blocks = k * root**3 * (k * b + g + 1)
        best = max(best, max(least_share, 0) * (remaining - in_small_blocks) / n)
    return best


def _head_and_group(place: int) -> tuple[int, int]:
    """⌈place^(2/3)⌉ and ⌈place^(1/3)⌉, the sizes of Appendix D."""
    return ceil_root(place * place, 3), ceil_root(place, 3)
