"""Makes an exercise notebook from its solutions, by the tags on the cells.

answer     code that is blanked: a function keeps its docstring, and a value becomes `...`
starter    code given to be repaired. It stands in for the answer cell that follows it
solution   any cell that only the solutions have
"""

import ast
from copy import deepcopy
from typing import Any

from canonlab.core.errors import CanonlabError


def tags(cell: Any) -> list[str]:
    return list(cell.metadata.get("tags", []))


def exercises_from(solutions: Any, names: list[str]) -> Any:
    """The notebook without its answers or outputs. `names` are those of its exercises."""
    notebook = deepcopy(solutions)
    cells: list[Any] = []
    follows_starter = False
    for cell in notebook.cells:
        is_answer = "answer" in tags(cell)
        is_left_out = "solution" in tags(cell) or (is_answer and follows_starter)
        follows_starter = "starter" in tags(cell)
        if is_left_out:
            continue
        if is_answer:
            cell.source = stub(cell.source, names)
        if cell.cell_type == "code":
            cell.outputs = []
            cell.execution_count = None
        cells.append(cell)
    notebook.cells = cells
    return notebook


def stub(source: str, names: list[str]) -> str:
    r"""What is left of an answer cell: the name to define, and none of its helpers.

    >>> stub("half = 21\ntotal = 2 * half", ["total"])
    'total = ...  # Replace the dots with your answer.'
    """
    lines = source.splitlines()
    for statement in ast.parse(source).body:
        match statement:
            case ast.FunctionDef(name=name) if name in names:
                return _function_stub(statement, lines)
            case ast.Assign(targets=[ast.Name(id=name)]) if name in names:
                return f"{name} = ...  # Replace the dots with your answer."
    raise CanonlabError(f"This answer cell defines no exercise of its chapter: {lines[0]}")


def _function_stub(function: ast.FunctionDef, lines: list[str]) -> str:
    """The function's `def` and docstring, with a body for the learner to replace."""
    # The ast module counts lines from 1. A docstring is the first statement of the body.
    first_statement = function.body[0]
    if ast.get_docstring(function):
        last_line_kept = first_statement.end_lineno
    else:
        last_line_kept = first_statement.lineno - 1
    kept = lines[function.lineno - 1 : last_line_kept]
    body = "    raise NotImplementedError  # Replace this line with your code."
    return "\n".join([*kept, body])
