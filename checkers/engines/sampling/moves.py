"""General moves from which families and announcements are built.

Random sets are almost never nested and random announcements almost never cause a switch loss,
so each move does one such thing on purpose. None of them knows a counterexample.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from random import Random
from typing import Any, Self

from densegen.impl.adversaries.tracker import FocusTracker
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory, ScopeAndFocus
from densegen.impl.match import Match
from densegen.spec.languages.language import Language
from densegen.spec.languages.predicates import language
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace

# (move, which earlier language it starts from, cut, where, how much, how often)
LanguageMove = tuple[str, int, str, int, int, int]
LANGUAGE_MOVES = ("nest", "unrelated", "copy")
CUTS = ("start", "stretch", "class", "all-but-class")
# (move, how often or which)
AdversaryMove = tuple[str, int]
ADVERSARY_MOVES = ("wait", "sit-out", "repeat", "falsify", "switch-loss", "greedy", "echo", "jump")
# What each part of a move is drawn from. A value that stands twice is twice as likely.
MOVES: dict[str, tuple[Sequence[Any], ...]] = {
    "languages": (
        ("nest", "nest", "unrelated", "unrelated", *LANGUAGE_MOVES),
        (0, 0, 0, 1, 2, 3),
        ("start", "start", "stretch", *CUTS),
        (0, 0, 0, 1, 2, 3, 4, 6, 8, 11, 15, 20, 26),
        (1, 1, 1, 2, 3, 5, 8),
        (1, 1, 1, 2, 4, 6),
    ),
    "adversary": (
        ("sit-out", "falsify", "falsify", "switch-loss", "switch-loss", *ADVERSARY_MOVES),
        range(1, 9),
    ),
}
_MOST_MOVES = 8
_FAR = 40
_NEARBY = 12


@dataclass(frozen=True)
class Plan:
    """A game as moves, so that a small change to it gives a similar game.

    `keys` holds the rest of the scenario, and the family too if there are no `languages`.
    """

    keys: dict[str, Any]
    languages: tuple[LanguageMove, ...]
    target: int
    part: LanguageMove | None  # cuts K′ out of K
    adversary: tuple[AdversaryMove, ...] = ()
    most_languages: int = 0
    most_rounds: int = 40

    def setting(self) -> dict[str, Any]:
        """All of the scenario but its adversary."""
        if not self.languages:
            return dict(self.keys)
        languages = list(family_from(self.languages, self.most_languages))
        target = self.target % len(languages)
        keys = self.keys | {"languages": languages, "target": target + 1}
        if self.part:
            part = f"{languages[target]} and {clause(language(languages[target]), *self.part[2:5])}"
            keys |= {} if language(part).is_finite else {"enumerates": part}
        return keys

    def varied(self, rng: Random) -> Self:
        """With a move added, dropped or changed, or with another target."""
        parts = ("adversary", "languages", "languages", "target")
        part = rng.choice(parts) if self.languages else "adversary"
        if part == "target":
            return replace(self, target=rng.choice((0, rng.randrange(self.most_languages))))
        moves, new = list(getattr(self, part)), tuple(map(rng.choice, MOVES[part]))
        edit = rng.choice(("append", "insert", "adjust", "adjust", "drop"))
        at = rng.randrange(len(moves))
        if edit == "adjust":
            start = rng.randrange(len(new))
            moves[at] = (*moves[at][:start], *new[start : start + 2], *moves[at][start + 2 :])
        elif edit == "drop" or len(moves) > _MOST_MOVES:
            moves = moves[:at] + moves[at + 1 :] or moves
        else:
            moves.insert(at if edit == "insert" else len(moves), new)
        return replace(self, **{part: tuple(moves)})  # type: ignore[arg-type]

    def scenario(self, factory: Factory = built_in) -> Scenario:
        return self.directed(factory)[0]

    def directed(self, factory: Factory) -> tuple[Scenario, Trace | None]:
        """With the trace that was played on the way, if it is the player's own on this game."""
        director = Director(blank := Scenario(**self.setting()), self.most_rounds, factory)
        script = director.announcements(self.adversary)
        trace = director.trace if script and factory is built_in else None
        return blank.announcing(script or [blank.enumerated.select(1)]), trace


