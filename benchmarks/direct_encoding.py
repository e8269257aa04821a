"""The solver benchmark's baseline: Lemma 3.13 for `patient`, encoded in the obvious way.

A bit-vector per language, one-hot announcements, K = L1. Each language holds every integer
above the universe, as in `densegen search`. Usage: LANGUAGES ROUNDS UNIVERSE READING.
"""

import sys

import z3


def violation_exists(languages: int, rounds: int, universe: int, printed: bool) -> bool:
    solver, indices = z3.Solver(), range(languages)
    family = [z3.BitVec(f"L{i + 1}", universe) for i in indices]
    inside = [[a & ~b == 0 for b in family] for a in family]

    def number(value: int) -> z3.BitVecRef:
        return z3.BitVecVal(value, 8)

    def count(flags: list[z3.BoolRef]) -> z3.BitVecRef:
        return sum((z3.If(flag, number(1), number(0)) for flag in flags), number(0))

    def critical(consistent: list[z3.BoolRef]) -> list[z3.BoolRef]:
        found: list[z3.BoolRef] = []
        for i in indices:
            rivals = consistent if printed else found
            found.append(
                z3.And(consistent[i], *(z3.Implies(rivals[j], inside[i][j]) for j in range(i)))
            )
        return found

    def highest(flags: list[z3.BoolRef], scope: z3.BitVecRef) -> z3.BitVecRef:
        index = number(0)
        for i in indices:
            index = z3.If(z3.And(flags[i], z3.ULE(number(i), scope)), number(i), index)
        return index

    scope, focus, tau, credit = number(0), number(0), number(1), number(0)
    announced = lost = z3.BitVecVal(0, universe)
    consistent, language = [z3.BoolVal(True)] * languages, family[0]
    for t in range(rounds):
        x = z3.BitVec(f"x{t + 1}", universe)
        solver.add(x != 0, x & (x - 1) == 0, x & family[0] != 0)
        before = critical(consistent)
        consistent = [z3.And(consistent[i], x & family[i] != 0) for i in indices]
        now, falls = critical(consistent), x & language == 0
        ready = z3.And(z3.ULT(tau, 7), z3.UGE(credit, number(1) << tau), scope != languages - 1)
        back = highest(list(map(z3.And, before, now)), scope)
        scope = z3.If(falls, back, z3.If(ready, scope + 1, scope))
        moved = highest(now, scope) != focus
        focus, tau = highest(now, scope), z3.If(moved, tau + 1, tau)
        credit = z3.If(moved, number(0), credit) + 1
        lost = z3.If(z3.And(falls, x & announced == 0), lost | x, lost)
        for i in indices:
            language = z3.If(focus == i, family[i], language)
        free = language & ~(announced | x)
        announced = announced | x | (free & -free)  # no bit: the output lies above the universe

    def within(bits: z3.BitVecRef, n: int) -> z3.BitVecRef:
        return count([z3.Extract(place, place, bits) == 1 for place in range(n)])

    prefixes = [(within(lost, n), within(family[0], n)) for n in range(1, universe + 1)]
    solver.add(
        z3.Or(
            [
                z3.And(z3.UGE(losses, w), z3.ULT(rank, 2**w))
                for losses, rank in prefixes
                for w in range(1, universe.bit_length() + 1)
            ]
        )
    )
    return {"sat": True, "unsat": False}[str(solver.check())]


if __name__ == "__main__":
    z3.set_param("memory_max_size", 2000)
    languages, rounds, universe = map(int, sys.argv[1:4])
    sys.exit(int(violation_exists(languages, rounds, universe, sys.argv[4] == "printed")))
