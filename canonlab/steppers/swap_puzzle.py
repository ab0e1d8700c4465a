"""The puzzle in which the learner swaps subtrees until a tree is Lefter-is-Deeper.

The learner sees the frame of the swaps stepper, with a number on each internal node. Two menus
choose a pair of nodes at one depth. Buttons swap them, undo a swap, start again or give a hint.

The whole state of the puzzle is in the player's inputs:

    tree      the tree as it is now
    history   the swaps that have led to it
    pair      the two nodes that are chosen, or () if no two nodes share a depth
    slide     the swap to show in motion, or None
    text      the text whose Huffman tree the puzzle started from, if there was one
"""

from collections import Counter
from collections.abc import Sequence

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import build_tree
from canonlab.core.swaps import Swap, moved, swap, swaps
from canonlab.core.trees import Tree
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.player import fields
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player
from canonlab.steppers.subtree_swaps import (
    LEAVES_IN_VIEW,
    LEVELS_IN_VIEW,
    Step,
    draw_swapping,
    fits,
    leaf_name,
    swaps_counted,
)

PUZZLE = build_tree(Counter("lefter is deeper"))


def swap_puzzle(tree: Drawable = PUZZLE) -> Player:
    """Make a tree Lefter-is-Deeper yourself, by swapping subtrees that are rooted at one depth."""
    controls = [
        _first_menu(),
        _second_menu(),
        Field("Swap them", lambda _, inputs: _play(inputs), kind="button"),
        Field("Undo", lambda _, inputs: _undo(inputs), kind="button"),
        Field("Restart", lambda _, inputs: _restart(inputs), kind="button"),
        Field("Hint", lambda _, inputs: _hint(inputs), kind="button"),
        *fields.huffman_tree_fields(_start),
    ]
    return Player(_film, {**_start(as_tree(tree)), "text": ""}, controls)


def _film(
    tree: Tree, history: tuple[Swap, ...], pair: tuple[Bits, ...], slide: Swap | None, text: str
) -> Film:
    step = Step(
        caption=_caption(tree, history, pair),
        tree=tree,
        pair=pair,
        slide=slide,
        tone="green" if tree.is_lefter_deeper() else "muted",
    )
    frame = draw_swapping(step, _numbers(tree, history))
    return Film("The swap puzzle", 1, lambda _: frame)


# The moves. Each returns the inputs that it changes.


def _start(tree: Tree) -> Inputs:
    if not fits(tree):
        raise CanonlabError(
            f"The puzzle has room for {LEVELS_IN_VIEW} levels and {LEAVES_IN_VIEW} leaves, "
            "or fewer leaves if their symbols are wide."
        )
    last_two = tuple(_swappable(tree)[-2:])
    return {"tree": tree, "history": (), "pair": last_two, "slide": None}


def _play(inputs: Inputs) -> Inputs:
    if not inputs["pair"]:
        raise CanonlabError("This tree has no two nodes at one depth.")
    p, q = inputs["pair"]
    move = swap(inputs["tree"], p, q)
    return _after(move, history=(*inputs["history"], move))


def _undo(inputs: Inputs) -> Inputs:
    history = inputs["history"]
    if not history:
        raise CanonlabError("Nothing to undo.")
    last = history[-1]
    move_back = swap(last.after, last.q, last.p)
    return _after(move_back, history=history[:-1])


def _after(move: Swap, history: tuple[Swap, ...]) -> Inputs:
    """The pair is reversed, so that each subtree keeps its colour in its new place."""
    return {"tree": move.after, "history": history, "pair": (move.q, move.p), "slide": move}


def _restart(inputs: Inputs) -> Inputs:
    return _start(_first_tree(inputs["tree"], inputs["history"]))


def _hint(inputs: Inputs) -> Inputs:
    """Choose the pair that the stepper would swap next."""
    move = next(swaps(inputs["tree"]), None)
    if move is None:
        raise CanonlabError("Already solved.")
    return _choose(move.p, move.q)


def _choose(first: Bits, second: Bits) -> Inputs:
    return {"pair": (first, second), "slide": None}


