"""The record of a theorem: all that is needed to play its proof on any example."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from canonlab.drawing.canvas import Frame
from canonlab.drawing.theme import Tone
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.proofs.frame import draw_heading, draw_lines, frame_with_caption
from canonlab.player.proofs.lines import Line, Proof, run


@dataclass(frozen=True, kw_only=True)
class Theorem:
    # What a learner gives to `prove`, such as "half-of-successor".
    name: str
    # The title and the statement share one line. The statement may hold a ^{superscript}.
    title: str
    statement: str
    # Yields the proof's lines. Its arguments are the inputs that `example` returns.
    lines: Callable[..., Iterable[Line]]
    # Draws the `figure` of one line, in the left part of the frame.
    draw_figure: Callable[[Frame, Any], None]
    # Colours for names in the formulas, to match the figure.
    tones: Mapping[str, Tone] = field(default_factory=dict)
    # Checks the arguments of `prove` and makes inputs of them. Every argument has a default.
    example: Callable[..., Inputs]
    # The controls with which a learner changes the inputs.
    fields: Sequence[Field]

    def film(self, **inputs: Any) -> Film:
        """The proof on one example, with a frame for each line as far as the first false one."""
        proof = run(self.lines(**inputs))
        outcome = "the proof" if proof.holds else "a proof that stops at a false line"
        return Film(
            title=f"{self.title}: {outcome}",
            size=len(proof.lines),
            draw=lambda index: self._frame(proof, index),
            still=len(proof.lines) - 1,
        )

    def _frame(self, proof: Proof, index: int) -> Frame:
        frame = frame_with_caption(proof, index)
        draw_heading(frame, self.title, self.statement)
        self.draw_figure(frame, proof.lines[index].figure)
        draw_lines(frame, proof, index, self.tones)
        return frame
