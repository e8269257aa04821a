"""A certificate that an endless game is periodic, and its check on the literal model.

K is the true language, and K′ the part of it from which the adversary announces, in increasing
order. A certificate names the rounds `start` + 1 to `start` + `period`, the *first period*, and
says that every later round is the one `period` earlier with each integer raised by `shift`. Nothing
is assumed about who proposes it, and all that is reported comes from the check's own play.

The *frontier* is the least integer that the adversary has not passed, or that is still available in
the focus. A `_State` holds what lies from there on, as offsets from it. The check requires:

1. The state after the first period is the state before it, and the frontier has risen by `shift`.
2. `shift` is a multiple of the period of K′ and of every language that is still consistent.
3. Those languages are periodic from the first frontier on, and from each output of the first period
   on. An output can lie below the frontier, as the partner of an integer above it.

Why that is enough:

a. The focus rests during the first period. The consistent languages are the same at both ends, so
   none is falsified, and the scope is never cut back. The scope is the same at both ends too, so it
   does not grow, or grows only past the family's end. These two determine the chain and the focus.
b. Such a round reads only the state, and whether integers from the frontier on lie in K′ or in
   consistent languages. The adversary takes the next element of K′, or the next unannounced one.
   The generator tests that against the languages, and tests its wait. It then takes the least
   available elements of the focus, or the announcement's partner, which it looks up in no language.
   A falsified language stays so. At the family's end only a switch loss makes the wait matter.
c. By 2 and 3, each such test of membership has the same answer `shift` higher. An intersection of
   consistent languages inherits that. The rules otherwise use only the order of integers, since the
   size of a block is fixed. So by 1 the second period is the first one shifted, and ends in the
   same state again. By induction, so does every later period.
d. The game never asks whether an output lies in K, but the result does. K is consistent, so by 2
   and 3 each output of the first period lies in K exactly if all its shifts do. Every period thus
   has as many mistakes, and wins as many elements of K, while K has as many in each `shift`
   integers. Outputs are never repeated, so the ratio of those two is the density.

Steps a to c were read off the models of `km`, `patient`, `partial` and `paired` with fixed blocks,
and `reason_unsupported` refuses every other game. Whoever adds a rule to those models must go
through the steps again.

Here the two sides take turns, so every round repeats the last one, two integers further on:

>>> scenario = Scenario(algorithm="patient", languages=["True"], target=1, adversary="greedy")
>>> certified(scenario, Certificate(start=1, period=1, shift=2))
LimitBehaviour(mistakes=0, density=Fraction(1, 2))
>>> certified(scenario, Certificate(start=1, period=1, shift=3)) is None
True

This adversary never announces 2, which the generator takes first:

>>> game = periodic_game(scenario, Certificate(start=5, period=1, shift=2))
>>> game.from_round, game.valid_from, game.never_announced
(1, 1, 2)
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from densegen.spec.algorithms import PAPER
from densegen.spec.algorithms.model import MODELS, Model
from densegen.spec.algorithms.patient import PatientScope
from densegen.spec.algorithms.scope import consistent
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.languages.periodic import Periodic
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace


class Certificate(NamedTuple):
    """A claim that a game returns to a state, shifted."""

    start: int  # the round after which the state is first reached
    period: int  # how many rounds later it returns
    shift: int  # how much higher every integer is by then


class LimitBehaviour(NamedTuple):
    """What a periodic game does for ever."""

    mistakes: int  # the outputs outside K in each period
    density: Fraction  # the share of K that the generator wins


class EventualPeriod(NamedTuple):
    """From `constant` on, whether an integer lies in a language depends only on its residue."""

    constant: int
    modulus: int


class _Wait(NamedTuple):
    """How far a wait for the scope to grow has come."""

    tau: int
    credit: int  # the rounds served, up to the 2^τ that are needed


class _Member(NamedTuple):
    """A reserved integer."""

    offset: int
    announced: bool


class _State(NamedTuple):
    """All that decides the future of a game. Integers are offsets from the frontier."""

    consistent: list[bool]  # for each language of the family
    scope: int | None  # None once it has reached the family's end
    focus: int
    wait: _Wait | None  # None if it can no longer matter
    last_announcement: int
    announced: set[int]  # by either side, from the frontier on
    parts: set[tuple[_Member, ...]]  # the blocks or pairs that reach the frontier


class _Snapshot(NamedTuple):
    """A game after some round."""

    frontier: int
    state: _State


@dataclass(frozen=True)
class PeriodicGame:
    """An endless game whose certificate has been checked. `periodic_game` makes one."""

    scenario: Scenario
    certificate: Certificate
    trace: Trace  # the literal model's, to the end of the first period

    @property
    def behaviour(self) -> LimitBehaviour:
        target = self.scenario.true_language
        start, _, shift = self.certificate
        outputs = _outputs_after(self.trace, start)
        won = sum(y in target for y in outputs)
        last = self.trace.announcements[-1]  # K is periodic above it
        passed = target.rank(last + shift) - target.rank(last)
        return LimitBehaviour(mistakes=len(outputs) - won, density=Fraction(won, passed))

    @property
    def from_round(self) -> int:
        """The first round from which the moves, the new blocks and the focus repeat."""
        start, period, shift = self.certificate
        for t in range(start, 0, -1):
            later = t + period
            shifted = [x + shift for x in self._integers_of_round(t)]
            same_focus = self.trace.focus[t - 1] == self.trace.focus[later - 1]
            if not same_focus or shifted != self._integers_of_round(later):
                return t + 1
        return 1

    def _integers_of_round(self, t: int) -> list[int]:
        """What is announced, output and reserved in round t."""
        reserved = [y for block in self.trace.blocks if block.round == t for y in block.members]
        return [self.trace.announcements[t - 1], *self.trace.answers(t), *reserved]

    @property
    def valid_from(self) -> int | None:
        """The first round from which every output lies in K, or None if there is none."""
        if self.behaviour.mistakes:
            return None
        mistakes = self.scenario.true_language.outside(self.trace.outputs)
        return 1 + max((self.trace.round_of(index) for index in mistakes), default=0)

    @property
    def never_announced(self) -> int | None:
        """The least element of K that the adversary never announces, or None if it enumerates K.

        It never goes back. If it has passed over nothing by the end of the first period, it passes
        over nothing in the later ones, which are shifts of that one.
        """
        for x, due in zip(self.trace.announcements, self.scenario.true_language, strict=False):
            if x != due:
                return due
        return None


def reason_unsupported(game: Scenario) -> str | None:
    """Why no certificate can be checked for this game, or None if one can."""
    if game.has(Trait.CHANCE):
        return "the algorithm draws at random"
    if game.has(Trait.VARIABLE):
        return "variable blocks keep growing, so no state returns"
    if game.family is not None:
        return "the family is endless, so the scope may never come to rest"
    # No trait will do here: a plug-in can declare any, and keep more state than `_State` holds.
    if game.record not in PAPER:
        return "only the state of the paper's algorithms is known"
    if game.has(Trait.ORDERS) and any(order is not IDENTITY for order in game.sigmas):
        return "only natural order looks the same after a shift"
    if game.alphabet or game.embed:
        return "the languages are not periodic sets of integers"
    if game.adversary not in ("increasing", "greedy"):
        return "the adversary must be `increasing` or `greedy`"
    return None


def eventual_period(game: Scenario, heard: Iterable[int]) -> EventualPeriod:
    """From where on, and with what period, K′ and the languages still consistent all repeat."""
    heard = set(heard)
    still_consistent = [language for language in game.collection if consistent(language, heard)]
    constants = []
    periods = []
    for language in (game.enumerated, *still_consistent):
        assert isinstance(language, Periodic)
        # The last of its intervals is the one without end.
        constants.append(language.starts[-1])
        periods.append(len(language.patterns[-1]))
    return EventualPeriod(max(constants), lcm(*periods))


def certified(game: Scenario, certificate: Certificate) -> LimitBehaviour | None:
    """What the game does for ever, or None unless the certificate passes the check."""
    periodic = periodic_game(game, certificate)
    return periodic.behaviour if periodic else None


def periodic_game(game: Scenario, certificate: Certificate) -> PeriodicGame | None:
    """The endless game, or None unless the certificate meets conditions 1 to 3 above."""
    start, period, shift = certificate
    if reason_unsupported(game) or min(start, period, shift) < 1:
        return None
    model = MODELS[game.kind](game, Chance(seed=0))
    announcements = _announcements(game, model)

    snapshots = []
    for rounds in (start, period):
        for _ in range(rounds):
            model.step(next(announcements))
        if not model.focus:
            return None
        frontier = _frontier(model)
        snapshots.append(_Snapshot(frontier, _state(model, frontier)))
    before, after = snapshots
    constant, modulus = eventual_period(game, model.heard)

    # Condition 1.
    if after.state != before.state or after.frontier != before.frontier + shift:
        return None
    # Condition 2.
    if shift % modulus != 0:
        return None
    # Condition 3.
    if _lowest_in_play(before.frontier, _outputs_after(model.trace, start)) < constant:
        return None
    return PeriodicGame(game, certificate, model.trace)


def _lowest_in_play(frontier: int, outputs: list[int]) -> int:
    """An integer below which a period's rounds, and its result, look nothing up in a language."""
    return min(frontier, *outputs)


