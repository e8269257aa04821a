"""This is the output of `limit`: how a game turns out if it never ends.

That can be decided if the game becomes periodic. The *certificate* says when it does, and has been
checked on the literal model of the algorithm; see `spec/certificate.py`.
"""

from dataclasses import dataclass

from densegen.checkers.periodicity import Limit
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json, repeat_json, text_or_null
from densegen.cli.output.terminal import say
from densegen.spec.certificate import Certificate


@dataclass
class EndlessGameOutput(Output):
    result: Limit
    seed: int

    @property
    def exit_status(self) -> int:
        return self.result.exit_status

    def print_text(self) -> None:
        message = self.result.message
        say(f"{message[0].upper()}{message[1:]}.")
        certificate = self.result.certificate
        if certificate:
            start = certificate.start
            again = start + certificate.period
            say(
                f"Checked by replay on the literal model, in this game's reading: after round "
                f"{again:,} it is in the same state as after round {start:,}, but for the shift. "
                "That this repeats for ever is argued by hand, not proved by machine."
            )

    def as_json(self) -> Json:
        result = self.result
        return {
            "valid": result.valid,
            "valid_from": result.valid_from,
            "enumerates": result.enumerates,
            "from_round": result.from_round,
            "period": result.period,
            "shift": result.shift,
            "message": result.message,
            "density": text_or_null(result.density),
            "certificate": _certificate_json(result.certificate),
            **repeat_json(self.seed),
        }


def _certificate_json(certificate: Certificate | None) -> Json | None:
    if certificate is None:
        return None
    return {"start": certificate.start, "period": certificate.period, "shift": certificate.shift}
