"""Whatever a public function is given, it works or it refuses with a CanonlabError."""

from contextlib import suppress
from functools import partial
from inspect import signature

import numpy as np
import pytest

import canonlab as cl
from canonlab import Code
from canonlab.core import decoders
from canonlab.core.examples import RUNNING_EXAMPLE as CODE
from canonlab.core.examples import SHORTEST_FIRST_EXAMPLE
from canonlab.core.headers import Agreement
from canonlab.theorems import theorems

AWKWARD = [
    None, -1, 2.5, float("nan"), np.int64(2), "", "ab", b"ab", [], [[1], [2]], {1, 2},
    {"a": ""}, {"a": 10**400, "b": 1.5}, {"a": 1e308, "b": 1e308},
    {"a": np.float32(1), "b": np.float16(2)}, Code.from_text("a"), SHORTEST_FIRST_EXAMPLE,
]  # fmt: skip
PLAYERS = [name for name in cl.__all__ if name.startswith(("step_", "swap_", "explore_"))]
CALLS = {
    **{name: getattr(cl, name) for name in PLAYERS if name != "explore_file"},
    "from_text": partial(Code.from_text, text="ab"),
    "from_weights": partial(Code.from_weights, weights={"a": 1}),
    "from_lengths": partial(Code.from_lengths, lengths={"a": 1}),
    "from_counts": partial(Code.from_counts, counts=[2], symbols="ab"),
    "encode": CODE.encode,
    "decode": partial(decoders.decode, decoder=decoders.min_cw, code=CODE, bits="11"),
    "pack": cl.pack,
    "unpack": cl.unpack,
    "huffman_tree": cl.huffman_tree,
    "draw": lambda thing=CODE, titles=None, show=None, highlight=(): cl.draw(
        thing, titles=titles, show=show, highlight=highlight
    ),
    "agreement": lambda code=CODE, form="ranked", spelling="bytes", alphabet="ab", width=4: (
        Agreement(form, spelling, alphabet, width).write(code)
    ),
    "picture": lambda index: cl.step_min_cw().picture(index),
    "save a picture": lambda path: cl.draw(CODE).save(path),
    "save a player": lambda path: cl.step_min_cw().save(path),
}


def try_each(call, arguments):
    for argument in arguments:
        for awkward in AWKWARD:
            with suppress(cl.CanonlabError):
                if hasattr(result := call(**{argument: awkward}), "film"):
                    result.picture(-1)


@pytest.mark.parametrize("name", CALLS)
def test_a_function_takes_or_refuses_any_argument(name):
    try_each(CALLS[name], signature(CALLS[name]).parameters)


@pytest.mark.parametrize("name", theorems())
def test_a_theorem_takes_or_refuses_any_choice(name):
    try_each(partial(cl.prove, name), signature(theorems()[name].example).parameters)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Code.from_counts({1: 1, 2: 2}, "abc"), "list for lengths"),
        (lambda: decoders.decode(decoders.rows, CODE, "00"), "needs a shortest-first"),
        (lambda: decoders.decode(decoders.min_cw, SHORTEST_FIRST_EXAMPLE, "1"), "needs a Lefter"),
        (lambda: cl.step_min_cw().frame(6), "from -6 to 5"),
    ],
)
def test_what_would_give_a_wrong_answer_is_refused(call, cause):
    with pytest.raises(cl.CanonlabError, match=cause):
        call()


def test_a_set_is_taken_in_sorted_order():
    assert Code.from_counts([0, 0, 8], set("hgfedcba")).symbols == tuple("abcdefgh")


def test_numpy_values_count_as_the_numbers_that_they_are():
    assert CODE.decode("11 11", count=np.int64(1)) == ["e"]
    assert cl.unpack(np.array([1, 2])) == cl.unpack(b"\1\2")
    weights = {n: np.float16(60_000) for n in range(6)} | {6: np.float16(1)}
    tree = cl.huffman_tree(weights).tree
    assert tree.weight("") == 360_001
