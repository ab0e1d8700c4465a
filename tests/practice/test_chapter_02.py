"""Chapter 02's exercises, against brute force."""

from itertools import combinations_with_replacement

import canonlab as cl
from canonlab.practice.chapters import ch02


def least_cost(weights, digits=2):
    """By trying every list of lengths that Kraft's inequality allows."""
    n, heaviest_first = len(weights), sorted(weights, reverse=True)
    return min(
        sum(w * k for w, k in zip(heaviest_first, ks))
        for ks in combinations_with_replacement(range(1, n), n)
        if sum(digits ** (n - k) for k in ks) <= digits**n
    )


def small_weights():
    return [ws for n in range(2, 7) for ws in combinations_with_replacement((1, 2, 3, 5, 9), n)]


def test_the_ternary_exercise_asks_for_the_least_cost():
    (exercise,) = [e for e in ch02.EXERCISES if e.name == "ternary_cost"]
    assert all(exercise.reference(ws) == least_cost(ws, 3) for ws in small_weights())


def test_wrong_lengths_are_drawn_beside_right_ones():
    def in_a_chain(weights):
        order = sorted(weights, key=weights.get, reverse=True)
        return {symbol: min(k, len(order) - 1) for k, symbol in enumerate(order, 1)}

    verdict = cl.check("huffman_lengths", in_a_chain)
    assert "not put back in order" in str(verdict)
    assert "Your lengths: cost" in verdict.picture.description
    assert "A right tree: cost" in verdict.picture.description
