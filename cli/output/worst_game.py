"""This is the output of `worst`: the game on which a player did worst, of those that were tried."""

from dataclasses import dataclass

from densegen.checkers.engines.worst_case.engine import Worst
from densegen.cli.output.findings import SearchOutput
from densegen.cli.output.json_parts import Json, repeat_json, scenario_json, text_or_null
from densegen.cli.output.repeat import repeat_command
from densegen.cli.output.terminal import say
from densegen.spec.status import Status
from densegen.spec.wording import counted


@dataclass
class WorstGameOutput(SearchOutput):
    finding: Worst
    require: float | None  # the worst value that `--require` allows

    @property
    def _repeat_command(self) -> str:
        """The numbers of games take the place of the budget, since the clock is not repeatable."""
        worst = self.finding
        if worst.games == 0:
            return repeat_command(self.seed)
        effort = {
            "--budget": None,
            "--games": worst.games,
            "--simplify-games": worst.simplify_games,
        }
        return repeat_command(self.seed, effort)

    def print_text(self) -> None:
        worst = self.finding
        if worst.value is None:  # no game was measured, for instance because the generator crashed
            super().print_text()
            return
        say(f"The worst found in {counted(worst.games, 'game')}: {worst.message}.")
        say("\n".join(f"  {line}" for line in worst.family))
        if worst.verdict is Status.VIOLATED:
            say(f"That is worse than {self.require:g}.")
        elif worst.verdict is Status.HOLDS or worst.only_measured:
            say("A worse game may exist.")
        else:
            say("The search was cut short, so it is inconclusive.")
        self._print_ending()

    def as_json(self) -> Json:
        worst = self.finding
        return {
            "value": worst.value,
            "games": worst.games,
            "message": worst.message,
            "family": worst.family,
            "verdict": worst.verdict,
            "goal": worst.goal,
            "claim": worst.claim,
            "repeated": worst.repeated,
            "witness": scenario_json(worst.witness),
            "saved": text_or_null(worst.saved),
            "seconds": round(worst.seconds, 2),
            **repeat_json(self.seed, self._repeat_command),
        }
