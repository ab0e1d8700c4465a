"""Huffman's algorithm, as a forest that shrinks to one tree."""

from collections.abc import Sequence
from math import inf
from typing import Literal, NamedTuple

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import SIX_LETTERS
from canonlab.core.huffman import clean_weights, merges
from canonlab.core.symbols import Table
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Frame, Point, Rect
from canonlab.drawing.layout import LEVEL, Layout, lay_out
from canonlab.drawing.panels.listing import draw_listing
from canonlab.drawing.panels.registers import draw_registers
from canonlab.drawing.text import number, width
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree
from canonlab.player import weight_fields as sources
from canonlab.player.arguments import MOST_LEAVES, at_most
from canonlab.player.film import Film
from canonlab.player.player import Player


class Forest:
    """Every tree of one run. A tree is known by the number of its root, as in `merges`."""

    def __init__(self, weights: Table) -> None:
        self.table = clean_weights(weights)
        self.symbols, self.weights = list(self.table), list(self.table.values())
        self.merges = list(merges(self.weights))
        for left, right, _ in self.merges:
            self.weights.append(self.weights[left] + self.weights[right])
        if self.cost(len(self.merges)) == inf:
            raise CanonlabError("These weights add up to more than a float can hold.")

    def roots(self, done: int) -> list[int]:
        """The trees left after this many merges, in the order in which the heap would give them."""
        used = {child for merge in self.merges[:done] for child in (merge.left, merge.right)}
        left = [node for node in range(len(self.symbols) + done) if node not in used]
        return sorted(left, key=self.weights.__getitem__)

    def nodes(self, root: int) -> dict[Bits, int]:
        """The number of each node of a tree, by its path."""
        found = [("", root)]
        for path, node in found:  # The list grows as it is read.
            if node >= len(self.symbols):
                left, right, _ = self.merges[node - len(self.symbols)]
                found += [(path + "0", left), (path + "1", right)]
        return dict(found)

    def tree(self, root: int) -> Tree:
        nodes, leaves = self.nodes(root), len(self.symbols)
        return Tree({p: self.symbols[n] for p, n in nodes.items() if n < leaves}, self.table)

    def cost(self, done: int) -> float:
        """The cost so far. A merge adds a bit to each leaf below it, and so costs its weight."""
        return sum(self.weights[len(self.symbols) :][:done])


PSEUDOCODE = (
    "while two or more trees remain:",
    "  take out the two lightest",
    "  join them under a new root",
    "  put it back, in order of weight",
)
LINES = {"start": [0], "take": [1], "join": [2], "back": [3], "done": [0]}
TOP, HEIGHT, WIDE, GAP, MORE = 174, 214, 928, 8, 76  # MORE is the room for "12 hidden".


class Step(NamedTuple):
    line: Literal["start", "take", "join", "back", "done"]
    done: int  # Merges so far.


def steps(forest: Forest) -> list[Step]:
    """The last tree has no others to be put back among."""
    found = [Step("start", 0)]
    for done in range(len(forest.merges)):
        found += [Step("take", done), Step("join", done + 1), Step("back", done + 1)]
    return [*found[: max(1, len(found) - 1)], Step("done", len(forest.merges))]


def caption(forest: Forest, step: Step) -> str:
    roots, new = forest.roots(step.done), len(forest.symbols) + step.done - 1
    weights = [forest.weights[root] for root in roots]
    match step.line:
        case "start":
            return (
                "Each symbol starts as a tree of one leaf, and the trees wait in order of weight."
            )
        case "take":
            text = f"The two lightest trees weigh {number(weights[0])} and {number(weights[1])}"
            tied = weights[1:2] == weights[2:3]
            return (
                text + ": the next weighs the same, and a tie goes to the older tree" * tied + "."
            )
        case "join":
            return (
                "Each leaf under the new root goes one level deeper, so the cost grows by their "
                f"total weight, {number(forest.weights[new])}."
            )
        case "back" if (place := roots.index(new)) > 0:
            return (
                f"The new tree weighs {number(weights[place])}, so it goes back behind "
                f"{f'the {place} trees that are' if place > 1 else 'the one tree that is'} "
                "no heavier."
            )
        case "back":
            return "The new tree is still the lightest, so it stays at the front."
    if not forest.merges:
        return "With nothing to merge, the path to the only leaf is empty: give it one bit anyway."
    return (
        "One tree remains: its paths are the codewords, and no prefix code costs less than "
        f"its {number(forest.cost(step.done))}."
    )


def _marked(forest: Forest, step: Step) -> list[int]:
    if step.line == "take":
        return forest.roots(step.done)[:2]
    return [len(forest.symbols) + step.done - 1] if step.line in ("join", "back") else []


def _notes(forest: Forest, step: Step, root: int, leaf: Bits, node: int) -> list[str]:
    """What is written under a leaf."""
    weight = [number(forest.weights[node])] if node != root else []
    return weight + [leaf or "0"] * (step.line == "done" and len(forest.symbols) <= 8)


