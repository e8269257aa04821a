"""What a search comes back with. Every engine answers in this form."""

from dataclasses import dataclass
from pathlib import Path

from densegen.checkers.judge import INCONCLUSIVE, OK, VIOLATED, Checked
from densegen.spec.scenario.scenario import Scenario


@dataclass
class Finding:
    """`verdict` is `holds` only in the sense that `message` spells out: none within these bounds,
    or none in these games. `witness` has been replayed on the generator and shrunk."""

    claim: str
    engine: str
    verdict: str
    message: str
    bounds: str = ""
    games: int = 0
    exercised: int = 0
    seconds: float = 0.0
    witness: Scenario | None = None
    replayed: Checked | None = None
    saved: Path | None = None
    duplicate: bool = False
    unsaved: str | None = None  # why the witness could not be written
    interrupted: bool = False
    maximum: int | None = None
    control: str | None = None  # something wrong that z3 does catch within the same bounds

    @property
    def exit_status(self) -> int:
        return {"holds": OK, "violated": VIOLATED}.get(self.verdict, INCONCLUSIVE)
