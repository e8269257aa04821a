"""`densegen prove` has a solver prove the paper's theorems, and claims about their steps."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen.cli import options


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
    solver: Annotated[str, Option(help="The solver that checks each step: z3 or cvc5.")] = "z3",
    smt2: Annotated[
        Path | None,
        Option(
            metavar="DIR",
            help="Also write each step of each proof to this folder, as an SMT-LIB file that "
            "any solver can check.",
        ),
    ] = None,
    seed: options.UnusedSeed = 0,
    as_json: options.Json = False,
    # Nothing that a plug-in adds has a proof.
    plugin: Annotated[list[Path] | None, Option(hidden=True)] = None,
    limit: options.Limit = None,
) -> int:
    """Prove the paper's theorems with a solver, for every game."""
    from densegen import checkers
    from densegen.cli.output.emit import emit
    from densegen.cli.output.progress import progress_bar
    from densegen.cli.output.proofs import ProofsOutput

    claims = claims or []
    with progress_bar():
        result = checkers.prove(
            *claims, algorithm=algorithm, reading=reading or "repaired", solver=solver, smt2=smt2
        )
    return emit(ProofsOutput(result, solver, seed, smt2), as_json)
