"""What a search asks, and within which bounds."""

from dataclasses import dataclass

from densegen.spec import algorithms
from densegen.spec.catalogue import Trait
from densegen.spec.errors import InputError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.wording import counted

# The algorithms that `board.py` plays, each with the (languages, rounds, universe) that `verify`
# asks about, quick and thorough.
ENCODED = {
    algorithms.KM: ((5, 7, 8), (7, 10, 12)),
    algorithms.PATIENT: ((4, 6, 7), (5, 8, 9)),
    algorithms.PARTIAL: ((3, 6, 6), (4, 8, 8)),
    algorithms.RANDOMIZED_FIXED: ((3, 5, 6), (4, 7, 8)),
    algorithms.PAIRED_FIXED: ((3, 4, 5), (4, 6, 7)),
}


@dataclass(frozen=True)
class Query:
    """`rules` gives the algorithm and its options. Without `languages` it gives the family and
    the target too; with it, the solver chooses them (or takes `target`)."""

    claim: str
    rules: Scenario
    rounds: int
    universe: int
    languages: int | None = None
    target: int | None = None
    fault: str | None = None  # planted in the algorithm, for a control

    def __post_init__(self) -> None:
        for name in ("languages", "rounds", "universe", "target"):
            if (value := getattr(self, name)) is not None and value < 1:
                raise InputError(f"--{name} must be at least 1")
        if self.languages and (self.target or 1) > self.languages:
            raise InputError(f"--target {self.target} lies past the {self.languages} languages")
        if self.rules.record not in ENCODED:
            kinds = ", ".join(one.kind for one in ENCODED)
            raise InputError(f"z3 covers {kinds}; for {self.rules.kind} use --engine hypothesis")
        if self.rules.outputs > 1:
            raise InputError("z3 covers one output a round; for more use --engine hypothesis")
        enforce("encoding", self._gates())

    @property
    def output_bound(self) -> int:
        """How many integers the generator can output or reserve in the whole game."""
        m, k = self.rules.block_size or 1, len(self.rules.played_orders)
        return self.rounds * (k * m + 1 if self.rules.has(Trait.PAIRS) else m)

    @property
    def reach(self) -> int:
        """No more languages than this come into scope. The lowest consistent is K at the latest."""
        last = self.languages or self.rules.target or 1
        if self.rules.has(Trait.INTERSECTIONS):
            last = 1 << min(last - 1, 64)
        return last + self.rounds

    def _gates(self) -> int:
        """An estimate, so that hopeless bounds are refused before any memory is spent."""
        if self.languages:
            size = self.languages
            cells = self.universe + self.output_bound
        else:
            size = self.rules.collection.size or self.reach
            cells = self.rules.enumerated.rank(self.universe) + self.output_bound
        size = min(self.reach, 1 << min(size, 64) if self.rules.has(Trait.INTERSECTIONS) else size)
        per_round = size + self.output_bound + (self.output_bound // self.rounds) ** 2 + 10
        return (
            cells * (size * size * bool(self.languages) + self.rounds * per_round)
            + size * size * self.rounds
        )

    def bounds(self) -> str:
        rounds = counted(self.rounds, "round")
        if not self.languages:
            return (
                f"this family and target, up to {rounds}, announcements up to "
                f"{self.rules.universe.show(self.universe)}"
            )
        target = f"K = L{self.target}" if self.target else "any target"
        size = f", blocks of {self.rules.block_size}" if self.rules.block_size else ""
        return (
            f"up to {counted(self.languages, 'language')}, {target}, up to {rounds}{size}, "
            "announcements up to "
            f"{self.universe}; every language holds all integers above {self.universe}"
        )
