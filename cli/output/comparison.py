"""This is the output of `compare`: the score of each player on the same scenario."""

from dataclasses import dataclass
from pathlib import Path

from densegen.checkers.api.compare import Comparison, PlayerResult
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json, recording_json, repeat_json, score_json
from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import problem

# K is the true language. The share is what the player won of K's first elements.
_HEADERS = ["player", "outside K", "last in round", "not new", "won", "of first", "share"]


@dataclass
class ComparisonOutput(Output):
    result: Comparison
    seed: int
    figure: Path | None  # where to plot the shares

    @property
    def exit_status(self) -> int:
        return self.result.exit_status

    def print_text(self) -> None:
        print_table(_HEADERS, [_row(player) for player in self.result.players])

    def as_json(self) -> Json:
        players = [
            {
                "name": player.name,
                "stopped": player.stopped,
                "score": score_json(player.score),
                **recording_json(player.game.scenario),
            }
            for player in self.result.players
        ]
        return {"players": players, **repeat_json(self.seed)}

    def write_files(self) -> None:
        if not self.figure:
            return
        from densegen.cli.plots import charts, curves

        series = []
        for player in self.result.players:
            series += curves.shares(player.game, player.name)
        charts.write(charts.density_chart(series), self.figure)

    def messages(self) -> list[str]:
        messages = [
            problem(f"{player.name}: {player.stopped}")
            for player in self.result.players
            if player.stopped
        ]
        if self.figure:
            messages.append(f"Wrote {self.figure}")
        return messages


def _row(player: PlayerResult) -> list[object]:
    score = player.score
    share = f"{score.won / score.prefix:.3f}" if score.prefix else ""
    return [
        player.name,
        score.mistakes,
        score.last_mistake or "",
        score.repeats,
        score.won,
        score.prefix,
        share,
    ]