def _outputs_after(trace: Trace, t: int) -> list[int]:
    return trace.outputs[t * trace.per_round :]


def _announcements(game: Scenario, model: Model) -> Iterator[int]:
    """K′ in increasing order. The greedy adversary passes over what is announced by then."""
    if game.adversary == "greedy":
        return iter(model.unannounced(game.enumerated))
    return iter(game.enumerated)


def _frontier(model: Model) -> int:
    """The least integer that the adversary has not passed, or that is available in the focus."""
    reserved = {y for block in model.trace.blocks for y in block.members}
    used = model.announced | reserved
    least_available = next(y for y in model.family[model.focus] if y not in used)
    return min(model.trace.announcements[-1] + 1, least_available)


def _state(model: Model, frontier: int) -> _State:
    is_at_end = model.family.get(model.scope + 1) is None
    wait = None
    # Once the scope is at the family's end, only a switch loss could make the wait matter again.
    if isinstance(model, PatientScope) and not is_at_end:
        wait = _Wait(model.tau, min(model.credit, 2**model.tau))
    return _State(
        consistent=[consistent(language, model.heard) for language in model.scenario.collection],
        scope=None if is_at_end else model.scope,
        focus=model.focus,
        wait=wait,
        last_announcement=model.trace.announcements[-1] - frontier,
        announced={y - frontier for y in model.announced if y >= frontier},
        parts=_parts_reaching(model, frontier),
    )


def _parts_reaching(model: Model, frontier: int) -> set[tuple[_Member, ...]]:
    parts = set()
    for number, block in enumerate(model.trace.blocks, start=1):
        for _, members in block.parts(number):
            if max(members) >= frontier:
                parts.add(tuple(_Member(y - frontier, y in model.announced) for y in members))
    return parts
