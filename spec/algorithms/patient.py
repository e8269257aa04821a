"""The patient-scope algorithm and the backtracking algorithm: the two boxes of Section 3.2.

The scope grows only after a *wait* of 2^τ rounds under one focus, where τ is 1 plus the number of
changes of focus so far. When an announcement falsifies the focus, backtracking cuts the scope back.

`scope.py` defines consistent, critical, chain, scope, focus and the two readings. A *box* is the
paper's framed statement of an algorithm, and "Bullet 2.3" is sub-bullet 3 of its bullet 2. A
comment that starts with "Ours" marks a rule that the paper's text leaves open. The printed and the
repaired reading differ only in `update_chain`.

After a wait of two rounds the focus moves to the multiples of 4, and 5 brings it back:

>>> from densegen.spec import Scenario
>>> scenario = Scenario(algorithm="patient", languages=["True", "x % 4 == 0"])
>>> model = PatientScope(scenario, Chance(seed=0))
>>> [model.step(x) for x in (4, 8, 12, 5)]
[[1], [2], [16], [3]]
>>> model.trace.focus
[1, 1, 2, 1]
"""

from collections.abc import Iterable

from densegen.spec.algorithms.model import Model, algorithm
from densegen.spec.algorithms.scope import consistent, critical
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario


class PatientScope(Model):
    """The box "The patient-scope algorithm". The block algorithms reuse its steps."""

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        super().__init__(scenario, chance)
        # Bullet 1: the scope and τ both start at 1.
        self.scope = 1
        self.tau = 1
        # Before any announcement L_1 is critical, and so it is the focus.
        self.chain = [1]  # the indices of the critical languages in scope
        self.focus = 1
        self.credit = 0  # how many rounds of the present wait have been served

    def answer(self, x: int) -> Iterable[int]:
        # Bullet 2.1: the scope carries over from the round before.
        # Bullet 2.2: counting x as announced, find the critical languages again.
        previous_chain = self.chain
        self.update_chain()

        if x not in self.family[self.focus]:
            # Bullet 2.3: x falsifies the focus.
            self.backtrack(previous_chain)
        else:
            # Bullet 2.4: the focus survives.
            self.grow_scope_if_due()

        # Ours: a wait counts the earlier rounds since the focus last changed, including the round
        # of that change. So a round is counted only after its own test of the wait. This follows
        # the proof of Lemma 3.13, which needs 2^τ outputs from the focus, and that round gives one.
        self.credit += 1

        # Bullet 2.5: answer with the least new element of the focus. A round with several outputs
        # takes the next ones too (Remark 3.15).
        return self.unannounced(self.family[self.focus])

    def grow_scope_if_due(self) -> None:
        """Bullet 2.4.1: after a full wait take in one more language, and follow the focus.

        It is also bullet 3.4 of the block algorithms, which count other rounds toward the wait.
        """
        # Ours: the scope of a finite family stops at its end.
        if self.credit >= 2**self.tau and self.family.get(self.scope + 1) is not None:
            self.scope += 1
            self.update_chain()

        # Ours: only a change of focus starts a new wait, so the scope grows in every round until
        # the focus moves.
        # Ours: as printed, a language off the chain can be falsified and so move the focus with no
        # change of scope. That counts as a change of focus too.
        if max(self.chain) != self.focus:
            self.tau += 1
            self.move_focus()

    def backtrack(self, previous_chain: list[int]) -> None:
        """The box "The backtracking algorithm", given the chain from before the announcement."""
        # Bullet 1: the focus is about to change.
        self.tau += 1

        in_scope = range(1, self.scope + 1)
        if not any(consistent(self.family[i], self.heard) for i in in_scope):
            # Bullet 2: widen the scope as far as the first consistent language.
            self.scope = self.first_consistent()
        else:
            # Bullet 3: narrow the scope to the last language that has stayed critical or, if none
            # has, to the first consistent one.
            still_critical = set(previous_chain) & set(self.chain)
            self.scope = max(still_critical) if still_critical else self.first_consistent()

        self.update_chain()
        self.move_focus()

    def update_chain(self) -> None:
        """Apply Definition 3.2, as printed or as repaired (erratum 1), to the present scope."""
        printed = self.scenario.printed("criticality")
        self.chain = critical(self.family, self.scope, self.heard, printed)

    def move_focus(self) -> None:
        """Make the last critical language the focus (Definition 3.6), and start a new wait."""
        self.focus = max(self.chain)
        self.credit = 0

    def first_consistent(self) -> int:
        """The least index of a consistent language, whether or not it is in scope."""
        for i in self.family.scan():
            if consistent(self.family[i], self.heard):
                return i
        raise InputError("no language of the family contains every announcement")


PATIENT = algorithm(
    "patient",
    PatientScope,
    source="Section 3.2",
    traits=Trait.FOCUS | Trait.WAITS | Trait.LEAST,
    keys=["outputs"],
    second_version=True,
)
