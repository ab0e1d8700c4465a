"""A lookup table, filled and then used."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from canonlab.core import decoders, lookup
from canonlab.core.bits import Bits, clean_bits, to_bits, value
from canonlab.core.checks import whole
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.lookup import Entry, Tables, width_of
from canonlab.core.symbols import visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.panels.tape import Label, draw_tape
from canonlab.drawing.text import counted, name
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player.arguments import code_and_bits
from canonlab.player.film import Film, Inputs
from canonlab.player.player import Player


class Fill(NamedTuple):
    """A run of equal entries is written into the table with this name."""

    name: Bits
    indices: range
    entry: Entry


class LookUp(NamedTuple):
    """The bits at a position are peeked at, and looked up in the table with this name."""

    position: int
    name: Bits
    peeked: Bits
    entry: Entry | None


def fills(tables: Tables) -> Iterator[Fill]:
    """Table by table: the shortest codewords first, and then the links."""
    for table_name, table in tables.items():
        runs: dict[Entry, list[int]] = {}
        for index, entry in enumerate(table):
            if entry:
                runs.setdefault(entry, []).append(index)
        for entry in sorted(runs, key=lambda entry: (entry.length, bool(entry.link))):
            yield Fill(table_name, range(runs[entry][0], runs[entry][-1] + 1), entry)


def look_up(tables: Tables, bits: Bits, position: int, name: Bits = "") -> LookUp:
    width = width_of(tables[name])
    peeked = bits[position : position + width].ljust(width, "0")
    return LookUp(position, name, peeked, tables[name][value(peeked)])


def look_ups(tables: Tables, bits: Bits) -> Iterator[LookUp]:
    """Every look-up, as far as the first that finds nothing or needs more bits than there are."""
    position, name = 0, ""
    while position < len(bits):
        yield (step := look_up(tables, bits, position, name))
        if step.entry is None:
            return
        position, name = position + step.entry.length, step.entry.link


ACROSS, DOWN = 8, 8  # Entries in a row; rows in view.
LEFT, TOP, CELL = 112, 136, 104


def _part(fill: Fill, tables: Tables) -> Bits:
    """The bits with which every index of the run starts."""
    return to_bits(fill.indices[0], width_of(tables[fill.name]))[: fill.entry.length]


def filling_caption(tables: Tables, fill: Fill | None) -> str:
    if fill is None:
        width = width_of(tables[""])
        return (
            f"A table of width {width} has {2**width} entries, one for each string of "
            f"{counted(width, 'bit')}, to say which codeword starts it."
        )
    part, (length, symbol, link) = _part(fill, tables), fill.entry
    if link:
        return (
            f"{link} is only the start of a codeword, so its entry links to another table, of "
            f"width {width_of(tables[link])}, for the bits that follow."
        )
    word = f"After {fill.name}, the rest of" if fill.name else "The codeword of"
    spare = width_of(tables[fill.name]) - length
    if not spare:
        return f"{word} {name(symbol)} is {part}, as wide as the table, so it gets just one entry."
    rest = "the next bit may be either 0 or 1" if spare == 1 else f"any {spare} bits may follow it"
    entries = "both entries" if spare == 1 else f"all {2**spare} entries"
    return (
        f"{word} {name(symbol)} is {part}, and {rest}, so it gets {entries} that start with {part}."
    )


def draw_filling(code: Code, tables: Tables, done: Sequence[Fill]) -> Frame:
    """The tables just after the last of these runs has been written."""
    fill = done[-1] if done else None
    frame = Frame(filling_caption(tables, fill))
    start = fill.name + _part(fill, tables) if fill else None
    book = list(code.codewords.items())
    chosen = [i for i, (_, word) in enumerate(book) if start and word.startswith(start)]
    each = max(64, 9.6 * code.max_length + 14)
    view = parts.window(len(book), min(chosen, default=0), int(928 // each))
    parts.heading(
        frame, 16, 16, "The code" + f" ({len(view)} of {len(book)})" * (view != range(len(book)))
    )
    for place, i in enumerate(view):
        x, (symbol, word) = 16 + each * place, book[i]
        tone: Tone = "orange" if i in chosen else "ink"
        frame.text(x + each / 2 - 2, 44, visible(symbol), tone, 19, anchor="middle", room=each - 6)
        frame.cell(x, 58, each - 4, 28, word, tone, 16, mono=True)
    written = {(run.name, i) for run in done for i in run.indices}
    _tables(frame, tables, fill.name if fill else "", fill.indices if fill else (), written)
    return frame


def using_caption(step: LookUp, moved: bool, left: int) -> str:
    """`left` bits remained at the time of the look-up."""
    if not moved or step.entry is None:
        padded = ", with zeros past the end," * (left < len(step.peeked))
        table = f"the table for {step.name}" if step.name else "the table"
        return (
            f"Peek at {counted(len(step.peeked), 'bit')}{padded} without moving on: "
            f"{step.peeked} is entry {value(step.peeked)} of {table}."
        )
    length, symbol, link = step.entry
    if link:
        return f"The entry is a link, so move on by {length} and turn to the table for {link}."
    spare = min(left, len(step.peeked)) - length
    others = f"{spare} bits" if spare > 1 else "bit"
    again = f"; the next peek will see the other {others} again" * (spare > 0)
    return f"The entry says to emit {name(symbol)} and move on by {counted(length, 'bit')}{again}."


def draw_using(tables: Tables, bits: Bits, steps: Sequence[LookUp], moved: bool) -> Frame:
    """The last of these look-ups, before or after the decoder moves on."""
    *before, step = steps
    frame = Frame(using_caption(step, moved, len(bits) - step.position))
    length = step.entry.length if moved and step.entry else len(step.peeked)
    end = min(len(bits), step.position + length)
    words = _words(steps if moved else before, bits)
    draw_tape(
        frame,
        Rect(24, 10, 912, 76),
        bits,
        step.position,
        end,
        words,
        "green" if moved else "orange",
    )
    _tables(frame, tables, step.name, [value(step.peeked)], tone="green" if moved else "orange")
    return frame


def draw_outcome(code: Code, tables: Tables, bits: Bits, steps: Sequence[LookUp]) -> Frame:
    words = _words(steps, bits)
    used = words[-1][1] if words else 0
    if used < len(bits):
        frame = Frame(str(decoders.refusal(code, bits, used)), "red")
    else:
        frame = Frame(
            f"That took {counted(len(steps), 'look-up')} for {counted(len(words), 'symbol')}, "
            f"where a decoder that reads one bit at a time takes {counted(used, 'step')}."
        )
    end = min(len(bits), used + code.max_length)
    draw_tape(
        frame, Rect(24, 10, 912, 76), bits, used, end, words, "red" if used < end else "green"
    )
    _tables(frame, tables, "", ())
    return frame


def _words(steps: Sequence[LookUp], bits: Bits) -> list[Label]:
    """The codewords that these look-ups have finished."""
    return [
        Label(position - len(table), position + entry.length, visible(entry.symbol))
        for position, table, _, entry in steps
        if entry and not entry.link and position + entry.length <= len(bits)
    ]


def _tables(
    frame: Frame, tables: Tables, current: Bits, marked: Sequence[int],
    written: set[tuple[Bits, int]] | None = None, tone: Tone = "orange",
) -> None:  # fmt: skip
    """The rows around the marked entries. While filling, only the `written` ones show."""
    rows = [(table, i) for table, entries in tables.items() for i in range(0, len(entries), ACROSS)]
    focus = rows.index((current, marked[len(marked) // 2] // ACROSS * ACROSS)) if marked else 0
    view = parts.window(len(rows), focus, DOWN)
    pitch = min(60, 296 / len(view))
    total = f"{sum(map(len, tables.values()))} entries in {counted(len(tables), 'table')}"
    part = f", rows {view.start + 1} to {view.stop} of {len(rows)}" * (len(view) < len(rows))
    parts.heading(frame, LEFT, 116, total + part)
    frame.text(942, 116, "each entry: index, symbol, bits to move on", "muted", 14, anchor="end")
    for place, (table, first) in enumerate(rows[view.start : view.stop]):
        y, entries = TOP + pitch * place, tables[table]
        if not first or not place:
            title = _title(table, len(tables))
            frame.text(16, y + 16, title, "purple" if table else "muted", 15, bold=True, room=92)
        for i in range(first, min(first + ACROSS, len(entries))):
            here = table == current and i in marked
            filling = written is not None
            entry = entries[i] if written is None or (table, i) in written else None
            wait = 0.6 * marked.index(i) / len(marked) if here else 0
            with frame.moving(dy=-24 * (here and filling), wait=wait, fade=here and filling):
                x, index = LEFT + CELL * (i - first), to_bits(i, width_of(entries))
                _entry(frame, x, y, index, entry, tone if here else None)


def _title(table: Bits, tables: int) -> str:
    if table:
        return "after " * (len(table) < 7) + table
    return "first table" if tables > 1 else "the table"


def _entry(
    frame: Frame, x: float, y: float, index: Bits, entry: Entry | None, tone: Tone | None
) -> None:
    frame.box(
        x, y, CELL - 3, 33, tone or ("muted" if entry else "faint"), outline=not entry or bool(tone)
    )
    size = 15 if len(index) <= 5 else 14 if len(index) == 6 else 13
    frame.text(x + 4, y + 16, index, tone or "muted", size, mono=True, bold=bool(tone))
    if entry:
        left = x + 5 + 0.6 * size * len(index)
        room = x + CELL - 17 - left
        label = "→" if entry.link else visible(entry.symbol)
        shade: Tone = tone or ("purple" if entry.link else "blue")
        frame.text(left + room / 2, y + 16, label, shade, 19, anchor="middle", bold=True, room=room)
        frame.text(x + CELL - 7, y + 16, str(entry.length), size=16, anchor="end")


WIDEST, LONGEST, MOST_BITS = 8, 16, 10_000  # The first table; a codeword; the message.


def step_table(
    code: Code | str = RUNNING_EXAMPLE, bits: str | None = None, *, width: int | None = None
) -> Player:
    """Fill a lookup table, and then decode these bits with it.

    In place of a code, give a text to have its own code made. Without bits, the message is that
    text, or the code's first few symbols. The table is as wide as the longest codeword, up to
    8 bits. With a smaller `width`, the longer codewords go into a second level.
    """
    inputs = _inputs(code, bits)
    return Player(_film, inputs if width is None else {**inputs, "width": width}, FIELDS)


def _widths(code: Code) -> range:
    return range(1, min(code.max_length, WIDEST) + 1)


def _inputs(code: Code | str, bits: str | None = None) -> Inputs:
    inputs = code_and_bits(code, bits)
    return {**inputs, "width": _widths(inputs["code"])[-1]}


FIELDS = [
    fields.your_text(_inputs),
    fields.text("Bits", "bits"),
    fields.choice("Width", "width", lambda inputs: _widths(inputs["code"])),
]


def _film(code: Code, bits: str, text: str, width: int) -> Film:
    bits = clean_bits(bits)
    if code.max_length > LONGEST or len(bits) > MOST_BITS:
        raise CanonlabError(
            f"This player takes codewords of up to {LONGEST} bits and messages of up to "
            f"{MOST_BITS}, but these have {code.max_length} and {len(bits)}."
        )
    tables = lookup.build(code, whole(width, "The width of the first table", 1, _widths(code)[-1]))
    runs, steps = list(fills(tables)), list(look_ups(tables, bits))
    # A look-up has two frames, the peek and the move, unless it is the last and cannot move.
    stuck = any(not s.entry or s.position + s.entry.length > len(bits) for s in steps[-1:])
    size = 1 + len(runs) + 2 * len(steps) - stuck + 1

    def draw(index: int) -> Frame:
        if index <= len(runs):
            return draw_filling(code, tables, runs[:index])
        if index == size - 1:
            return draw_outcome(code, tables, bits, steps)
        before, moved = divmod(index - len(runs) - 1, 2)
        return draw_using(tables, bits, steps[: before + 1], bool(moved))

    return Film("A lookup table", size, draw, still=min(len(runs) + 3, size - 1))
