"""A shortest-first code as one line of text."""

from fractions import Fraction

import pytest

import canonlab as cl
from canonlab.core.counts import SHORTEST_FIRST
from canonlab.readers.model import ETAOIN, read_model, write_model

ENGLISH = read_model(ETAOIN)


def test_a_model_is_read_and_written():
    assert (ENGLISH.codewords["S"], ENGLISH.kraft_sum) == ("1100", Fraction(7, 8))
    for model in (ETAOIN, "1,2;;, ", "0,4; \n1é"):
        assert write_model(read_model(model)) == model
    assert read_model("0, 1, 3, 3, 2; E TAO INS HR") == ENGLISH


@pytest.mark.parametrize(
    ("model", "words"),
    [
        ("0,1", "semicolon"),
        ("1,x;ab", "length 2 is 'x'"),
        ("1,,2;abc", "length 2"),
        ("-1;a", "length 1"),
        ("1,2;ab", "3 codewords"),
        ("2;aa", "twice"),
        ("3;abc", "3/2"),
        ("999999999;a", "999999999 codewords"),
        ("0;", "no symbols"),
    ],
)
def test_a_bad_model_is_refused(model, words):
    with pytest.raises(cl.CanonlabError, match=words):
        read_model(model)


def test_a_code_that_has_no_model_is_refused():
    with pytest.raises(cl.CanonlabError, match="shortest-first"):
        write_model(cl.Code.from_text("ab"))
    with pytest.raises(cl.CanonlabError, match="'to'"):
        write_model(cl.Code.from_text(["a", "to"], convention=SHORTEST_FIRST))
