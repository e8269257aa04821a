"""The time that whole commands take now, beside their time at the last release."""

from pathlib import Path
from statistics import median

from measure import BASELINE, DENSEGEN, header, nested, process, released, row, saved

STRINGS = Path(__file__).parent.parent / "examples" / "identifiers.toml"
SEEDS = 20


def comparison_row(what: str, now: float, then: float) -> None:
    row([what, f"{now:.1f} s", f"{then:.1f} s", f"{now / then:.2f}"])


def main() -> None:
    header("command", "now", f"at {BASELINE}", "ratio")
    with released() as old_densegen, saved(nested(100, 1_000_000)) as long_game:
        commands = {
            "`check`, 10^6 rounds of `patient`": ["check", long_game],
            "`run`, 400 rounds of strings": ["run", STRINGS, "--rounds", 400],
            "`check`, 400 rounds of strings": ["check", STRINGS, "--rounds", 400],
            "`verify`": ["verify"],
        }
        for what, arguments in commands.items():
            now = process(DENSEGEN, *arguments, repeats=1).seconds
            then = process(*old_densegen, *arguments, repeats=1).seconds
            comparison_row(what, now, then)
    longer = process(DENSEGEN, "check", STRINGS, "--rounds", 3000, repeats=1).seconds
    row(["`check`, 3,000 rounds of strings", f"{longer:.1f} s", "", ""])


def search() -> None:
    """The time to find erratum 1. The versions take turns, so that a busy machine slows both."""
    times_now = []
    times_then = []
    with released() as old_densegen:
        for seed in range(SEEDS):
            arguments = f"search charging --reading printed --budget 300 --seed {seed}".split()
            times_now.append(process(DENSEGEN, *arguments, repeats=1, status=1).seconds)
            times_then.append(process(*old_densegen, *arguments, repeats=1, status=1).seconds)
    header("`search charging --reading printed`", "now", f"at {BASELINE}", "ratio")
    comparison_row(f"median of seeds 0 to {SEEDS - 1}", median(times_now), median(times_then))
    comparison_row("slowest", max(times_now), max(times_then))
