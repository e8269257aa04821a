"""What adaptive adversaries achieve (Section 2)."""

from math import isqrt

from densegen.spec.claims import coverage
from densegen.spec.claims.registry import ANY, lemma, worded
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import counted


def _greedy(scenario: Scenario) -> bool:
    return scenario.adversary in ("greedy", "catch-up")


@lemma(
    "greedy-bound", "Section 2", ANY, coverage.knowing_the_target, coverage.an_echo, routine=_greedy
)
def greedy_bound(game: Game) -> Verdict:
    """Against the greedy adversary, μn(D) ≤ t · μn(A) in every prefix of K′, with t outputs a
    round. If it also catches up, so as to enumerate, μn(D) ≤ t · (μn(A) + ⌊√n⌋ + 1).

    The allowance is ours: it catches up in at most √T of its first T rounds.
    """
    if not _greedy(game.scenario) or not game.rounds:
        return Vacuous("the greedy adversary has not played")
    t, part, catches_up = game.trace.per_round, game.enumerated, game.scenario.adversary != "greedy"
    # The generator's share rises only where a prefix ends in D.
    for n, a, d in game.prefixes(part, ends=game.won_in(part)):
        if d > (bound := t * (a + isqrt(n) + 1 if catches_up else a)):
            message = f"of the first {n} elements the generator has {d}, more than {bound}"
            return violated(message, d, bound, prefix=n)
    return Holds(
        f"at most {t}/{t + 1} of every prefix" + " and the allowance" * catches_up,
        witnesses=game.rounds,
    )


@lemma(
    "enumerates",
    "Section 2",
    ANY,
    coverage.an_echo,
    routine=lambda scenario: not scenario.oblivious and scenario.adversary != "greedy",
)
def enumerates(game: Game) -> Verdict:
    """By round n² the adversary itself has announced the first n elements of K′.

    The pace is ours. At it, listing all of K′ takes a vanishing share of the rounds.
    """
    if game.scenario.oblivious and game.scenario.adversary:
        return Vacuous("this adversary lists all of K′ by its definition, at a pace of its own")
    due = isqrt(game.rounds)
    for n, x in zip(range(1, due + 1), game.enumerated, strict=False):
        if game.announced_at.get(x, game.never) > n * n:
            message = f"element {n} of K′, {game.show(x)}, is not announced by round {n * n}"
            return violated(message, n - 1, n, round=n * n)
    if not due:
        return Vacuous("no round was played")
    return Holds(f"the first {counted(due, 'element')} came in time", witnesses=due)


@worded("greedy-enumerates", "Section 2", ANY)
def greedy_enumerates(game: Game) -> Verdict:
    """An adversary that always takes the smallest unannounced element of K lists all of K."""
    per_round = game.trace.per_round
    for t, (x, due) in enumerate(zip(game.trace.announcements, game.enumerated, strict=False), 1):
        if x == due:
            continue
        taken = {*game.trace.announcements[: t - 1], *game.trace.outputs[: (t - 1) * per_round]}
        if x != next(y for y in game.enumerated if y not in taken) or due in game.announced_at:
            return Vacuous("the adversary is not greedy throughout")
        message = f"round {t} passes over {game.show(due)}, which the generator took, for good"
        return violated(message, game.show(x), game.show(due), round=t)
    return Vacuous("the generator has taken nothing that the adversary has reached")
