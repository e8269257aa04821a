"""Lemmas 4.5 and 4.10 "regardless of the order", decided exactly for small blocks.

The *block rule* answers an announcement in a block with the first unannounced member in the block's
permutation. An *order* is what an oblivious adversary announces in the block: any sequence of its
members, repeats allowed, that goes on until none is left. The claim has two halves.

1. `worst_order` finds the least mean that the rule wins against any order, over all permutations.
2. `_departure` plays the real generator under every permutation, to see that it follows the rule.

This settles the sizes that are tried, and proves nothing about a larger one.

>>> worst_order(4, has_trigger=False)
Worst(mean=Fraction(13, 6), order=(1, 2, 3))
"""

from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import permutations
from math import factorial
from typing import NamedTuple

from densegen.checkers.replay_claims.replaying import CANNOT_REPLAY, affordable_plays, play_again
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.paper.bounds import f, phi
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted

LARGEST_ROUTINE_BLOCK = 5  # playing the generator on the next sizes takes seconds, then minutes
_ALWAYS_COMPUTED = 7  # the rule's means are computed up to this size, whatever the game's

# The members of a block are numbered 1 to m, and its trigger is numbered 0.
_TRIGGER = 0
Members = tuple[int, ...]


class _Round(NamedTuple):
    answer: int | None  # None if the block has nothing to answer with
    left: Members


def _by_the_rule(left: Members, x: int) -> _Round:
    """The round in which x is announced. `left` is what neither party has announced before it, in
    the order of the permutation."""
    others = [member for member in left if member != x]
    return _Round(others[0] if others else None, tuple(others[1:]))


# The rule against every order


class Worst(NamedTuple):
    mean: Fraction
    order: Members  # as far as any permutation has a member left


@cache
def worst_order(m: int, has_trigger: bool) -> Worst:
    """The order against which the rule wins least of a block of m on average.

    The permutation is uniform, so renaming the members changes no mean. It is therefore enough to
    try the orders whose first announcements come as 1, 2, 3, …, with any repeats between them.
    """
    left = Counter(permutations(range(1, m + 1)))
    first_wins, left = _round_of_all(left, _TRIGGER) if has_trigger else (0, left)
    wins, order = _fewest_wins(left, announced=0, m=m)
    return Worst(Fraction(first_wins + wins, factorial(m)), order)


def _round_of_all(lefts: Counter[Members], x: int) -> tuple[int, Counter[Members]]:
    """How many permutations win a member in a round, and what they then have left. `lefts` counts
    the permutations that have the same members left in the same order."""
    wins = 0
    following: Counter[Members] = Counter()
    for left, count in lefts.items():
        answer, still_left = _by_the_rule(left, x)
        if answer is not None:
            wins += count
        if still_left:
            following[still_left] += count
    return wins, following


def _fewest_wins(lefts: Counter[Members], announced: int, m: int) -> tuple[int, Members]:
    """The fewest further wins, summed over the permutations, once the adversary has announced the
    members 1 to `announced`, and how it goes on to achieve that. Every round leaves fewer members.
    """
    if not lefts:
        return 0, ()
    options = []
    for x in range(1, min(announced + 1, m) + 1):
        wins, following = _round_of_all(lefts, x)
        later_wins, order = _fewest_wins(following, max(announced, x), m)
        options.append((wins + later_wins, (x, *order)))
    return min(options)


def _mean_too_low(m: int) -> Violated | None:
    """How a block of m breaks Lemma 4.5 or Lemma 4.10, if it does."""
    bounds = {"Lemma 4.5": (False, (m - 1) * f(m)), "Lemma 4.10": (True, (m + 1) * phi(m))}
    for name, (has_trigger, bound) in bounds.items():
        mean, order = worst_order(m, has_trigger)
        if mean < bound:
            message = (
                f"against the order {_listed(order)}, a block of {m} has a mean of "
                f"{float(mean):.4f}, and {name} asks for {float(bound):.4f}"
            )
            return violated(message, float(mean), float(bound), prefix=m)
    return None


# The generator against the rule


def _rounds_to_try(permutation: Members) -> Iterator[tuple[Members, int | None]]:
    """Announcements from the trigger on, with the rule's answer to the last of them.

    Every member is announced in every state that the block can reach. A state is the set of members
    that are left, and it is reached in only one of the ways that lead to it.
    """
    opening = _by_the_rule(permutation, _TRIGGER)
    yield (_TRIGGER,), opening.answer
    waiting: list[tuple[Members, Members]] = [((_TRIGGER,), opening.left)]
    seen = {opening.left}
    while waiting:
        history, left = waiting.pop()
        for x in permutation:
            answer, still_left = _by_the_rule(left, x)
            yield (*history, x), answer
            if still_left not in seen:
                seen.add(still_left)
                waiting.append(((*history, x), still_left))