def _arrange(forest: Forest, step: Step) -> dict[int, Layout]:
    """The trees in view. In a crowded forest they fold, and then the heaviest are left out."""
    roots, marked = forest.roots(step.done), _marked(forest, step)
    if step.line == "join":
        roots.sort(key=lambda root: root not in marked)
    depth = forest.tree(len(forest.weights) - 1).depth
    level = max(LEVEL + 0.5, min(56, HEIGHT / max(1, depth)))

    def place(root: int, x: float, room: float, column: float) -> Layout:
        nodes = forest.nodes(root)

        def need(leaf: Bits) -> float:
            notes = [
                number(forest.weights[nodes[leaf]]),
                *_notes(forest, step, root, leaf, nodes[leaf]),
            ]
            return max(width(note, 15) for note in notes) + 8

        tree = forest.tree(root)
        return lay_out(
            tree, Rect(x, TOP, room, HEIGHT), column=column, level=level, need=need, centred=False
        )

    def row(shown: Sequence[int], room: float, column: float) -> dict[int, Layout]:
        layouts: dict[int, Layout] = {}
        x = 16.0
        for root in shown:
            x += MORE * (root != roots[len(layouts)])
            layouts[root] = place(root, x, max(room, 300) if root in marked else room, column)
            x = layouts[root].right + GAP
        return layouts

    def fits(layouts: dict[int, Layout], spare: float = 0) -> bool:
        return max(layout.right for layout in layouts.values()) + spare <= 16.01 + WIDE

    if len(roots) <= WIDE // (25 + GAP):
        usual = min(150, WIDE / len(forest.symbols) - GAP)
        for room, column in ((WIDE, usual), (WIDE, 0), (WIDE / len(roots) - GAP, 0), (170, 0)):
            if room >= 170 and fits(layouts := row(roots, room, column)):
                return layouts
    layouts = row(roots[:1], 170, 0)
    for count in range(2, len(roots) + 1):
        more = row([*roots[:count], *(r for r in marked if r not in roots[:count])], 170, 0)
        if not fits(more, MORE):
            break
        layouts = more
    return layouts


def draw_forest(forest: Forest, step: Step, before: Step | None) -> Frame:
    """The forest at this step. Its nodes slide in from where they were at the step before."""
    frame = Frame(caption(forest, step), "green" if step.line == "done" else "muted")
    roots, marked = forest.roots(step.done), _marked(forest, step)
    draw_listing(frame, Rect(16, 10, 370, 22 * len(PSEUDOCODE) + 8), PSEUDOCODE, LINES[step.line])
    registers = {"trees": len(roots), "cost so far": number(forest.cost(step.done))}
    draw_registers(
        frame, Rect(604, 10, 340, 52), registers, registers if step.line == "join" else ()
    )
    merged = [number(forest.weights[merge.parent]) for merge in forest.merges[: step.done]]
    terms = " + ".join(merged if len(merged) <= 8 else ["…", *merged[-6:]])
    frame.text(944, 86, f"= {terms}" * (len(merged) > 1), "muted", anchor="end", room=540)

    was: dict[int, Point] = {}
    for root, layout in _arrange(forest, before).items() if before else ():
        was |= {n: layout.at[path] for path, n in forest.nodes(root).items() if path in layout}
    layouts, edge = _arrange(forest, step), 16.0
    for root, layout in layouts.items():
        if layout.left > edge + 1:
            frame.text((edge + layout.left - GAP) / 2, 134, "…", "muted", anchor="middle")
        edge = layout.right + GAP
        _draw_one(frame, forest, step, root, layout, was, "orange" if root in marked else "ink")
    if len(layouts) < len(roots):
        frame.text(edge, 134, f"{len(roots) - len(layouts)} hidden", "muted", 15, room=MORE)
    if any(len(each.opened) < len(each.tree.leaves) - 1 for each in layouts.values()):
        frame.text(16, 431, "A triangle hides as many leaves as its number says.", "muted", 14)
    return frame


def _draw_one(
    frame: Frame, forest: Forest, step: Step, root: int, layout: Layout, was: dict[int, Point],
    tone: Tone,
) -> None:  # fmt: skip
    """One tree, under a strip that bears its weight."""
    nodes = {path: node for path, node in forest.nodes(root).items() if path in layout}
    slide = was[root][0] - layout.at[""][0] if root in was else 0
    with frame.moving(dx=slide, fade=bool(was) and root not in was):
        weight = number(forest.weights[root])
        frame.cell(layout.left, 118, layout.right - layout.left, 32, weight, tone, 21)
    draw_tree(
        frame, layout,
        nodes={"": tone} if tone != "ink" else {},
        edges={"0": tone, "1": tone} if tone != "ink" and step.line == "join" else {},
        inside={path: number(forest.weights[nodes[path]]) for path in layout.opened},
        below={
            path: _notes(forest, step, root, path, node)
            for path, node in nodes.items() if path in layout.tree.leaves
        },
        came_from={path: was[node] for path, node in nodes.items() if node in was},
        digits=step.line == "done" and layout.tree.depth <= 4,
    )  # fmt: skip


def step_huffman(weights: Table = SIX_LETTERS) -> Player:
    """Step through Huffman's algorithm, as a forest that shrinks to one tree."""
    return Player(_film, {"weights": clean_weights(weights)}, sources.weight_fields())


def _film(weights: Table) -> Film:
    table = clean_weights(weights)
    at_most(MOST_LEAVES, len(table), "symbols")
    forest = Forest(table)
    listed = steps(forest)
    return Film(
        "Huffman's algorithm",
        len(listed),
        lambda i: draw_forest(forest, listed[i], listed[i - 1] if i else None),
        still=min(len(listed) - 1, 3 * max(1, (len(forest.merges) + 1) // 2)),
    )
