"""What a search comes back with."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

from densegen.checkers.judge import Checked
from densegen.checkers.result import Result
from densegen.impl.match import UnansweredError
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Trace

DID_NOT_REPEAT = (
    "this did not repeat when the game was played again, so your code may keep state between games"
)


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
    recorded: Trace | None = None  # the moves that were seen in it, if a user's code made them
    replayed: Checked | None = None  # the witness with its verdict
    repeated: bool | None = None  # did the user's code fail again on it? None if that was not tried
    saved: Path | None = None
    duplicate: bool = False  # the same case had been saved before
    unsaved: str | None = None  # why the witness could not be written
    interrupted: bool = False  # by Ctrl-C
    maximum: int | None = None  # for `--maximize`
    control: str | None = None  # a faulty algorithm that z3 does catch within the same bounds

    @classmethod
    def of_failure(cls, engine: str, error: UnansweredError) -> Self:
        """The finding that a generator gave no answer, whatever the search was about."""
        return cls(
            claim="responds",
            engine=engine,
            verdict=Status.VIOLATED,
            message=str(error),
            witness=error.scenario,
            recorded=error.trace,
        )

    @property
    def status(self) -> Status:
        return self.verdict
