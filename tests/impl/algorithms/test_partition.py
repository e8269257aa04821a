"""The low-crossing partition: both fast versions against the model, and against its bound."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.spec.algorithms.partition import crossing_numbers, partition
from densegen.spec.claims.section2_low_crossing import judge_partition
from densegen.spec.languages.orders import IDENTITY, Listed


def random_orders(m, k, seed):
    shuffler = Random(seed)
    return [Listed(shuffler.sample(range(1, m + 1), m)) for _ in range(k)]


@given(st.integers(1, 40), st.integers(1, 4), st.integers(1, 3), st.integers(0, 999))
def test_lists_arrays_and_the_model_build_one_tree(groups, size, k, seed):
    members = range(1, groups * size + 1)
    orders = random_orders(groups * size, k, seed)
    expected = [tuple(group) for group in partition(members, size, orders)]
    ours = Partitioner(orders)
    assert ours.with_lists(members, size) == ours.with_arrays(members, size) == expected
    for order in orders:
        cuts = (set(order.elements[:n]) for n in members)
        crossed = [sum(0 < len(cut & set(group)) < size for group in expected) for cut in cuts]
        assert crossing_numbers(expected, order) == crossed


def test_the_papers_pairing_of_twelve():
    orders = [IDENTITY, Listed([1, 5, 7, 2, 11, 9, 3, 6, 8, 4, 12, 10])]
    pairs = [(1, 2), (3, 4), (5, 11), (6, 12), (7, 8), (9, 10)]
    assert [crossing_numbers(pairs, order)[5] for order in orders] == [2, 2]


@pytest.mark.parametrize(("m", "size", "k"), [(4096, 2, 2), (6000, 3, 3), (9998, 2, 3)])
def test_the_bound_holds_where_a_careless_partition_breaks_it(m, size, k):
    members = range(1, m + 1)
    orders = random_orders(m, k, seed=m)
    good = judge_partition(members, Partitioner(orders)(members, size), orders)
    assert good.status == "holds"
    assert "both bounds" in good.message
    careless = Partitioner(orders[:1])(members, size)
    assert judge_partition(members, careless, orders).status == "violated"
    assert max(crossing_numbers(careless, orders[1])) > 4 * (m / size) ** (1 - 1 / k)


def test_a_small_or_unbalanced_partition():
    assert judge_partition([1, 2, 3, 4], [[1, 2], [3, 4]], [IDENTITY] * 2).status == "vacuous"
    assert judge_partition([1, 2, 3, 4], [[1], [2, 3, 4]], [IDENTITY]).status == "violated"
