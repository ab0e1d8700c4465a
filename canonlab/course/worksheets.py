"""Printable problem sheets from the drills, each with a worked key in a file of its own."""

import re
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple

from canonlab.core.errors import CanonlabError
from canonlab.course.site import document
from canonlab.practice.drills import KINDS, Drill, drill


class Problem(NamedTuple):
    """One problem on a sheet, with the kind and the seed from which cl.drill makes it."""

    kind: str
    seed: str
    drill: Drill


def write(folder: Path, seed: str, kinds: Sequence[str] | None = None) -> list[Path]:
    """Write worksheet-SEED.html and key-SEED.html."""
    if not re.fullmatch(r"[\w.-]{1,60}", seed):
        raise CanonlabError(f"A seed is part of a file name, so use letters and digits: {seed!r}.")
    problems = []
    for number, kind in enumerate(kinds or KINDS, start=1):
        own_seed = f"{seed}/{number}"  # Two problems of one kind then differ.
        problems.append(Problem(kind, own_seed, drill(kind, own_seed)))

    folder.mkdir(parents=True, exist_ok=True)
    worksheet = folder / f"worksheet-{seed}.html"
    worksheet.write_text(_worksheet(seed, problems), encoding="utf-8")
    key = folder / f"key-{seed}.html"
    key.write_text(_key(seed, problems), encoding="utf-8")
    return [worksheet, key]


def _worksheet(seed: str, problems: list[Problem]) -> str:
    """The page for the learner, with a line for their name and a space under each problem."""
    body = f"<p>Name: {'_' * 30}</p>"
    for number, problem in enumerate(problems, start=1):
        body += _section(number, problem, '<div class="space"></div>')
    return _page(f"worksheet {seed}", body)


def _key(seed: str, problems: list[Problem]) -> str:
    """The page for the teacher, with the working under each problem."""
    body = ""
    for number, problem in enumerate(problems, start=1):
        body += _section(number, problem, _working(problem))
    return _page(f"key {seed}", body)


def _page(name: str, body: str) -> str:
    title = f"Canonical Huffman coding: {name}"
    return document(title, f"<main><h1>{escape(title)}</h1>{body}</main>")


def _section(number: int, problem: Problem, under: str) -> str:
    heading = f"<h2>{number}. {escape(problem.drill.title)}</h2>"
    return f'<section class="problem">{heading}{problem.drill.statement()}{under}</section>'


def _working(problem: Problem) -> str:
    """The answer, the captions of the player that works the problem, and its last picture."""
    answer = problem.drill.answer
    if isinstance(answer, dict):
        answer = ", ".join(f"{key}: {entry}" for key, entry in answer.items())

    player = problem.drill.steps()
    indices = problem.drill.key_frames or range(len(player))
    frames = [player.picture(index) for index in indices]
    steps = "".join(f"<li>{escape(frame.description)}</li>" for frame in frames)

    call = f'cl.drill("{problem.kind}", "{escape(problem.seed)}").steps()'
    return (
        f"<p><b>Answer.</b> {escape(answer)}</p><ol>{steps}</ol>{frames[-1].html()}"
        f'<p class="source">To step through it: {call}</p>'
    )
