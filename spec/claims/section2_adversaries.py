"""Section 2: the greedy adversary holds every generator to a density of 1/2.

The greedy adversary announces the least element that neither side has announced. It never gets to
announce what the generator took, so it does not list its whole language, as the rules require. The
`catch-up` adversary mends that by spending a few rounds on the elements that it passed over.

K′ is the set that the adversary is to list. A and D are the integers that the adversary and the
generator announced first, and μn counts within the first n elements of K′.
"""

from itertools import islice
from math import isqrt

from densegen.spec.claims import coverage
from densegen.spec.claims.common import NO_ROUNDS
from densegen.spec.claims.registry import ANY, as_worded, lemma
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import ADAPTIVE
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import elements, part_of_elements

# A user's adversary may do anything once the game is over, however it has played so far.
_STRATEGY_UNKNOWN = Vacuous("the adversary is a user's, and is not known to enumerate")


def _is_greedy(scenario: Scenario) -> bool:
    return scenario.adversary in ("greedy", "catch-up")


@lemma(
    "greedy-bound",
    "Section 2",
    about=ANY,
    goals=[coverage.knowing_the_target, coverage.an_echo],
    routine=_is_greedy,
)
def greedy_bound(game: Game) -> Verdict:
    """Against the greedy adversary, μn(D) ≤ t · μn(A) in every prefix of K′, with t outputs a
    round. If it also catches up, so as to enumerate, μn(D) ≤ t · (μn(A) + ⌊√n⌋ + 1).

    The allowance is ours: it catches up in at most √T of its first T rounds.
    """
    if not _is_greedy(game.scenario) or not game.rounds:
        return Vacuous("the greedy adversary has not played")
    t = game.trace.per_round
    catches_up = game.scenario.adversary == "catch-up"
    # The left side rises only where a prefix ends in D, so no other can be the first to fail.
    for n, mu_a, mu_d in game.prefixes(game.enumerated, ends=game.won_in(game.enumerated)):
        bound = t * (mu_a + isqrt(n) + 1) if catches_up else t * mu_a
        if mu_d > bound:
            message = f"the generator has {part_of_elements(mu_d, n)}, more than {bound}"
            return violated(message, mu_d, bound, prefix=n)
    message = f"at most {t}/{t + 1} of every prefix"
    if catches_up:
        message += " and the allowance"
    return Holds(message, witnesses=game.rounds)


def _is_adaptive_and_enumerates(scenario: Scenario) -> bool:
    return scenario.adversary in ADAPTIVE and scenario.adversary != "greedy"


@lemma(
    "enumerates",
    "Section 2",
    about=ANY,
    goals=[coverage.an_echo],
    routine=_is_adaptive_and_enumerates,
)
def enumerates(game: Game) -> Verdict:
    """By round n² a built-in adaptive adversary has itself announced the first n elements of K′.

    The pace is ours. At it, listing all of K′ takes a vanishing share of the rounds. The paper sets
    no pace, so a list of announcements is held to it only if it records the greedy adversary.
    """
    if game.scenario.adaptive:
        return _STRATEGY_UNKNOWN
    if game.scenario.oblivious and game.scenario.adversary:
        return Vacuous("this adversary lists all of K′ by its definition, at a pace of its own")
    if not game.rounds:
        return NO_ROUNDS
    due = isqrt(game.rounds)
    for n, x in enumerate(islice(game.enumerated, due), start=1):
        if game.announced_at.get(x, game.never) > n**2:
            if not game.scenario.adversary and not _plays_greedily(game):
                return Vacuous("a list of announcements may enumerate K′ at any pace")
            message = f"element {n} of K′, {game.show(x)}, is not announced by round {n**2}"
            return violated(message, n - 1, n, round=n**2)
    return Holds(f"{elements(due)} came in time", witnesses=due)


@as_worded("greedy-enumerates", "Section 2", about=ANY)
def greedy_enumerates(game: Game) -> Verdict:
    """An adversary that always takes the smallest unannounced element of K lists all of K.

    It is judged in the first round in which the adversary does not announce the next element.
    """
    if game.scenario.adaptive:
        return _STRATEGY_UNKNOWN
    if not _plays_greedily(game):
        return Vacuous("the adversary is not greedy throughout")
    beside_the_listing = zip(game.trace.announcements, game.enumerated, strict=False)
    for t, (x, due) in enumerate(beside_the_listing, start=1):
        if x != due:
            shown = game.show(due)
            message = f"round {t} passes over {shown}, which the generator took, for good"
            return violated(message, game.show(x), shown, round=t)
    return Vacuous("the generator has taken nothing that the adversary has reached")


def _plays_greedily(game: Game) -> bool:
    """Whether each announcement is the least element of K′ that neither side had announced.

    Another built-in adversary may begin in that way, but is known not to go on in it.
    """
    if game.scenario.adversary not in (None, "greedy"):
        return False
    taken: set[int] = set()
    untaken = (x for x in game.enumerated if x not in taken)
    for t, x in enumerate(game.trace.announcements, start=1):
        if x != next(untaken):
            return False
        taken.update(game.trace.answers(t))
    return True
