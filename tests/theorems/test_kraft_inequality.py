"""Kraft's inequality, in both directions."""

from itertools import combinations_with_replacement, permutations, product

from proving import assert_a_wrong_line_is_caught, shapes

from canonlab.player.proofs.lines import run
from canonlab.theorems.kraft_inequality import kraft

STRINGS = ["".join(bits) for k in (1, 2, 3) for bits in product("01", repeat=k)]


def prefix_free(words):
    return not any(y.startswith(x) for x, y in permutations(words, 2))


def test_the_inequality_is_proved_for_just_the_prefix_codes():
    for size in range(1, 5):
        for words in combinations_with_replacement(STRINGS, size):
            proof = run(kraft(words))
            assert proof.holds == prefix_free(words)
            assert proof.holds or "is a prefix of" in proof.lines[-1].otherwise
    assert all(run(kraft(code.tree.paths)).holds for code in shapes(11))


def test_the_converse_builds_a_code_for_just_the_lengths_that_fit():
    for size in range(1, 7):
        for lengths in combinations_with_replacement(range(5, 0, -1), size):
            proof = run(kraft(lengths=lengths))
            assert proof.holds == (sum(2 ** (5 - k) for k in lengths) <= 32)
            if proof.holds:
                words = proof.lines[-1].figure.words
                assert prefix_free(words)
                assert sorted(map(len, words)) == sorted(lengths)


def test_a_wrong_line_is_caught():
    assert_a_wrong_line_is_caught(kraft(["00", "010", "011", "10", "111"]))
    assert_a_wrong_line_is_caught(kraft(lengths=[3, 1, 4, 3, 3]))
