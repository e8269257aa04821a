"""The engines that ask z3. Nothing is reported before it has been replayed."""

import os
from dataclasses import dataclass
from functools import partial
from itertools import chain
from math import log2
from pathlib import Path

from densegen.checkers.engines.bounded import extremes, solving
from densegen.checkers.engines.bounded.controls import control_for, control_name
from densegen.checkers.engines.bounded.properties import PROPERTIES
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.question import Question
from densegen.checkers.finding import Finding
from densegen.checkers.judge import played
from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.runtime.solver_process import in_solver_process
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.spec.algorithms import PAIRED_FIXED
from densegen.spec.algorithms.partition import crossing_numbers
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import InputError, LimitError
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import Listed
from densegen.spec.paper.bounds import sharp_crossing_bound
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.writing import write_file
from densegen.spec.status import Status
from densegen.spec.verdicts import Violated
from densegen.spec.wording import counted

_DEFAULT_ROUNDS = 12
_DEFAULT_ELEMENTS = 400


class DisagreementError(LimitError):
    """z3's game does not replay. That is a fault of densegen's, and settles nothing."""

    def __init__(self, what: str, game: Scenario) -> None:
        super().__init__(
            f"the encoding and the implementation disagree on {what}; please report {game.keys()}"
        )


@dataclass(frozen=True)
class Bounded:
    """A search of every game within bounds or, with `maximize`, for the most that they allow."""

    languages: int | None = None
    rounds: int | None = None
    universe: int | None = None
    target: int | None = None
    smt2: str | os.PathLike[str] | None = None
    maximize: bool = False
    prefix: int | None = None
    group_size: int | None = None  # 2 by default
    order_count: int | None = None  # 2 by default

    def bounds_given(self) -> list[str]:
        """The options that were set, of those that make sense for no other engine."""
        options = {
            "languages": self.languages,
            "rounds": self.rounds,
            "universe": self.universe,
            "target": self.target,
            "smt2": self.smt2,
            "maximize": self.maximize or None,
            "prefix": self.prefix,
        }
        return [name for name, value in options.items() if value is not None]

    def answer(self, question: Question, budget: Budget) -> Finding:
        question.require_ours()
        report_progress("solving")
        query = None
        try:
            if self.maximize:
                return self._maximize(question, budget)
            query = self._query(question)
            if self.smt2:
                write_file(
                    Path(self.smt2), in_solver_process(partial(solving.export, query), budget)
                )
            answer = in_solver_process(partial(solving.solve, query), budget)
        except OutOfBudgetError as error:
            bounds = query.bounds() if query else ""
            return Finding(question.claim.id, "z3", Status.UNKNOWN, str(error), bounds)
        if (finding := interpret(query, answer)).verdict is Status.HOLDS:
            add_control(finding, query, budget)
        return finding

    def _query(self, question: Question) -> Query:
        claim, rules = question.claim.id, question.rules()
        if claim not in PROPERTIES:
            raise InputError(
                f"z3 covers {', '.join(PROPERTIES)}; for `{claim}` use --engine hypothesis"
            )
        rounds, universe = self.rounds, self.universe
        if question.scenario is None:
            size, *usual = (6, 11, 20) if claim == "charging" else (4, 7, 8)
            defaults = 3 if rules.has(Trait.INTERSECTIONS) else size, *usual
            given = zip((self.languages, rounds, universe), defaults, strict=True)
            size, rounds, universe = (default if one is None else one for one, default in given)
            return Query(claim, rules, rounds, universe, size, self.target)
        if self.languages is not None or self.target is not None:
            raise InputError(
                "--scenario fixes the family and the target; leave out --languages and --target"
            )
        # By default: the scenario's rounds, and integers enough to falsify each of its languages.
        if rounds is None:
            rounds = min(rules.rounds or len(rules.script or ()) or _DEFAULT_ROUNDS, 16)
        if universe is None:
            part = rules.enumerated
            gaps = (part - language for language in rules.collection.listed)
            needed = chain(rules.script or (), (gap.select(1) for gap in gaps if not gap.is_empty))
            ceiling = part.select(_DEFAULT_ELEMENTS)
            universe = min(max(part.select(2 * max(rounds, 1)), *needed, 1), ceiling)
        return Query(claim, rules, rounds, universe)

    def _maximize(self, question: Question, budget: Budget) -> Finding:
        if self.smt2:
            raise InputError("--maximize asks many queries, so it has no one --smt2 to export")
        if question.claim.id == "crossing":
            m = 16 if question.block_size is None else question.block_size
            s = 2 if self.group_size is None else self.group_size
            k = 2 if self.order_count is None else self.order_count
            return most_crossed(m, s, k, budget)
        if question.claim.id != "charging":
            raise InputError("--maximize applies to `charging` and `crossing`")
        query = self._query(question)
        return most_losses(query, query.universe if self.prefix is None else self.prefix, budget)


