"""A panel is what the report shows of one game: its board, verdicts, switch losses and chart.

Of a long game only some rounds are kept, so that the page stays small. `cli/rounds.py` explains
the terms of the game.
"""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from densegen.checkers.judge import Checked
from densegen.cli.html.board import board_for
from densegen.cli.html.frames import frames_for
from densegen.cli.html.starvation import Starved, starved_wait
from densegen.cli.output.sentences import payment_text, whether_counted_text
from densegen.cli.output.story import heading, score_text, verdict_sentence
from densegen.cli.plots.charts import density_chart, drawn
from densegen.cli.plots.curves import game_series
from densegen.cli.rounds import Rounds, violating_round
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.game import Game
from densegen.spec.status import Status
from densegen.spec.verdicts import Verdict

_FIRST_ROUNDS = 400  # all of these are kept
_SAMPLE_SIZE = 300  # about so many are kept of all rounds, and again of the changes of focus
_ROUNDS_BEFORE_EVENT = 12
_ROUNDS_AFTER_EVENT = 4
_MOST_LOSSES = 100
_CHART_INCHES = (6.4, 3.4)
_NUMBERED_STATEMENT = re.compile(r"(Lemma|Theorem|Fact) \S+")


class Outcome(NamedTuple):
    """How the claim that the section is about came out on this game."""

    status: Status
    sentence: str


class Loss(NamedTuple):
    """A row of the table of switch losses."""

    round: int
    element: str
    counted: str  # whether Lemma 3.13 counts it
    paid_for_by: str


@dataclass(frozen=True)
class Panel:
    heading: str
    outcome: Outcome | None
    violating_round: int | None  # where that claim fails
    starved: Starved | None
    score: str
    caveats: list[str]
    rounds: int
    skips_rounds: bool
    losses: list[Loss]
    more_losses: int  # than are listed
    chart: str | None  # SVG in base 64; empty if there is nothing to plot, None if none is wanted
    verdicts: dict[str, Verdict]
    data: dict[str, object]  # for `page.js`: the fields of a `Board`, and `frames`


def panel_for(
    checked: Checked,
    claim: str | None,
    parting_round: int | None,
    generator: str | None,
    with_chart: bool = True,
) -> Panel:
    """`claim` is what the section is about, and `parting_round` is where its readings differ."""
    game = checked.game
    rounds = Rounds(game)
    violation = checked.violations.get(claim) if claim else None
    violated_in = violating_round(game, violation) if violation else None

    events = [t for t in (violated_in, parting_round, game.score.last_mistake) if t]
    notable = _rounds_around(events, game) + game.switch_losses[:_MOST_LOSSES]
    if game.rounds:
        notable.append(game.rounds)
    starved = starved_wait(rounds)
    if starved:
        notable.append(starved.round)
    kept = _rounds_to_keep(game, notable)

    return Panel(
        heading=heading(game, generator),
        outcome=_outcome(checked, claim),
        violating_round=violated_in,
        starved=starved,
        score=score_text(game),
        caveats=checked.caveats,
        rounds=game.rounds,
        skips_rounds=len(kept) < game.rounds,
        losses=_losses(rounds, checked.violations.get("charging")),
        more_losses=max(0, len(game.switch_losses) - _MOST_LOSSES),
        chart=_chart(game) if with_chart else None,
        verdicts=checked.violations | checked.verdicts,  # this puts the violations first
        data={"frames": frames_for(rounds, kept), **board_for(rounds, notable)},
    )


def _rounds_around(events: list[int], game: Game) -> list[int]:
    rounds: list[int] = []
    for t in events:
        first = max(1, t - _ROUNDS_BEFORE_EVENT)
        last = min(t + _ROUNDS_AFTER_EVENT, game.rounds)
        rounds.extend(range(first, last + 1))
    return rounds


def _rounds_to_keep(game: Game, notable: list[int]) -> set[int]:
    every_round = range(1, game.rounds + 1)
    changes_of_focus = [interval.first for interval in game.focus_intervals]
    return {
        *notable,
        *every_round[:_FIRST_ROUNDS],
        *_evenly_sampled(every_round),
        *_evenly_sampled(changes_of_focus),
    }


def _evenly_sampled(rounds: Sequence[int]) -> list[int]:
    """A sample that includes the first and the last."""
    step = len(rounds) // _SAMPLE_SIZE + 1
    return [*rounds[::step], *rounds[-1:]]


def _outcome(checked: Checked, claim: str | None) -> Outcome | None:
    if claim is None or claim not in checked.verdicts:
        return None
    source = find_claim(claim).source
    subject = source if _NUMBERED_STATEMENT.fullmatch(source) else f"The claim {claim}"
    verdict = checked.verdicts[claim]
    return Outcome(verdict.status, verdict_sentence(subject, verdict))


def _losses(rounds: Rounds, charging_violation: Verdict | None) -> list[Loss]:
    if not rounds.has_focus:
        return []
    game = rounds.game
    prefix = charging_violation.prefix if charging_violation else None
    losses = []
    for t in game.switch_losses[:_MOST_LOSSES]:
        round_ = rounds[t]
        element = game.show(round_.announcement)
        losses.append(Loss(t, element, whether_counted_text(round_, prefix), payment_text(round_)))
    return losses


def _chart(game: Game) -> str:
    series = game_series(game)
    if not series:
        return ""
    svg = drawn(density_chart(series), "svg", _CHART_INCHES)
    return base64.b64encode(svg).decode()
