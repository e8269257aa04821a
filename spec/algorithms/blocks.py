"""The steps that the five block algorithms share (Sections 4 and 5, Appendices B to D).

Their boxes are in `randomized.py`, `paired.py` and `grouped.py`. Each moves its scope and its focus
F as in `patient.py`, but answers from sets of integers that it has set aside.

- A *block* is such a set, and its members are *reserved* (Definition 4.6).
- An integer is *available* if it is neither announced nor reserved. W is the set of these
  (Definition 4.7), and (W ∩ F)[n] the first n of them that lie in the focus.
- σ1, ..., σk are the orders in which density is measured. A block's *head* in an order is the
  first available elements that it takes in that order.
- A *part* is a set within which announcements are answered: a pair or a group of a block, or the
  whole block if it is not divided.

A comment that starts with "Ours" marks a rule that the paper's text leaves open. The printed and
the repaired reading differ in which languages are critical (`update_chain`, in `patient.py`), in
`count_toward_wait` and in `least_available_rank`.
"""

from collections.abc import Collection, Sequence
from itertools import islice
from typing import NamedTuple

from densegen.spec.algorithms.patient import PatientScope
from densegen.spec.chance import Chance
from densegen.spec.languages.orders import Order, OrderedLanguage
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block


class Part(NamedTuple):
    """A pair, a group or an undivided block."""

    name: str  # under which `Chance` draws its permutation
    members: Sequence[int]


NO_PART = Part("", ())  # stands for the part of an unreserved integer


class BlockModel(PatientScope):
    """The base of the block algorithms. The blocks B_1, B_2, ... are `trace.blocks`."""

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        super().__init__(scenario, chance)
        self._views: dict[
            tuple[Order, int], OrderedLanguage
        ] = {}  # by order and index of the language

    def part_holding(self, x: int) -> Part:
        """The part in which x is reserved, or `NO_PART`."""
        for number, block in enumerate(self.trace.blocks, start=1):
            for name, members in block.parts(number):
                if x in members:
                    return Part(name, members)
        return NO_PART

    def left_in(self, part: Part) -> list[int]:
        """The members of a part that neither party has announced."""
        return list(self.unannounced(part.members))

    def count_toward_wait(self, part: Part) -> None:
        """The count of bullet 3.4: add this round to the wait if it counts, given the part of x.

        Ours: the boxes do not say when the count starts, or whether it includes x. It starts again
        with each change of focus, and x joins it only after this round's test of the wait. So an
        unreserved switch loss counts toward the new wait.
        """
        if self.scenario.printed("patience"):
            # As printed, it counts if its announcement is unreserved.
            # Ours: a repeat of an unreserved integer is unreserved again.
            counts = part is NO_PART
        else:
            # As repaired (erratum 2), it counts if it is going to reserve a block.
            counts = len(self.left_in(part)) < self.scenario.outputs
        if counts:
            self.credit += 1

    def available(self, order: Order, n: int, but: Collection[int] = ()) -> list[int]:
        """(W ∩ F)[n] in one order, passing over the integers in `but`."""
        taken = self.announced.union(but)
        for block in self.trace.blocks:
            taken.update(block.members)
        enforce("reservations", len(taken) + n)
        available = (y for y in self.focus_in(order) if y not in taken)
        return list(islice(available, n))

    def focus_in(self, order: Order) -> OrderedLanguage:
        """The focus, listed and ranked in an order."""
        key = (order, self.focus)
        if key not in self._views:
            self._views[key] = order.view(self.family[self.focus])
        return self._views[key]

    def least_available_rank(self) -> int:
        """The m that sizes a variable block: the least rank of an element of W ∩ F in any order."""
        ranks = []
        for order in self.scenario.played_orders:
            (first,) = self.available(order, 1)
            if self.scenario.printed("sizing"):
                # As printed, it is ranked among all integers. In natural order that is its value.
                ranks.append(order.position(first))
            else:
                # As repaired (erratum 3), it is ranked within the focus.
                ranks.append(self.focus_in(order).rank(first))
        return min(ranks)

    def union_of_heads(self, head: int) -> set[int]:
        """The union of (W ∩ F)[head] over the orders σ1, ..., σk."""
        return {y for order in self.scenario.sigmas for y in self.available(order, head)}

    def padded(self, members: set[int], group_size: int) -> set[int]:
        """The members, and as few of the next available elements under σ1 as fill whole groups."""
        missing = -len(members) % group_size
        return members.union(self.available(self.scenario.sigmas[0], missing, but=members))

    def reserve(self, block: Block) -> Part:
        """Add a block to those reserved, and return its first part."""
        self.trace.blocks.append(block)
        number = len(self.trace.blocks)
        name, members = next(block.parts(number))
        return Part(name, members)

    def first_in_permutation(self, part: Part) -> int:
        """The first unannounced member in the part's uniformly random permutation π.

        `Chance` gives the same π whenever it is asked for the same name, so π is not stored.
        """
        if self.following:
            return self._choice_of_followed_generator(part)
        places = self.chance.permutation(part.name, len(part.members))
        pi = (part.members[place] for place in places)
        return next(y for y in pi if y not in self.announced)

    def _choice_of_followed_generator(self, part: Part) -> int:
        """What stands in for the draw when the model is compared with another generator.

        This is no step of the paper. Any unannounced member comes first in some π, so that
        generator's output is taken if it is one. If not, another is, and the comparison fails.
        """
        left = self.left_in(part)
        wanted = self.following[len(self.trace.outputs)]
        return wanted if wanted in left else left[0]
