"""The worst games found: for every built-in algorithm, and for players known to be weak."""

from pathlib import Path

from measure import header, row

from densegen.checkers import worst
from densegen.spec.algorithms import PAPER, RELATED_WORK
from densegen.spec.catalogue import Trait

FLAWED = Path(__file__).parent.parent / "examples" / "flawed.py"
GOALS, SEEDS = ("density", "validity", "mistakes"), range(5)
# What is proved: the share of K in the limit, and the most mistakes among 8 languages.
SHARES = {"patient": "1/2", "partial": "1/2", "paired": "1/2"}
SHARES |= {"randomized": "1 − 1/e", "grouped": "1 − 1/e"}
MISTAKES = {"weighted": 3, "modified-greedy": 14}
REACH = (
    ("density", {"algorithm": "patient", "reading": "printed"}, "at most 0.40"),
    ("density", {"generator": "Hasty"}, "at most 0.40"),
    ("density", {"algorithm": "km"}, "at most 0.20"),
    ("density", {"algorithm": "patient"}, "no less than 0.48"),
    ("validity", {"generator": "FirstConsistent"}, "past 1,800"),
    ("validity", {"generator": "LastConsistent"}, "past 1,800"),
    ("validity", {"generator": "ThreeDeep"}, "past 1,800"),
    ("mistakes", {"algorithm": "weighted"}, "3"),
)


def main(budget: float = 10) -> None:
    header("algorithm", "least share", "proved", "last mistake", "most mistakes", "proved")
    players = [
        (one.name, "repaired") for one in (*PAPER, *RELATED_WORK) if not one.has(Trait.FIXED)
    ]
    for name, reading in (("patient", "printed"), *players):
        share, last, most = (
            worst(goal, algorithm=name, reading=reading, budget=budget).value for goal in GOALS
        )
        label = f"`{name}`" + " as printed" * (reading == "printed")
        proved = SHARES.get(name, "") if reading == "repaired" else ""
        row([label, f"{share:.3f}", proved, last, most, MISTAKES.get(name, "")])


def reach(budget: float = 60) -> None:
    header("goal", "player", "should reach", "seeds 0 to 4")
    for goal, player, wanted in REACH:
        keys = {k: f"{FLAWED}:{v}" if k == "generator" else v for k, v in player.items()}
        values = [worst(goal, **keys, budget=budget, seed=seed).value for seed in SEEDS]
        row(
            [
                goal,
                ", ".join(f"`{v}`" for v in player.values()),
                wanted,
                ", ".join(map(str, values)),
            ]
        )
