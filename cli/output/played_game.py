"""This is the output of `run`: the languages and the rounds of one game.

A terminal gets a selection of the rounds of a long game. A file or a pipe gets them all.
"""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from densegen.cli.output.emit import Output
from densegen.cli.output.itf import write_itf
from densegen.cli.output.json_parts import Json
from densegen.cli.output.languages import print_languages
from densegen.cli.output.story import heading, limit_message, remarks_on, score_text
from densegen.cli.output.terminal import problem, say
from densegen.cli.rounds import Rounds
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.game import Game
from densegen.spec.languages.numerals import EXACT_IN_JSON
from densegen.spec.status import OK
from densegen.spec.wording import counted

Element = int | str  # as it is written out

# The columns have fixed widths, because laying out a table of a million rows would be too slow.
_LINE = "{:>5}  {:>9}  {:>5}  {:>5}  {:<9}  {}"
_LINE_OF_MOVES = "{0:>5}  {1:>9}  {4:<9}  {5}"  # the same, without the scope and the focus

_LONGEST_SHOWN_WHOLE = 50  # rounds
_FIRST_ROUNDS = 15
_LAST_ROUNDS = 5
_REMARKABLE_AT_EACH_END = 4  # of the rounds in between
_LONGEST_GAP_FILLED = 2  # a line to say that these are left out would save nothing


@dataclass
class PlayedGameOutput(Output):
    game: Game
    file: Path  # of the scenario
    itf: Path | None  # where to write the game in the Informal Trace Format
    all_rounds: bool = False  # even in a terminal
    generator: str | None = None  # the name of a user's generator

    @property
    def exit_status(self) -> int:
        end = self.game.trace.early_end
        return end.status.exit_status if end else OK

    def print_text(self) -> None:
        say(heading(self.game, self.generator))
        print_languages(self.game.scenario)
        say()
        is_long = self.game.rounds > _LONGEST_SHOWN_WHOLE
        shorten = is_long and sys.stdout.isatty() and not self.all_rounds
        # For a long game this is faster than a call of `print` for each line.
        sys.stdout.writelines(f"{line.rstrip()}\n" for line in self._lines(shorten))
        if shorten:
            say(f"To see all {self.game.rounds:,} rounds, add --all-rounds.")
        say(score_text(self.game))

    def _lines(self, shorten: bool) -> Iterator[str]:
        trace = self.game.trace
        rounds = Rounds(self.game)
        remarkable = rounds.remarkable()
        shown = _selection(trace.rounds, remarkable) if shorten else range(1, trace.rounds + 1)
        announcements = self._written(trace.announcements)
        scopes = self._shown_indices(trace.scope)
        foci = self._shown_indices(trace.focus)
        answers = self._answers_as_text()
        shows_only_moves = trace.guest and not any(scopes) and not any(foci)
        line = _LINE_OF_MOVES if shows_only_moves else _LINE

        yield line.format("round", "adversary", "scope", "focus", "generator", "")
        previous = 0
        for t in shown:
            if t > previous + 1:
                yield _gap_line(range(previous + 1, t), remarkable)
            previous = t
            remarks = "; ".join(remarks_on(rounds[t])) if t in remarkable else ""
            i = t - 1
            yield line.format(
                t, announcements[i], scopes[i] or "-", foci[i] or "-", answers[i], remarks
            )

    def as_json(self) -> Json:
        trace = self.game.trace
        one_a_round = trace.per_round == 1
        document: Json = {
            "announcements": self._written(trace.announcements),
            "outputs": self._written(trace.outputs) if one_a_round else self._answers_by_round(),
            "focus": self._shown_indices(trace.focus),
            "scope": self._shown_indices(trace.scope),
        }
        stopped = limit_message(self.game)
        if stopped:
            document["stopped"] = stopped
        return document

    def write_files(self) -> None:
        if self.itf:
            write_itf(self.itf, self.game, self.file.name)

    def messages(self) -> list[str]:
        end = self.game.trace.early_end
        if end is None:
            return []
        if end.generator_failed:  # `check` would say the same
            responds = find_claim("responds")
            return [problem(f"{self.file}: {responds(self.game).message}")]
        return [problem(f"{self.file}: {end.message}")]

    def _written(self, xs: list[int]) -> Sequence[Element]:
        """Elements as a scenario writes them: strings as such, and huge integers as strings."""
        universe = self.game.scenario.universe
        if not universe.has_places and max(xs, default=0) <= EXACT_IN_JSON:
            return xs
        return [universe.write(x) for x in xs]

    def _answers_by_round(self) -> list[Sequence[Element]]:
        outputs = self._written(self.game.trace.outputs)
        per_round = self.game.trace.per_round
        return [outputs[start : start + per_round] for start in range(0, len(outputs), per_round)]

    def _answers_as_text(self) -> Sequence[Element]:
        if self.game.trace.per_round == 1:
            return self._written(self.game.trace.outputs)
        return [" ".join(map(str, answers)) for answers in self._answers_by_round()]

    def _shown_indices(self, indices: list[int]) -> list[int | None]:
        """The focus or the scope of each round, with None where the player showed none."""
        if self.game.trace.borrowed:  # they are those of the algorithm that it is compared with
            return [None] * len(indices)
        return [index or None for index in indices]


def _selection(rounds: int, remarkable: set[int]) -> Sequence[int]:
    """The first and last rounds of a long game, and the first and last remarkable ones between."""
    every_round = range(1, rounds + 1)
    ends = {*every_round[:_FIRST_ROUNDS], *every_round[-_LAST_ROUNDS:]}
    between = sorted(remarkable - ends)
    shown = {*ends, *between[:_REMARKABLE_AT_EACH_END], *between[-_REMARKABLE_AT_EACH_END:]}
    for earlier, later in pairwise(sorted(shown)):
        gap = range(earlier + 1, later)
        if len(gap) <= _LONGEST_GAP_FILLED:
            shown.update(gap)
    return sorted(shown)


def _gap_line(gap: range, remarkable: set[int]) -> str:
    line = f"  ...  {counted(len(gap), 'round')} left out"
    with_remarks = sum(t in gap for t in remarkable)
    return f"{line}, {with_remarks:,} with a remark" if with_remarks else line
