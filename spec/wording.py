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


def elements(n: int) -> str:
    """The name of a prefix of n elements.

    >>> elements(1), elements(5)
    ('the first element', 'the first 5 elements')
    """
    if n == 1:
        return "the first element"
    return f"the first {brief(n)} elements"
