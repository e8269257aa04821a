"""The mutants of the block algorithms: misreadings of Sections 4 and 5 and the appendices.

Each class plants one mistake in a part from `impl/algorithms/blocks/`, where the terms are defined.
Its docstring states the mistake, and is shown to the user. `registry.py` explains the mechanism.
"""

from collections.abc import Iterator, Sequence
from math import isqrt

from densegen.checkers.mutants.registry import mutant
from densegen.impl.algorithms.blocks.intervals import IntervalStore
from densegen.impl.algorithms.blocks.listed import Cursor, ListedStore
from densegen.impl.algorithms.blocks.machine import BlockMachine
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.algorithms.blocks.sizing import GroupedSizing, Sizing
from densegen.impl.algorithms.blocks.store import NO_GROUP, Address
from densegen.impl.algorithms.blocks.strategies import Pairing, Ranking
from densegen.spec.languages.orders import Order, OrderedLanguage
from densegen.spec.trace import Block


class _Reordered(Ranking):
    """A base for mutants that change `preference`, which `Ranking.opening` would bypass."""

    def opening(self, number: int, block: Block) -> int:
        address = Address(number, 1 if block.groups else NO_GROUP)
        return next(self.preference(address, block.members))


@mutant("biased-shuffle", area="permutation", kind="randomized-fixed")
class BiasedShuffle(_Reordered):
    """As in Sattolo's shuffle, the smallest element never stays first."""

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        drawn = list(super().preference(address, members))
        if drawn[0] == members[0]:
            smallest = drawn.pop(0)
            drawn.append(smallest)
        return iter(drawn)


@mutant("no-shuffle", area="permutation", kind="randomized-variable")
class NoShuffle(_Reordered):
    """Blocks are played in natural order."""

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        return iter(members)


@mutant("one-permutation", area="permutation", kind="grouped")
class OnePermutation(Ranking):
    """All groups of a block share one permutation."""

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        return super().preference(Address(address.block, group=1), members)


@mutant("permutation-redrawn", area="permutation", kind="randomized-fixed")
class PermutationRedrawn(BlockMachine):
    """A block's permutation is drawn again at every visit."""

    def visit(self, address: Address) -> Iterator[int]:
        members = self.blocks[address.block - 1].members
        # A permutation depends on its address, so a made-up group number gives a new one.
        made_up = Address(address.block, group=len(self.announced))
        redrawn = self.strategy.preference(made_up, members)
        return (y for y in redrawn if y not in self.announced)


@mutant("unreserved-patience", area="wait", kind="randomized-fixed")
class UnreservedPatience(BlockMachine):
    """Repair 2 is left out."""

    def step(self, x: int) -> int:
        self.printed_patience = True
        return super().step(x)


@mutant("every-round-earns", area="wait", kind="paired-fixed")
class EveryRoundEarns(BlockMachine):
    """Credit counts rounds, as in the patient-scope algorithm, and not blocks."""

    def step(self, x: int) -> int:
        blocks_before = len(self.blocks)
        y = super().step(x)
        if len(self.blocks) == blocks_before:  # a round that reserves has had its credit
            self.state.credit += 1
        return y


@mutant("overlapping-blocks", area="blocks", kind="paired-fixed")
class OverlappingBlocks(ListedStore):
    """After a change of focus, only announced integers are left out of a new block."""

    def reserve(self, number: int) -> Block:
        is_new_focus = self.state.focus not in self._cursors
        if is_new_focus:
            self.unavailable = {x: self.unavailable[x] for x in self.state.announcements}
        return super().reserve(number)


@mutant("trigger-in-block", area="blocks", kind="randomized-fixed")
class TriggerInBlock(IntervalStore):
    """An announced integer still counts as available."""

    def receive(self, x: int) -> Address | None:
        address = super().receive(x)
        self._unreserved_sorted.clear()
        return address


