"""Claims about expectations. They apply to oblivious adversaries only."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cache, partial
from itertools import takewhile
from math import isqrt

from densegen.checkers.replay_claims.statistics import FALSE_ALARM, Comparison, Entry, compare
from densegen.impl.adversaries.oblivious import window_sizes
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import ANY, lemma
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import Order
from densegen.spec.paper.bounds import f, incomplete_blocks_bound, phi, phi_grouped, ranking_limit
from densegen.spec.resources import limit
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated
from densegen.spec.wording import counted, elements

_SHARE = 0.64  # no bound asks for more of a prefix than 1 - 1/e
_SHORTEST = 100  # a shorter play costs about as much as one of this many rounds

# What the generator wins in one play, and what it is owed, given the ranks of a prefix of K.
Ledger = Callable[[Game, dict[int, int]], Iterable[Entry]]
# The least and the most that it can be owed of the first n elements, in any play.
Owed = Callable[[int], tuple[float, float]]


def _oblivious(scenario: Scenario) -> bool:
    return scenario.oblivious


def _again(game: Game, scenario: Scenario, chance: Chance) -> Game:
    assert game.replay is not None
    trace = game.replay(scenario, chance)
    if trace.early_end:
        raise LimitError(f"in a replay, {trace.early_end.message}")
    return Game(scenario, trace)


def _weakest(verdicts: list[Verdict]) -> Verdict:
    return min(verdicts, key=lambda v: (Violated, Unknown, Holds, Vacuous).index(type(v)))


def _worded(found: Comparison, finding: str, prefix: int, cap: str = "") -> Verdict:
    """`finding` has a {} for each side. `cap` says what a limit kept from being judged."""
    left, right = f"{found.left:.3f}", f"{found.right:.3f}"
    how = counted(found.plays, "sampled game")
    finding = finding.format(left, right)
    if found.exact:
        how = f"exact over {counted(found.plays, 'outcome')}"
    elif found.status is not Status.UNKNOWN:
        how += f", false-alarm rate {FALSE_ALARM:g}"
    if found.status is Status.VIOLATED:
        return Violated(f"{finding} ({how})", prefix=prefix, left=left, right=right)
    if cap:
        return Unknown(f"{cap}, past the limit expectation-rounds; nothing fails before that")
    if found.status is Status.UNKNOWN:
        return Unknown(f"{finding} ({how}), too close to decide within the limit sampled-rounds")
    if found.status is Status.VACUOUS:
        return Vacuous("the bound is not positive on any prefix that the adversary lists")
    return Holds(
        f"{f'at the closest of {found.judged:,} prefixes, ' * (found.judged > 1)}{finding} ({how})",
        prefix=prefix,
        left=left,
        right=right,
        witnesses=found.plays,
        slack=found.left - found.right,
    )


def _expected(game: Game, ledger: Ledger, owed: Owed = lambda n: (0, _SHARE * n)) -> Verdict:
    """E[won] ≥ E[owed] on every prefix of K that the adversary lists, in each order."""
    if not game.scenario.oblivious:
        return Vacuous("the adversary is adaptive")
    if game.replay is None:
        return Unknown("the game cannot be played again")
    return _weakest([_in_order(game, order, ledger, owed) for order in game.scenario.played_orders])


def _in_order(game: Game, order: Order, ledger: Ledger, owed: Owed) -> Verdict:
    listed = list(takewhile(game.announced_at.__contains__, order.view(game.target)))
    prefix = list(takewhile(lambda x: game.announced_at[x] <= limit("expectation-rounds"), listed))
    cap = f"the adversary lists element {len(prefix) + 1:,} of K" * (prefix != listed)
    if not prefix:
        return _worded(Comparison(Status.VACUOUS, 0, 0, 0, 0, 0, exact=True), "", 0, cap)
    rounds = max(map(game.announced_at.__getitem__, prefix))
    fixed = game.scenario.announcing(game.trace.announcements[:rounds])
    ranks = {x: n for n, x in enumerate(prefix, start=1)}
    found = compare(
        lambda chance: ledger(_again(game, fixed, chance), ranks),
        least=[-owed(n)[1] for n in ranks.values()],
        most=[n - owed(n)[0] for n in ranks.values()],
        seed=game.scenario.seed,
        plays=limit("sampled-rounds") // max(rounds, _SHORTEST),
        false_alarm=FALSE_ALARM / len(game.scenario.played_orders),
        violations_only=bool(cap),
    )
    where = f"{elements(found.prefix)} of K{order.phrase}"
    finding = f"within {where} the generator wins {{}} on average, and the bound asks for {{}}"
    return _worded(found, finding, found.prefix, cap)


@lemma(
    "complete-blocks",
    "Lemmas 4.10, B.3, D.3",
    Trait.BLOCKS | Trait.CHANCE,
    coverage.several_foci,
    coverage.a_straddling_block,
    routine=_oblivious,
    expectation=True,
)
def complete_blocks(game: Game) -> Verdict:
    """Of the integers of [n] in a block with a complete head, or triggering one, the generator
    wins in expectation at least the share φ that the lemma gives for the block's size."""
    return _expected(game, _complete_blocks)


