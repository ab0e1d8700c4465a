"""`canonlab start` opens chapter 00, whatever else the learner has told Jupyter."""

import json

import pytest
from lab import LOOPBACK, serve

from canonlab.cli import main
from canonlab.course import launch

CHAPTER_00 = "notebooks/00-start-here.ipynb"


def fetch(server, path):
    return LOOPBACK.open(f"{server.url}{path}?token={server.token}")


def assert_that_it_opens_on_chapter_00(server):
    assert f"/tree/{CHAPTER_00}" in fetch(server, "").url
    notebook = json.load(fetch(server, f"api/contents/{CHAPTER_00}"))["content"]
    assert any("check_setup" in cell["source"] for cell in notebook["cells"])


def configure(folder, file, line):
    """Write a file of Jupyter's settings. The path that is returned exists once it is read."""
    witness = folder / "was read"
    (folder / "config").mkdir()
    text = f"{line}\nopen({str(witness)!a}, 'wb').close()"
    (folder / "config" / f"{file}.py").write_text(text, "utf-8")
    return witness


@pytest.mark.slow
def test_chapter_00_opens(tmp_path):
    with serve(tmp_path) as server:
        assert_that_it_opens_on_chapter_00(server)


@pytest.mark.parametrize(
    ("file", "setting"),
    [
        ("jupyter_server_config", "ServerApp.root_dir"),
        ("jupyter_server_config", "ServerApp.notebook_dir"),
        ("jupyter_server_config", "ServerApp.preferred_dir"),
        ("jupyter_server_config", "ContentsManager.root_dir"),
        ("jupyter_server_config", "FileContentsManager.root_dir"),
        ("jupyter_server_config", "FileContentsManager.preferred_dir"),
        ("jupyter_lab_config", "ServerApp.root_dir"),
        ("jupyter_lab_config", "NotebookApp.notebook_dir"),
    ],
)
@pytest.mark.slow
def test_a_folder_in_the_users_configuration_does_not_hide_the_course(tmp_path, file, setting):
    (tmp_path / "other work").mkdir()
    witness = configure(tmp_path, file, f"c.{setting} = {str(tmp_path / 'other work')!a}")
    with serve(tmp_path) as server:
        assert witness.exists()
        assert_that_it_opens_on_chapter_00(server)


@pytest.mark.parametrize("setting", ["ServerApp.default_url", "LabApp.default_url"])
@pytest.mark.slow
def test_nor_does_a_first_page_in_it(tmp_path, setting):
    witness = configure(tmp_path, "jupyter_lab_config", f"c.{setting} = '/lab'")
    with serve(tmp_path) as server:
        assert witness.exists()
        assert_that_it_opens_on_chapter_00(server)


@pytest.mark.parametrize("option", ["--notebook-dir", "--ServerApp.root_dir"])
@pytest.mark.slow
def test_a_folder_on_the_command_line_is_obeyed(tmp_path, option):
    with serve(tmp_path, options=[f"{option}={tmp_path}"]) as server:
        assert json.load(fetch(server, f"api/contents/course/{CHAPTER_00}"))["type"] == "notebook"


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        (["--no-solution"], "Did you mean --no-solutions?"),
        (["--nosolutions"], "Did you mean --no-solutions?"),
        (["--no_solutions"], "Did you mean --no-solutions?"),
        (["-no-solutions"], "Did you mean --no-solutions?"),
        (["--No-Solutions"], "Did you mean --no-solutions?"),
        (["no-solutions"], "Did you mean --no-solutions?"),
        (["—no-solutions"], "Did you mean --no-solutions?"),
        (["--no-lunch"], "Did you mean --no-launch?"),
        (["--prot=8899"], "Did you mean --port?"),
        (["--port"], "--port needs a value"),
        (["--zzz"], "See canonlab start --help."),
    ],
)
def test_a_mistyped_option_is_refused_before_anything_is_copied(tmp_path, capsys, options, advice):
    assert main(["start", str(tmp_path / "handout"), "--no-launch", *options]) != 0
    assert advice in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    "options",
    [
        ["--port=8899"],
        ["--port", "8899"],
        ["--no-browser", "--debug", "-y"],
        ["--ip", "127.0.0.1", "--port-retries=0"],
        ["--ServerApp.token=abc", "--IdentityProvider.token", "abc"],
        ["--browser=firefox"],
        ["exercises/01-prefix-codes.ipynb"],
    ],
)
def test_jupyters_own_options_reach_it(tmp_path, monkeypatch, options):
    reached = []
    monkeypatch.setattr(launch, "launch", lambda folder, extra: reached.extend(extra))
    assert main(["start", str(tmp_path / "course"), *options]) == 0
    assert reached == options
