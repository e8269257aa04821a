"""Integers as text: reading what a person or a spreadsheet wrote, and writing very large ones."""

import re
from numbers import Integral
from typing import TypeGuard

from densegen.spec.errors import InputError, excerpt, warn
from densegen.spec.resources import big_integers, enforce

EXACT_IN_JSON = 2**53  # many programs read a JSON number as a float, which is exact up to here

# 20, +20, -20, 20.0, 2.0E+01
_NUMBER = re.compile(
    r"(?:\+|(?P<minus>[-\N{MINUS SIGN}]))?"
    r"(?P<whole>[0-9]+)(?:\.(?P<decimals>[0-9]*))?(?:[eE](?P<exponent>[-+]?[0-9]{1,6}))?"
)
_DIGITS_IN_A_GROUP = 3  # between thousands separators
_SPREADSHEET_SHOWS = 11  # digits; a longer number is shown rounded, as 1.23457E+11
_SPREADSHEET_KEEPS = 15  # digits; a longer number is stored rounded

_BRIEF_IN_FULL = 10**30  # `brief` shortens the integers from here on
_BRIEF_LEADING = 10  # the digits that it keeps at the start
_BRIEF_TRAILING = 6  # and at the end


def is_integer(value: object) -> TypeGuard[int]:
    """Numpy's integers count, but True and False do not."""
    return isinstance(value, Integral) and not isinstance(value, bool)


def read_integer(text: str, wanted: str = "an integer") -> int:
    """A whole number, as a person or a spreadsheet writes it. `wanted` words the refusal.

    A number that may have lost digits on its way here is refused, or read with a warning.

    >>> read_integer("20"), read_integer("20.0"), read_integer("2.0E+01")
    (20, 20, 20)
    """
    number = _NUMBER.fullmatch(text.strip())
    if not number:
        raise InputError(f"{excerpt(text)} is not {wanted} in plain digits")
    whole = number["whole"]
    decimals = number["decimals"] or ""
    # The value is the digits of `whole + decimals`, times 10**shift.
    shift = -len(decimals)
    if number["exponent"] is None:
        _refuse_thousands_separator(text, whole, decimals)
    else:
        exponent = int(number["exponent"])
        shift += exponent
        _refuse_rounded(text, length=len(whole) + exponent, all_written=shift <= 0)
    digits = _shifted(text, whole + decimals, shift)
    sign = -1 if number["minus"] else 1
    least_bits = (len(digits) - 1) * 3321 // 1000  # log2(10) is just over 3.321
    enforce("integer-bits", least_bits)
    with big_integers():
        value = sign * int(digits)
    if shift > 0:
        warn(f"{text.strip()} is read as {value}; if it was rounded, write it in plain digits")
    return value


def _refuse_thousands_separator(text: str, whole: str, decimals: str) -> None:
    """1.000 means one in some countries, and a thousand in others."""
    if len(decimals) == _DIGITS_IN_A_GROUP and len(whole) <= _DIGITS_IN_A_GROUP:
        raise InputError(
            f"{excerpt(text)} may have a thousands separator; write it in plain digits"
        )


def _refuse_rounded(text: str, length: int, all_written: bool) -> None:
    """Refuse a number with an exponent whose `length` in digits is more than can be trusted."""
    trusted = _SPREADSHEET_KEEPS if all_written else _SPREADSHEET_SHOWS
    if length > trusted:
        raise InputError(
            f"{excerpt(text)} may have been rounded by a spreadsheet; format the cell as text, and "
            "write it in plain digits"
        )


def _shifted(text: str, digits: str, shift: int) -> str:
    """The digits of `digits` times 10**shift, which must be a whole number."""
    if shift < 0:
        fraction = digits[shift:]
        if fraction.strip("0"):
            raise InputError(f"{excerpt(text)} is not a whole number")
        return digits[:shift] or "0"
    return digits + "0" * shift


def portable(x: int) -> int | str:
    """An integer in a form that JSON and TOML carry exactly: as decimal text beyond 2^53."""
    if abs(x) <= EXACT_IN_JSON:
        return x
    with big_integers():
        return str(x)


def brief(x: int) -> str:
    """An integer for a sentence: the middle of a very long one is left out.

    >>> brief(2**200)
    '1606938044...301376 (61 digits)'
    """
    magnitude = abs(x)
    if magnitude < _BRIEF_IN_FULL:
        return str(x)
    # Writing out all the digits would take quadratic time, so most are divided away first.
    estimated_length = magnitude.bit_length() * 30102 // 100000  # log10(2) is just over 0.30102
    dropped = estimated_length - 2 * _BRIEF_LEADING
    leading = str(magnitude // 10**dropped)
    trailing = str(magnitude % 10**_BRIEF_TRAILING).zfill(_BRIEF_TRAILING)
    sign = "-" if x < 0 else ""
    return f"{sign}{leading[:_BRIEF_LEADING]}...{trailing} ({len(leading) + dropped:,} digits)"
