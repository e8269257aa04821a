"""A certificate that an endless game is periodic, and its check on the literal model.

Suppose that the state after round `start + period` is the state after round `start` with every
integer raised by `shift`. Past the languages' constants, and with the shift a multiple of their
periods, no rule can tell the two apart. So the next rounds are the last ones shifted, for ever.
"""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from densegen.spec.algorithms.model import MODELS, Model
from densegen.spec.algorithms.scope import PatientScope, consistent
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.languages.periodic import Periodic
from densegen.spec.scenario.scenario import Scenario


class Certificate(NamedTuple):
    start: int
    period: int
    shift: int


class LimitBehaviour(NamedTuple):
    """The outputs outside K in each period, and the share of K that the generator wins."""

    mistakes: int
    density: Fraction


def reason_unsupported(game: Scenario) -> str | None:
    """Why the game cannot be trusted to return to a state, if so."""
    reordered = game.has(Trait.ORDERS) and any(order is not IDENTITY for order in game.sigmas)
    reasons = {
        "the algorithm draws at random": game.has(Trait.CHANCE),
        "variable blocks keep growing, so no state returns": game.has(Trait.VARIABLE),
        "the family is endless, so the scope may never come to rest": game.family is not None,
        "only the state of the paper's algorithms is known": not (
            game.algorithm and game.has(Trait.FOCUS) and game.record.second_version
        ),
        "only natural order looks the same after a shift": reordered,
        "the languages are not periodic sets of integers": game.alphabet or game.embed,
        "the adversary must be `increasing` or `greedy`": game.adversary
        not in ("increasing", "greedy"),
    }
    return next((reason for reason, applies in reasons.items() if applies), None)


def eventual_period(game: Scenario, heard: Iterable[int]) -> tuple[int, int]:
    """From where on, and with what period, K′ and the languages still consistent all repeat."""
    heard = set(heard)
    alive: list[Language] = [one for one in game.collection if consistent(one, heard)]
    languages = [one for one in (game.enumerated, *alive) if isinstance(one, Periodic)]
    assert len(languages) == 1 + len(alive)
    periods = (len(one.patterns[-1]) for one in languages)
    return max(one.starts[-1] for one in languages), lcm(*periods)


def _state(game: Scenario, model: Model) -> tuple[int, object]:
    """The frontier, and all that decides the future as seen from it.

    Below the frontier the adversary will announce nothing and the focus has nothing left.
    """
    x, blocks = model.trace.announcements[-1], model.trace.blocks
    reserved = {y for block in blocks for y in block.members}
    used = model.announced | reserved
    frontier = min(x + 1, next(y for y in model.family[model.focus] if y not in used))
    size = sum(1 for _ in model.family)
    # Once the scope is at the family's end, only a switch loss could make the wait matter again.
    waits = isinstance(model, PatientScope) and model.scope < size
    clock = (model.tau, min(model.credit, 2**model.tau)) if waits else None  # type: ignore[attr-defined]
    parts = (members for block in blocks for _, members in block.parts(0))
    return frontier, (
        [consistent(language, model.heard) for language in game.collection],
        (min(model.scope, size), model.focus, clock, x - frontier),
        {y - frontier for y in model.announced if y >= frontier},
        {
            tuple((y - frontier, y in model.announced) for y in members)
            for members in parts
            if max(members) >= frontier
        },
    )


def certified(game: Scenario, certificate: Certificate) -> LimitBehaviour | None:
    """Replay on the literal model. None unless the whole state returns as the certificate says."""
    start, period, shift = certificate
    if reason_unsupported(game) or min(certificate) < 1:
        return None
    model, listing, states = MODELS[game.kind](game, Chance(0)), iter(game.enumerated), []
    for rounds in (start, period):
        for _ in range(rounds):
            skipped = model.announced if game.adversary == "greedy" else ()
            model.step(next(x for x in listing if x not in skipped))
        if not model.focus:
            return None
        states.append(_state(game, model))
    (frontier, before), (later, after) = states
    constant, modulus = eventual_period(game, model.heard)
    if before != after or later - frontier != shift or shift % modulus or frontier < constant:
        return None
    target, outputs = game.true_language, model.trace.outputs[start * game.outputs :]
    won = sum(y in target for y in outputs)
    return LimitBehaviour(
        len(outputs) - won, Fraction(won, target.rank(later) - target.rank(frontier))
    )
