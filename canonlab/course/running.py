"""Runs a notebook in a fresh kernel."""

import os
import re
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from canonlab.core.errors import CanonlabError


def read(path: Path) -> Any:
    return nbformat.reads(path.read_text("utf-8-sig"), as_version=4)  # type: ignore[no-untyped-call]


def as_text(notebook: Any) -> str:
    return str(nbformat.writes(notebook)) + "\n"  # type: ignore[no-untyped-call]


def client(notebook: Any, folder: str, **options: Any) -> NotebookClient:
    """A runner whose kernel works in this folder and keeps no history."""
    quiet = ["--HistoryManager.enabled=False", "--log-level=CRITICAL"]
    return NotebookClient(
        notebook,
        kernel_name="python3",
        resources={"metadata": {"path": folder}},
        record_timing=False,
        store_widget_state=False,
        extra_arguments=quiet,
        **options,
    )


def execute(notebook: Any, name: str) -> Any:
    """Fill in the notebook's outputs. What it writes to disk goes to a temporary folder."""
    with tempfile.TemporaryDirectory() as folder, open(os.devnull, "wb") as nowhere:
        runner = client(notebook, folder, timeout=600, coalesce_streams=True)
        try:
            return runner.execute(stderr=nowhere)
        except CellExecutionError as error:
            plain = re.sub(r"\x1b\[[0-9;]*m", "", str(error))  # Remove the terminal's colours.
            raise CanonlabError(f"{name} failed. {plain}") from None
