"""`densegen prove` has a solver prove the paper's theorems, and claims about their steps."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen import checkers
from densegen.cli import options
from densegen.cli.output.emit import emit
from densegen.cli.output.progress import progress_bar
from densegen.cli.output.proofs import ProofsOutput


def prove(
    claims: Annotated[
        list[str] | None,
        Argument(
            metavar="[NAME]...",
            help='Statements, as in "Theorem 3.14", or claims. By default, all that have a proof.',
        ),
    ] = None,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    solver: Annotated[str, Option(help="z3 or cvc5.")] = "z3",
    smt2: Annotated[Path | None, Option(metavar="DIR", help="Write each obligation there.")] = None,
    seed: Annotated[int, Option(help="No proof depends on it.")] = 0,
    as_json: options.Json = False,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Prove the paper's theorems, for any family."""
    claims = claims or []
    with progress_bar():
        result = checkers.prove(
            *claims, algorithm=algorithm, reading=reading or "repaired", solver=solver, smt2=smt2
        )
    return emit(ProofsOutput(result, solver, seed, smt2), as_json)
