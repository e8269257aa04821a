"""How large the next block is."""

from math import isqrt

from densegen.spec.languages.orders import Order, Ordered


class Sizing:
    """Appendices B and C: a head of ⌈√m⌉, in pairs where there are several orders."""

    fixed = 0

    def __init__(self, printed: bool) -> None:
        self.printed = printed

    def place(self, order: Order, focus: Ordered, first: int) -> int:
        """What one order offers for m, given its first available element."""
        return order.position(first) if self.printed else focus.rank(first)

    def head(self, m: int) -> int:
        return isqrt(m - 1) + 1

    def group(self, m: int) -> int:
        return 2


class FixedSizing(Sizing):
    def __init__(self, size: int) -> None:
        super().__init__(printed=True)
        self.fixed = size

    def head(self, m: int) -> int:
        return self.fixed


class GroupedSizing(Sizing):
    """Appendix D: a head of ⌈m^(2/3)⌉, in groups of ⌈m^(1/3)⌉."""

    def head(self, m: int) -> int:
        return _ceil_cube_root(m * m)

    def group(self, m: int) -> int:
        return _ceil_cube_root(m)


def _ceil_cube_root(value: int) -> int:
    root = 1 << value.bit_length() // 3 + 1
    while (better := (2 * root + value // root**2) // 3) < root:  # Newton's method, from above
        root = better
    return root + (root**3 < value)
