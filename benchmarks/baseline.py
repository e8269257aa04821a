"""Whole commands now and at the first release, in one run."""

from measure import BASELINE, DENSEGEN, header, nested, process, released, row, saved


def main() -> None:
    header("command", "now", f"at {BASELINE}", "ratio")
    with released() as old, saved(nested(100, 1_000_000)) as long:
        for what, words in (
            ("`check`, 10^6 rounds of `patient`", ["check", long]),
            ("`verify`", ["verify"]),
        ):
            now, then = (process(*start, *words).seconds for start in ([DENSEGEN], old))
            row([what, f"{now:.1f} s", f"{then:.1f} s", f"{now / then:.2f}"])
