"""The tuned `skipping` against its plain definition."""

from hypothesis import given
from hypothesis import strategies as st

from densegen.impl.iterators import skipping

SMALL = st.integers(1, 20)


@given(st.lists(SMALL), st.lists(st.sets(SMALL, max_size=3)))
def test_skipping_is_the_plain_filter_even_while_the_excluded_set_grows(elements, additions):
    excluded = set()
    tuned = skipping(elements, excluded)
    plain = (x for x in elements if x not in excluded)
    for addition in additions:
        excluded.update(addition)
        assert next(tuned, None) == next(plain, None)
    assert list(tuned) == list(plain)
