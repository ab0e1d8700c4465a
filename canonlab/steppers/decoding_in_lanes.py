"""Decoding at several positions at once."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from canonlab.core import lookup
from canonlab.core.bits import Bits, value
from canonlab.core.checks import whole
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.lookup import Tables, width_of
from canonlab.core.symbols import Symbol, visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.panels.listing import draw_listing
from canonlab.drawing.text import counted, ending, separator, width
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player.arguments import message_and_code
from canonlab.player.film import Field, Film
from canonlab.player.player import Player
from canonlab.steppers.lookup_table import look_up


def lane_positions(code: Code, message: Sequence[Symbol], count: int) -> list[list[int]]:
    """For each of at most `count` lanes, its position before each round and after the last.

    The lanes take equal shares of the symbols, but the last may have fewer.
    """
    starts = [0, *accumulate(code.lengths[symbol] for symbol in message)]
    share = -(-len(message) // count)
    return [starts[first : first + share + 1] for first in range(0, len(message), share)]


PSEUDOCODE = (
    "for each round:",
    "  window = peek(position)",
    "  emit symbol[window]",
    "  position += length[window]",
)
CUT, PEEK, EMIT, MOVE, DONE = range(5)  # The first four number the lines above.
LEFT, BIT, CELLS = 126, 20, 24  # A lane's view of the bits.


def size(lanes: Sequence[Sequence[int]]) -> int:
    return 3 * (len(lanes[0]) - 1) + 2


def caption(lanes: Sequence[Sequence[int]], line: int, peeked: int) -> str:
    rounds, symbols = len(lanes[0]) - 1, sum(len(lane) - 1 for lane in lanes)
    if line == CUT:
        return (
            f"The encoder noted the position after every {counted(rounds, 'symbol')}, so each lane "
            "can start at a codeword without decoding what lies before it."
        )
    if line == PEEK:
        ahead = f"{peeked} bits" if peeked > 1 else "bit"
        return f"One operation peeks at the next {ahead} in every lane."
    if line == EMIT:
        return "One operation looks up all the windows, and each lane gains a symbol."
    if line == MOVE:
        return "One addition moves every lane on, each by the length of its own codeword."
    return (
        f"{counted(rounds, 'round')} decoded {counted(symbols, 'symbol')}: the lanes' outputs, "
        "read from top to bottom, are the message."
    )


def draw_lanes(tables: Tables, bits: Bits, lanes: Sequence[Sequence[int]], index: int) -> Frame:
    rounds = len(lanes[0]) - 1
    turn, line = (0, CUT) if index == 0 else ((index - 1) // 3, (index - 1) % 3 + 1)
    line = DONE if turn == rounds else line
    frame = Frame(caption(lanes, line, width_of(tables[""])))
    draw_listing(
        frame,
        Rect(16, 12, 310, 22 * len(PSEUDOCODE) + 8),
        PSEUDOCODE,
        [line] if CUT < line < DONE else [],
    )
    progress = f"Round {turn + 1} of {rounds}" if CUT < line < DONE else ""
    frame.text(944, 22, progress, "muted", 15, anchor="end", bold=True)
    _overview(frame, len(bits), lanes, turn + (line == MOVE))
    titles = {16: "lane", 56: "position", LEFT: "bits", 626: "window", 696: "symbol"}
    for x, title in {**titles, 756: "length", 816: "output"}.items():
        parts.heading(frame, x, 132, title)
    pitch = min(72, 290 / len(lanes))
    for number, lane in enumerate(lanes):
        y = 150 + pitch * number
        frame.text(30, y + 15, str(number), "muted", anchor="middle")
        ended = turn >= len(lane) - 1
        _lane(frame, y, tables, bits, lane, min(turn, len(lane) - 1), DONE if ended else line)
    return frame


def _overview(frame: Frame, total: int, lanes: Sequence[Sequence[int]], done: int) -> None:
    """The whole bit string as a bar, with the part that each lane has read."""
    parts.heading(frame, 356, 22, f"All {counted(total, 'bit')}, and where the lanes start")
    for lane in lanes:
        start, now, end = (356 + 588 * lane[i] / total for i in (0, min(done, len(lane) - 1), -1))
        frame.box(start, 42, end - start, 30, "muted")
        if now > start:
            frame.box(start, 42, now - start, 30, "blue", solid=True)
        frame.line([(start, 38), (start, 80)], "ink", 2)
        if end - start > width(str(lane[0]), 15) + 4:
            frame.text(start, 92, str(lane[0]), size=15)


def _lane(
    frame: Frame, y: float, tables: Tables, bits: Bits, lane: Sequence[int], turn: int, line: int
) -> None:
    step = look_up(tables, bits, lane[turn])
    position, active = lane[turn + (line == MOVE)], CUT < line < DONE
    frame.cell(56, y, 56, 30, str(position), "orange" if line in (CUT, MOVE) else "ink")

    def first(position: int) -> int:
        """The first bit in view. The row holds still until the window would leave it."""
        return max(lane[0], position + len(step.peeked) - CELLS)

    with frame.moving(dx=BIT * (first(position) - first(step.position))):
        for place in range(min(CELLS, len(bits) + len(step.peeked) - first(position))):
            i = first(position) + place
            tone: Tone = "muted" if i < position else "ink"
            if line in (PEEK, EMIT) and position <= i < position + len(step.peeked):
                tone = "orange"
            if i < lane[-1] or tone == "orange":
                frame.cell(
                    LEFT + BIT * place, y, BIT - 2, 30, bits[i : i + 1] or "0", tone, mono=True
                )
    with frame.moving(dx=BIT * (step.position - position + first(position) - first(step.position))):
        x = LEFT + BIT * (position - first(position)) - 1
        frame.line([(x - 6, y + 41), (x + 6, y + 41), (x, y + 31)], "orange", filled=True)

    if first(position) + CELLS < lane[-1]:
        frame.text(LEFT + BIT * CELLS + 7, y + 13, "…", "muted", 14, anchor="middle")

    found = step.entry if active and line > PEEK else None
    cells = (
        (626, str(value(step.peeked)) if active else "", PEEK),
        (696, visible(found.symbol) if found else "", EMIT),
        (756, str(found.length) if found else "", MOVE),
    )
    for x, label, when in cells:
        frame.cell(x, y, 52, 30, label, "orange" if line == when else "ink")
    entries = [look_up(tables, bits, start).entry for start in lane[: turn + bool(found)]]
    symbols = [entry.symbol for entry in entries if entry]
    text = separator(symbols).join(map(visible, symbols))
    frame.text(816, y + 15, ending(text, 12, 120, 18), "blue", 18, bold=True, mono=True)


LANES = range(1, 7)


def step_lanes(
    message: Iterable[Symbol] = "she paid for it by the flash", lanes: int = 4, *,
    code: Code | None = None,
) -> Player:  # fmt: skip
    """Share the message among at most this many lanes, and decode a symbol in each at once.

    Without a code, the message gets an optimal one of its own.
    """
    controls = [
        Field("Your text", lambda text, _: message_and_code(text), fields.message_text),
        fields.choice("Lanes", "lanes", lambda _: LANES),
    ]
    return Player(_film, {**message_and_code(message, code), "lanes": lanes}, controls)


def _film(message: Sequence[Symbol], code: Code, lanes: int) -> Film:
    if code.max_length > lookup.WIDEST_FIRST:
        raise CanonlabError(
            f"The longest codeword has {code.max_length} bits, and this player's one table "
            f"takes up to {lookup.WIDEST_FIRST}."
        )
    bits, tables = code.encode(message), lookup.build(code, code.max_length)
    positions = lane_positions(code, message, whole(lanes, "The number of lanes", 1, LANES[-1]))
    frames = size(positions)
    return Film(
        "Decoding in lanes",
        frames,
        lambda i: draw_lanes(tables, bits, positions, i),
        still=min(8, frames - 1),
    )
