"""Swapping subtrees: the stepper and the puzzle."""

import re
from collections import Counter
from itertools import permutations

import pytest
from lessons import flaws, sample

import canonlab as cl
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.swaps import swap, swaps
from canonlab.steppers.subtree_swaps import UNSORTED

LARGEST = {chr(65 + i): 2 ** min(i, 6) for i in range(24)}
WIDE = {f"symbol number {i}": 1 + i for i in range(16)}


def deeper_on_the_left(tree):
    return all(a < b for a, b in permutations(tree.leaves, 2) if len(a) > len(b))


def result(tree):
    for step in swaps(tree):
        tree = step.after
    return tree


def menu(player, side):
    return list(player.fields[side].options(player.inputs))


def test_the_stepper_shows_each_swap_and_ends_on_the_running_example():
    player = cl.step_swaps()
    assert result(UNSORTED).codewords == RUNNING_EXAMPLE.codewords
    assert len(player) == 2 * len(list(swaps(UNSORTED))) + 2
    assert cl.step_swaps(RUNNING_EXAMPLE).picture(0).description.endswith("nothing to swap.")


def test_subtrees_slide_sideways_and_only_as_they_swap():
    player = cl.step_swaps({"a": "0", "b": "10", "c": "11"})
    shifts = [re.findall(r"--dx:(\S+?)px;--dy:(\S+?)px", player.frame(i)) for i in range(4)]
    assert not shifts[0] + shifts[1] + shifts[3]
    assert {float(dy) for _, dy in shifts[2]} == {0}
    assert min(float(dx) for dx, _ in shifts[2]) < 0 < max(float(dx) for dx, _ in shifts[2])


def test_the_puzzle_is_won_undone_and_restarted():
    player = cl.swap_puzzle({"a": "00", "b": "010", "c": "011", "d": "1"})
    start = player.inputs["tree"]
    player.enter("Swap this node", "leaf b (010)")
    assert menu(player, 1) == ["leaf c (011)"]
    player.enter("Swap them")
    player.enter("Swap this node", "leaf a (00)")
    player.enter("with this one", "node 2 (01)")
    assert "won" not in player.picture(0).description
    player.enter("Swap them")
    assert "won: the tree is Lefter-is-Deeper after 2 swaps" in player.picture(0).description
    assert "node 2 (00)" in menu(player, 0)
    player.enter("Undo")
    assert player.inputs["tree"].codewords == {"a": "00", "c": "010", "b": "011", "d": "1"}
    player.enter("Restart")
    assert player.inputs["tree"] == start
    with pytest.raises(cl.CanonlabError, match="Nothing to undo"):
        player.enter("Undo")


def test_the_hints_take_three_swaps_and_two_are_enough():
    player = cl.swap_puzzle()
    start = player.inputs["tree"]
    for _ in range(3):
        player.enter("Hint")
        player.enter("Swap them")
    assert "won: the tree is Lefter-is-Deeper after 3 swaps" in player.picture(0).description
    assert not deeper_on_the_left(start)

    def moves(tree):
        rows = (tree.leaves_at(k) + tree.internal_at(k) for k in range(tree.depth + 1))
        return [swap(tree, *pair).after for row in rows for pair in permutations(row, 2)]

    assert any(deeper_on_the_left(second) for first in moves(start) for second in moves(first))


@pytest.mark.parametrize(
    "tree",
    [
        *map(cl.huffman_tree, [LARGEST, WIDE]),
        {1: "0", "1": "10", "<i>": "11"},
        {"x": "0"},
        {"x": ""},
    ],
)
def test_every_choice_in_the_puzzle_is_in_the_picture(tree):
    player = cl.swap_puzzle(tree)
    assert "triangle" not in player.picture(0).dot
    leaves = player.inputs["tree"].leaves
    if len(leaves) == 1:
        assert menu(player, 0) == ["nothing"]
    else:
        assert len(menu(player, 0)) == 2 * len(leaves) - 2  # Every node but the root.
    for name in menu(player, 0):
        player.enter("Swap this node", name)
        assert name == player.fields[0].show(player.inputs)
        assert player.fields[1].show(player.inputs) in menu(player, 1)


@pytest.mark.parametrize(("play", "leaves"), [(cl.swap_puzzle, 25), (cl.step_swaps, 301)])
def test_a_tree_past_the_limit_is_refused(play, leaves):
    play(cl.huffman_tree(dict.fromkeys(range(leaves - 1), 1)))
    with pytest.raises(cl.CanonlabError, match=str(leaves - 1)):
        play(cl.huffman_tree(dict.fromkeys(range(leaves), 1)))


@pytest.mark.parametrize(
    "book", [{f"symbol {i}": f"{i:05b}" for i in range(24)}, {"a": "0" * 11, "b": "1"}]
)
def test_a_puzzle_with_nodes_out_of_view_is_refused(book):
    with pytest.raises(cl.CanonlabError, match="has room for"):
        cl.swap_puzzle(book)


def test_awkward_trees_are_legible(browser):
    deep = {i: round(1.7**i) for i in range(20)}
    players = [
        cl.swap_puzzle(cl.huffman_tree(LARGEST)),
        *(cl.step_swaps(cl.huffman_tree(w)) for w in (WIDE, deep, Counter(cl.SAMPLE_TEXT))),
    ]
    pictures = {}
    for n, player in enumerate(players):
        for i, picture in sample(player, 6).items():
            pictures[f"player {n}, frame {i}"] = picture
    assert flaws(browser, pictures) == []
