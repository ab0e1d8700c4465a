"""Edits of whole lines: their indentation, their order, and lines that are extra or missing."""

import ast
from collections.abc import Iterator, Sequence

from canonlab.practice.definitions import names_in
from canonlab.practice.diagnosis.edits.edit import Edit, inserting, rewriting, starts_its_line
from canonlab.practice.diagnosis.program import Row
from canonlab.practice.diagnosis.survey import Survey

RETURN_IN_LOOP = (
    "is a return inside the loop. It ends the whole function at once, so the loop never gets to "
    "its later passes."
)


def indentation_edits(survey: Survey) -> Iterator[Edit]:
    simple = [statement for statement in _whole_lines(survey) if not hasattr(statement, "body")]
    return _other_indentations(survey, simple)


def block_indentation_edits(survey: Survey) -> Iterator[Edit]:
    blocks = [statement for statement in _whole_lines(survey) if hasattr(statement, "body")]
    return _other_indentations(survey, blocks)


def _other_indentations(survey: Survey, statements: list[ast.stmt]) -> Iterator[Edit]:
    """Take the last lines of a block out of it, or put the next lines into it."""
    program = survey.program
    for statement in statements:
        block = _block_of(survey, statement)
        start = statement.lineno - 1
        stops = {_stop(statement), _stop(block[-1])}  # This line alone, or the rest of its block.
        others = [*survey.ancestors(statement), *_ending_at(block[: block.index(statement)])]
        for other in others:
            if not isinstance(other, ast.stmt) or not starts_its_line(program, other):
                continue
            indentation = program.rows[other.lineno - 1].indentation
            leaves_a_loop = isinstance(other, ast.For | ast.While) and statement in other.body
            cause = RETURN_IN_LOOP if leaves_a_loop and isinstance(statement, ast.Return) else ""
            for stop in sorted(stops):
                rows = _indented(program.rows[start:stop], indentation)
                edited = program.with_rows(start, stop, rows)
                yield Edit(edited, program.origin(statement), "check the indentation", cause)


def keyword_edits(survey: Survey) -> Iterator[Edit]:
    program = survey.program
    others = {"if": ["while", "elif"], "while": ["if"], "elif": ["if"]}
    for statement in survey.statements:
        place = statement.lineno - 1
        row = program.rows[place]
        if isinstance(statement, ast.If | ast.While):
            keyword = row.text.split()[0].split("(")[0]
            for other in others.get(keyword, []):
                new_row = Row(row.text.replace(keyword, other, 1), row.origin)
                edited = program.with_rows(place, place + 1, [new_row])
                yield Edit(edited, row.origin, "check its first word")
        if isinstance(statement, ast.Break | ast.Continue | ast.Raise | ast.Return | ast.Pass):
            texts = ["break", "continue", "raise ValueError", *_returns(survey, statement)]
            yield from rewriting(
                survey,
                statement,
                texts,
                "check whether it should return, raise or go on, and with what",
            )


def extra_line_edits(survey: Survey) -> Iterator[Edit]:
    program = survey.program
    for statement in _whole_lines(survey):
        kind = "ask whether it should be there at all"
        start, stop = statement.lineno - 1, _stop(statement)
        row = program.rows[start]
        yield Edit(program.with_text(statement, "pass"), row.origin, kind)
        if isinstance(statement, ast.If):  # Keep the body, and drop only the test.
            body = program.rows[statement.body[0].lineno - 1 : _stop(statement.body[-1])]
            edited = program.with_rows(start, stop, _indented(body, row.indentation))
            yield Edit(edited, row.origin, kind)


def moving_edits(survey: Survey) -> Iterator[Edit]:
    """Move a statement to another place in its function."""
    program = survey.program
    # To move one line past a loop is the same as to move the loop, but the line is to blame.
    for statement in sorted(_whole_lines(survey), key=lambda node: _stop(node) - node.lineno):
        start, stop = statement.lineno - 1, _stop(statement)
        for other in _whole_lines(survey):
            if survey.function_of(other) is not survey.function_of(statement):
                continue
            rows = _indented(program.rows[start:stop], program.rows[other.lineno - 1].indentation)
            for place in (other.lineno - 1, _stop(other)):
                if place <= start:
                    edited = program.with_rows(place, stop, [*rows, *program.rows[place:start]])
                elif place >= stop:
                    edited = program.with_rows(start, place, [*program.rows[stop:place], *rows])
                else:
                    continue
                yield Edit(
                    edited, program.origin(statement), "ask whether it is in the right place"
                )


