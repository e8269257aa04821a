"""Commands that look for a failing game, or simplify one."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from densegen import checkers
from densegen.checkers.runtime.budget import search_budget
from densegen.cli import options as o
from densegen.cli.output.documents import (
    OUTCOMES,
    Case,
    fields_of,
    scenario_json,
    seeded,
    verdict_json,
    write_junit,
)
from densegen.cli.output.stories import heading, print_family, print_story
from densegen.cli.output.terminal import print_json, progress_bar, say, table, tell
from densegen.spec.errors import located
from densegen.spec.scenario.writing import dumps
from densegen.spec.status import BAD_INPUT, VIOLATED, Status

if TYPE_CHECKING:
    from densegen.checkers.finding import Finding
    from densegen.checkers.mutants.trials import Detection

Bound = int | None


def search(
    claim: Annotated[str, Argument(metavar="CLAIM", help="See `densegen claims`.")],
    algorithm: o.Algorithm = None,
    reading: o.Reading = None,
    engine: Annotated[str, Option(help="hypothesis, z3 or proof.")] = "hypothesis",
    budget: o.Budget = None,
    seed: o.Seed = 0,
    save: o.Save = None,
    scenario: Annotated[
        Path | None, Option(help="Fix the family; only the adversary is free.", readable=False)
    ] = None,
    block_size: o.BlockSize = None,
    games: Annotated[Bound, Option(help="hypothesis: play exactly this many games.")] = None,
    large: Annotated[
        bool, Option("--large", help="hypothesis: also draw sparse languages and huge integers.")
    ] = False,
    languages: Annotated[Bound, Option(help="z3: the size of the family.")] = None,
    rounds: Annotated[Bound, Option(help="z3: the length of the game.")] = None,
    universe: Annotated[Bound, Option(help="z3: the largest announcement.")] = None,
    target: Annotated[Bound, Option(help="z3: fix the index of K.")] = None,
    order: o.Order = None,
    smt2: Annotated[Path | None, Option(help="z3: export the query.")] = None,
    maximize: Annotated[
        bool, Option("--maximize", help="z3: the most switch losses, or crossings.")
    ] = False,
    prefix: Annotated[Bound, Option(help="--maximize charging: the n of the prefix.")] = None,
    group_size: Annotated[int, Option(help="--maximize crossing: the s of the groups.")] = 2,
    order_count: Annotated[int, Option(help="--maximize crossing: the number k of orders.")] = 2,
    generator: o.Generator = None,
    moves_only: o.MovesOnly = False,
    jobs: o.Jobs = 1,
    scheduler: o.Scheduler = None,
    state: o.State = None,
    as_json: o.Json = False,
    junit: o.Junit = None,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Look for a game that violates a claim."""
    fixed = o.scenario_from(scenario) if scenario else None
    with (
        located(str(scenario or "")),
        o.result_cache(state) as cache,
        progress_bar(search_budget(budget, games).timeout),
    ):
        finding = checkers.search(
            claim,
            algorithm=algorithm,
            reading=reading,
            generator=generator,
            moves_only=moves_only,
            block_size=block_size,
            engine=engine,
            budget=budget,
            games=games,
            seed=seed,
            large=large,
            save=save,
            jobs=jobs,
            scheduler=scheduler,
            languages=languages,
            rounds=rounds,
            universe=universe,
            target=target,
            smt2=smt2,
            maximize=maximize,
            prefix=prefix,
            group_size=group_size,
            order_count=order_count,
            orders=order,
            scenario=fixed,
            state=cache,
        )
    repeat = o.repeat_command(seed)
    present(finding, as_json, seed, repeat)
    case = Case(
        finding.engine,
        finding.claim,
        OUTCOMES[finding.verdict],
        finding.message,
        finding.witness,
        finding.seconds,
    )
    write_junit(junit, [case], seed, repeat, [f"Bounds: {finding.bounds}."] * bool(finding.bounds))
    return ending(finding, finding.exit_status)


