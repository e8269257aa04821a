"""What ten times the rounds, or ten times the languages, cost in playing and in each claim."""

import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from measure import header, nested, row, seconds

from densegen.checkers.judge import played, routine_claims
from densegen.spec import Claim, Game, Scenario

# Below these a ratio is mostly noise.
NOISE_SECONDS = 0.02
NOISE_BYTES = 200_000

PLAYING = "playing"
TWO_ORDERS = ["identity", "bit-reverse"]


class BaseGame(NamedTuple):
    """The smaller game of a comparison."""

    keys: dict[str, object]  # of the scenario
    rounds: int


GAMES = {
    "km": BaseGame({"algorithm": "km"}, rounds=20_000),
    "patient": BaseGame({}, rounds=20_000),
    "partial": BaseGame({"algorithm": "partial"}, rounds=2_000),
    "randomized, m = 16": BaseGame({"algorithm": "randomized", "block_size": 16}, rounds=10_000),
    "randomized, variable": BaseGame({"algorithm": "randomized"}, rounds=5_000),
    "paired, m = 16": BaseGame(
        {"algorithm": "paired", "block_size": 16, "orders": TWO_ORDERS}, rounds=2_000
    ),
    "paired, variable": BaseGame({"algorithm": "paired", "orders": TWO_ORDERS}, rounds=100),
    "grouped": BaseGame({"algorithm": "grouped", "orders": TWO_ORDERS}, rounds=25),
}


class Costs(NamedTuple):
    """What one game costs. The keys are `PLAYING` and the names of the claims."""

    seconds: dict[str, float]
    peak_bytes: dict[str, float]


def peak_bytes(call: Callable[[], object]) -> int:
    tracemalloc.start()
    call()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def costs(scenario: Scenario) -> Costs:
    """Each claim is judged on a new `Game`, so that it pays for all that it derives."""
    game = played(scenario)
    if game.trace.stopped:
        raise SystemExit(game.trace.stopped)

    def judged(claim: Claim) -> object:
        return claim(Game(scenario, game.trace, game.replay))

    calls = {PLAYING: lambda: played(scenario.replace())}
    calls |= {claim.id: partial(judged, claim) for claim in routine_claims(game)}
    measured = Costs(seconds={}, peak_bytes={})
    for name, call in calls.items():
        measured.seconds[name] = seconds(call)
        measured.peak_bytes[name] = peak_bytes(call)
    return measured


def ratio_cells(small: dict[str, float], large: dict[str, float], noise: float) -> list[str]:
    """How much one kind of cost grows: for playing, and for the claim where it grows most."""
    ratios = {name: large[name] / small[name] for name in small}
    playing = f"{ratios[PLAYING]:.1f}"
    claims = [name for name in ratios if name != PLAYING and large[name] > noise]
    if not claims:
        return [playing, ""]
    worst = max(claims, key=lambda name: ratios[name])
    return [playing, f"{ratios[worst]:.1f} (`{worst}`)"]


def growth(small: Costs, large: Costs) -> list[str]:
    time_cells = ratio_cells(small.seconds, large.seconds, NOISE_SECONDS)
    memory_cells = ratio_cells(small.peak_bytes, large.peak_bytes, NOISE_BYTES)
    return time_cells + memory_cells


def main() -> None:
    header("algorithm", "ten times the", "time: play", "worst claim", "memory: play", "worst claim")
    for name, (keys, rounds) in GAMES.items():
        base = costs(nested(20, rounds, **keys))
        longer = costs(nested(20, 10 * rounds, **keys))
        row([name, f"{rounds:,} rounds", *growth(base, longer)])
        wider = costs(nested(200, rounds, **keys))
        row(["", "20 languages", *growth(base, wider)])
