"""The commands that users wait for, each as a ratio to the last release within one run.

The two versions take turns, so that a machine whose speed drifts slows both alike.
"""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import median

from measure import BASELINE, Cost, header, nested, process, row, saved, versions

STRINGS = Path(__file__).parent.parent / "examples" / "identifiers.toml"
SEEDS = range(10)

Arguments = Sequence[object]


def compare(runs: Iterable[Arguments], status: int = 0, with_memory: bool = False) -> None:
    """Make each run with both versions, and print the medians."""
    now: list[Cost] = []
    then: list[Cost] = []
    with versions() as (current, released):
        for arguments in runs:
            now.append(process(*current, *arguments, repeats=1, status=status))
            then.append(process(*released, *arguments, repeats=1, status=status))

    def median_row(what: str, unit: str, quantity: Callable[[Cost], float]) -> None:
        ours = median(map(quantity, now))
        theirs = median(map(quantity, then))
        row([what, f"{ours:,.2f} {unit}", f"{theirs:,.2f} {unit}", f"{ours / theirs:.2f}"])

    header(f"median of {len(now)}", "now", f"at {BASELINE}", "ratio")
    median_row("wall time", "s", lambda cost: cost.seconds)
    median_row("CPU time", "s", lambda cost: cost.cpu_seconds)
    if with_memory:
        median_row("peak memory", "MB", lambda cost: cost.megabytes)


def verify() -> None:
    print("\n`densegen verify`, with each version's default `--jobs`")
    compare([["verify"]] * 3)


def long_check() -> None:
    print("\n`densegen check` on 10^6 rounds of `patient` with 100 languages")
    with saved(nested(100, 1_000_000)) as file:
        compare([["check", file]] * 5, with_memory=True)


def search() -> None:
    print(f"\n`densegen search charging --reading printed`, from {len(SEEDS)} seeds")
    arguments = ["search", "charging", "--reading", "printed", "--budget", 300]
    compare([[*arguments, "--seed", seed] for seed in SEEDS], status=1)


def strings() -> None:
    print("\n`densegen run examples/identifiers.toml --algorithm km --rounds 400`")
    compare([["run", STRINGS, "--algorithm", "km", "--rounds", 400]] * 3, with_memory=True)


def start_up() -> None:
    for option in ("--version", "--help"):
        print(f"\n`densegen {option}`")
        compare([[option]] * 15)
