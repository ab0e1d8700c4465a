"""Why no tree costs less than Huffman's: two exchanges, a merge, and induction."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from canonlab.core.bits import Bits
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import SIX_LETTERS
from canonlab.core.huffman import build_tree, clean_weights, cost
from canonlab.core.symbols import Symbol, Table, in_order, visible
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.layout import Layout, lay_out
from canonlab.drawing.panels.proof_figure import draw_depths
from canonlab.drawing.text import number, width
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree
from canonlab.player import fields
from canonlab.player import weight_fields as sources
from canonlab.player.arguments import MOST_LEAVES
from canonlab.player.film import Field, Inputs
from canonlab.player.proofs.lines import FACT, START, Line
from canonlab.player.proofs.theorem import Theorem


@dataclass(frozen=True)
class Merged:
    """The symbol that stands for two others."""

    x: Symbol
    y: Symbol

    def __str__(self) -> str:
        return f"{visible(self.x)}+{visible(self.y)}"


@dataclass(frozen=True)
class Stage:
    """A tree on the way from T to Huffman's, with the names of the symbols that matter now."""

    name: str
    tree: Tree
    named: Mapping[str, Symbol] = field(default_factory=dict)
    before: Tree | None = None  # The leaves slide in from their places in this tree.


def tree_cost(tree: Tree) -> float:
    return cost(tree.weights, tree.lengths)


def _swapped(tree: Tree, a: Symbol, b: Symbol) -> Tree:
    return Tree({**tree.leaves, tree.codewords[a]: b, tree.codewords[b]: a}, tree.weights)


def exchange(given: Tree) -> Iterator[Line]:
    """One step of the induction, for a tree with two or more weighted leaves."""
    # A float is taken as the decimal that it prints as, so that the sums are exact.
    w: dict[Symbol, Any] = {s: Fraction(str(n)) for s, n in given.weights.items()}
    t = Tree(given.leaves, w)
    x, y = sorted(w, key=w.__getitem__)[:2]
    # Of the deepest families, take one with a child missing, or else one that holds x or y.
    families = [t.under(parent) for parent in t.internal_at(t.depth - 1)]
    family = min(families, key=lambda f: (len(f), -sum(t.leaves[p] in (x, y) for p in f)))
    pair = sorted((t.leaves[p] for p in family), key=lambda s: (s != x, s == y))
    a, b = pair[0], pair[-1]
    values: dict[str, Any] = {"x": x, "y": y, "a": a, "b": b, "T": t, "cost": tree_cost}
    values |= {
        "w": w.__getitem__,
        "d": t.lengths.__getitem__,
        "siblings": lambda _: len(family) - 1,
    }

    def line(relation: str, formula: str, reason: str, stage: Stage, *says: str) -> Line:
        return Line(relation, formula, reason, says[0], dict(values), stage, *says[1:])

    yield line(
        FACT, "siblings(a) == 1", "a is a deepest leaf, and T is full",
        Stage("T", t, {"a": a, "b": b} if a != b else {"a": a}),
        "In any full tree T, a deepest leaf a has a sibling b, which is a leaf too.",
        "The hypothesis fails: a has no sibling, so T is not full. Moving a up to its parent "
        "would make T cheaper still.",
    )  # fmt: skip
    yield line(
        START, "cost(T)", "the sum of weight w times depth d",
        Stage("T", t, {"x": x, "y": y, "a": a, "b": b}),
        "The algorithm first merges the two lightest symbols, x and y, so we move them to where "
        "a and b are.",
    )  # fmt: skip
    t1 = values["T1"] = _swapped(t, x, a)
    t2 = values["T2"] = _swapped(t1, y, b)
    for light, deep, old, new, bound in (
        ("x", "a", "T", "T1", "x is the lightest"),
        ("y", "b", "T1", "T2", "only x can be lighter than y"),
    ):
        named = {light: values[light], deep: values[deep]}
        same = values[light] == values[deep]
        yield line(
            "≥", f"cost({old}) - (w({deep}) - w({light}))*(d({deep}) - d({light}))",
            f"{bound}, and {deep} is deepest", Stage(old, values[old], named),
            f"Neither factor is negative, because {deep} is at least as heavy as {light}, and "
            "at least as deep.",
        )  # fmt: skip
        yield line(
            "=", f"cost({new})", f"exchange {light} and {deep}",
            Stage(new, values[new], named, values[old]),
            f"Here {light} is {deep}, already in its place, so nothing moves." if same else
            f"That product is just what is saved when {deep} moves up and {light} moves down by "
            "the same number of levels.",
        )  # fmt: skip

    z = Merged(x, y)
    fewer = {s: n for s, n in w.items() if s not in (x, y)} | {z: w[x] + w[y]}
    t3 = Tree({p: s for p, s in t2.leaves.items() if s in fewer} | {family[0][:-1]: z}, fewer)
    g3 = build_tree(fewer) if len(fewer) > 1 else t3
    values |= {"T3": t3, "G3": g3, "G": _split(g3, z, w)}
    yield line(
        "=", "cost(T3) + w(x) + w(y)", "merge the siblings x and y into one leaf z",
        Stage("T3", t3, {"z": z}, t2),
        "The leaf z has the weight of x and y together, and stands one level higher.",
    )  # fmt: skip
    yield line(
        "≥", "cost(G3) + w(x) + w(y)", "induction: G3 is Huffman's tree for one symbol fewer",
        Stage("G3", g3, {"z": z}, t3),
        "T3 has one symbol fewer, so by the induction hypothesis Huffman's tree for its weights "
        "costs no more.",
    )  # fmt: skip
    yield line(
        "=", "cost(G)", "split z again: G is Huffman's tree for all the symbols",
        Stage("G", values["G"], {"x": x, "y": y}, g3),
        "The algorithm merges x and y and then builds G3, so G is its tree, and T costs at least "
        "as much.",
    )  # fmt: skip


