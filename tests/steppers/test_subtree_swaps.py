"""Swapping subtrees: the stepper and the puzzle."""

import re
from collections import Counter
from itertools import permutations

import pytest
from lessons import click, flaws, sample, targets

import canonlab as cl
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.swaps import swap, swaps
from canonlab.player.session import Session
from canonlab.steppers.subtree_swaps import UNSORTED

LARGEST = {chr(65 + i): 2 ** min(i, 6) for i in range(24)}
WIDE = {f"symbol number {i}": 1 + i for i in range(16)}


def deeper_on_the_left(tree):
    return all(a < b for a, b in permutations(tree.leaves, 2) if len(a) > len(b))


def result(tree):
    for step in swaps(tree):
        tree = step.after
    return tree


def caption(player):
    return player.picture(0).description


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
    click(player, "leaf b")
    click(player, "leaf c")
    assert "won" not in caption(player)
    click(player, "leaf a")
    click(player, "node 2")
    assert "won: the tree is Lefter-is-Deeper after 2 swaps" in caption(player)
    player.enter("Undo")
    assert player.inputs["tree"].codewords == {"a": "00", "c": "010", "b": "011", "d": "1"}
    player.enter("Restart")
    assert player.inputs["tree"] == start
    with pytest.raises(cl.CanonlabError, match="Nothing to undo"):
        player.enter("Undo")


def test_a_choice_can_be_taken_back_and_two_depths_are_never_swapped():
    player = cl.swap_puzzle({"a": "0", "b": "10", "c": "11"})
    start = player.inputs["tree"]
    click(player, "leaf a")
    click(player, "leaf a")
    assert "You have made no swaps" in caption(player)
    click(player, "leaf a")
    click(player, "leaf b")
    assert "would change the codewords' lengths. You have chosen leaf b" in caption(player)
    assert player.inputs["tree"] == start
    click(player, "leaf c")
    assert player.inputs["tree"].codewords == {"a": "0", "c": "10", "b": "11"}


def test_the_hints_take_three_swaps_and_two_are_enough():
    player = cl.swap_puzzle()
    start = player.inputs["tree"]
    for _ in range(3):
        player.enter("Hint")
        for name in re.findall(r"(?:leaf|node) \S+?(?= is|\.$)", caption(player)):
            click(player, name)
    assert "won: the tree is Lefter-is-Deeper after 3 swaps" in caption(player)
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
    if len(leaves) > 1:
        assert len(targets(player)) == 2 * len(leaves) - 2  # Every node but the root.
    for key in targets(player).values():
        player.enter("Restart")
        Session(player).answer({"kind": "click", "index": 0, "key": key})
        assert "You have chosen" in caption(player)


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
