"""What the kernel needs to know about the syntax of a z3 formula.

A *symbol* is an uninterpreted constant, function or predicate. A variable that a quantifier binds
is not a symbol. Symbols are told apart by their names, as they are in an SMT-LIB file.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import z3

from densegen.checkers.engines.induction.vocabulary import Term


class KernelError(Exception):
    """A rule of inference was applied where it does not hold. This is a fault of the proof."""


# What a formula may use besides symbols and quantifiers. Some of z3's other operations, such as
# mapping a function over an array, depend on a symbol that is not among their operands.
_LOGIC = ("TRUE", "FALSE", "NOT", "AND", "OR", "IMPLIES", "ITE", "EQ", "DISTINCT")
_ARITHMETIC = ("ANUM", "LE", "LT", "GE", "GT", "ADD", "SUB", "UMINUS", "MUL", "IDIV", "MOD")
_ARRAYS = ("SELECT", "STORE")
_OPERATIONS = {getattr(z3, f"Z3_OP_{name}") for name in (*_LOGIC, *_ARITHMETIC, *_ARRAYS)}


class _Contents(NamedTuple):
    symbols: frozenset[str]
    unbound: int  # how many variables must be bound around the term, to bind all of its own
    quantifiers: dict[int, Term]  # the outermost ones, by id


# By a term's id. The term is kept too, since z3 reuses the id of a term that has been freed.
_CONTENTS: dict[int, tuple[Term, _Contents]] = {}


def symbols(term: Term) -> frozenset[str]:
    """The names of the symbols that occur in a term."""
    return _contents(term).symbols


def has_unbound_variable(term: Term) -> bool:
    """Whether the term has a variable without its quantifier, as the body of a quantifier does."""
    return _contents(term).unbound > 0


def _contents(term: Term) -> _Contents:
    key = term.get_id()
    if key not in _CONTENTS:
        _CONTENTS[key] = (term, _find_contents(term))
    return _CONTENTS[key][1]


def _find_contents(term: Term) -> _Contents:
    if z3.is_quantifier(term):
        body = _contents(term.body())
        _refuse_capture(term, body.symbols)
        unbound = max(0, body.unbound - term.num_vars())
        return _Contents(body.symbols, unbound, {term.get_id(): term})
    if z3.is_var(term):
        return _Contents(frozenset(), z3.get_var_index(term) + 1, {})  # 0 is the innermost

    operands = [_contents(child) for child in term.children()]
    found = frozenset[str]().union(*(operand.symbols for operand in operands))
    operation = term.decl()
    kind = operation.kind()
    if kind == z3.Z3_OP_UNINTERPRETED:
        found |= {operation.name()}
    elif kind not in _OPERATIONS:
        raise KernelError(f"the kernel does not know the operation `{operation.name()}`")
    unbound = max((operand.unbound for operand in operands), default=0)
    return _Contents(found, unbound, _quantifiers_of(operands))


def _quantifiers_of(parts: Iterable[_Contents]) -> dict[int, Term]:
    quantifiers: dict[int, Term] = {}
    for part in parts:
        quantifiers |= part.quantifiers
    return quantifiers


def _refuse_capture(quantifier: Term, in_body: frozenset[str]) -> None:
    """z3 tells a bound variable from a symbol of the same name, but an SMT-LIB file would not."""
    for position in range(quantifier.num_vars()):
        name = quantifier.var_name(position)
        if name in in_body:
            raise KernelError(f"the symbol {name} occurs under a quantifier that binds {name}")


def is_application(term: Term) -> bool:
    """Whether the term is a symbol, applied to its arguments if it takes any."""
    return bool(z3.is_app(term) and term.decl().kind() == z3.Z3_OP_UNINTERPRETED)


def applications(term: Term, names: frozenset[str]) -> Iterator[Term]:
    """Every place in a term at which one of these symbols is applied."""
    if not symbols(term) & names:
        return
    if is_application(term) and term.decl().name() in names:
        yield term
    for child in term.children():
        yield from applications(child, names)


def outermost_quantifiers(*terms: Term) -> list[Term]:
    """The quantified formulas in these terms that lie within no other, without repeats."""
    return list(_quantifiers_of(map(_contents, terms)).values())


def declaration_of(symbol: Term) -> Term:
    """z3's declaration of a symbol, which is given as a constant or as a function."""
    declaration = symbol.decl() if z3.is_const(symbol) else symbol
    if not z3.is_func_decl(declaration) or declaration.kind() != z3.Z3_OP_UNINTERPRETED:
        raise KernelError(f"{symbol} is not a symbol")
    return declaration


def substituted(term: Term, meanings: Mapping[Term, Term]) -> Term:
    """The term with these symbols replaced, all at once.

    The meaning of a constant is a term. That of a function or predicate is a Python function from
    its arguments to a term without quantifiers.
    """
    present = symbols(term)
    replacements = []
    for symbol, meaning in meanings.items():
        declaration = declaration_of(symbol)
        if declaration.name() in present:
            replacements.append((declaration, _body_of(declaration, meaning)))
    return z3.substitute_funs(term, *replacements) if replacements else term


def _body_of(declaration: Term, meaning: Term) -> Term:
    """A meaning in the form that z3 takes, with numbered variables for the arguments."""
    if declaration.arity() == 0:
        return declaration.range().cast(meaning)
    arguments = [z3.Var(place, declaration.domain(place)) for place in range(declaration.arity())]
    body = declaration.range().cast(meaning(*arguments))
    if outermost_quantifiers(body):
        raise KernelError(f"the meaning of {declaration} has a quantifier")
    return body
