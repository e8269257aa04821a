"""How each algorithm answers, given its focus.

A comment that starts with "Ours" marks a rule that the paper's text leaves open.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import count, islice

from densegen.spec.chance import Chance
from densegen.spec.exact import ceil_root
from densegen.spec.languages.orders import Order
from densegen.spec.model.closure import searched_family
from densegen.spec.model.partition import partition
from densegen.spec.model.scope import KMScope, PatientScope
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import BLOCKS, Scenario
from densegen.spec.trace import Block, Trace


class Model:
    """One of the eight algorithms. `trace` grows by a round with each `step`."""

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        self.scenario, self.chance = scenario, chance
        self.family = searched_family(scenario)
        self.state = (
            KMScope(self.family)
            if scenario.algorithm == "km"
            else PatientScope(self.family, scenario.printed("criticality"))
        )
        self.trace = Trace(per_round=scenario.outputs)
        self._view = cache(lambda order, i: order.view(self.family[i]))

    def step(self, x: int) -> None:
        self.trace.announcements.append(x)
        self.state.receive(x)
        if self.scenario.kind in BLOCKS:
            self.state.credit += self._answer_from_blocks(x)
        else:
            self._answer_smallest()
            self.state.credit += 1
        self.trace.focus.append(self.state.focus)
        self.trace.scope.append(self.state.scope)

    def announced(self) -> set[int]:
        """By either party."""
        return {*self.trace.announcements, *self.trace.outputs}

    def reserved(self) -> set[int]:
        """Definition 4.6."""
        return {x for block in self.trace.blocks for x in block.members}

    def _answer_smallest(self) -> None:
        # Ours: without a focus, KM's "any number" is the smallest unannounced one.
        focus: Iterable[int] = self.family[self.state.focus] if self.state.focus else count(1)
        announced = self.announced()
        self.trace.outputs += islice(
            (y for y in focus if y not in announced), self.scenario.outputs
        )

    def _answer_from_blocks(self, x: int) -> bool:
        """Answer, and say whether the round earns credit."""
        blocks = self.trace.blocks
        # Ours: a repeat of an unreserved integer is unreserved again, so it reserves a block.
        blocks_before, unreserved = len(blocks), x not in self.reserved()
        parts = (part for number, block in enumerate(blocks, 1) for part in block.parts(number))
        name, members = next((part for part in parts if x in part[1]), ("", ()))
        for _ in range(self.scenario.outputs):
            announced = self.announced()
            if unannounced := [y for y in members if y not in announced]:
                y = self.choose(name, members, unannounced)
            else:
                # Ours: a spent block leads to a new one, whether or not x was its last element.
                blocks.append(block := self._new_block())
                name, members = next(block.parts(len(blocks)))
                if self.scenario.algorithm == "paired":
                    y = self.scenario.sigmas[0].sort(block.members)[0]
                else:
                    y = self.choose(name, members, members)
            self.trace.outputs.append(y)
        return unreserved if self.scenario.printed("patience") else len(blocks) > blocks_before

    def choose(self, name: str, members: Sequence[int], unannounced: Sequence[int]) -> int:
        """The partner in a pair; otherwise the first unannounced element of the permutation."""
        if self.scenario.algorithm == "paired":
            return unannounced[0]
        permutation = (members[place] for place in self.chance.permutation(name, len(members)))
        allowed = set(unannounced)
        return next(y for y in permutation if y in allowed)

    def _new_block(self) -> Block:
        scenario, orders = self.scenario, self.scenario.played_orders
        focus = {order: self._view(order, self.state.focus) for order in orders}
        taken = self.announced() | self.reserved()

        def available(order: Order, n: int) -> list[int]:
            """(W ∩ F)[n] in one order."""
            enforce("reservations", len(taken) + n)
            return list(islice((y for y in focus[order] if y not in taken), n))

        firsts = [(order, available(order, 1)[0]) for order in orders]
        if scenario.printed("sizing"):
            m = min(order.position(y) for order, y in firsts)
        else:
            m = min(focus[order].rank(y) for order, y in firsts)
        if scenario.algorithm == "grouped":
            head, s = ceil_root(m**2, 3), ceil_root(m, 3)
        else:
            head, s = scenario.block_size or ceil_root(m, 2), 2

        members = {y for order in orders for y in available(order, head)}
        if scenario.algorithm == "randomized":
            return Block(self.trace.rounds, head, sorted(members))
        taken |= members
        members.update(available(orders[0], -len(members) % s))
        return Block(self.trace.rounds, head, sorted(members), partition(members, s, orders))


class Following(Model):
    """The model with every random choice made as a given game made it, where that is allowed.

    A user's generator draws on a source of its own. It refines a randomized algorithm if
    some choice of permutations gives its moves.
    """

    def __init__(self, scenario: Scenario, outputs: Sequence[int]) -> None:
        super().__init__(scenario, Chance(scenario.seed))
        self._outputs = outputs

    def choose(self, name: str, members: Sequence[int], unannounced: Sequence[int]) -> int:
        wanted = self._outputs[len(self.trace.outputs)]
        return wanted if wanted in unannounced else unannounced[0]
