"""The passes of the shrinker. Each proposes changes that might make a scenario simpler.

A change gives new values for some keys, as `Scenario.replace` takes them. A pass need not make
sure that its changes are legal or helpful, since the shrinker in `shrinking.py` tries each.
"""

import ast
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import Any

from densegen.spec.languages.syntax import parse
from densegen.spec.scenario.scenario import Scenario

Change = dict[str, Any]
Pass = Callable[[Scenario], Iterator[Change]]

OPTIONAL_KEYS = ("embed", "enumerates", "outputs", "orders", "seed", "choices", "window", "noise")
NUMBER = re.compile(r"\b[0-9]+\b")
# Every number in a predicate matches, but only one that stands for an element is captured.
_ELEMENT = re.compile(
    r"""
      %[ ]\d+[ ](?:[=!<>]=?|in|not[ ]in)[ ](?:\d+|\[[\d, ]*\])  # a modulus and its residues
    | [%*/][ ]\d+                                               # a modulus, factor or divisor
    | \d+[ ]\*+                                                 # a factor, or the base of a power
    | \b(?P<element>\d+)\b
    """,
    re.VERBOSE,
)
_MOST_PAIRS = 600  # of a language and a round, that `drop_language_and_round` tries


def _stretches(length: int) -> Iterator[tuple[int, int]]:
    """(start, end) of parts of a list to delete: large ones first, and later before earlier.

    >>> list(_stretches(3))
    [(1, 3), (0, 1), (2, 3), (1, 2), (0, 1)]
    """
    size = 1 << max(length.bit_length() - 1, 0)  # the largest power of two that fits
    while size:
        for end in range(length, 0, -size):
            yield max(end - size, 0), end
        size //= 2


