"""What the claims about expectations share: playing a game again, and wording the result.

Such a claim replays one game under many random choices of the generator, and `statistics.compare`
compares the means of two quantities. Two limits bound the work: `expectation-rounds` is the length
of one replay, and `sampled-rounds` is that of all replays together.
"""

from collections.abc import Iterable

from densegen.checkers.replay_claims.statistics import FALSE_ALARM, Comparison
from densegen.impl.match import UnansweredError
from densegen.spec.chance import Chance
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.resources import limit
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.verdicts import Holds, Unknown, Verdict, Violated
from densegen.spec.wording import counted

CANNOT_REPLAY = Unknown("the game cannot be played again")

_SHORTEST_PLAY = 100  # a shorter play costs about as much as one of this many rounds
_PRECEDENCE = (Status.VIOLATED, Status.UNKNOWN, Status.HOLDS, Status.VACUOUS)


def play_again(game: Game, scenario: Scenario, chance: Chance) -> Game:
    """The game that the same generator plays in a scenario, under other random choices."""
    assert game.replay is not None
    trace = game.replay(scenario, chance)
    if trace.unanswered:
        raise UnansweredError.of(scenario, trace)
    if trace.early_end:
        raise LimitError(f"in a replay, {trace.early_end.message}")
    return Game(scenario, trace)


def affordable_plays(rounds: int) -> int:
    """How many plays of this length fit within the limit `sampled-rounds`."""
    return limit("sampled-rounds") // max(rounds, _SHORTEST_PLAY)


def combined(verdicts: Iterable[Verdict]) -> Verdict:
    """The verdict on a claim with several parts: the first of those that take precedence."""
    return min(verdicts, key=lambda verdict: _PRECEDENCE.index(verdict.status))


def written_mean(mean: float) -> str:
    return f"{mean:.3f}"


def as_verdict(comparison: Comparison, finding: str, prefix: int) -> Verdict:
    """The verdict for a comparison that is not vacuous. `finding` says what its two means are."""
    left = written_mean(comparison.left)
    right = written_mean(comparison.right)
    message = f"{finding} ({_evidence(comparison)})"
    if comparison.status is Status.VIOLATED:
        return Violated(message, prefix=prefix, left=left, right=right)
    if comparison.status is Status.UNKNOWN:
        return Unknown(f"{message}, too close to decide within the limit sampled-rounds")
    if comparison.judged > 1:
        message = f"at the closest of {comparison.judged:,} prefixes, {message}"
    return Holds(
        message,
        prefix=prefix,
        left=left,
        right=right,
        witnesses=comparison.plays,
        slack=comparison.left - comparison.right,
    )


def _evidence(comparison: Comparison) -> str:
    if comparison.exact:
        return f"exact over {counted(comparison.plays, 'outcome')}"
    sampled = counted(comparison.plays, "sampled game")
    if comparison.status is Status.UNKNOWN:
        return sampled
    return f"{sampled}, false-alarm rate {FALSE_ALARM:g}"
