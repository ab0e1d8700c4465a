"""What one flipped bit does to a message."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from canonlab.core import decoders
from canonlab.core.checks import whole
from canonlab.core.code import Code
from canonlab.core.symbols import Symbol, visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.panels.tape import Label, draw_tape
from canonlab.drawing.text import Span, counted, name, separator
from canonlab.drawing.theme import Tone
from canonlab.player.arguments import message_and_code
from canonlab.player.fields import message_text
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player


class Word(NamedTuple):
    """A codeword's place in the bits, and its symbol."""

    start: int
    end: int
    symbol: Symbol


def words(code: Code, message: Sequence[Symbol]) -> list[Word]:
    ends = list(accumulate(code.lengths[symbol] for symbol in message))
    return list(map(Word, [0, *ends], ends, message))


class Damage:
    """A message as it was sent, and as it is read when the bit at this position is flipped."""

    def __init__(self, code: Code, message: Sequence[Symbol], position: int) -> None:
        self.code, self.message, self.position = code, message, position
        self.bits = bits = code.encode(message)
        self.received = bits[:position] + "10"[int(bits[position])] + bits[position + 1 :]
        self.sent = words(code, message)
        self.read = words(code, list(decoders.tree_walk(code, self.received)))
        # The number of symbols before the damage, which is the same in both readings.
        self.intact = bisect_right([word.end for word in self.sent], position)
        shared = {w.end for w in self.sent[self.intact :]} & {w.end for w in self.read}
        self.in_step = min(shared, default=None)  # Where both first end a codeword again.

    def spoilt(self, reading: Sequence[Word]) -> list[Word]:
        """Those words of either reading that lie between the damage and the return into step."""
        return [word for word in reading[self.intact :] if word.end <= (self.in_step or word.end)]

    def fault(self) -> str:
        """Why the decoder stops before the end of the bits, if it does."""
        used = self.read[-1].end if self.read else 0
        if used == len(self.bits):
            return ""
        return str(decoders.refusal(self.code, self.received, used))


BEFORE = 2  # Frames before the first damaged codeword is read: as sent, and the flip.


def size(damage: Damage) -> int:
    """The spoilt codewords get a frame each, and so does the first sound one, and the outcome."""
    shown = min(len(damage.spoilt(damage.read)) + 1, len(damage.read) - damage.intact)
    return BEFORE + shown + 1


def _word(damage: Damage, index: int) -> Word | None:
    """The codeword that is read in this frame."""
    reading = BEFORE <= index < size(damage) - 1
    return damage.read[damage.intact + index - BEFORE] if reading else None


def caption(damage: Damage, index: int) -> str:
    at = damage.position
    if index == 0:
        sent = f"{counted(len(damage.sent), 'symbol')} in {counted(len(damage.bits), 'bit')}"
        return f"The sender writes {sent}, and nothing marks where one codeword ends."
    if index == 1:
        return (
            f"On the way, bit {at} turns from {damage.bits[at]} into {damage.received[at]}, "
            f"inside the codeword of {name(damage.sent[damage.intact].symbol)}."
        )
    if word := _word(damage, index):
        read = f"It reads {damage.received[word.start : word.end]} as {name(word.symbol)}"
        if word.end == damage.in_step:
            how = "has not lost step" if index == BEFORE else "is back in step"
            return f"{read} and stops at {word.end}, where a sent codeword ends too: it {how}."
        if damage.in_step and word.end > damage.in_step:
            return f"{read}, as was sent: the same start and the same bits give the same symbols."
        return f"{read} and stops at {word.end}, inside a sent codeword: it is out of step."
    if damage.in_step is None:
        return f"The decoder never gets back into step. {damage.fault()}"
    lost, found = len(damage.spoilt(damage.sent)), len(damage.spoilt(damage.read))
    return (
        f"One bit turned {counted(lost, 'symbol')} into {counted(found, 'other')}; the rest is "
        "right, and the decoder has noticed nothing."
    )


def _cursor(damage: Damage, index: int) -> tuple[int, int]:
    """The start and end of the bits to highlight."""
    if word := _word(damage, index):
        return word.start, word.end
    if index < BEFORE:
        return (damage.sent[damage.intact].start,) * 2
    last = _word(damage, index - 1)
    return (last.end, last.end) if last else _cursor(damage, 0)


