"""Increment and shift: each shortest-first codeword from the one before it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from string import ascii_uppercase
from typing import Any, Literal, NamedTuple

from canonlab.core.bits import Bits, to_bits, value
from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import SHORTEST_FIRST_EXAMPLE
from canonlab.core.symbols import in_order, visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.listing import draw_listing
from canonlab.drawing.text import name
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_guides, draw_tree, path_to
from canonlab.player import fields
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player


class Step(NamedTuple):
    """The state just after a line has run."""

    line: Literal["sort", "start", "add", "shift", "done"]
    place: int  # Of the symbol that is being served, in the sorted list.
    before: Bits
    after: Bits  # The symbol's codeword, once it is long enough.


def increment_and_shift(lengths: Sequence[int]) -> Iterator[Step]:
    """The steps for these lengths, which are sorted and have a Kraft sum of at most 1."""
    v, word = 0, "0" * lengths[0]
    yield Step("sort", 0, "", "")
    yield Step("start", 0, "", word)
    for place, (previous, length) in enumerate(pairwise(lengths), 1):
        v += 1
        before, word = word, to_bits(v, previous)
        yield Step("add", place, before, word)
        if length > previous:
            v <<= length - previous
            before, word = word, to_bits(v, length)
            yield Step("shift", place, before, word)
    yield Step("done", len(lengths) - 1, word, to_bits(v + 1, len(word)))


PSEUDOCODE = (
    "sort the symbols by length",
    "v = 0; len = first length",
    "for each later symbol s:",
    "  v = v + 1",
    "  v = v << (length[s] - len)",
    "  len = length[s]",
)
LINES = {"sort": [0], "start": [1], "add": [3], "shift": [4, 5], "done": []}
ROWS, CELLS, CELL = 13, 8, 27


def caption(code: Code, step: Step) -> str:
    line, place, before, after = step
    symbol = name(code.symbols[place])
    missing = code.lengths[code.symbols[place]] - len(after)
    match line:
        case "sort" if all(list(row) == in_order(row) for row in code.cw2symbol.values()):
            return "Sort by length, shortest first, and break each tie by the symbols' own order."
        case "sort":
            return (
                "List the shortest first. Within a length, this code keeps the order it was given."
            )
        case "start":
            return f"The first symbol, {symbol}, gets all zeros: the leftmost node at its depth."
        case "add" if missing:
            return (
                f"Adding 1 steps right to {after}, the first free node; but {symbol} needs "
                f"{len(after) + missing} bits, so we must go down."
            )
        case "add":
            return f"Adding 1 steps right to {after}. No shift is needed, so {symbol} takes it."
        case "shift":
            growth = len(after) - len(before)
            return (
                f"The length grows by {growth}, so shift by {growth}: each new 0 goes down to the "
                f"left, and {symbol} gets {after}."
            )
    if code.kraft_sum == 1:
        return "Every symbol is served, and one more 1 would overflow: the code is complete."
    return (
        f"Every symbol is served, but {after} is still free: the code is incomplete, with a Kraft "
        f"sum of {code.kraft_sum}."
    )


def draw_step(code: Code, step: Step) -> Frame:
    frame = Frame(caption(code, step))
    draw_listing(frame, Rect(16, 14, 300, 22 * len(PSEUDOCODE) + 8), PSEUDOCODE, LINES[step.line])
    served = step.place + (len(step.after) >= code.lengths[code.symbols[step.place]])
    if step.line != "sort":
        _working(frame, step)
    _list(frame, code, step, served)
    _tree(frame, code, step)
    return frame


def _working(frame: Frame, step: Step) -> None:
    """The sum in columns. A carry ripples from the right, and a shift slides to the left."""
    line, _, before, after = step
    growth = len(after) - len(before)
    if line != "start":
        _number(frame, 204, before, "blue", len(before))
        frame.text(
            250, 262, f"<< {growth}" if line == "shift" else "+ 1", size=22, anchor="end", mono=True
        )
        frame.line([(34, 282), (252, 282)], "ink")
    parts.heading(frame, 34, 186, "v, in len bits")
    parts.heading(frame, 264, 186, "value")
    if line == "shift":
        with frame.moving(dx=CELL * min(growth, 2)):
            _number(frame, 294, after, "ink", growth, ripple=False)
        working = f"{value(before)} · {2**growth} = {value(after)}"
    elif line == "start":
        _number(frame, 204, after, "ink", len(after), ripple=False)
        working = ""
    else:
        _number(frame, 294, after, "ink", len(after) - len(after.rstrip("0")) + 1, ripple=True)
        working = f"{value(before)} + 1 = {value(after)}"
    frame.text(143, 360, working, size=20, anchor="middle", room=250)


def _number(
    frame: Frame, y: float, bits: Bits, tone: Tone, new: int, ripple: bool | None = None
) -> None:
    """The last few bits, and their value. Unless `ripple` is None, the last `new` have changed."""
    for i, bit in enumerate(reversed(bits[-CELLS:])):
        fresh = ripple is not None and i < new
        with frame.moving(wait=0.18 * i, fade=fresh and bool(ripple)):
            x = 252 - CELL * (i + 1)
            frame.cell(x, y, CELL - 2, 36, bit, "orange" if fresh else tone, 22, mono=True)
    if len(bits) > CELLS:
        frame.text(24, y + 18, "…", "muted", anchor="middle")
    frame.text(264, y + 18, str(value(bits)), size=20, room=58)


def _list(frame: Frame, code: Code, step: Step, served: int) -> None:
    for x, title in ((340, "symbol"), (402, "length"), (462, "codeword")):
        parts.heading(frame, x, 24, title)
    view = parts.window(len(code.symbols), step.place, ROWS)
    listed = code.symbols[view.start : view.stop]
    unsorted, pitch = in_order(listed), min(44, 377 / len(listed))
    for row, (place, symbol) in enumerate(zip(view, listed)):
        y, here = 54 + pitch * row, place == step.place and step.line not in ("sort", "done")
        if here:
            frame.box(332, y - 14, 246, 27, "orange")
        with frame.moving(dy=pitch * (unsorted.index(symbol) - row) * (step.line == "sort")):
            frame.text(340, y, visible(symbol), size=19, bold=here, room=62)
            frame.text(422, y, str(code.lengths[symbol]), size=19, anchor="middle", bold=here)
        if place < served:
            frame.text(462, y, code.codewords[symbol], size=20, bold=here, mono=True, room=112)
    if len(view) < len(code.symbols):
        note = f"symbols {view.start + 1} to {view.stop} of {len(code.symbols)}"
        frame.text(340, 428, note, "muted", 14)


def _tree(frame: Frame, code: Code, step: Step) -> None:
    line, _, before, after = step
    free = line == "done" and code.kraft_sum < 1
    while free and not code.tree.under(after[:-1]):
        after = after[:-1]  # The highest node that is free, which is the one that is drawn.
    target = code.codewords[code.symbols[step.place]]
    height = 380 if code.max_length <= 10 else 290  # No more levels than there is width to open.
    layout = lay_out(code.tree, Rect(614, 30, 340, height), focus=[target], level=92)
    draw_guides(frame, layout, 588, 952)
    if line == "sort" or (line == "done" and not free):
        draw_tree(frame, layout)
        return
    nodes: dict[Bits, Tone] = {before: "blue"} if before else {}
    edges = path_to(after, "orange", below=before) if line in ("start", "shift") else {}
    draw_tree(frame, layout, nodes={**nodes, after: "orange"}, edges=edges)
    if line == "add" and before in layout and after in layout:
        (left, y), (right, _) = layout.at[before], layout.at[after]
        if right - left > 44:
            frame.line([(left + 16, y), (right - 22, y)], "orange", 3)
            tip = [(right - 24, y - 5), (right - 16, y), (right - 24, y + 5)]
            frame.line(tip, "orange", filled=True)


def step_increment_and_shift(code: Code | Mapping[Any, int] = SHORTEST_FIRST_EXAMPLE) -> Player:
    """Step through the making of the shortest-first codewords for a dict of lengths.

    A Code, in either convention, gives its lengths and keeps its order within each length.
    """
    if isinstance(code, Mapping):
        code = Code.from_lengths(code)
    if not isinstance(code, Code):
        raise CanonlabError(
            "step_increment_and_shift takes a Code or a dict of lengths, "
            f"not this {type(code).__name__}."
        )
    controls = [
        Field("Lengths of A, B, …", _typed_lengths, _shown_lengths),
        fields.model(lambda code: {"code": code}),
    ]
    return Player(_film, {"code": replace(code, convention=SHORTEST_FIRST)}, controls)


def _typed_lengths(text: str, _: Inputs) -> Inputs:
    lengths = fields.whole_numbers(text)
    names = ascii_uppercase if len(lengths) <= 26 else range(len(lengths))
    return {"code": Code.from_lengths(zip(names, lengths), convention=SHORTEST_FIRST)}


def _shown_lengths(inputs: Inputs) -> str:
    lengths = inputs["code"].lengths
    return ", ".join(str(lengths[symbol]) for symbol in in_order(lengths))


def _film(code: Code) -> Film:
    steps = list(increment_and_shift(list(code.lengths.values())))
    shifts = [i for i, step in enumerate(steps) if step.line == "shift"]
    return Film(
        "Increment and shift",
        len(steps),
        lambda i: draw_step(code, steps[i]),
        still=shifts[-1] if shifts else len(steps) - 1,
    )
