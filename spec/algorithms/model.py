"""The base class of the literal models, and the function that registers one.

A *literal model* plays an algorithm by following its definition, with no regard for speed. In each
round the adversary announces an integer x, and the model answers with one output or several.
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice

from densegen.spec.catalogue import ALGORITHMS, Algorithm, Trait
from densegen.spec.chance import Chance
from densegen.spec.game.closure import searched_family
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace


class Model:
    """An algorithm as its source defines it. A subclass gives `answer`.

    One that keeps a scope and a focus (see `scope.py`) sets those attributes; 0 means none.
    """

    scope = 0  # how many languages it considers
    focus = 0  # the index of the language from which it takes outputs, or new blocks
    # The outputs of a generator that this model is compared with. Where the algorithm draws at
    # random, the model makes that generator's choice if the choice is possible.
    following: Sequence[int] = ()

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        self.scenario = scenario
        self.chance = chance
        self.family = searched_family(scenario)  # `family[i]` is L_i, from 1
        self.trace = Trace(per_round=scenario.outputs)  # the game so far
        self.heard: set[int] = set()  # what the adversary has announced
        self.announced: set[int] = set()  # what either party has announced

    def answer(self, x: int) -> Iterable[int]:
        """The outputs for the announcement x, which `heard` and `announced` already hold.

        It may offer more than the round needs, even endlessly many. Each output that is taken
        joins `announced` before the next is asked for.
        """
        raise NotImplementedError

    def step(self, x: int) -> list[int]:
        """Play and record the round in which the adversary announces x, and return its outputs."""
        self.trace.announcements.append(x)
        self.heard.add(x)
        self.announced.add(x)
        for y in islice(self.answer(x), self.scenario.outputs):
            self.trace.outputs.append(y)
            self.announced.add(y)
        self.trace.focus.append(self.focus)
        self.trace.scope.append(self.scope)
        return self.trace.answers(self.trace.rounds)

    def unannounced(self, elements: Iterable[int]) -> Iterable[int]:
        """Those of the elements that neither party has announced, lazily and in their order."""
        return (y for y in elements if y not in self.announced)


MODELS: dict[str, type[Model]] = {}  # by the algorithm's kind


def algorithm(
    name: str,
    model: type[Model],
    *,
    source: str = "",
    traits: Trait = Trait.NONE,
    keys: Collection[str] = (),
    kind: str | None = None,
    exponent: tuple[int, int] = (1, 2),
    second_version: bool = False,
) -> Algorithm:
    """Register an algorithm, so that scenarios can name it and claims about its traits apply.

    The keyword arguments are the fields of `Algorithm`, in `spec/catalogue.py`.
    """
    kind = kind or name
    # A file that is loaded again may replace its own algorithm, but not that of another file.
    if kind in MODELS and MODELS[kind].__module__ != model.__module__:
        raise ValueError(f"there is already an algorithm called {kind!r}")
    MODELS[kind] = model
    ALGORITHMS[kind] = Algorithm(name, kind, source, traits, keys, exponent, second_version)
    return ALGORITHMS[kind]
