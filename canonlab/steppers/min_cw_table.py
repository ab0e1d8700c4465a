"""Filling minCW, from the longest length up."""

from canonlab.core.bits import Bits, to_bits
from canonlab.core.code import LEFTER_IS_DEEPER, Code
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree
from canonlab.player import fields
from canonlab.player.film import Field, Film
from canonlab.player.player import Player


def caption(code: Code, k: int, powers: bool) -> str:
    least, count = code.min_cw[k], code.counts[k - 1]
    if k == code.max_length:
        return f"The longest codewords start from all zeros, so minCW[{k}] = 0."
    successor = code.min_cw[k + 1] + code.counts[k]
    text = f"The first free value at length {k + 1} is {successor}, and half of it"
    text += f", rounded up, is {least}" if successor % 2 else f" is {least}"
    if count:
        return f"{text}: length {k} starts at {to_bits(least, k)}."
    if powers:
        return f"{text}; but length {k} is empty, so we only carry that on, and store {2**k}."
    return f"{text}: length {k} has no codewords, and all its prefixes lie below that."


def draw_filling(code: Code, k: int, powers: bool) -> Frame:
    """The table from the longest length up to k. With `powers`, an empty length n gets 2^n."""
    frame = Frame(caption(code, k, powers))
    first = to_bits(code.min_cw[k] - (not code.counts[k - 1]), k)
    layout = lay_out(code.tree, Rect(470, 50, 480, 356), focus=[first])
    for x, title in (
        (16, "len"),
        (56, "count"),
        (128, "(minCW + count + 1) div 2"),
        (386, "minCW"),
    ):
        parts.heading(frame, x, 24, title)
    for depth, y in layout.levels.items():
        if depth == 0 or y == 50:
            continue
        count, here, used = code.counts[depth - 1], depth == k, depth == k + 1
        frame.line([(462, y), (950, y)], "faint", 1, dashed=True)
        frame.text(26, y, str(depth), "orange" if here else "muted", anchor="middle", bold=here)
        frame.cell(56, y - 13, 48, 26, str(count), "blue" if used else "ink")
        if k <= depth < code.max_length:
            working = f"({code.min_cw[depth + 1]} + {code.counts[depth]} + 1) div 2"
            working += f" = {code.min_cw[depth]}"
            frame.text(128, y, working, "ink" if here else "muted", 19, bold=here, room=240)
        stored = 2**depth if powers and not count else code.min_cw[depth]
        with frame.moving(dy=30 * (here and k < code.max_length), fade=here):
            tone: Tone = "orange" if here else "blue" if used else "ink"
            frame.cell(376, y - 13, 72, 26, str(stored) if depth >= k else "", tone)
    nodes: dict[Bits, Tone] = dict.fromkeys(code.tree.leaves_at(k + 1), "blue")
    nodes |= dict.fromkeys(code.tree.internal_at(k + 1), "blue")
    nodes |= dict.fromkeys(code.tree.leaves_at(k)[:1], "orange")
    draw_tree(frame, layout, nodes=nodes)
    return frame


WAYS = ("the recurrence", "2 to the k")


def step_min_cw(code: Code = RUNNING_EXAMPLE) -> Player:
    """Step through the recurrence that fills minCW, from the longest length up."""
    if not isinstance(code, Code) or code.convention != LEFTER_IS_DEEPER:
        raise CanonlabError("step_min_cw takes a Code in the Lefter-is-Deeper convention.")
    counts = Field(
        "Counts per length",
        lambda text, _: {"code": fields.code_from_counts(text)},
        lambda inputs: ", ".join(map(str, inputs["code"].counts)),
    )
    controls = [counts, fields.choice("Empty lengths get", "empty", lambda _: WAYS)]
    return Player(_film, {"code": code, "empty": WAYS[0]}, controls)


def _film(code: Code, empty: str) -> Film:
    return Film(
        "Filling minCW",
        code.max_length,
        lambda i: draw_filling(code, code.max_length - i, empty == WAYS[1]),
        still=max(0, code.max_length - 2),
    )
