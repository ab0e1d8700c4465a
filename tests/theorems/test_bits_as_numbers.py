"""The proofs of chapters 03 and 04, line by line."""

from collections import Counter
from itertools import combinations, pairwise, permutations, product

import pytest
from lessons import flaws, sample
from proving import assert_a_wrong_line_is_caught, full_trees, shapes

import canonlab as cl
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.trees import Tree
from canonlab.player.proofs.formula import evaluate
from canonlab.player.proofs.lines import run
from canonlab.theorems.concatenation import concatenation
from canonlab.theorems.consecutive_values import consecutive_values
from canonlab.theorems.longer_is_lesser import longer_is_lesser
from canonlab.theorems.longers_prefix_is_lesser import longers_prefix_is_lesser
from canonlab.theorems.special_strings import special_strings

ON_TREES = ["longer-is-lesser", "longers-prefix-is-lesser", "consecutive-values"]
NAMES = [*ON_TREES, "concatenation", "special-strings"]


def strings(most):
    return ["".join(bits) for k in range(most + 1) for bits in product("01", repeat=k)]


def small_trees():
    """Every full tree of up to 7 leaves, and every tree, full or not, of up to 3 levels."""
    shallow = []
    for size in range(1, 9):
        for words in combinations(sorted(strings(3)[1:]), size):
            if not any(y.startswith(x) for x, y in pairwise(words)):
                shallow.append(Tree(dict(zip(words, words))))
    assert len(shallow) == 675
    return full_trees(7) + shallow


def last_value(proof):
    return evaluate(proof.lines[-1].formula, proof.lines[-1].values)


def test_concatenation_holds_on_all_short_strings():
    for u, v in product(strings(5), repeat=2):
        proof = run(concatenation(u, v))
        assert proof.holds
        assert last_value(proof) == int("0" + u + v, 2)


def test_the_special_strings_hold_on_all_short_strings():
    for v, r in product(strings(5), range(12)):
        proof = run(special_strings(v, r))
        assert proof.holds
        if r > 0:
            assert last_value(proof) == int("1" * r, 2)


@pytest.mark.parametrize("theorem", [longer_is_lesser, longers_prefix_is_lesser])
def test_a_pair_passes_exactly_when_the_conclusion_is_true_of_it(theorem):
    for tree in [*small_trees(), *(code.tree for code in shapes(10))]:
        for x, y in permutations(tree.paths, 2):
            proof = run(theorem(tree, x, y))
            assert proof.holds == (len(x) > len(y) and int(x[: len(y)], 2) < int(y, 2))
            assert proof.holds or "hypothesis fails" in proof.lines[-1].otherwise


def test_a_leaf_passes_exactly_when_the_next_value_is_a_codeword():
    cases = Counter()
    for tree in [*small_trees(), *(code.tree for code in shapes(13))]:
        for a in tree.paths:
            proof = run(consecutive_values(tree, a))
            successor = format(int(a, 2) + 1, f"0{len(a)}b")
            assert proof.holds == (len(successor) == len(a) and successor in tree.leaves)
            assert proof.holds or "hypothesis fails" in proof.lines[-1].otherwise
            if tree.is_full() and tree.is_lefter_deeper():
                assert proof.holds == (a != tree.leaves_at(len(a))[-1])
            if proof.holds:
                cases[a[-1], proof.lines[2].reason[:6]] += 1
    assert set(cases) == {("0", "case 1"), ("1", "case 2")}


def test_a_wrong_line_is_caught():
    tree = RUNNING_EXAMPLE.tree
    for lines in (
        longer_is_lesser(tree, "0001", "011"),
        longers_prefix_is_lesser(tree, "0001", "011"),
        consecutive_values(tree, "010"),
        consecutive_values(tree, "011"),
        concatenation("101", "0011"),
        special_strings("101", 4),
    ):
        assert_a_wrong_line_is_caught(lines)


@pytest.mark.parametrize("name", ON_TREES[:2])
def test_left_to_itself_it_finds_a_pair_that_breaks_the_proof(name):
    for tree in full_trees(6):
        said = cl.prove(name, tree).picture(-1).description
        assert ("not Lefter-is-Deeper" in said) == (not tree.is_lefter_deeper())


@pytest.mark.parametrize("name", ON_TREES[:2])
def test_in_a_large_tree_it_finds_a_fault_that_is_far_from_the_first_leaves(name):
    # The first 64 leaves are the deepest, so only pairs among the last three break the theorem.
    late_fault = {i: f"0{i:06b}" for i in range(64)} | {"a": "10", "b": "110", "c": "111"}
    player = cl.prove(name, late_fault)
    assert (player.inputs["x"], player.inputs["y"]) == ("110", "10")
    assert "not Lefter-is-Deeper" in player.picture(-1).description


@pytest.mark.parametrize(
    ("words", "why"),
    [
        ("000 001 01 100 101 11", "not Lefter-is-Deeper"),
        ("00 10 11", "not full"),
        ("00 1", "last leaf of its depth"),
    ],
)
def test_consecutive_values_says_which_hypothesis_fails(words, why):
    player = cl.prove("consecutive-values", dict(enumerate(words.split())))
    assert why in player.picture(-1).description


@pytest.mark.parametrize(
    ("name", "choices", "words"),
    [
        ("longer-is-lesser", {"x": "111"}, "x is a codeword"),
        ("consecutive-values", {"a": 3}, "a is a codeword"),
        ("concatenation", {"u": "012"}, "Position 2"),
        ("concatenation", {"v": "1" * 9}, "limit here is 8"),
        ("special-strings", {"r": -1}, "from 0 to 8"),
    ],
)
def test_a_bad_choice_is_refused(name, choices, words):
    with pytest.raises(cl.CanonlabError, match=words):
        cl.prove(name, **choices)


@pytest.mark.parametrize("name", NAMES)
def test_it_is_proved_legibly_on_its_own_example_and_on_large_codes(browser, name):
    codes = [
        None,
        cl.Code.from_text(cl.SAMPLE_TEXT),
        cl.Code.from_counts([1] * 69 + [2], range(71)),
    ]
    pictures = {}
    for number, code in enumerate(codes):
        player = cl.prove(name, code)
        assert player.film.title.endswith("the proof")
        for index, picture in sample(player, 6).items():
            pictures[f"{number}.{index}"] = picture
    assert flaws(browser, pictures) == []
