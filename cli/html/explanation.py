"""This file explains why an algorithm works, for the report on a game in which nothing fails.

The page has already defined the terms, such as focus, wait and block. K is the true language.
"""

from collections import Counter
from typing import NamedTuple

from densegen.checkers.judge import Checked
from densegen.cli.output.story import in_order_of, score_text
from densegen.spec.algorithms import PAPER
from densegen.spec.algorithms.model import MODELS
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.wording import counted


class Point(NamedTuple):
    heading: str
    text: str


Explanation = list[Point]

_WHY_VALID = "Why it works: the generator's answers end up in K"
_WHY_DENSE = "Why it wins its share of K"

_VALID_BY_FOCUS = (
    "The adversary says every element of K sooner or later, so each language that lacks part of K "
    "is falsified. Once that has happened to those before K and the scope has grown far enough, a "
    "language equal to K is critical for good. The focus is that one or lies inside it."
)
_VALID_BY_INTERSECTIONS = (
    "The adversary may say only part of K, so a wrong language may never be falsified. The "
    "generator therefore searches the intersections of the languages, L′1, L′2, and so on. One of "
    "them lies inside K, holds all that the adversary says, and ends up critical for good. The "
    "focus is that one or lies inside it."
)
_OLD_BLOCKS = " New blocks then lie in K, and the old ones have only finitely many members."

_NO_SHARE = (
    "Its scope grows in every round, so its focus can run ahead to ever thinner parts of K. The "
    "adversary takes what it skips, and can hold its share near 0 (Example 3.8)."
)
_HALF = (
    "It takes the least unused element of its focus, so within the focus it wins one element for "
    "each that the adversary wins. Only switch losses go unanswered. Each is paid for by a wait "
    "twice as long as the last, so they are rare, and in the limit it wins at least half {what}."
)
_RANKING = (
    "It answers within a block in a secret random order. An adversary that does not see the "
    "answers often says an element that is already taken, and then the generator gets another for "
    "free. Of a large block it wins about 1 − 1/e, or 63%, on average, with one answer a round."
)
_PAIRS = (
    "It answers a reserved announcement with its partner, so it wins at least one element of each "
    "pair that is touched. Partners lie close together in all the orders, so a prefix of K splits "
    "few pairs. With large blocks its share is therefore near a half, or more, in every order."
)
_GROUPS = (
    " Here each group of a block is played in that way. Its members lie close together in all the "
    "orders, so the share holds in each of them."
)
_GROWING_BLOCKS = " The blocks grow as the game goes on, so it reaches that share in the limit."
_FIXED_BLOCKS = " These blocks have a fixed size, so the share that is promised is smaller."


def explanation_for(checked: Checked) -> Explanation:
    """`checked` has no violation. Of a user's generator or algorithm, only that much is known."""
    game = checked.game
    points = [] if game.trace.guest else _why_it_works(game.scenario)
    points = [Point(heading, in_order_of(game.scenario, text)) for heading, text in points]
    return [*points, Point("In this game", " ".join(_findings(checked)))]


def _why_it_works(scenario: Scenario) -> Explanation:
    if scenario.record in PAPER:
        return [_why_valid(scenario), _why_dense(scenario)]
    model = MODELS[scenario.kind]
    if issubclass(model, RelatedWorkModel) and model.why_valid:
        return [Point(_WHY_VALID, f"{model.why_valid} ({scenario.record.source})")]
    return []


def _why_valid(scenario: Scenario) -> Point:
    if scenario.has(Trait.INTERSECTIONS):
        return Point(_WHY_VALID, _VALID_BY_INTERSECTIONS)
    if scenario.has(Trait.BLOCKS):
        return Point(_WHY_VALID, _VALID_BY_FOCUS + _OLD_BLOCKS)
    return Point(_WHY_VALID, _VALID_BY_FOCUS)


def _why_dense(scenario: Scenario) -> Point:
    if scenario.has(Trait.HURRIES):
        return Point("Why it is promised no share", _NO_SHARE)
    if not scenario.has(Trait.BLOCKS):
        if scenario.has(Trait.INTERSECTIONS):
            return Point(_WHY_DENSE, _HALF.format(what="as much of K as the adversary enumerates"))
        return Point(_WHY_DENSE, _HALF.format(what="of K"))
    text = _PAIRS if scenario.has(Trait.PAIRS) else _RANKING
    if scenario.has(Trait.ORDERS | Trait.CHANCE):
        text += _GROUPS
    text += _FIXED_BLOCKS if scenario.has(Trait.FIXED) else _GROWING_BLOCKS
    return Point(_WHY_DENSE, text)


def _findings(checked: Checked) -> list[str]:
    game = checked.game
    findings = [_claims_sentence(checked)]
    if checked.caveats:
        findings.append("But the check is inconclusive, for the reason under the board.")
    if game.focused and game.has_settled:
        findings.append(f"The game settles in round {game.settled:,}.")
    elif game.focused:
        findings.append("The game ends before it has settled.")
    findings.append(score_text(game))
    if not game.trace.guest:
        findings += _unmet_assumptions(game)
    return [*findings, "One game proves nothing about others."]


def _claims_sentence(checked: Checked) -> str:
    statuses = Counter(verdict.status for verdict in checked.verdicts.values())
    tally = counted(statuses[Status.HOLDS], "holds", "hold")
    if statuses[Status.VACUOUS]:
        vacuous = counted(statuses[Status.VACUOUS], "says", "say")
        tally += f", and {vacuous} nothing about this game"
    return f"No claim that was checked is violated: {tally}."


def _unmet_assumptions(game: Game) -> list[str]:
    """Where this game lies outside what the explanation assumes."""
    scenario = game.scenario
    unmet = []
    if game.noise and not scenario.has(Trait.NOISE):
        unmet.append("The adversary leaves K here, which the argument does not allow for.")
    if not game.target <= game.enumerated and not scenario.has(Trait.INTERSECTIONS):
        unmet.append("The adversary says only part of K here, so the argument may not apply.")
    if scenario.has(Trait.CHANCE) and not scenario.oblivious:
        unmet.append("This adversary sees the answers, so that share is not promised against it.")
    if scenario.has(Trait.WAITS) and scenario.as_printed:
        unmet.append("The argument needs the repairs; as printed, other games break it.")
    return unmet
