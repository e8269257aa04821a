"""The search for a period in an endless game, on which `limit` rests.

A game is periodic if, from some round on, each round is the one `period` rounds earlier with every
integer raised by `shift`. If the adversary says 1, 3, 5, … and the generator answers 2, 4, 6, …,
the period is 1 and the shift is 2. One period then tells whether the outputs stay in the target K
for ever, and what share of K the generator wins.

This module only guesses, from the moves of a finite game. A guess is believed once
`spec/certificate.py` has replayed the game and seen its whole state return. Every figure in the
answer comes from that replay, so a wrong guess cannot cause a wrong answer.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, pairwise
from typing import NamedTuple

from densegen.checkers.result import Result
from densegen.impl.match import Match
from densegen.spec.catalogue import Trait
from densegen.spec.certificate import (
    Certificate,
    PeriodicGame,
    eventual_period,
    periodic_game,
    reason_unsupported,
)
from densegen.spec.resources import exceeded, limit
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Trace
from densegen.spec.wording import counted

_ROUNDS_BEFORE_FIRST_GUESS = 64
# More rounds than the limit allows may be asked for, since most games are decided long before.
# A game that shows no prospect of that is refused after so many.
_ROUNDS_BEFORE_REFUSING = 65_536
# The two sides drift apart if the widest gap between them grows by this factor in the second half
# of the game.
_WIDENING = 1.5
# A gap is too small to call a drift if it is less than one integer for this many rounds.
_ROUNDS_PER_UNIT_OF_DRIFT = 100


@dataclass(frozen=True)
class Limit(Result):
    """What happens if a game goes on for ever.

    If that is not decided, `message` says why, and all else is None.
    """

    message: str
    valid: bool | None = None  # whether the outputs come to stay in K
    density: Fraction | None = None  # the share of K that the generator wins
    from_round: int | None = None  # the moves and the focus repeat from this round on
    period: int | None = None  # in rounds
    shift: int | None = None  # by how many places each element rises from one period to the next
    certificate: Certificate | None = None  # what was checked on the literal model
    valid_from: int | None = None  # every output lies in K from this round on, if `valid`
    enumerates: bool | None = None  # whether the adversary announces every element of K

    @property
    def status(self) -> Status:
        if self.valid is None:
            return Status.UNKNOWN
        return Status.HOLDS if self.valid else Status.VIOLATED


class _NoGuessError(Exception):
    """The moves so far suggest no certificate. The message says why."""


class _NoProspectError(_NoGuessError):
    """Nor do they suggest that there will be one within the limit `rounds`."""


class _Shape(NamedTuple):
    """What a shift leaves unchanged of a round, whose announcement is x."""

    residue: int  # x modulo the languages' common period
    focus: int
    step: int  # the next announcement, less x
    offsets: list[int]  # each integer that the generator outputs or reserves, less x


def decide(scenario: Scenario, rounds: int) -> Limit:
    """Decide the endless game, if it returns to an earlier state within so many rounds."""
    if unsupported := reason_unsupported(scenario):
        return Limit(f"cannot decide: {unsupported}")
    match = Match(scenario)
    why_not = ""
    without_prospect = set()  # the lengths at which the game showed none
    while match.trace.rounds < rounds:
        # The game doubles in length from one guess to the next.
        played = match.trace.rounds
        more = max(played, _ROUNDS_BEFORE_FIRST_GUESS)
        trace = match.play(min(more, rounds - played))
        if trace.early_end:
            return Limit(f"cannot decide: {trace.early_end.message}")
        try:
            certificate = _guess(scenario, trace)
        except _NoProspectError as error:
            why_not = str(error)
            without_prospect.add(trace.rounds)
            # Once is not enough, since a change of language breaks the repetition for a while.
            is_lasting = played in without_prospect and trace.rounds >= _ROUNDS_BEFORE_REFUSING
            if is_lasting and rounds > limit("rounds"):
                too_many = f"the rounds asked for are {exceeded('rounds')}"
                return _no_period(trace.rounds, f"{why_not}; {too_many}")
            continue
        except _NoGuessError as error:
            why_not = str(error)
            continue
        if game := periodic_game(scenario, certificate):
            return _decided(game)
        why_not = "the moves repeat, but the state does not, as when a wait is still running"
    return _no_period(rounds, why_not)


def _no_period(rounds: int, why_not: str) -> Limit:
    return Limit(f"no period found in {counted(rounds, 'round')}: {why_not}")


def _decided(game: PeriodicGame) -> Limit:
    return Limit(
        message=_message(game),
        valid=game.valid_from is not None,
        density=game.behaviour.density,
        from_round=game.from_round,
        period=game.certificate.period,
        shift=game.certificate.shift,
        certificate=game.certificate,
        valid_from=game.valid_from,
        enumerates=game.never_announced is None,
    )


def _message(game: PeriodicGame) -> str:
    start, period, shift = game.certificate
    mistakes, density = game.behaviour
    if mistakes:
        outputs = counted(mistakes, "output")
        validity = f"never valid, with {outputs} outside K each period after round {start:,}"
    else:
        validity = f"valid from round {game.valid_from:,}"
    rounds = "round" if period == 1 else counted(period, "round")
    order = game.scenario.universe.order_phrase
    distance = counted(shift, "place") + order if order else f"{shift:,}"
    message = (
        f"{validity}; the generator's share of K is {density}. "
        f"From round {game.from_round:,} the game repeats every {rounds}, shifted by {distance}"
    )
    if game.never_announced is None:
        return message

    missing = game.scenario.universe.show(game.never_announced)
    message += f". The adversary does not enumerate K: it never announces {missing}"
    # On the finite intersections, validity is promised for any infinite part of K (Lemma 3.18).
    if mistakes and not game.scenario.has(Trait.INTERSECTIONS):
        message += ". So the paper does not promise validity in this game"
    return message


def _guess(scenario: Scenario, trace: Trace) -> Certificate:
    """Guess a certificate from the moves. Lists here are indexed from 0, and rounds from 1."""
    announcements = trace.announcements
    periodic_from, modulus = eventual_period(scenario, announcements)
    taken = _taken_by_generator(trace)
    shapes = _shapes(trace, taken, modulus)

    period = _least_period(shapes)
    if period is None:
        if _drift_apart(announcements, taken):
            raise _NoProspectError("the two sides drift apart")
        raise _NoProspectError("the moves do not repeat")
    first = _first_repeating(shapes, period)
    shift = announcements[first + period] - announcements[first]

    # The state can return only when both sides are past all that came before the repetition.
    taken_earlier = chain.from_iterable(taken[: first + 1])
    threshold = max(periodic_from, announcements[first], *taken_earlier)
    for index in range(first, len(shapes) - period):
        if min(announcements[index], *taken[index]) > threshold:
            start = max(
                index + period,
                _last_change_of_state(scenario, trace),
                _last_output_below(periodic_from, trace),
            )
            return Certificate(start, period, shift)
    universe = scenario.universe
    point = universe.show(threshold) if universe.has_places else f"{threshold:,}"
    why_not = f"the moves repeat, but have not passed {point}, where a language may change"
    furthest_reach = announcements[-1] + shift * limit("rounds") // period
    if furthest_reach < threshold:
        raise _NoProspectError(why_not)
    raise _NoGuessError(why_not)


def _taken_by_generator(trace: Trace) -> list[list[int]]:
    """For each round, its outputs and then the integers that it reserves."""
    taken = [list(trace.answers(t)) for t in range(1, trace.rounds + 1)]
    for block in trace.blocks:
        taken[block.round - 1].extend(block.members)
    return taken


def _shapes(trace: Trace, taken: list[list[int]], modulus: int) -> list[_Shape]:
    """The shape of each round but the last, which has no next announcement."""
    return [
        _Shape(x % modulus, trace.focus[index], next_x - x, [y - x for y in taken[index]])
        for index, (x, next_x) in enumerate(pairwise(trace.announcements))
    ]


def _least_period(shapes: list[_Shape]) -> int | None:
    """The least period of the second half of the shapes that fits into it more than twice."""
    half = len(shapes) // 2
    for period in range(1, half // 2):
        if shapes[-1] != shapes[-1 - period]:
            continue  # this rules out most periods without copying the lists
        if shapes[half:-period] == shapes[half + period :]:
            return period
    return None


def _first_repeating(shapes: list[_Shape], period: int) -> int:
    """The index from which the shapes have this period, given that their second half has it."""
    first = len(shapes) // 2
    while first > 0 and shapes[first - 1] == shapes[first - 1 + period]:
        first -= 1
    return first


def _drift_apart(announcements: Sequence[int], taken: list[list[int]]) -> bool:
    """Whether the gap between the two sides keeps widening. This only chooses a message."""
    gaps = [abs(ys[0] - x) for x, ys in zip(announcements, taken, strict=True)]
    half = (len(gaps) - 1) // 2
    widened = _WIDENING * max(gaps[: half + 1])
    return max(gaps) > widened and widened > half / _ROUNDS_PER_UNIT_OF_DRIFT


def _last_output_below(bound: int, trace: Trace) -> int:
    """The last round with an output below a bound, or 0."""
    rounds = (trace.round_of(index) for index, y in enumerate(trace.outputs) if y < bound)
    return max(rounds, default=0)


def _last_change_of_state(scenario: Scenario, trace: Trace) -> int:
    """A round by which the scope and the consistent languages have stopped changing, as far as the
    trace shows. They may change for a while after the moves have begun to repeat."""
    # KM's scope never stops, but it makes no difference once it has reached the family's end.
    last = max(1, scenario.collection.size or 0)
    if scenario.has(Trait.WAITS):
        for t, (before, after) in enumerate(pairwise(trace.scope), start=2):
            if before != after:
                last = max(last, t)
    for language in scenario.collection:
        falsified_at = next(language.outside(trace.announcements), None)
        if falsified_at is not None:
            last = max(last, falsified_at + 1)
    return last