def _first_tree(tree: Tree, history: Sequence[Swap]) -> Tree:
    """The tree before any swap was made."""
    return history[0].before if history else tree


def _swappable(tree: Tree) -> list[Bits]:
    """The nodes that share their depth with another, row by row."""
    nodes = []
    for depth in range(tree.depth + 1):
        row = sorted(tree.internal_at(depth) + tree.leaves_at(depth))
        if len(row) > 1:
            nodes += row
    return nodes


def _partners(tree: Tree, node: Bits) -> list[Bits]:
    """The nodes that this one can be swapped with."""
    return [other for other in _swappable(tree) if len(other) == len(node) and other != node]


# The caption, and the names of the nodes


def _caption(tree: Tree, history: Sequence[Swap], pair: tuple[Bits, ...]) -> str:
    made = swaps_counted(len(history))
    if not tree.is_lefter_deeper():
        orange, blue = [_name(tree, history, node) for node in pair]
        return (
            f"Make the depths never rise. You have made {made}, and have chosen "
            f"{orange} (orange) and {blue} (blue)."
        )
    if history:
        hinted_swaps = list(swaps(_first_tree(tree, history)))
        return (
            f"You have won: the tree is Lefter-is-Deeper after {made}. Working from the top down, "
            f"as the hints do, takes {swaps_counted(len(hinted_swaps))}."
        )
    return "This tree is Lefter-is-Deeper already. Type some text to get a puzzle."


def _numbers(tree: Tree, history: Sequence[Swap]) -> dict[Bits, str]:
    """A number for each internal node but the root. It stays with the node through the swaps."""
    first_tree = _first_tree(tree, history)
    nodes = []
    for depth in range(1, first_tree.depth):
        nodes += first_tree.internal_at(depth)
    for move in history:
        nodes = [moved(node, move.p, move.q) for node in nodes]
    return {node: str(number) for number, node in enumerate(nodes, 1)}


def _name(tree: Tree, history: Sequence[Swap], node: Bits) -> str:
    if node in tree.leaves:
        return leaf_name(tree, node)
    return f"node {_numbers(tree, history)[node]}"


# The fields

NOTHING = "nothing"  # The only option of each menu, when no two nodes share a depth.


def _first_menu() -> Field:
    """It offers every node that can be swapped. Choosing one also chooses its first partner."""

    def offered(inputs: Inputs) -> dict[str, Bits]:
        return _by_label(inputs, _swappable(inputs["tree"]))

    def read(label: str, inputs: Inputs) -> Inputs:
        if not inputs["pair"]:
            return {}
        node = offered(inputs)[label]
        return _choose(node, _partners(inputs["tree"], node)[0])

    def show(inputs: Inputs) -> str:
        return _label(inputs, inputs["pair"][0]) if inputs["pair"] else NOTHING

    def options(inputs: Inputs) -> list[str]:
        return list(offered(inputs)) if inputs["pair"] else [NOTHING]

    return Field("Swap this node", read, show, kind="choice", options=options)


def _second_menu() -> Field:
    """It offers the partners of the node that is chosen in the first menu."""

    def offered(inputs: Inputs) -> dict[str, Bits]:
        return _by_label(inputs, _partners(inputs["tree"], inputs["pair"][0]))

    def read(label: str, inputs: Inputs) -> Inputs:
        if not inputs["pair"]:
            return {}
        return _choose(inputs["pair"][0], offered(inputs)[label])

    def show(inputs: Inputs) -> str:
        return _label(inputs, inputs["pair"][1]) if inputs["pair"] else NOTHING

    def options(inputs: Inputs) -> list[str]:
        return list(offered(inputs)) if inputs["pair"] else [NOTHING]

    return Field("with this one", read, show, kind="choice", options=options)


def _by_label(inputs: Inputs, nodes: Sequence[Bits]) -> dict[str, Bits]:
    return {_label(inputs, node): node for node in nodes}


def _label(inputs: Inputs, node: Bits) -> str:
    """A node as a menu shows it, such as "leaf a (00)" or "node 2 (01)"."""
    name = _name(inputs["tree"], inputs["history"], node)
    return f"{name} ({node})"
