"""What ten times the rounds, or ten times the languages, cost in playing and in each claim."""

import tracemalloc
from collections.abc import Callable
from functools import partial

from measure import header, nested, row, seconds

from densegen.checkers.judge import played, routine_claims
from densegen.spec import Claim, Game, Scenario

# Below these a ratio is mostly noise.
_SECONDS, _BYTES = 0.02, 200_000
TWO = ["identity", "bit-reverse"]
# name: (keys, rounds of the smaller game)
GAMES: dict[str, tuple[dict[str, object], int]] = {
    "km": ({"algorithm": "km"}, 20_000),
    "patient": ({}, 20_000),
    "partial": ({"algorithm": "partial"}, 2_000),
    "randomized, m = 16": ({"algorithm": "randomized", "block_size": 16}, 10_000),
    "randomized, variable": ({"algorithm": "randomized"}, 5_000),
    "paired, m = 16": ({"algorithm": "paired", "block_size": 16, "orders": TWO}, 2_000),
    "paired, variable": ({"algorithm": "paired", "orders": TWO}, 100),
    "grouped": ({"algorithm": "grouped", "orders": TWO}, 25),
}


def peak_bytes(call: Callable[[], object]) -> int:
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def costs(scenario: Scenario) -> dict[str, tuple[float, int]]:
    """Each claim is judged on a new `Game`, so that it pays for all that it derives."""
    game = played(scenario)
    if game.trace.stopped:
        raise SystemExit(game.trace.stopped)

    def judged(claim: Claim) -> object:
        return claim(Game(scenario, game.trace, game.replay))

    calls = {"playing": lambda: played(scenario.replace())}
    calls |= {claim.id: partial(judged, claim) for claim in routine_claims(game)}
    return {name: (seconds(call), peak_bytes(call)) for name, call in calls.items()}


def growth(small: dict[str, tuple[float, int]], large: dict[str, tuple[float, int]]) -> list[str]:
    cells = []
    for column, least in enumerate((_SECONDS, _BYTES)):
        ratios = {name: large[name][column] / small[name][column] for name in small}
        claims = [name for name in ratios if name != "playing" and large[name][column] > least]
        worst = max(claims, key=ratios.__getitem__, default=None)
        cells += [f"{ratios['playing']:.1f}", f"{ratios[worst]:.1f} (`{worst}`)" if worst else ""]
    return cells


def main() -> None:
    header("algorithm", "ten times the", "time: play", "worst claim", "memory: play", "worst claim")
    for name, (keys, rounds) in GAMES.items():
        base = costs(nested(20, rounds, **keys))
        longer = costs(nested(20, 10 * rounds, **keys))
        row([name, f"{rounds:,} rounds", *growth(base, longer)])
        row(["", "20 languages", *growth(base, costs(nested(200, rounds, **keys)))])
