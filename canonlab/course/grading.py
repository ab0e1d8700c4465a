"""Marks a folder of exercise notebooks with the installed checker. There is no sandbox."""

import csv
import json
import re
import tempfile
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from tqdm import tqdm

from canonlab.core.errors import CanonlabError
from canonlab.course.submission import collect
from canonlab.practice.apart import Handed, judge_apart
from canonlab.practice.checker import chapters, find

LARGEST = 100_000_000  # Bytes in a notebook.
NOT_JUDGED = "Not judged, because this computer was too busy. Mark again, with fewer --jobs."


class Mark(NamedTuple):
    """One row of the results. The names of the fields are the headings of the CSV file."""

    file: str
    exercise: str  # It is empty if no exercise was found in the file.
    passed: int | None  # 1 or 0, so that a spreadsheet can add them up. None is no mark yet.
    feedback: str


def grade(folder: Path, seconds: float, jobs: int) -> list[Mark]:
    """One mark for each notebook and exercise."""
    paths = submissions(folder)

    def mark_notebook(path: Path) -> list[Mark]:
        return _marks(path, path.relative_to(folder).as_posix(), seconds)

    pool = ThreadPoolExecutor(jobs)
    try:
        results = pool.map(mark_notebook, paths)
        marks = []
        for result in tqdm(results, total=len(paths), unit="notebook", disable=None, leave=False):
            marks.extend(result)
        return marks
    finally:
        pool.shutdown(cancel_futures=True)  # After Ctrl+C, do not start the remaining notebooks.


def submissions(folder: Path) -> list[Path]:
    """The notebooks under the folder, except hidden ones and a course's lessons and solutions."""
    if not folder.is_dir():
        raise CanonlabError(f"{folder} is not a folder.")
    found = sorted(path for path in folder.rglob("*") if _is_submission(path, folder))
    if not found:
        raise CanonlabError(f"There are no exercise notebooks under {folder}.")
    return found


def _is_submission(path: Path, folder: Path) -> bool:
    if ".ipynb" not in path.name.lower():  # A name such as work.ipynb.txt counts too.
        return False
    parts = path.relative_to(folder).parts
    if any(part.startswith((".", "__MACOSX")) for part in parts):
        return False
    # A learner may hand in their whole copy of the course. Then only its exercises are marked.
    among_lessons_or_solutions = len(parts) > 1 and parts[-2] in ("notebooks", "solutions")
    if among_lessons_or_solutions and (path.parent.parent / "exercises").is_dir():
        return False
    return path.is_file()


def _marks(path: Path, file: str, seconds: float) -> list[Mark]:
    """The marks of one notebook. `file` is its name in the results."""
    content = b""
    try:
        if path.stat().st_size > LARGEST:
            raise ValueError(f"it is larger than {LARGEST // 10**6} MB")
        content = path.read_bytes()
        cells = _code_cells(content)
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        feedback = f"The notebook cannot be read: {error}."
        names = _exercises(content.decode(errors="replace"), path.name)
        if not names:
            return [Mark(file, "", 0, feedback)]
        return [Mark(file, name, 0, feedback) for name in names]

    names = _exercises("\n".join(cells), path.name)
    if not names:
        return [Mark(file, "", 0, "This notebook holds none of the course's exercises.")]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        answers, notes = collect(cells, names, Path(scratch), seconds)
        return [_mark(file, name, answers.get(name), notes, scratch) for name in names]


def _code_cells(content: bytes) -> list[str]:
    cells = json.loads(content)["cells"]
    return ["".join(cell.get("source", "")) for cell in cells if cell.get("cell_type") == "code"]


def _exercises(text: str, filename: str) -> list[str]:
    """The names of the exercises that a notebook with this text should answer.

    They are those of the chapter that has the largest share of its exercises named in the text.
    In a tie, the number at the start of the file's name decides. Any other chapter counts too, if
    more than half of its exercises are named.
    """
    words = set(re.findall(r"\w+", text))
    names = {}
    share = {}
    for chapter, exercises in chapters().items():
        names[chapter] = [exercise.name for exercise in exercises]
        share[chapter] = len(words.intersection(names[chapter])) / len(exercises)

    best = max(share, key=lambda chapter: (share[chapter], filename.startswith(chapter)))
    if share[best] == 0 and not filename.startswith(best):
        return []
    expected = []
    for chapter in names:
        if chapter == best or share[chapter] > 0.5:
            expected.extend(names[chapter])
    return expected


def _mark(file: str, name: str, answer: bytes | None, notes: list[str], folder: str) -> Mark:
    """Judge one packed answer. If it is missing, the notes on the cells may explain why."""
    if answer is None:
        feedback = " ".join([f"The notebook does not define {name}.", *notes[:3]])
        return Mark(file, name, 0, feedback)
    if answer == b"":
        feedback = "The answer refers to something that cannot be copied, such as an open file."
        return Mark(file, name, 0, feedback)
    verdict = judge_apart(Handed(find(name)[0], name, answer), folder=folder)
    if verdict.status == "not judged":
        return Mark(file, name, None, NOT_JUDGED)
    without_sign = str(verdict)[2:]  # A verdict starts with a sign such as ✓, and a space.
    on_one_line = " ".join(without_sign.split())
    return Mark(file, name, 1 if verdict.passed else 0, on_one_line)


def write_csv(marks: Iterable[Mark], path: Path) -> None:
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(Mark._fields)
        for mark in marks:
            writer.writerow(["" if cell is None else inert(str(cell)) for cell in mark])


def inert(text: str) -> str:
    """Text that no spreadsheet takes for a formula, even one that splits cells at semicolons.

    A formula starts with one of - = + @. An apostrophe before that makes it plain text.

    >>> print(inert("=1+1; =2+2"))
    '=1+1;' =2+2
    """
    printable = "".join(character if character.isprintable() else " " for character in text)
    return re.sub(r"""(^|;)(?=[\s"]*[-=+@＝＋－＠])""", r"\1'", printable)
