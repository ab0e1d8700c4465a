"""Huffman's algorithm against brute force and bitarray."""

from itertools import combinations_with_replacement
from random import Random

import pytest
from bitarray.util import canonical_huffman

import canonlab as cl
from canonlab.core.huffman import build_tree, cost, huffman_lengths


def least_cost(weights, digits=2):
    """By trying every list of lengths that Kraft's inequality allows."""
    n, heaviest_first = len(weights), sorted(weights, reverse=True)
    return min(
        sum(w * k for w, k in zip(heaviest_first, ks))
        for ks in combinations_with_replacement(range(1, n), n)
        if sum(digits ** (n - k) for k in ks) <= digits**n
    )


def total_bits(weights, lengths):
    return sum(weight * lengths[symbol] for symbol, weight in weights.items())


def small_weights():
    return [ws for n in range(2, 7) for ws in combinations_with_replacement((1, 2, 3, 5, 9), n)]


def test_the_cost_is_the_least_of_all_prefix_codes():
    for weights in small_weights():
        table = dict(enumerate(weights))
        assert cost(table, huffman_lengths(table)) == least_cost(weights)


@pytest.mark.parametrize("size", [2, 3, 17, 256, 3000])
def test_the_cost_is_bitarrays(size):
    random = Random(size)
    for most in (3, 10**6):
        weights = {symbol: random.randint(1, most) for symbol in range(size)}
        theirs = {symbol: len(word) for symbol, word in canonical_huffman(weights)[0].items()}
        code = cl.Code.from_weights(weights)
        assert total_bits(weights, code.lengths) == total_bits(weights, theirs)
        assert code.kraft_sum == 1
        assert build_tree(weights).lengths == code.lengths


def test_the_order_of_the_table_does_not_matter():
    weights = dict.fromkeys(["a", 1, (2, "b"), None, b"c", 2.5, frozenset({1})], 1)
    assert huffman_lengths(weights) == huffman_lengths(dict(reversed(weights.items())))


def test_a_deep_tree_needs_no_recursion():
    assert cl.Code.from_weights({i: 2**i for i in range(1500)}).max_length == 1499


@pytest.mark.parametrize("weight", [-1, float("nan"), float("inf"), "3", None])
def test_a_bad_weight_is_refused_by_name(weight):
    for use in (huffman_lengths, cl.step_huffman, lambda w: cl.prove("exchange", weights=w)):
        with pytest.raises(cl.CanonlabError, match="weight of 'b'"):
            use({"a": 1, "b": weight})
