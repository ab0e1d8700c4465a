"""A copy of the learner's program as text, which can be edited and run."""

import ast
import warnings
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from canonlab.practice.definitions import Definition, definitions_of
from canonlab.practice.source import Line, span

FILENAME = "<edited>"


class Row(NamedTuple):
    """One line of a program, and the learner's line that it comes from."""

    text: str
    origin: Line

    @property
    def indentation(self) -> str:
        return self.text[: len(self.text) - len(self.text.lstrip())]


@dataclass(frozen=True)
class Program:
    rows: tuple[Row, ...]
    name: str  # That of the answer, among the functions that the rows define.
    given: dict[str, Any]  # The names that the rows use and do not define.

    @classmethod
    def of(cls, answer: Any) -> "Program | None":
        """The answer's program, or None if its text cannot be found."""
        definitions = definitions_of(answer)
        if not definitions.written:
            return None
        rows = [row for definition in definitions.written for row in _rows_of(definition)]
        program = cls(tuple(rows), definitions.written[-1].name, definitions.given)
        try:
            return _without_f_strings(program)
        except SyntaxError:
            return None

    @cached_property
    def text(self) -> str:
        return "\n".join(row.text for row in self.rows)

    @cached_property
    def tree(self) -> ast.Module:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(self.text)

    def build(self, tree: ast.Module | None = None, **names: Any) -> Callable[..., Any]:
        """A new function, which shares no list or dict with any that was built before."""
        namespace = {"__name__": "__main__", "print": _do_nothing, "display": _do_nothing, **names}
        for name, value in self.given.items():
            namespace[name] = copy(value) if isinstance(value, list | dict | set) else value
        exec(compile(tree or self.text, FILENAME, "exec", dont_inherit=True), namespace)
        function: Callable[..., Any] = namespace[self.name]
        return function

    def origin(self, node: ast.AST) -> Line:
        return self.rows[getattr(node, "lineno", 1) - 1].origin

    def with_rows(self, start: int, stop: int, new_rows: Sequence[Row]) -> Self:
        """The program with rows[start:stop] replaced."""
        return replace(self, rows=(*self.rows[:start], *new_rows, *self.rows[stop:]))

    def with_text(self, node: ast.expr | ast.stmt, text: str) -> Self:
        """The program with this one line of text in place of the node."""
        assert node.end_lineno is not None
        first, last = self.rows[node.lineno - 1], self.rows[node.end_lineno - 1]
        # Python counts the columns in bytes, not in characters.
        before = first.text.encode()[: node.col_offset].decode()
        after = last.text.encode()[node.end_col_offset :].decode()
        row = Row(before + text + after, first.origin)
        return self.with_rows(node.lineno - 1, node.end_lineno, [row])


def _do_nothing(*_: Any, **__: Any) -> None:
    """Nobody reads what an edited program prints."""


def _rows_of(definition: Definition) -> list[Row]:
    name, cell, node = definition
    if isinstance(node, ast.Lambda | ast.Assign):  # These may share their line with other things.
        value = node.value if isinstance(node, ast.Assign) else node
        return [Row(f"{name} = {ast.unparse(value)}", cell.line_of(node))]
    lines = [Line(cell.filename, number) for number in span(node)]
    indentation = lines[0].text[: node.col_offset]
    return [Row(line.text.removeprefix(indentation), line) for line in lines]


def _without_f_strings(program: Program) -> Program:
    """Write f"{v:0{k}b}" as a call of format, whose parts can be edited like any others."""
    while True:
        for node in ast.walk(program.tree):
            if isinstance(node, ast.JoinedStr):
                program = program.with_text(node, _as_calls_of_format(node))
                break
        else:
            return program


def _as_calls_of_format(f_string: ast.expr) -> str:
    assert isinstance(f_string, ast.JoinedStr)
    pieces = []
    for part in f_string.values:
        if not isinstance(part, ast.FormattedValue):
            pieces.append(ast.unparse(part))
        elif part.format_spec:
            specification = _as_calls_of_format(part.format_spec)
            pieces.append(f"format({ast.unparse(part.value)}, {specification})")
        else:
            pieces.append(f"format({ast.unparse(part.value)})")
    return "(" + (" + ".join(pieces) or "''") + ")"
