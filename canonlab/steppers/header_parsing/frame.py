"""A frame of the parsing of a header."""

from collections.abc import Mapping
from dataclasses import replace

from canonlab.core.bits import to_bits, value
from canonlab.core.headers import Step
from canonlab.core.symbols import visible
from canonlab.core.trees import Tree
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.listing import draw_listing
from canonlab.drawing.panels.tape import Label, draw_tape
from canonlab.drawing.text import Span, width
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree
from canonlab.steppers.header_parsing.captions import caption, terms
from canonlab.steppers.header_parsing.steps import Trace

# Each line of pseudocode, with the kinds of step that it takes.
COUNTS = {
    "minLen = gamma()": "minLen",
    "maxLen = gamma()": "maxLen",
    "for k in minLen..maxLen:": "",
    "  count[k] = gamma() - 1": "count",
}
PSEUDOCODE = {
    "tree": {
        "while a node is awaited:": "",
        "  0: await two children": "internal",
        "  1: count[depth] += 1": "leaf",
        "read each leaf's symbol": "size symbol",
    },
    "counts": {**COUNTS, "read symbols, row by row": "size symbol"},
    "ranked": {**COUNTS, "deal the ranking into rows": "place"},
    "lengths": {
        "for s in the alphabet:": "",
        "  k = the next field": "length",
        "  if k > 0: add s to row k": "length",
    },
}
ROWS = 474  # Where CW2Symbol starts.


def draw_parsing(trace: Trace, moment: int) -> Frame:
    step = trace.fields[moment - 1] if 0 < moment <= len(trace.fields) else None
    fault = bool(trace.fault) and moment == len(trace) - 1
    filling = len(trace) - 1 - moment if moment > len(trace.fields) else 0  # A length, or 0.
    frame = Frame(caption(trace, moment), "red" if fault else "muted")
    read = min(moment, len(trace.fields))
    start, end = trace.ends[read - bool(step)], trace.ends[read]
    labels = [
        Label(first, field.end, _label(field))
        for field, first in zip(trace.fields[:read], trace.ends)
        if field.end > max(first, end - 38) and field.kind not in ("internal", "leaf")
    ]
    if fault:
        end = trace.stop
    draw_tape(
        frame, Rect(24, 2, 912, 76), trace.bits, start, end, labels, "red" if fault else "orange"
    )
    parts.heading(frame, 16, 96, "Agreed")
    frame.text(76, 96, terms(trace.agreement), room=868)

    lines = {**PSEUDOCODE[trace.agreement.form], "fill minCW from the counts": "minCW"}
    doing = step.kind if step else "minCW" if filling else None
    current = [i for i, kinds in enumerate(lines.values()) if doing in kinds.split()]
    draw_listing(frame, Rect(16, 116, 290, 22 * len(list(lines)) + 8), list(lines), current)
    frame.box(16, 270, 290, 164, "faint")
    for i, (title, content) in enumerate(_working(trace, moment, step, filling)):
        parts.heading(frame, 28, 288 + 52 * i, title)
        frame.text(28, 312 + 52 * i, content, size=21, mono=True, room=266)

    focus = step.length if step else filling
    if trace.agreement.form == "tree":
        levels, right = _tree(frame, trace, moment), 640
    else:
        levels, right = _levels(trace, moment, focus), 950
    _tables(frame, trace, moment, levels, right, focus, doing)
    return frame


def _label(field: Step) -> str:
    if field.kind == "count":
        return f"count[{field.length}]" if field.value else "none"
    return field.kind if field.kind in ("minLen", "maxLen", "size") else visible(field.value)


def _working(
    trace: Trace, moment: int, step: Step | None, k: int
) -> list[tuple[str, str | list[Span]]]:
    """Up to three titled lines that show how this moment's number or symbol comes about."""
    if trace.code and 0 < k < trace.code.max_length:
        below, count = trace.code.min_cw[k + 1], trace.code.counts[k]
        formula = f"(minCW[{k + 1}] + count[{k + 1}] + 1) div 2"
        return [(formula, f"({below} + {count} + 1) div 2"), ("gives", str(trace.code.min_cw[k]))]
    if not step:
        return [("Bits read", str(trace.stop if moment else 0))]
    bits = trace.bits[trace.ends[moment - 1] : step.end]
    if step.kind in ("internal", "leaf"):
        waiting = " ".join(str(len(node)) for node in reversed(trace.nodes(moment)[1]))
        return [
            ("This bit", f"{bits}: {step.kind}"),
            ("Depths awaited, next first", waiting or "-"),
        ]
    if step.kind == "place":
        return [("Next in the ranking", visible(step.value)), ("goes to row", str(step.length))]
    if step.kind == "symbol":
        data = " ".join(str(value(bits[i : i + 8])) for i in range(0, len(bits), 8))
        return [("This field", bits), ("as bytes", data), ("spells", visible(step.value))]
    if step.kind == "length":
        owner = visible(step.value)
        return [
            ("This field", bits),
            ("has the value", str(step.length)),
            ("and belongs to", owner),
        ]
    zeros = len(bits) // 2
    field = [Span(bits[:zeros], "muted"), Span(bits[zeros:], "orange", bold=True)]
    return [
        ("This field", field),
        ("Zeros before its first 1", str(zeros)),
        ("so the 1 and that many more bits", f"#({bits[zeros:]}) = {value(bits)}"),
    ]


