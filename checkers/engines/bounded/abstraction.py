"""A relaxation of Lemma 3.13 that has no integers in it, and so is quick to solve.

The lemma says that at most log2 n switch losses lie among the first n elements of K. (It counts
those that come after the game has settled and were not announced before; `properties/history.py`
defines these terms.) Such a loss is larger than every earlier output from a focus that holds it,
since that output was the least unannounced element of the focus. So if s outputs in K are smaller
than one of w losses, those losses need a prefix of at least w + s elements.

Both numbers can be read from a *schedule*, which says only which languages hold each announcement
and where the focus goes. If no schedule has w + s < 2^w, no game violates the lemma, whatever its
integers. If one has, it may or may not belong to a real game, and serves as a hint.

`circuit.py` explains sets and unary counts, and `families.py` explains K, K′ and L_i.
"""

from collections.abc import Mapping
from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import (
    FALSE,
    TRUE,
    Bits,
    Circuit,
    Lit,
    Model,
    at_least,
)
from densegen.checkers.engines.bounded.families import (
    Inclusions,
    choose_target,
    given_family,
    index_sets,
    languages_holding,
)
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.scope import ScopeRules, WaitCounter
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.spec.catalogue import Trait


class ScheduledRound(NamedTuple):
    """One round of a schedule. Both lists have an entry for each language."""

    holders: list[bool]  # whether it holds the announcement
    focus: list[bool]  # whether it is the focus after the announcement


Schedule = list[ScheduledRound]


class AbstractFamily:
    """A free family of which the solver chooses only the inclusions, and not the elements.

    Every real family has such an abstraction, so what no abstraction allows, no family allows.
    A *member* is one of the family's own languages, and a *searched* language is an intersection
    of members. A set is described by the members that contain it.
    """

    def __init__(self, circuit: Circuit, query: Query) -> None:
        self._circuit = circuit
        self._index_sets = index_sets(query)
        target_index = choose_target(circuit, query)
        self._members = range(len(target_index))

        # For each searched language, the members that contain it.
        self._supersets = [self._choose_supersets(i) for i in range(len(self._index_sets))]
        subset = [self._searched_containing(members) for members in self._supersets]
        self._require_transitive(subset)

        supersets_of_members = [self._supersets[self._index_sets.index([j])] for j in self._members]
        contain_target = circuit.select_row(target_index, supersets_of_members)
        self._contain_enumerated = contain_target
        if query.rules.has(Trait.INTERSECTIONS):
            self._contain_enumerated = self._choose_more(contain_target, "L{}_covers")
        self._require_upward_closed(self._contain_enumerated)

        self.inclusions = Inclusions(
            subset=subset,
            inside_target=[circuit.select(target_index, members) for members in self._supersets],
            contains_enumerated=self._searched_containing(self._contain_enumerated),
            contains_target=self._searched_containing(contain_target),
        )

    def choose_holders(self, t: int) -> Bits:
        """The searched languages that hold the announcement of round t, an element of K′."""
        members = self._choose_more(self._contain_enumerated, f"x{t}_in_L{{}}")
        self._require_upward_closed(members)
        return self._searched_containing(members)

    def _choose_supersets(self, i: int) -> Bits:
        """The members that contain searched language i. Those that it is made of always do."""
        supersets = []
        for j in self._members:
            if j in self._index_sets[i]:
                supersets.append(TRUE)
            else:
                supersets.append(self._circuit.variable(f"S{i + 1}_inside_L{j + 1}"))
        return supersets

    def _choose_more(self, members: Bits, name_format: str) -> Bits:
        """These members, and any others that the solver chooses."""
        circuit = self._circuit
        return [
            circuit.or_(bit, circuit.variable(name_format.format(number)))
            for number, bit in enumerate(members, start=1)
        ]

    def _searched_containing(self, members: Bits) -> Bits:
        """The searched languages that contain a set, given the members that contain it."""
        return [self._circuit.all(members[j] for j in indices) for indices in self._index_sets]

    def _require_transitive(self, subset: list[Bits]) -> None:
        """If one searched language lies in another, it lies in every member that the other does."""
        for inner, inner_supersets in enumerate(self._supersets):
            for outer, outer_supersets in enumerate(self._supersets):
                for j in self._members:
                    self._circuit.require_any(
                        -subset[inner][outer], -outer_supersets[j], inner_supersets[j]
                    )

    def _require_upward_closed(self, members: Bits) -> None:
        """If a set lies in a searched language, it lies in every member that contains that one."""
        searched = self._searched_containing(members)
        for contains_the_set, supersets in zip(searched, self._supersets, strict=True):
            for j in self._members:
                self._circuit.require_any(-contains_the_set, -supersets[j], members[j])


