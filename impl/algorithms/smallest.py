"""The generator that answers with the smallest unannounced element of its focus.

KM, patient-scope and partial enumeration all answer so. They differ in how they choose the *focus*,
the language to answer from (see `scope.py`). An integer is *announced* once either player says it.
"""

from collections.abc import Iterator

from densegen.impl.algorithms.scope import Scope
from densegen.impl.generator import Generator
from densegen.impl.iterators import skipping

# It is quicker to walk through so many elements than to compute a difference of two languages.
_LONG_WALK = 1000


class Smallest(Generator):
    """A cursor walks up through the focus and steps over what is announced.

    Invariant: every element of the focus up to the cursor is announced.

    When the focus changes, the cursor must start again in the new language. Starting from 0 would
    be right but slow, so it starts from the highest point up to which all is known to be announced.
    For example, if the focus was the even numbers and the last output 100, then a cursor in the
    multiples of 4 can start from 100.
    """

    state: Scope

    def __init__(self, state: Scope) -> None:
        super().__init__(state)
        self.announced: set[int] = set()
        self._cursor: Iterator[int] = iter(())
        self._cursor_focus = -1  # the index of the language that the cursor is in; none at first
        self._last_output = 0
        # Every element of L_i up to `_announced_up_to[i]` is announced.
        self._announced_up_to: dict[int, int] = {}

    def step(self, x: int) -> int:
        state = self.state
        state.receive(x)
        state.credit += 1
        self.announced.add(x)
        if state.focus != self._cursor_focus:
            self._move_cursor()
        # This is `self.more()` written out, since the call would add 5% to a long game.
        y = next(self._cursor)
        self.announced.add(y)
        self._last_output = y
        return y

    def more(self) -> int:
        y = next(self._cursor)
        self.announced.add(y)
        self._last_output = y
        return y

    def _move_cursor(self) -> None:
        """Put the cursor into the new focus."""
        state = self.state
        old_focus = self._cursor_focus
        self._cursor_focus = state.focus
        self._announced_up_to[old_focus] = self._last_output
        start = self._start_from_the_chain()
        if old_focus > 0 and state.focus > 0 and self._is_long_walk_from(start):
            start = self._start_from_the_old_focus(old_focus, start)
        self._cursor = skipping(state.language.above(start), self.announced)

    def _start_from_the_chain(self) -> int:
        """A starting point taken from the focus itself, or from a language that contains it.

        Every link of the critical chain contains the focus, which is its last link. The chain can
        be long, so only the first link and the last two are consulted.
        """
        links = self.state.chain.links
        consulted = [self.state.focus]
        if links:
            self._update_announced_up_to(links[0])
            consulted += [links[0], *links[-2:]]
        return max(self._announced_up_to.get(i, 0) for i in consulted)

    def _update_announced_up_to(self, i: int) -> None:
        rest = self.state.family[i].above(self._announced_up_to.get(i, 0))
        first_unannounced = next(skipping(rest, self.announced))
        self._announced_up_to[i] = first_unannounced - 1

    def _is_long_walk_from(self, start: int) -> bool:
        """Whether the focus has many elements between `start` and the last output."""
        language = self.state.language
        return language.rank(self._last_output) - language.rank(start) > _LONG_WALK

    def _start_from_the_old_focus(self, old_focus: int, start: int) -> int:
        """A later starting point, found by walking only through what the old focus lacks.

        That is enough up to the last output, since so far all of the old focus is announced.
        """
        lacking = self.state.family.without(self.state.focus, old_focus)
        unannounced = skipping(lacking.above(start), self.announced)
        first_unannounced = next(unannounced, self._last_output)
        return min(first_unannounced - 1, self._last_output)
