"""What an edit is, and the usual ways to make one."""

import ast
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from canonlab.practice.diagnosis.program import Program, Row
from canonlab.practice.diagnosis.survey import Survey
from canonlab.practice.source import Line


class Edit(NamedTuple):
    program: Program  # With the change made.
    line: Line  # The learner's line that is blamed, if the change makes the program right.
    kind: str  # It completes the hint "In line 7, ...". It never gives the change itself.
    cause: str = ""  # If the edit undoes one of Python's traps, this explains the trap.
    where: str = "there"  # Or "just before it" or "just after it", for a line that is missing.


def replacing(
    survey: Survey, node: ast.expr, texts: Iterable[str], kind: str, cause: str = ""
) -> Iterator[Edit]:
    """An edit for each text that could stand in place of the expression."""
    program = survey.program
    is_target = isinstance(getattr(node, "ctx", None), ast.Store)
    # The brackets around a generator may also be those of the call that it is given to.
    brackets = 2 if isinstance(node, ast.GeneratorExp) else 1
    for text in texts:
        if text != survey.text(node):
            bracketed = text if is_target else "(" * brackets + text + ")" * brackets
            yield Edit(program.with_text(node, bracketed), program.origin(node), kind, cause)


def rewriting(
    survey: Survey, statement: ast.stmt, texts: Iterable[str], kind: str, cause: str = ""
) -> Iterator[Edit]:
    """An edit for each text that could stand in place of a statement that has no body."""
    program = survey.program
    for text in texts:
        if text != survey.text(statement):
            yield Edit(program.with_text(statement, text), program.origin(statement), kind, cause)


def inserting(
    survey: Survey, statement: ast.stmt, texts: Iterable[str], kind: str, *, after: bool
) -> Iterator[Edit]:
    """An edit for each text that could be a new line before or after the statement."""
    program = survey.program
    first_row = program.rows[statement.lineno - 1]
    if not starts_its_line(program, statement):
        return
    place = (statement.end_lineno or 0) if after else statement.lineno - 1
    neighbour = program.rows[place - 1].origin if after else first_row.origin
    where = "just after it" if after else "just before it"
    for text in texts:
        row = Row(first_row.indentation + text, neighbour)
        yield Edit(program.with_rows(place, place, [row]), neighbour, kind, where=where)


def starts_its_line(program: Program, statement: ast.stmt) -> bool:
    """This is false for `y` in `if x: y`, and for an `elif`."""
    row = program.rows[statement.lineno - 1]
    return len(row.indentation) == statement.col_offset and not row.text.lstrip().startswith("elif")


def inner(survey: Survey, node: ast.AST) -> str:
    """The expression in brackets, to be made part of a larger one."""
    return f"({survey.text(node)})"


def altered(node: ast.AST, **changes: object) -> str:
    """The text of the node, with some of its parts changed."""
    fields = dict(ast.iter_fields(node)) | changes
    return ast.unparse(ast.copy_location(type(node)(**fields), node))
