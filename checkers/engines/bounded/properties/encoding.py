"""The form of an encoded claim: its circuit, and what the searches need to know about it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from densegen.checkers.engines.bounded.abstraction import Schedule
from densegen.checkers.engines.bounded.circuit import Circuit, Lit
from densegen.checkers.engines.bounded.properties.history import History
from densegen.checkers.engines.bounded.query import Bounds, Query, VerifyBounds
from densegen.spec.catalogue import Algorithm, Trait

_USUAL_SEARCH_BOUNDS = Bounds(languages=4, rounds=7, universe=8)


class Property(NamedTuple):
    """A claim about a game, as two literals (see `circuit.py`)."""

    violated: Lit
    # The claim has something to say in this game. If no game makes this true, the claim is vacuous.
    premise: Lit


class Case(NamedTuple):
    """One occasion on which a claim may apply, such as a round."""

    applies: Lit
    fails: Lit  # counts only if the claim applies


def in_every_case(circuit: Circuit, cases: list[Case]) -> Property:
    """The property that no case both applies and fails. Its premise is that some case applies."""
    return Property(
        violated=circuit.any(circuit.and_(case.applies, case.fails) for case in cases),
        premise=circuit.any(case.applies for case in cases),
    )


# The algorithms for which `densegen verify` asks z3 about a claim.


def always(algorithm: Algorithm) -> bool:
    return True


def never(algorithm: Algorithm) -> bool:
    return False


def unless_partial(algorithm: Algorithm) -> bool:
    """For claims whose control `partial` does not expose within affordable bounds.

    For the charging claims no bounds would do: a long run of switch losses under `partial` needs
    languages with a finite intersection, and a family that the solver chooses has none.
    """
    return not algorithm.has(Trait.INTERSECTIONS)


Encoder = Callable[[History], Property]
Relaxation = Callable[[Query], Schedule | None]


@dataclass(frozen=True)
class EncodedClaim:
    """A claim that z3 can search."""

    name: str  # that of the claim in `spec/claims/`
    encode: Encoder
    control: str  # a fault of `faults.py` that violates the claim, if the bounds are wide enough
    search_bounds: Bounds  # the defaults of `densegen search`
    verify_asks: Callable[[Algorithm], bool]
    verify_bounds: VerifyBounds | None  # None for the algorithm's own, in `query.ENCODED`
    # A smaller problem that is solved first. It gives a hint, or None if nothing can violate.
    relaxation: Relaxation | None


def encodes(
    name: str,
    *,
    control: str,
    search_bounds: Bounds = _USUAL_SEARCH_BOUNDS,
    verify_asks: Callable[[Algorithm], bool] = always,
    verify_bounds: VerifyBounds | None = None,
    relaxation: Relaxation | None = None,
) -> Callable[[Encoder], EncodedClaim]:
    """A decorator that makes an `EncodedClaim` of a function. That class explains the arguments."""

    def decorate(encode: Encoder) -> EncodedClaim:
        return EncodedClaim(
            name, encode, control, search_bounds, verify_asks, verify_bounds, relaxation
        )

    return decorate
