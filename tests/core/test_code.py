"""Code: the published examples, the awkward inputs, and seeded properties."""

import copy
import json
import os
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement, permutations
from operator import attrgetter
from random import Random

import pytest

import canonlab as cl
from canonlab import CanonlabError, Code

CONVENTIONS = ["lefter-is-deeper", "shortest-first"]
RUNNING = Code.from_counts([0, 1, 4, 3, 1, 2], "edakihcbfjg")


def cost(code, weights):
    return sum(weight * code.lengths[symbol] for symbol, weight in weights.items())


def test_the_running_example():
    words = "11 010 011 100 101 0001 0010 0011 00001 000000 000001"
    assert RUNNING.codewords == dict(zip("edakihcbfjg", words.split()))
    assert RUNNING.min_cw == {1: 2, 2: 3, 3: 2, 4: 1, 5: 1, 6: 0}
    rows = {2: "e", 3: "daki", 4: "hcb", 5: "f", 6: "jg"}
    assert RUNNING.cw2symbol == {k: tuple(row) for k, row in rows.items()}
    assert RUNNING.encode("dig") == "010101000001"
    assert RUNNING.decode("010 101 000001") == ["d", "i", "g"]


def test_the_textbook_examples(vectors):
    book = json.loads((vectors / "textbook.json").read_bytes())
    for name, key in [
        ("rfc1951_3_2_2_abcd", "codes"),
        ("rfc1951_3_2_2_abcdefgh", "codes"),
        ("clrs_figure_16_3", "canonical_codes_computed"),
        ("moffat_2019", "canonical_codes"),
    ]:
        code = Code.from_lengths(enumerate(book[name]["lengths"]), convention="shortest-first")
        assert code.codewords == dict(enumerate(book[name][key]))
    for name, key, right in [
        ("clrs_figure_16_3", "weights_thousands", book["clrs_figure_16_3"]["total_bits"] / 1000),
        ("moffat_2019", "weights", book["moffat_2019"]["cost"]),
        (
            "mackay_example_5_15",
            "weights_per_100",
            book["mackay_example_5_15"]["mean_length"] * 100,
        ),
        (
            "mackay_monogram",
            "weights_per_10000",
            book["mackay_monogram"]["computed_mean_length"] * 10002,
        ),
    ]:
        weights = dict(enumerate(book[name][key]))
        assert cost(Code.from_weights(weights), weights) == round(right)
    jpeg_tables = book["jpeg_annex_k3"]["tables"]
    assert len(jpeg_tables) == 4
    for table in jpeg_tables.values():
        code = Code.from_counts(table["counts"], table["symbols"], convention="shortest-first")
        assert code.kraft_sum == Fraction(table["kraft_sum"])


def test_each_text_takes_its_optimal_number_of_bits(vectors):
    texts = json.loads((vectors / "expected.json").read_bytes())["text"]
    assert texts
    for name, facts in texts.items():
        data = (vectors / "text" / name).read_bytes()
        assert len(Code.from_text(data).encode(data)) == facts["huffman_payload_bits_no_eof"]


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_any_lengths_that_fit_give_a_prefix_code_that_round_trips(convention):
    random, made = Random(1), Counter()
    for _ in range(1500):
        lengths = {i: random.randint(1, 6) for i in range(random.randint(1, 9))}
        total = sum(Fraction(1, 2**n) for n in lengths.values())
        made[(total > 1) - (total < 1)] += 1
        if total > 1:
            with pytest.raises(CanonlabError, match=f"Kraft sum is {total},"):
                Code.from_lengths(lengths, convention=convention)
            continue
        code = Code.from_lengths(lengths, convention=convention)
        assert {s: len(word) for s, word in code.codewords.items()} == lengths
        assert not any(a.startswith(b) for a, b in permutations(code.codewords.values(), 2))
        message = random.choices(list(lengths), k=20)
        assert code.decode(code.encode(message)) == message
    assert len(made) == 3  # Incomplete, complete and over-subscribed lengths all came up.


def test_no_code_is_cheaper():
    random = Random(2)
    for _ in range(150):
        weights = sorted((random.randint(1, 9) for _ in range(random.randint(2, 6))), reverse=True)
        best = min(
            sum(w * n for w, n in zip(weights, lengths))
            for lengths in combinations_with_replacement(range(1, 6), len(weights))
            if sum(2**-n for n in lengths) <= 1
        )
        table = dict(enumerate(weights))
        assert cost(Code.from_weights(table), table) == best


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_one_symbol_takes_one_bit(convention):
    code = Code.from_text("xxx", convention=convention)
    assert code.encode("xxx") == "000"
    assert code.decode("000") == list("xxx")