def shrink(
    file: o.File,
    claim: Annotated[
        str | None, Option(help="The claim to keep violated; by default one that is.")
    ] = None,
    save: o.Save = None,
    budget: Annotated[
        float, Option(min=0, metavar="SECONDS", help="Stop shrinking after this long.")
    ] = 60,
    reading: o.Reading = None,
    generator: o.Generator = None,
    moves_only: o.MovesOnly = False,
    as_json: o.Json = False,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Make a failing scenario as simple as possible. Exits 1, since the result still fails."""
    scenario = o.scenario_from(file, reading)
    with located(str(file)), progress_bar():
        finding = checkers.shrink(
            scenario, claim, generator=generator, moves_only=moves_only, budget=budget, save=save
        )
    present(finding, as_json, scenario.seed, o.repeat_command(None))
    if finding.witness and not (save or as_json):
        say(f"\n{dumps(finding.witness)}", fill=False)
    return ending(finding, VIOLATED)


def ending(finding: Finding, otherwise: int) -> int:
    if finding.unsaved and finding.witness:
        tell(f"densegen: {finding.unsaved}\nThe case was:\n{dumps(finding.witness)}")
        return BAD_INPUT
    return 130 if finding.interrupted else otherwise


def present(finding: Finding, as_json: bool, seed: int, repeat: str) -> None:
    checked = finding.replayed
    if as_json:
        detail = verdict_json(finding.claim, checked.verdicts[finding.claim]) if checked else {}
        print_json(
            detail
            | {"id": finding.claim, "witness": scenario_json(finding.witness)}
            | fields_of(finding, "verdict message engine bounds control games exercised maximum")
            | {"saved": finding.saved and str(finding.saved), "duplicate": finding.duplicate}
            | {"seconds": round(finding.seconds, 2)}
            | seeded(seed, repeat)
        )
        return
    if checked:
        game = checked.game
        say(heading(game))
        print_family(game.scenario)
        print_story(game, [(finding.claim, checked.verdicts[finding.claim])])
    if finding.verdict is not Status.VIOLATED or finding.maximum is not None:
        status = "" if finding.verdict is Status.HOLDS else f"{finding.verdict}: "
        say(f"{finding.claim}: {status}{finding.message}.")
    if finding.bounds:
        say(f"Bounds: {finding.bounds}.")
    if finding.saved:
        say(f"{'Already saved as' if finding.duplicate else 'Saved to'} {finding.saved}")
    say(f"Seed {seed}. Repeat with: {repeat}")
    sys.stdout.flush()


def mutants(
    names: Annotated[
        list[str] | None, Argument(metavar="[NAME]...", help="By default, all of them.")
    ] = None,
    budget: Annotated[
        float, Option(min=0.1, metavar="SECONDS", help="How long the invariants get for each.")
    ] = 5,
    seed: o.Seed = 0,
    jobs: o.Jobs = 1,
    as_json: o.Json = False,
    limit: o.Limit = None,
) -> int:
    """Plant misreadings of the paper, and show what catches each."""
    from densegen.checkers.api.mutants import try_mutants

    with progress_bar():
        result = try_mutants(names or (), budget=budget, seed=seed, jobs=jobs)
    done, repeat = result.trials, o.repeat_command(seed)
    if as_json:
        listed = [
            fields_of(t.mutant, "name area misreading")
            | {"algorithm": t.mutant.kind, "caught": t.caught}
            | {"invariant": _catch_json(t.invariant), "refines_spec": _catch_json(t.refinement)}
            for t in done
        ]
        print_json({"mutants": listed} | seeded(seed, repeat))
    else:
        rows = (
            (
                t.mutant.name,
                t.mutant.kind,
                _speed(t.invariant) or "none",
                _speed(t.refinement) or ("no second version" if t.caught else "SURVIVED"),
            )
            for t in done
        )
        table(["mutant", "algorithm", "caught by the paper's claims", "and by the model"], rows)
        caught, alone = sum(t.caught for t in done), sum(bool(t.invariant) for t in done)
        say(f"\n{caught} of {len(done)} caught; {alone} by the claims in {budget:g} s each.")
        say(f"Seed {seed}. Repeat with: {repeat}")
    return result.exit_status


def _speed(catch: Detection | None) -> str:
    return f"{catch.claim}, {catch.seconds:.1f} s, game {catch.games}" if catch else ""


def _catch_json(catch: Detection | None) -> object:
    return catch and fields_of(catch, "claim games") | {
        "engine": "hypothesis",
        "seconds": round(catch.seconds, 2),
    }
