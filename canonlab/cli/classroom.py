"""Commands for publishing the course, and for setting and marking homework."""

import os
from argparse import ArgumentParser, Namespace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from canonlab.cli.command import Run
from canonlab.core.errors import CanonlabError

if TYPE_CHECKING:
    from canonlab.course.grading import Mark


def site(parser: ArgumentParser) -> Run:
    """Build the lessons as static pages that need no Python and no network."""
    parser.add_argument("dir", type=Path, metavar="DIR")

    def run(options: Namespace) -> None:
        from canonlab.course.site import build

        build(options.dir)
        print(f"Open {(options.dir / 'index.html').resolve()}")

    return run


def worksheet(parser: ArgumentParser) -> Run:
    """Make a printable sheet of problems, and a worked key, for each seed."""
    parser.add_argument("dir", nargs="?", type=Path, default=Path(), metavar="DIR")
    parser.add_argument("--seed", nargs="+", default=["1"], help="numbers or names; 1 unless given")
    parser.add_argument("--drills", nargs="+", metavar="KIND", help="one of each unless given")

    def run(options: Namespace) -> None:
        from canonlab.course.worksheets import write

        for seed in options.seed:
            for path in write(options.dir, seed, options.drills):
                print(path)

    return run


def grade(parser: ArgumentParser) -> Run:
    """Mark every exercise notebook under DIR. This runs their code, with no sandbox."""
    parser.add_argument("dir", type=Path, metavar="DIR")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write a row for each answer")
    parser.add_argument(
        "--timeout",
        type=float,
        default=60,
        metavar="SECONDS",
        help="for a notebook's cells, and a sixth of it for any one; 60 unless given",
    )
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="notebooks at once")

    def run(options: Namespace) -> None:
        from canonlab.course import grading

        if not (options.timeout > 0 and options.jobs > 0):
            raise CanonlabError("--timeout and --jobs must be more than 0.")
        paths = grading.submissions(options.dir)
        if options.csv:
            _check_csv(options.csv, paths)
        marks = grading.grade(options.dir, options.timeout, options.jobs)
        if options.csv:
            grading.write_csv(marks, options.csv)
        for file, its_marks in groupby(marks, key=lambda mark: mark.file):
            print(f"{grading.inert(file)}: {_result(list(its_marks))}")
        answers = [mark for mark in marks if mark.exercise]
        print(f"In all, {_score(answers)} answers pass.")
        if not_judged := [mark for mark in answers if mark.passed is None]:
            files = ", ".join(dict.fromkeys(grading.inert(mark.file) for mark in not_judged))
            raise CanonlabError(f"Some answers have no mark, in {files}. {grading.NOT_JUDGED}")

    return run


def _check_csv(path: Path, submissions: list[Path]) -> None:
    """If the marks cannot be written to this file, say so before the long wait for them."""
    if path.exists() and any(path.samefile(submission) for submission in submissions):
        raise CanonlabError(f"{path} is a submission. Choose another name.")
    path.touch()


def _result(marks: list["Mark"]) -> str:
    """One notebook's score or, if no exercise was found in it, the reason."""
    if not marks[0].exercise:
        return marks[0].feedback
    return _score(marks)


def _score(marks: list["Mark"]) -> str:
    passed = [mark for mark in marks if mark.passed]
    return f"{len(passed)} of {len(marks)}"
