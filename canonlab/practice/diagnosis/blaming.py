"""Runs the search for edits, and says what it found without giving the change away."""

from canonlab.practice.diagnosis.budget import Budget
from canonlab.practice.diagnosis.edits.edit import Edit
from canonlab.practice.diagnosis.program import Program
from canonlab.practice.diagnosis.search import Search, is_true_copy
from canonlab.practice.isolation import limit_memory
from canonlab.practice.source import Line, cell_named
from canonlab.practice.trial import Case, Trial
from canonlab.practice.verdict import Blame

MEMORY = 32 * 1024**2  # Bytes. An edit that wants more is wrong, and should find that out quickly.


def look_for_edits(
    program: Program, shown: Trial, tried: list[Trial], cases: list[Case], budget: Budget
) -> tuple[tuple[Edit, ...], Edit | None]:
    """The edits that make the program right, if there are any, and an edit that undoes a trap."""
    limit_memory(MEMORY)
    if not is_true_copy(program, tried):
        return (), None
    search = Search(program, shown, tried, cases, budget)
    edits = search.run()
    trap = next((edit for edit in edits if edit.cause), None)
    return edits, trap if edits else search.trap_undone()


def cause_of(trap: Edit | None) -> str:
    return f"Line {trap.line.number} {trap.cause}" if trap else ""


def blame_for(edits: tuple[Edit, ...]) -> Blame | None:
    if not edits:
        return None
    answers_cell = edits[-1].program.rows[-1].origin.filename
    edits_in_order = sorted(edits, key=lambda edit: edit.line)
    lines = list(dict.fromkeys(edit.line for edit in edits_in_order))
    places = {line: _place(line, answers_cell) for line in lines}

    if len(edits) == 1:
        change = f"One small change {edits[0].where} makes"
    elif all(edit.where == "there" for edit in edits):
        change = "Two small changes there make"
    else:
        change = "Two small changes, there or close by, make"
    advice = (
        f"Look at {' and '.join(places.values())}. {change} your function right on every input "
        "tried."
    )
    hints = [f"At {places[edit.line]}, {edit.kind}." for edit in edits_in_order]
    return Blame(
        quoted=tuple((line.number, line.text) for line in lines),
        advice=advice,
        hint=" ".join(dict.fromkeys(hints)),
        repaired=edits[-1].program.text,
    )


def _place(line: Line, answers_cell: str) -> str:
    if line.filename == answers_cell:
        return f"line {line.number}"
    for statement in cell_named(line.filename).tree.body:
        if statement.lineno <= line.python_number <= (statement.end_lineno or 0):
            return f"line {line.number} of the cell with `{getattr(statement, 'name', line.text)}`"
    return f"line {line.number} of another cell"
