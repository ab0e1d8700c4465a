"""What a working copy remembers from one start to the next, in its file `.canonlab.json`."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from canonlab.core.errors import CanonlabError
from canonlab.course.editions import Edition

FILENAME = ".canonlab.json"
FORMAT = 2
# A record of format 1 holds only the hash of each whole file, which changes as soon as Jupyter
# saves it. This file has the editions that such a copy can hold, with and without their links to
# the solutions. It never changes.
FORMAT_1_EDITIONS = Path(__file__).with_name("format_1_editions.json")


@dataclass
class History:
    """What the course has given to this copy, under one notebook's name."""

    editions: list[Edition] = field(default_factory=list)  # All of them, oldest first.
    delivered: int | None = None  # The position in that list of the last one that arrived whole.
    file_hash: str = ""  # The SHA-256 of the course's file at that time, outputs included.


@dataclass
class Record:
    solutions: bool | None = None  # Whether this copy gets the solutions. None if it is not known.
    notebooks: dict[str, History] = field(default_factory=dict)

    def as_file(self) -> bytes:
        return json.dumps({"format": FORMAT, **asdict(self)}).encode()


def read(folder: Path) -> Record:
    """The folder's record. If that is missing or damaged, an empty one, which loses no work."""
    try:
        stored = json.loads((folder / FILENAME).read_bytes())
        version = stored.get("format", 1)
        if version == 1:
            return _format_1(stored)
        if version == FORMAT:
            return _format_2(stored)
        is_newer = version > FORMAT
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        is_newer = False
    if is_newer:
        raise CanonlabError(f"A newer canonlab made {folder}. Upgrade canonlab, and start again.")
    return Record()


def _format_1(stored: dict[str, Any]) -> Record:
    notebooks = {name: History(file_hash=file_hash) for name, file_hash in stored.items()}
    return Record(notebooks=notebooks)


def _format_2(stored: dict[str, Any]) -> Record:
    notebooks = {}
    for name, entry in stored["notebooks"].items():
        editions = []
        for edition in entry["editions"]:
            editions.append([str(fingerprint) for fingerprint in edition])
        notebooks[name] = History(editions, entry["delivered"], entry["file_hash"])
    return Record(stored["solutions"], notebooks)


def format_1_editions() -> dict[str, list[Edition]]:
    """The editions of each notebook. The file has each one as fingerprints with spaces between."""
    stored: dict[str, list[str]] = json.loads(FORMAT_1_EDITIONS.read_bytes())
    editions = {}
    for name, lines in stored.items():
        editions[name] = [line.split() for line in lines]
    return editions