def _lower_values(value: int, least: int = 0) -> Iterator[int]:
    """Values to try in place of a larger one: the very smallest, then ever closer to it.

    >>> list(_lower_values(100))
    [0, 1, 2, 3, 50, 75, 88, 94, 97, 99]
    """
    yield from range(least, min(value, least + 4))
    gap = value - least
    bits = gap.bit_length()
    for halvings in range(1, bits):
        # Of a huge gap, only the largest steps and the two smallest are worth a game each.
        if halvings < 12 or halvings >= bits - 2:
            yield value - (gap >> halvings)
    if gap > 1 << 24:
        yield least + (1 << bits // 2)  # about the square root


def drop_rounds(game: Scenario) -> Iterator[Change]:
    xs = game.announcements
    if xs is None:
        for rounds in _lower_values(game.length, least=1):
            yield {"rounds": rounds}
        return
    for start, end in _stretches(len(xs)):
        if end - start < len(xs):
            yield {"announcements": xs[:start] + xs[end:]}


def drop_languages(game: Scenario) -> Iterator[Change]:
    target = game.target or 1  # it counts from 1, while `start` and `end` count from 0
    for start, end in _stretches(len(game.languages)):
        rest = game.languages[:start] + game.languages[end:]
        if target <= start:
            yield {"languages": rest}
        elif target > end:
            yield {"languages": rest, "target": target - (end - start)}
        elif end - start == 1:  # the target itself goes, so a language near it takes over
            yield {"languages": rest, "target": start}
            yield {"languages": rest, "target": end}


def drop_language_and_round(game: Scenario) -> Iterator[Change]:
    """A language takes a round to enter the scope, so often the two can only go together."""
    xs = game.announcements or []
    if not 1 < len(xs) * len(game.languages) <= _MOST_PAIRS:
        return
    for change in drop_languages(game):
        for index in range(len(xs)):
            yield change | {"announcements": xs[:index] + xs[index + 1 :]}


def drop_options(game: Scenario) -> Iterator[Change]:
    if game.embed and game.script:
        yield _without_embedding(game, game.script)
    for key in OPTIONAL_KEYS:
        if key in game.model_fields_set:
            yield {key: None}
    for index in range(len(game.orders)):
        yield {"orders": game.orders[:index] + game.orders[index + 1 :]}
    for block_size in _lower_values(game.block_size or 1, least=1):
        yield {"block_size": block_size}
    for noise in _lower_values(game.noise, least=1):
        yield {"noise": noise}
    for outputs in _lower_values(game.outputs, least=1):
        yield {"outputs": outputs}


def _without_embedding(game: Scenario, announcements: list[int]) -> Change:
    """The same game on the integers n themselves, in place of their images such as n**3."""
    images = game.universe.language("True")
    return {
        "embed": None,
        "announcements": [images.rank(x) for x in announcements],
        "languages": [re.sub(r"\b[nN]\b", "x", text) for text in game.languages],
    }


def drop_clauses(game: Scenario) -> Iterator[Change]:
    return _rewrite_each_language(game, _with_fewer_clauses)


def lower_constants(game: Scenario) -> Iterator[Change]:
    return _rewrite_each_language(game, _with_a_lower_constant)


def _rewrite_each_language(
    game: Scenario, rewrite: Callable[[str], Iterator[str]]
) -> Iterator[Change]:
    if game.alphabet is not None:  # the languages are regular expressions, not predicates
        return
    for index, predicate in enumerate(game.languages):
        for simpler in rewrite(predicate):
            yield {"languages": [*game.languages[:index], simpler, *game.languages[index + 1 :]]}


def _with_fewer_clauses(predicate: str) -> Iterator[str]:
    """The predicate without some operands of an `and` or `or`, or some items of a list."""
    yield "True"
    tree = parse(predicate)
    for node in ast.walk(tree):
        items = _items_of(node)
        all_items = list(items)
        for start, end in _stretches(len(all_items)):
            if end - start < len(all_items):
                del items[start:end]
                shorter = ast.unparse(tree)
                items[:] = all_items
                # Parsing it again removes the brackets round an operand that now stands alone.
                yield ast.unparse(parse(shorter))


def _items_of(node: ast.AST) -> list[ast.expr]:
    if isinstance(node, ast.BoolOp):
        return node.values
    if isinstance(node, ast.List | ast.Tuple | ast.Set):
        return node.elts
    return []


def _with_a_lower_constant(predicate: str) -> Iterator[str]:
    for number in NUMBER.finditer(predicate):
        for value in _lower_values(int(number[0])):
            yield f"{predicate[: number.start()]}{value}{predicate[number.end() :]}"


def close_gaps(game: Scenario) -> Iterator[Change]:
    """Move all integers from some point on downwards, in languages and announcements alike."""
    if game.universe.has_places or game.embed or game.script is None:
        return
    predicates = [ast.unparse(parse(text)) for text in game.languages]
    points = set(game.script)
    for predicate in predicates:
        points.update(int(number) for number in _ELEMENT.findall(predicate) if number)

    for previous, point in pairwise([0, *sorted(points)]):
        for lowered in _lower_values(point, least=previous):
            move = partial(_moved_down, start=point, distance=point - lowered)
            yield {
                "languages": [_with_elements_moved(text, move) for text in predicates],
                "announcements": [move(x) for x in game.script],
            }


def _moved_down(x: int, start: int, distance: int) -> int:
    return x - distance if x >= start else x


def _with_elements_moved(predicate: str, move: Callable[[int], int]) -> str:
    def replacement(number: re.Match[str]) -> str:
        return str(move(int(number["element"]))) if number["element"] else number[0]

    return _ELEMENT.sub(replacement, predicate)


def lower_announcements(game: Scenario) -> Iterator[Change]:
    """Announce smaller elements: first in all rounds with the same integer, then round by round."""
    xs = game.script or []

    def smaller_than(x: int) -> list[int]:
        ranks = _lower_values(game.enumerated.rank(x), least=1)
        return [game.enumerated.select(rank) for rank in ranks]

    def announcing(new: list[int]) -> Change:
        return {"announcements": [game.universe.write(x) for x in new]}

    for old in sorted(set(xs), reverse=True):
        for smaller in smaller_than(old):
            yield announcing([smaller if x == old else x for x in xs])

    for index, old in enumerate(xs):
        replacements = set(smaller_than(old))
        if index > 0:
            replacements.add(xs[index - 1])  # a repeat of the round before
        for new in replacements:
            yield announcing([*xs[:index], new, *xs[index + 1 :]])


PASSES: tuple[Pass, ...] = (
    drop_rounds,
    drop_languages,
    drop_options,
    close_gaps,
    drop_clauses,
    lower_announcements,
    lower_constants,
)
