"""`limit`: guess a period from the moves, and believe it only with a certificate."""

from dataclasses import dataclass
from fractions import Fraction

from densegen.checkers.result import Result
from densegen.impl.match import Match
from densegen.spec.catalogue import Trait
from densegen.spec.certificate import Certificate, certified, eventual_period, reason_unsupported
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Trace
from densegen.spec.wording import counted


@dataclass(frozen=True)
class Limit(Result):
    """From `from_round` on, each round is the one `period` rounds later, lowered by `shift`.
    If the game is not decided, `message` says why, and all else is None."""

    message: str
    valid: bool | None = None
    density: Fraction | None = None
    from_round: int | None = None
    period: int | None = None
    shift: int | None = None
    certificate: Certificate | None = None

    @property
    def status(self) -> Status:
        if self.valid is None:
            return Status.UNKNOWN
        return Status.HOLDS if self.valid else Status.VIOLATED


def decide(scenario: Scenario, rounds: int) -> Limit:
    """Decide the endless game, if it returns to an earlier state within so many rounds."""
    if why := reason_unsupported(scenario):
        return Limit(f"cannot decide: {why}")
    match, why = Match(scenario), ""
    while (played := match.trace.rounds) < rounds:
        trace = match.play(min(max(played, 64), rounds - played))
        if trace.early_end:
            return Limit(f"cannot decide: {trace.early_end.message}")
        found = _guess(scenario, trace)
        if isinstance(found, str):
            why = found
        elif behaviour := certified(scenario, found[1]):
            first, (_, period, shift) = found
            mistakes = (
                f"never valid, with {counted(behaviour.mistakes, 'output')} outside K each period"
            )
            message = f"{mistakes if behaviour.mistakes else 'valid for ever'}; the generator wins "
            message += f"{behaviour.density} of K. From round {first:,} the game repeats every "
            message += f"{counted(period, 'round').removeprefix('1 ')}, shifted by {shift:,}"
            return Limit(
                message, not behaviour.mistakes, behaviour.density, first, period, shift, found[1]
            )
        else:
            why = "the moves repeat, but the state does not, as when a wait is still running"
    return Limit(f"no period found in {counted(rounds, 'round')}: {why}")


def _guess(game: Scenario, trace: Trace) -> tuple[int, Certificate] | str:
    """The round from which the moves repeat, and a certificate to try; or why there is none."""
    xs, (constant, modulus) = trace.announcements, eventual_period(game, trace.announcements)
    touched = [list(trace.answers(t)) for t in range(1, trace.rounds + 1)]
    for block in trace.blocks:
        touched[block.round - 1] += block.members
    shapes = [
        (x % modulus, focus, following - x, [y - x for y in ys])
        for x, following, focus, ys in zip(xs, xs[1:], trace.focus, touched, strict=False)
    ]
    half = len(shapes) // 2
    periods = (p for p in range(1, half // 2) if shapes[-1] == shapes[-1 - p])
    period = next((p for p in periods if shapes[half:-p] == shapes[half + p :]), 0)
    if not period:
        leads = [abs(ys[0] - x) for x, ys in zip(xs, touched, strict=True)]
        gaps = max(leads[: half + 1]), max(leads)
        drifts = gaps[1] > 1.5 * gaps[0] > half / 100
        return "the two sides drift apart" if drifts else "the moves do not repeat"
    first = next((t + 1 for t in range(half, -1, -1) if shapes[t] != shapes[t + period]), 0)
    # The state can return only when both sides are past all that came before.
    past = max(constant, xs[first], *(y for ys in touched[: first + 1] for y in ys))
    beyond = (t for t in range(first, len(shapes) - period) if min(xs[t], *touched[t]) > past)
    if (start := next(beyond, None)) is None:
        return f"the moves repeat, but have not passed {past:,}, where a language may change"
    scopes = trace.scope if game.has(Trait.WAITS) else ()
    rests = max((t for t in range(1, len(scopes)) if scopes[t] != scopes[t - 1]), default=0) + 1
    falls = (next(language.outside(xs), 0) + 1 for language in game.collection)
    start = max(start + period, rests, *falls, game.collection.size or 0)
    return first + 1, Certificate(start, period, xs[first + period] - xs[first])
