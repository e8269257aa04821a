"""Obligations as SMT-LIB files, and the two solvers that read them."""

from functools import cache

import z3

from densegen.checkers.engines.induction.arguments import Obligation
from densegen.spec.errors import InputError

# Steps, not seconds, so that a busy machine gives the same answers.
_Z3_STEPS, _CVC5_STEPS = 20_000_000, 1_000_000


def smt2(obligation: Obligation) -> str:
    """It is unsatisfiable exactly if the obligation holds."""
    context = z3.Context()  # so that the names of shared terms do not depend on earlier work
    solver = z3.Solver(ctx=context)
    solver.add(
        [part.translate(context) for part in (*obligation.premises, z3.Not(obligation.goal))]
    )
    return f"(set-logic ALL)\n{solver.sexpr()}(check-sat)\n"


@cache
def _z3(text: str) -> bool:
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set(mbqi=False, rlimit=_Z3_STEPS)  # a search for an infinite model would never end
    solver.from_string(text)
    return bool(solver.check() == z3.unsat)


@cache
def _cvc5(text: str) -> bool:
    try:
        import cvc5
    except ImportError:
        raise InputError("--solver cvc5: install densegen with the extra `cvc5`") from None
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("enum-inst", "true")
    solver.setOption("rlimit-per", str(_CVC5_STEPS))
    parser, said = cvc5.InputParser(solver), ""
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    while not (command := parser.nextCommand()).isNull():
        said += command.invoke(solver, parser.getSymbolManager())
    return said.strip() == "unsat"


REFUTES = {"z3": _z3, "cvc5": _cvc5}
