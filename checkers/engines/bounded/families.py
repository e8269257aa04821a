"""Families as circuits: given, chosen by the solver, or known only by their inclusions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import islice

from densegen.checkers.engines.bounded.circuit import FALSE, TRUE, Bits, Circuit, Model, constant
from densegen.checkers.engines.bounded.query import Query
from densegen.spec.catalogue import Trait
from densegen.spec.game.closure import searched_family
from densegen.spec.languages.periodic import ALL, EVERYTHING, Periodic
from densegen.spec.scenario.scenario import Scenario


@dataclass
class Shape:
    """All that scope and focus depend on. Indices count from 0, through the searched family."""

    subset: list[Bits]  # L_i ⊆ L_j
    valid: Bits  # L_i ⊆ K
    covers: Bits  # K′ ⊆ L_i
    whole: Bits = field(default_factory=list)  # K ⊆ L_i


@dataclass
class SymbolicFamily:
    """`cells` holds, sorted, every integer that either side could play; sets are bits over it."""

    shape: Shape
    cells: list[int]
    member: list[Bits]
    target: Bits
    announceable: Bits
    scenario: Callable[[Model], Scenario]  # the family and target of a model

    def along(self, position: Callable[[int], int]) -> list[int]:
        """The places of the cells, as an order visits them."""
        return sorted(range(len(self.cells)), key=lambda place: position(self.cells[place]))


def given_family(query: Query) -> SymbolicFamily:
    """Inclusions come from the languages themselves, so nothing is lost outside the cells."""
    rules = query.rules
    family = searched_family(rules)
    languages = list(islice(family, query.reach))
    target, part = rules.true_language, rules.enumerated
    universe = set(islice(part, part.rank(query.universe)))
    playable = [*languages, EVERYTHING] if rules.has(Trait.HURRIES) else languages
    depth = query.rounds + query.output_bound
    firsts = (
        x for order in rules.played_orders for one in playable for x in order.view(one).first(depth)
    )
    cells = sorted(universe.union(firsts))
    return SymbolicFamily(
        Shape(
            [[constant(a <= b) for b in languages] for a in languages],
            [constant(one <= target) for one in languages],
            [constant(part <= one) for one in languages],
            [constant(target <= one) for one in languages],
        ),
        cells,
        [[constant(x in one) for x in cells] for one in languages],
        [constant(x in target) for x in cells],
        [constant(x in universe) for x in cells],
        lambda _: rules,
    )


def index_sets(query: Query) -> list[list[int]]:
    """For each searched language, the languages of the family that it is the intersection of."""
    n = query.languages or 0
    if not query.rules.has(Trait.INTERSECTIONS):
        return [[j] for j in range(n)]
    return [[j for j in range(n) if i >> j & 1] for i in range(1, min(1 << n, query.reach + 1))]


def chosen_target(c: Circuit, query: Query) -> Bits:
    n = query.languages or 0
    if query.target:
        return [constant(j + 1 == query.target) for j in range(n)]
    return c.one_of("K_is", [TRUE] * n, range(1, n + 1))


def free_family(c: Circuit, query: Query) -> SymbolicFamily:
    """Each language is any subset of 1..U together with every integer above U."""
    rules, top = query.rules, query.universe
    tail = Periodic([(top + 1, ALL)])
    beyond = {
        x for order in rules.played_orders for x in order.view(tail).first(query.output_bound)
    }
    cells = [*range(1, top + 1), *sorted(beyond)]

    def free_set(name: str) -> Bits:
        return [c.variable(f"{name}_has_{x}") if x <= top else TRUE for x in cells]

    def inside(a: Sequence[int], b: Sequence[int]) -> int:
        return -c.meet(a, (-bit for bit in b))

    family = [free_set(f"L{j}") for j in range(1, (query.languages or 0) + 1)]
    which = chosen_target(c, query)
    target = [
        c.meet(which, column) if x <= top else TRUE
        for x, column in zip(cells, zip(*family, strict=True), strict=True)
    ]
    part = (
        list(map(c.both, free_set("listed"), target)) if rules.has(Trait.INTERSECTIONS) else target
    )
    sets = index_sets(query)
    member = [[c.all(family[j][place] for j in js) for place in range(len(cells))] for js in sets]
    subset = [[c.all(inside(a, family[j]) for j in js) for js in sets] for a in member]

    def scenario(model: Model) -> Scenario:
        def predicate(bits: Bits) -> str:
            missing = [x for x, bit in zip(cells, bits, strict=True) if not model(bit)]
            return f"x not in {missing}" if missing else "True"

        return rules.replace(
            languages=list(map(predicate, family)),
            target=[*map(model, which)].index(True) + 1,
            enumerates=predicate(part) if part is not target else None,
        )

    shape = Shape(
        subset,
        [inside(a, target) for a in member],
        [inside(part, a) for a in member],
        [inside(target, a) for a in member],
    )
    announceable = [bit if x <= top else FALSE for x, bit in zip(cells, part, strict=True)]
    return SymbolicFamily(shape, cells, member, target, announceable, scenario)


class Abstraction:
    """A family of which only inclusions are known. Every real family has such a sketch, so
    what no sketch allows, no family allows, whatever its integers."""

    def __init__(self, c: Circuit, sets: list[list[int]], which: Bits, partial: bool) -> None:
        self.c, self.sets, bases = c, sets, range(len(which))
        self._within = [
            [TRUE if j in js else c.variable(f"S{i + 1}_inside_L{j + 1}") for j in bases]
            for i, js in enumerate(sets)
        ]
        subset = [[c.all(row[j] for j in js) for js in sets] for row in self._within]
        for a, row in enumerate(self._within):
            for b, other in enumerate(self._within):
                for j in bases:
                    c.require(-subset[a][b], -other[j], row[j])
        whole = [c.meet(which, (self._within[sets.index([k])][j] for k in bases)) for j in bases]
        self._covers = (
            [c.either(bit, c.variable(f"L{j + 1}_covers")) for j, bit in enumerate(whole)]
            if partial
            else whole
        )
        self._close(self._covers)
        self.shape = Shape(
            subset,
            [c.meet(which, row) for row in self._within],
            self._lift(self._covers),
            self._lift(whole),
        )

    def _lift(self, bases: Bits) -> Bits:
        return [self.c.all(bases[j] for j in js) for js in self.sets]

    def _close(self, bases: Bits) -> None:
        """What lies in a language lies in those that contain it."""
        for bit, row in zip(self._lift(bases), self._within, strict=True):
            for j, inside in enumerate(row):
                self.c.require(-bit, -inside, bases[j])

    def announcement(self, name: str) -> Bits:
        """The languages that hold some element of K′."""
        bases = [
            self.c.either(bit, self.c.variable(f"{name}_in_L{j + 1}"))
            for j, bit in enumerate(self._covers)
        ]
        self._close(bases)
        return self._lift(bases)
