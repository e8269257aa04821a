"""The search for a game that violates a claim within bounds.

These functions can take long, so their callers run them in a process that can be ended.
"""

from dataclasses import dataclass

from densegen.checkers.engines.bounded.abstraction import solve_with_hint
from densegen.checkers.engines.bounded.faults import FAULTS
from densegen.checkers.engines.bounded.properties import ENCODED_CLAIMS, property_of
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.checkers.engines.bounded.witness import read_witness
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace


@dataclass(frozen=True)
class Answer:
    """What z3 says to a query. It is not trusted until `replay.py` has confirmed it."""

    violated: bool
    # A game that violates the claim, or else one in which its premise arises, or else None.
    game: Scenario | None
    trace: Trace  # the moves of that game, according to the circuit
    any_universe: bool = False  # a relaxation without integers has ruled out a violation


def solve(query: Query) -> Answer:
    """Look for a violation and, if there is none, for a game in which the premise arises."""
    # A relaxation rests on facts about the real algorithm, so it says nothing of a faulty one.
    relaxation = None if query.fault else ENCODED_CLAIMS[query.claim].relaxation
    hint = relaxation(query) if relaxation else None
    ruled_out = relaxation is not None and hint is None

    unrolling = _unroll(query)
    claim = property_of(unrolling)
    if ruled_out:
        violation = None
    elif hint is not None:
        violation = solve_with_hint(unrolling, claim.violated, hint)
    else:
        violation = unrolling.circuit.solve(claim.violated)
    if violation is not None:
        game, trace = read_witness(unrolling, violation)
        return Answer(violated=True, game=game, trace=trace)

    example = unrolling.circuit.solve(claim.premise)
    if example is None:
        return Answer(violated=False, game=None, trace=Trace())
    game, trace = read_witness(unrolling, example)
    return Answer(violated=False, game=game, trace=trace, any_universe=ruled_out)


def export(query: Query) -> str:
    """The whole query in SMT-LIB, which is satisfiable exactly if a game violates the claim."""
    unrolling = _unroll(query)
    assertions = unrolling.circuit.smt2([property_of(unrolling).violated])
    question = f"Does {query.rules.kind}, as {query.rules.reading}, violate `{query.claim}`?"
    return f"; {question} Bounds: {query.bounds()!a}\n(set-logic QF_UF)\n{assertions}(check-sat)\n"


def _unroll(query: Query) -> Unrolling:
    unrolling_class = FAULTS[query.fault] if query.fault else Unrolling
    return unrolling_class(query).play()
