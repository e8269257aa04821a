"""What `generate` says about the language that it answers from."""

from collections.abc import Iterator

from densegen.spec.catalogue import Trait
from densegen.spec.game.closure import searched_family
from densegen.spec.scenario.scenario import Scenario

_PATIENCE = 50  # lines, before it says that they may be mere samples
_LISTED = 200


class Beliefs:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._family = scenario, searched_family(scenario)
        self._listed = dict(
            zip(range(1, len(scenario.languages) + 1), scenario.collection, strict=False)
        )
        self._focus, self._said, self._heard = 0, "", list[int]()

    def after(self, line: str, focus: int | None) -> Iterator[str]:
        if focus and focus != self._focus:
            self._focus, before, self._said = focus, self._said, self._name(focus)
            if self._said != before:  # one set can be several of the intersections
                yield f"now answering from {self._said}"
        if len(self._heard) < _PATIENCE:
            self._heard.append(self._scenario.universe.read(line))
            if focus and len(self._heard) == _PATIENCE:
                yield from self._doubts(focus)

    def _name(self, focus: int) -> str:
        scenario = self._scenario
        if scenario.has(Trait.INTERSECTIONS):
            around = [f"L{i}" for i, one in self._listed.items() if self._family[focus] <= one]
            return " ∩ ".join(around) if scenario.family is None else f"intersection {focus}"
        listed = focus <= len(scenario.languages)
        text = scenario.languages[focus - 1] if listed else f"{scenario.family}, i = {focus}"
        return f"L{focus}: {text:.200}"

    def _doubts(self, focus: int) -> Iterator[str]:
        if self._scenario.has(Trait.INTERSECTIONS):
            return
        for i, other in list(self._listed.items())[:_LISTED]:
            believed = self._family[focus]
            if all(x in other for x in self._heard) and not (
                believed <= other or other <= believed
            ):
                yield (
                    f"L{i} fits every line too, and the answers may lie outside it. If the lines "
                    "are samples and not a full listing, use --algorithm partial"
                )
                return
