"""This is the output of `ranking`: what the algorithm Ranking wins in a block of m integers.

`checkers/api/ranking.py` explains the bound (m − 1) f(m) of Lemma 4.5.
"""

from dataclasses import dataclass
from statistics import fmean, stdev

from densegen.checkers.api.ranking import BlockMean
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json
from densegen.cli.output.terminal import say

_LARGEST_BLOCK_WITH_FRACTION = 20  # beyond it the exact fraction is too long to read


@dataclass
class BlockMeanOutput(Output):
    mean: BlockMean
    sampled: list[int]  # what was won in each random block; empty without `--samples`
    seed: int

    @property
    def exit_status(self) -> int:
        return self.mean.exit_status

    def print_text(self) -> None:
        mean = self.mean
        expected = f"{float(mean.expected):.6f}"
        if mean.m <= _LARGEST_BLOCK_WITH_FRACTION:
            expected = f"{mean.expected} = {expected}"
        say(f"expected  {expected} ({mean.method})")
        say(f"bound     (m − 1) f(m) = {float(mean.bound):.6f}: {mean.verdict}")
        say(f"offline   {mean.offline} ({mean.offline_method})")
        if self.sampled:
            say(
                f"sampled   {fmean(self.sampled):.4f}, "
                f"standard error {_standard_error(self.sampled):.4f} "
                f"({len(self.sampled):,} blocks, seed {self.seed})"
            )

    def as_json(self) -> Json:
        mean = self.mean
        document: Json = {
            "m": mean.m,
            "expected": str(mean.expected),
            "offline": mean.offline,
            "decimal": float(mean.expected),
            "bound": float(mean.bound),
            "verdict": mean.verdict,
            "method": mean.method,
            "offline_method": mean.offline_method,
        }
        if self.sampled:
            document["sampled"] = fmean(self.sampled)
            document["standard_error"] = _standard_error(self.sampled)
            document["seed"] = self.seed
        return document


def _standard_error(samples: list[int]) -> float:
    return float(stdev(samples) / len(samples) ** 0.5)
