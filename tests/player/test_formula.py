"""A formula is both typeset and evaluated."""

import pytest

from canonlab.player.proofs.formula import evaluate, typeset


def test_one_formula_both_typesets_and_evaluates():
    formula, values = "(val(u, '0', '1'**(r+1)) + 1) / 2", {"u": "1", "r": 1}
    written = "".join(f"^{p.text}^" if p.raised else p.text for p in typeset(formula))
    assert written == "(#(u01^r+1^) + 1) / 2"
    assert "".join(piece.text for piece in typeset(formula, values)) == "(11 + 1) / 2"
    assert evaluate(formula, values) == 6


@pytest.mark.parametrize(
    ("formula", "symbols"),
    [
        ("(a - b) - c", "a − b − c"),
        ("a - (b - c)", "a − (b − c)"),
        ("(a + b)*c", "(a + b)·c"),
        ("f(a, b) << len(row[k+1])", "f(a, b) ≺ |row[k+1]|"),
        ("val('')", "#(λ)"),
    ],
)
def test_it_is_written_with_just_the_brackets_that_it_needs(formula, symbols):
    assert "".join(piece.text for piece in typeset(formula)) == symbols


def test_a_chain_is_true_only_if_every_link_is():
    assert [evaluate("1 <= k < 3", {"k": k}) for k in range(4)] == [False, True, True, False]


def test_division_is_exact():
    assert evaluate("1/10 + 2/10 == 3/10", {}) is True
