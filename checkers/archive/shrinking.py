"""Making a failing game as simple as it can be while the same claim fails.

One order says what is simpler: fewer languages, then fewer rounds, then smaller integers.
Each pass offers candidates; one is taken if it is simpler, legal and still violates the claim.
The passes repeat until none helps.
"""

import ast
import copy
import re
from collections.abc import Callable, Iterator
from typing import Any

from densegen.checkers.archive.saving import explicit
from densegen.checkers.judge import played
from densegen.checkers.runtime.budget import Budget
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.user.generator import UserFactory
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import DensegenError, InputError
from densegen.spec.languages.syntax import parse
from densegen.spec.resources import big_integers
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.verdicts import Violated

Changes = Iterator[dict[str, Any]]
_OPTIONS = ("embed", "enumerates", "outputs", "orders", "seed", "choices", "window", "noise")
# A user's generator is not told these, so it would fail under any other value.
_RULES = {"block_size", "orders", "outputs"}
_NUMBER = re.compile(r"\b[0-9]+\b")
# A number that stands for an element: not a modulus, a residue, a factor or a power.
_ELEMENT = re.compile(
    r"% \d+ (?:[=!<>]=?|in|not in) (?:\d+|\[[\d, ]*\])|[%*/] \d+|\d+ \*+|\b(\d+)\b"
)


def complexity(scenario: Scenario) -> tuple[int, int, int, int, int]:
    """Smaller is simpler."""
    text = " ".join([*scenario.languages, scenario.enumerates or ""])
    numbers = [*map(int, _NUMBER.findall(text)), *(scenario.script or ()), scenario.outputs]
    numbers += [
        scenario.block_size or 0,
        len(scenario.orders),
        scenario.target or 0,
        scenario.noise,
    ]
    options = sum(key in scenario.model_fields_set for key in _OPTIONS)
    return len(scenario.languages), scenario.length, options, sum(numbers), len(text)


class Shrinker:
    """`best` is the simplest failing game so far, also after Ctrl-C."""

    def __init__(self, scenario: Scenario, claim: str, factory: Factory = built_in) -> None:
        self.claim, self.factory = find_claim(claim), factory
        game = played(scenario, factory)
        if not (self.claim.applies(game) and isinstance(self.claim(game), Violated)):
            raise InputError(f"the game does not violate `{self.claim.id}`")
        # The claim may be about the named adversary, or the player may read past the list.
        listed, endless = (
            explicit(game),
            {"languages": scenario.languages, "family": scenario.family},
        )
        named = scenario.replace(languages=listed.languages, family=None, expect=None)
        forms = listed, named, listed.replace(**endless)
        self.best = next(filter(self._fails, forms), scenario.replace(expect=None))
        self._tried: set[str] = set()

    def _fails(self, scenario: Scenario) -> bool:
        game = played(scenario, self.factory)
        return self.claim.applies(game) and isinstance(self.claim(game), Violated)

    @big_integers()
    def run(self, budget: Budget) -> Scenario:
        before = None
        while before != self.best:
            before = self.best
            for shrink_pass in PASSES:
                self._exhaust(shrink_pass, budget)
            if before == self.best:
                self._exhaust(drop_language_and_round, budget)
        return self.best

    def _exhaust(self, shrink_pass: Callable[[Scenario], Changes], budget: Budget) -> None:
        """After a success the pass goes on from the same place, in the simpler game."""
        skip = 0
        while True:
            for place, changes in enumerate(shrink_pass(self.best)):
                if budget.is_spent:
                    return
                if place >= skip and self._accepts(changes):
                    skip = place
                    break
            else:
                return

    def _accepts(self, changes: dict[str, Any]) -> bool:
        if isinstance(self.factory, UserFactory) and _RULES & changes.keys():
            return False
        key = repr(self.best.keys() | changes)
        if key in self._tried:
            return False
        if len(key) < 10_000:
            self._tried.add(key)
        try:
            candidate = self.best.replace(**changes)
            if complexity(candidate) >= complexity(self.best) or not self._fails(candidate):
                return False
        except DensegenError:
            return False
        self.best = candidate
        return True


def _stretches(length: int) -> Iterator[tuple[int, int]]:
    """Halves, then quarters, down to single items; the later ones first."""
    size = 1 << max(length.bit_length() - 1, 0)
    while size:
        yield from ((max(end - size, 0), end) for end in range(length, 0, -size))
        size //= 2


