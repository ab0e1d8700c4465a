"""nbval notices a changed tree, chart or frame, although it does not compare the SVG."""

import re
import shutil
import subprocess
import sys

import nbformat
import pytest

from canonlab.course import material, refresh, running

# Each cell as stored, and a change that leaves its description and its size as they were.
CELLS = [
    ("import canonlab as cl\ncode = cl.Code.from_counts([1, 2], 'abc')", "", ""),
    ("cl.huffman_tree({'a': 1, 'b': 2})", "2", "3"),
    ("chart = cl.Chart('t', 'x', 'y')\nchart.ax.plot([1, 2, 4])\nchart", "2", "3"),
    ("cl.step_decoder('abc')", "", ""),
    ("cl.step_decoder(code, '1 00')", "00", "01"),
    ("cl.draw(code, highlight=['b'])", "'b'", "'c'"),  # Only colours change.
]


@pytest.mark.slow
def test_each_change_is_caught_and_nothing_else(tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c[0]) for c in CELLS])
    refresh.normalised(running.execute(notebook, "sample"))
    for cell, (_, old, new) in zip(notebook.cells, CELLS):
        cell.source = cell.source.replace(old, new)
    (tmp_path / "changed.ipynb").write_text(running.as_text(notebook), "utf-8")
    (tmp_path / "tests").mkdir()
    for name in ("pyproject.toml", "conftest.py", "tests/timings.cfg"):
        shutil.copy(material.ROOT / name, tmp_path / name)
    # In CI, pytest's closing summary would give each failure's text a second time.
    command = [sys.executable, "-m", "pytest", "-v", "-rN", "changed.ipynb"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8").stdout
    outcomes = re.findall(r"Cell \d (PASSED|FAILED)", report)
    assert outcomes == ["PASSED", "FAILED", "FAILED", "PASSED", "FAILED", "FAILED"]
    assert report.count("Cell outputs differ") == 4  # None has failed by raising an error.
