"""Obligations as SMT-LIB files, and the two solvers that read them.

The solvers see only that text, so what they check is exactly what `prove --smt2` exports.
"""

from collections.abc import Callable
from functools import cache

import z3

from densegen.checkers.engines.induction.arguments.argument import Obligation
from densegen.checkers.engines.induction.vocabulary import Term
from densegen.spec.errors import InputError

# The limits are in steps, not seconds, so that a busy machine gives the same answers.
_Z3_STEPS = 20_000_000
_CVC5_STEPS = 1_000_000


@cache  # many theorems share a lemma
def smt2(obligation: Obligation) -> str:
    """The text of a file that is unsatisfiable exactly if the obligation holds."""
    return _file_asserting(*obligation.premises, z3.Not(obligation.goal))


@cache  # different derivations have equal steps
def _file_asserting(*assertions: Term) -> str:
    solver = z3.Solver()
    solver.add(assertions)
    return f"(set-logic ALL)\n{solver.sexpr()}(check-sat)\n"


@cache
def _z3_finds_unsatisfiable(text: str) -> bool:
    solver = z3.SimpleSolver(ctx=z3.Context())  # so that earlier work cannot sway the search
    # Model-based quantifier instantiation would search for an infinite model, and never end.
    solver.set(mbqi=False, rlimit=_Z3_STEPS)
    solver.from_string(text)
    return bool(solver.check() == z3.unsat)


@cache
def _cvc5_finds_unsatisfiable(text: str) -> bool:
    try:
        import cvc5
    except ImportError:
        raise InputError("--solver cvc5: install densegen with the extra `cvc5`") from None
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("enum-inst", "true")  # try known terms where no pattern matches a quantifier
    solver.setOption("rlimit-per", str(_CVC5_STEPS))
    # Else it warns wherever a bound variable has the name of a symbol, which SMT-LIB allows.
    solver.setOption("verbosity", "-1")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    response = ""
    while not (command := parser.nextCommand()).isNull():
        response += command.invoke(solver, parser.getSymbolManager())
    return response.strip() == "unsat"


# For each solver, whether it proves the obligation with this text.
DISCHARGES: dict[str, Callable[[str], bool]] = {
    "z3": _z3_finds_unsatisfiable,
    "cvc5": _cvc5_finds_unsatisfiable,
}
