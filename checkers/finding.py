"""What a search comes back with."""

from dataclasses import dataclass
from pathlib import Path

from densegen.checkers.judge import Checked
from densegen.checkers.result import Result
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status


@dataclass
class Finding(Result):
    """The outcome of a search for a game that violates a claim.

    The verdict `holds` means only what `message` spells out: that there is no such game within
    some bounds, or none among the games that were sampled.
    """

    claim: str
    engine: str
    verdict: Status
    message: str
    bounds: str = ""  # within which z3 searched
    games: int = 0
    exercised: int = 0  # the games in which the claim could have failed
    seconds: float = 0.0
    witness: Scenario | None = None  # the game that was found
    replayed: Checked | None = None  # that game, played again by the real generator
    saved: Path | None = None
    duplicate: bool = False  # the same case had been saved before
    unsaved: str | None = None  # why the witness could not be written
    interrupted: bool = False  # by Ctrl-C
    maximum: int | None = None  # for `--maximize`
    control: str | None = None  # a faulty algorithm that z3 does catch within the same bounds

    @property
    def status(self) -> Status:
        return self.verdict
