"""A formula is both typeset and evaluated."""

from canonlab.player.proofs.formula import evaluate, typeset


def test_one_formula_both_typesets_and_evaluates():
    formula, values = "(val(u, '0', '1'**(r+1)) + 1) / 2", {"u": "1", "r": 1}
    written = "".join(f"^{p.text}^" if p.raised else p.text for p in typeset(formula))
    assert written == "(#(u01^r+1^) + 1) / 2"
    assert "".join(piece.text for piece in typeset(formula, values)) == "(11 + 1) / 2"
    assert evaluate(formula, values) == 6
