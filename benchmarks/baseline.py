"""Whole commands now and at the last release, in one run."""

from pathlib import Path
from statistics import median

from measure import BASELINE, DENSEGEN, header, nested, process, released, row, saved

STRINGS = Path(__file__).parent.parent / "examples" / "identifiers.toml"


def main() -> None:
    header("command", "now", f"at {BASELINE}", "ratio")
    with released() as old, saved(nested(100, 1_000_000)) as long:
        for what, words in (
            ("`check`, 10^6 rounds of `patient`", ["check", long]),
            ("`run`, 400 rounds of strings", ["run", STRINGS, "--rounds", 400]),
            ("`check`, 400 rounds of strings", ["check", STRINGS, "--rounds", 400]),
            ("`verify`", ["verify"]),
        ):
            now, then = (process(*start, *words, repeats=1).seconds for start in ([DENSEGEN], old))
            row([what, f"{now:.1f} s", f"{then:.1f} s", f"{now / then:.2f}"])
    longer = process(DENSEGEN, "check", STRINGS, "--rounds", 3000, repeats=1).seconds
    row(["`check`, 3,000 rounds of strings", f"{longer:.1f} s", "", ""])


def search() -> None:
    """The two take turns, seed by seed, so that a busy machine slows both."""
    words = ["search", "charging", "--reading", "printed", "--budget", 300, "--seed"]
    with released() as old:
        times = [
            [
                process(*start, *words, seed, repeats=1, status=1).seconds
                for start in ([DENSEGEN], old)
            ]
            for seed in range(20)
        ]
    header("`search charging --reading printed`", "now", f"at {BASELINE}", "ratio")
    for name, summary in (("median of seeds 0 to 19", median), ("slowest", max)):
        now, then = map(summary, zip(*times, strict=True))
        row([name, f"{now:.1f} s", f"{then:.1f} s", f"{now / then:.2f}"])
