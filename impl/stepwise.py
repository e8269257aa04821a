"""Playing round by round, with no adversary and no target."""

from numbers import Integral

from densegen.impl.algorithms.scope import Scope
from densegen.impl.user.generator import UserGenerator, factory_for
from densegen.spec.chance import Chance
from densegen.spec.errors import AnswerError, InputError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario

Element = int | str


class Player:
    """`focus` and `scope` are those after the last step, or None if the player has none."""

    def __init__(self, scenario: Scenario, generator: UserGenerator = None) -> None:
        self._scenario, self._answers = scenario, 0
        self._generator = factory_for(generator)(scenario, Chance(scenario.seed, scenario.choices))

    @property
    def focus(self) -> int | None:
        return self._generator.state.focus or None

    @property
    def scope(self) -> int | None:
        return self._generator.state.scope or None

    def step(self, x: Element) -> Element | list[Element]:
        """The answer to an announcement; with several outputs a round, a list."""
        generator, universe, outputs = (
            self._generator,
            self._scenario.universe,
            self._scenario.outputs,
        )
        if isinstance(x, bool) or not isinstance(x, Integral | str):
            raise InputError(f"an announcement is an integer or a string, not {x!r:.40}")
        enforce("rounds", self._answers + outputs)
        try:
            ys = [generator.step(universe.read(x if isinstance(x, str) else int(x)))]
        except AnswerError as error:
            raise AnswerError(f"the generator {error}") from None
        if (
            isinstance(state := generator.state, Scope)
            and not state.focus
            and not self._scenario.noise
        ):
            state.chain.history.lowest_consistent()  # KM would answer even if there is none
        ys += [generator.more() for _ in range(outputs - 1)]
        self._answers += outputs
        answers = [universe.write(y) if universe.textual else y for y in ys]
        return answers if outputs > 1 else answers[0]


def player(scenario: Scenario, *, generator: UserGenerator = None) -> Player:
    """An object whose `step(x)` gives the answer. It takes and gives `str` in a game of strings.

    >>> player(Scenario(algorithm="patient", languages=["x % 2 == 0"])).step(2)
    4
    """
    return Player(scenario, generator)
