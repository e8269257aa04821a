"""One object of a user's generator class: calling it, and checking what it returns.

The user gives a maker, usually a class. `maker(family, rng)` returns an object whose `step(x)`
returns the answer to the announcement x. The object may also have attributes `focus` and `scope`.
"""

from collections.abc import Callable
from random import Random
from typing import Any, NamedTuple

from densegen.impl.user.elements import View
from densegen.spec.errors import AnswerError
from densegen.spec.languages.numerals import is_integer
from densegen.spec.resources import big_integers
from densegen.spec.scenario.scenario import Scenario

Maker = Callable[[Any, Random], Any]

_MISSING = object()


class Answer(NamedTuple):
    """What a user's generator did in one round."""

    outputs: list[int]
    shown: tuple[int, int] | None  # its focus and scope, if it shows both; 0 means that it has none


class Instance:
    """A user's generator in one game. Making this object runs the user's code, as does `step`."""

    def __init__(self, maker: Maker, scenario: Scenario, seed: int) -> None:
        self._view = View(maker, scenario)
        self._outputs = scenario.outputs
        self._object = maker(self._view.family, Random(seed))

    def step(self, x: int) -> Answer:
        returned = self._object.step(self._view.universe.element(x))
        return Answer(self._read(returned), self._focus_and_scope())

    def _focus_and_scope(self) -> tuple[int, int] | None:
        focus: Any = getattr(self._object, "focus", _MISSING)
        scope: Any = getattr(self._object, "scope", _MISSING)
        # Attributes of these names that hold anything else are not meant for us.
        if all(value is None or is_integer(value) for value in (focus, scope)):
            return int(focus or 0), int(scope or 0)
        return None

    def _read(self, returned: Any) -> list[int]:
        """The outputs in what `step` returned. Anything else is the generator's failure."""
        is_several = self._outputs > 1 and isinstance(returned, list | tuple)
        values = list(returned) if is_several else [returned]
        outputs = [y for y in map(self._view.universe.place, values) if y is not None]
        if len(values) == len(outputs) == self._outputs:
            return outputs
        with big_integers():
            raise AnswerError(f"returned {returned!r:.80}, not {self._wanted(values)}")

    def _wanted(self, values: list[Any]) -> str:
        one = self._view.universe.an_element
        wanted = one if self._outputs == 1 else f"a list of {self._outputs}, each {one}"
        return wanted + self._view.advice_on(values)
