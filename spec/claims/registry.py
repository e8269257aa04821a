"""What a claim is, how one is declared, and the table of all claims.

A claim is a statement that one finite game can decide. It is written as a function from a `Game` to
a `Verdict`, and the first paragraph of the function's docstring is its public statement. Users
declare one with `@claim`. Ours use `@lemma` and `@as_worded`, which are short forms of it.
"""

from collections.abc import Callable, Collection
from inspect import cleandoc
from pathlib import Path
from typing import TypedDict, Unpack

from densegen.spec.catalogue import ALGORITHMS, Algorithm, Chooser, Trait, as_played, having, named
from densegen.spec.claims.coverage import CoverageGoal, is_asked_of
from densegen.spec.errors import InputError, LimitError, choose
from densegen.spec.game.game import Game
from densegen.spec.resources import big_integers
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import READINGS
from densegen.spec.trace import Shows
from densegen.spec.verdicts import CutShort, Holds, Unknown, Vacuous, Verdict, Violated

Judge = Callable[[Game], Verdict]

# A set of algorithms: those with some traits, those that pass a test, or those that are listed.
About = Trait | Chooser | Collection[Algorithm | str]
ANY = Trait.NONE  # no trait is required, so every algorithm is included


def always(_: Scenario) -> bool:
    """The `routine` of a claim that is judged wherever it applies."""
    return True


def on_request(_: Scenario) -> bool:
    """The `routine` of a claim that is judged only when it is named."""
    return False


class Claim:
    """A statement about one game. Call it with a game to get the verdict.

    id           Its name, such as "charging".
    source       Where it is stated, such as "Lemma 3.13". Claims are listed in this order.
    statement    What it says.
    applies_to   The algorithms that it is about.
    needs        How much the trace must show of the generator.
    routine      Says on which scenarios it is judged without being named.
    judge        The function that gives the verdict.
    hard         Its coverage goals: the situations in which it is likeliest to fail. `verify` must
                 reach each of them.
    readings     The readings of the paper, "printed" or "repaired", whose text makes the claim.
    caveat       What a pass could be mistaken for.
    refutable    False if no game can violate it, so that a search would be pointless.
    bears_noise  The algorithms for which it is judged even if an announcement lies outside K, the
                 adversary's language. For the others such a game makes it vacuous.
    promise      The statement in words for a reader who does not know the paper.
    expectation  True if it is about a mean, so that judging one game plays it many times.
    exact_for    If it decides some cases by calculation, whatever the game: a phrase for those.
    """

    def __init__(
        self,
        id: str,
        source: str,
        statement: str,
        applies_to: About,
        needs: Shows,
        routine: Callable[[Scenario], bool],
        judge: Judge,
        hard: Collection[CoverageGoal] = (),
        readings: Collection[str] = READINGS,
        caveat: str = "",
        refutable: bool = True,
        bears_noise: About = (),
        promise: str = "",
        expectation: bool = False,
        exact_for: str = "",
    ) -> None:
        self.id = id
        self.source = source
        self.statement = statement
        self.is_about = _membership_test(applies_to)
        self.needs = needs
        self.routine = routine
        self.judge = judge
        self.hard = hard
        self.goals = _by_name(hard)
        self.readings = readings
        self.caveat = caveat
        self.refutable = refutable
        self._bears_noise = _membership_test(bears_noise)
        self.promise = promise
        self.expectation = expectation
        self.exact_for = exact_for

    @property
    def applies_to(self) -> tuple[str, ...]:
        """The kinds of the algorithms that it is about, among those registered so far."""
        return tuple(kind for kind, algorithm in ALGORITHMS.items() if self.is_about(algorithm))

    def applies(self, game: Game) -> bool:
        """Whether it is about the game's generator, and the trace shows enough to judge it."""
        algorithm = as_played(game.scenario.record, game.trace.guest)
        return self.is_about(algorithm) and game.trace.shows >= self.needs

    def coverage_goals(self, algorithm: Algorithm) -> dict[str, CoverageGoal]:
        """Those of its coverage goals that make sense for an algorithm, by name."""
        return {name: goal for name, goal in self.goals.items() if is_asked_of(goal, algorithm)}

    @big_integers()
    def __call__(self, game: Game) -> Verdict:
        if game.noise and not self._bears_noise(game.scenario.record):
            return Vacuous("it assumes that every announcement lies in K")
        if game.trace.departs and self.needs is Shows.FOCUS:
            # The focus in the trace is that of an algorithm which the generator did not follow.
            return Unknown(
                f"the generator departs from `{game.scenario.kind}` in round "
                f"{game.trace.departs}, and shows no focus of its own"
            )
        try:
            verdict = self.judge(game)
        except LimitError as error:
            return CutShort(str(error))
        if not isinstance(verdict, Holds | Violated | Vacuous | Unknown):
            raise InputError(
                f"the claim `{self.id}`{_defined_at(self.judge)} returned {verdict!r:.80}, "
                "not Holds(...), Violated(...), Vacuous(...) or Unknown(...)"
            )
        return verdict


