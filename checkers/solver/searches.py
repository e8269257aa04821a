"""Searches with z3, from the caller's side: nothing is reported before it has been replayed."""

from functools import partial
from itertools import chain
from math import log2

from densegen.checkers.findings import Finding
from densegen.checkers.judge import played
from densegen.checkers.solver import bounded, extremes
from densegen.checkers.solver.controls import control_for, control_name
from densegen.checkers.solver.isolation import isolated
from densegen.checkers.solver.properties import PROPERTIES
from densegen.checkers.solver.query import Query
from densegen.impl.blocks.partition import Partitioner
from densegen.spec.bounds import sharp_crossing_bound
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import InputError, LimitError
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import Listed
from densegen.spec.model.partition import crossing_numbers
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.verdicts import Violated, counted

_DEFAULT_ROUNDS = 12
_DEFAULT_ELEMENTS = 400


class DisagreementError(LimitError):
    """z3's game does not replay. That is a fault of densegen's, and settles nothing."""

    def __init__(self, what: str, game: Scenario) -> None:
        super().__init__(
            f"the encoding and the implementation disagree on {what}; please report {game.keys()}"
        )


def require_encoded(claim: str) -> None:
    if claim not in PROPERTIES:
        raise InputError(
            f"z3 covers {', '.join(PROPERTIES)}; for `{claim}` use --engine hypothesis"
        )


def query_for(claim: str, scenario: Scenario, rounds: int | None, universe: int | None) -> Query:
    """By default: the scenario's rounds, and integers enough to falsify each of its languages."""
    if rounds is None:
        rounds = min(scenario.rounds or len(scenario.script or ()) or _DEFAULT_ROUNDS, 16)
    if universe is None:
        part = scenario.enumerated
        gaps = (part - language for language in scenario.collection.listed)
        needed = chain(scenario.script or (), (gap.select(1) for gap in gaps if not gap.is_empty))
        ceiling = part.select(_DEFAULT_ELEMENTS)
        universe = min(max(part.select(2 * max(rounds, 1)), *needed, 1), ceiling)
    return Query(claim, scenario, rounds, universe)


def interpret(query: Query, answer: bounded.Answer) -> Finding:
    """Replay what z3 found, be it a violation or the game that shows the premise can arise."""
    finding = Finding(
        query.claim,
        "z3",
        "vacuous",
        "the claim's premise cannot arise within these bounds",
        query.bounds(),
    )
    if answer.game is None:
        return finding
    game = played(answer.game)
    if game.trace.outputs != answer.trace.outputs:
        raise DisagreementError("the outputs", answer.game)
    verdict = find_claim(query.claim)(game)
    if isinstance(verdict, Violated) != answer.violated or verdict.status in ("vacuous", "unknown"):
        raise DisagreementError(f"`{query.claim}`", answer.game)
    finding.verdict, finding.games, finding.exercised = verdict.status, 1, 1
    if answer.violated:
        finding.message, finding.witness = verdict.message, answer.game
    else:
        finding.message = "no violation within these bounds, and the premise can arise within them"
        if answer.any_universe and query.languages and query.rules.algorithm == "patient":
            finding.message += "; nor is there one for any other integers"
    return finding


def exposed(control: Query, answer: bounded.Answer) -> bool:
    """Whether z3 caught the control. The claim itself must agree, on the moves that z3 gives."""
    if not answer.violated or answer.game is None:
        return False
    if not isinstance(find_claim(control.claim)(Game(answer.game, answer.trace)), Violated):
        raise DisagreementError(f"the control of `{control.claim}`", answer.game)
    return True


def add_control(finding: Finding, query: Query, seconds: float) -> None:
    """Say whether the same bounds would have exposed an algorithm that is known to be wrong."""
    control = control_for(query)
    what = f"the planted fault {control.fault}" if control.fault else "the printed reading"
    try:
        answer = isolated(partial(bounded.solve, control), seconds)
    except LimitError:
        finding.message += f"; whether they would expose {what} was not decided"
        return
    if exposed(control, answer):
        finding.control = control_name(control)
        finding.message += f"; they do expose {what}"
    else:
        finding.message += f"; but they clear {what} too, so they are too tight to show much"


def most_losses(query: Query, n: int, seconds: float) -> Finding:
    if n < 1:
        raise InputError("--prefix must be at least 1")
    best, witness = isolated(partial(extremes.most_losses, query, n), seconds)
    message = (
        f"at most {counted(best, 'switch loss', 'switch losses')} among the first {n} elements of "
        f"K; log2 {n} = {log2(n):.2f}"
    )
    finding = Finding("charging", "z3", "vacuous", message, query.bounds(), maximum=best)
    if witness is not None:
        game = played(witness)
        lost = [game.trace.announcements[t - 1] for t in game.first_time_losses(game.settled)]
        if sum(game.target.rank(x) <= n for x in lost) != best:
            raise DisagreementError("the number of losses", witness)
        finding.verdict, finding.witness = "violated" if 2**best > n else "holds", witness
    return finding


def most_crossed(m: int, s: int, k: int, seconds: float) -> Finding:
    if min(m, k) < 1 or s < 2 or m % s:
        raise InputError(
            "--block-size must be a multiple of --group-size (2 or more), with at least one order"
        )
    enforce("encoding", k * (m * m.bit_length() + 2 * (m // s) ** 2))
    best, orders = isolated(partial(extremes.most_crossed, m, s, k), seconds)
    sigmas, r = list(map(Listed, orders)), m // s
    groups = Partitioner(sigmas)(range(1, m + 1), s)
    witness = Scenario(
        algorithm="paired",
        block_size=m,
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
    verdict = "violated" if best > sharp else "holds" if sharp < r else "vacuous"
    bounds = f"all {counted(k, 'order')} of {m} elements, in groups of {s}"
    return Finding(
        "crossing",
        "z3",
        verdict,
        message,
        bounds,
        maximum=best,
        witness=witness if s == 2 else None,
    )
