"""What differs between Pythons, shells and machines does not change what a learner is told."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import canonlab as cl
from canonlab.cli import main
from canonlab.course import material
from canonlab.practice.libraries import is_library


def defined(body):
    names = {"__name__": "__main__"}
    exec(f"def kraft_sum(lengths):\n    {body}", names)
    return names["kraft_sum"]


@pytest.mark.parametrize(
    "body", ["...", "pass", '"""Soon."""', '"""Soon."""\n    ...', "pass\n    pass", "return"]
)
def test_an_empty_body_is_not_attempted(body):
    assert "not attempted yet" in str(cl.check("kraft_sum", defined(body)))


@pytest.mark.parametrize("body", ["return 0", "return ''", "return False", "total = 0", "lengths"])
def test_the_smallest_attempt_is_an_attempt(body):
    assert "not right yet" in str(cl.check("kraft_sum", defined(body)))


FAILS_INSIDE_A_LIBRARY = """\
import fractions
import canonlab as cl

def kraft_sum(lengths):
    return sum([fractions.Fraction(1, 2**-k) for k in lengths])

print(cl.check("kraft_sum", kraft_sum))
print(fractions.__file__)
"""


def test_feedback_names_the_learners_line_when_the_library_is_behind_a_link(tmp_path):
    (tmp_path / "linked").symlink_to(sysconfig.get_path("stdlib"))
    (tmp_path / "answer.py").write_text(FAILS_INSIDE_A_LIBRARY, "utf-8")
    folders = [str(tmp_path / "linked"), str(Path(cl.__file__).parents[1])]
    settings = os.environ | {"PYTHONPATH": os.pathsep.join(folders)}
    said = subprocess.check_output([sys.executable, tmp_path / "answer.py"], env=settings).decode()
    assert Path(said.splitlines()[-1]).parent.name == "linked"
    assert re.search(r"line 5, in \S+: return sum", said)


@pytest.mark.parametrize("module", [shutil, pytest, cl], ids=lambda module: module.__name__)
def test_a_library_is_known_under_any_name(module, tmp_path):
    file = Path(module.__file__)
    (tmp_path / "linked").symlink_to(file.parent)
    assert is_library(str(file))
    assert is_library(str(tmp_path / "linked" / file.name))


def test_a_folder_whose_name_only_begins_like_a_librarys_is_the_learners():
    assert not is_library(f"{Path(cl.__file__).parent}-homework/answers.py")
    assert not is_library("<stdin>")


def test_no_command_that_we_suggest_has_single_quotes():
    """cmd.exe passes single quotes on to the program."""
    quoted = re.compile(r"(\s--[a-z-]+[ =]|`--[a-z-]+[ =]|pip install (-\S+ )*)'")
    assert quoted.search("Add --decimal ','")
    assert quoted.search("pip install -U 'jupyterlab<5'")
    files = [material.ROOT / "README.md", *material.ROOT.glob("docs/*.md")]
    files += [*material.ROOT.glob("canonlab/**/*.py"), *material.ROOT.glob("notebooks/*.ipynb")]
    assert [file.name for file in files if quoted.search(file.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    "options, advice",
    [(["--delimiter", "';'"], 'such as ";"'), ([], '--decimal "." or --decimal ","')],
)
def test_advice_puts_punctuation_in_double_quotes(options, advice, tmp_path, capsys):
    (tmp_path / "table").write_bytes(b"a;1.200\nb;5")
    assert main(["codebook", str(tmp_path / "table"), "--weights", *options]) == 1
    assert advice in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces this limit")
def test_a_limit_on_virtual_memory_is_named_as_the_cause():
    program = (
        "import resource; resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30));"
        "import canonlab; print(canonlab.check_setup())"
    )
    without_dot = os.environ | {"PATH": ""}
    assert b"ulimit -v" in subprocess.check_output([sys.executable, "-c", program], env=without_dot)


@pytest.mark.parametrize(
    "test, status, message",
    [
        ("def test(vectors): assert vectors.is_dir()", 0, "../shared/vectors is absent"),
        ("def test(): __import__('pytest').skip('No browser')", 1, "In CI a skip is a failure"),
    ],
    ids=["public files", "anything else"],
)
def test_ci_may_skip_only_what_needs_the_public_files(test, status, message, tmp_path):
    clone = tmp_path / "clone"
    (clone / "tests" / "helpers").mkdir(parents=True)
    for name in ("pyproject.toml", "conftest.py", "tests/conftest.py", "tests/helpers/lab.py"):
        shutil.copy(material.ROOT / name, clone / name)
    (clone / "tests" / "test_one.py").write_text(test, "utf-8")
    command = [sys.executable, "-m", "pytest", "tests"]
    settings = os.environ | {"CI": "true"}
    done = subprocess.run(command, cwd=clone, env=settings, capture_output=True, text=True)
    assert done.returncode == status, done.stdout
    assert message in done.stdout
