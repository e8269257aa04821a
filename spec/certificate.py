"""A certificate that an endless game is periodic, and its check on the literal model.

Suppose that the state after round `start + period` is the state after round `start` with every
integer raised by `shift`. Past the languages' constants, and with the shift a multiple of their
periods, no rule can tell the two apart. So the next rounds are the last ones shifted, for ever.

K is the true language, and K′ the part of it that the adversary enumerates. The *frontier* is an
integer below which nothing more can happen: the adversary will announce nothing there, and the
focus has nothing left to answer with or to reserve. States are compared as seen from it.

Here the two sides take turns, so every round repeats the last one, two integers further on:

>>> scenario = Scenario(algorithm="patient", languages=["True"], target=1, adversary="greedy")
>>> certified(scenario, Certificate(start=1, period=1, shift=2))
LimitBehaviour(mistakes=0, density=Fraction(1, 2))
>>> certified(scenario, Certificate(start=1, period=1, shift=3)) is None
True
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from densegen.spec.algorithms.model import MODELS, Model
from densegen.spec.algorithms.patient import PatientScope
from densegen.spec.algorithms.scope import consistent
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.languages.periodic import Periodic
from densegen.spec.scenario.scenario import Scenario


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
    scope: int
    focus: int
    wait: _Wait | None  # None if it can no longer matter
    last_announcement: int
    announced: set[int]  # by either side, from the frontier on
    parts: set[tuple[_Member, ...]]  # the blocks or pairs that reach the frontier


def reason_unsupported(game: Scenario) -> str | None:
    """Why no certificate can be checked for this game, or None if one can."""
    if game.has(Trait.CHANCE):
        return "the algorithm draws at random"
    if game.has(Trait.VARIABLE):
        return "variable blocks keep growing, so no state returns"
    if game.family is not None:
        return "the family is endless, so the scope may never come to rest"
    from_the_paper = game.algorithm and game.has(Trait.FOCUS) and game.record.second_version
    if not from_the_paper:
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
    """What the game does for ever, or None unless its state returns as the certificate says."""
    start, period, shift = certificate
    if reason_unsupported(game) or min(start, period, shift) < 1:
        return None
    model = MODELS[game.kind](game, Chance(seed=0))
    announcements = _announcements(game, model)

    frontiers = []
    states = []
    for rounds in (start, period):
        for _ in range(rounds):
            model.step(next(announcements))
        if not model.focus:
            return None
        frontier = _frontier(model)
        frontiers.append(frontier)
        states.append(_state(model, frontier))

    first_frontier, second_frontier = frontiers
    first_state, second_state = states
    constant, modulus = eventual_period(game, model.heard)
    state_returns = first_state == second_state and second_frontier - first_frontier == shift
    languages_repeat = first_frontier >= constant and shift % modulus == 0
    if not (state_returns and languages_repeat):
        return None

    target = game.true_language
    outputs = model.trace.outputs[start * game.outputs :]  # those of one period
    won = sum(y in target for y in outputs)
    passed = target.rank(second_frontier) - target.rank(first_frontier)
    return LimitBehaviour(mistakes=len(outputs) - won, density=Fraction(won, passed))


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
    size = sum(1 for _ in model.family)
    wait = None
    # Once the scope is at the family's end, only a switch loss could make the wait matter again.
    if isinstance(model, PatientScope) and model.scope < size:
        wait = _Wait(model.tau, min(model.credit, 2**model.tau))
    return _State(
        consistent=[consistent(language, model.heard) for language in model.scenario.collection],
        scope=min(model.scope, size),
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
