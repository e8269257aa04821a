"""The syntax of predicates and embeddings: from text to a tree, and integer arithmetic on it.

The text is a Python expression, and Python's `ast` parses it, but it is never executed. A *term* is
a part that stands for a number: integers and one-letter variables, joined by + - * // % **
and `abs`.

>>> evaluate(parse("2 × N + 1"), {"n": 3})
7
"""

import ast
import operator
import re
import warnings
from collections.abc import Callable, Mapping
from typing import NamedTuple

from densegen.spec.errors import InputError, excerpt
from densegen.spec.resources import big_integers, enforce, exceeded

# Typeset symbols that have only one meaning, and how Python spells each.
_SPELLINGS = {
    "\N{GREATER-THAN OR EQUAL TO}": ">=",
    "\N{GREATER-THAN OR SLANTED EQUAL TO}": ">=",
    "\N{LESS-THAN OR EQUAL TO}": "<=",
    "\N{LESS-THAN OR SLANTED EQUAL TO}": "<=",
    "\N{NOT EQUAL TO}": "!=",
    "\N{MINUS SIGN}": "-",
    "\N{EN DASH}": "-",
    "\N{MULTIPLICATION SIGN}": "*",
    "\N{MIDDLE DOT}": "*",
    "\N{DOT OPERATOR}": "*",
    "\N{ELEMENT OF}": " in ",
    "\N{NOT AN ELEMENT OF}": " not in ",
    "\N{LOGICAL AND}": " and ",
    "\N{LOGICAL OR}": " or ",
    "\N{NOT SIGN}": " not ",
    "\N{ZERO WIDTH SPACE}": "",
    "\N{ZERO WIDTH NO-BREAK SPACE}": "",
}
_TO_PYTHON = str.maketrans(_SPELLINGS)
_TRUTH_VALUE = re.compile(r"\b(true|false)\b")  # "true", but not "untrue"


class _Mistake(NamedTuple):
    """A notation that could be read in more than one way. It is refused, never guessed at."""

    pattern: re.Pattern[str]
    advice: str


_CARET_OR_SUPERSCRIPT = re.compile(r"\^|[\u00b2\u00b3\u00b9\u2070-\u207f]")  # 2^i, x²
_CONGRUENCE = re.compile(r"\bmod\b|\u2261")  # x mod 3, x ≡ 1
_REVERSED_COMPARISON = re.compile(r"=>|=<")  # x => 3
_SINGLE_EQUALS = re.compile(r"(?<![<>=!])=(?!=)")  # x = 3
_FOREIGN_NOT_EQUAL = re.compile(r"<>|/=")  # x <> 3
_AMPERSAND = re.compile(r"&")  # x > 1 && x < 9
_BAR = re.compile(r"\|")  # x < 3 || x > 9, 3 | x
_FOREIGN_NOT = re.compile(r"!(?!=)|~")  # !(x > 3)
_SINGLE_SLASH = re.compile(r"(?<!/)/(?!/)")  # x / 2
_DOTTED_INTERVAL = re.compile(r"\.\.")  # 1..9
_FLOAT = re.compile(r"\d\.|\.\d|\de[-+]?\d")  # 2.5, .5, 1e6
_IMPLICIT_PRODUCT = re.compile(r"\d[xin]\b|\d\(")  # 2x, 2(x + 1)
_COMMENT = re.compile(r"#")  # x > 3 # large ones