def _defined_at(function: Judge) -> str:
    code = getattr(function, "__code__", None)
    return f" at {Path(code.co_filename).name}:{code.co_firstlineno}" if code else ""


def _by_name(goals: Collection[CoverageGoal]) -> dict[str, CoverageGoal]:
    """Each goal under its function's name. Those that share one (lambdas) get numbers."""
    names = [getattr(goal, "__name__", "goal") for goal in goals]
    named_goals = {}
    for number, (name, goal) in enumerate(zip(names, goals, strict=True), start=1):
        named_goals[name if names.count(name) == 1 else f"{name} {number}"] = goal
    return named_goals


def _membership_test(about: About) -> Chooser:
    """A function that says whether an algorithm is in the set, however the set was given."""
    if isinstance(about, Trait):
        return having(about)
    if callable(about):
        return about
    entries = [about] if isinstance(about, str) else about
    kinds: set[str] = set()
    for entry in entries:
        if isinstance(entry, str):
            kinds.update(algorithm.kind for algorithm in named(entry))
        else:
            kinds.add(entry.kind)
    return lambda algorithm: algorithm.kind in kinds


CLAIMS: dict[str, Claim] = {}  # by id, in the order of registration


def find_claim(name: str) -> Claim:
    """The claim of this name, however it is capitalised. An unknown name is an `InputError`."""
    if name not in CLAIMS:
        name = choose("claim", name, CLAIMS)
    return CLAIMS[name]


def is_built_in(definition: object) -> bool:
    """Whether a function or class is ours, not a user's."""
    return str(getattr(definition, "__module__", "")).startswith("densegen.")


def has_users_claims() -> bool:
    return not all(is_built_in(claim.judge) for claim in CLAIMS.values())


class ClaimOptions(TypedDict, total=False):
    """The further keywords that `claim` takes. `Claim` explains each."""

    hard: Collection[CoverageGoal]
    readings: Collection[str]
    caveat: str
    refutable: bool
    bears_noise: About
    promise: str
    expectation: bool
    exact_for: str


def claim(
    name: str,
    *,
    source: str = "",
    applies_to: About = Trait.FOCUS,
    needs: Shows = Shows.MOVES,
    routine: Callable[[Scenario], bool] = always,
    **more: Unpack[ClaimOptions],
) -> Callable[[Judge], Claim]:
    """A decorator that registers a function from a `Game` to a `Verdict` as a `Claim`.

    The first paragraph of the function's docstring is the statement. `Claim` explains the keywords.
    """

    def register(judge: Judge) -> Claim:
        # A file that is loaded again may replace its own claim, but not that of another file.
        if name in CLAIMS and CLAIMS[name].judge.__module__ != judge.__module__:
            raise ValueError(f"there is already a claim called {name!r}")
        statement = _first_paragraph(judge.__doc__ or "")
        CLAIMS[name] = Claim(name, source, statement, applies_to, needs, routine, judge, **more)
        return CLAIMS[name]

    return register


def _first_paragraph(docstring: str) -> str:
    """The text before the first blank line, as one line."""
    paragraph = cleandoc(docstring).split("\n\n")[0]
    return " ".join(paragraph.split())


def lemma(
    name: str,
    source: str,
    *,
    about: About,
    goals: Collection[CoverageGoal] = (),
    needs: Shows | None = None,
    routine: Callable[[Scenario], bool] = always,
    readings: Collection[str] = READINGS,
    caveat: str = "",
    refutable: bool = True,
    bears_noise: About = (),
    promise: str = "",
    expectation: bool = False,
    exact_for: str = "",
) -> Callable[[Judge], Claim]:
    """`claim`, for a claim of ours. `about` is its `applies_to`, and `goals` is its `hard`.

    Unless `needs` says otherwise, a claim about any generator needs only the moves, and a claim
    about certain algorithms needs the generator's own state.
    """
    if needs is None:
        needs = Shows.MOVES if about is ANY else Shows.STATE
    return claim(
        name,
        source=source,
        applies_to=about,
        needs=needs,
        routine=routine,
        hard=tuple(goals),
        readings=readings,
        caveat=caveat,
        refutable=refutable,
        bears_noise=bears_noise,
        promise=promise,
        expectation=expectation,
        exact_for=exact_for,
    )


def as_worded(
    name: str, source: str, *, about: About, needs: Shows | None = None
) -> Callable[[Judge], Claim]:
    """`lemma`, for a sentence of v1 that is taken word for word in order to show an erratum.

    Such a claim is known to fail, so it is judged only when it is named.
    """
    return lemma(
        name,
        f"{source}, as worded",
        about=about,
        needs=needs,
        routine=on_request,
        readings=["printed"],
    )
