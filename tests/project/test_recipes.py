"""The recipes in docs/extending.md are true: one new file and its public name are enough."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import canonlab
from canonlab.course import material

PAGE = (material.ROOT / "docs" / "extending.md").read_text("utf-8")


def blocks(heading):
    """The code blocks under one heading of the page."""
    section = PAGE.split(f"## {heading}\n")[1].split("\n## ")[0]
    return re.findall(r"^```\w+\n(.*?)^```", section, re.MULTILINE | re.DOTALL)


@pytest.fixture
def package(tmp_path):
    """A copy of the package, to add files to."""
    return Path(shutil.copytree(Path(canonlab.__file__).parent, tmp_path / "canonlab"))


def last_caption(package, call):
    program = f"import canonlab as cl; p = {call}; repr(p); print(p.picture(-1).description)"
    return subprocess.check_output([sys.executable, "-c", program], cwd=package.parent, text=True)


def test_a_stepper_is_one_file_and_its_public_name(package):
    source, public_name = blocks("A stepper")
    (package / "steppers" / "running_value.py").write_text(source, "utf-8")
    with (package / "__init__.pyi").open("a", encoding="utf-8") as names:
        names.write(public_name)
    assert last_caption(package, "cl.step_value('101')").endswith("now v = 5.\n")
    flipped = "cl.step_value('101'); p.enter('bit', 1); assert 'Flip bit 1' in p.frame(0)"
    assert last_caption(package, flipped).endswith("now v = 7.\n")


def test_a_theorem_is_one_file(package):
    (source,) = blocks("A theorem")
    (package / "theorems" / "trailing_zero.py").write_text(source, "utf-8")
    assert "doubles the value" in last_caption(package, "cl.prove('trailing-zero', u='101')")
