"""A query: the claim, the algorithm and the bounds of one search by z3."""

from dataclasses import dataclass
from typing import NamedTuple

from densegen.spec import algorithms
from densegen.spec.catalogue import Trait
from densegen.spec.errors import InputError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.wording import counted

# 2^64 languages are past any limit, so a higher power need not be worked out.
_MAX_EXPONENT = 64
# An allowance for the set operations of a round, in gates for each integer.
_SET_OPERATIONS = 10


class Bounds(NamedTuple):
    """The size of a search in which the solver chooses the family. See `Query` for the fields."""

    languages: int
    rounds: int
    universe: int


class VerifyBounds(NamedTuple):
    """The bounds that `densegen verify` asks about, without and with `--thorough`."""

    quick: Bounds
    thorough: Bounds


# The algorithms that `unrolling.py` can play. A claim may replace these bounds with its own.
ENCODED = {
    algorithms.KM: VerifyBounds(quick=Bounds(5, 7, 8), thorough=Bounds(7, 10, 12)),
    algorithms.PATIENT: VerifyBounds(quick=Bounds(4, 6, 7), thorough=Bounds(5, 8, 9)),
    algorithms.PARTIAL: VerifyBounds(quick=Bounds(3, 6, 6), thorough=Bounds(4, 8, 8)),
    algorithms.RANDOMIZED_FIXED: VerifyBounds(quick=Bounds(3, 5, 6), thorough=Bounds(4, 7, 8)),
    algorithms.PAIRED_FIXED: VerifyBounds(quick=Bounds(3, 4, 5), thorough=Bounds(4, 6, 7)),
}


@dataclass(frozen=True)
class Query:
    """The question whether any game within these bounds violates a claim.

    With `languages`, the family is *free*: the solver chooses it. Without, the family and the
    target are *given* by `rules`. Bounds that make no sense, or are hopeless, are refused.
    """

    claim: str
    rules: Scenario  # the algorithm, its reading and its options
    rounds: int
    universe: int  # the largest integer that the adversary may announce
    languages: int | None = None  # how many languages a free family has
    target: int | None = None  # which of them is K, from 1; None leaves that to the solver
    fault: str | None = None  # a fault of `faults.py` to plant in the algorithm

    def __post_init__(self) -> None:
        self._check_bounds()
        self._check_algorithm()
        enforce("encoding", self._estimated_gates())

    def _check_bounds(self) -> None:
        options = {
            "languages": self.languages,
            "rounds": self.rounds,
            "universe": self.universe,
            "target": self.target,
        }
        for name, value in options.items():
            if value is not None and value < 1:
                raise InputError(f"--{name} must be at least 1")
        if self.languages and self.target and self.target > self.languages:
            languages = counted(self.languages, "language")
            raise InputError(f"--target {self.target} lies past the {languages}")

    def _check_algorithm(self) -> None:
        if self.rules.record not in ENCODED:
            kinds = ", ".join(algorithm.kind for algorithm in ENCODED)
            raise InputError(f"z3 covers {kinds}; for {self.rules.kind} use --engine hypothesis")
        if self.rules.outputs > 1:
            raise InputError("z3 covers one output a round; for more use --engine hypothesis")

    @property
    def has_free_family(self) -> bool:
        return self.languages is not None

    @property
    def head_size(self) -> int:
        """The paper's m: how many integers a block takes from each order. 1 without blocks."""
        return self.rules.block_size or 1

    @property
    def output_bound(self) -> int:
        """The most integers that the generator can output or reserve in the whole game."""
        if self.rules.has(Trait.PAIRS):
            # A head from each order, and one more integer to make the block even.
            largest_block = len(self.rules.played_orders) * self.head_size + 1
            return self.rounds * largest_block
        return self.rounds * self.head_size

    @property
    def scope_bound(self) -> int:
        """The most languages that can come into scope.

        The scope grows by at most one a round. It can also jump to the first consistent
        language, but that is the target at the latest.
        """
        target_index = self.languages or self.rules.target or 1
        if self.rules.has(Trait.INTERSECTIONS):
            # In the list of intersections, L_i alone has the index 2^(i − 1).
            target_index = 2 ** min(target_index - 1, _MAX_EXPONENT)
        return target_index + self.rounds

    def _estimated_gates(self) -> int:
        """The rough size of the circuit, known before any memory is spent on it."""
        if self.languages:
            languages = self.languages
            announceable = self.universe
        else:
            languages = self.rules.collection.size or self.scope_bound
            announceable = self.rules.enumerated.rank(self.universe)
        if self.rules.has(Trait.INTERSECTIONS):
            languages = 2 ** min(languages, _MAX_EXPONENT)
        languages = min(languages, self.scope_bound)
        integers = announceable + self.output_bound
        largest_block = self.output_bound // self.rounds

        for_inclusions = integers * languages**2 if self.has_free_family else 0
        for_scope = languages**2
        for_answer = integers * (languages + self.output_bound + largest_block**2 + _SET_OPERATIONS)
        return for_inclusions + self.rounds * (for_scope + for_answer)

    def bounds(self) -> str:
        """The bounds, in words."""
        rounds = counted(self.rounds, "round")
        if not self.languages:
            allowed = self.rules.universe.show_up_to(self.universe)
            return f"the given family and target, up to {rounds}, announcements {allowed}"
        languages = counted(self.languages, "language")
        target = f"K = L{self.target}" if self.target else "any target"
        blocks = f", blocks of {self.rules.block_size}" if self.rules.block_size else ""
        return (
            f"up to {languages}, {target}, up to {rounds}{blocks}, announcements up to "
            f"{self.universe}; every language holds all integers above {self.universe}"
        )
