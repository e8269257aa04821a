"""`prove` and `limit`: answers that no bound on the game qualifies."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from densegen import checkers
from densegen.checkers.api.limit import DEFAULT_ROUNDS
from densegen.cli import options as o
from densegen.cli.output.documents import fields_of, seeded
from densegen.cli.output.terminal import print_json, say, table, tell
from densegen.spec.errors import located


def prove(
    claims: Annotated[list[str] | None, Argument(help="By default, all that have a proof.")] = None,
    algorithm: o.Algorithm = None,
    reading: o.Reading = None,
    solver: Annotated[str, Option(help="z3 or cvc5.")] = "z3",
    smt2: Annotated[Path | None, Option(metavar="DIR", help="Write each obligation there.")] = None,
    seed: Annotated[int, Option(help="No proof depends on it.")] = 0,
    as_json: o.Json = False,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Prove claims for any family and any number of rounds."""
    result = checkers.prove(
        *claims or (), algorithm=algorithm, reading=reading or "repaired", solver=solver, smt2=smt2
    )
    if as_json:
        proofs = [
            {"id": proof.claim, "any_family": True, "obligations": len(proof.files)}
            | fields_of(proof, "algorithm reading proved statement stops given")
            for proof in result.proofs
        ]
        print_json({"proofs": proofs, "solver": solver} | seeded(seed, o.repeat_command(seed)))
        return result.exit_status
    rows: dict[tuple[str, int, str], list[str]] = {}
    for proof in result.proofs:
        outcome = f"proved: {proof.statement}" if proof.proved else f"not proved: {proof.stops}"
        rows.setdefault((proof.claim, len(proof.files), outcome), []).append(proof.algorithm)
    table(
        ["claim", "algorithms", "obligations", "outcome"],
        ((claim, ", ".join(kinds), *rest) for (claim, *rest), kinds in rows.items()),
    )
    say(f"As {result.proofs[0].reading}, for any family and any number of rounds. Taken as given:")
    for given in dict.fromkeys(given for proof in result.proofs for given in proof.given):
        say(f"  {given}")
    if smt2:
        tell(f"Wrote the obligations to {smt2}")
    return result.exit_status


def limit(
    file: o.File,
    algorithm: o.Algorithm = None,
    reading: o.Reading = None,
    generator: o.Generator = None,
    rounds: Annotated[int, Option(help="How long to look for a period.")] = DEFAULT_ROUNDS,
    seed: Annotated[int, Option(help="No answer depends on it.")] = 0,
    as_json: o.Json = False,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Decide the endless game, if it becomes periodic."""
    scenario = o.scenario_from(file, reading, algorithm=algorithm)
    with located(str(file)):
        found = checkers.limit(scenario, rounds=rounds, generator=generator)
    if as_json:
        print_json(
            fields_of(found, "valid from_round period shift message")
            | {"density": None if found.density is None else str(found.density)}
            | {"certificate": found.certificate and found.certificate._asdict()}
            | seeded(seed, o.repeat_command(seed))
        )
        return found.exit_status
    say(f"{found.message[0].upper()}{found.message[1:]}.")
    if found.certificate:
        start, period, _ = found.certificate
        say(f"On the literal model, the state after round {start:,} returns in {start + period:,}.")
    return found.exit_status
