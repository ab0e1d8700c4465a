"""The text of the learner's cells, which the feedback quotes."""

import ast
import linecache
import sys
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from canonlab.practice.libraries import is_library

# IPython drops the empty lines at the top of a cell before it runs the cell. So Python's line
# numbers are smaller than those that the learner sees. This is the difference, by the cell's name.
LINES_DROPPED: dict[str, int] = {}


class Line(NamedTuple):
    """One line of the learner's code."""

    filename: str  # Python gives each cell the name of a file.
    python_number: int

    @property
    def number(self) -> int:
        """Its number as the learner sees it."""
        return self.python_number + LINES_DROPPED.get(self.filename, 0)

    @property
    def text(self) -> str:
        return linecache.getline(self.filename, self.python_number).rstrip()


@dataclass(frozen=True)
class Cell:
    """A cell, or a file, that the learner wrote."""

    filename: str
    text: str

    @cached_property
    def tree(self) -> ast.Module:
        """The cell as Python reads it. It is empty if the text cannot be had."""
        try:
            return ast.parse(self.text)
        except (SyntaxError, ValueError):  # The file may have been changed since it was run.
            return ast.Module([], [])

    def line_of(self, node: ast.AST) -> Line:
        return Line(self.filename, getattr(node, "lineno", 1))

    def statement_at(self, python_number: int) -> ast.stmt | None:
        """The statement that starts this line, or else the innermost one that it is part of."""
        return self._statements.get(python_number)

    @cached_property
    def _statements(self) -> dict[int, ast.stmt]:
        by_line: dict[int, ast.stmt] = {}
        for node in ast.walk(self.tree):  # It visits a statement before those inside it.
            if isinstance(node, ast.stmt):
                for number in span(node):
                    holder = by_line.get(number)
                    if holder is None or holder.lineno != number:
                        by_line[number] = node
        return by_line


def cell_named(filename: str) -> Cell:
    text = "" if is_library(filename) else "".join(linecache.getlines(filename))
    return _cell(filename, text)


@cache  # Each text is then parsed only once.
def _cell(filename: str, text: str) -> Cell:
    return Cell(filename, text)


def span(statement: ast.stmt | ast.expr) -> range:
    """Python's numbers for all its lines. Those of a function include its decorators."""
    first = min(node.lineno for node in [statement, *getattr(statement, "decorator_list", [])])
    return range(first, (statement.end_lineno or first) + 1)


def note_dropped_lines() -> None:
    """In a notebook, fill LINES_DROPPED from the cells as the learner typed them."""
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    if shell is None or shell.history_manager is None:
        return
    dropped_by_text = {}
    for typed in shell.history_manager.input_hist_raw:
        empty_lines = typed[: len(typed) - len(typed.lstrip())].count("\n")
        text = shell.transform_cell(typed) if empty_lines else typed
        dropped_by_text[text.strip()] = empty_lines
    for filename, lines in notebook_cells().items():
        LINES_DROPPED[filename] = dropped_by_text.get("".join(lines).strip(), 0)


def notebook_cells() -> dict[str, list[str]]:
    """The entries of Python's cache of source lines that did not come from a file on disk."""
    cells = {}
    for filename, entry in list(linecache.cache.items()):
        # A full entry is (size, time of the file's last change, lines, path). A cell has no time.
        if len(entry) == 4 and entry[1] is None:
            cells[filename] = entry[2]
    return cells


def remember_cell(filename: str, lines: list[str]) -> None:
    """Put a cell into that cache, as IPython does."""
    linecache.cache[filename] = (sum(map(len, lines)), None, lines, filename)
