"""The exchange argument, line by line."""

from fractions import Fraction
from itertools import combinations_with_replacement, product

import pytest
from proving import assert_a_wrong_line_is_caught, full_trees

import canonlab as cl
from canonlab.player.proofs.lines import run
from canonlab.theorems.exchange import exchange, tree_cost


def least_cost(weights):
    """By trying every list of lengths that Kraft's inequality allows."""
    n, heaviest_first = len(weights), sorted(weights, reverse=True)
    return min(
        sum(w * k for w, k in zip(heaviest_first, ks))
        for ks in combinations_with_replacement(range(1, n), n)
        if sum(2 ** (n - k) for k in ks) <= 2**n
    )


def test_the_exchange_leads_from_every_small_tree_to_an_optimal_one():
    for shape in full_trees(5):
        n = len(shape.leaves)
        for weights in product((1, 2, 4) if n < 5 else (1, 3), repeat=n):
            proof = run(exchange(shape, dict(enumerate(weights))))
            assert proof.holds
            assert tree_cost(proof.lines[-1].figure.tree) == least_cost(weights)
            values = proof.lines[-1].values
            in_t2 = values["T2"].codewords
            assert in_t2[values["x"]][:-1] == in_t2[values["y"]][:-1]


def test_the_exchange_is_exact_on_floats():
    inputs = cl.prove("exchange", {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.4}).inputs
    proof = run(exchange(**inputs))
    assert proof.holds
    assert tree_cost(proof.lines[-1].figure.tree) == Fraction(19, 10)


def test_a_wrong_line_of_the_exchange_is_caught():
    assert_a_wrong_line_is_caught(exchange(**cl.prove("exchange").inputs))


def test_the_exchange_stops_on_a_tree_that_is_not_full():
    player = cl.prove("exchange", {"a": "00", "b": "1"})
    assert len(player) == 1
    assert "not full" in player.picture(0).description


def test_the_exchange_needs_a_weight_for_each_leaf():
    with pytest.raises(cl.CanonlabError, match="'b' needs both"):
        cl.prove("exchange", {"a": "0", "b": "1"}, weights={"a": 1, "c": Fraction(1, 2)})
