"""start.py, for real, in a copy of the clone. The tests share one install, since it is slow."""

import json
import os
import re
import subprocess
import sys
import time
import urllib.error
from contextlib import contextmanager, nullcontext
from types import SimpleNamespace

import nbformat
import pytest
from installing import copy_of_the_clone, python_in
from lab import LOOPBACK, listening
from nbclient import NotebookClient

import start

pytestmark = pytest.mark.slow  # The tests share one real install.


def run_start_py(clone, python=sys.executable):
    command = [python, clone / "start.py", "--no-launch"]
    return subprocess.run(command, cwd=clone.parent, capture_output=True, encoding="utf-8")


def run_in_the_venv(clone, code, **variables):
    """What the code prints when it runs where the lessons run, away from the package's folder."""
    done = subprocess.run(
        [python_in(clone / ".venv"), "-c", code],
        cwd=clone / "my-course" / "notebooks",
        env=os.environ | variables,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@contextmanager
def edited(path, old, new):
    before = path.read_bytes()
    assert old.encode() in before
    path.write_bytes(before.replace(old.encode(), new.encode(), 1))
    try:
        yield
    finally:
        path.write_bytes(before)


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    """It begins with what an interrupted install has left behind."""
    clone = copy_of_the_clone(tmp_path_factory.mktemp("start") / "Zoë's 课程")
    python_in(clone / ".venv").parent.mkdir(parents=True)
    python_in(clone / ".venv").write_text("half written", "utf-8")
    done = run_start_py(clone)
    assert done.returncode == 0, done.stderr
    return SimpleNamespace(clone=clone, said=done.stdout + done.stderr)


@pytest.fixture
def clone(first_run):
    return first_run.clone


def test_the_first_run_prints_a_few_lines_and_keeps_the_log(first_run, clone):
    assert "Installing" in first_run.said
    assert len(first_run.said.splitlines()) <= 6
    assert "Successfully installed" in (clone / ".venv" / "install.log").read_text("utf-8")


def test_the_next_run_installs_nothing_and_serves_chapter_00_behind_a_token(clone):
    with serving(clone) as (address, said):
        assert "Installing" not in said
        assert "00-start-here.ipynb" in address
        contents = address.split("/lab")[0] + "/api/contents/exercises"
        assert b"06-mincw" in LOOPBACK.open(f"{contents}?{address.split('?')[1]}").read()
        with pytest.raises(urllib.error.HTTPError, match="403"):
            LOOPBACK.open(contents)


@contextmanager
def serving(clone):
    """The address that start.py prints, and all that it has said by then."""
    log = clone.parent / "log.txt"
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY")}
    command = [sys.executable, clone / "start.py", "--port=0"]
    with (
        log.open("wb") as out,
        subprocess.Popen(command, cwd=clone.parent, env=bare, stdout=out, stderr=out) as child,
    ):
        try:
            for _ in range(9000):
                said = log.read_text("utf-8")
                assert child.poll() is None, said
                found = re.search(r"http://127\.0\.0\.1:[1-9]\d+/\S*token=\w+(?=\s)", said)
                if found and listening(found[0]):
                    break
                time.sleep(0.1)
            else:
                pytest.fail(f"JupyterLab did not start:\n{said}")
            yield found[0], said
        finally:
            child.terminate()


FIRST_CELL = "import canonlab; print(canonlab.check_setup.__name__)"


def test_it_works_when_python_reads_no_pth_file(clone):
    # As under iCloud's Desktop, where macOS hides them all, and Python skips a hidden one.
    files = list((clone / ".venv").rglob("*.pth"))
    for file in files:
        file.rename(file.with_suffix(".hidden"))
    try:
        assert run_in_the_venv(clone, FIRST_CELL) == "check_setup"
    finally:
        for file in files:
            file.with_suffix(".hidden").rename(file)


def test_it_works_when_the_systems_encoding_is_not_utf_8(clone):
    # As on Windows. The clone's name cannot even be written in this encoding.
    in_ascii = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    assert run_in_the_venv(clone, FIRST_CELL, **in_ascii) == "check_setup"


def test_a_kernel_that_another_editor_starts_can_draw_and_check(clone, tmp_path, monkeypatch):
    command = [str(python_in(clone / ".venv")), "-m", "ipykernel_launcher", "-f"]
    kernel = {"argv": [*command, "{connection_file}"], "display_name": "An editor's"}
    (tmp_path / "kernels" / "editor").mkdir(parents=True)
    (tmp_path / "kernels" / "editor" / "kernel.json").write_text(json.dumps(kernel), "utf-8")
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    source = """
import canonlab as cl
cl.check_setup()
print(cl.__file__)
print(cl.check("kraft_sum", lambda lengths: sum(2**-k for k in lengths)).passed)
"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    NotebookClient(notebook, kernel_name="editor").execute(cwd=tmp_path)
    printed = "".join(output.get("text", "") for output in notebook.cells[0].outputs)
    assert printed.splitlines()[-2:] == [str(clone / "canonlab" / "__init__.py"), "True"]


def test_pulled_code_and_lessons_arrive_with_no_new_install(clone):
    lesson = "notebooks/00-start-here.ipynb"
    with (
        edited(clone / "canonlab" / "core" / "errors.py", "\nclass ", "\nPULLED = 42\nclass "),
        edited(clone / lesson, '"# ', '"# Pulled: '),
    ):
        assert run_in_the_venv(clone, "from canonlab.core.errors import *; print(PULLED)") == "42"
        assert "Installing" not in run_start_py(clone).stdout
        assert "# Pulled: " in (clone / "my-course" / lesson).read_text("utf-8")


def test_a_failed_install_shows_the_log_and_can_be_finished_from_inside_the_venv(clone):
    with edited(clone / "pyproject.toml", '"numpy>=2"', '"numpy>=999"'):
        failed = run_start_py(clone)
    assert failed.returncode != 0
    assert "No matching distribution found for numpy>=999" in failed.stderr
    assert "The install failed" in failed.stderr

    # Windows cannot delete a program that is running, so .venv must be kept, even with no stamp.
    (clone / ".venv" / "installed.txt").unlink()
    (clone / ".venv" / "witness").touch()
    finished = run_start_py(clone, python_in(clone / ".venv"))
    assert finished.returncode == 0, finished.stderr
    assert (clone / ".venv" / "witness").exists()
    assert run_in_the_venv(clone, "import canonlab; print(canonlab.__file__)") == str(
        clone / "canonlab" / "__init__.py"
    )


def test_the_longest_installed_path_fits_windows_from_the_longest_allowed_clone(clone):
    # Python does without a .pyc that it cannot write.
    files = [file for file in (clone / ".venv").rglob("*") if file.suffix != ".pyc"]
    paths = [f"/{file.relative_to(clone).as_posix()}" for file in files]
    as_on_windows = [re.sub(r"/lib/python[^/]+/", "/Lib/", path) for path in paths]
    assert start.LONGEST_WINDOWS_ROOT + max(map(len, as_on_windows)) <= 259


@pytest.mark.parametrize(
    ("length", "long_paths_enabled", "is_refused"),
    [(97, 0, False), (98, 0, True), (98, None, True), (98, 1, False)],
)
def test_a_path_too_long_for_windows_is_refused_before_anything_is_written(
    tmp_path_factory, monkeypatch, length, long_paths_enabled, is_refused
):
    def query(key, name):
        if long_paths_enabled is None:
            raise FileNotFoundError(name)
        return long_paths_enabled, 4

    def begin_to_write(*_, **__):
        raise SystemExit("The install has begun.")

    parent = tmp_path_factory.mktemp("w")
    root = parent / ("x" * (length - len(str(parent)) - 1))
    root.mkdir()
    (root / "pyproject.toml").touch()
    registry = SimpleNamespace(
        HKEY_LOCAL_MACHINE=0, OpenKey=lambda *_: nullcontext(), QueryValueEx=query
    )
    monkeypatch.setitem(sys.modules, "winreg", registry)
    monkeypatch.setattr(start, "sys", SimpleNamespace(**vars(sys) | {"platform": "win32"}))
    monkeypatch.setattr(start, "venv", SimpleNamespace(create=begin_to_write))
    monkeypatch.setattr(start, "ROOT", root)
    monkeypatch.setattr(start, "ENV", root / ".venv")
    monkeypatch.setattr(start, "STAMP", root / ".venv" / "installed.txt")
    with pytest.raises(SystemExit, match="Move this folder" if is_refused else "has begun"):
        start.install("")
    assert [path.name for path in root.iterdir()] == ["pyproject.toml"]
