"""The puzzle in which the learner swaps subtrees until a tree is Lefter-is-Deeper."""

from collections import Counter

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
    COLUMNS,
    LEVELS,
    draw_swapping,
    fits,
    leaf_name,
    swaps_counted,
)

PUZZLE = build_tree(Counter("lefter is deeper"))


def swap_puzzle(tree: Drawable = PUZZLE) -> Player:
    """Make a tree Lefter-is-Deeper yourself, by swapping subtrees that are rooted at one depth."""
    controls = [
        _menu("Swap this node", 0),
        _menu("with this one", 1),
        Field("Swap them", lambda _, inputs: _play(inputs), kind="button"),
        Field("Undo", lambda _, inputs: _undo(inputs), kind="button"),
        Field("Restart", lambda _, inputs: _start(_first(inputs)), kind="button"),
        Field("Hint", lambda _, inputs: _hint(inputs), kind="button"),
        *fields.huffman_tree_fields(_start),
    ]
    return Player(_film, {**_start(as_tree(tree)), "text": ""}, controls)


def _start(tree: Tree) -> Inputs:
    """The puzzle's inputs: the tree, the swaps that led to it, and the pair of nodes chosen."""
    if not fits(tree):
        raise CanonlabError(
            f"The puzzle has room for {LEVELS} levels and {COLUMNS} leaves, or fewer leaves if "
            "their symbols are wide."
        )
    return {"tree": tree, "history": (), "pair": tuple(_swappable(tree)[-2:]), "slide": None}


def _swappable(tree: Tree) -> list[Bits]:
    """The nodes that share their depth with another, row by row."""
    rows = (sorted(tree.internal_at(k) + tree.leaves_at(k)) for k in range(tree.depth + 1))
    return [node for row in rows if len(row) > 1 for node in row]


def _first(inputs: Inputs) -> Tree:
    tree: Tree = inputs["history"][0].before if inputs["history"] else inputs["tree"]
    return tree


def _numbers(inputs: Inputs) -> dict[Bits, str]:
    """A number for each internal node but the root. It stays with the node through the swaps."""
    first = _first(inputs)
    nodes = [node for depth in range(1, first.depth) for node in first.internal_at(depth)]
    for step in inputs["history"]:
        nodes = [moved(node, step.p, step.q) for node in nodes]
    return {node: str(i) for i, node in enumerate(nodes, 1)}


def _name(inputs: Inputs, node: Bits) -> str:
    tree = inputs["tree"]
    return leaf_name(tree, node) if node in tree.leaves else f"node {_numbers(inputs)[node]}"


def _menu(label: str, side: int) -> Field:
    """The first menu offers every node, and the second the others of the same depth."""

    def offered(inputs: Inputs) -> dict[str, Bits]:
        nodes = _swappable(inputs["tree"])
        if side and nodes:
            nodes = _partners(inputs["tree"], inputs["pair"][0])
        return {f"{_name(inputs, node)} ({node})": node for node in nodes} or {"nothing": ""}

    def read(chosen: str, inputs: Inputs) -> Inputs:
        if not (node := offered(inputs)[chosen]):
            return {}
        pair = (inputs["pair"][0], node) if side else (node, _partners(inputs["tree"], node)[0])
        return {"pair": pair, "slide": None}

    def show(inputs: Inputs) -> str:
        names = {node: name for name, node in offered(inputs).items()}
        return names[inputs["pair"][side] if inputs["pair"] else ""]

    return Field(label, read, show, "choice", lambda inputs: list(offered(inputs)))


def _partners(tree: Tree, node: Bits) -> list[Bits]:
    return [other for other in _swappable(tree) if len(other) == len(node) and other != node]


def _play(inputs: Inputs) -> Inputs:
    if not inputs["pair"]:
        raise CanonlabError("This tree has no two nodes at one depth.")
    step = swap(inputs["tree"], *inputs["pair"])
    return _after(step, (*inputs["history"], step))


def _undo(inputs: Inputs) -> Inputs:
    if not inputs["history"]:
        raise CanonlabError("Nothing to undo.")
    *earlier, last = inputs["history"]
    return _after(swap(last.after, last.q, last.p), tuple(earlier))


def _after(step: Swap, history: tuple[Swap, ...]) -> Inputs:
    return {"tree": step.after, "history": history, "pair": (step.q, step.p), "slide": step}


def _hint(inputs: Inputs) -> Inputs:
    """Choose the pair that the stepper would swap next."""
    if not (step := next(swaps(inputs["tree"]), None)):
        raise CanonlabError("Already solved.")
    return {"pair": (step.p, step.q), "slide": None}


def _film(
    tree: Tree, history: tuple[Swap, ...], pair: tuple[Bits, ...], slide: Swap | None, text: str
) -> Film:
    inputs = {"tree": tree, "history": history}
    made, method = swaps_counted(len(history)), len(list(swaps(_first(inputs))))
    won = tree.is_lefter_deeper()
    if not won:
        caption = (
            f"Make the depths never rise. You have made {made}, and have chosen "
            f"{_name(inputs, pair[0])} (orange) and {_name(inputs, pair[1])} (blue)."
        )
    elif history:
        caption = (
            f"You have won: the tree is Lefter-is-Deeper after {made}. Working from the top down, "
            f"as the hints do, takes {swaps_counted(method)}."
        )
    else:
        caption = "This tree is Lefter-is-Deeper already. Type some text to get a puzzle."
    frame = draw_swapping(
        caption, tree, pair, slide=slide, numbers=_numbers(inputs), tone="green" if won else "muted"
    )
    return Film("The swap puzzle", 1, lambda _: frame)
