"""Commands that play one scenario."""

import io
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

from typer import Option

from densegen import checkers
from densegen.checkers.judge import judge, played
from densegen.cli import options as o
from densegen.cli.output import documents
from densegen.cli.output.beliefs import Beliefs
from densegen.cli.output.stories import heading, notes_on, print_story, score_text
from densegen.cli.output.terminal import print_json, progress_bar, say, table, tell
from densegen.impl.density import densities
from densegen.impl.stepwise import player
from densegen.impl.user.generator import factory_for
from densegen.spec.errors import InputError, located, warn
from densegen.spec.resources import limit as limit_of
from densegen.spec.scenario.announcements import BLANK, could_be_meant
from densegen.spec.scenario.reading import encoding_of
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import INCONCLUSIVE, OK, VIOLATED


def run(
    file: o.File,
    as_json: o.Json = False,
    itf: Annotated[
        Path | None, Option(help="Also write the game in the Informal Trace Format.")
    ] = None,
    algorithm: o.Algorithm = None,
    reading: o.Reading = None,
    rounds: o.Rounds = None,
    seed: o.GameSeed = None,
    announcements: o.Announcements = None,
    blank_is_empty: o.BlankIsEmpty = False,
    generator: o.Generator = None,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Play a scenario."""
    scenario = o.scenario_from(
        file,
        reading,
        announcements,
        algorithm,
        rounds=rounds,
        seed=seed,
        blank_is_empty=blank_is_empty or None,
    )
    factory = factory_for(generator)
    with located(str(file)), progress_bar() as progress:
        game = played(scenario, factory, progress=progress)
    trace = game.trace
    if itf:
        documents.write_itf(itf, game, file.name)
    document = documents.trace_json(scenario, trace)
    if as_json:
        print_json(document)
    else:
        line = "{:>5}  {:>9}  {:>5}  {:>5}  {:<9}  {}".format
        print(line("round", "adversary", "scope", "focus", "generator", "").rstrip())
        columns = (document[key] for key in ("announcements", "scope", "focus", "outputs"))
        notes = notes_on(game)
        for t, (x, scope, focus, y) in enumerate(zip(*columns, strict=True), start=1):
            answers = y if trace.per_round == 1 else " ".join(map(str, y))
            print(line(t, x, scope or "-", focus or "-", answers, notes.get(t, "")).rstrip())
        say(score_text(game))
    if trace.unanswered:
        tell(f"densegen: {file}: {judge(game, ['responds']).verdicts['responds'].message}")
        return VIOLATED
    if trace.stopped:
        tell(f"densegen: {file}: {trace.stopped}")
    return INCONCLUSIVE if trace.stopped else OK


def check(
    file: o.File,
    as_json: o.Json = False,
    claim: Annotated[
        list[str] | None, Option(help="Judge only this claim. May be repeated.")
    ] = None,
    algorithm: o.Algorithm = None,
    reading: o.Reading = None,
    rounds: o.Rounds = None,
    seed: o.GameSeed = None,
    announcements: o.Announcements = None,
    blank_is_empty: o.BlankIsEmpty = False,
    generator: o.Generator = None,
    moves_only: o.MovesOnly = False,
    model_rounds: Annotated[
        int | None, Option(min=1, help="How many rounds refines-spec covers.")
    ] = None,
    plugin: o.Plugin = None,
    junit: o.Junit = None,
    limit: o.Limit = None,
) -> int:
    """Play a scenario and judge every claim that applies."""
    scenario = o.scenario_from(
        file,
        reading,
        announcements,
        algorithm,
        rounds=rounds,
        seed=seed,
        blank_is_empty=blank_is_empty or None,
    )
    with located(str(file)), progress_bar():
        checked = checkers.check(
            scenario,
            claim or (),
            generator=generator,
            moves_only=moves_only,
            model_rounds=model_rounds,
        )
    game, verdicts, repeat = checked.game, checked.verdicts, o.repeat_command(scenario.seed)
    if as_json:
        claims = [documents.verdict_json(name, verdict) for name, verdict in verdicts.items()]
        facts = {"score": game.score._asdict(), "caveats": checked.caveats, "rounds": game.rounds}
        facts |= {"stopped": game.trace.stopped} | documents.seeded(scenario.seed, repeat)
        print_json({"claims": claims} | facts)
    else:
        say(f"{heading(game, generator)}, {game.rounds:,} rounds")
        table(
            ["claim", "verdict", "finding"],
            ((name, v.status, v.message) for name, v in verdicts.items()),
        )
        if checked.violations:
            say()
            print_story(game, list(checked.violations.items()))
        say(score_text(game))
        for caveat in checked.caveats:
            say(f"Inconclusive: {caveat}.")
        say(f"Seed {scenario.seed}. Repeat with: {repeat}")
    if game.trace.stopped:
        tell(f"densegen: {file}: {game.trace.stopped}")
    cases = [
        documents.Case(
            file.name, name, documents.OUTCOMES[v.status], v.message, None, checked.seconds[name]
        )
        for name, v in verdicts.items()
    ]
    cases += [documents.Case(file.name, "conclusive", "error", text) for text in checked.caveats]
    documents.write_junit(junit, cases, scenario.seed, repeat, [score_text(game), *checked.caveats])
    return checked.exit_status


def density(
    file: o.File,
    prefix: Annotated[int, Option(help="How many elements of K to measure.")] = 1000,
    as_json: o.Json = False,
    algorithm: o.Algorithm = None,
    reading: o.Reading = None,
    seed: o.GameSeed = None,
    generator: o.Generator = None,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Measure the generator's share of a prefix of K, in each order."""
    scenario = o.scenario_from(file, reading, algorithm=algorithm, seed=seed)
    with located(str(file)):
        found = densities(scenario, prefix, generator=generator)
    rows = [
        (d.order, d.prefix, d.wins[-1], None if d.value is None else round(float(d.value), 4))
        for d in found
    ]
    headers = "order", "prefix", "won", "density"
    if as_json:
        print_json({"orders": [dict(zip(headers, row, strict=True)) for row in rows]})
    else:
        table(headers, ([*row[:3], "" if row[3] is None else f"{row[3]:.4f}"] for row in rows))
    if any(d.prefix < prefix for d in found):
        tell(f"densegen: {file}: not all of the first {prefix:,} elements were announced")
        return INCONCLUSIVE
    return OK


def generate(
    file: o.File,
    algorithm: o.Algorithm = None,
    reading: o.Reading = None,
    seed: o.GameSeed = None,
    generator: o.Generator = None,
    blank_is_empty: o.BlankIsEmpty = False,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Answer each announcement on standard input as it arrives."""
    scenario = o.scenario_from(
        file, reading, None, algorithm, seed=seed, blank_is_empty=blank_is_empty or None
    )
    with located(str(file)):
        playing = player(scenario, generator=generator)
    beliefs = Beliefs(scenario)
    for number, line in _lines(scenario):
        with located(f"line {number}"):
            answer = playing.step(line)
            print(*answer if isinstance(answer, list) else [answer], sep="\n", flush=True)
            for news in beliefs.after(line, playing.focus):
                tell(f"densegen: line {number}: {news}")
    return OK


def _lines(scenario: Scenario) -> Iterator[tuple[int, str]]:
    raw = sys.stdin.buffer
    if not isinstance(raw, io.BufferedReader):
        raise InputError("standard input cannot be read")
    text = io.TextIOWrapper(raw, encoding_of(raw.peek(4)[:4]), errors="replace")
    number = 0
    while line := text.readline(limit_of("file-bytes")):
        number += 1
        line = line.lstrip("\ufeff").rstrip("\n")
        if line.strip() or (scenario.blank_is_empty and scenario.universe.textual):
            yield number, line
        elif could_be_meant(line, scenario):
            warn(f"line {number}: {BLANK}")
