"""Small mechanical changes to a program: comparisons, ±1, operators and dropped lines."""

import ast
from copy import deepcopy

SWAPS = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.FloorDiv: [ast.Div],
    ast.LShift: [ast.RShift],
    ast.RShift: [ast.LShift],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}


def _changes(node):
    """Each change to this node, as (attribute, new value)."""
    if isinstance(node, ast.Compare):
        for i, op in enumerate(node.ops):
            for other in SWAPS.get(type(op), ()):
                yield "ops", [*node.ops[:i], other(), *node.ops[i + 1 :]]
    if isinstance(node, ast.BinOp | ast.AugAssign | ast.BoolOp):
        yield from (("op", other()) for other in SWAPS.get(type(node.op), ()))
    if isinstance(node, ast.Constant) and type(node.value) is int:
        yield from (("value", node.value + step) for step in (1, -1))
    if isinstance(node, ast.FunctionDef | ast.For | ast.While | ast.If):
        for part in ("body", "orelse"):
            lines = getattr(node, part, [])
            for i, line in enumerate(lines):
                if not (isinstance(line, ast.Expr) and isinstance(line.value, ast.Constant)):
                    yield part, [*lines[:i], ast.Pass(), *lines[i + 1 :]]


def mutants(source):
    """Each mutant's source, by a name: the line as changed, or "drop" and the line dropped."""
    tree = ast.parse(source)
    before = ast.unparse(tree).splitlines()
    for place, node in enumerate(ast.walk(tree)):
        for attribute, new in _changes(node):
            mutant = deepcopy(tree)
            setattr(list(ast.walk(mutant))[place], attribute, new)
            text = ast.unparse(mutant)
            old, now = next((a, b) for a, b in zip(before, text.splitlines()) if a != b)
            yield (f"drop {old.strip()}" if now.strip() == "pass" else now.strip()), text