# The first that is found is reported.
_MISTAKES = [
    _Mistake(_CARET_OR_SUPERSCRIPT, "write powers with **, as in 2**i"),
    _Mistake(_CONGRUENCE, "write remainders with %, as in x % 3 == 1"),
    _Mistake(_REVERSED_COMPARISON, "write >= or <="),
    _Mistake(_SINGLE_EQUALS, "write == to compare, as in x == 3"),
    _Mistake(_FOREIGN_NOT_EQUAL, "write != for 'differs from'"),
    _Mistake(_AMPERSAND, "write 'and'"),
    _Mistake(_BAR, "write 'or'; for 'd divides x' write x % d == 0, and for |x| write abs(x)"),
    _Mistake(_FOREIGN_NOT, "write 'not'"),
    _Mistake(_SINGLE_SLASH, "write // for division of integers"),
    _Mistake(_DOTTED_INTERVAL, "write an interval as a <= x <= b"),
    _Mistake(_FLOAT, "only integers are supported; write 10**6 for 1e6"),
    _Mistake(_IMPLICIT_PRODUCT, "write products with *, as in 2*x"),
    _Mistake(_COMMENT, "a comment belongs outside the quotes"),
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
    source = _as_python(text)
    for mistake in _MISTAKES:
        found = mistake.pattern.search(source)
        if found:
            raise InputError(f"cannot read {found[0]!r} in {excerpt(text)}: {mistake.advice}")
    tree = _python_tree(source, text)
    _enforce_nesting(tree)
    return tree


def _as_python(text: str) -> str:
    """The text on one line, with Python's symbols, and in lower case but for True and False."""
    words = text.translate(_TO_PYTHON).lower().split()
    return _TRUTH_VALUE.sub(lambda word: word[0].title(), " ".join(words))


def has_minus_sign(text: str) -> bool:
    return "-" in text.translate(_TO_PYTHON)


def _python_tree(source: str, as_written: str) -> ast.expr:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Python's remarks on style are not for our users
            return ast.parse(source, mode="eval").body
    except (RecursionError, MemoryError):  # how Python's parser gives up on deep nesting
        raise exceeded("nesting") from None
    except (SyntaxError, ValueError) as error:
        cause = str(error.msg if isinstance(error, SyntaxError) else error)
        if "too many nested" in cause:
            raise exceeded("nesting") from None
        raise InputError(f"cannot read {excerpt(as_written)}: {cause}") from None


def _enforce_nesting(tree: ast.expr) -> None:
    """Go down the tree level by level, since it may be too deep for recursion."""
    level = list(ast.iter_child_nodes(tree))
    depth = 1
    while level:
        enforce("nesting", depth)
        level = [child for node in level for child in ast.iter_child_nodes(node)]
        depth += 1


def unsupported(node: ast.AST, why: str) -> InputError:
    """The error that quotes a part of an expression and says why it is refused."""
    with big_integers():
        return InputError(f"{excerpt(ast.unparse(node))} is not supported: {why}")


def mentions(node: ast.AST, name: str) -> bool:
    """Whether a variable occurs in an expression."""
    if isinstance(node, ast.Name):
        return node.id == name
    if isinstance(node, ast.Constant):
        return False
    return any(mentions(child, name) for child in ast.iter_child_nodes(node))


def check_term(node: ast.expr, names: str) -> None:
    """Require a term whose variables are among the letters of `names`."""
    match node:
        case ast.Constant(value=value) if type(value) is int:  # not True or False
            enforce("integer-bits", value.bit_length())
        case ast.Name(id=name):
            if name not in set(names):
                raise InputError(f"unknown name {excerpt(name)}; here use {' or '.join(names)}")
        case ast.UnaryOp(op=ast.USub() | ast.UAdd(), operand=operand):
            check_term(operand, names)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _ARITHMETIC:
            check_term(left, names)
            check_term(right, names)
        case ast.Call(func=ast.Name(id="abs"), args=[argument], keywords=[]):
            check_term(argument, names)
        case _:
            raise unsupported(node, "a number is built from integers, + - * // % ** and abs")


def evaluate(node: ast.expr, values: Mapping[str, int]) -> int:
    """The value of a term that `check_term` accepts, for these values of its variables."""
    match node:
        case ast.Constant(value=int(value)):
            return value
        case ast.Name(id=name):
            return values[name]
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -evaluate(operand, values)
        case ast.UnaryOp(operand=operand):
            return evaluate(operand, values)
        case ast.Call(args=[argument]):
            return abs(evaluate(argument, values))
    assert isinstance(node, ast.BinOp)
    return apply(node, evaluate(node.left, values), evaluate(node.right, values))


def apply(node: ast.BinOp, left: int, right: int) -> int:
    """The node's operation on two integers. A power that is too large is refused beforehand."""
    if isinstance(node.op, ast.FloorDiv | ast.Mod) and right == 0:
        raise unsupported(node, "it divides by zero")
    if isinstance(node.op, ast.Pow):
        if right < 0:
            raise unsupported(node, "the exponent is negative")
        least_bits = (abs(left).bit_length() - 1) * right
        enforce("integer-bits", least_bits)
        if left == 2:  # common in rules, and far faster as a shift
            return 1 << right
    result = _ARITHMETIC[type(node.op)](left, right)
    enforce("integer-bits", result.bit_length())
    return result
