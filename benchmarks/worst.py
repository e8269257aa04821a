"""The worst games found: for every built-in algorithm, and for players known to be weak."""

from pathlib import Path
from typing import NamedTuple

from measure import header, row

from densegen.checkers import worst
from densegen.spec.algorithms import PAPER, RELATED_WORK
from densegen.spec.catalogue import Trait

FLAWED = Path(__file__).parent.parent / "examples" / "flawed.py"
PITFALLS = FLAWED.with_name("pitfalls.py")
SEEDS = range(5)
DENSITY_SECONDS = 60
MISTAKES_SECONDS = 10
VALIDITY_GAMES = 1000
VALIDITY_SECONDS = 30  # for the algorithms whose games are slow
# What is proved: the share of K in the limit, and the most mistakes among 8 languages.
PROVED_SHARES = {
    "patient": "1/2",
    "partial": "1/2",
    "paired": "1/2",
    "randomized": "1 − 1/e",
    "grouped": "1 − 1/e",
}
PROVED_MISTAKES = {"weighted": 3, "modified-greedy": 14}


class Expectation(NamedTuple):
    """The value that a search for the worst game should reach against one player."""

    goal: str
    player: dict[str, str]  # options of `worst`; a generator is named by its class in `FLAWED`
    should_reach: str


EXPECTATIONS = (
    Expectation("density", {"algorithm": "patient", "reading": "printed"}, "at most 0.40"),
    Expectation("density", {"generator": "Hasty"}, "at most 0.40"),
    Expectation("density", {"algorithm": "km"}, "at most 0.20"),
    Expectation("density", {"algorithm": "patient"}, "no less than 0.48"),
    Expectation("validity", {"generator": "FirstConsistent"}, "past 1,800"),
    Expectation("validity", {"generator": "LastConsistent"}, "past 1,800"),
    Expectation("validity", {"generator": "ThreeDeep"}, "past 1,800"),
    Expectation("mistakes", {"algorithm": "weighted"}, "3"),
)

# The generators of `PITFALLS`, by the goal that could expose them. `Careful` is correct.
PITFALLS_BY_GOAL = {
    "validity": (
        "Careful",
        "ComparesSamples",
        "ComparesLargeSamples",
        "PicksTheSparsest",
        "ShortMemory",
        "StopsLearning",
        "Explores",
        "ReadsEightLanguages",
        "ExpectsIncreasingOrder",
        "ForgetsOldOutputs",
    ),
    "density": ("StaysAhead", "TakesRepeatsForTheEnd"),
}
PITFALL_GAMES = {"validity": 1000, "density": 200}


def algorithm_row(name: str, reading: str) -> None:
    def worst_value(goal: str, budget: float) -> float:
        return worst(goal, algorithm=name, reading=reading, budget=budget).value

    share = worst_value("density", DENSITY_SECONDS)
    last_mistake = worst(
        "validity", algorithm=name, reading=reading, games=VALIDITY_GAMES, budget=VALIDITY_SECONDS
    ).value
    mistakes = worst_value("mistakes", MISTAKES_SECONDS)
    if reading == "printed":  # the paper's text, without the repairs that the proofs need
        label = f"`{name}` as printed"
        proved_share = ""
    else:
        label = f"`{name}`"
        proved_share = PROVED_SHARES.get(name, "")
    proved_mistakes = PROVED_MISTAKES.get(name, "")
    row([label, f"{share:.3f}", proved_share, last_mistake, mistakes, proved_mistakes])


def main() -> None:
    header("algorithm", "least share", "proved", "last mistake", "most mistakes", "proved")
    algorithm_row("patient", "printed")
    for algorithm in (*PAPER, *RELATED_WORK):
        if not algorithm.has(Trait.FIXED):
            algorithm_row(algorithm.name, "repaired")


def reach(budget: float = 60) -> None:
    """Whether the search finds what it should, whatever its seed."""
    header("goal", "player", "should reach", "seeds 0 to 4")
    for goal, player, should_reach in EXPECTATIONS:
        options = dict(player)
        if "generator" in player:
            options["generator"] = f"{FLAWED}:{player['generator']}"
        values = [worst(goal, **options, budget=budget, seed=seed).value for seed in SEEDS]
        label = ", ".join(f"`{word}`" for word in player.values())
        row([goal, label, should_reach, ", ".join(map(str, values))])


def pitfalls() -> None:
    """What the search finds for generators that it was not tuned for."""
    header("generator", "goal", "value", "games")
    for goal, names in PITFALLS_BY_GOAL.items():
        for name in names:
            generator = f"{PITFALLS}:{name}"
            found = worst(goal, generator=generator, games=PITFALL_GAMES[goal], simplify_games=0)
            value = f"fails `{found.claim}`" if found.value is None else found.value
            row([f"`{name}`", goal, value, found.games])
