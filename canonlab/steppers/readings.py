"""Every way to read some bits with any codebook, prefix-free or not."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, takewhile
from typing import Any, NamedTuple, TypeAlias

from canonlab.core.bits import Bits, clean_bits
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol, visible
from canonlab.core.trees import prefix_pair
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.panels.registers import draw_registers
from canonlab.drawing.panels.table import draw_table
from canonlab.drawing.text import counted, shortened
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player.arguments import any_codebook, at_most
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player

Codebook: TypeAlias = Mapping[Symbol, Bits]


class Reading(NamedTuple):
    """One way to read the bits so far: whole codewords, and then the start of another."""

    symbols: tuple[Symbol, ...] = ()
    pending: Bits = ""


def continuations(reading: Reading, bit: Bits, codebook: Codebook) -> Iterator[Reading]:
    """What one more bit can make of a reading: it ends a codeword, or goes on towards one."""
    x = reading.pending + bit
    yield from (Reading((*reading.symbols, s)) for s, word in codebook.items() if word == x)
    if any(word != x and word.startswith(x) for word in codebook.values()):
        yield Reading(reading.symbols, x)


def readings(codebook: Codebook, bits: Bits) -> Iterator[list[Reading]]:
    """The readings before any bit, after each bit, and when the message is known to be over."""
    alive = [Reading()]
    yield alive
    for bit in bits:
        alive = [new for old in alive for new in continuations(old, bit, codebook)]
        yield alive
    yield [reading for reading in alive if not reading.pending]


def certain(alive: Sequence[Reading]) -> list[Symbol]:
    """The first symbols, as far as all the readings agree on them."""
    columns = zip(*(reading.symbols for reading in alive))
    return [column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns)]


def delays(codebook: Codebook, stages: Sequence[Sequence[Reading]]) -> list[int]:
    """For each symbol that becomes certain, how many bits past its codeword that took."""
    found: list[int] = []
    for stage, alive in enumerate(stages):
        ends = list(accumulate(len(codebook[symbol]) for symbol in certain(alive)))
        found += [min(stage, len(stages) - 2) - end for end in ends[len(found) :]]
    return found


LEFT, WIDE, ROWS = 216, 576, 6  # The bits' left edge and greatest width; readings in view.
Stages = Sequence[Sequence[Reading]]


def _spelt(symbols: Sequence[Symbol], between: str = " ") -> str:
    return shortened(between.join(map(visible, symbols)), 18, 1)


def _ending(codebook: Codebook, stages: Stages) -> tuple[str, Tone]:
    whole = stages[-1]
    if not whole:
        return "The bits end in the middle of a codeword, so they spell no message.", "red"
    if len(whole) > 1:
        return f"The same bits spell {len(whole)} different messages: the code is ambiguous.", "red"
    if wait := max(delays(codebook, stages), default=0):
        return (
            f"Only one reading survives, but one symbol was in doubt for {counted(wait, 'bit')} "
            "after its codeword had ended."
        ), "orange"
    return "There is one reading, and each symbol was certain as its codeword ended.", "green"


def caption(codebook: Codebook, bits: Bits, stages: Stages, index: int) -> tuple[str, Tone]:
    if index == 0:
        return "The bits arrive one at a time, and we keep every reading that fits them.", "muted"
    if index > len(bits):
        return _ending(codebook, stages)
    before, alive, start = stages[index - 1], stages[index], f"Read a {bits[index - 1]}:"
    if not alive:
        return f"{start} no reading can take it, so these bits spell no message.", "red"
    if news := certain(alive)[len(certain(before)) :]:
        why = "a codeword ends" if len(before) == 1 else "the readings that disagreed are ruled out"
        return f"{start} {why}, so we can be certain of “{_spelt(news)}”.", "muted"
    if len(alive) == 1:
        return f"{start} {alive[0].pending} is only the start of a codeword, so read on.", "muted"
    return f"{start} now {len(alive)} readings fit, and they disagree on the next symbol.", "muted"


def draw_parsing(codebook: Codebook, bits: Bits, stages: Stages, index: int) -> Frame:
    frame = Frame(*caption(codebook, bits, stages, index))
    _codebook(frame, codebook)
    read = min(index, len(bits))
    cell = min(82, WIDE / max(1, len(bits)))
    parts.heading(frame, LEFT, 22, "Bits")
    for i, bit in enumerate(bits):
        tone: Tone = "orange" if i == index - 1 else "ink" if i < read else "faint"
        frame.cell(LEFT + cell * i, 36, cell - 2, 40, bit, tone, 24, mono=True)

    rows = _rows(codebook, bits, stages, index)
    sure = certain(stages[index] or stages[index - 1])
    parts.heading(frame, LEFT, 100, "Readings")
    if len(rows) > ROWS:
        rows.sort(key=lambda row: bool(row[1]))
    most = max(len(_rows(codebook, bits, stages, i)) for i in range(len(stages)))
    pitch = 252 // max(4, min(most, ROWS))
    for place, (reading, fault) in enumerate(rows[:ROWS]):
        y, h = 114 + pitch * place, pitch - 8
        _reading(frame, y, h, cell, codebook, reading, len(sure), bool(fault))
        if fault:
            frame.text(LEFT + cell * read + 6, y + h / 2, f"✗ {fault}", "red", 16)
    if len(rows) > ROWS:
        frame.text(LEFT, 372, f"and {len(rows) - ROWS} more", "muted", 14)

    used = sum(len(codebook[symbol]) for symbol in sure)
    draw_registers(frame, Rect(LEFT, 382, 440, 52), {"Certain so far": _spelt(sure) or None})
    draw_registers(frame, Rect(672, 382, 272, 52), {"Bits still in doubt": read - used})
    return frame


def _rows(codebook: Codebook, bits: Bits, stages: Stages, index: int) -> list[tuple[Reading, str]]:
    """The readings to show, each with the reason that it has just been ruled out, if it has."""
    rows = []
    for old in stages[index - 1] if index else ():
        if index > len(bits):
            rows.append((old, "the bits end here" * bool(old.pending)))
        elif news := list(continuations(old, bits[index - 1], codebook)):
            rows += [(new, "") for new in news]
        else:
            rows.append((Reading(old.symbols, old.pending + bits[index - 1]), "starts no codeword"))
    return rows


def _reading(
    frame: Frame, y: float, h: float, cell: float, codebook: Codebook, reading: Reading, sure: int,
    dead: bool,
) -> None:  # fmt: skip
    """Each symbol lies under its bits. A codeword that is not finished has a dashed outline."""
    x = float(LEFT)
    for i, symbol in enumerate(reading.symbols):
        w = cell * len(codebook[symbol])
        tone: Tone = "faint" if dead else "green" if i < sure else "blue"
        frame.cell(x, y, w - 2, h, visible(symbol)[: 1 if w < 30 else None], tone, 24)
        x += w
    if reading.pending:
        w, tone = cell * len(reading.pending) - 2, "red" if dead else "muted"
        frame.box(x, y, w, h, tone, dashed=True)
        label = reading.pending + "…" * (not dead and w >= 30)
        frame.text(x + w / 2, y + h / 2, label, tone, 21, anchor="middle", room=w)


def _codebook(frame: Frame, codebook: Codebook) -> None:
    rows = [(visible(symbol), word) for symbol, word in codebook.items()]
    draw_table(
        frame,
        Rect(12, 10, sum(w for _, w in [("Symbol", 76), ("Codeword", 104)]), 26 * (11 + 1)),
        [("Symbol", 76), ("Codeword", 104)],
        rows,
    )
    note = "Prefix-free."
    if pair := prefix_pair(list(codebook.values())):
        x, y = pair
        note = "Not prefix-free: " + (f"{x} is used twice." if x == y else f"{y} starts with {x}.")
    y_note = 60 + 26 * min(len(rows), 12)
    frame.paragraph(20, y_note, note, 130, "red" if pair else "green", 17)


AMBIGUOUS = {"a": "0", "b": "01", "c": "10"}
MOST_BITS, MOST_CODEWORDS, MOST_READINGS = 32, 256, 500


def step_parsing(
    codewords: Code | Mapping[Any, Bits] = AMBIGUOUS, bits: Bits | None = None
) -> Player:
    """Step through every way to read these bits with a codebook, which need not be prefix-free.

    Without bits, the message is the codebook's first few symbols.
    """
    codebook = _checked(codewords.codewords if isinstance(codewords, Code) else codewords)
    if bits is None:
        bits = "".join(list(codebook.values())[:3])[:MOST_BITS]
    controls = [Field("Codewords", _typed, _shown), fields.text("Bits", "bits")]
    return Player(_film, {"codebook": codebook, "bits": bits}, controls)


def _checked(codewords: Any) -> Codebook:
    codebook = any_codebook(codewords, MOST_BITS)
    at_most(MOST_CODEWORDS, len(codebook), "codewords")
    return codebook


def _typed(text: str, _: Inputs) -> Inputs:
    """A codebook typed as "a:0 b:10 c:11", or just as "0 10 11"."""
    named = r"\s*(\S+?)\s*[:=]\s*([01]+)(?:[,\s]|$)"
    if re.fullmatch(r"[01,\s]*", text):
        return {"codebook": _checked(fields.lettered(fields.words(text)))}
    entries, position = [], 0
    while text[position:].strip():
        if not (entry := re.compile(named).match(text, position)):
            raise CanonlabError(
                f"Type codewords as a:0 b:10 or as 0 10. {text[position:].split()[0][:40]!r} "
                "is not a symbol and its bits."
            )
        entries.append(entry.groups())
        position = entry.end()
    return {"codebook": _checked(entries)}


def _shown(inputs: Inputs) -> str:
    return " ".join(f"{visible(symbol)}:{word}" for symbol, word in inputs["codebook"].items())


def _film(codebook: Codebook, bits: Bits) -> Film:
    bits = clean_bits(bits)
    at_most(MOST_BITS, len(bits), "bits")
    stages: list[list[Reading]] = []
    for alive in readings(codebook, bits):
        if len(alive) > MOST_READINGS:
            raise CanonlabError(
                f"The first {len(stages)} bits already have {len(alive)} readings, and the limit "
                f"here is {MOST_READINGS}. Try fewer bits."
            )
        stages.append(alive)
    size = next((i + 1 for i, alive in enumerate(stages) if not alive), len(stages))
    return Film(
        "Every reading of the bits",
        size,
        lambda i: draw_parsing(codebook, bits, stages, i),
        still=size - 1 if len(stages[-1]) != 1 else max(0, size - 2),
    )
