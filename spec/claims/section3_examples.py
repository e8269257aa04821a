"""The paper's two examples."""

from collections.abc import Callable
from itertools import count

from densegen.spec.algorithms import KM, PATIENT
from densegen.spec.claims.registry import lemma, worded
from densegen.spec.game.game import Game
from densegen.spec.languages.predicates import language
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import counted

EXAMPLE_3_8 = {"family": "x <= i or x >= 2**i", "target": 1}
EXAMPLE_3_17 = {
    "languages": ["x % 2 == 1 or x % 4 == 0"],
    "family": "x % 2 == 0 and x >= 2 * (i - 1)",
    "target": 2,
    "enumerates": "x % 4 == 0",
}


def _on(example: dict[str, object]) -> Callable[[Scenario], bool]:
    return lambda scenario: scenario.family == example["family"]


@lemma("powers-of-two", "Example 3.8", [KM], needs=Shows.MOVES, routine=_on(EXAMPLE_3_8))
def powers_of_two(game: Game) -> Verdict:
    """If L_i = [i] ∪ {x ≥ 2^i} and the adversary announces t in round t, KM outputs 2^t."""
    for t, x in enumerate(game.trace.announcements, start=1):
        if x != t or game.family.get(t) != language(f"x <= {t} or x >= 2**{t}"):
            return Vacuous("the game is not that of Example 3.8")
    return _every_output(game, lambda t, y: y == 2**t, "2^t")


@worded("odd-outputs", "Example 3.17", [PATIENT], needs=Shows.MOVES)
def odd_outputs(game: Game) -> Verdict:
    """On the family of Example 3.17, every output is odd."""
    example = Scenario(algorithm=game.scenario.algorithm, **EXAMPLE_3_17).collection
    if any(game.family[i] != example[i] for i in range(1, max([1, *game.trace.scope]) + 1)):
        return Vacuous("the family is not that of Example 3.17")
    return _every_output(game, lambda _, y: y % 2 == 1, "odd")


@lemma(
    "odd-outputs-in-order", "Example 3.17", [PATIENT], needs=Shows.MOVES, routine=_on(EXAMPLE_3_17)
)
def odd_outputs_in_order(game: Game) -> Verdict:
    """On the family of Example 3.17, with 4, 8, 12, … announced in order, every output is odd."""
    if any(x != due for x, due in zip(game.trace.announcements, count(4, 4))):
        return Vacuous("the announcements are not 4, 8, 12, …")
    return odd_outputs(game)


def _every_output(game: Game, expected: Callable[[int, int], bool], what: str) -> Verdict:
    if game.trace.per_round > 1 or not game.rounds:
        return Vacuous("the example is about one output in each round")
    for t, y in enumerate(game.trace.outputs, start=1):
        if not expected(t, y):
            shown = game.show(y)
            message = f"round {t} outputs {shown}, which is not {what}"
            return violated(message, shown, what, t)
    return Holds(f"{counted(game.rounds, 'output')}, each {what}", witnesses=game.rounds)
