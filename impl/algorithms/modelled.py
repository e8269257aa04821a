"""The adapter that lets the game loop play an algorithm that has a model but no fast version."""

from collections.abc import Iterator

from densegen.impl.generator import Generator
from densegen.spec.algorithms.model import Model


class Modelled(Generator):
    """A model gives all of a round's answers at once. This hands them out one at a time."""

    def __init__(self, model: Model) -> None:
        super().__init__(state=model)
        self.blocks = model.trace.blocks
        self._model = model
        self._answers: Iterator[int] = iter(())  # what is left of this round's

    def step(self, x: int) -> int:
        self._answers = iter(self._model.step(x))
        return self.more()

    def more(self) -> int:
        return next(self._answers)
