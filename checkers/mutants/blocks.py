"""Misreadings of Sections 4 and 5 and the appendices."""

from collections.abc import Iterator, Sequence
from math import isqrt

from densegen.checkers.mutants.registry import mutant
from densegen.impl.algorithms.blocks.intervals import Intervals
from densegen.impl.algorithms.blocks.machine import BlockMachine, Ranking, Strategy
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.algorithms.blocks.sizing import GroupedSizing, Sizing
from densegen.impl.algorithms.blocks.store import Address, Listed
from densegen.spec.languages.orders import Order, Ordered
from densegen.spec.trace import Block


class _Reordered(Ranking):
    def opening(self, address: Address, block: Block) -> int:
        return next(self.preference(address, block.members))


@mutant("biased-shuffle", "permutation", "randomized-fixed")
class BiasedShuffle(_Reordered):
    """As in Sattolo's shuffle, the smallest element never stays first."""

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        drawn = list(super().preference(address, members))
        return iter([*drawn[1:], drawn[0]] if drawn[0] == members[0] else drawn)


@mutant("no-shuffle", "permutation", "randomized-variable")
class NoShuffle(_Reordered):
    """Blocks are played in natural order."""

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        return iter(members)


@mutant("one-permutation", "permutation", "grouped")
class OnePermutation(Ranking):
    """All groups of a block share one permutation."""

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        return super().preference((address[0], 1), members)


@mutant("permutation-redrawn", "permutation", "randomized-fixed")
class PermutationRedrawn(BlockMachine):
    """A block's permutation is drawn again at every visit."""

    def visit(self, address: Address) -> Iterator[int]:
        members = self.blocks[address[0] - 1].members
        again = self.strategy.preference((address[0], len(self.announced)), members)
        return (y for y in again if y not in self.announced)


@mutant("unreserved-patience", "wait", "randomized-fixed")
class UnreservedPatience(BlockMachine):
    """Repair 2 is left out."""

    def step(self, x: int) -> int:
        self.printed_patience = True
        return super().step(x)


@mutant("every-round-earns", "wait", "paired-fixed")
class EveryRoundEarns(BlockMachine):
    """Credit counts rounds, as in the patient-scope algorithm, and not blocks."""

    def step(self, x: int) -> int:
        blocks = len(self.blocks)
        y = super().step(x)
        self.state.credit += len(self.blocks) == blocks
        return y


@mutant("overlapping-blocks", "blocks", "paired-fixed")
class OverlappingBlocks(Listed):
    """After a change of focus, only announced integers are left out of a new block."""

    def reserve(self, number: int) -> Block:
        if self.state.focus not in self._views:
            self.taken = {x: self.taken[x] for x in self.state.announcements}
        return super().reserve(number)


@mutant("trigger-in-block", "blocks", "randomized-fixed")
class TriggerInBlock(Intervals):
    """An announced integer still counts as available."""

    def locate(self, x: int) -> Address | None:
        address = super().locate(x)
        self._strays.clear()
        return address


@mutant("blocks-only-upward", "blocks", "randomized-variable")
class BlocksOnlyUpward(Intervals):
    """A new block always starts above all earlier ones, even after a backtrack."""

    def _find_room(self, reached: int) -> None:
        super()._find_room(max(reached, *(shelf.ends[-1] for shelf in self._shelves.values())))


@mutant("blocks-from-first-language", "blocks", "paired-variable")
class BlocksFromFirstLanguage(Listed):
    """Blocks keep coming from the first language of the chain."""

    def reserve(self, number: int) -> Block:
        focus, language, root = self.state.focus, self.state.language, self.state.chain.links[0]
        self.state.focus, self.state.language = root, self.state.family[root]
        try:
            return super().reserve(number)
        finally:
            self.state.focus, self.state.language = focus, language


@mutant("answer-past-the-block", "blocks", "randomized-fixed")
class AnswerPastTheBlock(BlockMachine):
    """A block is reserved as it should be, and opened with the integer after its last."""

    def reserve(self) -> int:
        super().reserve()
        return self.blocks[-1].members[-1] + 1


@mutant("head-overstated", "size", "randomized-variable")
class HeadOverstated(Intervals):
    """A block declares a head of ⌈√m⌉, but holds only its first element."""

    def reserve(self, number: int) -> Block:
        block = super().reserve(number)
        return block._replace(members=block.members[:1])


@mutant("sized-by-value", "size", "randomized-variable")
class SizedByValue(Sizing):
    """Repair 3 is left out."""

    def place(self, order: Order, focus: Ordered, first: int) -> int:
        return order.position(first)


@mutant("root-rounded-down", "size", "paired-variable")
class RootRoundedDown(Sizing):
    """⌈√m⌉ is read as ⌊√m⌋."""

    def head(self, m: int) -> int:
        return isqrt(m)


@mutant("exponents-swapped", "size", "grouped")
class ExponentsSwapped(GroupedSizing):
    """Heads have ⌈m^(1/3)⌉ elements and groups ⌈m^(2/3)⌉."""

    def head(self, m: int) -> int:
        return super().group(m)

    def group(self, m: int) -> int:
        return super().head(m)


@mutant("largest-place", "size", "grouped")
class LargestPlace(Listed):
    """m is the largest rank over the orders."""

    def least_place(self, firsts: list[int], views: list[Ordered]) -> int:
        return max(map(self.sizing.place, self.orders, views, firsts))


@mutant("split-by-first-order", "partition", "paired-fixed")
class SplitByFirstOrder(Partitioner):
    """Every level of the tree splits by σ1."""

    def axis(self, level: int) -> int:
        return 0


@mutant("split-from-second-order", "partition", "grouped")
class SplitFromSecondOrder(Partitioner):
    """j ≡ h + 1 is taken from 0, so the root splits by σ2."""

    def axis(self, level: int) -> int:
        return super().axis(level + 1)


@mutant("split-rounded-up", "partition", "paired-variable")
class SplitRoundedUp(Partitioner):
    """The left child gets ⌈p/2⌉ groups."""

    def left(self, groups: int) -> int:
        return (groups + 1) // 2


@mutant("split-off-one", "partition", "paired-variable")
class SplitOffOne(Partitioner):
    """The left child gets one group."""

    def left(self, groups: int) -> int:
        return 1


@mutant("answer-from-block", "pairs", "paired-fixed")
class AnswerFromBlock(BlockMachine):
    """The answer is the block's smallest unannounced element, not the partner."""

    def visit(self, address: Address) -> Iterator[int]:
        return (y for y in self.blocks[address[0] - 1].members if y not in self.announced)


@mutant("opening-in-natural-order", "pairs", "paired-variable")
class OpeningInNaturalOrder(Strategy):
    """A new block opens with its smallest integer, whatever σ1 is."""

    def opening(self, address: Address, block: Block) -> int:
        return block.members[0]
