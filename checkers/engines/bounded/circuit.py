"""Boolean circuits, and the ways in which this package writes sets and numbers in them.

A *literal* (`Lit`) stands for a truth value that may depend on the solver's choices. It is the
number of a variable or a gate, and `-lit` is its negation. `TRUE` and `FALSE` are literals too.
A *model* is a solution: a function that gives the value of each literal.

>>> circuit = Circuit()
>>> rains = circuit.variable("rains")
>>> circuit.and_(rains, TRUE) == rains, circuit.and_(rains, -rains) == FALSE
(True, True)

Lists of literals are used in three ways:

- A *set* (`Bits`) has a literal for each possible element, which says whether it is in the set.
  Over the integers 1, 2, 5, the set {1, 5} is [TRUE, FALSE, TRUE]. An index into such a list is
  called a *place*.
- A *one-hot* list is a set of exactly one element, and stands for that element. Over the same
  integers, 2 is [FALSE, TRUE, FALSE].
- A *unary count* (`Count`) is a number: `count[k]` says that it is at least k. So `count[0]` is
  always true, and `-count[k]` says "less than k". It stops rising at its last index, its *cap*.

>>> circuit.count([TRUE, FALSE, TRUE], cap=3) == [TRUE, TRUE, TRUE, FALSE]
True

The circuit is handed to z3 as SMT-LIB text, because z3's Python objects take far longer to build
than these queries take to solve. Constants are folded and equal gates are shared, so with a given
family most of a query disappears before z3 sees it. Gates are written in the order in which they
are made. That order cannot change whether there is a model, but it does change how long z3 takes
and which model it finds.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any

from densegen.spec.errors import LimitError
from densegen.spec.resources import enforce, exceeded

Lit = int
Bits = list[Lit]
Count = list[Lit]
Model = Callable[[Lit], bool]

TRUE = 1
FALSE = -TRUE


def constant(value: bool) -> Lit:
    return TRUE if value else FALSE


def complement(bits: Bits) -> Bits:
    return [-bit for bit in bits]


def zero(cap: int) -> Count:
    return [TRUE] + [FALSE] * cap


def at_least(count: Count, k: int) -> Lit:
    """`count[k]` for any integer k. The number that is counted must never pass the cap."""
    if k <= 0:
        return TRUE
    if k >= len(count):
        return FALSE
    return count[k]


class Circuit:
    """Variables, AND gates over them, and clauses that every model must satisfy."""

    def __init__(self) -> None:
        self._names = ["", "true"]  # by literal; 0 is unused, since it has no negation
        self._gates: dict[frozenset[Lit], Lit] = {}  # each gate, by its inputs
        self._lines: list[str] = []  # the SMT-LIB text so far

    # Truth values.

    def variable(self, name: str) -> Lit:
        """A new literal, whose value the solver chooses."""
        lit = len(self._names)
        enforce("encoding", lit)
        self._names.append(name)
        self._lines.append(f"(declare-const {name} Bool)")
        return lit

    def all(self, lits: Iterable[Lit]) -> Lit:
        """The conjunction. Every other operation is built from this one and negation."""
        inputs = frozenset(lits) - {TRUE}
        if not inputs:
            return TRUE
        if FALSE in inputs or any(-lit in inputs for lit in inputs):
            return FALSE
        if len(inputs) == 1:
            (only,) = inputs
            return only
        if inputs not in self._gates:
            gate = self.variable(f"g{len(self._names)}")
            conjuncts = " ".join(map(self._text, sorted(inputs)))
            self._lines.append(f"(assert (= {self._text(gate)} (and {conjuncts})))")
            self._gates[inputs] = gate
        return self._gates[inputs]

    def any(self, lits: Iterable[Lit]) -> Lit:
        """The disjunction. Of a set, it says that the set is not empty."""
        return -self.all(-lit for lit in lits)

    def and_(self, *lits: Lit) -> Lit:
        return self.all(lits)

    def or_(self, *lits: Lit) -> Lit:
        return self.any(lits)

    def if_else(self, condition: Lit, then: Lit, otherwise: Lit) -> Lit:
        return self.or_(self.and_(condition, then), self.and_(-condition, otherwise))

    def differ(self, first: Lit, second: Lit) -> Lit:
        return self.if_else(first, -second, second)

    def require_any(self, *lits: Lit) -> None:
        """Allow only models in which at least one of these holds."""
        if TRUE not in lits:
            self._lines.append(f"(assert (or false {' '.join(map(self._text, lits))}))")

    # Sets.

    def union(self, *sets: Bits) -> Bits:
        return [self.any(bits) for bits in zip(*sets, strict=True)]

    def intersection(self, *sets: Bits) -> Bits:
        return [self.all(bits) for bits in zip(*sets, strict=True)]

    def minus(self, kept: Bits, removed: Bits) -> Bits:
        return self.intersection(kept, complement(removed))

    def only_if(self, condition: Lit, bits: Bits) -> Bits:
        """The set if the condition holds, and otherwise the empty set."""
        return [self.and_(condition, bit) for bit in bits]

    def intersects(self, first: Bits, second: Bits) -> Lit:
        """Whether two sets share an element. For a one-hot x, that is x ∈ S."""
        return self.any(self.intersection(first, second))

    def is_subset(self, inner: Bits, outer: Bits) -> Lit:
        return -self.any(self.minus(inner, outer))

    def first(self, bits: Bits, n: int, order: Sequence[int]) -> Bits:
        """The first n elements of a set. `order` lists the places from first to last."""
        kept = [FALSE] * len(bits)
        earlier = zero(n)
        for place in order:
            kept[place] = self.and_(bits[place], -earlier[n])
            earlier = self.add(earlier, bits[place])
        return kept

    def precedes(self, first: Bits, second: Bits, order: Sequence[int]) -> Lit:
        """Whether some element of `first` comes strictly before some element of `second`."""
        first_has_begun = FALSE
        comes_later = []
        for place in order:
            comes_later.append(self.and_(first_has_begun, second[place]))
            first_has_begun = self.or_(first_has_begun, first[place])
        return self.any(comes_later)

    # One-hot lists.

    def one_of(self, name: str, allowed: Bits, labels: Iterable[object]) -> Bits:
        """An element of `allowed` that the solver chooses. The labels name the variables."""
        choice = [
            FALSE if is_allowed == FALSE else self.variable(f"{name}_{label}")
            for is_allowed, label in zip(allowed, labels, strict=True)
        ]
        already_chosen = FALSE
        for is_chosen, is_allowed in zip(choice, allowed, strict=True):
            self.require_any(-is_chosen, is_allowed)
            self.require_any(-is_chosen, -already_chosen)
            already_chosen = self.or_(already_chosen, is_chosen)
        self.require_any(already_chosen)
        return choice

    def select(self, index: Bits, values: Sequence[Lit]) -> Lit:
        """`values[index]` for a one-hot index. It is false if the index is the empty set."""
        return self.intersects(index, list(values))

    def select_row(self, index: Bits, rows: Sequence[Bits]) -> Bits:
        """`rows[index]` for a one-hot index. If several bits are set, the union of those rows."""
        return [self.select(index, column) for column in zip(*rows, strict=True)]

    # Unary counts.

    def add(self, count: Count, bit: Lit) -> Count:
        """The count, plus one if the bit is set."""
        total = [TRUE]
        for one_short, reached in pairwise(count):
            total.append(self.or_(reached, self.and_(one_short, bit)))
        return total

    def count(self, bits: Iterable[Lit], cap: int) -> Count:
        """How many of the bits are set."""
        total = zero(cap)
        for bit in bits:
            total = self.add(total, bit)
        return total

    def running_counts(self, bits: Iterable[Lit], cap: int) -> list[Count]:
        """For each bit, how many are set up to and including it."""
        total = zero(cap)
        totals = []
        for bit in bits:
            total = self.add(total, bit)
            totals.append(total)
        return totals

    # Solving.

    def smt2(self, goals: Iterable[Lit] = ()) -> str:
        """The circuit in SMT-LIB, with the goals asserted."""
        assertions = [f"(assert {self._text(goal)})" for goal in goals]
        return "\n".join([*self._lines, *assertions, ""])

    def solve(self, *goals: Lit) -> Model | None:
        """A model in which the goals hold, or None if z3 shows that there is none."""
        import z3

        context = z3.Context()  # so that earlier queries cannot sway which model is found
        solver = z3.SolverFor("QF_FD", ctx=context)
        solver.from_string(self.smt2(goals))
        if not _is_satisfiable(solver):
            return None
        assignment = solver.model()
        return self._evaluate(lambda name: z3.is_true(assignment.eval(z3.Bool(name, context))))

    def _evaluate(self, value_of_variable: Callable[[str], bool]) -> Model:
        """The model with these variables. Gates are worked out here, as asking z3 is slow."""
        inputs_of = {gate: inputs for inputs, gate in self._gates.items()}
        values = {TRUE: True}

        def model(lit: Lit) -> bool:
            return values[lit] if lit > 0 else not values[-lit]

        # A gate has a higher number than its inputs, so these are known when it is reached.
        for lit in range(TRUE + 1, len(self._names)):
            if lit in inputs_of:
                values[lit] = all(map(model, inputs_of[lit]))
            else:
                values[lit] = value_of_variable(self._names[lit])
        return model

    def _text(self, lit: Lit) -> str:
        return self._names[lit] if lit > 0 else f"(not {self._names[-lit]})"


def _is_satisfiable(solver: Any) -> bool:
    """z3's answer. If that is `unknown`, an error ends the search as inconclusive."""
    answer = str(solver.check())
    if answer == "unknown":
        reason = solver.reason_unknown()
        if "mem" in reason:
            raise exceeded("solver-megabytes")
        raise LimitError(f"z3 gave up: {reason}")
    return answer == "sat"
