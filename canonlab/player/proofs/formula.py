"""A formula is one Python expression that is both evaluated and typeset.

    val(u, '0', '1'**r)    #(u01ʳ), the value of the strings joined
    cat(u, '1')            u1, the strings joined
    '1'**r                 1ʳ, a string repeated
    len(v)                 |v|
    a / b, a // b          exact division, and "div"
    x << y                 x ≺ y, between bit strings

Any other name, call or subscript is looked up in the values given, and typeset as it is written.
"""

import ast
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from canonlab.core.bits import value

Values: TypeAlias = Mapping[str, Any]


class Piece(NamedTuple):
    """A run of typeset text."""

    text: str
    raised: bool = False


def _power(base: Any, exponent: int) -> Any:
    return base * exponent if isinstance(base, str) else Fraction(base) ** exponent


# Each operator's sign, binding strength and meaning.
OPERATORS: dict[type, tuple[str, int, Callable[[Any, Any], Any]]] = {
    ast.Eq: (" = ", 0, operator.eq),
    ast.NotEq: (" ≠ ", 0, operator.ne),
    ast.Lt: (" < ", 0, operator.lt),
    ast.LtE: (" ≤ ", 0, operator.le),
    ast.Gt: (" > ", 0, operator.gt),
    ast.GtE: (" ≥ ", 0, operator.ge),
    ast.LShift: (" ≺ ", 0, operator.lt),
    ast.Add: (" + ", 1, operator.add),
    ast.Sub: (" − ", 1, operator.sub),
    ast.Mult: ("·", 2, operator.mul),
    ast.Div: (" / ", 2, lambda a, b: Fraction(a) / Fraction(b)),
    ast.FloorDiv: (" div ", 2, operator.floordiv),
    ast.Pow: ("", 3, _power),
}
FUNCTIONS: Values = {
    "cat": lambda *parts: "".join(parts),
    "val": lambda *parts: value("".join(parts)),
    "len": len,
}
BRACKETS = {"cat": ("", "", ""), "val": ("#(", "", ")"), "len": ("|", "", "|")}


@cache
def _parse(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def evaluate(formula: str, values: Values) -> Any:
    """The formula's exact value."""
    return _evaluate(_parse(formula), values)


def _evaluate(node: ast.expr, values: Values) -> Any:
    match node:
        case ast.Constant(constant):
            return constant
        case ast.Name(name):
            return values[name]
        case ast.Call(ast.Name(name), arguments):
            function = FUNCTIONS[name] if name in FUNCTIONS else values[name]
            return function(*(_evaluate(argument, values) for argument in arguments))
        case ast.Subscript(table, index):
            return _evaluate(table, values)[_evaluate(index, values)]
        case ast.BinOp(left, op, right):
            return OPERATORS[type(op)][2](_evaluate(left, values), _evaluate(right, values))
        case ast.Compare(left, ops, rest):
            sides = pairwise(_evaluate(side, values) for side in (left, *rest))
            return all(OPERATORS[type(op)][2](*pair) for op, pair in zip(ops, sides))
    raise SyntaxError(f"A formula cannot hold {ast.unparse(node)}")


def typeset(formula: str, values: Values | None = None) -> list[Piece]:
    """The formula in symbols or, given values, with each term replaced by its number."""
    return _typeset(_parse(formula), values, 0)


def _typeset(node: ast.expr, values: Values | None, binding: int) -> list[Piece]:
    """`binding` is the strength of the operator outside, which decides on brackets."""
    match node:
        case ast.Compare(left, ops, rest):
            pieces = _typeset(left, values, 0)
            for comparison, side in zip(ops, rest):
                pieces += [Piece(OPERATORS[type(comparison)][0]), *_typeset(side, values, 0)]
            return pieces
        case ast.BinOp(left, op, right) if not isinstance(op, ast.Pow):
            sign, strength, _ = OPERATORS[type(op)]
            pieces = _typeset(left, values, strength)
            pieces += [Piece(sign), *_typeset(right, values, strength + 1)]
            return [Piece("("), *pieces, Piece(")")] if strength < binding else pieces
        case _ if values is not None:
            return [Piece(written(_evaluate(node, values)))]
        case ast.BinOp(base, _, exponent):
            return [*_typeset(base, None, 4), Piece(_tight(exponent), raised=True)]
        case ast.Call(ast.Name(name), arguments):
            opening, between, closing = BRACKETS.get(name, (f"{name}(", ", ", ")"))
            pieces = [p for a in arguments for p in (Piece(between), *_typeset(a, None, 0))]
            return [Piece(opening), *pieces[1:], Piece(closing)]
        case ast.Subscript(table, index):
            return [*_typeset(table, None, 4), Piece(f"[{_tight(index)}]")]
        case ast.Constant(constant):
            return [Piece(written(constant))]
    return [Piece(ast.unparse(node))]


def _tight(node: ast.expr) -> str:
    return "".join(piece.text for piece in _typeset(node, None, 0)).replace(" ", "")


def written(result: object) -> str:
    """A value as the course writes it: the empty string is λ."""
    return str(result).replace("-", "−") or "λ"
