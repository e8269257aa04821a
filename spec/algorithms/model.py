"""What every literal model has: the game so far, and one round of it."""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice

from densegen.spec.catalogue import ALGORITHMS, Algorithm, Trait
from densegen.spec.chance import Chance
from densegen.spec.game.closure import searched_family
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace


class Model:
    """An algorithm as its source defines it. A subclass gives `answer`.

    One that keeps a scope and a focus sets those attributes; 0 means none.
    """

    scope = focus = 0
    following: Sequence[int] = ()  # another player's outputs, to be matched wherever chance allows

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        self.scenario, self.chance = scenario, chance
        self.family = searched_family(scenario)
        self.trace = Trace(per_round=scenario.outputs)
        self.heard: set[int] = set()  # what the adversary has announced
        self.announced: set[int] = set()  # what either party has

    def answer(self, x: int) -> Iterable[int]:
        """The outputs for the announcement x, which `heard` and `announced` already hold."""
        raise NotImplementedError

    def step(self, x: int) -> list[int]:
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
    """Register an algorithm, so that scenarios can name it and claims about its traits apply."""
    kind = kind or name
    # A file that is loaded again may replace its own algorithm, but not that of another file.
    if kind in MODELS and MODELS[kind].__module__ != model.__module__:
        raise ValueError(f"there is already an algorithm called {kind!r}")
    MODELS[kind] = model
    ALGORITHMS[kind] = Algorithm(name, kind, source, traits, keys, exponent, second_version)
    return ALGORITHMS[kind]
