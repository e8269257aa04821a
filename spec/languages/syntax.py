"""From text to a checked syntax tree, and integer arithmetic on it. Nothing is executed."""

import ast
import operator
import re
import warnings
from collections.abc import Callable, Mapping

from densegen.spec.errors import InputError, excerpt
from densegen.spec.resources import big_integers, enforce, exceeded

_SPELLINGS: dict[str, str | int | None] = {
    "\u2265": ">=",
    "\u2a7e": ">=",
    "\u2264": "<=",
    "\u2a7d": "<=",
    "\u2260": "!=",
    "\u2212": "-",
    "\u2013": "-",
    "\u00d7": "*",
    "\u00b7": "*",
    "\u22c5": "*",
    "\u2208": " in ",
    "\u2209": " not in ",
    "\u2227": " and ",
    "\u2228": " or ",
    "\u00ac": " not ",
    "\u200b": "",
    "\ufeff": "",
}

# Each of these reads in more than one way, so it is answered and never guessed at.
_ADVICE = [
    (r"\^|[\u00b2\u00b3\u00b9\u2070-\u207f]", "write powers with **, as in 2**i"),
    (r"\bmod\b|\u2261", "write remainders with %, as in x % 3 == 1"),
    (r"=>|=<", "write >= or <="),
    (r"(?<![<>=!])=(?!=)", "write == to compare, as in x == 3"),
    (r"<>|/=", "write != for 'differs from'"),
    (r"&", "write 'and'"),
    (r"\|", "write 'or'; for 'd divides x' write x % d == 0"),
    (r"!(?!=)|~", "write 'not'"),
    (r"(?<!/)/(?!/)", "write // for division of integers"),
    (r"\.\.", "write an interval as a <= x <= b"),
    (r"\d\.|\.\d|\de[-+]?\d", "only integers are supported; write 10**6 for 1e6"),
    (r"\d[xin]\b|\d\(", "write products with *, as in 2*x"),
    (r"#", "a comment belongs outside the quotes"),
]

_ARITHMETIC: dict[type, Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
}


@big_integers()
def parse(text: str) -> ast.expr:
    """The tree of an expression, whatever its letter case, spacing or typeset symbols."""
    enforce("predicate-length", len(text))
    plain = " ".join(text.translate(str.maketrans(_SPELLINGS)).lower().split())
    plain = re.sub(r"\b(true|false)\b", lambda word: word[0].title(), plain)
    for pattern, advice in _ADVICE:
        if found := re.search(pattern, plain):
            raise InputError(f"cannot read {found[0]!r} in {excerpt(text)}: {advice}")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(plain, mode="eval").body
    except (RecursionError, MemoryError):
        raise exceeded("nesting") from None
    except (SyntaxError, ValueError) as error:
        cause = str(getattr(error, "msg", error))
        if "too many nested" in cause:
            raise exceeded("nesting") from None
        raise InputError(f"cannot read {excerpt(text)}: {cause}") from None
    level: list[ast.AST] = [tree]
    depth = 0
    while level := [child for node in level for child in ast.iter_child_nodes(node)]:
        depth += 1
        enforce("nesting", depth)
    return tree


def unsupported(node: ast.AST, why: str) -> InputError:
    with big_integers():
        return InputError(f"{excerpt(ast.unparse(node))} is not supported: {why}")


def mentions(node: ast.AST, name: str) -> bool:
    if isinstance(node, ast.Name):
        return node.id == name
    if isinstance(node, ast.Constant):
        return False
    return any(mentions(child, name) for child in ast.iter_child_nodes(node))


def check_term(node: ast.expr, names: str) -> None:
    """Require integer arithmetic over the one-letter variables in `names`."""
    match node:
        case ast.Constant(value=value) if type(value) is int:
            enforce("integer-bits", value.bit_length())
        case ast.Name(id=name):
            if name not in list(names):
                raise InputError(f"unknown name {excerpt(name)}; here use {' or '.join(names)}")
        case ast.UnaryOp(op=ast.USub() | ast.UAdd(), operand=operand):
            check_term(operand, names)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _ARITHMETIC:
            check_term(left, names)
            check_term(right, names)
        case _:
            raise unsupported(node, "a number is built from integers and + - * // % **")


def evaluate(node: ast.expr, values: Mapping[str, int]) -> int:
    """The value of a term that `check_term` accepts."""
    match node:
        case ast.Constant(value=int(value)):
            return value
        case ast.Name(id=name):
            return values[name]
        case ast.UnaryOp(op=op, operand=operand):
            return evaluate(operand, values) * (-1 if isinstance(op, ast.USub) else 1)
    assert isinstance(node, ast.BinOp)
    return apply(node, evaluate(node.left, values), evaluate(node.right, values))


def apply(node: ast.BinOp, a: int, b: int) -> int:
    """One operation, refused before it is made if the result would be too large."""
    if isinstance(node.op, ast.FloorDiv | ast.Mod) and b == 0:
        raise unsupported(node, "it divides by zero")
    if isinstance(node.op, ast.Pow):
        if b < 0:
            raise unsupported(node, "the exponent is negative")
        enforce("integer-bits", (abs(a).bit_length() - 1) * b)
        if a == 2:
            return 1 << b
    result = _ARITHMETIC[type(node.op)](a, b)
    enforce("integer-bits", result.bit_length())
    return result
