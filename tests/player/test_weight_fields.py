"""The fields through which a learner types or uploads weights."""

from fractions import Fraction

import pytest
from sheets import ABC, CLEAN, random_tables

from canonlab.player.weight_fields import weight_fields


def test_the_weights_field_reads_back_what_it_shows():
    field = weight_fields()[1]
    odd = {"\n": 1, "\0": Fraction(1, 3), "\\": Fraction(1234, 1000), "😀": 2, "'": 4, "{": 1}
    others = [weights for weights, _ in random_tables(300) if list(weights)[-1] != "total"]
    for weights in [CLEAN, odd, {"1": 5}, *others]:
        assert field.read(field.show({"weights": weights}), {}) == {"weights": weights}


@pytest.mark.parametrize(
    "name, content, weights",
    [
        ("t.csv", b"a;5\r\nb;3\r\nc;2\r\nd;0", ABC),
        ("excel.txt", "symbol\tcount\r\na\t5\r\nb\t3\r\nc\t2".encode("utf-16"), ABC),
        ("typed.txt", b"a:5 b=3, c 2", ABC),
        ("story.txt", "aaaaabbbcc".encode("utf-8-sig"), ABC),
        ("story.txt", b"I am 5\r\n", {"I": 1, " ": 2, "a": 1, "m": 1, "5": 1, "\n": 1}),
    ],
)
def test_an_upload_is_a_table_or_a_text(name, content, weights):
    assert weight_fields()[2].read((name, content), {}) == {"weights": weights}
