"""`worst` and `compare`: how a player does, from its moves alone."""

from pathlib import Path
from typing import Annotated

from typer import Option

from densegen import checkers
from densegen.checkers.runtime.budget import search_budget
from densegen.cli import options as o
from densegen.cli.commands.searches import ending, present
from densegen.cli.output.documents import fields_of, scenario_json, seeded
from densegen.cli.output.terminal import print_json, progress_bar, say, table, tell
from densegen.spec.errors import located
from densegen.spec.status import Status
from densegen.spec.wording import counted

Size = int | None


def worst(
    goal: Annotated[str, Option("--for", metavar="GOAL", help="density, validity or mistakes.")],
    algorithm: o.Algorithm = None,
    generator: o.Generator = None,
    reading: o.Reading = None,
    block_size: o.BlockSize = None,
    order: o.Order = None,
    languages: Annotated[
        Size, Option(help="The most languages (256, 5 or 8, by the goal).")
    ] = None,
    rounds: Annotated[Size, Option(help="validity: 2,000; mistakes: 50.")] = None,
    prefix: Annotated[Size, Option(help="density: how many elements of K count (200).")] = None,
    budget: o.Budget = None,
    games: Annotated[Size, Option(help="Play this many games, however long they take.")] = None,
    require: Annotated[float | None, Option(help="Exit 1 if the value found is worse.")] = None,
    save: o.Save = None,
    seed: o.Seed = 0,
    jobs: o.Jobs = 1,
    scheduler: o.Scheduler = None,
    as_json: o.Json = False,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Search for the game on which a player does worst."""
    with progress_bar(search_budget(budget, games).timeout):
        found = checkers.worst(
            goal,
            reading=reading or "repaired",
            orders=order or (),
            generator=generator,
            algorithm=algorithm,
            block_size=block_size,
            languages=languages,
            rounds=rounds,
            prefix=prefix,
            seed=seed,
            budget=budget,
            games=games,
            require=require,
            save=save,
            jobs=jobs,
            scheduler=scheduler,
        )
    repeat = o.repeat_command(seed)
    if as_json:
        about = {"goal": found.goal, "witness": scenario_json(found.witness)}
        about |= {"saved": found.saved and str(found.saved), "seconds": round(found.seconds, 2)}
        print_json(
            fields_of(found, "value games message family verdict") | about | seeded(seed, repeat)
        )
    elif found.value is None:
        present(found, as_json, seed, repeat)
    else:
        say(f"The worst found in {counted(found.games, 'game')}: {found.message}.")
        say("\n".join(f"  {line}" for line in found.family))
        say(
            "A worse game may exist."
            if found.verdict is Status.HOLDS
            else f"That is worse than {require:g}."
        )
        if found.saved:
            say(f"{'Already saved as' if found.duplicate else 'Saved to'} {found.saved}")
        say(f"Seed {seed}. Repeat with: {repeat}")
    return ending(found, found.exit_status)


def compare(
    file: o.File,
    algorithm: Annotated[
        list[str] | None, Option(help="A built-in player. May be repeated.")
    ] = None,
    generator: Annotated[
        list[str] | None, Option(metavar="FILE.py:NAME", help="One of your own. May be repeated.")
    ] = None,
    out: Annotated[
        Path | None, Option(help="Also plot the densities: .svg, .png, .pdf or .csv.")
    ] = None,
    reading: o.Reading = None,
    rounds: o.Rounds = None,
    seed: o.GameSeed = None,
    as_json: o.Json = False,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Play one scenario with several players, and show their scores."""
    scenario = o.scenario_from(file, reading, rounds=rounds, seed=seed)
    if out:
        from densegen.cli.plots import charts, curves

        charts.form_of(out)
    with located(str(file)), progress_bar():
        result = checkers.compare(scenario, algorithm or (), generator or ())
    if as_json:
        players = [
            fields_of(one, "name stopped") | {"score": one.score._asdict()}
            for one in result.players
        ]
        print_json({"players": players} | seeded(scenario.seed, o.repeat_command(scenario.seed)))
    else:
        rows = (
            (
                name,
                mistakes,
                last or "",
                repeats,
                won,
                prefix,
                f"{won / prefix:.3f}" if prefix else "",
            )
            for name, (mistakes, last, repeats, prefix, won) in (
                (p.name, p.score) for p in result.players
            )
        )
        table(["player", "outside K", "last in round", "not new", "won", "of first", "share"], rows)
    for one in result.players:
        if one.stopped:
            tell(f"densegen: {one.name}: {one.stopped}")
    if out:
        series = [line for one in result.players for line in curves.shares(one.game, one.name)]
        charts.write(charts.density_chart(series), out)
        tell(f"Wrote {out}")
    return result.exit_status
