"""Commands that need no scenario."""

from importlib.resources import files
from pathlib import Path
from statistics import fmean, stdev
from typing import Annotated

from typer import Argument, Option

from densegen.checkers.api.ranking import ranking as block_mean
from densegen.checkers.api.ranking import sample_won
from densegen.checkers.judge import all_claims
from densegen.cli import options as o
from densegen.cli.output.summaries import algorithms_text
from densegen.cli.output.terminal import print_json, say, table
from densegen.spec.claims.registry import on_request
from densegen.spec.scenario.writing import create_file
from densegen.spec.status import OK
from densegen.spec.wording import counted


def ranking(
    m: Annotated[int, Argument(metavar="M", help="The size of the block.")],
    as_json: o.Json = False,
    samples: Annotated[int | None, Option(min=2, help="Also play this many random blocks.")] = None,
    seed: o.Seed = 0,
    limit: o.Limit = None,
) -> int:
    """What Ranking wins in a block of M, beside the offline maximum (Lemma 4.5)."""
    result = block_mean(m)
    verdict = result.verdict
    document: dict[str, object] = {
        "m": m,
        "expected": str(result.expected),
        "offline": result.offline,
        "decimal": float(result.expected),
        "bound": float(result.bound),
        "verdict": verdict,
        "method": result.method,
        "offline_method": result.offline_method,
    }
    exact = f"{result.expected} = " if m <= 20 else ""
    lines = [
        f"expected  {exact}{float(result.expected):.6f} ({result.method})",
        f"bound     (m − 1) f(m) = {float(result.bound):.6f}: {verdict}",
        f"offline   {result.offline} ({result.offline_method})",
    ]
    if samples:
        won = sample_won(m, samples, seed)
        mean, error = fmean(won), stdev(won) / samples**0.5
        document |= {"sampled": mean, "standard_error": error, "seed": seed}
        lines.append(
            f"sampled   {mean:.4f}, standard error {error:.4f} ({samples:,} blocks, seed {seed})"
        )
    if as_json:
        print_json(document)
    else:
        say("\n".join(lines))
    return result.exit_status


def claims(as_json: o.Json = False, plugin: o.Plugin = None) -> int:
    """List the claims."""
    if as_json:
        listed = [
            {
                "id": c.id,
                "source": c.source,
                "statement": c.statement,
                "algorithms": c.applies_to,
                "on_request": c.routine is on_request,
            }
            for c in all_claims()
        ]
        print_json({"claims": listed})
    else:
        rows = ((c.id, c.source, algorithms_text(c.applies_to), c.statement) for c in all_claims())
        table(["claim", "paper", "algorithms", "statement"], rows)
    return OK


def examples(
    folder: Annotated[Path, Argument(metavar="DIR", help="It is made if need be.")],
    as_json: o.Json = False,
) -> int:
    """Write the example scenarios into a folder. Nothing is overwritten."""
    written, kept = list[str](), list[str]()
    for source in sorted(files("densegen.examples").iterdir(), key=str):
        if source.is_file() and not source.name.startswith(("_", ".")):
            new = create_file(path := folder / source.name, source.read_text("utf-8"))
            (written if new else kept).append(str(path))
    if as_json:
        print_json({"written": written, "kept": kept})
    else:
        say(f"Wrote {counted(len(written), 'file')} to {folder}.")
        if kept:
            say(f"Left as they were: {', '.join(Path(path).name for path in kept)}.")
    return 0
