"""This file words a game for the terminal: who played, the rounds that matter, and the score.

K is the true language, and L1, L2, ... are the languages of the family. `cli/rounds.py` has the
facts about a round, and explains the other terms.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import say
from densegen.cli.rounds import Round, Rounds, violating_round
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import REPAIRS
from densegen.spec.status import Status
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Verdict
from densegen.spec.wording import counted, part_of_elements

_MOST_ROUNDS = 14
_MOST_LANGUAGES = 16
_MOST_MEMBERS = 6  # of a block
_MOST_INTERSECTED = 6  # languages that are named one by one
LONGEST_DEFINITION = 200  # characters, of a language or the like
_LEAST_OF_ALL = re.compile(r"least (unused elements?) of all\b")
_LEAST_OF = re.compile(r"least ((?:unused )?elements?) of\b")


def reading_text(scenario: Scenario) -> str:
    """Whether the game follows the paper's text, its repairs, or some of each."""
    printed = scenario.as_printed
    if not printed:
        return "as repaired"
    if len(printed) < len(REPAIRS):
        return f"with {' and '.join(printed)} as printed"
    return "as printed"


def heading(game: Game, generator: str | None = None) -> str:
    """Who plays, and under which rules. `generator` names a user's generator."""
    scenario = game.scenario
    rules = scenario.kind
    if scenario.has(Trait.WAITS):  # for other algorithms the readings do not differ
        rules += f", {reading_text(scenario)}"
    if not game.trace.guest:
        return rules
    player = generator or "your generator"
    if scenario.algorithm and game.trace.shows > Shows.MOVES:
        return f"{player}, compared with {rules}"
    return f"{player}, judged on its own"


def definition_of(scenario: Scenario, i: int) -> str:
    """How the scenario defines L_i: in its list, or by the rule for the languages after those."""
    if i <= len(scenario.languages):
        return _predicate_text(scenario, scenario.languages[i - 1])
    return f"{scenario.family}, with i = {i}"


def _predicate_text(scenario: Scenario, predicate: str) -> str:
    """The predicate True is put in words, since "L1 = K: True" reads like an assertion."""
    if predicate.strip() != "True":
        return predicate
    if scenario.embed:
        return "all the embedded integers"
    return "all integers" if scenario.domain else "all positive integers"


def in_order_of(scenario: Scenario, text: str) -> str:
    """The text, with "least unused" put right for a game on integers of either sign."""
    if not scenario.domain:
        return text
    text = _LEAST_OF_ALL.sub(r"\1 nearest to 0", text)
    return _LEAST_OF.sub(r"\1 nearest to 0 in", text)


def language_name(game: Game, i: int) -> str:
    """The i-th of the languages that the scope counts. Intersections are called L′1, L′2, ..."""
    return f"L′{i}" if game.scenario.has(Trait.INTERSECTIONS) else f"L{i}"


def intersection_text(indices: Sequence[int]) -> str:
    """For example "L1 ∩ L3". The indices are in increasing order."""
    if len(indices) > _MOST_INTERSECTED:
        return (
            f"the intersection of {len(indices):,} languages from L{indices[0]} to L{indices[-1]}"
        )
    return " ∩ ".join(f"L{i}" for i in indices)


def elements_text(game: Game, xs: Iterable[int]) -> str:
    return ", ".join(game.show(x) for x in xs)


def block_text(game: Game, members: Sequence[int]) -> str:
    """The members of a block, a pair or a group."""
    if len(members) <= _MOST_MEMBERS:
        return "{" + elements_text(game, members) + "}"
    first = game.show(members[0])
    last = game.show(members[-1])
    return f"{{{first}, ..., {last}}} ({len(members):,} elements)"


def score_text(game: Game) -> str:
    score = game.score
    text = f"Score: {score.mistakes:,} of {counted(len(game.trace.outputs), 'output')} outside K"
    if score.last_mistake:
        text += f", the last in round {score.last_mistake:,}"
    if score.repeats:
        text += f"; {score.repeats:,} not new"
    if not score.prefix:
        first = game.show(game.target.select(1))
        return (
            f"{text}. There is no share yet: it is counted as far as K is wholly taken, "
            f"and nobody has said its first element, {first}."
        )
    if score.prefix == 1:
        winner = "generator" if score.won else "adversary"
        return f"{text}. The {winner} won the first element of K."
    share = score.won / score.prefix
    return (
        f"{text}. The generator won {part_of_elements(score.won, score.prefix)} of K ({share:.1%})."
    )


