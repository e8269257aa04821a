"""Proofs for any number of rounds, by induction over one round of `schedule.Machine`.

The family is a `Sketch`: any languages at all, up to a number of them. A smaller family is a
larger one whose last languages miss the first announcement.
"""

from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from densegen.checkers.solver.circuit import TRUE, Bits, Circuit, Lit, satisfiable
from densegen.checkers.solver.properties import chain_faults
from densegen.checkers.solver.schedule import Machine, State
from densegen.checkers.solver.worlds import Sketch
from densegen.spec.algorithms import KM, PAPER, PATIENT
from densegen.spec.algorithms.record import ALGORITHMS, Algorithm, Trait
from densegen.spec.scenario.scenario import Scenario

LANGUAGES = 8
Formula = Any  # z3 has no type annotations


@dataclass(frozen=True)
class Proof:
    claim: str
    machine: str  # KM's scope, or the patient-scope algorithm's, which all that wait share
    reading: str
    statement: str
    proved: bool

    def covers(self, claim: str, algorithm: Algorithm, reading: str) -> str | None:
        """What this shows of a claim on one of the paper's algorithms, if anything."""
        waits = algorithm.has(Trait.WAITS)
        same = ALGORITHMS[self.machine].has(Trait.WAITS) == waits and algorithm in PAPER
        if self.proved and same and claim == self.claim and (reading == self.reading or not waits):
            searched = "intersections" if algorithm.has(Trait.INTERSECTIONS) else "languages"
            return f"{self.statement}, for up to {LANGUAGES} {searched} and any number of rounds"
        return None


class OneRound:
    """Any state that satisfies the basic invariant, any announcement, and the state after it."""

    def __init__(self, algorithm: Algorithm, reading: str, languages: int = LANGUAGES) -> None:
        self.c = c = Circuit()
        indices = range(1, languages + 1)
        which = c.one_of("K_is", [TRUE] * languages, indices)
        sketch = Sketch(c, [[i - 1] for i in indices], which, partial=True)
        shape = sketch.shape
        rules = Scenario(algorithm=algorithm.name, reading=reading, languages=["True"])
        self.machine = machine = Machine(c, shape, rules)
        in_scope = [c.variable(f"L{i}_in_scope") for i in indices]
        self.old = machine.state([c.variable(f"L{i}_consistent") for i in indices], in_scope)
        self.member, self.ready = sketch.announcement("x"), c.variable("ready")
        self.new = machine.step(self.old, self.member, self.ready)

    def basic(self, state: State) -> Lit:
        """The scope is an initial segment, consistency respects inclusion, and there is a focus."""
        c, shape = self.c, self.machine.shape
        parts = [c.either(low, -high) for low, high in pairwise(state.in_scope)]
        for i, alive in enumerate(state.consistent):
            parts.append(c.either(alive, -shape.covers[i]))
            parts += [
                c.either(-alive, -inside, other)
                for inside, other in zip(shape.subset[i], state.consistent, strict=True)
            ]
        return c.all(parts if self.machine.km else [*parts, c.any(state.focus)])

    def proves(self, premise: Lit, fault: Lit) -> bool:
        """The invariant is inductive, the premise can arise, and under it the fault cannot."""
        c, before = self.c, self.basic(self.old)
        broken = c.either(-self.basic(self.machine.start()), c.both(before, -self.basic(self.new)))
        if c.solve(c.either(broken, c.both(before, premise, fault))) is not None:
            return False
        return c.solve(before, premise) is not None


class Ledger(NamedTuple):
    """What the charging argument tracks for one arbitrary prefix [n] of K."""

    open: list[Formula]  # L_i still has an unannounced element in [n]
    paid: list[Formula]  # link i holds an unspent wait whose outputs all lie in [n]
    held: list[Formula]  # the τ of link i's wait
    tau: Formula
    wait: Formula  # 2^τ: it doubles whenever τ grows
    credit: Formula
    waits: Formula  # finished waits whose outputs all lie in [n]
    power: Formula  # 2^waits, likewise by doubling
    losses: Formula  # first-time switch losses in [n] after settling
    won: Formula  # outputs in [n]


