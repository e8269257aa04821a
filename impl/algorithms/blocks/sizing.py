"""The rules for the size of the next block.

For each order, a block takes a *head*: the first so many available elements of the focus. Under
several orders it is then split into *groups* of equal size. Variable sizes grow with m, the least
place of an available element of the focus in any order.

An integer is *available* if it is neither announced nor in a block, and the *focus* is the language
that the generator answers from. *As printed* means as in the paper's text, and *as repaired* means
with the corrections of `spec/paper/errata.py`.
"""

from math import isqrt

from densegen.spec.languages.orders import Order, OrderedLanguage

_PAIR = 2


class Sizing:
    """The rule of Appendices B and C: heads of ⌈√m⌉, and pairs if there are several orders."""

    fixed_size: int | None = None  # the size of every head, if it does not depend on m

    def __init__(self, printed: bool) -> None:
        self.printed = printed

    def place(self, order: Order, focus: OrderedLanguage, first: int) -> int:
        """The place in an order of `first`, its first available element of the focus.

        As printed, it is counted among all integers. As repaired, it is counted within the focus.
        """
        return order.position(first) if self.printed else focus.rank(first)

    def head_size(self, m: int) -> int:
        return isqrt(m - 1) + 1

    def group_size(self, m: int) -> int:
        return _PAIR


class FixedSizing(Sizing):
    """The rule of Sections 4.2 and 5.2: every head has the scenario's `block_size`."""

    def __init__(self, size: int) -> None:
        super().__init__(printed=True)
        self.fixed_size: int = size

    def head_size(self, m: int) -> int:
        return self.fixed_size


class GroupedSizing(Sizing):
    """The rule of Appendix D: heads of ⌈m^(2/3)⌉, and groups of ⌈m^(1/3)⌉."""

    def head_size(self, m: int) -> int:
        return _ceil_cube_root(m * m)

    def group_size(self, m: int) -> int:
        return _ceil_cube_root(m)


def _ceil_cube_root(value: int) -> int:
    """The cube root rounded up, exactly, even where a float would overflow.

    >>> _ceil_cube_root(27), _ceil_cube_root(28)
    (3, 4)
    """
    # Newton's method, started above the root, descends to the root rounded down.
    root = 1 << (value.bit_length() // 3 + 1)
    while True:
        better = (2 * root + value // root**2) // 3
        if better >= root:
            break
        root = better
    return root if root**3 == value else root + 1
