"""The three-trees playground."""

import random
from collections import Counter

import pytest
from bitarray.util import huffman_code
from lessons import flaws, sample

import canonlab as cl
from canonlab.steppers.three_trees import MOST_SYMBOLS, NAMES, ThreeTrees


def test_the_trees_are_optimal_and_canonical():
    rng = random.Random(5)
    for _ in range(50):
        weights = {s: rng.randint(1, 9) for s in range(rng.randint(2, 30))}
        three = ThreeTrees(weights)
        best = sum(weights[s] * len(word) for s, word in huffman_code(weights).items())
        assert three.costs == dict.fromkeys(NAMES, best)
        for name in NAMES[1:]:
            code = cl.Code.from_weights(weights, convention=name.lower())
            assert three.trees[name].codewords == code.codewords


def test_a_text_its_counts_and_its_file_show_the_same(tmp_path):
    (tmp_path / "t.txt").write_text("mississippi", "utf-16")
    (tmp_path / "t.csv").write_text("m;1\ni;4\ns;4\np;2", "utf-8")
    given = ["mississippi", Counter("mississippi"), tmp_path / "t.txt", tmp_path / "t.csv"]
    fingerprints = {repr(cl.explore_trees(each)) for each in given}
    assert len(fingerprints) == 1
    assert repr(cl.explore_trees("mississipps")) not in fingerprints


@pytest.mark.parametrize(
    "given, cause",
    [
        ("", "no symbols"),
        ({"a": -1}, "weight of 'a'"),
        ([5, 3], "pairs"),
        (dict.fromkeys(range(MOST_SYMBOLS + 1), 1), "at most 20,000"),
    ],
    ids=range(4),
)
def test_refusals(given, cause):
    with pytest.raises(cl.CanonlabError, match=cause):
        cl.explore_trees(given)


def test_no_text_is_clipped_or_overlaps(browser):
    given = ["xxx", cl.SAMPLE_TEXT, '<a>&"\\{\0\n😀漢', Counter(cl.SAMPLE_TEXT.split())]
    given += [{i: 2**i for i in range(1100)}, {"w" * 200: 0.25, "z": 1e-9, 3: 7}]
    pictures = {}
    for n, each in enumerate(given):
        player = cl.explore_trees(each)
        pictures |= {f"{n}, {i}": picture for i, picture in sample(player, 3).items()}
        player.change({"shown": NAMES[0]})
        pictures[f"{n}, alone"] = player.picture(-1)
    assert flaws(browser, pictures) == []
