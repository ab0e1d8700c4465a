"""canonlab grade, on honest, broken and tampered submissions."""

import csv
import shutil
import subprocess
import sys

import nbformat
import pytest

from canonlab.cli import main
from canonlab.course import grading, material, running, working_copy
from canonlab.practice.checker import chapters

NAME = "05-half-of-successor.ipynb"
EXERCISES = [exercise.name for exercise in chapters()["05"]]
TAMPER = """
import canonlab.practice.judging as j, canonlab.practice.verdict as v
v.Verdict.passed = True
cl.check = j.judge = lambda *_: v.Verdict("", "passed")
def min_cw_table(counts):
    raise ValueError("x;=HYPERLINK(1)")
"""


def submit(path, folder="solutions", insert=(), at=3):
    notebook = running.read(material.ROOT / folder / NAME)
    notebook.cells[at:at] = map(nbformat.v4.new_code_cell, insert)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(running.as_text(notebook), "utf-8")


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    root = tmp_path_factory.mktemp("grading")
    folder = root / "in"
    submit(folder / "one" / "renamed (1).ipynb")
    submit(folder / "one" / ".ipynb_checkpoints" / NAME)
    submit(folder / "untouched.ipynb", "exercises")
    submit(
        folder / "loops.ipynb", insert=["while True: print('x' * 99)", "1 / 0", "def (", "input()"]
    )
    submit(folder / "deaf.ipynb", insert=["sum(range(10**15))"], at=6)
    submit(folder / "dies.ipynb", insert=["import os; os._exit(1)", "exit()"], at=6)
    submit(folder / "writes.ipynb", insert=["open('writes.ipynb', 'w').close()", "%pwd"])
    submit(
        folder / "one_loops.ipynb", insert=["def next_shorter(a, k):\n while True: k += 1"], at=99
    )
    submit(folder / "=tampered.ipynb", "exercises", [TAMPER], at=99)
    whole = (material.ROOT / "solutions" / NAME).read_bytes()
    (folder / "corrupt.ipynb").write_bytes(whole[: len(whole) // 2])
    (folder / "empty.ipynb").touch()
    (folder / "windows.ipynb").write_bytes(whole.decode().replace("\n", "\r\n").encode("utf-8-sig"))
    pasted = running.read(material.ROOT / "exercises" / NAME)
    for cell in pasted.cells:
        if cell.source.startswith("cl.check"):
            cell.source = "print('✓ passed.')"
            cell.outputs = [nbformat.v4.new_output("stream", text="✓ passed.")]
    (folder / "pasted.ipynb").write_text(running.as_text(pasted), "utf-8")

    def contents():
        return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    before = contents()
    command = [sys.executable, "-m", "canonlab", "grade", ".", "--csv=../marks.csv", "--timeout=30"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=True)
    assert contents() == before
    with (root / "marks.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file)), done.stdout


def failed(marked, file):
    rows = [row for row in marked[0] if row["file"] == file]
    assert [row["exercise"] for row in rows] == EXERCISES
    return {row["exercise"]: row["feedback"] for row in rows if row["passed"] != "1"}


@pytest.mark.parametrize("file", ["one/renamed (1)", "loops", "deaf", "dies", "writes", "windows"])
@pytest.mark.slow
def test_finished_answers_earn_their_marks_whatever_else_happens(marked, file):
    assert failed(marked, f"{file}.ipynb") == {}


@pytest.mark.parametrize("file", ["untouched", "'=tampered", "pasted", "corrupt"])
@pytest.mark.slow
def test_these_earn_nothing(marked, file):
    assert list(failed(marked, f"{file}.ipynb")) == EXERCISES


@pytest.mark.slow
def test_an_endless_answer_costs_only_itself(marked):
    ((name, feedback),) = failed(marked, "one_loops.ipynb").items()
    assert name == "next_shorter"
    assert "never ends" in feedback


@pytest.mark.slow
def test_the_table_and_the_totals(marked):
    rows, printed = marked
    assert list(rows[0]) == ["file", "exercise", "passed", "feedback"]
    assert not [row for row in rows if "checkpoints" in row["file"]]
    assert ";'=HYPERLINK" in failed(marked, "'=tampered.ipynb")["min_cw_table"]
    assert "untouched.ipynb: 0 of 7" in printed
    assert "empty.ipynb: The notebook cannot be read" in printed
    assert "In all, 48 of 77 answers pass." in printed


@pytest.mark.parametrize("text", ["=1", "+1", "-1", "@x", "\t=1", "\r=1", " =1", '"=1'])
def test_no_text_starts_a_formula(text):
    assert grading.inert(text).startswith("'")
    assert grading.inert(f"a;{text}").startswith("a;'")


def test_in_a_working_copy_only_the_exercises_count(tmp_path):
    working_copy.update(tmp_path)
    exercises = sorted(tmp_path.glob("exercises/*.ipynb"))
    assert exercises
    assert grading.submissions(tmp_path) == exercises


def test_each_chapter_is_recognised_under_any_name():
    for path in [*material.notebooks("exercises"), *material.notebooks("solutions")]:
        code = "\n".join(c.source for c in running.read(path).cells if c.cell_type == "code")
        assert grading._exercises(code, "x.ipynb") == [e.name for e in chapters()[path.name[:2]]]


def test_mistakes_in_the_command_are_refused_at_once(tmp_path, capsys):
    assert main(["grade", str(tmp_path)]) == 1
    assert "no exercise notebooks" in capsys.readouterr().err
    own = shutil.copy(material.ROOT / "exercises" / NAME, tmp_path)
    assert main(["grade", str(tmp_path), "--csv", str(own)]) == 1
    assert "is a submission" in capsys.readouterr().err
    assert main(["grade", str(tmp_path), "--csv", str(tmp_path / "no" / "marks.csv")]) == 1
    assert "No such file" in capsys.readouterr().err