def missing_line_edits(survey: Survey) -> Iterator[Edit]:
    kind = "look for a step that is missing"
    for statement in reversed(_whole_lines(survey)):
        if statement.lineno not in survey.failing_states:
            continue
        texts = list(dict.fromkeys(_usual_lines(survey, statement)))
        block = _block_of(survey, statement)
        if not isinstance(statement, ast.Return | ast.Raise | ast.Break | ast.Continue):
            ends = ["break", "raise ValueError", *_returns(survey, statement)]
            lines = texts + ends if statement is block[-1] else texts
            yield from inserting(survey, statement, lines, kind, after=True)
        if statement is block[0]:
            yield from inserting(survey, statement, texts, kind, after=False)


def _usual_lines(survey: Survey, statement: ast.stmt) -> Iterator[str]:
    """Lines that reset, count, shift or sort a variable, and copies of the program's own lines."""
    for name in survey.named(statement, "number"):
        yield from (f"{name} {change}" for change in ("= 0", "+= 1", "-= 1", "*= 2", "//= 2"))
    for name in survey.named(statement, "text"):
        yield f"{name} = ''"
    for name in survey.named(statement, "sequence"):
        yield from (f"{name} = []", f"{name} = sorted({name})", f"{name} = {name}[::-1]")
    for other in survey.statements:
        is_simple = isinstance(other, ast.Assign | ast.AugAssign | ast.Expr)
        if is_simple and survey.function_of(other) is survey.function_of(statement):
            yield survey.text(other)


def missing_update_edits(survey: Survey) -> Iterator[Edit]:
    """At the end of a block, set one variable from another."""
    for statement in _whole_lines(survey):
        is_last = statement is _block_of(survey, statement)[-1]
        in_a_loop = any(isinstance(n, ast.For | ast.While) for n in survey.ancestors(statement))
        if is_last and in_a_loop and statement.lineno in survey.failing_states:
            names = survey.named(statement, "number")
            texts = [
                f"{name} {change} {other}"
                for name in names
                for other in names
                for change in ("=", "+=", "-=", "%= 2 **")
            ]
            terms = survey.terms(statement, "number")
            texts += [f"{name} = {term}" for name in names for term in terms]
            kind = "look for a step that is missing"
            yield from inserting(survey, statement, texts, kind, after=True)


def _returns(survey: Survey, statement: ast.stmt) -> list[str]:
    constants = ["True", "False", "0", "1", "''", "[]"]
    used = set(names_in(survey.function_of(statement)))
    names = [name for name in survey.variables(statement) if name in used]
    return [f"return {result}" for result in names + constants]


def _whole_lines(survey: Survey) -> list[ast.stmt]:
    return [node for node in survey.statements if starts_its_line(survey.program, node)]


def _block_of(survey: Survey, statement: ast.stmt) -> list[ast.stmt]:
    """The list of statements that this one is in."""
    blocks = [value for _, value in ast.iter_fields(survey.parent[statement])]
    return next(block for block in blocks if isinstance(block, list) and statement in block)


def _ending_at(block: list[ast.stmt]) -> Iterator[ast.stmt]:
    """The block's last statement, the last statement inside that one, and so on."""
    while block:
        yield block[-1]
        block = getattr(block[-1], "orelse", None) or getattr(block[-1], "body", [])


def _stop(statement: ast.stmt) -> int:
    """The place of the first row after the statement."""
    return statement.end_lineno or statement.lineno


def _indented(rows: Sequence[Row], indentation: str) -> list[Row]:
    """The rows, moved sideways so that the first has this indentation."""
    old = rows[0].indentation
    return [Row(indentation + row.text.removeprefix(old), row.origin) for row in rows]