def charging_is_inductive(reading: str, languages: int = LANGUAGES) -> bool:
    """Each link holds an unspent wait with its own τ, so losses ≤ waits, won ≥ 2^(waits+1) − 2.

    Since won ≤ n, a first loss gives n ≥ 2^(losses+1) − 2 ≥ 2^losses. Two facts about integers
    are taken as given: a first-time announcement in [n] shows that the languages holding it were
    open, and the smallest unannounced element of an open language inside K lies in [n].
    """
    import z3

    step = OneRound(PATIENT, reading, languages)
    c, machine, indices = step.c, step.machine, range(languages)

    def f(lit: Lit) -> Formula:
        name = z3.BoolVal(True) if abs(lit) == TRUE else z3.Bool(c.text(abs(lit)))
        return name if lit > 0 else z3.Not(name)

    def links(state: State) -> list[Formula]:
        return [f(c.both(link, -last)) for link, last in zip(state.chain, state.focus, strict=True)]

    def small(focus: Bits, opens: list[Formula]) -> Formula:
        return z3.Or([z3.And(f(focus[i]), f(machine.shape.valid[i]), opens[i]) for i in indices])

    def invariant(state: State, s: Ledger) -> Formula:
        link, valid = links(state), [*map(f, machine.shape.valid)]
        return z3.And(
            f(step.basic(state)),
            *(z3.Implies(z3.And(link[i], valid[i], s.open[i]), s.paid[i]) for i in indices),
            *(z3.Implies(s.paid[i], link[i]) for i in indices),
            *(z3.Implies(link[i], s.held[i] < s.tau) for i in indices),
            *(
                z3.Implies(z3.And(link[i], link[j]), s.held[i] < s.held[j])
                for i, j in combinations(indices, 2)
            ),
            s.losses + z3.Sum([z3.If(bit, 1, 0) for bit in s.paid]) <= s.waits,
            s.credit >= 0,
            s.power >= 1,
            s.wait >= 2 * s.power,
            s.won >= 2 * s.power - 2 + z3.If(small(state.focus, s.open), s.credit, 0),
        )

    def flags(name: str) -> list[Formula]:
        return list(z3.BoolVector(name, languages))

    old = Ledger(
        flags("open"),
        flags("paid"),
        z3.IntVector("held", languages),
        *z3.Ints("tau wait credit waits power losses won"),
    )
    received, answered, in_prefix = (
        flags("open_after_x"),
        flags("open_after_y"),
        z3.Bool("first_time_in_prefix"),
    )
    falls, moved = machine.falls(step.old, step.member), machine.moved(step.old, step.new)
    onward = f(c.both(moved, -falls))
    finished = z3.And(onward, small(step.old.focus, old.open))
    counted = z3.And(in_prefix, f(c.both(falls, machine.settled(step.old))))
    left = [z3.And(onward, f(bit)) for bit in step.old.focus]
    new = Ledger(
        answered,
        [
            z3.And(link, z3.If(left[i], finished, old.paid[i]))
            for i, link in enumerate(links(step.new))
        ],
        [z3.If(left[i], old.tau, old.held[i]) for i in indices],
        old.tau + z3.If(f(moved), 1, 0),
        z3.If(f(moved), 2 * old.wait, old.wait),
        z3.If(f(moved), 0, old.credit) + 1,
        old.waits + z3.If(finished, 1, 0),
        z3.If(finished, 2 * old.power, old.power),
        old.losses + z3.If(counted, 1, 0),
        old.won + z3.If(small(step.new.focus, received), 1, 0),
    )
    start = Ledger(
        old.open, [z3.BoolVal(False)] * languages, old.held, *map(z3.IntVal, (1, 2, 0, 0, 1, 0, 0))
    )
    given = z3.And(
        f(step.ready) == (old.credit >= old.wait),
        *(z3.Implies(z3.And(in_prefix, f(step.member[i])), old.open[i]) for i in indices),
        *(
            z3.And(z3.Implies(answered[i], received[i]), z3.Implies(received[i], old.open[i]))
            for i in indices
        ),
    )
    before, after, initially = (
        invariant(step.old, old),
        invariant(step.new, new),
        invariant(machine.start(), start),
    )

    def possible(*formulas: Formula) -> bool:
        solver = z3.Solver()
        solver.from_string(c.smt2())
        solver.add(*formulas)
        return satisfiable(solver)

    return (
        not possible(z3.Not(initially))
        and not any(possible(before, given, z3.Not(part)) for part in after.children())
        and possible(before, given, counted)
    )


def prove_all(languages: int = LANGUAGES) -> list[Proof]:
    proofs = []
    for algorithm, reading in ((KM, "printed"), (PATIENT, "printed"), (PATIENT, "repaired")):
        step = OneRound(algorithm, reading, languages)
        c, machine, old, new = step.c, step.machine, step.old, step.new
        lemmas = {
            "critical-chain": (
                "the critical languages form a chain that changes only at its end",
                TRUE,
                chain_faults(machine, old, new),
            ),
            "settles": (
                "a settled game stays settled",
                machine.settled(old),
                -machine.settled(new),
            ),
            "validity": (
                "the focus of a settled game lies inside K",
                machine.settled(new),
                -c.meet(new.focus, machine.shape.valid),
            ),
        }
        for claim, (statement, premise, fault) in lemmas.items():
            proofs.append(
                Proof(claim, algorithm.kind, reading, statement, step.proves(premise, fault))
            )
        if algorithm.has(Trait.WAITS):
            statement = "each link holds an unspent wait, so at most log2 n losses lie in [n]"
            proved = charging_is_inductive(reading, languages)
            proofs.append(Proof("charging", algorithm.kind, reading, statement, proved))
    return proofs
