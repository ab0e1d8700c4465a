"""The record of a theorem: all that is needed to play its proof on any example."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from inspect import signature
from typing import Any

from canonlab.drawing.canvas import Frame
from canonlab.drawing.theme import Tone
from canonlab.player.film import Examples, Field, Film, Inputs, Question
from canonlab.player.proofs.frame import draw_heading, draw_lines, frame_with_caption
from canonlab.player.proofs.lines import Line, Proof, run
from canonlab.player.proofs.reasons import asking_caption, reason_question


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
    # Experiments that take one click. Most of them break a hypothesis.
    experiments: Examples = field(default_factory=dict)

    def film(self, **inputs: Any) -> Film:
        """The proof on one example, with a frame for each line as far as the first false one."""
        # A field may keep an input of its own, which the proof does not need.
        needed = signature(self.lines).parameters
        proof = run(self.lines(**{name: inputs[name] for name in needed}))
        outcome = "the proof" if proof.holds else "a proof that stops at a false line"
        return Film(
            title=f"{self.title}: {outcome}",
            size=len(proof.lines),
            draw=lambda index: self._frame(proof, index),
            still=len(proof.lines) - 1,
            question=lambda index: self._question(proof, index + 1),
        )

    def _frame(self, proof: Proof, index: int, *, asking: bool = False) -> Frame:
        """While the reason is being asked for, it is hidden, and so is the usual caption."""
        if asking:
            frame = Frame(asking_caption(proof.lines[index]), "orange")
        else:
            frame = frame_with_caption(proof, index)
        draw_heading(frame, self.title, self.statement)
        self.draw_figure(frame, proof.lines[index].figure)
        draw_lines(frame, proof, index, self.tones, asking=asking)
        return frame

    def _question(self, proof: Proof, index: int) -> Question | None:
        """The question that comes before this line: what is its reason?"""
        # A proof that stops early has few lines, so wrong reasons also come from the usual proof.
        usual = run(self.lines(**self.example()))
        question = reason_question(proof, index, more=usual.lines)
        if question is None:
            return None
        return question._replace(picture=self._frame(proof, index, asking=True))
