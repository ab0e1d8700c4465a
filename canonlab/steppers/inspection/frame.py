"""Frames of a file taken apart: where its bits went, and each code as a table and a tree."""

from collections.abc import Sequence
from dataclasses import replace

from canonlab.core.bits import Bits
from canonlab.core.trees import Tree
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.table import draw_table
from canonlab.drawing.text import Span, counted, shortened
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, paths_to
from canonlab.formats import survey as spent_on
from canonlab.formats.survey import Found, Survey
from canonlab.steppers.inspection import report

TONES: dict[str, Tone] = {
    spent_on.HEADERS: "orange",
    spent_on.CODEWORDS: "blue",
    spent_on.CODED: "blue",
    spent_on.EXTRA_BITS: "green",
    spent_on.INDEX: "green",
    spent_on.STORED: "purple",
    spent_on.OTHER: "muted",
}
ROWS = 8  # For the blocks and the codes together.
PAGE = 13  # Codewords in a frame.


def draw_overview(survey: Survey, index: int) -> Frame:
    """The whole file, and the codes of the block at this index."""
    frame = Frame(" ".join(survey.notes[-1:]) or _overview_caption(survey))
    frame.text(16, 22, report.headline(survey), size=20, bold=True, room=928)
    if not survey.blocks:
        return frame
    _draw_spending(frame, survey)
    found, count = survey.blocks[index].found, len(survey.blocks)
    view = parts.window(count, index, max(ROWS - len(found), min(count, 4)))
    titles = [f"block (of {count:,})" if len(view) < count else "block", *report.BLOCK_TITLES[1:]]
    rows = [report.block_row(survey, i) for i in view]
    marked: dict[int, Tone] = {index - view.start: "blue"} if count > 1 else {}
    draw_table(
        frame,
        Rect(
            16, 144, sum(w for _, w in list(zip(titles, (230, 130, 150, 150, 268)))), 26 * (12 + 1)
        ),
        list(zip(titles, (230, 130, 150, 150, 268))),
        rows,
        marked,
    )
    if found:
        room = ROWS - len(view)
        codes = [report.code_row(each) for each in found[: room - (len(found) > room)]]
        if len(codes) < len(found):
            codes.append([f"and {len(found) - len(codes)} more", *[""] * 5])
        titles = [f"codes of block {index + 1}" if count > 1 else "code", *report.CODE_TITLES[1:]]
        columns = list(zip(titles, (230, 130, 150, 150, 120, 148)))
        draw_table(
            frame,
            Rect(16, 186 + 26 * len(view), sum(w for _, w in columns), 26 * (12 + 1)),
            columns,
            codes,
        )
    return frame


def _overview_caption(survey: Survey) -> str:
    header = sum(block.header_bits for block in survey.blocks)
    payload = sum(block.payload_bits for block in survey.blocks)
    return (
        f"The headers take {counted(header, 'bit')} and the payload {payload:,}; the rest is "
        "signatures, checksums, padding and metadata."
        + " Step on to see each code."
        * any(block.found for block in survey.blocks)
    )


def _draw_spending(frame: Frame, survey: Survey) -> None:
    """A bar as long as the file, and under it a key in the same order."""
    whole, x = 8 * len(survey.blob), 16.0
    spare = 928 - 5 * len(survey.spent)  # Even the least share gets a sliver.
    each = 928 / max(len(survey.spent), 4)
    for i, (use, bits) in enumerate(survey.spent.items()):
        frame.box(x, 46, (w := 3 + spare * bits / whole), 28, TONES[use], solid=True, outline=False)
        x += w + 2
        left = 16 + each * i
        frame.box(left, 87, 14, 14, TONES[use], solid=True, outline=False)
        frame.text(left + 22, 94, use, TONES[use], 16, bold=True, room=each - 28)
        amount = f"{counted(bits, 'bit')}, {report.share(bits, whole)}"
        frame.text(left + 22, 116, amount, size=16, room=each - 28)


