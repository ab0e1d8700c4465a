"""`canonlab worksheet` makes printable sheets from the drills."""

import re

import pytest

import canonlab as cl
from canonlab.cli import main
from canonlab.practice.drills import KINDS


def test_worksheets_differ_by_seed_and_keep_the_answers_in_the_key(tmp_path):
    assert main(["worksheet", str(tmp_path / "a"), "--seed", "1", "2"]) == 0
    assert main(["worksheet", str(tmp_path / "b")]) == 0

    def read(name):
        return (tmp_path / f"{name}.html").read_text("utf-8").split("</h1>")[1]

    assert read("a/worksheet-1") == read("b/worksheet-1") != read("a/worksheet-2")
    assert read("a/key-1") == read("b/key-1")
    answers = re.findall(r"<b>Answer.</b> (.*?)</p>", read("a/key-1"))
    assert len(answers) == len(KINDS)
    assert not [answer for answer in answers if answer in read("a/worksheet-1")]
    assert cl.drill("decode", "1/3").answer in answers


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["--seed", "../x"], "A seed is part of a file name"), (["--drills", "trees"], "No drill")],
)
def test_a_bad_option_writes_nothing(tmp_path, capsys, options, cause):
    assert main(["worksheet", str(tmp_path), *options]) == 1
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
