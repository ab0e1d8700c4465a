"""The exchange argument, line by line."""

from fractions import Fraction
from itertools import combinations_with_replacement, product

import pytest
from proving import assert_a_wrong_line_is_caught, full_trees

import canonlab as cl
from canonlab.core.trees import Tree
from canonlab.player.proofs.lines import run
from canonlab.theorems.exchange import exchange, tree_cost


def least_cost(weights, digits=2):
    """By trying every list of lengths that Kraft's inequality allows."""
    n, heaviest_first = len(weights), sorted(weights, reverse=True)
    return min(
        sum(w * k for w, k in zip(heaviest_first, ks))
        for ks in combinations_with_replacement(range(1, n), n)
        if sum(digits ** (n - k) for k in ks) <= digits**n
    )


def test_the_exchange_leads_from_every_small_tree_to_an_optimal_one():
    for shape in full_trees(5):
        n = len(shape.leaves)
        for weights in product((1, 2, 4) if n < 5 else (1, 3), repeat=n):
            proof = run(exchange(Tree(shape.leaves, dict(enumerate(weights)))))
            assert proof.holds
            assert tree_cost(proof.lines[-1].figure.tree) == least_cost(weights)
            x, y = (proof.lines[5].figure.tree.codewords[proof.lines[5].values[s]] for s in "xy")
            assert x[:-1] == y[:-1]


def test_the_exchange_is_exact_on_floats():
    assert "stops" not in cl.prove("exchange", {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.4}).film.title


def test_a_wrong_line_of_the_exchange_is_caught():
    assert_a_wrong_line_is_caught(exchange(cl.prove("exchange").inputs["tree"]))


def test_the_exchange_stops_on_a_tree_that_is_not_full():
    player = cl.prove("exchange", {"a": "00", "b": "1"})
    assert len(player) == 1
    assert "not full" in player.picture(0).description


def test_the_exchange_needs_a_weight_for_each_leaf():
    with pytest.raises(cl.CanonlabError, match="'b' needs both"):
        cl.prove("exchange", {"a": "0", "b": "1"}, weights={"a": 1, "c": Fraction(1, 2)})