def _most_plays(m: int) -> int:
    """At most how many rounds `_rounds_to_try` gives, for all the permutations together."""
    states = 1 << (m - 1)
    return factorial(m) * (1 + states * m)


def _answers_of(game: Game, m: int) -> Callable[[Members, Members], int | None]:
    """A function from a permutation and some announcements to the generator's last answer.

    It plays on all integers, with blocks of m. The trigger is the integer 1, so the first block is
    2 to m + 1: each integer is its number plus 1.
    """
    keys = {"algorithm": game.scenario.algorithm, "block_size": m, "languages": ["True"]}
    repairs_off = dict.fromkeys(game.scenario.as_printed, "printed")

    @cache
    def announcing(numbers: Members) -> Scenario:
        # A replay builds no block beyond its highest announcement, so a last round announces m.
        integers = [number + 1 for number in (*numbers, m)]
        return Scenario(**keys, **repairs_off, target=1, announcements=integers)

    def answer(permutation: Members, announcements: Members) -> int | None:
        chance = Chance(game.scenario.seed, choices={"1": permutation})
        trace = play_again(game, announcing(announcements), chance).trace
        [output] = trace.answers(len(announcements))
        return output - 1 if output - 1 in permutation else None

    return answer


def _departure(game: Game, m: int) -> Violated | None:
    """A play in which the generator does not follow the rule in a block of m, if there is one."""
    generators_answer = _answers_of(game, m)
    for permutation in permutations(range(1, m + 1)):
        for announcements, wanted in _rounds_to_try(permutation):
            answer = generators_answer(permutation, announcements)
            if answer != wanted:
                return _not_the_rules_answer(permutation, announcements[1:], answer, wanted)
    return None


def _not_the_rules_answer(
    permutation: Members, order: Members, answer: int | None, wanted: int | None
) -> Violated:
    given, due = (f"member {each}" if each else "no member" for each in (answer, wanted))
    heard = f"the trigger and then {_listed(order)}" if order else "the trigger"
    message = (
        f"in a block with the permutation {_listed(permutation)}, after {heard}, the generator "
        f"gives {given}, and the rule {due}"
    )
    return violated(message, given, due, prefix=len(permutation))


def _listed(members: Members) -> str:
    return ", ".join(map(str, members))


# The claim


def _only_names_a_small_block(scenario: Scenario) -> bool:
    """The claim plays its own games, and takes only the generator and the block size from the game
    that it is given. So it is not worth its time on a game that is played for its moves."""
    return scenario.rounds == 1 and (scenario.block_size or 0) <= LARGEST_ROUTINE_BLOCK


def a_block_of_five(game: Game) -> bool:
    """The generator's blocks have five elements or more."""
    return (game.scenario.block_size or 0) >= LARGEST_ROUTINE_BLOCK


@lemma(
    "every-order",
    "Lemmas 4.5, 4.10",
    about=Trait.CHANCE | Trait.FIXED,
    goals=[a_block_of_five],
    routine=_only_names_a_small_block,
    expectation=True,
    exact_for=f"blocks of up to {_ALWAYS_COMPUTED}",
    caveat="It proves nothing about larger blocks. `verify` compares the generator with the rule "
    f"on blocks of at most {LARGEST_ROUTINE_BLOCK}.",
)
def every_order(game: Game) -> Verdict:
    """Against every oblivious order, repeats included, the block rule wins an exact mean of at
    least (m − 1) f(m) of a block of m, and m f(m + 1) if it has a trigger, for each m up to 7; and
    up to the game's block size, the generator follows that rule under every permutation."""
    if game.scenario.outputs > 1:
        return Vacuous("the lemmas are about one output a round")
    if game.replay is None:
        return CANNOT_REPLAY

    largest_played = game.scenario.block_size or 1
    for m in range(1, largest_played + 1):
        if _most_plays(m) > affordable_plays(rounds=m + 2):
            return Unknown(
                f"playing every permutation of a block of {m} would pass the limit sampled-rounds; "
                "the generator follows the rule in smaller blocks"
            )
        if violation := _departure(game, m):
            return violation

    largest = max(largest_played, _ALWAYS_COMPUTED)
    for m in range(1, largest + 1):
        if violation := _mean_too_low(m):
            return violation
    message = (
        f"exact for every order in blocks of up to {largest}; the generator follows the rule under "
        f"every permutation of up to {counted(largest_played, 'member')}"
    )
    return Holds(message, witnesses=largest)
