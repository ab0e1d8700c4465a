"""Carries a learner's work from their notebook into a newer version of it.

A cell is the learner's *own* if the course never gave them a cell with that text. An answer goes
where the new version asks for that exercise, which is found by the exercise's name. Any other cell
of their own, such as a helper function or a note, stays next to the cell that it was next to.
"""

import json
import re
from dataclasses import dataclass, field

from canonlab.course.editions import Cell, Edition, as_file, closest, fingerprint, source

CHECKED_NAME = re.compile(r"""\bcheck\(\s*["'](\w+)["']""")
# At the start of a line: `def name`, `class name`, `name = ...` or `name: type = ...`.
DEFINED_NAME = re.compile(r"^(?:(?:def|class)\s+(\w+)|(\w+)\s*(?::[^=\n]+)?=(?!=))", re.MULTILINE)


@dataclass
class Change:
    """What happens at one cell of the new version."""

    before: list[Cell] = field(default_factory=list)
    replacement: Cell | None = None  # An own cell that makes the course's cell unnecessary.
    after: list[Cell] = field(default_factory=list)


def with_work(new_file: bytes, worked: list[list[Cell]], editions: list[Edition]) -> bytes:
    """The new version, with the learner's own cells from each of the worked notebooks.

    Where two of those notebooks have work at the same place, the later one in the list wins.
    """
    notebook = json.loads(new_file)
    changes: dict[int, Change] = {}
    for theirs in worked:
        changes.update(_changes(theirs, notebook["cells"], editions))

    used_ids = {cell.get("id", "") for cell in notebook["cells"]}
    cells = []
    for place, cell in enumerate(notebook["cells"]):
        change = changes.get(place, Change())
        cells += [_copied(own, used_ids) for own in change.before]
        if change.replacement is None:
            cells.append(cell)
        for own in change.after:
            copy = _copied(own, used_ids)
            if own is change.replacement:  # It takes over the id and the tags.
                copy |= {key: cell[key] for key in ("id", "metadata") if key in cell}
            cells.append(copy)
    return as_file(notebook | {"cells": cells})


def _changes(theirs: list[Cell], new: list[Cell], editions: list[Edition]) -> dict[int, Change]:
    """Walk down the learner's notebook, and find a place in the new one for each own cell."""
    given: set[str] = set()  # The fingerprint of every cell that the course ever gave them.
    for edition in editions:
        given.update(edition)
    began_as = closest(theirs, editions)
    answer_places = _answer_places(new)
    changes: dict[int, Change] = {}

    def at(place: int) -> Change:
        return changes.setdefault(place, Change())

    previous: int | None = None  # The place of the cell above the loose ones, if it has a place.
    loose: list[Cell] = []  # Own cells that match nothing in the new version, and need a place.
    for cell in theirs:
        is_own = fingerprint(cell) not in given
        answered = [answer_places[name] for name in _defined(cell) if name in answer_places]
        place = min(answered) if answered else _same_cell(cell, new)
        if is_own and place is None:
            loose.append(cell)
            continue

        # The loose cells above this one get a place now, if a cell next to them has one.
        if loose:
            if is_own and answered:  # The answer may need them, so they go wherever it goes.
                at(min(answered)).after.extend(loose)
                loose = []
            elif previous is not None:
                at(previous).after.extend(loose)
                loose = []
            elif place is not None:
                at(place).before.extend(loose)
                loose = []

        if is_own and place is not None:
            at(place).after.append(cell)
            # If both the learner and the course have changed a cell, both versions stay. But an
            # answer always replaces the blank, which would otherwise undo it when it is run.
            if place in answer_places.values() or fingerprint(new[place]) in began_as:
                at(place).replacement = cell
            for other_place in answered:
                at(other_place).replacement = cell
        previous = place

    if loose:
        if previous is None:
            previous = len(new) - 1  # They go at the very end.
        at(previous).after.extend(loose)
    return changes


def _answer_places(cells: list[Cell]) -> dict[str, int]:
    """For each exercise that these cells check, the place of the last cell that defines it."""
    checked: set[str] = set()
    for cell in cells:
        checked.update(CHECKED_NAME.findall(source(cell)))
    places = {}
    for place, cell in enumerate(cells):
        for name in checked.intersection(_defined(cell)):
            places[name] = place
    return places


def _defined(cell: Cell) -> list[str]:
    r"""The names that a cell defines. A pattern finds them, as an unfinished answer may not parse.

    >>> _defined({"cell_type": "code", "source": "LIMIT = 3\ndef decode(bits"})
    ['LIMIT', 'decode']
    """
    if cell.get("cell_type") != "code":
        return []
    return [function or variable for function, variable in DEFINED_NAME.findall(source(cell))]


def _same_cell(cell: Cell, new: list[Cell]) -> int | None:
    """The place of the new cell that has the same id, or else the same text."""
    for place, other in enumerate(new):
        if "id" in cell and other.get("id") == cell["id"]:
            return place
    for place, other in enumerate(new):
        if source(other) == source(cell):
            return place
    return None


def _copied(cell: Cell, used_ids: set[str]) -> Cell:
    """A clean copy of the learner's cell, with no outputs and with an id that no other cell has."""
    number = 1
    while f"own-{number}" in used_ids:
        number += 1
    used_ids.add(f"own-{number}")
    kind = cell.get("cell_type", "raw")
    lines = source(cell).splitlines(keepends=True)
    copy = {"cell_type": kind, "id": f"own-{number}", "metadata": {}, "source": lines}
    if kind == "code":
        copy |= {"execution_count": None, "outputs": []}
    elif "attachments" in cell:  # Pictures that were pasted into a note.
        copy["attachments"] = cell["attachments"]
    return copy
