"""Each algorithm's density on the first 100,000 elements of K, beside what the paper promises."""

from measure import header, row

from densegen.checkers.judge import played
from densegen.cli.plots.guarantees import finite_density, limit_density
from densegen.impl import densities
from densegen.spec import Scenario

PREFIX = 100_000
ORDERS = ["identity", "dyadic-reverse", "bit-reverse"]
BASE = Scenario(
    algorithm="patient", languages=["True", "x % 5 != 0"], target=2, adversary="increasing"
)
# Deterministic algorithms meet an adaptive adversary, and those with chance an oblivious one.
GAMES: list[dict[str, object]] = [
    # Example 3.8 with squares, since its own outputs would have 100,000 bits each.
    {"algorithm": "km", "languages": None, "family": "x <= i or x >= i**2", "target": 1},
    {"adversary": "greedy"},
    {"algorithm": "partial", "adversary": "greedy"},
    {"algorithm": "randomized", "block_size": 64},
    {"algorithm": "randomized"},
    {"algorithm": "paired", "block_size": 1024, "adversary": "greedy", "orders": ORDERS[::2]},
    {"algorithm": "paired", "block_size": 1024, "adversary": "greedy"},
    {"algorithm": "paired", "adversary": "greedy"},
    {"algorithm": "grouped"},
]


def main() -> None:
    header("algorithm", "adversary", *ORDERS, "limit", "finite bound")
    for keys in GAMES:
        scenario = BASE.replace(**{"orders": ORDERS} | keys)
        found = {d.order: f"{float(d.value or 0):.4f}" for d in densities(scenario, PREFIX)}
        r = played(scenario.replace(rounds=12)).used_before_settling
        size = f", m = {scenario.block_size}" if scenario.block_size else ""
        promised = f"{limit_density(scenario):.4f}", f"{finite_density(scenario, PREFIX, r):.4f}"
        cells = (found.get(order, "") for order in ORDERS)
        row([scenario.algorithm + size, scenario.adversary, *cells, *promised])

    header("against `order-hunter`", *(f"least density under {order}" for order in ORDERS[:2]))
    for algorithm in ("patient", "paired"):
        scenario = BASE.replace(algorithm=algorithm, adversary="order-hunter", orders=ORDERS[:2])
        least = (
            min(d.wins[n] / n for n in range(PREFIX // 10, PREFIX + 1))
            for d in densities(scenario, PREFIX)
        )
        row([algorithm, *(f"{value:.4f}" for value in least)])