def _lower(value: int, least: int = 0) -> Iterator[int]:
    """Candidates below a value, from the boldest to the most timid."""
    gap = value - least
    yield from range(least, min(value, least + 4))
    for shift in (
        *range(1, min(gap.bit_length(), 12)),
        *range(max(gap.bit_length() - 2, 12), gap.bit_length()),
    ):
        yield value - (gap >> shift)
    if gap > 1 << 24:
        yield least + (1 << gap.bit_length() // 2)


def drop_rounds(game: Scenario) -> Changes:
    if game.announcements is None:
        yield from ({"rounds": rounds} for rounds in _lower(game.length, 1))
        return
    xs = game.announcements
    for start, end in _stretches(len(xs)):
        if end - start < len(xs):
            yield {"announcements": xs[:start] + xs[end:]}


def drop_languages(game: Scenario) -> Changes:
    target = game.target or 1
    for start, end in _stretches(len(game.languages)):
        rest = game.languages[:start] + game.languages[end:]
        if target <= start:
            yield {"languages": rest}
        elif target > end:
            yield {"languages": rest, "target": target - (end - start)}
        elif end - start == 1:
            yield from ({"languages": rest, "target": other} for other in (start, end))


def drop_language_and_round(game: Scenario) -> Changes:
    """A language takes a round to enter the scope, so the two often go only together."""
    xs = game.announcements or []
    for changes in drop_languages(game) if 1 < len(xs) * len(game.languages) <= 600 else ():
        for t in range(len(xs)):
            yield changes | {"announcements": xs[:t] + xs[t + 1 :]}


def drop_options(game: Scenario) -> Changes:
    if game.embed and game.script:
        preimages = [game.universe.language("True").rank(x) for x in game.script]
        languages = [re.sub(r"\b[nN]\b", "x", text) for text in game.languages]
        yield {"embed": None, "announcements": preimages, "languages": languages}
    yield from ({key: None} for key in _OPTIONS if key in game.model_fields_set)
    for j in range(len(game.orders)):
        yield {"orders": game.orders[:j] + game.orders[j + 1 :]}
    yield from ({"block_size": m} for m in _lower(game.block_size or 1, 1))
    yield from ({"noise": n} for n in _lower(game.noise, 1))
    yield from ({"outputs": t} for t in _lower(game.outputs, 1))


def _rewritten(game: Scenario, rewrite: Callable[[str], Iterator[str]]) -> Changes:
    for i, text in enumerate(game.languages if game.alphabet is None else ()):
        for simpler in rewrite(text):
            yield {"languages": [*game.languages[:i], simpler, *game.languages[i + 1 :]]}


def drop_clauses(game: Scenario) -> Changes:
    def without_one(text: str) -> Iterator[str]:
        yield "True"
        tree = parse(text)
        for place, node in enumerate(ast.walk(tree)):
            parts = "values" if isinstance(node, ast.BoolOp) else "elts"
            for start, end in _stretches(len(getattr(node, parts, ()))):
                if end - start < len(getattr(node, parts)):
                    twin = copy.deepcopy(tree)
                    del getattr(list(ast.walk(twin))[place], parts)[start:end]
                    yield ast.unparse(parse(ast.unparse(twin)))

    return _rewritten(game, without_one)


def lower_constants(game: Scenario) -> Changes:
    def lowered(text: str) -> Iterator[str]:
        for number in _NUMBER.finditer(text):
            for value in _lower(int(number[0])):
                yield f"{text[: number.start()]}{value}{text[number.end() :]}"

    return _rewritten(game, lowered)


def close_gaps(game: Scenario) -> Changes:
    """Slide all integers from some point on downwards, in languages and announcements alike."""
    if game.alphabet is not None or game.embed or game.script is None:
        return
    texts = [ast.unparse(parse(text)) for text in game.languages]
    named = {int(m[1]) for text in texts for m in _ELEMENT.finditer(text) if m[1]}
    points = sorted({*named, *game.script})
    for below, point in zip([0, *points], points, strict=False):
        for lowered in _lower(point, below):

            def slide(x: int, point: int = point, by: int = point - lowered) -> int:
                return x - by if x >= point else x

            yield {
                "languages": [
                    _ELEMENT.sub(lambda m: str(slide(int(m[1]))) if m[1] else m[0], text)
                    for text in texts
                ],
                "announcements": list(map(slide, game.script)),
            }


def lower_announcements(game: Scenario) -> Changes:
    """First every occurrence of an integer at once, then one round at a time."""
    xs, language, write = game.script or [], game.enumerated, game.universe.write
    for x in sorted(set(xs), reverse=True):
        for y in map(language.select, _lower(language.rank(x), 1)):
            yield {"announcements": [write(y if z == x else z) for z in xs]}
    for t, x in enumerate(xs):
        for y in {*map(language.select, _lower(language.rank(x), 1)), *xs[t - 1 : t]}:
            yield {"announcements": list(map(write, [*xs[:t], y, *xs[t + 1 :]]))}


PASSES = (
    drop_rounds,
    drop_languages,
    drop_options,
    close_gaps,
    drop_clauses,
    lower_announcements,
    lower_constants,
)
