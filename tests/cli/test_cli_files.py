"""`canonlab codebook` and `canonlab inspect`."""

import gzip
import shlex
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import canonlab as cl
from canonlab.cli import main

CONTROLS = "\x1b[2J\x07\x9b\x08\u202e\0"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command on a file with this content. Gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(command, content, *options):
        (tmp_path / "file").write_bytes(content)
        return main([command, "file", *options]), *capsys.readouterr()

    return run


def test_the_codebook_and_min_cw(run):
    table = b"A,45\nB,13\nC,12\nD,16\nE,9\nF,5"
    status, out, _ = run("codebook", table, "--weights", "--save", "tree.svg")
    book, starts, total = (part.splitlines() for part in out.split("\n\n"))
    words = ["1", "001", "010", "011", "0000", "0001"]
    assert [(row[0], row.split()[-1]) for row in book[1:]] == list(zip("ABCDEF", words))
    assert [row.split()[-1] for row in starts] == ["minCW", "1", "2", "1", "0"]
    assert status == 0 and "cost is 224" in total[0]
    assert "F" in ElementTree.parse("tree.svg").getroot().itertext()
    assert "1111\n" in run("codebook", table, "--weights", "--shortest-first")[1]


def test_a_text_is_the_same_however_it_was_saved(run):
    saved = ["señor\n".encode(), "señor\r\n".encode("utf-16"), "señor\r".encode("cp1252")]
    [(status, out, _)] = {run("codebook", content) for content in saved}
    assert status == 0 and "ñ" in out


@pytest.mark.parametrize(
    "table", [b"a;1.200\nb;5", b"letter,2024\na,1\nb,2", b"s,en,fr\na,1,2\nb,3,4", b"a,1\n\xf1,2"]
)
def test_each_flag_that_a_refusal_offers_works(run, table):
    status, out, errors = run("codebook", table, "--weights")
    assert (status, out) == (1, "")
    offers = errors.split("Settle it with ")[1].split(" or ")
    results = {run("codebook", table, "--weights", *shlex.split(offer)) for offer in offers}
    assert len(results) == len(offers) > 1 and {status for status, _, _ in results} == {0}


@pytest.mark.parametrize(
    "command, content, options, status",
    [
        ("codebook", CONTROLS.encode(), [], 0),
        ("codebook", f"a,1\nb{CONTROLS},2".encode(), ["--weights"], 0),
        ("codebook", f"a,1\nb,2{CONTROLS}".encode(), ["--weights"], 1),
        ("codebook", f"s,{CONTROLS}\na,1".encode(), ["--weights", "--columns", "x", "y"], 1),
        ("inspect", CONTROLS.encode(), [], 0),
        ("inspect", cl.compress(f"word {CONTROLS} ".encode() * 99, words=True), [], 0),
    ],
    ids=range(6),
)
def test_control_characters_never_reach_the_terminal(run, command, content, options, status):
    returned, out, errors = run(command, content, *options)
    assert returned == status
    assert "1b" in (out + errors).lower()  # The escape character is shown, by its number.
    assert (out + errors).replace("\n", "").isprintable()


def test_inspect_lists_blocks_and_codes(run, tmp_path):
    blob = cl.formats.gzip.compress(b"abracadabra") + gzip.compress(b"hello")
    status, out, _ = run("inspect", blob, "--save", "page.html")
    assert status == 0 and out.startswith(str(cl.inspect(blob)))
    assert "Block 1, literals" in out and "Block 2, literals" not in out
    assert "<svg" in (tmp_path / "page.html").read_text("utf-8")
    assert "Block 2, literals" in run("inspect", blob, "--block", "2")[1]
    assert run("inspect", blob, "--all")[1].count(", literals") == 2
    assert run("inspect", b"")[0] == 0


@pytest.mark.parametrize(
    "command, content, options, cause",
    [
        ("codebook", b"", [], "no symbols"),
        ("codebook", b"ab", ["--decimal", ","], "needs --weights"),
        ("codebook", b"ab", ["--save", "tree.png"], ".svg or .dot"),
        ("codebook", b"ab", ["--save", "file"], "would replace"),
        ("inspect", b"\x1f\x8b\x08", [], "gzip file cannot be read"),
        ("inspect", gzip.compress(bytes(99)), ["--limit", "50"], "--limit can raise"),
        ("inspect", b"ab", ["--block", "2"], "1 block"),
    ],
    ids=range(7),
)
def test_refusals(run, command, content, options, cause):
    status, out, errors = run(command, content, *options)
    assert (status, out) == (1, "") and cause in errors


def test_standard_input():
    command = [sys.executable, "-m", "canonlab", "codebook", "-", "--weights"]
    done = subprocess.run(command, input=b"a:5 b=3, c 2", capture_output=True, check=True)
    assert b"The cost is 15," in done.stdout
