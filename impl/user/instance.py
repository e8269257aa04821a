"""One object of a user's generator class: calling it, and checking what it returns.

The user gives a maker, usually a class. `maker(family, rng)` returns an object whose `step(x)`
returns the answer to the announcement x. The object may also have attributes `focus` and `scope`.
"""

from collections.abc import Callable
from copy import copy
from numbers import Integral
from random import Random
from typing import Any, NamedTuple

from densegen.impl.user.strings import StringFamily, asks_for_strings
from densegen.spec.errors import AnswerError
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
        rng = Random(seed)
        family = copy(scenario.collection)  # so that assigning to it affects no other game
        self._universe = scenario.universe
        self._outputs = scenario.outputs
        self._in_strings = self._universe.textual and asks_for_strings(maker)
        if self._in_strings:
            self._object = maker(StringFamily(family, self._universe), rng)
        else:
            self._object = maker(family, rng)

    def step(self, x: int) -> Answer:
        returned = self._object.step(self._universe.write(x) if self._in_strings else x)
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
        outputs = [y for y in map(self._as_output, values) if y is not None]
        if len(values) == len(outputs) == self._outputs:
            return outputs
        with big_integers():
            raise AnswerError(f"returned {returned!r:.80}, not {self._wanted(values)}")

    def _as_output(self, value: Any) -> int | None:
        if self._in_strings:
            return self._universe.place(value)
        return int(value) if is_integer(value) and value >= 1 else None

    def _wanted(self, values: list[Any]) -> str:
        one = "string over the alphabet" if self._in_strings else "positive integer"
        wanted = f"a {one}" if self._outputs == 1 else f"a list of {self._outputs}, each a {one}"
        gave_a_string = any(isinstance(value, str) for value in values)
        if gave_a_string and self._universe.textual and not self._in_strings:
            wanted += " (to speak in strings, give it `strings = True`)"
        return wanted


def is_integer(value: object) -> bool:
    """Numpy's integers count, but True and False do not."""
    return isinstance(value, Integral) and not isinstance(value, bool)
