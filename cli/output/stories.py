"""A game in a few lines."""

from collections import defaultdict
from collections.abc import Sequence

from densegen.cli.output.terminal import say, table
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import REPAIRS
from densegen.spec.status import Status
from densegen.spec.trace import Block, Shows
from densegen.spec.verdicts import Verdict
from densegen.spec.wording import counted, elements

_ROUNDS = 14
_LANGUAGES = 8
_MEMBERS = 6


def reading_of(scenario: Scenario) -> str:
    printed = scenario.as_printed
    if 0 < len(printed) < len(REPAIRS):
        return f"with {' and '.join(printed)} as printed"
    return "as printed" if printed else "as repaired"


def heading(game: Game, generator: str | None = None) -> str:
    """Who plays, and under which rules."""
    scenario, trace = game.scenario, game.trace
    rules = scenario.kind + f", {reading_of(scenario)}" * scenario.has(Trait.WAITS)
    if not trace.guest:
        return rules
    compared = scenario.algorithm and trace.shows > Shows.MOVES
    judged = f"compared with {rules}" if compared else "judged on its own"
    return f"{generator or 'your generator'}, {judged}"


def block_text(game: Game, block: Block) -> str:
    members = block.members
    if len(members) <= _MEMBERS:
        return "{" + ", ".join(map(game.show, members)) + "}"
    return f"{{{game.show(members[0])}, ..., {game.show(members[-1])}}} ({len(members):,} elements)"


def score_text(game: Game) -> str:
    mistakes, last, repeats, prefix, won = game.score
    outputs = counted(len(game.trace.outputs), "output")
    text = f"Score: {mistakes:,} of {outputs} outside K"
    text += f", the last in round {last:,}" if last else ""
    text += f"; {repeats:,} not new" if repeats else ""
    if not prefix:
        return f"{text}. The first element of K is still unannounced."
    return f"{text}. The generator won {won:,} of {elements(prefix)} of K ({won / prefix:.1%})."


def violating_round(game: Game, verdict: Verdict) -> int:
    """A verdict about a prefix names no round; take the one that last touched the prefix."""
    if verdict.round or not verdict.prefix:
        return min(verdict.round or game.rounds, game.rounds)
    end = game.target.select(verdict.prefix)
    return max((t for x, t in game.announced_at.items() if x <= end), default=game.rounds)


def notes_on(game: Game) -> dict[int, str]:
    """What is remarkable about each round that has something."""
    notes: dict[int, list[str]] = defaultdict(list)
    if game.focused:
        notes[game.settled].append("settled")
        for t in game.switch_losses:
            notes[t].append("switch loss" if game.first_time(t) else "switch loss, of nothing new")
    for t in dict(game.mistakes):
        notes[t].append("outside K")
    return {t: "; ".join(remarks) for t, remarks in notes.items()}


def print_family(scenario: Scenario) -> None:
    for i, text in enumerate(scenario.languages[:_LANGUAGES], start=1):
        say(f"  L{i}{' = K' if i == scenario.target else ''}: {text:.200}")
    if len(scenario.languages) > _LANGUAGES:
        say(f"  ... {len(scenario.languages):,} languages in all, and K = L{scenario.target}")
    if scenario.family:
        say(f"  then Li: {scenario.family:.200}; K = L{scenario.target}")
    for key in ("enumerates", "embed", "block_size", "noise"):
        if value := getattr(scenario, key):
            say(f"  {key}: {value!s:.200}")


def print_story(game: Game, verdicts: Sequence[tuple[str, Verdict]]) -> None:
    """The rounds that lead up to the first verdict, and a sentence for each."""
    trace, (_, first) = game.trace, verdicts[0]
    long = first.status is Status.VIOLATED and game.rounds > _ROUNDS
    last = violating_round(game, first) if long else game.rounds
    shown = range(max(1, last - _ROUNDS + 1), last + 1)
    focused, remarks = game.focused, notes_on(game)
    rows: list[list[object]] = []
    for t in shown:
        notes = [remarks[t]] if t in remarks else []
        notes += (f"reserves {block_text(game, block)}" for block in game.blocks_in(t))
        focus = f"L{trace.focus[t - 1]}" if trace.focus[t - 1] else "none"
        x, ys = game.show(trace.announcements[t - 1]), ", ".join(map(game.show, trace.answers(t)))
        rows.append([t, x, *[trace.scope[t - 1], focus] * focused, ys, "; ".join(notes)])
    if trace.unanswered and last == game.rounds:
        rows.append([game.never, game.show(trace.unanswered), *["", ""] * focused, "none", ""])
    table(["round", "adversary", *["scope", "focus"] * focused, "generator", ""], rows)
    for name, verdict in verdicts:
        source = find_claim(name).source
        verb = Status.HOLDS if verdict.status is Status.HOLDS else f"is {verdict.status}"
        say(f"{name}{f' ({source})' if source else ''} {verb}: {verdict.message}.")