class _ScheduleCircuit:
    """Every schedule within the bounds of a query, with its w and s."""

    def __init__(self, query: Query) -> None:
        self.circuit = Circuit()
        self._holders: list[Bits] = []  # for each round, the languages that hold its announcement
        self._focuses: list[Bits] = []  # for each round, the focus after it
        self._is_counted_loss: Bits = []  # for each round, whether it is one of the w losses
        self._inclusions = self._choose_announcements(query)
        self._play(query)
        is_smaller = [self._output_is_below_a_loss(index) for index in range(query.rounds)]
        self._losses = self.circuit.count(self._is_counted_loss, cap=query.rounds)
        self._smaller_outputs = self.circuit.count(is_smaller, cap=query.rounds)

    def _choose_announcements(self, query: Query) -> Inclusions:
        """Fill in the holders of each announcement, and return the inclusions of the family."""
        circuit = self.circuit
        rounds = range(1, query.rounds + 1)
        if query.has_free_family:
            abstract = AbstractFamily(circuit, query)
            self._holders = [abstract.choose_holders(t) for t in rounds]
            return abstract.inclusions
        family = given_family(query)
        xs = [circuit.one_of(f"x{t}_is", family.announceable, family.integers) for t in rounds]
        self._holders = [languages_holding(circuit, family, x) for x in xs]
        return family.inclusions

    def _play(self, query: Query) -> None:
        circuit = self.circuit
        rules = ScopeRules(circuit, self._inclusions, query.rules)
        counter = WaitCounter(circuit, query.rounds)
        state = rules.start()
        has_settled = FALSE
        for t, holders in enumerate(self._holders, start=1):
            # The solver picks the losses that count: those that are new and lie in the prefix.
            is_picked = circuit.variable(f"loss_{t}_counts")
            switch_loss = rules.is_switch_loss(state, holders)
            self._is_counted_loss.append(circuit.and_(is_picked, has_settled, switch_loss))

            old_state = state
            state = rules.step(old_state, holders, counter.wait_is_over())
            counter.end_round(rules.focus_moved(old_state, state), earns_credit=TRUE)
            has_settled = circuit.or_(has_settled, rules.is_settled(state))
            self._focuses.append(state.focus)

    def _output_is_below_a_loss(self, index: int) -> Lit:
        """Whether the focus of a round lies in K and holds a counted loss of a later round."""
        circuit = self.circuit
        later_losses = self._is_counted_loss[index + 1 :]
        cases = []
        for i, is_focus in enumerate(self._focuses[index]):
            held_rounds = [holders[i] for holders in self._holders[index + 1 :]]
            holds_a_loss = circuit.intersects(later_losses, held_rounds)
            qualifies = circuit.and_(self._inclusions.inside_target[i], holds_a_loss)
            cases.append(circuit.and_(is_focus, qualifies))
        return circuit.any(cases)

    def losses_fit(self, w: int, n: int) -> Lit:
        """Whether there are w losses with w + s ≤ n."""
        too_many_outputs = at_least(self._smaller_outputs, n - w + 1)
        return self.circuit.and_(at_least(self._losses, w), -too_many_outputs)

    def read(self, model: Model) -> Schedule:
        return [
            ScheduledRound([model(bit) for bit in holders], [model(bit) for bit in focus])
            for holders, focus in zip(self._holders, self._focuses, strict=True)
        ]


def schedule_with_losses(query: Query, prefixes: Mapping[int, int]) -> Schedule | None:
    """A schedule on which, for some w, w losses might fit in a prefix of `prefixes[w]`.

    None means that no game has such losses.
    """
    schedules = _ScheduleCircuit(query)
    goal = schedules.circuit.any(schedules.losses_fit(w, n) for w, n in prefixes.items())
    model = schedules.circuit.solve(goal)
    if model is None:
        return None
    return schedules.read(model)


def schedule_violating_charging(query: Query) -> Schedule | None:
    """A schedule on which Lemma 3.13 might fail. None means that it fails in no game."""
    return schedule_with_losses(query, {w: 2**w - 1 for w in range(1, query.rounds + 1)})


def solve_with_hint(unrolling: Unrolling, goal: Lit, hint: Schedule) -> Model | None:
    """A game that meets the goal. Games that follow the hint are tried first, and then all."""
    agreements = []
    for round_, scheduled in zip(unrolling.rounds, hint, strict=True):
        agreements += _agree(unrolling.holders(round_.announcement), scheduled.holders)
        agreements += _agree(round_.state.focus, scheduled.focus)
    circuit = unrolling.circuit
    return circuit.solve(goal, circuit.all(agreements)) or circuit.solve(goal)


def _agree(bits: Bits, values: list[bool]) -> list[Lit]:
    """Literals that say that each bit has its value."""
    return [bit if value else -bit for bit, value in zip(bits, values, strict=True)]
