"""This is the output of `density`: the generator's share of the first elements of K.

K is the true language. Which of its elements are the first depends on an order, and a scenario
may name several, so there is a row for each.
"""

from dataclasses import dataclass
from pathlib import Path

from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json
from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import problem
from densegen.impl.density import USERS_ROUNDS_PER_ELEMENT, Density
from densegen.spec.status import INCONCLUSIVE, OK
from densegen.spec.wording import elements

_DECIMALS = 4


@dataclass
class DensitiesOutput(Output):
    densities: list[Density]
    prefix: int  # how many elements were to be measured
    file: Path  # of the scenario
    against_users_adversary: bool = False

    @property
    def _is_complete(self) -> bool:
        return all(density.prefix >= self.prefix for density in self.densities)

    @property
    def exit_status(self) -> int:
        return OK if self._is_complete else INCONCLUSIVE

    def print_text(self) -> None:
        rows = []
        for density in self.densities:
            share = _rounded_share(density)
            share_text = "" if share is None else f"{share:.{_DECIMALS}f}"
            rows.append((density.order, density.prefix, density.wins[-1], share_text))
        print_table(["order", "prefix", "won", "density"], rows)

    def as_json(self) -> Json:
        return {"orders": [_density_json(density) for density in self.densities]}

    def messages(self) -> list[str]:
        if self._is_complete:
            return []
        message = f"the game ended before it covered {elements(self.prefix)} of K"
        if self.against_users_adversary:
            message += (
                f": the adversary left an element unannounced for "
                f"{USERS_ROUNDS_PER_ELEMENT * self.prefix:,} rounds, "
                f"which is {USERS_ROUNDS_PER_ELEMENT} times the prefix"
            )
        return [problem(f"{self.file}: {message}")]


def _density_json(density: Density) -> Json:
    return {
        "order": density.order,
        "prefix": density.prefix,
        "won": density.wins[-1],
        "density": _rounded_share(density),
    }


def _rounded_share(density: Density) -> float | None:
    return None if density.value is None else round(float(density.value), _DECIMALS)
