"""One height of the tree in the proof of Theorem 2.5: every vertex is split by the same order.

A *level* is the labelling that gives each element its vertex at one height. From a level at height
h, called `parents`, this file builds `children`, and shows that it is a level at height h + 1.
"""

from functools import cache

from z3 import And, Array, Exists, ForAll, Function, If, Implies, IntSort, Not

from densegen.checkers.engines.induction.theorems.derivations.crossing_counts import (
    early,
    group_can_be_cut_anywhere,
    has_cut_after,
    labelling_by,
    m_is_positive,
    u,
)
from densegen.checkers.engines.induction.theorems.derivations.crossing_tree import (
    WIDTH,
    allowance,
    capacity,
    children_share_capacity,
    h,
    in_range,
    turn,
    unfolded_allowance,
    width,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    exhibit,
    generalize,
    implied,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.crossing import (
    CROSSED,
    G,
    among,
    crossings,
    g,
    i,
    is_crossed,
    m,
    members,
    n,
    place,
    size,
    x,
)
from densegen.checkers.engines.induction.vocabulary import Term

parents = Array("parents", IntSort(), IntSort())
children = Array("children", IntSort(), IntSort())
_cut_of = Function("cut_of", IntSort(), IntSort())  # the last place that goes to a vertex's A⁻


def level_conditions(labels: Term, height: Term) -> list[Term]:
    """Each element is in a vertex, each vertex is full, and each cut keeps to its allowance."""
    vertices = width(height)
    return [
        ForAll([x], Implies(among(x, m), among(labels[x], vertices))),
        ForAll([g], Implies(among(g, vertices), size(labels, g) == capacity(height, g))),
        ForAll([i, n], crossings.up_to(vertices, labels, i, n) <= allowance(height, i)),
    ]


def has_level(height: Term) -> Term:
    return Exists([G], And(level_conditions(G, height)))


def conditions_of(level: Derivation) -> list[Derivation]:
    """The three conditions of a level, one by one."""
    return [implied("level", part, level, opaque=True) for part in level.formula.children()]


_IS_HEIGHT = assume(h >= 0)
_HAS_LEVEL = assume(has_level(h))
_PARENT_IS_VERTEX, _PARENT_IS_FULL, _FEW_PARENTS_ARE_CROSSED = conditions_of(
    name_witness(_HAS_LEVEL, parents)
)


@cache
def _width_doubles() -> Derivation:
    claim = And(width(h) >= 1, width(h + 1) == 2 * width(h))
    return implied("width-doubles", claim, specialize(WIDTH.at_next, h), in_range(h), _IS_HEIGHT)


@cache
def _cuts() -> Derivation:
    """Each vertex g has a cut, `cut_of(g)`, before which lie as many members as its A⁻ holds."""
    for_minus = capacity(h + 1, g + width(h))
    exists = implied(
        "vertex-has-a-cut",
        Implies(among(g, width(h)), has_cut_after(for_minus, parents, g, turn(h))),
        specialize(group_can_be_cut_anywhere(), for_minus, parents, g, turn(h)),
        specialize(_PARENT_IS_FULL, g),
        children_share_capacity(),
        in_range(h),
        _IS_HEIGHT,
        opaque=True,
    )
    return name_witness(generalize(exists, g), _cut_of(g))


def _child_of(element: Term) -> Term:
    """The split itself: an element before its vertex's cut goes to A⁻, and any other to A⁺."""
    parent = parents[element]
    return If(place(turn(h), element) <= _cut_of(parent), parent + width(h), parent)


@cache
def _split() -> Derivation:
    return name_witness(labelling_by(_child_of), children)


def _child_is_vertex() -> Derivation:
    claim = Implies(among(x, m), among(children[x], width(h + 1)))
    facts = specialize(_split(), x), specialize(_PARENT_IS_VERTEX, x), _width_doubles()
    return generalize(implied("child-is-a-vertex", claim, *facts), x)


def _child_is_full() -> Derivation:
    """A⁻ has the members before the cut and A⁺ the rest, so each has its capacity."""
    minus = g + width(h)
    before_cut = parents, g, turn(h), _cut_of(g)
    is_divided = And(
        members.up_to(u, children, minus) == early.up_to(u, *before_cut),
        members.up_to(u, children, g) == members.up_to(u, parents, g) - early.up_to(u, *before_cut),
    )
    divided = by_induction(
        "members-are-divided",
        u,
        Implies(And(among(g, width(h)), u <= m), is_divided),
        *members.unfolded(u, children, minus),
        *members.unfolded(u, children, g),
        *members.unfolded(u, parents, g),
        *early.unfolded(u, *before_cut),
        specialize(_split(), u + 1),
        specialize(_PARENT_IS_VERTEX, u + 1),
    )
    both = implied(
        "both-children-are-full",
        Implies(among(g, width(h)), And(_is_full(minus), _is_full(g))),
        specialize(divided, m),
        specialize(_cuts(), g),
        specialize(_PARENT_IS_FULL, g),
        children_share_capacity(),
        m_is_positive(),
        _IS_HEIGHT,
    )
    either = implied(
        "child-is-full",
        Implies(among(g, width(h + 1)), _is_full(g)),
        both,
        specialize(generalize(both, g), g - width(h)),
        _width_doubles(),
    )
    return generalize(either, g)


def _is_full(child: Term) -> Term:
    return size(children, child) == capacity(h + 1, child)


def _crossed_child_has_crossed_parent() -> Derivation:
    """A cut that crosses a child crosses its parent. A cut of the order that split the parent
    crosses at most one of its children."""
    vertices = [(g + width(h), children), (g, children), (g, parents)]
    minus, plus, parent = (is_crossed(*vertex, i, n) for vertex in vertices)
    claim = And(
        Implies(minus, parent), Implies(plus, parent), Implies(turn(h) == i, Not(And(minus, plus)))
    )
    derivation = implied(
        "crossed-child-has-crossed-parent",
        Implies(among(g, width(h)), claim),
        *(specialize(CROSSED.fact, *vertex, i, n) for vertex in vertices),
        _split(),
        _PARENT_IS_VERTEX,
    )
    return generalize(derivation, g)


def _few_children_are_crossed() -> Derivation:
    """The crossed children of the first u vertices are at most twice as many as those of the u
    that are crossed, and at most as many in the order that split them."""

    def crossed(last: Term, labels: Term) -> Term:
        return crossings.up_to(last, labels, i, n)

    plus = crossed(u, children)
    minus = crossed(u + width(h), children) - crossed(width(h), children)
    most = If(turn(h) == i, crossed(u, parents), 2 * crossed(u, parents))
    counted = by_induction(
        "crossed-children",
        u,
        Implies(u <= width(h), minus + plus <= most),
        *crossings.unfolded(u, parents, i, n),
        *crossings.unfolded(u, children, i, n),
        *crossings.unfolded(u + width(h), children, i, n),
        specialize(_crossed_child_has_crossed_parent(), u + 1),
    )
    within_allowance = implied(
        "few-children-are-crossed",
        crossed(width(h + 1), children) <= allowance(h + 1, i),
        specialize(counted, width(h)),
        specialize(_FEW_PARENTS_ARE_CROSSED, i, n),
        *unfolded_allowance(),
        _width_doubles(),
        _IS_HEIGHT,
    )
    return generalize(within_allowance, i, n)


def level_has_next() -> Derivation:
    """If there is a level at a height h ≥ 0, there is one at h + 1."""
    conditions = _child_is_vertex(), _child_is_full(), _few_children_are_crossed()
    following = exhibit("next-level", has_level(h + 1), [children], *conditions, opaque=True)
    return discharge(discharge(following, _HAS_LEVEL), _IS_HEIGHT)
