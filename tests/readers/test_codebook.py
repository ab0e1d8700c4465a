"""Reading a pasted codebook."""

from itertools import product

import pytest

from canonlab.core.canonical import unsorted
from canonlab.readers.codebook import read_codebook, write_codebook

WORDS = ["".join(bits) for n in range(1, 5) for bits in product("01", repeat=n)]


@pytest.mark.parametrize(
    "text",
    [
        "A 00, B 01",
        "A=00; B=01",
        "A:00 B:01",
        "A: 00\nB: 01\n",
        "A\t00\r\nB\t01",
        "A 00 B 01",
        "{'A': '00', \"B\": \"01\"}",
        "{A: 00, B: 01}",
        "A->00 B → 01",
        "[('A', '00'), ('B', '01')]",
        "| A | 00 |\n| B | 01 |",
    ],
)
def test_each_way_of_writing_gives_the_same_codebook(text):
    assert read_codebook(text) == {"A": "00", "B": "01"}


def test_bare_codewords_and_digits_as_symbols():
    assert read_codebook("0, 10 11") == read_codebook("['0', '10', '11']") == ["0", "10", "11"]
    assert read_codebook("0:1 1:0") == {0: "1", 1: "0"}
    assert unsorted(read_codebook("9 0, 10 1")) is None


def test_awkward_symbols_are_written_and_read_back():
    symbols = [
        " ",
        ",",
        ":",
        "'",
        '"',
        "\\",
        "\n",
        "\0",
        "😀",
        "<a>",
        "{",
        "->",
        "0",
        "b",
        b"x",
        "",
    ]
    book = dict(zip(symbols, WORDS[-16:]))
    assert read_codebook(write_codebook(book)) == book
