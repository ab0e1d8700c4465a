"""Edits of one small part of an expression: an operator, a number, a variable, a slice."""

import ast
from collections.abc import Iterator

from canonlab.practice.diagnosis.edits.edit import Edit, altered, inner, replacing, rewriting
from canonlab.practice.diagnosis.survey import Survey

ORDERINGS = [ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq]
ARITHMETIC = [ast.Add, ast.Sub, ast.Mult, ast.FloorDiv, ast.Mod, ast.Pow, ast.LShift, ast.RShift]
BITWISE = [ast.BitOr, ast.BitAnd, ast.BitXor]
ONE_OFF = "check whether a number is one too large or one too small"
OPERATOR = "check an operator"


def operator_edits(survey: Survey) -> Iterator[Edit]:
    for node in survey.expressions:
        match node:
            case ast.Compare(ops=tests):
                yield from replacing(survey, node, _other_tests(node, tests), "check a comparison")
                if isinstance(tests[0], ast.In):
                    part, whole = inner(survey, node.left), inner(survey, node.comparators[0])
                    texts = [f"{whole}.startswith({part})"]
                    yield from replacing(survey, node, texts, "check a comparison")
            case ast.BinOp():
                texts = [altered(node, op=other()) for other in ARITHMETIC + BITWISE]
                yield from replacing(survey, node, texts, OPERATOR)
                if isinstance(node.op, ast.FloorDiv):
                    rounded_up = f"-(-{inner(survey, node.left)} // {inner(survey, node.right)})"
                    yield from replacing(survey, node, [rounded_up], "check how it rounds")
                yield from replacing(survey, node, _regrouped(node), "check the brackets")
            case ast.BoolOp():
                texts = [altered(node, op=other()) for other in (ast.And, ast.Or)]
                yield from replacing(survey, node, texts, OPERATOR)
    for statement in survey.statements:
        match statement:
            case ast.AugAssign(target, _, value) | ast.Assign([target], value):
                signs = ["=", "+=", "-=", "*=", "//=", "<<=", ">>=", "|="]
                texts = [f"{survey.text(target)} {sign} {survey.text(value)}" for sign in signs]
                yield from rewriting(survey, statement, texts, "check how the variable is changed")


def _other_tests(node: ast.expr, tests: list[ast.cmpop]) -> Iterator[str]:
    for place, test in enumerate(tests):
        others = [ast.In, ast.NotIn] if isinstance(test, ast.In | ast.NotIn) else ORDERINGS
        for other in others:
            yield altered(node, ops=[*tests[:place], other(), *tests[place + 1 :]])


def _regrouped(node: ast.BinOp) -> Iterator[str]:
    """The same terms and operators, with the brackets in another place."""
    if isinstance(left := node.left, ast.BinOp):  # (a ∘ b) ∘ c becomes a ∘ (b ∘ c).
        yield altered(left, right=ast.BinOp(left.right, node.op, node.right))
        # (a + b) * c becomes a * c + b, and a * b + c becomes (a + c) * b.
        yield altered(left, left=ast.BinOp(left.left, node.op, node.right))
    if isinstance(right := node.right, ast.BinOp):  # a ∘ (b ∘ c) becomes (a ∘ b) ∘ c.
        yield altered(right, left=ast.BinOp(node.left, node.op, right.left))