def _levels(trace: Trace, moment: int, focus: int) -> dict[int, float]:
    """The height of each row that is in view."""
    longest = max([1, *(field.length for field in trace.fields)])
    view = parts.window(longest, focus - 1 if focus or moment < len(trace) - 1 else longest, 9)
    return {k + 1: 162 + min(46, 256 / max(len(view) - 1, 1)) * i for i, k in enumerate(view)}


def _tree(frame: Frame, trace: Trace, moment: int) -> dict[int, float]:
    """The tree so far, which the receiver never stores. Its levels lie beside their rows."""
    nodes, unread = trace.nodes(len(trace))
    leaves = [node or "0" for node, field in zip(nodes, trace.fields) if field.kind == "leaf"]
    symbols = [field.value for field in trace.fields if field.kind == "symbol"]
    whole = Tree(
        dict.fromkeys([*leaves, *filter(None, unread)] or "0") | dict(zip(leaves, symbols))
    )
    read, _ = trace.nodes(moment)
    named = leaves[: sum(field.kind == "symbol" for field in trace.fields[:moment])]
    kind = trace.fields[moment - 1].kind if 0 < moment <= len(trace.fields) else None
    here = named[-1:] if kind == "symbol" else read[-1:] if kind in ("internal", "leaf") else []
    if kind == "size":
        here = leaves[len(named) :][:1]
    entry = len(trace) - 1 - moment if moment > len(trace.fields) else 0
    deep = [whole.paths[0][:entry]] if entry else here or read[-1:]
    focus = deep if whole.depth > 9 else here
    layout = lay_out(whole, Rect(650, 128, 302, 278), focus=focus, level=46, label_room=44)
    opened = layout.opened & set(read)
    shown = {*read, "", *(node + bit for node in opened for bit in "01")}
    so_far = replace(
        layout,
        tree=Tree({leaf: whole.leaves[leaf] for leaf in leaves if leaf in read or read == [""]}),
        at={node: point for node, point in layout.at.items() if node in shown},
        opened=opened,
        labels={leaf: label * (leaf in named) for leaf, label in layout.labels.items()},
    )
    levels = dict(list(layout.levels.items())[1:])
    for y in levels.values():
        frame.line([(640, y), (950, y)], "faint", 1, dashed=True)
    draw_tree(frame, so_far, nodes=dict.fromkeys(here, "orange"), digits=False)
    return levels


def _tables(
    frame: Frame, trace: Trace, moment: int, levels: Mapping[int, float], right: float, focus: int,
    doing: str | None,
) -> None:  # fmt: skip
    counts, min_cw, rows = trace.tables(moment)
    symbols = [field.value for field in trace.fields if field.kind in ("symbol", "length", "place")]
    cell = min(76, max([30, *(width(visible(symbol), 18) + 10 for symbol in symbols[:200])]))
    slots = int((right - ROWS - 14) // cell)
    # Where there is room, a symbol's codeword appears beside it once minCW fixes it.
    beside = 9.6 * max(levels) + 12
    roomy = trace.code and max(trace.code.counts) * (cell + beside) <= right - ROWS - 14
    pitch = cell + beside if roomy else cell
    for left, title in ((320, "len"), (354, "count"), (408, "minCW"), (ROWS, "CW2Symbol")):
        parts.heading(frame, left, 128, title)
    for k, y in levels.items():
        now = doing if k == focus else None
        tone: Tone = "orange" if now else "muted"
        frame.text(330, y, str(k), tone, anchor="middle", bold=bool(now), room=40)
        tone = "orange" if now in ("count", "leaf", "length") else "ink"
        frame.cell(352, y - 14, 46, 28, str(counts.get(k, "")), tone)
        with frame.moving(dy=30 * (now == "minCW")):
            tone = "orange" if now == "minCW" else "ink"
            frame.cell(406, y - 14, 52, 28, str(min_cw.get(k, "")), tone)
        row, size = rows.get(k, []), min(counts.get(k, 0), 10**6)
        view = parts.window(size, len(row) - 1 if now else 0, slots)
        for place, j in enumerate(view):
            x = ROWS + pitch * place
            if j >= len(row):
                frame.box(x, y - 14, cell - 3, 28, "faint", dashed=True)
                continue
            new = j == len(row) - 1 and now in ("symbol", "length", "place")
            with frame.moving(dx=new * (420 - x), dy=new * (80 - y), fade=new):
                frame.cell(x, y - 14, cell - 3, 28, visible(row[j]), "orange" if new else "ink")
            if roomy and k in min_cw:
                with frame.moving(wait=0.3, fade=now == "minCW"):
                    frame.text(x + cell + 1, y, to_bits(min_cw[k] + j, k), "blue", 16, mono=True)
        parts.draw_more(frame, view, size, ROWS - 8, ROWS + cell * slots + 6, y)
