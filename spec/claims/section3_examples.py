"""Section 3: the paper's two examples, each of which says what is output in one game.

In Example 3.8 the algorithm of Kleinberg and Mullainathan (KM) outputs only powers of two, so its
density is 0. In Example 3.17 the adversary lists only the multiples of 4 among the even numbers,
and the patient algorithm outputs only odd numbers, so it is never valid.
"""

from collections.abc import Callable
from itertools import islice

from densegen.spec.algorithms import KM, PATIENT
from densegen.spec.claims.registry import as_worded, lemma
from densegen.spec.game.game import Game
from densegen.spec.languages.predicates import language
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import each_of

# The scenario keys that set up each example.
EXAMPLE_3_8 = {"family": "x <= i or x >= 2**i", "target": 1}
EXAMPLE_3_17 = {
    "languages": ["x % 2 == 1 or x % 4 == 0"],
    "family": "x % 2 == 0 and x >= 2 * (i - 1)",
    "target": 2,
    "enumerates": "x % 4 == 0",
}


@lemma(
    "powers-of-two",
    "Example 3.8",
    about=[KM],
    needs=Shows.MOVES,
    routine=lambda scenario: scenario.family == EXAMPLE_3_8["family"],
)
def powers_of_two(game: Game) -> Verdict:
    """If L_i = [i] ∪ {x ≥ 2^i} and the adversary announces t in round t, KM outputs 2^t."""
    for t, x in enumerate(game.trace.announcements, start=1):
        if x != t or game.family.get(t) != language(f"x <= {t} or x >= 2**{t}"):
            return Vacuous("the game is not that of Example 3.8")
    return _every_output_is(game, "2^t", lambda t, y: y == 2**t)


@as_worded("odd-outputs", "Example 3.17", about=[PATIENT], needs=Shows.MOVES)
def odd_outputs(game: Game) -> Verdict:
    """On the family of Example 3.17, with K the even integers and only multiples of 4 announced,
    every output is odd."""
    example = Scenario(algorithm=game.scenario.algorithm, **EXAMPLE_3_17)
    # A language that never comes into scope cannot affect the game, so it need not agree. A scope
    # that the trace does not show has grown by at most 1 a round.
    largest_scope = max([1, *game.trace.scope]) if game.focused else game.rounds
    in_scope = islice(zip(game.family, example.collection, strict=False), largest_scope)
    if any(played != wanted for played, wanted in in_scope):
        return Vacuous("the family is not that of Example 3.17")
    only_multiples_of_4 = all(x in example.enumerated for x in game.trace.announcements)
    if game.target != example.true_language or not only_multiples_of_4:
        return Vacuous("the adversary is not that of Example 3.17")
    return _every_output_is(game, "odd", lambda _, y: y % 2 == 1)


@lemma(
    "odd-outputs-in-order",
    "Example 3.17",
    about=[PATIENT],
    needs=Shows.MOVES,
    routine=lambda scenario: scenario.family == EXAMPLE_3_17["family"],
)
def odd_outputs_in_order(game: Game) -> Verdict:
    """On the family of Example 3.17, with 4, 8, 12, … announced in order, every output is odd."""
    if any(x != 4 * t for t, x in enumerate(game.trace.announcements, start=1)):
        return Vacuous("the announcements are not 4, 8, 12, …")
    return odd_outputs(game)


def _every_output_is(game: Game, description: str, fits: Callable[[int, int], bool]) -> Verdict:
    """The verdict on whether `fits(t, y)` is true of the output y of each round t."""
    if game.trace.per_round > 1 or not game.rounds:
        return Vacuous("the example is about one output in each round")
    if game.scenario.universe.has_places:  # the places may fit the example, but the elements do not
        return Vacuous("the example is about the positive integers")
    for t, y in enumerate(game.trace.outputs, start=1):
        if not fits(t, y):
            message = f"round {t} outputs {game.show(y)}, which is not {description}"
            return violated(message, game.show(y), description, round=t)
    return Holds(f"{each_of(game.rounds, 'output')} is {description}", witnesses=game.rounds)
