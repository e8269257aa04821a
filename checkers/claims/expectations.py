"""Claims about expectations. They apply to oblivious adversaries only."""

from collections.abc import Callable
from fractions import Fraction
from itertools import takewhile
from math import isqrt

from densegen.checkers.claims.statistics import FALSE_ALARM, compare
from densegen.impl.adversaries import window_sizes
from densegen.spec.bounds import f, incomplete_blocks_bound, phi, phi_grouped, ranking_limit
from densegen.spec.chance import Chance
from densegen.spec.claims.registry import claim
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import RANDOMIZED, WITH_CHANCE, Scenario
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated

ROUNDS = 300  # an expectation is taken over this first part of a game
_PLAYED = 150_000  # rounds that one estimate may spend
_SHARE = 0.64  # no bound asks for more of a prefix than 1 - 1/e
EXPECTATIONS = ("complete-blocks", "complete-groups", "randomized-density", "upper-bound")

# What the generator wins of a prefix of K, and what it is owed.
Score = Callable[[Game, list[int]], tuple[int, Fraction]]


def _oblivious(scenario: Scenario) -> bool:
    return scenario.oblivious


def _again(game: Game, scenario: Scenario, chance: Chance) -> Game:
    assert game.replay is not None
    trace = game.replay(scenario, chance)
    if trace.stopped or trace.fault:
        raise LimitError(trace.stopped or "the generator failed in a replay")
    return Game(scenario, trace)


def _expected(game: Game, score: Score) -> Verdict:
    """E[won] >= E[owed] on the longest prefix that the adversary lists, in each order."""
    if not game.scenario.oblivious:
        return Vacuous("the adversary is adaptive")
    if game.replay is None:
        return Unknown("the game cannot be played again")
    orders = game.scenario.played_orders
    verdicts = []
    for order in orders:
        listed = takewhile(
            lambda x: game.announced_at.get(x, ROUNDS + 1) <= ROUNDS, order.view(game.target)
        )
        if not (prefix := list(listed)):
            continue
        n, rounds = len(prefix), max(map(game.announced_at.__getitem__, prefix))
        script = list(map(game.scenario.universe.write, game.trace.announcements[:rounds]))
        fixed = game.scenario.replace(
            announcements=script, adversary=None, window=None, rounds=None
        )

        def sides(
            chance: Chance, fixed: Scenario = fixed, prefix: list[int] = prefix
        ) -> tuple[Fraction, Fraction]:
            won, owed = score(_again(game, fixed, chance), prefix)
            return Fraction(won), owed

        verdicts.append(
            compare(
                sides,
                what=f"won against owed in the first {n} under {order.name}",
                prefix=n,
                spread=(-_SHARE * n, n),
                seed=game.scenario.seed,
                samples=_PLAYED // max(rounds, 100),
                false_alarm=FALSE_ALARM / len(orders),
            )
        )
    for kind in (Violated, Unknown, Holds, Vacuous):
        for verdict in verdicts:
            if isinstance(verdict, kind):
                return verdict
    return Vacuous(f"the adversary lists no prefix of K within {ROUNDS} rounds")


@claim(
    "complete-blocks",
    source="Lemmas 4.10, B.3, D.3",
    applies_to=WITH_CHANCE,
    needs=Shows.STATE,
    routine=_oblivious,
)
def complete_blocks(game: Game) -> Verdict:
    """Of the integers of [n] in a block with a complete head, or triggering one, the generator
    wins in expectation at least the share φ that the lemma gives for the block's size."""
    return _expected(game, _complete_blocks)


def _complete_blocks(game: Game, prefix: list[int]) -> tuple[int, Fraction]:
    inside, won, owed = set(prefix), 0, Fraction(0)
    highest = max(prefix)
    for number, block in game.settled_blocks:
        if block.head > len(prefix) or block.members[0] > highest:
            continue
        members = inside.intersection(block.members)
        if len(members) < block.head or not (block.groups or len(members) == len(block.members)):
            continue
        share = phi(block.head)
        if block.groups:
            share = phi_grouped(block.head, len(block.groups[0]), len(game.scenario.sigmas))[1]
        if share > 0:
            won += sum(map(game.won, members))
            owed += share * (len(members) + (game.trigger(number) in inside))
    return won, owed


@claim(
    "complete-groups",
    source="proof of Lemma D.3",
    applies_to=["grouped"],
    needs=Shows.STATE,
    routine=_oblivious,
)
def complete_groups(game: Game) -> Verdict:
    """Of each group of g inside [n], the generator wins (g − 1) f(g) in expectation."""
    return _expected(game, _complete_groups)


def _complete_groups(game: Game, prefix: list[int]) -> tuple[int, Fraction]:
    inside = set(prefix)
    groups = [g for _, block in game.settled_blocks for g in block.groups if inside.issuperset(g)]
    owed = sum(((len(group) - 1) * f(len(group)) for group in groups), Fraction(0))
    return sum(game.won(x) for group in groups for x in group), owed


@claim(
    "randomized-density",
    source="proof of Theorem 4.3",
    applies_to=RANDOMIZED[:1],
    needs=Shows.STATE,
    routine=_oblivious,
)
def randomized_density(game: Game) -> Verdict:
    """E[μn(D ∩ K)] ≥ φ(m) · E[n − r − (m + 1)(1 + max(0, log2(n/m)))], where r counts what was
    announced or reserved before settling."""
    m = game.scenario.block_size or 1

    def score(sample: Game, prefix: list[int]) -> tuple[int, Fraction]:
        n, won = len(prefix), sum(map(sample.won, prefix))
        covered = n - sample.spent_before_settling - (m + 1) * incomplete_blocks_bound(n, m, 8)[0]
        return won, phi(m) * covered if sample.settling and covered > 0 else Fraction(0)

    return _expected(game, score)


def _shuffles(scenario: Scenario) -> bool:
    return scenario.adversary in ("shuffled", "shuffled-blocks") and scenario.outputs == 1


@claim("upper-bound", source="Theorems 2.4, 4.4, Lemma 4.12", routine=_shuffles)
def upper_bound(game: Game) -> Verdict:
    """While a block of m is listed in random order, no generator wins more than (1 − 1/e) m of it
    in expectation; for m > 16 the o(m) of the lemma is taken to be √m."""
    if not _shuffles(game.scenario):
        return Vacuous("the adversary does not shuffle, or there are several outputs a round")
    if game.replay is None:
        return Unknown("the game cannot be played again")
    before = m = 0
    for size in window_sizes(game.scenario):
        if before + m + size > min(game.rounds, ROUNDS) or size == m:
            break
        before, m = before + m, size
    if m < 3:
        return Vacuous(
            f"no block of three or more is listed within {min(game.rounds, ROUNDS)} rounds"
        )
    block = set(game.enumerated.run(before, m))
    bound = ranking_limit()[0] * m + (isqrt(m) if m > 16 else 0)
    shortened = game.scenario.replace(rounds=before + m)

    def sides(chance: Chance) -> tuple[Fraction, Fraction]:
        sample = _again(game, shortened, chance)
        return bound, Fraction(
            sum(map(sample.won, block.intersection(sample.trace.outputs[before:])))
        )

    return compare(
        sides,
        what=f"the bound against what is won of a block of {m}",
        prefix=before + m,
        spread=(float(bound) - m, float(bound)),
        seed=game.scenario.seed,
        samples=_PLAYED // max(before + m, 100),
    )