def draw_flip(damage: Damage, index: int, cost: Callable[[int], int]) -> Frame:
    """`cost` gives the number of symbols that a flip at any position would spoil."""
    last = index == size(damage) - 1
    frame = Frame(caption(damage, index), "red" if last and damage.fault() else "muted")
    start, cursor = _cursor(damage, index)
    view, before = (
        parts.window(len(damage.bits), _cursor(damage, i)[1], 38)
        for i in (index, max(index - 1, 0))
    )
    read = damage.read if last else [word for word in damage.read if word.end <= cursor]
    wrong = damage.spoilt(read)
    parts.heading(frame, 16, 14, "Sent")
    parts.heading(frame, 16, 120, "Received")
    parts.heading(frame, 16, 306, "Symbols spoilt by a flip of each bit")
    with frame.moving(dx=24 * (view.start - before.start)):
        draw_tape(frame, Rect(24, 22, 912, 76), damage.bits, cursor, cursor, _labels(damage.sent))
        sound = _labels([word for word in read if word not in wrong])
        draw_tape(
            frame,
            Rect(24, 128, 912, 76),
            damage.received if index else damage.bits,
            start,
            cursor,
            sound,
        )
        _marks(frame, damage, view, wrong, cursor, index > 0)
        _costs(frame, view, damage.position, cost)
    lost = [word for word in damage.spoilt(damage.sent) if last or (wrong and word.start < cursor)]
    first = max(0, damage.intact + max(len(lost), len(wrong), 20) - 48)
    _text(frame, 236, "Message", damage.sent[first:], lost, "purple")
    _text(frame, 266, "Output", read[first:], wrong, "red")
    return frame


def _labels(words: Sequence[Word]) -> list[Label]:
    return [Label(word.start, word.end, visible(word.symbol)) for word in words]


def _x(view: range, position: int) -> float:
    return 24 + 24 * (position - view.start)


def _marks(
    frame: Frame, damage: Damage, view: range, wrong: Sequence[Word], cursor: int, flipped: bool
) -> None:
    """The flipped bit, the symbols that were never sent, and the place of the return into step."""
    if flipped and damage.position in view:
        x = _x(view, damage.position) - 1
        with frame.moving(dy=-106 * (not wrong)):
            frame.line([(x, 145), (x + 24, 145), (x + 24, 175), (x, 175), (x, 145)], "red", 3)
    for start, end, label in _labels(wrong):
        if start < view.stop and end > view.start:
            a, b = _x(view, max(start, view.start)), _x(view, min(end, view.stop)) - 2
            frame.cell(a, 181, b - a, 26, label, "red")
    if damage.in_step and view.start < damage.in_step <= cursor:
        x = _x(view, damage.in_step) - 1
        with frame.moving(fade=damage.in_step == cursor):
            frame.line([(x, 40), (x, 207)], "green", 3, dashed=True)
            left = x > 880
            frame.text(
                x + 7 - 14 * left, 106, "in step", "green", 15, bold=True,
                anchor="end" if left else "start",
            )  # fmt: skip


def _costs(frame: Frame, view: range, position: int, cost: Callable[[int], int]) -> None:
    tallest = max(6, *map(cost, view))
    for i in view:
        height = max(1, 88 * cost(i) / tallest)
        tone: Tone = "red" if i == position else "muted"
        frame.box(_x(view, i) + 2, 430 - height, 18, height, tone, solid=i == position)
        label = str(cost(i)) if cost(i) < 100 else "…"
        frame.text(_x(view, i) + 11, 420 - height, label, tone, 14, anchor="middle")


def _text(
    frame: Frame, y: float, title: str, words: Sequence[Word], marked: Sequence[Word], tone: Tone
) -> None:
    """A reading as text, with the marked words in square brackets."""
    gap = separator(word.symbol for word in words)
    runs = []
    for word in words[:80]:
        label = " " if word.symbol == " " else visible(word.symbol)
        if word in marked:
            label = "[" * (word == marked[0]) + label + "]" * (word == marked[-1])
        bold = word in marked
        runs.append(Span(label + gap, tone if bold else None, bold=bold))
    parts.heading(frame, 16, y, title)
    frame.text(96, y, runs[:66], size=20, mono=True, room=840)


def step_bit_flip(
    message: Iterable[Symbol] = "the oil lasted until the summer", position: int = 0, *,
    code: Code | None = None,
) -> Player:  # fmt: skip
    """Flip the bit at this position, counting from 0, and watch the decoder lose and regain step.

    Without a position, the first bit is flipped. Without a code, the message gets an optimal one.
    """
    return Player(_film, {**message_and_code(message, code), "position": position}, FIELDS)


def _positions(inputs: Inputs) -> range:
    return range(len(inputs["code"].encode(inputs["message"])))


def _from_text(text: str, inputs: Inputs) -> Inputs:
    new = message_and_code(text)
    return {**new, "position": min(inputs["position"], _positions(new)[-1])}


FIELDS = [
    Field("Your text", _from_text, message_text),
    Field("Flip bit", lambda n, _: {"position": n}, lambda i: i["position"], "slider", _positions),
]


def _film(message: Sequence[Symbol], code: Code, position: int) -> Film:
    position = whole(position, "The position of the bit", 0, len(code.encode(message)) - 1)
    damage = Damage(code, message, position)

    @cache
    def cost(position: int) -> int:
        other = Damage(code, message, position)
        return len(other.spoilt(other.sent))

    frames = size(damage)
    return Film("One flipped bit", frames, lambda i: draw_flip(damage, i, cost), still=frames - 1)
