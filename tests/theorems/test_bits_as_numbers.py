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
from canonlab.theorems.bit_strings import concatenation, special_strings
from canonlab.theorems.leaf_pairs import (
    consecutive_values,
    longer_is_lesser,
    longers_prefix_is_lesser,
)

ON_TREES = ["longer-is-lesser", "longers-prefix-is-lesser", "consecutive-values"]
NAMES = [*ON_TREES, "concatenation", "special-strings"]


def strings(most):
    return ["".join(bits) for k in range(most + 1) for bits in product("01", repeat=k)]


def small_trees():
    """Every full tree of up to 7 leaves, and every tree, full or not, of up to 3 levels."""
    sets = (words for n in range(1, 9) for words in combinations(sorted(strings(3)[1:]), n))
    free = [words for words in sets if not any(y.startswith(x) for x, y in pairwise(words))]
    return [*full_trees(7), *(Tree(dict(zip(words, words))) for words in free)]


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
        assert not r or last_value(proof) == int("1" * r, 2)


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
    late_fault = {i: f"0{i:06b}" for i in range(64)} | {"a": "10", "b": "110", "c": "111"}
    for tree in [*full_trees(6), cl.draw(late_fault).tree]:
        said = cl.prove(name, tree).picture(-1).description
        assert ("not Lefter-is-Deeper" in said) == (not tree.is_lefter_deeper())


@pytest.mark.parametrize(
    ("words", "why"),
    [
        ("000 001 01 100 101 11", "not Lefter-is-Deeper"),
        ("00 10 11", "not full"),
        ("00 1", "last leaf of its depth"),
    ],
)
def test_consecutive_values_says_which_hypothesis_fails(words, why):
    assert (
        why
        in cl.prove("consecutive-values", dict(enumerate(words.split()))).picture(-1).description
    )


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
    players = [cl.prove(name, code) for code in codes]
    assert all(player.film.title.endswith("the proof") for player in players)
    pictures = {f"{n}.{i}": p for n, each in enumerate(players) for i, p in sample(each, 6).items()}
    assert flaws(browser, pictures) == []
