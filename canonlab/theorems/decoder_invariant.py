"""The minCW decoder's loop invariant: v = #(x), len = |x|, and x is not yet a codeword."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from canonlab.core.bits import Bits, value
from canonlab.core.checks import whole
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.trees import Tree
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.proof_figure import draw_depths
from canonlab.drawing.panels.registers import draw_registers
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, path_to
from canonlab.player import fields
from canonlab.player.arguments import codeword
from canonlab.player.film import Field, Inputs
from canonlab.player.proofs.lines import FACT, START, Line
from canonlab.player.proofs.theorem import Theorem

Stage = Literal["before", "after", "test"]


@dataclass(frozen=True)
class Reading:
    """The decoder has read `done` bits of the codeword z."""

    tree: Tree
    z: Bits
    done: int
    stage: Stage


def least_values(tree: Tree) -> dict[int, int]:
    """minCW by its definition, which suits any tree: 2^k stands in at an empty length."""
    lengths = range(1, tree.depth + 1)
    return {k: min(map(value, tree.leaves_at(k)), default=2**k) for k in lengths}


def decoder_invariant(tree: Tree, z: Bits, n: int) -> Iterator[Line]:
    """The start, the pass that reads bit number n of z, and the exit."""
    values: dict[str, Any] = {"minCW": least_values(tree), "z": z}
    values["rank"] = tree.leaves_at(len(z)).index

    def line(relation: str, formula: str, reason: str, at: int, stage: Stage, *says: str) -> Line:
        figure = Reading(tree, z, at, stage)
        return Line(relation, formula, reason, says[0], dict(values), figure, *says[1:])

    values |= {"x": "", "v": 0, "len": 0}
    yield line(
        FACT, "v == val(x) == len == len(x)", "at the start x = λ, and all four are 0", 0, "before",
        f"The codeword z = {z} is next on the tape. None of it has been read, so the invariant "
        "holds.",
    )  # fmt: skip
    x, b = z[: n - 1], z[n - 1]
    values |= {"x": x, "b": b, "v": value(x), "len": n - 1}
    yield line(
        START, "2*v + val(b)", "the new v, on reading the bit b", n - 1, "before",
        f"Suppose that the invariant holds as pass {n} begins, and follow that pass: it reads "
        f"b = {b}.",
    )  # fmt: skip
    yield line(
        "=", "2*val(x) + val(b)", "the invariant: v = #(x)", n - 1, "before",
        "The old v is the value of x, the bits read so far.",
    )  # fmt: skip
    yield line(
        "=", "val(x, b)", "the definition of #", n, "after",
        "Doubling and adding a bit is how a value grows, so the new v is the value of xb.",
    )  # fmt: skip
    yield line(
        FACT, "len + 1 == len(cat(x, b))", "the invariant: len = |x|", n, "after",
        "The new len is the length of xb. It remains to see that the test stops at the right time.",
    )  # fmt: skip
    if n < len(z):
        yield line(
            FACT, "val(x, b) < minCW[len+1]", "xb is shorter than z: Longer's-Prefix-is-Lesser",
            n, "test",
            "A proper prefix lies left of every codeword of its length, so the loop goes on, and "
            "the invariant holds again.",
            f"The hypothesis fails: this tree is not Lefter-is-Deeper, and the decoder would take "
            f"the prefix {x}{b} for a codeword.",
        )  # fmt: skip
    yield line(
        FACT, "val(z) >= minCW[len(z)]", "minCW is the least value of its length", len(z), "test",
        "When all of z has been read, v is the value of a codeword, so the loop stops.",
    )  # fmt: skip
    yield line(
        FACT, "val(z) - minCW[len(z)] == rank(z)", "Consecutive-Values; ranks count from 0",
        len(z), "test",
        "No value is skipped in the row, so j is the place of z in it, and the right symbol "
        "comes out.",
        f"The hypothesis fails: the codewords of length {len(z)} are not consecutive, so j points "
        "to the wrong place.",
    )  # fmt: skip


TONES: dict[str, Tone] = {"x": "purple", "b": "orange", "z": "green"}


def draw_reading(frame: Frame, figure: Reading) -> None:
    """The path read so far, and under the tree the codeword and the two variables."""
    tree, z, read = figure.tree, figure.z, figure.z[: figure.done]
    x = read if figure.stage == "before" else read[:-1]
    layout = lay_out(tree, Rect(30, 56, 392, 226), focus=[read, z])
    nodes: dict[Bits, Tone] = {z: "green"}
    testing = figure.stage == "test" and len(read) in layout.levels
    if testing:
        nodes |= dict.fromkeys(tree.leaves_at(len(read)), "blue")
        nodes[z] = "green"
    nodes.setdefault(read, "purple" if read == x else "orange")
    draw_depths(frame, layout, {len(read): "muted"} if testing else {})
    edges = path_to(read, "orange") | path_to(x, "purple")
    draw_tree(frame, layout, nodes=nodes, edges=edges, tags={z: "z"})

    frame.text(12, 352, "z", "green", bold=True)
    view = parts.window(len(z), len(read), 14)
    for place, i in enumerate(view):
        tone: Tone = "purple" if i < len(x) else "orange" if i < len(read) else "ink"
        frame.cell(36 + 27 * place, 338, 25, 28, z[i], tone, 19, mono=True)
    registers = {"x" if read == x else "xb": read or "λ", "v": value(read), "len": len(read)}
    draw_registers(
        frame, Rect(12, 378, 408, 52), registers, ["v", "len"] * (figure.stage == "after")
    )


def _example(
    code: Drawable = RUNNING_EXAMPLE, z: str | None = None, n: int | None = None
) -> Inputs:
    tree = as_tree(code)
    if z is None:  # As long a codeword as can be followed at a glance.
        lengths = tree.lengths.values()
        z = tree.leaves_at(max((k for k in lengths if k <= 4), default=min(lengths)))[-1]
    if not (z := codeword(tree, "z", z)):
        raise CanonlabError("The only codeword is empty, so the decoder has no bit to read.")
    n = max(1, len(z) - 1) if n is None else whole(n, f"n, which numbers a bit of {z},", 1, len(z))
    return {"tree": tree, "z": z, "n": n}


THEOREMS = [
    Theorem(
        "decoder-invariant",
        "The decoder's invariant",
        "Before each pass v = #(x) and len = |x|, and the bits x are not yet a codeword.",
        _example,
        decoder_invariant,
        draw_reading,
        [
            *fields.tree_fields(_example),
            Field(
                "z",
                lambda z, inputs: _example(inputs["tree"], z),
                lambda inputs: inputs["z"],
                "choice",
                lambda inputs: inputs["tree"].paths,
            ),
            fields.choice("Pass", "n", lambda inputs: range(1, len(inputs["z"]) + 1)),
        ],
        TONES,
    )
]
