"""One attempt at a proof, of a claim or of one of the paper's theorems.

A claim is proved if a solver discharges every obligation of its argument, and a theorem if it
discharges every step of its derivation. Neither counts unless the rules allow a real game.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from densegen.checkers.engines.induction.arguments.argument import OF_EVERY_CLAIM, Obligation
from densegen.checkers.engines.induction.arguments.registry import ARGUMENTS
from densegen.checkers.engines.induction.non_vacuity import first_illegal_move, is_witnessed
from densegen.checkers.engines.induction.obligations import obligations
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.solvers import DISCHARGES, smt2
from densegen.checkers.engines.induction.theorems.example_play import allows_the_witness_game
from densegen.checkers.engines.induction.theorems.formulas import KernelError
from densegen.checkers.engines.induction.theorems.kernel import first_failure
from densegen.checkers.engines.induction.theorems.registry import THEOREMS
from densegen.checkers.engines.induction.theorems.statement import by_kind, what_is_used

_NO_REAL_GAME = "the rules do not allow a real game"


class Attempt(NamedTuple):
    statement: str  # what was to be proved
    given: tuple[str, ...]  # what the proof takes as given
    files: dict[str, str]  # the SMT-LIB text of each obligation, by name
    stops: str | None  # where the proof stops, or None if it goes through


@cache  # several algorithms have the same rules
def attempt(name: str, rules: Rules, solver: str) -> Attempt:
    """The name is that of a claim, such as "charging", or of a theorem, such as "Lemma 3.13"."""
    if name in THEOREMS:
        return _attempt_theorem(name, rules, solver)
    return _attempt_claim(name, rules, solver)


# Claims


def _attempt_claim(claim: str, rules: Rules, solver: str) -> Attempt:
    argument = ARGUMENTS[claim](rules)
    to_prove = list(obligations(argument, rules))
    files = {obligation.name: smt2(obligation) for obligation in to_prove}
    assert len(files) == len(to_prove), "two obligations have the same name"
    stops = _first_not_discharged(files, solver) or _first_vacuous(to_prove, rules)
    given = (*OF_EVERY_CLAIM, rules.reading_in_words, *argument.given)
    return Attempt(argument.statement, given, files, stops)


def _first_not_discharged(files: dict[str, str], solver: str) -> str | None:
    for name, text in files.items():
        if not DISCHARGES[solver](text):
            return f"{solver} does not discharge `{name}`"
    return None


def _first_vacuous(to_prove: list[Obligation], rules: Rules) -> str | None:
    if move := first_illegal_move(rules):
        return f"{_NO_REAL_GAME}: they forbid {move}"
    for obligation in to_prove:
        if not is_witnessed(obligation, rules):
            return f"no game was seen to satisfy the premises of `{obligation.name}`"
    return None


# Theorems


def _attempt_theorem(name: str, rules: Rules, solver: str) -> Attempt:
    statement = THEOREMS[name].state(rules)
    try:
        derivation = THEOREMS[name].derive(rules)
        used = what_is_used(statement, derivation)
    except KernelError as error:
        return Attempt(statement.says, (), {}, f"the kernel refuses the derivation: {error}")

    stops = None
    if step := first_failure(derivation, solver):
        stops = f"{solver} does not discharge `{step.name}`"
    elif not allows_the_witness_game(rules):
        stops = _NO_REAL_GAME
    given = tuple(dict.fromkeys(map(str, by_kind(used))))
    return Attempt(statement.says, given, _distinct_files(derivation.steps), stops)


def _distinct_files(steps: Iterable[Obligation]) -> dict[str, str]:
    """Each different step once. Different steps of one name become `name`, `name.2` and so on."""
    first_name: dict[str, str] = {}
    for step in steps:
        first_name.setdefault(smt2(step), step.name)

    files = {}
    uses: Counter[str] = Counter()
    for text, name in first_name.items():
        distinct_name = name
        while distinct_name in files:
            uses[name] += 1
            distinct_name = f"{name}.{uses[name] + 1}"
        files[distinct_name] = text
    return files