@lru_cache(maxsize=256)
def family_from(moves: tuple[LanguageMove, ...], most: int) -> tuple[str, ...]:
    """The first move cuts L1 out of all integers. A later `nest` may be made several times."""
    single = [m[:5] for m in moves[1:] for _ in range(m[5] if m[0] == "nest" else 1)]
    family = [[] if moves[0][0] == "copy" else [clause(language("True"), *moves[0][2:5])]]
    related = list(family)  # L1, and the languages made from it
    for move, back, cut, where, amount in single[: most - 1]:
        clauses = related[-1 - back % len(related)]
        parent = language(conjunction(clauses))
        if move == "unrelated":  # it lacks something far out, so that it contains few of the others
            family.append(
                [clause(parent, cut.replace("start", "stretch"), where + 2 * _FAR, amount)]
            )
            continue
        smaller = [*clauses, clause(parent, cut, where, amount)]
        family.append(
            clauses if move == "copy" or language(conjunction(smaller)).is_finite else smaller
        )
        related.append(family[-1])
    return tuple(map(conjunction, family))


def conjunction(clauses: Sequence[str]) -> str:
    return " and ".join(clauses) or "True"


def clause(parent: Language, cut: str, where: int, amount: int) -> str:
    """A condition that takes something away from a language."""
    if cut == "start":
        return f"x >= {parent.select(where + 2)}"
    if cut == "stretch":
        low, high = parent.select(where + 1), parent.select(where + amount)
        return f"x != {low}" if low == high else f"not {low} <= x <= {high}"
    modulus = 2 + (amount - 1) % 4
    return f"x % {modulus} {'!=' if cut == 'class' else '=='} {parent.select(where + 1) % modulus}"


class Director:
    """Turns an adversary's moves into announcements, by watching the algorithm play."""

    def __init__(self, scenario: Scenario, most_rounds: int, factory: Factory) -> None:
        # A player that has an algorithm is expected to move as that does.
        self.match = Match(scenario, built_in if scenario.algorithm else factory)
        self.most_rounds = most_rounds
        self.language, self.family = scenario.enumerated, scenario.collection
        self.watch = FocusTracker(scenario, self.match.generator)
        self.trace, self.searched = self.match.trace, self.watch.state.family
        self.known: set[int] = set()
        listed = self.family.size or len(scenario.languages) + _NEARBY
        self.alive = dict(enumerate(islice(self.family, listed), start=1))

    @property
    def state(self) -> ScopeAndFocus:
        own = self.match.generator.state
        return own if own.scope else self.watch.state

    @property
    def focus(self) -> Language | None:
        return self.searched[self.state.focus] if self.state.focus else None

    def announcements(self, moves: Iterable[AdversaryMove]) -> list[int]:
        xs: list[int] = []
        for move, amount in moves:
            for x in self._elements(move, amount):
                if len(xs) == self.most_rounds or self.trace.early_end:
                    return xs
                xs.append(x)
                self.match.announce([x])
                self.watch.receive(x)
                self.known.update([x], self.trace.outputs[-self.trace.per_round :])
                self.alive = {i: other for i, other in self.alive.items() if x in other}
        return xs

    def _elements(self, move: str, amount: int) -> Iterator[int]:
        trace = self.trace
        if move in ("wait", "repeat"):
            harmless = self._sparing(self.language, self.alive.values())
            for _ in range(amount):
                again = move == "repeat" and trace.announcements
                yield (
                    trace.announcements[-1] if again else self._fresh(harmless, _FAR * (amount % 2))
                )
        elif move == "sit-out":  # wait until the whole family is in scope, or nearly
            harmless = self._sparing(self.language, self.alive.values())
            for _ in range(_NEARBY):
                yield self._fresh(harmless, _FAR * (amount % 2))
                if self.searched.get(self.state.scope + 1) is None:
                    break
        elif move == "falsify":
            victims = [other for other in self.alive.values() if not self.language <= other]
            if amount % 2:  # leave the focus and the languages inside it alone, if there are others
                victims = [
                    one for one in victims if self.focus and not one <= self.focus
                ] or victims
            yield from self._outside(victims[(amount - 1) // 2 % len(victims)] if victims else None)
        elif move == "switch-loss":
            for _ in range(amount):
                yield from self._outside(self.focus)
        elif move == "greedy":
            for _ in range(amount):
                yield self._fresh(self.language)
        elif move == "echo" and trace.outputs:
            yield from filter(self.language.__contains__, trace.outputs[-amount:][:1])
        else:
            yield self.language.select(amount * amount)

    def _outside(self, victim: Language | None) -> Iterator[int]:
        """An announcement that falsifies one language, and as few others as it can."""
        if victim is not None and not (gap := self.language - victim).is_empty:
            yield self._fresh(self._sparing(gap, self.alive.values()))

    @staticmethod
    def _sparing(pool: Language, others: Iterable[Language]) -> Language:
        for other in others:
            if not (pool <= other or (both := pool & other).is_empty):
                pool = both
        return pool

    def _fresh(self, pool: Language, above: int = 0) -> int:
        """The smallest unannounced element, or failing that the smallest."""
        return next((x for x in pool.above(above) if x not in self.known), pool.select(1))