def test_a_weight_or_length_of_zero_is_left_out():
    assert set(Code.from_weights({"a": 0, "b": 1, "c": 2}).codewords) == {"b", "c"}
    assert set(Code.from_lengths({"a": 0, "b": 1}).codewords) == {"b"}


def test_symbols_that_cannot_be_compared_get_the_same_code_on_every_run():
    program = (
        "import canonlab as cl;"
        "symbols = {None, 1, 'a', 'b', b'a', (1, 'x'), ('x', 1), 2j, 1j, frozenset([2]), 2.5};"
        "print(cl.Code.from_weights(dict.fromkeys(symbols, 1)).codewords)"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": str(seed)}
        )
        for seed in range(4)
    }
    assert len(outputs) == 1


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_a_tree_over_a_thousand_levels_deep(convention):
    code = Code.from_weights({i: 2**i for i in range(1500)}, convention=convention)
    assert code.max_length == 1499
    assert code.decode(code.encode([0, 1499, 7])) == [0, 1499, 7]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Code.from_text(""), "no symbols"),
        (lambda: Code.from_weights({"a": 0}), "no symbols"),
        (lambda: Code.from_counts([], ""), "no symbols"),
        *[
            (lambda bad=bad: Code.from_weights({"a": 1, "b": bad}), "weight of 'b'")
            for bad in (-1, float("nan"), float("inf"), "3", None, 1j)
        ],
        (lambda: Code.from_weights([("a", 1), ("a", 2)]), "'a' is listed twice"),
        (lambda: Code.from_counts([2], "aa"), "'a' is listed twice"),
        (lambda: Code.from_counts([1, 2], "ab"), "3 codewords, but 2 symbols"),
        (lambda: Code.from_counts([1, -1], ""), "count for length 2"),
        (lambda: Code.from_lengths({"a": 1.5}), "length of 'a'"),
        (lambda: Code.from_lengths({"a": 10**9}), "limit"),
        (lambda: Code.from_lengths(dict(zip("abcd", [1, 2, 2, 3]))), "9/8"),
        (lambda: Code.from_text("ab", convention="other"), "'shortest-first'"),
        (lambda: RUNNING.encode("dz"), "no symbol 'z' .at position 1"),
    ],
)
def test_bad_input_is_refused_by_name(make, words):
    with pytest.raises(CanonlabError, match=words):
        make()


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_bad_bits_are_refused_with_the_position(convention):
    code = Code.from_lengths({"a": 2, "b": 2, "c": 3}, convention=convention)
    a = code.encode("a")
    for bits, words in [
        (a + code.encode("c")[:2], "middle of a codeword.*position 2"),
        (a + "111", "position 2 start no codeword"),
        (a + "02", "Position 3 holds '2'"),
    ]:
        with pytest.raises(CanonlabError, match=words):
            code.decode(bits)


def test_padding_is_not_read_as_symbols():
    code = Code.from_lengths({"a": 1, "b": 1})
    assert cl.pack(code.encode("ab")) == b"\x40"
    assert code.decode(cl.unpack(b"\x40"), count=2) == ["a", "b"]


@pytest.mark.parametrize(
    "name", ["min_cw", "cw2symbol", "codewords", "lengths", "tree.leaves", "tree.codewords"]
)
def test_an_experiment_on_a_table_cannot_spoil_the_code(name):
    table = attrgetter(name)(cl.Code.from_text("abracadabra"))
    before, key = dict(table), next(iter(table))
    changes = {"__setitem__": (key, 0), "__delitem__": (key,), "pop": (key,), "popitem": ()}
    changes |= {"clear": (), "setdefault": ("new",), "update": ({key: 0},), "__ior__": ({key: 0},)}
    for method, arguments in changes.items():
        with pytest.raises(cl.CanonlabError, match="Work on a copy"):
            getattr(table, method)(*arguments)
    for twin in (dict(table), table.copy(), table | {}, copy.copy(table), copy.deepcopy(table)):
        assert twin == before
        twin.clear()
    assert (table, repr(table)) == (before, repr(before))
