"""The store for a single order, on the example in its docstring."""

from types import SimpleNamespace

from support import scenario

from densegen.impl.algorithms.blocks.intervals import IntervalStore
from densegen.impl.algorithms.blocks.sizing import FixedSizing


def test_blocks_of_two_languages_interleave_and_are_found_again():
    family = scenario(languages=["True", "x % 2 == 0"]).collection
    state = SimpleNamespace(family=family, focus=1, language=family[1], announcements=[1])
    store = IntervalStore(state, FixedSizing(3))
    assert store.receive(1) is None

    blocks = []
    for number, focus in enumerate([1, 2, 1], start=1):
        state.focus = focus
        state.language = family[focus]
        blocks.append(list(store.reserve(number).members))

    assert blocks == [[2, 3, 4], [6, 8, 10], [5, 7, 9]]
    assert [store.receive(x).block for x in (8, 7, 4)] == [2, 3, 1]
    assert store.first_available() == [11]
