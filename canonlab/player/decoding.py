"""What the decoders in slow motion share: any step of a run, found by its number."""

import re
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import Any, Generic, TypeVar

from canonlab.core.bits import Bits, without_spaces
from canonlab.core.code import Code
from canonlab.core.decoders import refusal
from canonlab.core.symbols import visible
from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.panels.tape import Label, draw_tape
from canonlab.drawing.parts import heading
from canonlab.drawing.text import ending, separator
from canonlab.drawing.theme import Tone

Step = TypeVar("Step")


class DecoderTrace(ABC, Generic[Step]):
    """Every step of one run. Steps are made on demand, so a long message costs little."""

    def __init__(
        self, decoder: Any, code: Code, bits: str, per_bit: int, per_codeword: int
    ) -> None:
        """A codeword takes `per_bit` steps for each of its bits, and `per_codeword` more."""
        self.code, self.bits = code, without_spaces(bits)
        self.sound = re.split("[^01]", self.bits, maxsplit=1)[0]  # Up to any stray character.
        self.output = list(decoder(code, self.sound))
        self.starts = [0, *accumulate(map(code.lengths.__getitem__, self.output))]
        self.first_steps = [per_bit * at + per_codeword * i for i, at in enumerate(self.starts)]
        self.size = self.first_steps[-1] + len(list(self.steps_for(len(self.output))))

    @abstractmethod
    def steps_for(self, emitted: int) -> Iterator[Step]:
        """One turn of the outer loop: the one that follows this many symbols."""

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: int) -> Step:
        emitted = bisect_right(self.first_steps, index) - 1
        return list(self.steps_for(emitted))[index - self.first_steps[emitted]]

    def read(self, emitted: int, length: int) -> Bits:
        """The first few bits of the codeword that follows this many symbols."""
        start = self.starts[emitted]
        return self.sound[start : start + length]

    def fault(self) -> str:
        """Why the run stops early, in the words with which Code.decode refuses."""
        return str(refusal(self.code, self.bits, self.starts[-1]))


def recent_words(trace: DecoderTrace[Any], emitted: int) -> list[Label]:
    """For the tape: those of a decoder's first so many codewords that could be in view."""
    recent = range(max(0, emitted - 38), emitted)
    return [Label(trace.starts[i], trace.starts[i + 1], visible(trace.output[i])) for i in recent]


def draw_progress(
    canvas: Canvas, trace: DecoderTrace[Any], line: str, emitted: int, length: int, tone: Tone
) -> None:
    """The top of a decoder's frame, 106 high: its tape, and its output so far."""
    start, out = trace.starts[emitted], emitted + (line == "emit")
    words = recent_words(trace, out)
    draw_tape(
        canvas,
        Rect(24, 2, 912, 76),
        trace.bits,
        start,
        start + length,
        words,
        tone,
        advanced=line == "read",
    )
    symbols = trace.output[max(0, out - 150) : out]
    text = separator(symbols).join(" " if s == " " else visible(s) for s in symbols)
    heading(canvas, 16, 96, "Output")
    canvas.text(76, 96, ending(text, 150, 840, 19), "blue", 19, bold=True, mono=True)
