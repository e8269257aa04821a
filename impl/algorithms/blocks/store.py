"""The interface of a store, which reserves blocks and finds the block that an integer lies in.

A *block* is a finite set of integers that the generator sets aside to answer from. Blocks never
overlap. An integer is *available* if it is neither announced nor in a block, and a new block takes
the first available elements of the *focus*, the language that the generator answers from.

There are two stores: `intervals.py` for a single order of the integers, `listed.py` for several.
"""

from abc import ABC, abstractmethod
from typing import NamedTuple

from densegen.impl.algorithms.blocks.sizing import Sizing
from densegen.impl.algorithms.scope import Scope
from densegen.spec.trace import Block

SMALL_BLOCK = 64  # a block up to this size is cheap enough to list in full
NO_GROUP = 0


class Address(NamedTuple):
    """The name of a set that answers come from: one group of a block, or a block without groups."""

    block: int  # the block's number, from 1
    group: int  # the group's number within the block, from 1, or NO_GROUP


class Store(ABC):
    """The blocks of one game. `state` shows the focus, and `sizing` says how large a block is."""

    def __init__(self, state: Scope, sizing: Sizing) -> None:
        self.state = state
        self.sizing = sizing

    @abstractmethod
    def receive(self, x: int) -> Address | None:
        """Take note that x is announced, and tell where it is reserved, if anywhere."""

    @abstractmethod
    def first_available(self) -> list[int]:
        """The first available element of the focus in each order."""

    @abstractmethod
    def reserve(self, number: int) -> Block:
        """Reserve the next block, which will have this number."""
