"""Small pieces of English that many messages need."""

from densegen.spec.languages.universe import brief


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun, in the singular or the plural.

    >>> counted(1, "round"), counted(2000, "switch loss", "switch losses")
    ('1 round', '2,000 switch losses')
    """
    if number == 1:
        return f"1 {noun}"
    return f"{number:,} {plural or noun + 's'}"


def elements(n: int) -> str:
    """The name of a prefix of n elements, as in "the first 5 elements"."""
    return "the first element" if n == 1 else f"the first {brief(n)} elements"
