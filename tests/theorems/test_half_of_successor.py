"""The proofs of chapters 05 and 06, line by line."""

from collections import Counter

import pytest
from proving import assert_a_wrong_line_is_caught, full_trees, shapes

import canonlab as cl
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.player.proofs.lines import run
from canonlab.theorems.decoder_invariant import decoder_invariant
from canonlab.theorems.generalized_half_of_successor import generalized_half_of_successor
from canonlab.theorems.half_of_successor import half_of_successor
from canonlab.theorems.min_cw_recurrence import min_cw_recurrence


def test_there_are_3711_shapes():
    sizes = Counter(len(code.symbols) for code in shapes(16))
    assert list(sizes.values()) == [1, 1, 2, 3, 5, 9, 16, 28, 50, 89, 159, 285, 510, 914, 1639]


def test_the_full_trees_are_counted_by_the_catalan_numbers():
    sizes = Counter(len(tree.leaves) for tree in full_trees(7))
    assert list(sizes.values()) == [1, 2, 5, 14, 42, 132]
    assert all(tree.is_full() for tree in full_trees(7))


@pytest.mark.parametrize(
    ("theorem", "applies"),
    [
        (half_of_successor, lambda k, used: k in used and k + 1 in used),
        (generalized_half_of_successor, lambda k, used: k in used and k < max(used)),
        (min_cw_recurrence, lambda k, used: k < max(used)),
    ],
)
@pytest.mark.slow
def test_it_holds_on_every_shape_exactly_when_it_applies(theorem, applies):
    for code in shapes(16):
        for k in range(1, code.max_length + 1):
            proof = run(theorem(code.tree, k))
            assert proof.holds == applies(k, code.cw2symbol), (code.counts, k)
            assert proof.holds or "hypothesis fails" in proof.lines[-1].otherwise


def test_the_invariant_holds_throughout_exactly_on_lefter_is_deeper_trees():
    for tree in [*full_trees(7), *(code.tree for code in shapes(11))]:
        proofs = []
        for z in tree.paths:
            proofs += [run(decoder_invariant(tree, z, n)) for n in range(1, len(z) + 1)]
        assert all(proof.holds for proof in proofs) == tree.is_lefter_deeper()
        assert all(p.holds or "hypothesis fails" in p.lines[-1].otherwise for p in proofs)


@pytest.mark.parametrize(
    "theorem", [half_of_successor, generalized_half_of_successor, min_cw_recurrence]
)
def test_on_other_trees_a_false_line_names_its_hypothesis(theorem):
    complaints = set()
    for tree in full_trees(7):
        for k in range(1, tree.depth + 1):
            proof = run(theorem(tree, k))
            if not proof.holds:
                complaints.add(proof.lines[-1].otherwise)
    assert all("hypothesis fails" in complaint for complaint in complaints)
    assert any("Lefter-is-Deeper" in complaint for complaint in complaints)


def test_the_generalized_proof_is_right_across_a_gap():
    tree = cl.Code.from_counts([0, 2, 3, 0, 4], "abcdefghi").tree
    assert run(generalized_half_of_successor(tree, 3)).lines[-1].values["d"] == 2
    assert_a_wrong_line_is_caught(generalized_half_of_successor(tree, 3))


def test_a_wrong_line_is_caught():
    for theorem in (half_of_successor, generalized_half_of_successor, min_cw_recurrence):
        assert_a_wrong_line_is_caught(theorem(RUNNING_EXAMPLE.tree, 3))
    assert_a_wrong_line_is_caught(decoder_invariant(RUNNING_EXAMPLE.tree, "0011", 2))


@pytest.mark.parametrize(
    ("code", "k", "words"),
    [
        (RUNNING_EXAMPLE, 1, "no codeword has length k = 1"),
        (RUNNING_EXAMPLE, 6, "no codeword is longer"),
        (cl.Code.from_counts([0, 2, 3, 0, 4], "abcdefghi"), 3, "no codeword has length k + 1"),
        ({"a": "0", "b": "10", "c": "11"}, 1, "not Lefter-is-Deeper"),
        ({"a": "00", "b": "1"}, 1, "not full"),
    ],
)
def test_the_last_frame_says_which_hypothesis_fails(code, k, words):
    assert words in cl.prove("half-of-successor", code, k=k).picture(-1).description
