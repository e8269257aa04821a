"""Integer arithmetic that the standard library lacks."""


def ceil_divide(dividend: int, divisor: int) -> int:
    """⌈dividend / divisor⌉, exactly."""
    return -(-dividend // divisor)


def ceil_root(value: int, k: int) -> int:
    """The k-th root rounded up: the least r with r**k >= value.

    >>> ceil_root(9, 2), ceil_root(10, 2)
    (3, 4)
    """
    too_small = -1
    large_enough = 1 << ceil_divide(value.bit_length(), k)
    while large_enough - too_small > 1:
        middle = (too_small + large_enough) // 2
        if middle**k >= value:
            large_enough = middle
        else:
            too_small = middle
    return large_enough
