"""The adversary `switch-hunter`, which tries to cause as many switch losses as it can.

The generator answers from one language, its *focus*, among the first few, its *scope*. A *switch
loss* is an element that the adversary takes from outside the focus. To get one, it repeats two
steps, where K′ is the language that it lists:

1. Pick a *decoy*: a later language that could become the focus but lacks part of K′. Announce only
   elements of the decoy, until the focus moves.
2. Announce an element of K′ that the focus lacks.
"""

from collections.abc import Iterator

from densegen.impl.algorithms.scope import Scope
from densegen.impl.iterators import skipping
from densegen.spec.languages.language import Language

_LOOKAHEAD = 32  # how far past the scope a decoy is looked for
_LEAST_GROWTH = 16  # how much the scope must grow under one focus before it looks again
_NO_DECOY = 0


class SwitchHunter:
    """`state` shows the generator's scope and focus, and `taken` what either player has said.

    Both change between one announcement and the next, that is, at every `yield`.
    """

    def __init__(self, enumerated: Language, state: Scope, taken: set[int]) -> None:
        self._enumerated = enumerated
        self._state = state
        self._taken = taken
        # For the index of each decoy so far: its elements in K′ that are not taken.
        self._cursors: dict[int, Iterator[int]] = {}

    def announcements(self) -> Iterator[int]:
        state = self._state
        while True:
            focus = state.focus
            scope = state.scope
            x = self._outside_the_focus()
            if x is not None:
                yield x
            if state.focus == focus and state.scope == scope:
                yield from self._wait_inside(self._choose_decoy())

    def _outside_the_focus(self) -> int | None:
        """An element of K′ that the focus lacks, if there is one. An untaken one is preferred."""
        if not self._state.focus:
            return None
        lacking = self._enumerated - self._state.language
        if lacking.is_empty:
            return None
        for x in lacking:
            if x not in self._taken:
                return x
        return lacking.select(1)

    def _choose_decoy(self) -> int:
        state = self._state
        if state.focus:
            for i in range(state.focus + 1, state.scope + _LOOKAHEAD):
                if self._is_decoy(i):
                    return i
        return _NO_DECOY

    def _is_decoy(self, i: int) -> bool:
        state = self._state
        language = state.family.get(i)
        if language is None or not state.family.inside(i, state.focus):
            return False
        if self._enumerated <= language:
            return False  # no announcement could falsify it
        if (self._enumerated & language).is_finite:
            return False  # the adversary could not stay inside it for long
        return state.chain.history.consistent(i, known_consistent=state.focus)

    def _wait_inside(self, decoy: int) -> Iterator[int]:
        """Announce elements of the decoy until the focus moves or the wait proves to be in vain."""
        state = self._state
        focus = state.focus
        last_scope = max(decoy, state.scope + _LEAST_GROWTH)
        cursor = self._cursor(decoy)
        while state.focus == focus and state.scope < last_scope:
            yield next(cursor)
            # Some rounds are spent on listing K′, and one of those may have falsified the decoy.
            if decoy != _NO_DECOY and not state.chain.history.consistent(decoy):
                return

    def _cursor(self, decoy: int) -> Iterator[int]:
        if decoy not in self._cursors:
            elements = self._enumerated
            if decoy != _NO_DECOY:
                elements = elements & self._state.family[decoy]
            self._cursors[decoy] = skipping(elements, self._taken)
        return self._cursors[decoy]
