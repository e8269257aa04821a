"""The proof of Theorem 2.5, which follows Appendix A.

A tree halves [m] by each order in turn, and its leaves are the groups. By induction on the height,
there is a *level* at every height: a labelling of the elements by their vertices, in which each
vertex has the right size and each cut crosses few vertices. The level of the leaves is the
partition.

    crossing_tree.py        the number and the sizes of the vertices at each height
    crossing_split.py       from one level to the next
    crossing_allowance.py   "few" at the leaves is within the theorem's bound
    crossing_counts.py      facts about any labelling
    crossing_powers.py      the laws of powers
"""

from functools import cache

from z3 import And, Array, Exists, If, Implies, Int, IntSort, IntVal

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations.crossing_allowance import (
    allowed_is_within_bound,
)
from densegen.checkers.engines.induction.theorems.derivations.crossing_counts import (
    group_of_an_element_is_not_empty,
    labelling_by,
    m_is_positive,
    more_groups_have_more_crossings,
    u,
)
from densegen.checkers.engines.induction.theorems.derivations.crossing_split import (
    conditions_of,
    has_level,
    level_has_next,
)
from densegen.checkers.engines.induction.theorems.derivations.crossing_tree import (
    allowance,
    capacity,
    h,
    leaves_are_reached,
    leaves_hold_one_group,
    root_holds_everything,
    unfolded_allowance,
    width,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    exhibit,
    generalize,
    implied,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.crossing import (
    G,
    among,
    crossings,
    g,
    i,
    is_low_crossing_partition,
    k,
    m,
    members,
    n,
    r,
    s,
    size,
    within_crossing_bound,
    x,
)

_root = Array("root", IntSort(), IntSort())
_leaves = Array("leaves", IntSort(), IntSort())
_depth = Int("depth")  # the height of the leaves


def _root_is_a_level() -> Derivation:
    """At height 0, vertex 1 holds every element."""
    all_in_one = name_witness(labelling_by(lambda element: IntVal(1)), _root)
    counted = by_induction(
        "members-of-the-root",
        u,
        Implies(u <= m, members.up_to(u, _root, 1) == u),
        *members.unfolded(u, _root, 1),
        specialize(all_in_one, u + 1),
    )
    holds_all = root_holds_everything()
    is_vertex = Implies(among(x, m), among(_root[x], width(0)))
    is_full = Implies(among(g, width(0)), size(_root, g) == capacity(0, g))
    is_within = crossings.up_to(width(0), _root, i, n) <= allowance(0, i)
    of_size = specialize(counted, m), m_is_positive(), holds_all
    of_crossings = *crossings.unfolded(0, _root, i, n), *unfolded_allowance(), holds_all
    return exhibit(
        "first-level",
        has_level(0),
        [_root],
        generalize(implied("root-is-a-vertex", is_vertex, specialize(all_in_one, x), holds_all), x),
        generalize(implied("root-is-full", is_full, *of_size), g),
        generalize(implied("root-is-crossed-once", is_within, *of_crossings), i, n),
        opaque=True,
    )


@cache
def _depth_is_leaf_height() -> Derivation:
    return name_witness(leaves_are_reached(), _depth)


@cache
def _level_of_the_leaves() -> list[Derivation]:
    """The three conditions of a level, for `leaves` at the height `depth`."""
    levels = by_induction(
        "levels", h, has_level(h), _root_is_a_level(), level_has_next(), opaque=True
    )
    facts = specialize(levels, _depth), _depth_is_leaf_height()
    exists = implied("last-level", has_level(_depth), *facts, opaque=True)
    return conditions_of(name_witness(exists, _leaves))


@cache
def _sizes_of_the_leaves() -> Derivation:
    """For all g: the leaves 1 to r have s elements each, and the further ones have none."""
    _, is_full, _ = _level_of_the_leaves()
    has_its_size = Implies(among(g, width(_depth)), size(_leaves, g) == If(g <= r, s, 0))
    sizes = implied(
        "sizes-of-the-leaves",
        And(r >= 1, r < width(_depth), has_its_size),
        specialize(generalize(leaves_hold_one_group(), h), _depth),
        specialize(is_full, g),
        _depth_is_leaf_height(),
    )
    return generalize(sizes, g)


def _every_element_has_a_group() -> Derivation:
    """An element's leaf is not empty, so it is one of the first r."""
    is_vertex, _, _ = _level_of_the_leaves()
    has_group = implied(
        "element-has-a-group",
        Implies(among(x, m), among(_leaves[x], r)),
        specialize(is_vertex, x),
        specialize(_sizes_of_the_leaves(), _leaves[x]),
        group_of_an_element_is_not_empty(_leaves),
    )
    return generalize(has_group, x)


def _groups_are_balanced() -> Derivation:
    claim = Implies(among(g, r), size(_leaves, g) == s)
    return generalize(implied("balanced", claim, specialize(_sizes_of_the_leaves(), g)), g)


def _few_groups_are_crossed(factor: int) -> Derivation:
    _, _, is_within_allowance = _level_of_the_leaves()
    crossed = crossings.up_to(r, _leaves, i, n)
    few = implied(
        "few-groups-are-crossed",
        Implies(And(among(i, k), among(n, m)), within_crossing_bound(crossed, r, k, factor)),
        specialize(generalize(allowed_is_within_bound(crossed, factor), h), _depth),
        specialize(is_within_allowance, i, n),
        more_groups_have_more_crossings(_leaves, width(_depth)),
        specialize(_sizes_of_the_leaves(), 1),
        _depth_is_leaf_height(),
    )
    return generalize(few, i, n)


@cache
def partition_exists(factor: int = 4) -> Derivation:
    """Theorem 2.5, with this factor in the place of its 4."""
    return exhibit(
        "low-crossing-partition",
        Exists([G], is_low_crossing_partition(G, factor)),
        [_leaves],
        _every_element_has_a_group(),
        _groups_are_balanced(),
        _few_groups_are_crossed(factor),
        opaque=True,
    )


def low_crossing_partition(_: Rules) -> Derivation:
    """The theorem is about no algorithm, so every algorithm and reading shares one derivation."""
    return partition_exists()
