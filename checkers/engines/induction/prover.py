"""One attempt at a proof. It succeeds if a solver discharges every obligation of the claim's
argument, the rules allow a real game, and no obligation is vacuous."""

from functools import cache
from typing import NamedTuple

from densegen.checkers.engines.induction.arguments.argument import INDUCTION, Obligation
from densegen.checkers.engines.induction.arguments.registry import ARGUMENTS
from densegen.checkers.engines.induction.non_vacuity import first_illegal_move, is_witnessed
from densegen.checkers.engines.induction.obligations import obligations
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.solvers import DISCHARGES, smt2


class Attempt(NamedTuple):
    statement: str  # what was to be proved
    given: tuple[str, ...]  # what the proof takes as given
    files: dict[str, str]  # the SMT-LIB text of each obligation, by name
    stops: str | None  # where the proof stops, or None if it goes through


@cache  # several algorithms have the same rules
def attempt(claim: str, rules: Rules, solver: str) -> Attempt:
    argument = ARGUMENTS[claim](rules)
    to_prove = list(obligations(argument, rules))
    files = {obligation.name: smt2(obligation) for obligation in to_prove}
    assert len(files) == len(to_prove), "two obligations have the same name"
    stops = _first_not_discharged(files, solver) or _first_vacuous(to_prove, rules)
    return Attempt(argument.statement, (INDUCTION, *argument.given), files, stops)


def _first_not_discharged(files: dict[str, str], solver: str) -> str | None:
    for name, text in files.items():
        if not DISCHARGES[solver](text):
            return f"{solver} does not discharge `{name}`"
    return None


def _first_vacuous(to_prove: list[Obligation], rules: Rules) -> str | None:
    if move := first_illegal_move(rules):
        return f"the rules do not allow a real game: they forbid {move}"
    for obligation in to_prove:
        if not is_witnessed(obligation, rules):
            return f"no game was seen to satisfy the premises of `{obligation.name}`"
    return None