def _complete_blocks(game: Game, ranks: dict[int, int]) -> Iterator[Entry]:
    highest = max(ranks)
    for number, block in game.settled_blocks:
        if block.members[0] > highest or (b := game.head(number)) > len(ranks):
            continue
        share = phi(b)
        if block.groups:
            share = Fraction(phi_grouped(b, len(block.groups[0]), len(game.scenario.sigmas)))
        inside = sorted((ranks[x], x) for x in block.members if x in ranks)
        if share > 0 and len(inside) >= b:
            complete = inside[b - 1][0]  # the head is complete within this n
            yield complete, sum(game.won(x) for _, x in inside[:b]), share * b
            yield from ((n, game.won(x), share) for n, x in inside[b:])
            if (trigger := game.trigger(number)) in ranks:
                yield max(complete, ranks[trigger]), 0, share


@lemma(
    "complete-groups",
    "proof of Lemma D.3",
    Trait.CHANCE | Trait.ORDERS,
    coverage.several_foci,
    coverage.several_orders,
    routine=_oblivious,
    expectation=True,
)
def complete_groups(game: Game) -> Verdict:
    """Of each group of g inside [n], the generator wins (g − 1) f(g) in expectation."""
    return _expected(game, _complete_groups)


def _complete_groups(game: Game, ranks: dict[int, int]) -> Iterator[Entry]:
    for _, block in game.settled_blocks:
        for group in block.groups:
            if all(map(ranks.__contains__, group)):
                g = len(group)
                yield max(map(ranks.__getitem__, group)), sum(map(game.won, group)), (g - 1) * f(g)


@lemma(
    "randomized-density",
    "proof of Theorem 4.3",
    Trait.CHANCE | Trait.FIXED,
    coverage.several_foci,
    coverage.a_loss,
    coverage.a_straddling_block,
    routine=_oblivious,
    expectation=True,
)
def randomized_density(game: Game) -> Verdict:
    """E[μn(D ∩ K)] ≥ φ(m) · E[max(0, n − r − (m + 1)(1 + max(0, log2(n/m))))], where r counts what
    was announced or reserved before settling."""
    m = game.scenario.block_size or 1

    @cache
    def bound(n: int, r: int) -> Fraction:
        return phi(m) * max(Fraction(0), n - r - (m + 1) * Fraction(incomplete_blocks_bound(n, m)))

    rise = cache(lambda n, r: bound(n, r) - bound(max(n - 1, 1), r))

    def ledger(play: Game, ranks: dict[int, int]) -> Iterator[Entry]:
        r = play.used_before_settling if play.has_settled else len(ranks)
        return ((n, play.won(x), rise(n, r)) for x, n in ranks.items())

    # No chance is drawn before round 1's focus, so a game that settles there always does.
    certain = game.settled == 1
    return _expected(game, ledger, lambda n: (certain * float(bound(n, 0)), float(bound(n, 0))))


def _shuffles(scenario: Scenario) -> bool:
    return scenario.adversary in ("shuffled", "shuffled-blocks") and scenario.outputs == 1


@lemma(
    "upper-bound",
    "Theorems 2.4, 4.4, Lemma 4.12",
    ANY,
    coverage.knowing_the_target,
    routine=_shuffles,
    expectation=True,
)
def upper_bound(game: Game) -> Verdict:
    """While the first block of some size m is listed in random order, no generator wins more than
    (1 − 1/e) m of it in expectation; for m > 16 the o(m) of the lemma is taken to be √m."""
    if not _shuffles(game.scenario):
        return Vacuous("the adversary does not shuffle, or there are several outputs a round")
    if game.replay is None:
        return Unknown("the game cannot be played again")
    before: dict[int, int] = {}  # for each size, the rounds before its first block
    for m in window_sizes(game.scenario):
        if m in before or m < 3 or sum(before) + m > game.rounds:
            break
        before[m] = sum(before)
    if not before:
        return Vacuous("no block of three or more is listed in full")
    judge = partial(_one_block, game, FALSE_ALARM / len(before))
    return _weakest([judge(m, before[m]) for m in reversed(before)])


def _one_block(game: Game, false_alarm: float, m: int, before: int) -> Verdict:
    if before + m > limit("expectation-rounds"):
        return Unknown(f"a block of {m:,} ends past the limit expectation-rounds")
    block = set(game.enumerated.run(before, m))
    bound = Fraction(ranking_limit()) * m + (isqrt(m) if m > 16 else 0)
    shortened = game.scenario.replace(rounds=before + m)

    def ledger(chance: Chance) -> list[Entry]:
        play = _again(game, shortened, chance)
        return [(1, bound, sum(map(play.won, block.intersection(play.trace.outputs[before:]))))]

    plays = limit("sampled-rounds") // max(before + m, _SHORTEST)
    found = compare(
        ledger, [float(bound) - m], [float(bound)], game.scenario.seed, plays, false_alarm
    )
    finding = f"of a block of {m} the generator may win {{}} on average, and wins {{}}"
    if found.status is Status.VACUOUS:
        return Vacuous(f"the generator wins nothing of a block of {m}")
    return _worded(found, finding, before + m)
