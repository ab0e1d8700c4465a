"""Builds the course as static pages, which play from file:// with no Python and no network."""

import re
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

from tqdm import tqdm

from canonlab.course import material, prose, running
from canonlab.course.working_copy import SOLUTION_LINK
from canonlab.player import page
from canonlab.player.player import Player

FIELDS = '<p class="aside">To change the input, open this lesson as a notebook.</p>'
CHECKS = "**The checks and hints need Python: to use them, open this page as a notebook.**"
NEEDS_PYTHON = r"cl\.(check|progress)|problem\b|## How far|## Drill"  # Cells of the exercises.
PREVIOUS = '<a href="{}" rel="prev">← {}</a>'
NEXT = '<a href="{}" rel="next">{} →</a>'
BLURB = "A course on canonical Huffman coding. Every stepper and proof on these pages plays."


def players_as_pages() -> None:
    """In a lesson's kernel: from now on a player shows as markup that runs by itself."""

    def bundle(player: Player, **_: object) -> dict[str, object]:
        return {"text/html": player.html() + FIELDS * bool(player.fields)}

    Player._repr_mimebundle_ = bundle  # type: ignore[method-assign, assignment]


def document(title: str, body: str) -> str:
    style = files(__package__).joinpath("site.css").read_text("utf-8") + prose.code_style()
    return page.document(title, body, f'<link rel="icon" href="data:,"><style>{style}</style>')


def build(target: Path) -> None:
    """Write index.html, and a page for each lesson and each set of exercises."""
    lessons = {path: running.read(path) for path in material.notebooks("notebooks")}
    pages = [(f"{path.stem}.html", escape(_title(book))) for path, book in lessons.items()]
    questions = [_question(book) for book in lessons.values()]
    for folder in ("notebooks", "exercises"):
        (target / folder).mkdir(parents=True, exist_ok=True)

    with ThreadPoolExecutor(2) as pool:
        played = pool.map(_played, lessons, lessons.values())
        bar = tqdm(played, total=len(lessons), unit="lesson", disable=None, leave=False)
        for i, (notebook, path) in enumerate(zip(bar, lessons)):
            before = PREVIOUS.format(*pages[i - 1]) if i > 0 else ""
            after = NEXT.format(*pages[i + 1]) if i + 1 < len(pages) else ""
            _write(target, path, notebook, before, after)
    for path in material.notebooks("exercises"):
        notebook = running.read(path)
        notebook.cells = [c for c in notebook.cells if not re.match(NEEDS_PYTHON, c.source)]
        notebook.cells[0].source += f"\n\n{CHECKS}"
        for cell in notebook.cells:
            cell.outputs = []
        _write(target, path, notebook, f'<a href="../notebooks/{path.stem}.html">← The lesson</a>')

    rows = "".join(
        f'<li><a href="notebooks/{file}">{title}</a>{question}</li>'
        for (file, title), question in zip(pages, questions)
    )
    body = f'<main><h1>canonlab</h1><p>{BLURB}</p><ul class="contents">{rows}</ul></main>'
    (target / "index.html").write_text(document("canonlab", body), encoding="utf-8")


def _played(path: Path, notebook: Any) -> Any:
    first = deepcopy(next(cell for cell in notebook.cells if cell.cell_type == "code"))
    first.source, first.id = f"import {__name__} as _site; _site.players_as_pages()", "site"
    notebook.cells.insert(0, first)
    notebook.cells = running.execute(notebook, path.name).cells[1:]
    return notebook


def _title(notebook: Any) -> str:
    return str(notebook.cells[0].source.splitlines()[0].lstrip("# "))


def _question(notebook: Any) -> str:
    """The question in bold with which a lesson opens."""
    return prose.markdown(notebook.cells[0].source.split("**")[1])


def _write(target: Path, path: Path, notebook: Any, before: str, after: str = "") -> None:
    body = "\n".join(map(_cell, notebook.cells))
    sections = re.findall(r'<h2 id="([^"]*)">(.*?)</h2>', body)
    listed = "".join(f'<li><a href="#{anchor}">{text}</a></li>' for anchor, text in sections)
    contents = (
        f'<details class="sections"><summary>On this page</summary><ul>{listed}</ul></details>'
    )
    nav = (
        f'<nav><span>{before}</span><a href="../index.html">Contents</a><span>{after}</span></nav>'
    )
    body = body.replace("</h1>", f"</h1>{contents}", 1)
    html = document(_title(notebook), f"{nav}<main>{body}</main>{nav}")
    (target / path.parent.name / f"{path.stem}.html").write_text(html, encoding="utf-8")


def _cell(cell: Any) -> str:
    if cell.cell_type == "markdown":
        html = prose.markdown(SOLUTION_LINK.sub("", cell.source))
        return re.sub(r'(href="[^"]*)\.ipynb"', r'\1.html"', html)
    return prose.python(cell.source) + "".join(map(_output, cell.outputs))


def _output(output: Any) -> str:
    data = output.get("data", {})
    text = escape(output.get("text") or data.get("text/plain", ""))
    return f'<div class="output">{data.get("text/html") or f"<pre>{text}</pre>"}</div>'
