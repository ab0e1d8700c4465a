"""Finds the text that defines an answer: its own `def`, and the helpers and constants it uses."""

import ast
import inspect
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from types import CodeType
from typing import Any, NamedTuple

from canonlab.core.code import Code
from canonlab.practice.source import Cell, cell_named, span

Definable = ast.FunctionDef | ast.ClassDef | ast.Lambda | ast.Assign


class Definition(NamedTuple):
    name: str
    cell: Cell
    node: Definable


@dataclass
class Definitions:
    """All that is needed to make the answer again."""

    # Each comes after those that it uses, so the answer's own is the last.
    written: list[Definition] = field(default_factory=list)
    # The values of the other names that they use, such as imported modules.
    given: dict[str, Any] = field(default_factory=dict)

    def made_again(self) -> Any:
        """The answer as it is just after its cells have run, with the same line numbers."""
        namespace = {"__name__": "__main__", **self.given}
        for name, cell, node in self.written:
            if isinstance(node, ast.Lambda):
                code = compile(ast.Expression(node), cell.filename, "eval")
                namespace[name] = eval(code, namespace)
            else:
                exec(compile(ast.Module([node], []), cell.filename, "exec"), namespace)
        return namespace[self.written[-1].name]


def definitions_of(answer: Any) -> Definitions:
    """If the answer's text cannot be found, nothing is `written`."""
    found = Definitions()
    _gather(getattr(answer, "__name__", "").replace("<lambda>", "answer"), answer, found, set())
    return found


def uses_the_example(answer: Any) -> bool:
    """Whether it uses `code`, the example that the first cell of some notebooks makes."""
    return isinstance(definitions_of(answer).given.get("code"), Code)


def _gather(name: str, thing: Any, found: Definitions, seen: set[str]) -> bool:
    """Add the learner's function or class, after all that it uses. Say whether it is theirs."""
    function = _function_in(thing)
    if function is None:
        return False
    cell = cell_named(function.__code__.co_filename)
    node = _node_of(name, function.__code__, cell)
    if node is None:
        return False

    seen.add(name)
    outer_values = function.__globals__ | _closure_of(function)
    for used in names_in(node):
        if used in seen or used not in outer_values:
            continue
        seen.add(used)
        if not _gather(used, outer_values[used], found, seen):
            found.given[used] = outer_values[used]
            if constant := _simple_assignment(used, cell):
                found.written.append(Definition(used, cell, constant))
    found.written.append(Definition(name, cell, node))
    return True


def _function_in(thing: Any) -> Any:
    """The plain function behind a decorator such as @cache, or else a method of a class."""
    candidates = vars(thing).values() if isinstance(thing, type) else [thing]
    for candidate in candidates:
        if callable(candidate):
            function = inspect.unwrap(candidate)
            if inspect.isfunction(function) and cell_named(function.__code__.co_filename).text:
                return function
    return None


def _node_of(name: str, code: CodeType, cell: Cell) -> Definable | None:
    for node in ast.walk(cell.tree):
        is_named_so = isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name == name
        is_lambda = isinstance(node, ast.Lambda) and code.co_name == "<lambda>"
        if is_named_so or is_lambda:
            assert isinstance(node, Definable)
            if code.co_firstlineno in span(node):
                return node
    return None


def _closure_of(function: Any) -> dict[str, Any]:
    """The variables that the function takes from a function around it."""
    values = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        with suppress(ValueError):  # It has no value yet.
            values[name] = cell.cell_contents
    return values


def _simple_assignment(name: str, cell: Cell) -> ast.Assign | None:
    """A line such as `memo = {}`, if that is all that the cell does with this name itself."""
    outside_functions = [node for node in cell.tree.body if not isinstance(node, ast.FunctionDef)]
    match [statement for statement in outside_functions if name in names_in(statement)]:
        case [ast.Assign(targets=[ast.Name(target)]) as assignment] if target == name:
            if set(names_in(assignment.value)) <= {"dict", "list", "set", "range"}:
                return assignment
    return None


def names_in(node: ast.AST) -> Iterator[str]:
    return (part.id for part in ast.walk(node) if isinstance(part, ast.Name))
