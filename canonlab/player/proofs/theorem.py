"""The record of a theorem: all that is needed to play its proof on any example."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from canonlab.drawing.canvas import Frame
from canonlab.drawing.theme import Tone
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.proofs.frame import draw_line
from canonlab.player.proofs.lines import Line, run


@dataclass(frozen=True)
class Theorem:
    name: str
    title: str
    statement: str  # One line. It may hold a ^{superscript}.
    example: Callable[..., Inputs]  # From prove's arguments, all optional, to those of `lines`.
    lines: Callable[..., Iterable[Line]]
    draw_figure: Callable[[Frame, Any], None]
    fields: Sequence[Field]
    tones: Mapping[str, Tone] = field(default_factory=dict)

    def film(self, **inputs: Any) -> Film:
        proof = run(self.lines(**inputs))
        return Film(
            f"{self.title}: "
            + ("the proof" if proof.holds else "a proof that stops at a false line"),
            len(proof.lines),
            lambda i: draw_line(proof, i, self.title, self.statement, self.draw_figure, self.tones),
            still=len(proof.lines) - 1,
        )