def _split(tree: Tree, z: Merged, weights: Mapping[Symbol, Any]) -> Tree:
    path = tree.codewords[z]
    others = {p: s for p, s in tree.leaves.items() if p != path}
    return Tree(others | {path + "0": z.x, path + "1": z.y}, weights)


TONES: dict[str, Tone] = {"x": "orange", "y": "orange", "z": "green", "a": "purple", "b": "purple"}


def draw_stage(frame: Frame, stage: Stage) -> None:
    """The tree, with each leaf's weight and name under it."""
    tree = stage.tree
    names: dict[Bits, list[str]] = {}
    for name, symbol in stage.named.items():
        names.setdefault(tree.codewords[symbol], []).append(name)

    def place(each: Tree) -> Layout:
        def need(leaf: Bits) -> float:
            weight = number(each.weights[each.leaves[leaf]])
            return max(width(weight, 14), width("=".join(names.get(leaf, ())), 19)) + 8

        return lay_out(
            each, Rect(32, 96, 390, 270), focus=names, column=62, level=64, label_room=48, need=need
        )  # fmt: skip

    layout, old = place(tree), place(stage.before or tree)
    was = {old.tree.leaves[p]: point for p, point in old.at.items() if p in old.tree.leaves}
    leaves = {p: tree.leaves[p] for p in layout.at if p in tree.leaves}
    frame.text(12, 56, f"{stage.name} costs {number(tree_cost(tree))}", size=20, bold=True)
    draw_depths(frame, layout)
    draw_tree(
        frame, layout,
        nodes={path: TONES[listed[0]] for path, listed in names.items()},
        below={path: [number(tree.weights[symbol])] for path, symbol in leaves.items()},
        tags={path: "=".join(listed) for path, listed in names.items()},
        came_from={path: was[symbol] for path, symbol in leaves.items() if symbol in was},
        digits=False,
    )  # fmt: skip


def _example(code: Drawable | None = None, weights: Table | None = None) -> Inputs:
    """Weights alone get a balanced tree. A tree alone gets the weights 1, 2, 3, ..."""
    if isinstance(code, Mapping) and not any(isinstance(entry, str) for entry in code.values()):
        code, weights = None, code
    if code is None:
        table = _checked(SIX_LETTERS if weights is None else weights)
        tree = _balanced(table)
    else:
        tree = as_tree(code)
        rising = {symbol: n for n, symbol in enumerate(in_order(tree.codewords), 1)}
        table = _checked(tree.weights or rising if weights is None else weights)
    if odd := in_order(table.keys() ^ tree.codewords.keys()):
        raise CanonlabError(f"{odd[0]!r} needs both a codeword and a weight above 0.")
    return {"weights": table, "tree": Tree(tree.leaves, table)}


def _checked(weights: Table) -> dict[object, float]:
    table = clean_weights(weights)
    if not 2 <= len(table) <= MOST_LEAVES:
        raise CanonlabError(f"The proof takes 2 to {MOST_LEAVES} symbols, not {len(table)}.")
    if max(table.values()) > 10**100:
        raise CanonlabError("The proof takes weights of at most 10**100.")
    return table


def _balanced(table: Mapping[object, float]) -> Tree:
    """A full tree that pays no heed to the weights."""
    return Code.from_weights(dict.fromkeys(table, 1)).tree


def _with_codewords(text: str, inputs: Inputs) -> Inputs:
    words, weights = fields.words(text), inputs["weights"]
    if len(words) != len(weights):
        raise CanonlabError(f"Give {len(weights)} codewords, one for each weight, in that order.")
    return _example(dict(zip(weights, words)), weights)


THEOREMS = [
    Theorem(
        "exchange",
        "Huffman's tree is optimal",
        "No tree T for the same weights costs less than Huffman's tree G.",
        _example,
        lambda weights, tree: exchange(tree),
        draw_stage,
        [
            sources.typed_weights("Weights", lambda weights: _example(weights=weights)),
            Field(
                "Their codewords in T",
                _with_codewords,
                lambda inputs: " ".join(map(inputs["tree"].codewords.get, inputs["weights"])),
            ),
        ],
        TONES,
    )
]
