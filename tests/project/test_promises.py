"""What a release offered still works. Lines are only ever added to the files in golden/."""

import inspect
import shutil
from pathlib import Path

import canonlab as cl
from canonlab.course import grading
from canonlab.practice.checker import chapters
from canonlab.practice.drills import KINDS
from canonlab.theorems import theorems

GOLDEN = Path(__file__).parents[1] / "golden"


def arguments(name, function):
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        by_place = f" at {place}" * (argument.kind != argument.KEYWORD_ONLY)
        yield f"{name}: {argument.name}{by_place}"


def offered():
    functions = {name: getattr(cl, name) for name in cl.__all__}
    functions |= {f"Code.{n}": getattr(cl.Code, n) for n in vars(cl.Code) if n[0] != "_"}
    functions |= {f"prove {name}": theorem.example for name, theorem in theorems().items()}
    for name, function in functions.items():
        yield name
        if inspect.isfunction(function) or inspect.ismethod(function):
            yield from arguments(name, function)
    yield from (f"drill {kind}" for kind in KINDS)
    yield from (f"exercise {n} {e.name}" for n, listed in chapters().items() for e in listed)


def test_every_released_name_and_argument_is_still_there():
    released = (GOLDEN / "names.txt").read_text("utf-8").splitlines()
    assert released
    assert set(released) - set(offered()) == set()


def test_a_notebook_answered_with_a_release_still_earns_its_marks(tmp_path):
    shutil.copy(GOLDEN / "answered-06.json", tmp_path / "answered.ipynb")
    assert [mark.passed for mark in grading.grade(tmp_path, 120, 1)][:7] == [1] * 7
