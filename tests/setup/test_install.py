"""What gets installed: on other platforms, from the wheel, and by conda."""

import re
import shutil
import subprocess
import tomllib
import venv

import pytest
import yaml
from installing import copy_of_the_clone, python_in
from lab import Lab, serve

from canonlab.course import material
from scripts import check_wheels
from start import wheels_only


@pytest.fixture
def clone(tmp_path):
    return copy_of_the_clone(tmp_path / "a clone")


@pytest.mark.parametrize("version", check_wheels.VERSIONS, ids=str)
@pytest.mark.parametrize("platform", check_wheels.PLATFORMS)
@pytest.mark.slow
def test_no_platform_needs_a_compiler(platform, version):
    assert check_wheels.complaint(platform, version, wheels_only(platform, version)) == ""


def test_a_missing_wheel_would_be_noticed(tmp_path):
    # This release of NumPy has a wheel for Windows on x64, and none for Windows on ARM.
    (tmp_path / "old.txt").write_text("numpy==2.1.0", "utf-8")
    options = [*wheels_only("win-arm64", (3, 12)), f"--constraints={tmp_path / 'old.txt'}"]
    assert check_wheels.complaint("win-amd64", (3, 12), options) == ""
    assert "numpy" in check_wheels.complaint("win-arm64", (3, 12), options)


def test_the_wheel_carries_the_course_and_runs_it(clone, tmp_path, browser):
    venv.create(tmp_path / "env", with_pip=True)
    python = python_in(tmp_path / "env")
    pip = [python, "-m", "pip", "-qq"]
    subprocess.run([*pip, "wheel", "--no-deps", "-w", tmp_path, clone], check=True)
    shutil.rmtree(clone)
    subprocess.run([*pip, "install", *tmp_path.glob("*.whl")], check=True)
    with serve(tmp_path, python) as server, Lab(browser, server) as lab:
        for folder in material.FOLDERS:
            copied = [path.name for path in material.notebooks(folder, server.course)]
            assert copied == [path.name for path in material.notebooks(folder)]
        lab.open("notebooks/00-start-here.ipynb").run_all()
        assert lab.players().count() == 1
        assert lab.page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0


def test_environment_yml_has_the_same_bounds_as_pyproject():
    project = tomllib.loads((material.ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    conda = yaml.safe_load((material.ROOT / "environment.yml").read_bytes())["dependencies"]
    python, *packages, pip, from_pip = conda
    assert (python, pip, from_pip) == (f"python{project['requires-python']}", "pip", {"pip": ["."]})
    names = {re.match(r"[\w-]+", package)[0] for package in packages}
    assert {"jupyterlab", "matplotlib", "graphviz", "ipywidgets", "nbval"} <= names
    packages.remove("graphviz")  # In conda this is the program, and not the Python package.
    for package in packages:
        needs = project["dependencies"] + project["optional-dependencies"]["test"]
        assert package.removeprefix("python-") in needs


@pytest.mark.slow
def test_conda_solves_environment_yml_and_nbval_passes_a_lesson_in_it(clone, tmp_path):
    if not shutil.which("micromamba"):
        pytest.skip("micromamba is absent")
    prefix = ["--prefix", tmp_path / "env"]

    def micromamba(*arguments, cwd=clone):
        done = subprocess.run(
            ["micromamba", *arguments], cwd=cwd, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    micromamba("create", "--yes", "--quiet", *prefix, "--file", "environment.yml")
    shutil.rmtree(clone / "canonlab")  # What runs must be what was installed.
    said = micromamba("run", *prefix, "python", "-m", "pytest", "notebooks/06-mincw-decoder.ipynb")
    assert re.search(r"= \d+ passed", said)
    assert "skipped" not in said
    micromamba("run", *prefix, "canonlab", "start", "--no-launch", cwd=tmp_path)
    assert material.notebooks("exercises", tmp_path / "my-course")
