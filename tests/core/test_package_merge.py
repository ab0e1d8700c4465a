import json
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement

import pytest

import canonlab as cl
from canonlab.core import package_merge as module
from canonlab.core.huffman import cost, huffman_lengths
from canonlab.core.package_merge import package_merge, package_merge_simple


def least_cost(weights, limit):
    """By brute force: the heaviest symbols take the shortest of each set of lengths that fits."""
    return min(
        sum(w * n for w, n in zip(sorted(weights, reverse=True), lengths, strict=True))
        for lengths in combinations_with_replacement(range(1, limit + 1), len(weights))
        if sum(2 ** (limit - n) for n in lengths) <= 2**limit
    )


def assert_optimal(listed, limit):
    weights = dict(enumerate(listed))
    best = least_cost(listed, limit)
    for code in (
        cl.Code.from_lengths(package_merge_simple(weights, limit)),
        cl.Code.from_lengths(package_merge(weights, limit)),
        cl.Code.from_weights(weights, max_length=limit),
    ):
        assert code.max_length <= limit
        assert code.kraft_sum == 1
        assert cost(weights, code.lengths) == best


def test_powers_of_two_limited_to_three_bits():
    weights = dict(zip("abcde", [1, 1, 2, 4, 8], strict=True))
    lengths = cl.Code.from_weights(weights, max_length=3).lengths
    assert [lengths[s] for s in "abcde"] == [3, 3, 3, 3, 1]
    assert cost(weights, lengths) == 32


@pytest.mark.parametrize("size", range(2, 7))
def test_every_small_table_full_of_ties_costs_the_least(size):
    for weights in combinations_with_replacement([1, 2, 3, 4, 8], size):
        for limit in range((size - 1).bit_length(), size):
            assert_optimal(weights, limit)


def test_skewed_tables_cost_the_least():
    rng = random.Random(1)
    for _ in range(150):
        size = rng.randint(3, 9)
        weights = [Fraction(rng.randint(1, 2 ** rng.randint(0, 10)), 7) for _ in range(size)]
        assert_optimal(weights, rng.randint((size - 1).bit_length(), 6))


def test_the_simple_and_the_fast_version_give_the_same_lengths():
    rng = random.Random(4)
    for _ in range(200):
        size = rng.randint(2, 40)
        weights = {s: rng.randint(1, 2 ** rng.randint(0, 12)) for s in range(size)}
        limit = rng.randint((size - 1).bit_length(), 10)
        assert package_merge_simple(weights, limit) == package_merge(weights, limit)


def test_moffats_example(vectors):
    example = json.loads((vectors / "textbook.json").read_text("utf-8"))["moffat_2019"]
    weights = dict(enumerate(example["weights"]))
    for limit, entry in (None, example), (5, example["limit_5"]), (4, example["limit_4"]):
        code = cl.Code.from_weights(weights, max_length=limit)
        assert cost(weights, code.lengths) == entry["cost"]


def test_a_slack_limit_costs_what_huffman_does():
    rng = random.Random(2)
    weights = {s: rng.randint(1, 2 ** rng.randint(0, 20)) for s in range(256)}
    assert cost(weights, package_merge(weights, 10**9)) == cost(weights, huffman_lengths(weights))


def test_rounding_never_spoils_the_code():
    rng = random.Random(3)
    for _ in range(100):
        weights = {s: rng.choice([0.1, 0.3, 1e-300, 1e17, 1e308]) for s in range(20)}
        code = cl.Code.from_lengths(package_merge(weights, 6))
        assert (code.kraft_sum, code.max_length <= 6) == (1, True)


def test_package_merge_is_skipped_when_huffman_fits(monkeypatch):
    monkeypatch.setattr(module, "package_merge", None)
    assert cl.Code.from_text("abracadabra", max_length=4) == cl.Code.from_text("abracadabra")


def test_the_order_of_the_table_does_not_matter():
    pairs = list(Counter(cl.SAMPLE_TEXT).items())
    forwards = cl.Code.from_weights(iter(pairs), max_length=6)
    assert forwards == cl.Code.from_weights(pairs[::-1], max_length=6)
    assert forwards == cl.Code.from_text(cl.SAMPLE_TEXT, max_length=6)


def test_a_lone_symbol_gets_one_bit_and_weight_zero_takes_no_room():
    assert package_merge({"x": 3}, 1) == {"x": 1}
    assert cl.Code.from_weights({"a": 1, "b": 0, "c": 5}, max_length=1).lengths == {"a": 1, "c": 1}


@pytest.mark.parametrize("limit", [1, 3, 8])
def test_more_symbols_than_codewords_are_refused(limit):
    assert cl.Code.from_text(range(2**limit), max_length=limit).max_length == limit
    with pytest.raises(cl.CanonlabError, match=f"{2**limit + 1} symbols.*at least {limit + 1}"):
        cl.Code.from_text(range(2**limit + 1), max_length=limit)


@pytest.mark.parametrize("limit", [0, -1, 2.5, "8"])
def test_a_limit_that_is_no_length_is_refused(limit):
    with pytest.raises(cl.CanonlabError, match="whole number, 1 or more"):
        cl.Code.from_text("ab", max_length=limit)
