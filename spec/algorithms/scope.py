"""The definitions of Section 3.1, which all the paper's algorithms rest on.

- A language is *consistent* if it holds all that the adversary has announced (Definition 3.1).
- It is *critical* if it is consistent and lies inside certain earlier languages (Definition 3.2).
  The critical languages are nested, and are called the *chain*.
- The *scope* is the languages that an algorithm considers, L_1 to L_s, and s is the *scope size*
  (Definition 3.5). In the code, `scope` holds the size s.
- The *focus* is the last critical language in scope (Definition 3.6).

The paper has two readings: *as printed* in v1, and *as repaired* (see `spec/paper/errata.py`).
Here L_2 is consistent but not critical, and as printed it keeps L_3 from being critical:

>>> from densegen.spec import Family, language
>>> family = Family([language("x % 2 == 0"), language("x % 3 == 0"), language("x % 4 == 0")])
>>> critical(family, scope=3, announced=[12], printed=True)
[1]
>>> critical(family, scope=3, announced=[12], printed=False)
[1, 3]
"""

from collections.abc import Collection, Iterable

from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language


def consistent(language: Language, announced: Iterable[int]) -> bool:
    """Whether the language holds all of the adversary's announcements (Definition 3.1)."""
    # The models spend most of their time here, and a loop is quicker than `all`.
    for x in announced:  # noqa: SIM110
        if x not in language:
            return False
    return True


def critical(family: Indexed, scope: int, announced: Collection[int], printed: bool) -> list[int]:
    """The indices of the critical languages in scope, in increasing order (Definition 3.2).

    As printed, a critical language lies inside every earlier consistent one; as repaired,
    inside every earlier critical one.
    """
    consistent_ones: list[int] = []
    critical_ones: list[int] = []
    for i, language in zip(range(1, scope + 1), family, strict=False):
        if consistent(language, announced):
            earlier = consistent_ones if printed else critical_ones
            if all(family.inside(i, j) for j in earlier):
                critical_ones.append(i)
            consistent_ones.append(i)
    return critical_ones
