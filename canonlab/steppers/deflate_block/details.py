"""The right-hand part of a DEFLATE frame: a number worked out, the lengths so far, or a code."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from canonlab.core.bits import Bits, to_bits
from canonlab.core.code import Code
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.text import counted, with_powers
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree
from canonlab.formats.deflate_header import ORDER
from canonlab.steppers.deflate_block.captions import byte_label, symbol_label

LEFT, TOP, WIDE = 264, 146, 680
ACROSS = 32  # Lengths in a row of the grid.


def draw_number(frame: Frame, y: float, bits: Bits, number: int) -> None:
    """Each bit over its place value, and the sum."""
    parts.heading(frame, LEFT, y, "A number: the first bit read is the lowest")
    cell = min(64, WIDE / len(bits))
    for i, bit in enumerate(bits):
        x = LEFT + cell * i
        frame.cell(x, y + 18, cell - 4, 44, bit, "orange", 26, mono=True)
        worth = f"× {2**i}" if len(bits) <= 8 else with_powers(f"2^{{{i}}}")
        frame.text(x + cell / 2 - 2, y + 78, worth, "muted", anchor="middle", room=cell - 2)
    terms = [str(2**i) for i, bit in enumerate(bits) if bit == "1"]
    working = " + ".join(terms) + " = " if 1 < len(terms) <= 8 else ""
    frame.text(
        LEFT, y + 118, f"{working or 'Its value is '}{number}", size=26, bold=True, room=WIDE
    )


def draw_small_lengths(
    frame: Frame, found: dict[int, int], listed: int, built: Code | None
) -> None:
    """The 3-bit lengths in the order sent and, once they are all known, their tree."""
    for y, title in ((TOP + 4, "symbol"), (TOP + 30, "length")):
        parts.heading(frame, LEFT, y, title)
    for i, symbol in enumerate(ORDER):
        x, now = LEFT + 62 + 32.5 * i, not built and i == len(found) - 1
        frame.text(x + 15, TOP + 4, str(symbol), "orange" if now else "muted", 15, anchor="middle")
        label = str(found.get(symbol, "" if i < listed else "–"))
        frame.cell(
            x, TOP + 16, 30, 28, label, "orange" if now else "ink" if i < listed else "muted"
        )
    if built:
        layout = lay_out(built.tree, Rect(LEFT, TOP + 60, WIDE, 210))
        with frame.moving(fade=True):
            draw_tree(frame, layout)


def draw_lengths(frame: Frame, lengths: Sequence[int], new: int, literals: int, total: int) -> None:
    """The header's list as a grid, with the entries from `new` on highlighted."""
    lengths = lengths[:total]
    for row, (title, places) in enumerate(_grid_rows(literals, total)):
        y, x = TOP - 8 + 21.5 * row, LEFT + 72
        frame.text(x - 6, y + 10, title, "muted", 14, anchor="end")
        frame.box(x, y, 19 * len(places) - 1, 20, "faint", dashed=True)
        known = [(lengths[i], i >= new) for i in places if i < len(lengths)]
        for (length, fresh), group in groupby(known):
            run = len(list(group))
            with frame.moving(fade=fresh):
                _run(frame, x, y, length, run, "orange" if fresh else "blue" if length else "muted")
            x += 19 * run


def _grid_rows(literals: int, total: int) -> Iterator[tuple[str, range]]:
    for first in range(0, literals, ACROSS):
        title = f"{first}–{min(first + ACROSS, literals) - 1}" if first + 1 < literals else "256"
        yield title, range(first, min(first + ACROSS, literals))
    yield "distances", range(literals, total)


def _run(frame: Frame, x: float, y: float, length: int, run: int, tone: Tone) -> None:
    if not length and run > 3:
        frame.cell(x, y, 19 * run - 1, 20, f"{run} zeros", tone, 14)
        return
    for i in range(run):
        frame.box(x + 19 * i, y, 18, 20, tone, outline=tone == "orange")
        frame.text(
            x + 19 * i + 9, y + 10, str(length), tone, 15 - 2 * (length > 9), anchor="middle"
        )


def draw_codebook(frame: Frame, code: Code, current: int | None) -> None:
    """The header's own code, along the foot of the panel."""
    each = min(76, WIDE / min(len(code.symbols), 10))
    top = 382 if len(code.symbols) <= 10 else 360
    if len(code.symbols) <= 10:
        parts.heading(frame, LEFT, 368, "The code for code lengths")
    for i, (symbol, word) in enumerate(code.codewords.items()):
        x, y, now = LEFT + each * (i % 10), top + 39 * (i // 10), symbol == current
        frame.box(x, y, each - 3, 36, "orange" if now else "muted", outline=now)
        middle = x + each / 2 - 1.5
        frame.text(middle, y + 10, str(symbol), size=16, anchor="middle", bold=True)
        frame.text(middle, y + 27, word, size=15, anchor="middle", mono=True, room=each - 5)


def draw_rows(frame: Frame, name: str, code: Code, current: int | None) -> None:
    """The rows that the row decoder uses, with the symbol just read marked."""
    rows = list(code.cw2symbol.items())
    here = next((i for i, (_, row) in enumerate(rows) if current in row), 0)
    view = parts.window(len(rows), here, 7)
    more = f" (rows {view.start + 1} to {view.stop} of {len(rows)})" * (len(view) < len(rows))
    left = LEFT + 50 + max(108, 9.6 * rows[view[-1]][0] + 12)
    for x, title in ((LEFT, "len"), (LEFT + 40, "first codeword"), (left, name + more)):
        parts.heading(frame, x, TOP, title)
    for place, (length, row) in enumerate(rows[view.start : view.stop]):
        y, now = TOP + 26 + 27 * place, current in row
        frame.text(
            LEFT + 10, y, str(length), "orange" if now else "muted", anchor="middle", bold=now
        )
        frame.text(LEFT + 40, y, to_bits(code.min_cw[length], length), size=16, mono=True, bold=now)
        shown = parts.window(len(row), row.index(current) if now else 0, int(936 - left) // 36)
        for slot, j in enumerate(shown):
            label = symbol_label(name, int(str(row[j])))
            tone: Tone = "orange" if row[j] == current else "ink"
            frame.cell(left + 36 * slot, y - 12, 34, 24, label, tone, 16)
        parts.draw_more(frame, shown, len(row), left - 8, left + 36 * len(shown) + 6, y)


def draw_output(frame: Frame, out: memoryview, new: int, distance: int) -> None:
    """The end of the output, across the frame. A match's bytes slide from `distance` back."""
    view = range(max(0, len(out) - 38), len(out))
    size = counted(len(out), "byte")
    parts.heading(frame, 16, 384, f"Output: {size}" + ", ending with these" * bool(view.start))
    source = range(new - distance, min(new, len(out) - distance)) if distance else ()
    for i in view:
        tone: Tone = "orange" if i >= new else "green" if i in source else "ink"
        label, fresh = byte_label(out[i]), i >= new
        moved = fresh and i - distance in view
        with frame.moving(
            dx=-24.4 * distance * moved, fade=fresh, wait=0.03 * (i - view.start) * moved
        ):
            frame.cell(
                16 + 24.4 * (i - view.start), 398, 23, 28, label, tone, 19 - 5 * (len(label) > 1)
            )
    if seen := [i - view.start for i in source if i in view]:
        a, b = 16 + 24.4 * seen[0], 39 + 24.4 * seen[-1]
        frame.line([(a, 428), (a, 433), (b, 433), (b, 428)], "green", 2)
