"""Small pieces of English that many messages need."""

from densegen.spec.languages.numerals import brief


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun, in the singular or the plural.

    >>> counted(1, "round"), counted(2000, "switch loss", "switch losses")
    ('1 round', '2,000 switch losses')
    """
    if number == 1:
        return f"1 {noun}"
    return f"{number:,} {plural or noun + 's'}"


def each_of(number: int, noun: str) -> str:
    """The subject of a sentence about all of some things. It takes a verb in the singular.

    >>> each_of(1, "block"), each_of(5, "block")
    ('the only block', 'each of 5 blocks')
    """
    if number == 1:
        return f"the only {noun}"
    return f"each of {counted(number, noun)}"


def elements(n: int) -> str:
    """The name of a prefix of n elements.

    >>> elements(1), elements(5)
    ('the first element', 'the first 5 elements')
    """
    if n == 1:
        return "the first element"
    return f"the first {brief(n)} elements"


def among_elements(n: int) -> str:
    """Where something happens that is counted in a prefix of n elements.

    >>> among_elements(1), among_elements(5)
    ('on the first element', 'among the first 5 elements')
    """
    preposition = "on" if n == 1 else "among"
    return f"{preposition} {elements(n)}"


def part_of_elements(part: float, n: int) -> str:
    """So many of the first n elements. The part may be an average.

    >>> part_of_elements(2, 5), part_of_elements(2.5, 5)
    ('2 of the first 5 elements', '2.5 of the first 5 elements')
    >>> part_of_elements(1, 1), part_of_elements(0, 1)
    ('the first element', 'none of the one-element prefix')
    """
    amount = f"{part:g}" if isinstance(part, float) else brief(part)
    if n != 1:
        return f"{amount} of {elements(n)}"
    if part == 1:
        return elements(1)
    return f"{amount if part else 'none'} of the one-element prefix"


def at_worst(n: int, first_to_fail: int, count: int, bound: float) -> str:
    """A clause on the prefix n at which a count misses its bound by most, if that is a later one.

    >>> at_worst(35, 30, 10, 5.129), at_worst(30, 30, 5, 4.907)
    ('; at worst, 10 among the first 35 elements against a bound of 5.13', '')
    """
    if n == first_to_fail:
        return ""
    return f"; at worst, {brief(count)} {among_elements(n)} against a bound of {bound:.2f}"
