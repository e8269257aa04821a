"""What adaptive adversaries achieve (Section 2)."""

from itertools import compress, count
from math import isqrt
from operator import gt

from densegen.spec.claims import situations as hard
from densegen.spec.claims.registry import claim, on_request
from densegen.spec.game.game import Game
from densegen.spec.scenario.schema import OBLIVIOUS
from densegen.spec.verdicts import Holds, Vacuous, Verdict, Violated, counted


@claim(
    "greedy-bound",
    source="Section 2",
    routine=lambda scenario: scenario.adversary == "greedy",
    hard=[hard.knowing_the_target],
)
def greedy_bound(game: Game) -> Verdict:
    """Against the greedy adversary no generator wins more than half of a prefix of K′ (with t
    outputs a round, more than t/(t + 1))."""
    if game.scenario.adversary != "greedy" or not game.rounds:
        return Vacuous("the greedy adversary has not played")
    t, defender = game.trace.per_round, game.defended(game.enumerated)
    # μn(D) <= t μn(A) for all n says: element a + 1 of A precedes element t a + 1 of D.
    beaten = compress(count(), map(gt, game.attacker, defender[::t]))
    a = next(beaten, len(game.attacker))
    if t * a < len(defender):
        n = game.enumerated.rank(defender[t * a])
        return Violated(
            f"of the first {n} elements the generator has {t * a + 1}, more than {t} · {a}",
            prefix=n,
            left=str(t * a + 1),
            right=str(t * a),
        )
    return Holds(f"at most {t}/{t + 1} of every prefix", witnesses=game.rounds)


@claim(
    "enumerates",
    source="Section 2",
    routine=lambda scenario: not scenario.oblivious and scenario.adversary != "greedy",
    hard=[hard.an_echo],
)
def enumerates(game: Game) -> Verdict:
    """By round n² the adversary itself has announced the first n elements of K′.

    The pace is ours. At it, listing all of K′ takes a vanishing share of the rounds.
    """
    if game.scenario.adversary in OBLIVIOUS:
        return Vacuous("this adversary lists all of K′ by its definition, at a pace of its own")
    due = isqrt(game.rounds)
    for n, x in zip(range(1, due + 1), game.enumerated, strict=False):
        if game.announced_at.get(x, game.never) > n * n:
            return Violated(
                f"element {n} of K′, {game.show(x)}, is not announced by round {n * n}",
                round=n * n,
                left=str(n - 1),
                right=str(n),
            )
    if not due:
        return Vacuous("no round was played")
    return Holds(f"the first {counted(due, 'element')} came in time", witnesses=due)


@claim(
    "greedy-enumerates", source="Section 2, as worded", routine=on_request, readings=("printed",)
)
def greedy_enumerates(game: Game) -> Verdict:
    """An adversary that always takes the smallest unannounced element of K lists all of K."""
    for t, (x, due) in enumerate(zip(game.trace.announcements, game.enumerated, strict=False), 1):
        if x == due:
            continue
        unannounced = (
            y
            for y in game.enumerated
            if min(game.announced_at.get(y, t), game.output_at.get(y, t)) >= t
        )
        if x != next(unannounced) or due in game.announced_at:
            return Vacuous("the adversary is not greedy throughout")
        return Violated(
            f"round {t} passes over {game.show(due)}, which the generator took, and never returns",
            round=t,
            left=game.show(x),
            right=game.show(due),
        )
    return Vacuous("the generator has taken nothing that the adversary has reached")
