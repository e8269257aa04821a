"""Symbolic families: the languages of a game, as sets in a circuit (see `circuit.py`).

K is the target language, and K′ ⊆ K is the part of it that the adversary enumerates. The two are
equal except under partial enumeration. The *searched* languages L_i are those that scope and
focus count through: the family itself or, for the algorithm `partial`, its finite intersections.
Lists of them are indexed from 0.

A family is either *given* by a scenario, so that all its literals are constants, or *free*, so
that the solver chooses it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from densegen.checkers.engines.bounded.circuit import (
    FALSE,
    TRUE,
    Bits,
    Circuit,
    Lit,
    Model,
    constant,
)
from densegen.checkers.engines.bounded.query import Query
from densegen.spec.catalogue import Trait
from densegen.spec.game.closure import searched_family
from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import Order
from densegen.spec.languages.periodic import ALL, EVERYTHING, Periodic
from densegen.spec.scenario.scenario import Scenario


@dataclass
class Inclusions:
    """How the searched languages lie inside one another, and how they relate to K and K′."""

    subset: list[Bits]  # subset[i][j] says that L_i ⊆ L_j
    inside_target: Bits  # L_i ⊆ K
    contains_enumerated: Bits  # K′ ⊆ L_i
    contains_target: Bits  # K ⊆ L_i


@dataclass
class SymbolicFamily:
    """The searched languages and the target, cut down to the integers that can be played."""

    integers: list[int]  # sorted; every set of integers in the circuit has a bit for each
    languages: list[Bits]  # the searched languages
    target: Bits  # K
    announceable: Bits  # the elements of K′ that the bounds let the adversary announce
    inclusions: Inclusions
    scenario: Callable[[Model], Scenario]  # the rules, with the family and target of a model

    def places_in(self, order: Order) -> list[int]:
        """The indices into `integers`, from the first in this order to the last."""
        places = range(len(self.integers))
        return sorted(places, key=lambda place: order.position(self.integers[place]))

    def elements(self, model: Model, bits: Bits) -> list[int]:
        """The integers that a set holds in a model."""
        return [x for x, bit in zip(self.integers, bits, strict=True) if model(bit)]


def languages_holding(circuit: Circuit, family: SymbolicFamily, x: Bits) -> Bits:
    """The set of the searched languages that hold the one-hot integer x."""
    return [circuit.intersects(x, language) for language in family.languages]


def given_family(query: Query) -> SymbolicFamily:
    """The family of the query's scenario.

    Its inclusions are those of the whole languages, not just of their playable integers.
    """
    rules = query.rules
    languages = list(islice(searched_family(rules), query.scope_bound))
    target = rules.true_language
    enumerated = rules.enumerated
    announceable = set(islice(enumerated, enumerated.rank(query.universe)))
    integers = sorted(announceable | _possible_outputs(query, languages))
    inclusions = Inclusions(
        subset=[[constant(inner <= outer) for outer in languages] for inner in languages],
        inside_target=[constant(language <= target) for language in languages],
        contains_enumerated=[constant(enumerated <= language) for language in languages],
        contains_target=[constant(target <= language) for language in languages],
    )
    return SymbolicFamily(
        integers=integers,
        languages=[[constant(x in language) for x in integers] for language in languages],
        target=[constant(x in target) for x in integers],
        announceable=[constant(x in announceable) for x in integers],
        inclusions=inclusions,
        scenario=lambda _model: rules,
    )


def _possible_outputs(query: Query, languages: list[Language]) -> set[int]:
    """Every integer that the generator could output or reserve from one of these languages."""
    sources = list(languages)
    if query.rules.has(Trait.HURRIES):
        sources.append(EVERYTHING)  # KM answers from all integers while it has no focus
    # The generator takes the first integers that are left, and no more than these are ever used.
    most_used = query.rounds + query.output_bound
    outputs: set[int] = set()
    for order in query.rules.played_orders:
        for source in sources:
            outputs.update(order.view(source).first(most_used))
    return outputs


def index_sets(query: Query) -> list[list[int]]:
    """For each searched language of a free family, the members that it is the intersection of.

    For `partial` with two languages that is [[0], [1], [0, 1]]: the binary digits of 1, 2 and 3.
    For any other algorithm it is [[0], [1]].
    """
    size = query.languages or 0
    if not query.rules.has(Trait.INTERSECTIONS):
        return [[j] for j in range(size)]
    searched = min(2**size - 1, query.scope_bound)
    return [[j for j in range(size) if number & (1 << j)] for number in range(1, searched + 1)]


def choose_target(circuit: Circuit, query: Query) -> Bits:
    """Which member of a free family is K, one-hot."""
    numbers = range(1, (query.languages or 0) + 1)
    if query.target:
        return [constant(number == query.target) for number in numbers]
    return circuit.one_of("K_is", [TRUE] * len(numbers), numbers)


def free_family(circuit: Circuit, query: Query) -> SymbolicFamily:
    """A family that the solver chooses.

    With U = `query.universe`, each member is any subset of 1..U together with all integers
    above U. So the members are infinite, and their bits up to U decide their inclusions.
    """
    rules = query.rules
    partial = rules.has(Trait.INTERSECTIONS)
    low = range(1, query.universe + 1)
    high = _outputs_above_universe(query)
    integers = [*low, *high]
    all_high = [TRUE] * len(high)

    def free_set(name: str) -> Bits:
        return [circuit.variable(f"{name}_has_{x}") for x in low] + all_high

    members = [free_set(f"L{number}") for number in range(1, (query.languages or 0) + 1)]
    target_index = choose_target(circuit, query)
    low_parts = [member[: len(low)] for member in members]
    target = circuit.select_row(target_index, low_parts) + all_high
    enumerated = circuit.intersection(free_set("listed"), target) if partial else target

    # Each searched language is the intersection of some members, its factors.
    factors = [[members[j] for j in indices] for indices in index_sets(query)]
    languages = [circuit.intersection(*sets) for sets in factors]
    inclusions = _free_inclusions(circuit, languages, factors, target, enumerated)

    def scenario(model: Model) -> Scenario:
        is_target = [model(bit) for bit in target_index]
        return rules.replace(
            languages=[_predicate(model, integers, member) for member in members],
            target=is_target.index(True) + 1,
            enumerates=_predicate(model, integers, enumerated) if partial else None,
        )

    announceable = enumerated[: len(low)] + [FALSE] * len(high)
    return SymbolicFamily(integers, languages, target, announceable, inclusions, scenario)


def _outputs_above_universe(query: Query) -> list[int]:
    """The integers above U that the generator could output or reserve, sorted."""
    above = Periodic([(query.universe + 1, ALL)])
    outputs: set[int] = set()
    for order in query.rules.played_orders:
        outputs.update(order.view(above).first(query.output_bound))
    return sorted(outputs)


def _free_inclusions(
    circuit: Circuit,
    languages: list[Bits],
    factors: list[list[Bits]],
    target: Bits,
    enumerated: Bits,
) -> Inclusions:
    def inside_all(inner: Bits, sets: list[Bits]) -> Lit:
        return circuit.all(circuit.is_subset(inner, outer) for outer in sets)

    return Inclusions(
        # A language lies inside an intersection if it lies inside each factor.
        subset=[[inside_all(language, sets) for sets in factors] for language in languages],
        inside_target=[circuit.is_subset(language, target) for language in languages],
        contains_enumerated=[circuit.is_subset(enumerated, language) for language in languages],
        contains_target=[circuit.is_subset(target, language) for language in languages],
    )


def _predicate(model: Model, integers: list[int], language: Bits) -> str:
    """A language of a free family, as a scenario file writes it."""
    missing = [x for x, bit in zip(integers, language, strict=True) if not model(bit)]
    return f"x not in {missing}" if missing else "True"
