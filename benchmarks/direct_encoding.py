"""The solver benchmark's baseline: Lemma 3.13 for `patient`, encoded in the obvious way.

The lemma says that at most log2 n first-time switch losses lie among the first n elements of the
target K, which here is the first language. `spec/algorithms/scope.py` has the algorithm's rules.

A set of integers is a bit-vector with a bit for each of 1..UNIVERSE, and an announcement is such a
set with one element. Each language also holds every integer above the universe, as in
`densegen search`. Languages are indexed from 0.

Usage: direct_encoding.py LANGUAGES ROUNDS UNIVERSE READING. It exits 1 if there is a violation.
"""

import sys

import z3

NUMBER_BITS = 8
# With τ this large, the wait of 2^τ rounds is longer than any game that is measured.
UNREACHED_TAU = 7
MAX_MEGABYTES = 2000


def number(value: int) -> z3.BitVecRef:
    return z3.BitVecVal(value, NUMBER_BITS)


def count_in_prefix(integers: z3.BitVecRef, n: int) -> z3.BitVecRef:
    """How many of 1..n a set holds."""
    total = number(0)
    for place in range(n):
        total += z3.If(z3.Extract(place, place, integers) == 1, number(1), number(0))
    return total


def last_in_scope(flags: list[z3.BoolRef], scope: z3.BitVecRef) -> z3.BitVecRef:
    """The highest index up to `scope` whose flag is set, or 0."""
    index = number(0)
    for i, flag in enumerate(flags):
        index = z3.If(z3.And(flag, z3.ULE(number(i), scope)), number(i), index)
    return index


class Game:
    """A game on a family that z3 chooses, as it stands after the rounds played so far."""

    def __init__(self, languages: int, universe: int, printed: bool) -> None:
        self.printed = printed
        self.family = [z3.BitVec(f"L{i + 1}", universe) for i in range(languages)]
        self.target = self.family[0]
        self.inside = [[inner & ~outer == 0 for outer in self.family] for inner in self.family]
        self.scope = number(0)  # the last index in scope
        self.focus = number(0)
        self.tau = number(1)
        self.credit = number(0)  # the rounds since the focus last moved
        self.announced = z3.BitVecVal(0, universe)  # by either side
        self.lost = z3.BitVecVal(0, universe)  # the first-time switch losses
        self.consistent = [z3.BoolVal(True)] * languages
        self.focus_language = self.target

    def play_round(self, x: z3.BitVecRef) -> None:
        was_critical = self.critical()
        self.consistent = [
            z3.And(was_consistent, x & language != 0)
            for was_consistent, language in zip(self.consistent, self.family, strict=True)
        ]
        is_critical = self.critical()
        switch_loss = x & self.focus_language == 0
        self.update_scope(switch_loss, was_critical, is_critical)
        self.move_focus(last_in_scope(is_critical, self.scope))
        self.lost = z3.If(z3.And(switch_loss, x & self.announced == 0), self.lost | x, self.lost)
        self.answer(x)

    def critical(self) -> list[z3.BoolRef]:
        """For each language, whether it is consistent and inside every earlier critical one.

        As printed, it must be inside every earlier consistent one.
        """
        critical: list[z3.BoolRef] = []
        for i, is_consistent in enumerate(self.consistent):
            earlier = self.consistent if self.printed else critical
            inside_earlier = [z3.Implies(earlier[j], self.inside[i][j]) for j in range(i)]
            critical.append(z3.And(is_consistent, *inside_earlier))
        return critical

    def update_scope(
        self, switch_loss: z3.BoolRef, was_critical: list[z3.BoolRef], is_critical: list[z3.BoolRef]
    ) -> None:
        grows = z3.And(
            z3.ULT(self.tau, UNREACHED_TAU),
            z3.UGE(self.credit, number(1) << self.tau),
            self.scope != len(self.family) - 1,
        )
        still_critical = list(map(z3.And, was_critical, is_critical))
        after_loss = last_in_scope(still_critical, self.scope)
        self.scope = z3.If(switch_loss, after_loss, z3.If(grows, self.scope + 1, self.scope))

    def move_focus(self, focus: z3.BitVecRef) -> None:
        moved = focus != self.focus
        self.focus = focus
        self.tau = z3.If(moved, self.tau + 1, self.tau)
        self.credit = z3.If(moved, number(0), self.credit) + 1

    def answer(self, x: z3.BitVecRef) -> None:
        """Output the least unannounced element of the focus."""
        for i, language in enumerate(self.family):
            self.focus_language = z3.If(self.focus == i, language, self.focus_language)
        available = self.focus_language & ~(self.announced | x)
        output = available & -available  # the lowest bit; none if the output is above the universe
        self.announced = self.announced | x | output


def violation_exists(languages: int, rounds: int, universe: int, printed: bool) -> bool:
    solver = z3.Solver()
    game = Game(languages, universe, printed)
    for t in range(1, rounds + 1):
        x = z3.BitVec(f"x{t}", universe)
        # It has at least one element and at most one, and that lies in K.
        solver.add(x != 0, x & (x - 1) == 0, x & game.target != 0)
        game.play_round(x)

    # The lemma fails if w losses lie in a prefix of K that has fewer than 2^w elements.
    violations = []
    for largest in range(1, universe + 1):
        losses = count_in_prefix(game.lost, largest)
        prefix_size = count_in_prefix(game.target, largest)
        for w in range(1, universe.bit_length() + 1):
            violations.append(z3.And(z3.UGE(losses, w), z3.ULT(prefix_size, 2**w)))
    solver.add(z3.Or(violations))

    answer = solver.check()
    if answer == z3.unknown:
        raise RuntimeError(f"z3 gave up: {solver.reason_unknown()}")
    return answer == z3.sat


def main() -> None:
    languages, rounds, universe, reading = sys.argv[1:]
    z3.set_param("memory_max_size", MAX_MEGABYTES)
    found = violation_exists(int(languages), int(rounds), int(universe), reading == "printed")
    sys.exit(1 if found else 0)


if __name__ == "__main__":
    main()
