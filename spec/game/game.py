"""`Game`, the object that every claim is given: a scenario, its trace, and all that they imply.

Most of what it offers is inherited, one subject from each of `moves.py`, `chain.py`, `focus.py`,
`blocks.py` and `waits.py`. Those files define the terms.

>>> scenario = Scenario(algorithm="patient", languages=["True", "x % 4 == 0"], target=1)
>>> trace = Trace([4, 8, 12, 5], outputs=[1, 2, 16, 3], focus=[1, 1, 2, 1], scope=[1, 1, 2, 1])
>>> game = Game(scenario, trace)
>>> game.defender, game.settled, game.switch_losses
([1, 2, 3, 16], 1, [4])
"""

from collections.abc import Callable
from functools import cached_property

from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.game.waits import WaitHistory
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace

Replay = Callable[[Scenario, Chance], Trace]


class Game(WaitHistory):
    """A scenario and its trace. Everything else is derived from those two, on first use.

    `replay` plays the same generator under other random choices, for claims about expectations.
    `model_rounds` overrides how many rounds the claim `refines-spec` compares with the model.
    """

    def __init__(
        self,
        scenario: Scenario,
        trace: Trace,
        replay: Replay | None = None,
        model_rounds: int | None = None,
    ) -> None:
        super().__init__(scenario, trace)
        self.replay = replay
        self.model_rounds = model_rounds
        self.chance = Chance(scenario.seed, scenario.choices)  # draws what the generator drew

    @cached_property
    def used_before_settling(self) -> int:
        """The r of the density proofs: how many integers are written off as a start-up cost.

        Ours: both cut-offs. The paper has one phrase for all three theorems, the time before the
        algorithm starts to generate K. Without blocks the settled round is written off too, as its
        announcement came before that. With blocks it is not, as the block that it reserves lies in
        K, and its announcement can be that block's trigger.
        """
        if not self.scenario.has(Trait.BLOCKS):
            # For Theorem 3.14: what the adversary announced first, through the settled round.
            last = min(self.settled, self.rounds)
            return sum(self.first_time(t) for t in range(1, last + 1))

        # For Theorems 4.3 and 5.3: the integers announced or reserved before the settled round.
        early_rounds = range(1, self.settled)
        unreserved = sum(self.first_time(t) and not self.part_announced_in(t) for t in early_rounds)
        reserved = sum(len(block.members) for block in self.early_blocks)
        return unreserved + reserved