def interpret(query: Query, answer: solving.Answer) -> Finding:
    """Replay what z3 found, be it a violation or the game that shows the premise can arise."""
    message = "the claim's premise cannot arise within these bounds"
    finding = Finding(query.claim, "z3", Status.VACUOUS, message, query.bounds())
    if answer.game is None:
        return finding
    game = played(answer.game)
    if game.trace.outputs != answer.trace.outputs:
        raise DisagreementError("the outputs", answer.game)
    verdict = find_claim(query.claim)(game)
    if isinstance(verdict, Violated) != answer.violated or verdict.status in (
        Status.VACUOUS,
        Status.UNKNOWN,
    ):
        raise DisagreementError(f"`{query.claim}`", answer.game)
    finding.verdict, finding.games, finding.exercised = verdict.status, 1, 1
    if answer.violated:
        finding.message, finding.witness = verdict.message, answer.game
    else:
        finding.message = "no violation within these bounds, and the premise can arise within them"
        if answer.any_universe and query.languages and not query.rules.has(Trait.INTERSECTIONS):
            finding.message += "; nor is there one for any other integers"
    return finding


def exposed(control: Query, answer: solving.Answer) -> bool:
    """Whether z3 caught the control. The claim itself must agree, on the moves that z3 gives."""
    if not answer.violated or answer.game is None:
        return False
    if not isinstance(find_claim(control.claim)(Game(answer.game, answer.trace)), Violated):
        raise DisagreementError(f"the control of `{control.claim}`", answer.game)
    return True


def add_control(finding: Finding, query: Query, budget: Budget) -> None:
    """Say whether the same bounds would have exposed an algorithm that is known to be wrong."""
    control = control_for(query)
    what = f"the planted fault {control.fault}" if control.fault else "the printed reading"
    try:
        answer = in_solver_process(partial(solving.solve, control), budget)
    except LimitError:
        finding.message += f"; whether they would expose {what} was not decided"
        return
    if exposed(control, answer):
        finding.control = control_name(control)
        finding.message += f"; they do expose {what}"
    else:
        finding.message += f"; but they clear {what} too, so they are too tight to show much"


def most_losses(query: Query, n: int, budget: Budget) -> Finding:
    if n < 1:
        raise InputError("--prefix must be at least 1")
    best, witness = in_solver_process(partial(extremes.most_losses, query, n), budget)
    message = (
        f"at most {counted(best, 'switch loss', 'switch losses')} among the first {n} elements of "
        f"K; log2 {n} = {log2(n):.2f}"
    )
    finding = Finding("charging", "z3", Status.VACUOUS, message, query.bounds(), maximum=best)
    if witness is not None:
        game = played(witness)
        lost = [game.trace.announcements[t - 1] for t in game.first_time_losses(game.settled)]
        if sum(game.target.rank(x) <= n for x in lost) != best:
            raise DisagreementError("the number of losses", witness)
        finding.verdict, finding.witness = Status.VIOLATED if 2**best > n else Status.HOLDS, witness
    return finding


def most_crossed(m: int, s: int, k: int, budget: Budget) -> Finding:
    if min(m, k) < 1 or s < 2 or m % s:
        raise InputError(
            "--block-size must be a multiple of --group-size (2 or more), with at least one order"
        )
    enforce("encoding", k * (m * m.bit_length() + 2 * (m // s) ** 2))
    best, orders = in_solver_process(partial(extremes.most_crossed, m, s, k), budget)
    sigmas, r = list(map(Listed, orders)), m // s
    groups = Partitioner(sigmas)(range(1, m + 1), s)
    witness = Scenario(
        **PAIRED_FIXED.scenario_keys(m),
        orders=orders,
        languages=["True"],
        target=1,
        announcements=[m + 1],
    )
    if max(max(crossing_numbers(groups, order)) for order in sigmas) != best:
        raise DisagreementError("the crossing number", witness)
    sharp = sharp_crossing_bound(r, k)
    message = (
        f"at most {best} of {r} groups are crossed; 2^(d − ⌊d/k⌋) = {sharp} and 4(m/s)^(1 − 1/k) "
        f"= {4 * r ** (1 - 1 / k):.1f}"
    )
    verdict = Status.VIOLATED if best > sharp else Status.HOLDS if sharp < r else Status.VACUOUS
    bounds = f"all {counted(k, 'order')} of {m} elements, in groups of {s}"
    finding = Finding("crossing", "z3", verdict, message, bounds, maximum=best)
    finding.witness = witness if s == 2 else None
    return finding
