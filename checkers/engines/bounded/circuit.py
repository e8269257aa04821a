"""Boolean circuits that fold constants and share gates, written out as SMT-LIB.

z3's Python objects cost far more to build than these queries take to solve. With a fixed
family most of a query folds away before z3 sees it.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from densegen.spec.errors import LimitError
from densegen.spec.resources import enforce, exceeded

# A literal is the number of a gate or variable, negated for its complement.
Lit = int
Bits = list[Lit]
TRUE, FALSE = 1, -1
Model = Callable[[Lit], bool]


def constant(value: bool) -> Lit:
    return TRUE if value else FALSE


class Circuit:
    def __init__(self) -> None:
        self._names = ["", "true"]
        self._gates: dict[frozenset[Lit], Lit] = {}
        self._lines: list[str] = []

    def variable(self, name: str) -> Lit:
        enforce("encoding", len(self._names))
        self._names.append(name)
        self._lines.append(f"(declare-const {name} Bool)")
        return len(self._names) - 1

    def text(self, lit: Lit) -> str:
        return self._names[lit] if lit > 0 else f"(not {self._names[-lit]})"

    def all(self, lits: Iterable[Lit]) -> Lit:
        inputs = frozenset(lits) - {TRUE}
        if FALSE in inputs or any(-lit in inputs for lit in inputs):
            return FALSE
        if len(inputs) <= 1:
            return next(iter(inputs), TRUE)
        if inputs not in self._gates:
            gate = self._gates[inputs] = self.variable(f"g{len(self._names)}")
            conjuncts = " ".join(map(self.text, sorted(inputs)))
            self._lines.append(f"(assert (= {self.text(gate)} (and {conjuncts})))")
        return self._gates[inputs]

    def any(self, lits: Iterable[Lit]) -> Lit:
        return -self.all(-lit for lit in lits)

    def both(self, *lits: Lit) -> Lit:
        return self.all(lits)

    def either(self, *lits: Lit) -> Lit:
        return self.any(lits)

    def choose(self, condition: Lit, then: Lit, otherwise: Lit) -> Lit:
        return self.either(self.both(condition, then), self.both(-condition, otherwise))

    def meet(self, a: Iterable[Lit], b: Iterable[Lit]) -> Lit:
        """Whether two sets share an element."""
        return self.any(map(self.both, a, b))

    def require(self, *clause: Lit) -> None:
        """At least one of these holds."""
        if TRUE not in clause:
            self._lines.append(f"(assert (or false {' '.join(map(self.text, clause))}))")

    def one_of(self, name: str, allowed: Sequence[Lit], labels: Iterable[object]) -> Bits:
        """Exactly one bit, at a place that is allowed."""
        bits = [
            FALSE if ok == FALSE else self.variable(f"{name}_{label}")
            for ok, label in zip(allowed, labels, strict=True)
        ]
        earlier = FALSE
        for bit, ok in zip(bits, allowed, strict=True):
            self.require(-bit, ok)
            self.require(-bit, -earlier)
            earlier = self.either(earlier, bit)
        self.require(earlier)
        return bits

    def add(self, count: Bits, bit: Lit) -> Bits:
        """A count in unary, where `count[k]` says "at least k", plus one bit."""
        return [
            TRUE,
            *(self.either(more, self.both(fewer, bit)) for fewer, more in pairwise(count)),
        ]

    def counts(self, bits: Iterable[Lit], cap: int) -> list[Bits]:
        """Entry j counts the first j bits, up to `cap`."""
        running = [zero(cap)]
        for bit in bits:
            running.append(self.add(running[-1], bit))
        return running

    def first(self, bits: Sequence[Lit], n: int, along: Sequence[int]) -> Bits:
        """The first n bits that are set, visiting the places in the order `along`."""
        kept, count = [FALSE] * len(bits), zero(n)
        for place in along:
            kept[place] = self.both(bits[place], -count[n])
            count = self.add(count, bits[place])
        return kept

    def smt2(self, goals: Iterable[Lit] = ()) -> str:
        return "\n".join([*self._lines, *(f"(assert {self.text(goal)})" for goal in goals), ""])

    def solve(self, *goals: Lit) -> Model | None:
        """A model in which the goals hold, or None if z3 shows that there is none."""
        import z3

        solver = z3.SolverFor("QF_FD")
        solver.from_string(self.smt2(goals))
        if not satisfiable(solver):
            return None
        model = solver.model()
        values = [False, True]
        inputs = {gate: lits for lits, gate in self._gates.items()}

        def value(lit: Lit) -> bool:
            return values[abs(lit)] == (lit > 0)

        for number, name in enumerate(self._names[2:], start=2):
            if number in inputs:
                values.append(all(map(value, inputs[number])))
            else:
                values.append(z3.is_true(model.eval(z3.Bool(name))))
        return value


def zero(cap: int) -> Bits:
    return [TRUE] + [FALSE] * cap


def at_least(count: Bits, k: int) -> Lit:
    """For a count whose cap is high enough never to be passed."""
    return count[max(k, 0)] if k < len(count) else FALSE


def satisfiable(solver: object) -> bool:
    """z3's answer. `unknown` is neither: it ends the search as inconclusive."""
    answer = str(solver.check())  # type: ignore[attr-defined]
    if answer == "unknown":
        reason = solver.reason_unknown()  # type: ignore[attr-defined]
        raise (
            exceeded("solver-megabytes") if "mem" in reason else LimitError(f"z3 gave up: {reason}")
        )
    return answer == "sat"
