"""Answers written as students would write them, by models that saw only the lessons and tasks."""

import tomllib
from functools import cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

from canonlab.course import material, running
from canonlab.practice.source import remember_cell

FOLDER = Path(__file__).parents[1] / "corpus"
_cell_numbers = count()


class Answer(NamedTuple):
    label: str
    chapter: str
    exercise: str
    source: str
    fault: str = ""  # It is empty for a right answer.
    lines: tuple[int, ...] = ()  # Any of these may rightly be blamed.

    def function(self):
        return run_cells(first_cell(self.chapter), self.source)[self.exercise]


def answers(half, kind):
    """`half` is "tuning" or "held_out", and `kind` is "wrong" or "right"."""
    found = []
    for path in sorted((FOLDER / half).glob("*.toml")):
        for number, entry in enumerate(tomllib.loads(path.read_text("utf-8"))[kind]):
            found.append(Answer(f"{path.stem}.{number}-{entry['exercise']}", path.stem, **entry))
    return found


@cache
def first_cell(chapter):
    (path,) = [path for path in material.notebooks("exercises") if path.name.startswith(chapter)]
    source = running.read(path).cells[1].source
    return "\n".join(line for line in source.splitlines() if not line.startswith("print("))


def run_cells(*sources):
    """The names that these cells define. As in a notebook, Python can find their text."""
    names = {"__name__": "__main__"}
    for source in sources:
        filename = f"<cell {next(_cell_numbers)}>"
        remember_cell(filename, source.splitlines(keepends=True))
        exec(compile(source, filename, "exec"), names)
    return names
