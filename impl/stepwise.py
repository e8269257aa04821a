"""A generator that its caller plays against round by round, with no adversary and no target."""

from numbers import Integral

from densegen.impl.algorithms.scope import Scope
from densegen.impl.user.generator import UserGenerator, factory_for
from densegen.spec.chance import Chance
from densegen.spec.errors import AnswerError, InputError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario

# An element as the caller writes it. Inside, each is represented by a positive integer.
Element = int | str


class Player:
    """A generator that answers one announcement at a time."""

    def __init__(self, scenario: Scenario, generator: UserGenerator = None) -> None:
        factory = factory_for(generator)
        self._scenario = scenario
        self._generator = factory(scenario, Chance(scenario.seed, scenario.choices))
        self._answers_given = 0

    @property
    def focus(self) -> int | None:
        """The index of the language that it answers from, or None if it has no focus."""
        return self._generator.state.focus or None

    @property
    def scope(self) -> int | None:
        """How many languages it considers, or None if it has no scope."""
        return self._generator.state.scope or None

    def step(self, x: Element) -> Element | list[Element]:
        """The answer to an announcement; with several outputs a round, a list."""
        if isinstance(x, bool) or not isinstance(x, Integral | str):
            raise InputError(f"an announcement is an integer or a string, not {x!r:.40}")
        outputs = self._scenario.outputs
        enforce("rounds", self._answers_given + outputs)
        announcement = self._read(x)
        try:
            answers = [self._generator.step(announcement)]
        except AnswerError as error:
            raise AnswerError(f"the generator {error}") from None
        self._require_a_consistent_language()
        for _ in range(outputs - 1):
            answers.append(self._generator.more())
        self._answers_given += outputs
        elements = [self._scenario.universe.element(y) for y in answers]
        return elements[0] if outputs == 1 else elements

    def _read(self, x: Element) -> int:
        universe = self._scenario.universe
        if isinstance(x, str):
            return universe.read(x)
        return universe.read(int(x))  # x may be one of numpy's integers

    def _require_a_consistent_language(self) -> None:
        """Raise an InputError if no language contains all the announcements.

        The other algorithms notice that by themselves, but KM answers even without a focus.
        """
        state = self._generator.state
        if isinstance(state, Scope) and not state.focus and not self._scenario.noise:
            state.chain.history.lowest_consistent()


def player(scenario: Scenario, *, generator: UserGenerator = None) -> Player:
    """An object whose `step(x)` gives the answer. It takes and gives `str` in a game of strings.

    >>> player(Scenario(algorithm="patient", languages=["x % 2 == 0"])).step(2)
    4
    """
    return Player(scenario, generator)