@mutant("blocks-only-upward", area="blocks", kind="randomized-variable")
class BlocksOnlyUpward(IntervalStore):
    """A new block always starts above all earlier ones, even after a backtrack."""

    def _find_run(self, above: int) -> None:
        highest_end = max(index.last_end for index in self._indexes.values())
        super()._find_run(max(above, highest_end))


@mutant("blocks-from-first-language", area="blocks", kind="paired-variable")
class BlocksFromFirstLanguage(ListedStore):
    """Blocks keep coming from the first language of the chain."""

    def reserve(self, number: int) -> Block:
        true_focus = self.state.focus
        self._set_focus(self.state.chain.links[0])
        try:
            return super().reserve(number)
        finally:
            self._set_focus(true_focus)

    def _set_focus(self, i: int) -> None:
        self.state.focus = i
        self.state.language = self.state.family[i]


@mutant("answer-past-the-block", area="blocks", kind="randomized-fixed")
class AnswerPastTheBlock(BlockMachine):
    """A block is reserved as it should be, and opened with the integer after its last."""

    def reserve(self) -> int:
        super().reserve()
        return self.blocks[-1].members[-1] + 1


@mutant("head-overstated", area="size", kind="randomized-variable")
class HeadOverstated(IntervalStore):
    """A block declares a head of ⌈√m⌉, but holds only its first element."""

    def reserve(self, number: int) -> Block:
        block = super().reserve(number)
        return block._replace(members=block.members[:1])


@mutant("sized-by-value", area="size", kind="randomized-variable")
class SizedByValue(Sizing):
    """Repair 3 is left out."""

    def place(self, order: Order, focus: OrderedLanguage, first: int) -> int:
        return order.position(first)


@mutant("root-rounded-down", area="size", kind="paired-variable")
class RootRoundedDown(Sizing):
    """⌈√m⌉ is read as ⌊√m⌋."""

    def head_size(self, m: int) -> int:
        return isqrt(m)


@mutant("exponents-swapped", area="size", kind="grouped")
class ExponentsSwapped(GroupedSizing):
    """Heads have ⌈m^(1/3)⌉ elements and groups ⌈m^(2/3)⌉."""

    def head_size(self, m: int) -> int:
        return super().group_size(m)

    def group_size(self, m: int) -> int:
        return super().head_size(m)


@mutant("largest-place", area="size", kind="grouped")
class LargestPlace(ListedStore):
    """m is the largest rank over the orders."""

    def m(self, cursors: list[Cursor]) -> int:
        return max(self._places(cursors))


@mutant("split-by-first-order", area="partition", kind="paired-fixed")
class SplitByFirstOrder(Partitioner):
    """Every level of the tree splits by σ1."""

    def order_index(self, level: int) -> int:
        return 0


@mutant("split-from-second-order", area="partition", kind="grouped")
class SplitFromSecondOrder(Partitioner):
    """j ≡ h + 1 is taken from 0, so the root splits by σ2."""

    def order_index(self, level: int) -> int:
        return super().order_index(level + 1)


@mutant("split-rounded-up", area="partition", kind="paired-variable")
class SplitRoundedUp(Partitioner):
    """The left child gets ⌈p/2⌉ groups."""

    def left_groups(self, groups: int) -> int:
        return (groups + 1) // 2


@mutant("split-off-one", area="partition", kind="paired-variable")
class SplitOffOne(Partitioner):
    """The left child gets one group."""

    def left_groups(self, groups: int) -> int:
        return 1


@mutant("answer-from-block", area="pairs", kind="paired-fixed")
class AnswerFromBlock(BlockMachine):
    """The answer is the block's smallest unannounced element, not the partner."""

    def visit(self, address: Address) -> Iterator[int]:
        block = self.blocks[address.block - 1]
        return (y for y in block.members if y not in self.announced)


@mutant("opening-in-natural-order", area="pairs", kind="paired-variable")
class OpeningInNaturalOrder(Pairing):
    """A new block opens with its smallest integer, whatever σ1 is."""

    def opening(self, number: int, block: Block) -> int:
        return block.members[0]
