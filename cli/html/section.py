"""A section is the part of the report about one scenario.

It has a panel for each reading (as printed, as repaired) in which the scenario plays differently.
If a claim is violated, the section is built around that claim, and explains it in a *lesson*.
If none is violated in the scenario's own reading, the section explains why the algorithm works.
"""

from dataclasses import dataclass
from typing import NamedTuple

from densegen.checkers.judge import Checked
from densegen.cli.html.explanation import Explanation, explanation_for
from densegen.cli.html.panel import Panel, panel_for
from densegen.cli.html.readings import Readings
from densegen.cli.output.languages import language_lines
from densegen.cli.output.story import heading, reading_text
from densegen.cli.output.terms import terms_for
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.game import Game
from densegen.spec.paper.errata import AS_WORDED, Erratum, erratum_for
from densegen.spec.trace import EarlyEnd

_LONGEST_TITLE = 300
_LONGEST_NOTE = 3000


class Lesson(NamedTuple):
    """A violated claim, explained for a reader who does not know the paper."""

    source: str  # such as "Lemma 3.13"
    promise: str
    cause: str  # why it fails
    repair: str | None  # only a known erratum has one


@dataclass(frozen=True)
class Section:
    anchor: str  # the id that links point to
    name: str  # its heading
    title: str  # the title and the note are the scenario's own
    note: str
    players: str  # the algorithm and its reading
    has_blocks: bool
    is_signed: bool  # whether the elements are integers of either sign
    lesson: Lesson | None
    explanation: Explanation | None  # takes the lesson's place if the scenario's own game passes
    other_reading: str  # a sentence, if it is only the game in the other reading that fails
    has_scope: bool
    has_parts: bool  # whether its blocks are split into pairs or groups
    terms: list[str]  # paragraphs that define the words used for this game
    languages: list[str]  # a line for each
    comparison: str  # a sentence on the two readings
    parting_round: int | None  # the first in which they differ
    opening_round: int  # the one shown when the page opens
    panels: list[Panel]
    early_end: EarlyEnd | None


class _Failure(NamedTuple):
    """A claim, and a game that violates it."""

    claim: str
    checked: Checked


def section_for(
    readings: Readings,
    anchor: str,
    name: str,
    generator: str | None = None,
    with_charts: bool = True,
) -> Section:
    """`generator` is the name of the user's generator, if one played."""
    scenario = readings.own.game.scenario
    failure = _main_failure(readings)
    claim = failure.claim if failure else None
    own_fails = bool(readings.own.violations)
    games = readings.printed_first if own_fails else readings.own_first
    panels = [
        panel_for(checked, claim, readings.parting_round, generator, with_charts)
        for checked in games
    ]
    return Section(
        anchor=anchor,
        name=name,
        title=(scenario.title or "")[:_LONGEST_TITLE],
        note=(scenario.note or "")[:_LONGEST_NOTE],
        players=heading(readings.own.game, generator),
        has_blocks=scenario.has(Trait.BLOCKS) and not readings.own.game.trace.guest,
        is_signed=scenario.domain is not None,
        lesson=_lesson(failure) if failure and own_fails else None,
        explanation=None if own_fails else explanation_for(readings.own),
        other_reading=_other_reading(failure) if failure and not own_fails else "",
        has_scope=readings.own.game.focused,
        has_parts=scenario.has(Trait.ORDERS),
        terms=_terms(readings.own.game),
        languages=language_lines(scenario),
        comparison=_comparison(readings),
        parting_round=readings.parting_round,
        opening_round=_opening_round(readings, failure, panels),
        panels=panels,
        early_end=readings.own.game.trace.early_end,
    )


def _terms(game: Game) -> list[str]:
    return terms_for(game.scenario, with_algorithm=game.focused or not game.trace.guest)


def _main_failure(readings: Readings) -> _Failure | None:
    """Prefer a claim that the saved case is about, then Lemma 3.13, then the first that fails."""
    expect = readings.own.game.scenario.expect
    preferred = list(expect.verdicts) if expect else []
    preferred.append("charging")
    for checked in (readings.own, readings.other):
        if checked is None:
            continue
        violated = checked.violations
        for claim in [*preferred, *violated]:
            if claim in violated:
                return _Failure(claim, checked)
    return None


def _lesson(failure: _Failure) -> Lesson:
    claim = find_claim(failure.claim)
    source = claim.source or failure.claim
    promise = claim.promise or claim.statement
    erratum = _erratum_shown(failure.claim, failure.checked.game)
    if erratum:
        return Lesson(source, promise, erratum.cause, erratum.repair)
    return Lesson(source, promise, failure.checked.verdicts[failure.claim].message, repair=None)


def _other_reading(failure: _Failure) -> str:
    lesson = _lesson(failure)
    reading = reading_text(failure.checked.game.scenario)
    text = f"Played {reading}, in the second panel, this scenario violates the claim "
    text += f"{failure.claim}. {lesson.cause.rstrip('.')}."
    return f"{text} The repair: {lesson.repair}" if lesson.repair else text


def _erratum_shown(claim: str, game: Game) -> Erratum | None:
    if game.trace.guest:  # the fault of a user's generator is no fault of the paper
        return None
    scenario = game.scenario
    erratum = erratum_for(claim, scenario.kind, AS_WORDED)  # these show in either reading
    if erratum is None and scenario.as_printed:
        return erratum_for(claim, scenario.kind, "printed")
    return erratum


def _comparison(readings: Readings) -> str:
    if readings.parting_round:
        return f"The two readings part in round {readings.parting_round:,}."
    if readings.compared:
        return "This game is the same in both readings."
    return ""


def _opening_round(readings: Readings, failure: _Failure | None, panels: list[Panel]) -> int:
    """The round that matters most."""
    if not readings.own.violations:
        return readings.own.score.last_mistake or 1
    violating_rounds = [panel.violating_round for panel in panels if panel.violating_round]
    if failure and violating_rounds:
        # A cascade of switch losses is set off where several languages become critical at once.
        cascades = [each for each in failure.checked.game.chain_changes if len(each.joined) > 1]
        if cascades:
            return max(cascades, key=lambda change: len(change.joined)).round
    if readings.parting_round:
        return readings.parting_round
    if violating_rounds:
        return violating_rounds[0]
    return readings.own.score.last_mistake or 1
