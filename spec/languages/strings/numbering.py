"""The numbering of all strings from 1, by length and then alphabetically.

Over the alphabet "ab", the strings "", a, b, aa, ab, ba have the *places* 1 to 6. Here a string is
a list of letters, each given by its index in the alphabet, and `base` is the size of the alphabet.

>>> spell(5, base=2), place([0, 1], base=2)
([0, 1], 5)

This is bijective numeration: a string is its place less one, written with the digits 1 to `base`.
"""

from densegen.spec.resources import enforce


def spell(x: int, base: int) -> list[int]:
    """The letters of the string at place x."""
    letters: list[int] = []
    rest = x - 1
    while rest:
        enforce("string-length", len(letters) + 1)
        rest, letter = divmod(rest - 1, base)
        letters.append(letter)
    letters.reverse()
    return letters


def place(letters: list[int], base: int) -> int:
    """The place of the string with these letters."""
    number = 0
    for letter in letters:
        number = number * base + letter + 1
    return number + 1
