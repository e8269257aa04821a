"""The density of a generator: the share that it wins of the first n elements of the target K.

An element is won by the player who says it first. "The first n elements" depends on how the
integers are ordered, so there is one density for each of the scenario's orders.
"""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.impl.truncation import NeedsEveryBlockError, can_truncate, horizon_for, truncated
from densegen.impl.user.adversary import Adversary, UserAdversary, with_adversary
from densegen.impl.user.generator import UserGenerator, factory_for
from densegen.spec.errors import InputError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario

# An adversary need not reach the first n elements soon, or at all. It is given so many rounds for
# each element that it has to list up to the horizon, and some spare ones.
_ROUNDS_PER_ELEMENT = 4
_SPARE_ROUNDS = 16
# Nothing is known of the pace of a user's adversary. It gets so many for each element of a prefix.
USERS_ROUNDS_PER_ELEMENT = 20


@dataclass(frozen=True)
class Density:
    """How much of each prefix of K the generator won, under one order.

    `wins[n]` counts its wins among the first n elements, which is the paper's μn(D ∩ K). The list
    stops before the first element that neither player said.

    >>> density = Density("identity", wins=[0, 0, 1, 1, 2])  # it won the second and the fourth
    >>> density.prefix, density.value
    (4, Fraction(1, 2))
    """

    order: str
    wins: list[int]

    @property
    def prefix(self) -> int:
        """The length of the longest prefix that is covered."""
        return len(self.wins) - 1

    @property
    def value(self) -> Fraction | None:
        """The generator's share of that prefix, or None if it is empty."""
        if self.prefix == 0:
            return None
        return Fraction(self.wins[-1], self.prefix)


def densities(
    scenario: Scenario, n: int, *, generator: UserGenerator = None, adversary: Adversary = None
) -> list[Density]:
    """Play until the first n elements of K are announced in each order, whatever `rounds` says.

    A density is exactly that of the whole game. If the adversary does not reach all n, it
    covers the longest prefix that was announced. An `adversary` of your own has 20n rounds for it.
    """
    scenario, users_adversary = with_adversary(scenario, adversary)
    factory = factory_for(generator, moves_only=bool(generator))
    return measure(scenario, n, factory, users_adversary)


def measure(
    scenario: Scenario, n: int, factory: Factory, adversary: UserAdversary | None = None
) -> list[Density]:
    """The same as `densities`, for the generator that a factory makes."""
    if n < 1:
        raise InputError("the prefix must have at least one element")
    enforce("rounds", n)
    prefixes = [order.view(scenario.true_language).first(n) for order in scenario.sigmas]
    elements = {x for prefix in prefixes for x in prefix}
    if adversary:
        # It sees the answers, so it must get the real ones and never those of a truncated game.
        match = Match(scenario, factory, adversary=adversary)
        generator_won = _play_until_said(match, elements, USERS_ROUNDS_PER_ELEMENT * n)
    else:
        generator_won = _winners(scenario, factory, elements)
    return [
        Density(order.name, _running_wins(prefix, generator_won))
        for order, prefix in zip(scenario.sigmas, prefixes, strict=True)
    ]


def _winners(scenario: Scenario, factory: Factory, elements: set[int]) -> dict[int, bool]:
    """For each of the elements that gets said, whether the generator says it first.

    Where it can, this leaves out the blocks beyond the elements: see `truncation.py`.
    """
    horizon = horizon_for(scenario, max(elements))
    most_rounds = _most_rounds(scenario, horizon)
    adversary_reads_blocks = scenario.adversary == "pair-hunter"
    if factory is built_in and can_truncate(scenario) and not adversary_reads_blocks:
        # The second attempt leaves room for an adversary that runs a little ahead.
        for reach in (horizon, 2 * horizon + 1):
            with suppress(NeedsEveryBlockError):
                return _play_until_said(Match(scenario, truncated(reach)), elements, most_rounds)
    return _play_until_said(Match(scenario, factory), elements, most_rounds)


def _play_until_said(match: Match, elements: set[int], most_rounds: int) -> dict[int, bool]:
    """Play until all the elements are said or the rounds run out, and tell who won each."""
    trace = match.trace
    said_per_round = 1 + trace.per_round
    unsaid = set(elements)
    generator_won: dict[int, bool] = {}
    while unsaid and trace.rounds < most_rounds:
        played = trace.rounds
        # At least so many more rounds are needed, so none is played in vain.
        needed = max(1, len(unsaid) // said_per_round)
        match.play(min(needed, most_rounds - played))
        match.require_answers()
        if trace.early_end:
            raise trace.early_end.as_error()
        for t in range(played + 1, trace.rounds + 1):
            x = trace.announcements[t - 1]
            if x in unsaid:
                unsaid.remove(x)
                generator_won[x] = False
            for y in trace.answers(t):
                if y in unsaid:
                    unsaid.remove(y)
                    generator_won[y] = True
    return generator_won


def _most_rounds(scenario: Scenario, horizon: int) -> int:
    if scenario.script is not None:
        return scenario.length
    to_list = scenario.enumerated.rank(horizon)
    spare = scenario.window or _SPARE_ROUNDS
    return _ROUNDS_PER_ELEMENT * to_list + spare + scenario.noise


def _running_wins(prefix: list[int], generator_won: dict[int, bool]) -> list[int]:
    wins = [0]
    total = 0
    for x in prefix:
        if x not in generator_won:
            break
        if generator_won[x]:
            total += 1
        wins.append(total)
    return wins
