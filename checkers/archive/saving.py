"""A game as a self-contained case, and a case as a file."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from pathlib import Path

from densegen.checkers.judge import judge, played
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.spec.chance import Watched
from densegen.spec.errors import DensegenError
from densegen.spec.game.closure import Closure
from densegen.spec.game.game import Game
from densegen.spec.languages.syntax import parse
from densegen.spec.resources import big_integers
from densegen.spec.scenario.reading import load
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import FORMAT, REPAIRS
from densegen.spec.scenario.writing import create_file, dumps, write_file

_REMARKS = {"format", "title", "note", "expect"}


@dataclass(frozen=True)
class Saved:
    """Where a case is. `duplicate` means that it was there already."""

    path: Path
    duplicate: bool


def explicit(game: Game) -> Scenario:
    """The same game with its languages and announcements listed."""
    scenario, trace = game.scenario, game.trace
    languages = list(scenario.languages)
    if scenario.family is not None:
        # One more than was ever in scope, so that the family does not seem to have ended.
        seen = max(trace.scope, default=0) if game.focused else game.rounds
        last = max(scenario.target or 1, seen + 1)
        if isinstance(game.family, Closure):
            last = max(game.family.languages_behind(last), scenario.target or 1)
        indices = range(len(languages) + 1, last + 1)
        languages += [scenario.universe.instance(scenario.family, i) for i in indices]
    xs = trace.announcements + ([trace.unanswered] if trace.unanswered else [])
    return scenario.announcing(xs).replace(languages=languages, family=None)


class _Recorder(Watched):
    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario.seed, scenario.choices)
        self.drawn: dict[str, list[int]] = {}

    def permutation(self, name: str, size: int) -> Iterator[int]:
        drawn = self.drawn.setdefault(name, [])
        for depth, place in enumerate(super().permutation(name, size)):
            drawn[depth : depth + 1] = [place + 1]
            yield place


def as_case(scenario: Scenario, claim: str, factory: Factory = built_in) -> Scenario:
    """A scenario with a format version, the random choices made, and what it gives."""
    recorder = _Recorder(scenario)
    trace = Match(scenario, factory, recorder).play(scenario.length)
    case = scenario.replace(format=FORMAT, choices=recorder.drawn or None)
    verdict = judge(played(case, factory), [claim]).verdicts[claim]
    expect: dict[str, object] = {"verdicts": {claim: verdict.status.value}}
    if not trace.guest:
        expect["outputs"] = list(map(scenario.universe.write, trace.outputs))
    else:
        expect["generator"] = True
    return case.replace(title=f"{claim}: {verdict.message}", note=None, expect=expect)


@big_integers()
def fingerprint(case: Scenario) -> str:
    """Equal for two cases that play the same game to show the same thing, however spelt."""
    keys = case.model_dump(exclude=_REMARKS | {"reading", "rounds"})
    keys |= {repair: case.printed(repair) for repair in REPAIRS}
    keys |= {"announcements": case.script and case.script[: case.length], "rounds": case.length}
    if case.alphabet is None:
        keys["languages"] = [ast.unparse(parse(text)) for text in case.languages]
    keys["choices"] = sorted(case.choices.items())
    keys["expect"] = sorted(case.expect.verdicts.items()) if case.expect else None
    return sha256(repr(sorted(keys.items())).encode()).hexdigest()


def save(case: Scenario, path: Path) -> Saved:
    """Write a case to a file, or into a folder. No other case is ever overwritten: if the name
    is taken, the case goes beside it under the next free one."""
    mark = fingerprint(case)
    if path.is_dir():
        for file in sorted([*path.glob("*.toml"), *path.glob("*.json")]):
            if _holds(file, mark):
                return Saved(file, duplicate=True)
        claim = next(iter(case.expect.verdicts), "case") if case.expect else "case"
        path = path / f"{claim.replace('/', '-')}-{case.algorithm or 'generator'}-{mark[:8]}.toml"
    text = dumps(case, as_json=path.suffix.lower() == ".json")
    if path.exists() and path.stat().st_size == 0:
        write_file(path, text)
        return Saved(path, duplicate=False)
    for number in count(1):
        file = path if number == 1 else path.with_stem(f"{path.stem}-{number}")
        if create_file(file, text):
            return Saved(file, duplicate=False)
        if _holds(file, mark):
            break
    return Saved(file, duplicate=True)


def _holds(file: Path, mark: str) -> bool:
    try:
        return fingerprint(load(file)) == mark
    except DensegenError:
        return False
