"""Pictures of trees: left looks left, text stays text, and big trees stay legible."""

from itertools import pairwise
from xml.etree import ElementTree

import pytest
from lessons import flaws
from proving import full_trees

import canonlab as cl
from canonlab.drawing import engine
from canonlab.drawing.canvas import Rect
from canonlab.drawing.layout import lay_out

NAMES = {
    **{s: s for s in ["\\", '"', ":", "<a>", "&", "&amp;", "{", "}", "😀", "\\N", "$x$", "a|b"]},
    **{" ": "␣", "\n": "\\n", "\0": "\\0", "\x1b": "U+001B", "\ud800": "U+D800"},
    "antidisestablishmentarianism": "antidisestablishmentarianism",
}


def texts(svg):
    """Each piece of text with its x. Parsing fails unless the picture is well formed."""
    nodes = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return {"".join(node.itertext()): float(node.get("x")) for node in nodes}


def test_every_symbol_is_drawn_as_itself_or_by_a_visible_name():
    weights = dict.fromkeys(NAMES, 1)
    for picture in (cl.draw(cl.Code.from_weights(weights)), cl.huffman_tree(weights)):
        assert set(NAMES.values()) <= set(texts(picture.svg))
        assert "<a>" not in picture.html()


def test_leaves_are_drawn_in_codeword_order():
    at = texts(cl.draw(cl.Code.from_counts([0, 1, 4, 3, 1, 2], "edakihcbfjg")).svg)
    assert "".join(sorted("abcdefghijk", key=at.get)) == "jgfhcbdakie"


def test_in_every_tree_a_left_subtree_lies_wholly_left_of_the_right_one():
    for tree in full_trees(7):
        x = {node: point[0] for node, point in lay_out(tree, Rect(0, 0, 900, 400)).at.items()}
        for left, right in pairwise(sorted(tree.paths)):
            assert x[left] < x[right]
        internal = {leaf[:depth] for leaf in tree.paths for depth in range(len(leaf))}
        for node in internal:
            assert x[node + "0"] < x[node] == (x[node + "0"] + x[node + "1"]) / 2


def test_large_and_odd_trees_stay_legible(browser):
    pictures = {
        "one": cl.draw(cl.Code.from_text("xxx")),
        "256": cl.draw(cl.Code.from_weights({i: i + 1 for i in range(256)})),
        "deep": cl.draw(cl.Code.from_weights({i: 2**i for i in range(1200)})),
        "tied": cl.huffman_tree(dict.fromkeys("abcdefg", 1)),
        "names": cl.huffman_tree(dict.fromkeys(NAMES, 0.125)),
    }
    assert flaws(browser, pictures) == []
    assert {str(i) for i in range(256)} <= set(texts(pictures["256"].svg))


def test_a_picture_saves_as_svg_and_dot(tmp_path):
    picture = cl.draw(cl.Code.from_text("añ😀"))
    picture.save(tmp_path / "t.svg")
    picture.save(tmp_path / "t.dot")
    assert "😀" in texts((tmp_path / "t.svg").read_bytes())
    assert "ñ" in texts(engine.render((tmp_path / "t.dot").read_text("utf-8")))
    with pytest.raises(cl.CanonlabError, match=r"\.svg or \.dot"):
        picture.save(tmp_path / "t.png")
