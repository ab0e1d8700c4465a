"""Recognises a notebook by the text of its cells, whatever else Jupyter has saved in the file.

Jupyter saves outputs, counters and settings when a notebook is only opened or run. None of that is
the learner's work. So each cell gets a *fingerprint*, which is a short hash of its source alone.
An *edition* is one version of a course notebook, written as the list of its cells' fingerprints.
"""

import hashlib
import json
from typing import Any, TypeAlias

Cell: TypeAlias = dict[str, Any]
Edition: TypeAlias = list[str]


def cells_in(content: bytes) -> list[Cell] | None:
    """The cells of a notebook file that hold something, or None if the file is no notebook.

    Empty cells are left out, because Shift+Enter on the last cell adds one.
    """
    try:
        cells = json.loads(content)["cells"]
        return [cell for cell in cells if source(cell).strip()]
    except (ValueError, LookupError, TypeError, RecursionError):
        return None


def source(cell: Cell) -> str:
    r"""The text of a cell. A file may hold it as one string, or as a list of lines.

    >>> source({"source": ["x = 1\r\n", "x"]})
    'x = 1\nx'
    """
    return "".join(cell["source"]).replace("\r\n", "\n")


def fingerprint(cell: Cell) -> str:
    """A short hash of the cell's text. Blank space at the end makes no difference."""
    text = source(cell).rstrip()
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:12]


def edition_of(cells: list[Cell]) -> Edition:
    return [fingerprint(cell) for cell in cells]


def closest(cells: list[Cell], editions: list[Edition]) -> Edition:
    """The edition that these cells began as: the first of those that share most with them."""
    present = set(edition_of(cells))
    return max(editions, key=lambda edition: len(present.intersection(edition)))


def as_file(notebook: dict[str, Any]) -> bytes:
    """A notebook, laid out as Jupyter saves it."""
    text = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    return text.encode(errors="backslashreplace")