def constant_edits(survey: Survey) -> Iterator[Edit]:
    for node in survey.expressions:
        match node:
            case ast.Constant(bool(truth)):
                yield from replacing(survey, node, [str(not truth)], "check a constant")
            case ast.Constant(int(n)):
                yield from replacing(survey, node, [str(n + 1), str(n - 1)], ONE_OFF)
                usual = ["0", "1", "2", "-1", "8", str(2 * n), str(n // 2), "1000", "float('inf')"]
                yield from replacing(survey, node, usual, "check a number")
            case ast.Constant(str(text)):
                others = ["", "0", "1", text[::-1], text.translate(str.maketrans("01<>", "10><"))]
                others += ["0" + text, "08b"] if text.endswith("b") else []
                yield from replacing(survey, node, map(repr, others), "check a string")
            case ast.Constant(None) | ast.List([]):
                yield from replacing(survey, node, ["0", "''", "[]", "[0]"], "check a constant")


def one_off_edits(survey: Survey) -> Iterator[Edit]:
    for node in survey.expressions_to_add_to:
        if survey.sort(node) in ("number", "unknown") and not isinstance(node, ast.Constant):
            text = inner(survey, node)
            yield from replacing(survey, node, [f"{text} + 1", f"{text} - 1"], ONE_OFF)


def range_edits(survey: Survey) -> Iterator[Edit]:
    for node in survey.expressions:
        match node:
            case ast.Call(ast.Name("range"), bounds) if bounds:
                yield from replacing(survey, node, _other_ranges(survey, bounds), "check the range")
            case ast.Call(ast.Name("enumerate"), [items, *_]):
                texts = [f"enumerate({survey.text(items)}, {first})" for first in (0, 1)]
                yield from replacing(survey, node, texts, "check where the counting starts")


def _other_ranges(survey: Survey, bounds: list[ast.expr]) -> Iterator[str]:
    texts = [inner(survey, bound) for bound in bounds]
    start, stop, step = ["0", *texts, "1"] if len(texts) == 1 else [*texts, "1"][:3]
    for shift in ("+ 1", "- 1"):
        yield f"range({start}, {stop} {shift}, {step})"
        yield f"range({start} {shift}, {stop}, {step})"
        yield f"range({start} {shift}, {stop} {shift}, {step})"
    for other_step in ("1", "-1", "2", "8"):
        yield f"range({start}, {stop}, {other_step})"
    yield f"range({stop}, {start}, -{step})"


def variable_edits(survey: Survey) -> Iterator[Edit]:
    kind = "check which variable it uses"
    for node in survey.nodes:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield from replacing(survey, node, survey.named(node, survey.sort(node)), kind)
    for node in survey.expressions:
        if isinstance(node, ast.Name):
            yield from replacing(survey, node, survey.variables(node), kind)


def order_edits(survey: Survey) -> Iterator[Edit]:
    kind = "check whether two things are the wrong way round"
    for node in survey.nodes:
        match node:
            case ast.BinOp(left, _, right):
                yield from replacing(survey, node, [altered(node, left=right, right=left)], kind)
            case ast.IfExp(_, yes, no):
                yield from replacing(survey, node, [altered(node, body=no, orelse=yes)], kind)
            case ast.DictComp(key, value):
                yield from replacing(survey, node, [altered(node, key=value, value=key)], kind)
            case ast.Tuple(items) | ast.List(items):
                texts = [altered(node, elts=swapped) for swapped in _swaps(items)]
                yield from replacing(survey, node, texts, kind)
            case ast.Call(ast.Attribute(first, method), [second]):
                text = f"{inner(survey, second)}.{method}({survey.text(first)})"
                yield from replacing(survey, node, [text], kind)
            case ast.Call(_, items):
                texts = [altered(node, args=swapped) for swapped in _swaps(items)]
                yield from replacing(survey, node, texts, kind)
            case ast.AugAssign(target, ast.Add(), value):
                text = f"{survey.text(target)} = {inner(survey, value)} + {survey.text(target)}"
                yield from rewriting(survey, node, [text], kind)
            case ast.Assign([ast.Subscript(table, key)], value):
                text = f"{inner(survey, table)}[{survey.text(value)}] = {survey.text(key)}"
                yield from rewriting(survey, node, [text], kind)


def _swaps(items: list[ast.expr]) -> Iterator[list[ast.expr]]:
    for second in range(min(len(items), 4)):
        for first in range(second):
            swapped = list(items)
            swapped[first], swapped[second] = items[second], items[first]
            yield swapped


def slice_edits(survey: Survey) -> Iterator[Edit]:
    for node in survey.expressions:
        if not isinstance(node, ast.Subscript):
            continue
        whole = inner(survey, node.value)
        if isinstance(node.slice, ast.Slice):
            lower, upper = [
                survey.text(b) if b else "" for b in (node.slice.lower, node.slice.upper)
            ]
            slices = [f"{upper}:{lower}", f"{lower}:", f":{upper}", f"{lower}:-1", f"1:{upper}"]
            slices += [f"-({lower or upper}):", f":-({lower or upper})", lower or upper]
            slices += [f"{lower}:({lower}) + ({upper})", f"({lower}) + 1:({upper}) + 1"]
            slices += [f"({lower}) - 1:({upper}) - 1"]
            texts = [f"{whole}[{new}]" for new in slices]
            yield from replacing(survey, node, texts, "check the slice")
        elif survey.sort(node.value) == "mapping":
            key = survey.text(node.slice)
            texts = [f"{whole}.get({key}, {other})" for other in ("0", "1", "()", "float('inf')")]
            yield from replacing(survey, node, texts, "think of a key that is not in the dict")


def shortening_edits(survey: Survey) -> Iterator[Edit]:
    """Put one part of an expression in place of the whole."""
    for node in survey.expressions:
        parts = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]
        if isinstance(node, ast.Call):
            parts = [*node.args, getattr(node.func, "value", node)]
        texts = [survey.text(part) for part in parts if not isinstance(part, ast.Slice)]
        if isinstance(node, ast.BoolOp):
            for left_out in node.values:
                texts.append(altered(node, values=[v for v in node.values if v is not left_out]))
        if isinstance(node, ast.ListComp | ast.GeneratorExp | ast.DictComp):
            loops = [ast.comprehension(g.target, g.iter, [], 0) for g in node.generators]
            texts.append(altered(node, generators=loops))
        yield from replacing(survey, node, texts, "look for something that should not be there")
        if survey.sort(node) == "truth":
            text = f"not {inner(survey, node)}"
            yield from replacing(survey, node, [text], "check which way round the test is")