def limit_message(game: Game) -> str | None:
    """What ended the game early, if that was a limit and not a failure of the generator."""
    end = game.trace.early_end
    if end is None or end.generator_failed:
        return None
    return end.message


def verdict_sentence(subject: str, verdict: Verdict) -> str:
    """For example "fresh holds: ..." or "fresh is violated: ..."."""
    predicate = "holds" if verdict.status is Status.HOLDS else f"is {verdict.status}"
    return f"{subject} {predicate}: {verdict.message}."


def remarks_on(round_: Round) -> list[str]:
    """What is remarkable about a round. It is empty unless `Rounds.remarkable` lists the round."""
    remarks = []
    if round_.has_focus:
        if round_.settles:
            remarks.append("settled")
        if round_.is_switch_loss:
            remarks.append("switch loss" if round_.is_new else "switch loss, but already taken")
    if round_.has_mistake:
        remarks.append("outside K")
    return remarks


def print_family(scenario: Scenario) -> None:
    """Print the first few languages, and the other keys that one needs to follow the game."""
    languages = scenario.languages
    for i, definition in enumerate(languages[:_MOST_LANGUAGES], start=1):
        name = f"L{i} = K" if i == scenario.target else f"L{i}"
        say(f"  {name}: {_predicate_text(scenario, definition)[:LONGEST_DEFINITION]}")
    if len(languages) > _MOST_LANGUAGES:
        say(f"  ... {len(languages):,} languages in all, and K = L{scenario.target}")
    if scenario.family:
        say(f"  then Li: {scenario.family[:LONGEST_DEFINITION]}; K = L{scenario.target}")
    for line in other_key_lines(scenario):
        say(f"  {line}")


def other_key_lines(scenario: Scenario) -> Iterator[str]:
    """The keys, apart from the languages, that one needs to follow the game."""
    other_keys = {
        "enumerates": scenario.enumerates,
        "domain": scenario.domain and scenario.domain + scenario.universe.order_phrase,
        "embed": scenario.embed,
        "block_size": scenario.block_size,
        "noise": scenario.noise,
    }
    for key, value in other_keys.items():
        if value:
            yield f"{key}: {str(value)[:LONGEST_DEFINITION]}"


def print_story(game: Game, verdicts: dict[str, Verdict]) -> None:
    """Print the rounds that lead up to the first of the verdicts, and a sentence for each."""
    first_verdict, *_ = verdicts.values()
    last_round = game.rounds
    if first_verdict.status is Status.VIOLATED and game.rounds > _MOST_ROUNDS:
        last_round = violating_round(game, first_verdict)
    _print_rounds_up_to(game, last_round)

    for claim, verdict in verdicts.items():
        source = find_claim(claim).source
        say(verdict_sentence(f"{claim} ({source})" if source else claim, verdict))


def _print_rounds_up_to(game: Game, last: int) -> None:
    rounds = Rounds(game)
    first = max(1, last - _MOST_ROUNDS + 1)
    rows = [_cells_of(rounds[t]) for t in range(first, last + 1)]
    unanswered = game.trace.unanswered
    if unanswered and last == game.rounds:
        rows.append({"round": last + 1, "adversary": game.show(unanswered), "generator": "none"})

    if rounds.has_focus:
        headers = ["round", "adversary", "scope", "focus", "generator", ""]
    else:
        headers = ["round", "adversary", "generator", ""]
    if first > 1:
        say(_left_out(1, first - 1))
    print_table(headers, [[row.get(header, "") for header in headers] for row in rows])
    if last < game.rounds:
        say(_left_out(last + 1, game.rounds))


def _left_out(first: int, last: int) -> str:
    if first == last:
        return f"Round {first:,} is left out."
    return f"Rounds {first:,} to {last:,} are left out."


def _cells_of(round_: Round) -> dict[str, object]:
    """A round's cells, under the headers of their columns. The column of notes has no header."""
    game = round_.game
    notes = remarks_on(round_)
    notes += [f"reserves {block_text(game, block.members)}" for block in round_.new_blocks]
    return {
        "round": round_.t,
        "adversary": game.show(round_.announcement),
        "scope": round_.scope,
        "focus": language_name(game, round_.focus) if round_.focus else "none",
        "generator": elements_text(game, round_.answers),
        "": "; ".join(notes),
    }
