"""Each algorithm's density on the first 100,000 elements of K, beside what the paper promises."""

from measure import header, row

from densegen.checkers.judge import played
from densegen.cli.plots.guarantees import finite_density, limit_density
from densegen.impl import densities
from densegen.spec import Scenario

PREFIX = 100_000
ROUNDS_TO_SETTLE = 12
ORDERS = ["identity", "dyadic-reverse", "bit-reverse"]
BASE = Scenario(
    algorithm="patient", languages=["True", "x % 5 != 0"], target=2, adversary="increasing"
)
# Each game is given by how it differs from `BASE`.
# Deterministic algorithms meet an adaptive adversary, and those with chance an oblivious one.
GAMES: list[dict[str, object]] = [
    # Example 3.8 with squares, since its own outputs would have 100,000 bits each.
    {"algorithm": "km", "languages": None, "family": "x <= i or x >= i**2", "target": 1},
    {"adversary": "greedy"},
    {"algorithm": "partial", "adversary": "greedy"},
    {"algorithm": "randomized", "block_size": 64},
    {"algorithm": "randomized"},
    {
        "algorithm": "paired",
        "block_size": 1024,
        "adversary": "greedy",
        "orders": ["identity", "bit-reverse"],
    },
    {"algorithm": "paired", "block_size": 1024, "adversary": "greedy"},
    {"algorithm": "paired", "adversary": "greedy"},
    {"algorithm": "grouped"},
]


def promises_table() -> None:
    header("algorithm", "adversary", *ORDERS, "limit", "finite bound")
    for changes in GAMES:
        keys = {"orders": ORDERS} | changes
        scenario = BASE.replace(**keys)
        name = scenario.algorithm
        if scenario.block_size:
            name += f", m = {scenario.block_size}"

        by_order = dict.fromkeys(ORDERS, "")
        for density in densities(scenario, PREFIX):
            by_order[density.order] = f"{float(density.value or 0):.4f}"

        # The finite bound depends on r, the number of integers used before the game settles.
        r = played(scenario.replace(rounds=ROUNDS_TO_SETTLE)).used_before_settling
        limit = limit_density(scenario)
        finite_bound = finite_density(scenario, PREFIX, r)
        row([name, scenario.adversary, *by_order.values(), f"{limit:.4f}", f"{finite_bound:.4f}"])


def order_hunter_table() -> None:
    """The least density at any prefix from a tenth of `PREFIX` on."""
    orders = ["identity", "dyadic-reverse"]
    header("against `order-hunter`", *(f"least density under {order}" for order in orders))
    for algorithm in ("patient", "paired"):
        scenario = BASE.replace(algorithm=algorithm, adversary="order-hunter", orders=orders)
        cells = [algorithm]
        for density in densities(scenario, PREFIX):
            least = min(density.wins[n] / n for n in range(PREFIX // 10, PREFIX + 1))
            cells.append(f"{least:.4f}")
        row(cells)


def main() -> None:
    promises_table()
    order_hunter_table()
