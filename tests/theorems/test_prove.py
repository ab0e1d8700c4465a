"""What all the theorems share: how they are found, and how their lines are checked."""

from pathlib import Path

import pytest
from proving import assert_a_wrong_line_is_caught

import canonlab as cl
import canonlab.theorems
from canonlab.player.proofs.lines import FACT, START, Line, run
from canonlab.theorems import theorems


def line(relation, formula, **values):
    return Line(
        relation=relation, formula=formula, values=values, reason="", caption="", figure=None
    )


def test_every_file_gives_one_theorem_with_a_name_of_its_own():
    folder = Path(canonlab.theorems.__file__).parent
    files = [path for path in folder.glob("*.py") if path.name != "__init__.py"]
    assert len(theorems()) == len(files) >= 12


@pytest.mark.parametrize("name", theorems())
def test_a_theorem_holds_on_its_own_example_and_a_wrong_line_is_caught(name):
    theorem = theorems()[name]
    assert_a_wrong_line_is_caught(theorem.lines(**theorem.example()))


def test_a_mistyped_theorem_gets_a_suggestion():
    with pytest.raises(cl.CanonlabError, match="Did you mean 'half-of-successor'"):
        cl.prove("half of succesor")


def test_a_name_keeps_its_value_until_a_later_line_gives_it_another():
    proof = run([line(FACT, "n == 1", n=1), line(FACT, "n < m", m=2), line(FACT, "n == m", n=2)])
    assert proof.holds
    assert [each.values for each in proof.lines] == [{"n": 1}, {"n": 1, "m": 2}, {"n": 2, "m": 2}]


@pytest.mark.parametrize(
    ("relation", "true_of"),
    [("=", [2]), ("<", [3]), (">", [1]), ("≤", [2, 3]), ("≥", [1, 2])],
)
def test_a_line_is_compared_with_the_one_before(relation, true_of):
    for n in (1, 2, 3):
        assert run([line(START, "2"), line(relation, "n", n=n)]).holds == (n in true_of)


def test_the_code_after_a_false_line_does_not_run():
    def lines():
        yield line(FACT, "1 == 2")
        pytest.fail("The proof went on.")

    assert not run(lines()).holds
