"""The trees of one run of Huffman's algorithm, and the steps in which the learner sees them."""

from collections import deque
from collections.abc import Mapping
from math import inf
from typing import Literal, NamedTuple, TypeAlias

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import Merge, clean_weights
from canonlab.core.symbols import Table
from canonlab.core.trees import Tree

# The merges that the learner has chosen: the two roots, by the number of merges that came before.
Choices: TypeAlias = Mapping[int, tuple[int, int]]


class Forest:
    """Every tree of one run. A merge takes the two lightest trees, unless the learner has chosen.

    The nodes have numbers, as in core/huffman.py: first the leaves, and then the new root of each
    merge. A tree is known by the number of its root. `weights` holds the weight of every node.

    >>> Forest({"a": 1, "b": 2, "c": 4}).final_cost
    10
    >>> Forest({"a": 1, "b": 2, "c": 4}, choices={0: (1, 2)}).final_cost
    13
    """

    def __init__(self, weights: Table, choices: Choices | None = None) -> None:
        self.table = clean_weights(weights)
        self.choices = choices or {}
        self.symbols = list(self.table)
        self.weights = list(self.table.values())
        self.merges: list[Merge] = []

        roots = list(range(len(self.symbols)))
        while len(roots) > 1:
            roots.sort(key=self.weights.__getitem__)  # Of equal weights, the older stays in front.
            left, right = self.choices.get(len(self.merges), roots[:2])
            parent = len(self.weights)
            self.merges.append(Merge(left, right, parent))
            self.weights.append(self.weights[left] + self.weights[right])
            roots.remove(left)
            roots.remove(right)
            roots.append(parent)

        self.final_cost = self.cost(len(self.merges))
        if self.final_cost == inf:
            raise CanonlabError("These weights add up to more than a float can hold.")

    def best_cost_after(self, done: int) -> float:
        """The least cost that can still be reached after this many merges.

        The trees that are left are a smaller problem of the same kind, so the algorithm solves it.
        """
        earlier = {number: pair for number, pair in self.choices.items() if number < done}
        if earlier == self.choices:
            return self.final_cost
        return Forest(self.table, earlier).final_cost

    def roots(self, done: int) -> list[int]:
        """The trees left after this many merges, in the order in which the heap would give them."""
        children = set()
        for merge in self.merges[:done]:
            children.add(merge.left)
            children.add(merge.right)
        nodes_so_far = range(len(self.symbols) + done)
        roots = [node for node in nodes_so_far if node not in children]
        return sorted(roots, key=lambda root: self.weights[root])

    def nodes(self, root: int) -> dict[Bits, int]:
        """The number of each node of a tree, by its path."""
        found = {}
        waiting = deque([("", root)])
        while waiting:
            path, node = waiting.popleft()
            found[path] = node
            if not self.is_leaf(node):
                merge = self.merges[node - len(self.symbols)]
                waiting.append((path + "0", merge.left))
                waiting.append((path + "1", merge.right))
        return found

    def is_leaf(self, node: int) -> bool:
        return node < len(self.symbols)

    def tree(self, root: int) -> Tree:
        nodes = self.nodes(root)
        leaves = {path: self.symbols[node] for path, node in nodes.items() if self.is_leaf(node)}
        return Tree(leaves, self.table)

    def cost(self, done: int) -> float:
        """The cost so far. A merge adds a bit to each leaf below it, and so costs its weight."""
        return sum(self.weights[merge.parent] for merge in self.merges[:done])


class Step(NamedTuple):
    """What one frame shows. A "hold" waits for the learner to click the trees to merge."""

    kind: Literal["start", "hold", "take", "join", "back", "done"]
    merges_done: int
    held: int | None = None  # The root of the first tree that has been clicked.


# Each line of the outline, with the kinds of step that it stands for.
OUTLINE = {
    "while two or more trees remain:": ["start", "done"],
    "  take out the two lightest": ["hold", "take"],
    "  join them under a new root": ["join"],
    "  put it back, in order of weight": ["back"],
}


def steps(forest: Forest, latest: Step | None = None) -> list[Step]:
    """`latest` is the step that shows the learner's latest click."""
    all_merges = len(forest.merges)
    found = [Step("start", 0)]
    for done in range(all_merges):
        if latest and latest.kind == "hold" and latest.merges_done == done:
            found.append(latest)
        found.append(Step("take", done))
        found.append(Step("join", done + 1))
        # The last tree has no others to be put back among. A learner's tree goes straight to its
        # place, so that the row is ready for the next click.
        if done + 1 < all_merges and done not in forest.choices:
            found.append(Step("back", done + 1))
    found.append(Step("done", all_merges))
    return found


def is_by_hand(forest: Forest, step: Step) -> bool:
    """Whether this step is part of a merge that the learner has chosen."""
    if step.kind == "take":
        return step.merges_done in forest.choices
    if step.kind == "join":
        return step.merges_done - 1 in forest.choices
    return step.kind == "hold"


def newest_root(forest: Forest, step: Step) -> int:
    return forest.merges[step.merges_done - 1].parent


def marked_roots(forest: Forest, step: Step) -> list[int]:
    """The trees that this step works on."""
    if step.held is not None:
        return [step.held]
    if step.kind == "take":
        merge = forest.merges[step.merges_done]
        return [merge.left, merge.right]
    if step.kind in ("join", "back"):
        return [newest_root(forest, step)]
    return []
