"""This is the output of `generate`: the answers, and a commentary on standard error.

The commentary is about the *focus*, which is the language that the generator answers from.
"""

from collections.abc import Sequence

from densegen.cli.output.story import LONGEST_DEFINITION, definition_of
from densegen.cli.output.terminal import tell
from densegen.spec.catalogue import Trait
from densegen.spec.game.closure import searched_family
from densegen.spec.languages.language import Language
from densegen.spec.scenario.scenario import Scenario

_LINES_BEFORE_HINT = 50
_MOST_LANGUAGES_TRIED = 200  # for the hint


def print_answer(answer: int | str | Sequence[int | str]) -> None:
    """Print the outputs of one round at once, since the reader may be waiting for them."""
    outputs = answer if isinstance(answer, list) else [answer]
    print(*outputs, sep="\n", flush=True)


class FocusCommentary:
    """It tells each change of focus. Once, it may also hint that another algorithm would suit.

    Most algorithms rely on the input listing a whole language. If it is only a sample, the focus
    can stay for good on the wrong one of two overlapping languages.
    """

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._searched = searched_family(scenario)  # the focus is an index into this
        self._listed: dict[int, Language] = {
            i: scenario.collection[i] for i in range(1, len(scenario.languages) + 1)
        }
        self._focus = 0
        self._focus_name = ""
        self._first_announcements: list[int] = []

    def after_line(self, number: int, line: str, focus: int | None) -> None:
        if focus and focus != self._focus:
            self._focus = focus
            name = self._name_of(focus)
            if name != self._focus_name:  # several intersections can be the same set
                self._focus_name = name
                tell(f"densegen: line {number}: now answering from {name}")

        if len(self._first_announcements) < _LINES_BEFORE_HINT:
            self._first_announcements.append(self._scenario.universe.read(line))
            if focus and len(self._first_announcements) == _LINES_BEFORE_HINT:
                self._hint_at_samples(number, focus)

    def _name_of(self, focus: int) -> str:
        scenario = self._scenario
        if not scenario.has(Trait.INTERSECTIONS):
            return f"L{focus}: {definition_of(scenario, focus)[:LONGEST_DEFINITION]}"
        if scenario.family is not None:  # endlessly many languages might contain it
            return f"intersection {focus}"
        intersection = self._searched[focus]
        containing = [i for i, language in self._listed.items() if intersection <= language]
        return " ∩ ".join(f"L{i}" for i in containing)

    def _hint_at_samples(self, number: int, focus: int) -> None:
        if self._scenario.has(Trait.INTERSECTIONS):  # this algorithm copes with samples
            return
        rival = self._rival_of(self._searched[focus])
        if rival:
            tell(
                f"densegen: line {number}: L{rival} fits every line too, and the answers may lie "
                "outside it. If the lines are samples and not a full listing, "
                "use --algorithm partial"
            )

    def _rival_of(self, focus: Language) -> int | None:
        """The first language that fits the input, but is neither inside nor around the focus."""
        for i, language in self._listed.items():
            if i > _MOST_LANGUAGES_TRIED:
                break
            fits = all(x in language for x in self._first_announcements)
            if fits and not (focus <= language or language <= focus):
                return i
        return None