def _verdict(found: Found) -> str:
    if found.counts is None:
        spare = 1 - found.code.kraft_sum
        unused = (
            f"Its Kraft sum is {found.code.kraft_sum}, so the all-ones codeword is left unused."
        )
        return " ".join([*found.notes, *[unused] * bool(spare)])
    if not found.counts:
        return "The block defines this code, but never uses it."
    sent = counted(sum(found.counts.values()), "symbol")
    text = f"This code spends {counted(found.bits, 'bit')} on a message of {sent}"
    if found.bits == found.optimal_bits:
        return f"{text}, and no prefix code for the same counts would spend fewer."
    return (
        f"{text}; Huffman's code for the same counts, with no limit on length, would spend "
        f"{found.optimal_bits:,}, so the excess is {report.excess(found)}."
    )


def _code_frame(found: Found, where: str) -> Frame:
    frame = Frame(_verdict(found))
    facts = f"   {counted(len(found.code.symbols), 'symbol')}, {found.code.convention}"
    frame.text(16, 20, [Span(where + found.name, bold=True), Span(facts, "muted")], size=19)
    frame.text(16, 428, found.key, "muted", 14, room=928)
    return frame


def _draw_tree(frame: Frame, found: Found, left: float, focus: Sequence[Bits] = ()) -> None:
    tree = Tree({word: found.label(symbol) for word, symbol in found.code.tree.leaves.items()})
    layout = lay_out(tree, Rect(left, 54, 950 - left, 330), focus=focus, level=54)
    # A tree that is folded near its root is stretched to fill the height.
    scale = min(1.8, 330 / (max(y for _, y in layout.at.values()) - 54)) if tree.depth > 6 else 1
    at = {node: (x, 54 + scale * (y - 54)) for node, (x, y) in layout.at.items()}
    edges = paths_to(focus, "orange")
    draw_tree(frame, replace(layout, at=at), nodes=dict.fromkeys(focus, "orange"), edges=edges)


def draw_code(found: Found, where: str) -> Frame:
    """A row for each length, which is all that a decoder needs, beside the tree."""
    frame = _code_frame(found, where)
    rows = report.length_rows(found)
    if len(rows) > 16:
        rows = [*rows[:15], ["…", "", "", f"and {len(rows) - 15} longer lengths"]]
    step = min(30, 344 / len(rows))
    wide = min(max(10 * found.code.max_length, 44), 170)
    for x, title in ((16, "length"), (70, "count"), (122, "first"), (134 + wide, "symbols")):
        parts.heading(frame, x, 50, title)
    frame.line([(16, 62), (456, 62)], "faint")
    for i, (length, count, first, symbols) in enumerate(rows):
        y = 64 + step * (i + 0.5)
        frame.text(50, y, length, size=16, anchor="end")
        frame.text(108, y, count, size=16, anchor="end")
        frame.text(122, y, first, "blue", 16, mono=True, room=wide)
        frame.text(134 + wide, y, shortened(symbols, 322 - wide, 16), size=16)
    _draw_tree(frame, found, 470)
    return frame


def draw_codewords(found: Found, where: str, page: int) -> Frame:
    """A page of the whole codebook, beside the part of the tree that holds it."""
    frame, code = _code_frame(found, where), found.code
    symbols = code.symbols[PAGE * page : PAGE * (page + 1)]
    uses = [f"{found.counts.get(s, 0):,}" if found.counts is not None else "" for s in symbols]
    rows = [[found.label(s), code.codewords[s], used] for s, used in zip(symbols, uses)]
    columns = [("symbol", 96), ("codeword", 176), ("uses" * (found.counts is not None), 88)]
    draw_table(frame, Rect(10, 40, sum(w for _, w in columns), 26 * (PAGE + 1)), columns, rows)
    _draw_tree(frame, found, 380, [code.codewords[symbol] for symbol in symbols])
    return frame
