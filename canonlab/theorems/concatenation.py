"""Concatenation: the value of two bit strings joined.

For all bit strings u and v, #(uv) = 2^|v|·#(u) + #(v). Here #(z) is the value of z in binary,
which the formulas write as val(z).

The idea is that each bit of v pushes u one place to the left, and so doubles its value. The
proof is by induction on the length of v. For example, take u = 101 and v = 11:

    #(10111) = 4·#(101) + #(11) = 4·5 + 3 = 23
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from canonlab.core.bits import Bits, clean_bits, value
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.panels.proof_figure import FIGURE, draw_bits
from canonlab.drawing.parts import heading
from canonlab.drawing.text import Span
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player.arguments import at_most
from canonlab.player.film import Inputs
from canonlab.player.proofs.lines import START, Line
from canonlab.player.proofs.theorem import Theorem

# The proof.


def concatenation(u: Bits, v: Bits) -> Iterator[Line]:
    """The basis of the induction and, unless v is empty, the step that reaches v."""
    yield from _basis(u, v)
    if v:
        yield from _induction_step(u, v)


def _basis(u: Bits, v: Bits) -> Iterator[Line]:
    yield Line(
        relation=START,
        formula="val(u, '')",
        values={"u": u},
        reason="basis: the second string is λ",
        caption="We use induction on the length of the second string: a ladder, with a rung for "
        "each length. The first is for the empty string.",
        figure=Joining(u, v, stage="basis"),
    )
    yield Line(
        relation="=",
        formula="1*val(u) + 0",
        reason="uλ = u",
        caption="Joining nothing to u leaves it as it was: once its value, plus nothing.",
        figure=Joining(u, v, stage="basis"),
    )
    yield Line(
        relation="=",
        formula="2**len('')*val(u) + val('')",
        reason="2^{0} = 1 and #(λ) = 0",
        caption="That is what the formula says for λ, so the first rung of the ladder holds.",
        figure=Joining(u, v, stage="basis"),
    )


def _induction_step(u: Bits, v: Bits) -> Iterator[Line]:
    yield Line(
        relation=START,
        formula="val(u, v)",
        values={"v": v},
        reason="step: suppose that it holds for w, one bit shorter",
        caption="Every later rung follows from the one before, in the same way. We follow the "
        "last, from w to v.",
        figure=Joining(u, v, stage="hypothesis"),
    )
    w, b = v[:-1], v[-1]
    yield Line(
        relation="=",
        formula="val(u, w, b)",
        values={"w": w, "b": b},
        reason="v = wb",
        caption=f"Split v into w and its last bit, b = {b}.",
        figure=Joining(u, v, stage="shift"),
    )
    yield Line(
        relation="=",
        formula="2*val(u, w) + val(b)",
        reason="the definition of #",
        caption="One more bit pushes all the others a place to the left, which doubles their "
        "value.",
        figure=Joining(u, v, stage="step"),
    )
    yield Line(
        relation="=",
        formula="2*(2**len(w)*val(u) + val(w)) + val(b)",
        reason="the induction hypothesis",
        caption="The rung before tells us the value of uw, as a share from u and a share from w.",
        figure=Joining(u, v, stage="step"),
    )
    yield Line(
        relation="=",
        formula="2**(len(w)+1)*val(u) + 2*val(w) + val(b)",
        reason="multiply out",
        caption="Both shares are doubled, so u gains one more factor of 2.",
        figure=Joining(u, v, stage="step"),
    )
    yield Line(
        relation="=",
        formula="2**(len(w)+1)*val(u) + val(w, b)",
        reason="the definition of #, from right to left",
        caption="Twice the value of w, plus the new bit, is the value of wb.",
        figure=Joining(u, v, stage="step"),
    )
    yield Line(
        relation="=",
        formula="2**len(v)*val(u) + val(v)",
        reason="v = wb, so |v| = |w| + 1",
        caption="So u is shifted left by the length of v, and v fills the places that it leaves.",
        figure=Joining(u, v, stage="done"),
    )


# The figure: a ladder with a rung for each length, and under it the same value as a sum.

LADDER = Rect(6, 64, 418, 258)
BITS = Rect(34, 64, 244, 372)  # Every row of bits ends at the right edge of this strip.
SHIFTED_ROW = Rect(12, 338, 408, 24)
ADDED_ROW = Rect(12, 367, 408, 24)
TOTAL_ROW = Rect(12, 403, 408, 24)

TONES: dict[str, Tone] = {"u": "purple", "v": "green", "w": "green", "b": "orange"}


@dataclass(frozen=True)
class Joining:
    """The bits of v go on the end of u, one at a time.

    basis        No bit is joined yet.
    hypothesis   All but the last bit are joined.
    shift        The last bit arrives, and pushes the others left.
    step         The last bit is still marked.
    done         In the sum, u slides left by the length of v.
    """

    u: Bits
    v: Bits
    stage: Literal["basis", "hypothesis", "shift", "step", "done"]

    @property
    def joined(self) -> Bits:
        """The part of v that is joined so far."""
        if self.stage == "basis":
            return ""
        if self.stage == "hypothesis":
            return self.v[:-1]
        return self.v


def draw_figure(frame: Frame, figure: Joining) -> None:
    pitch = min(30, BITS.width / max(1, len(figure.u + figure.v)))
    heading(frame, LADDER.x + 4, LADDER.y - 14, "bits joined to u")
    frame.text(FIGURE.right, LADDER.y - 14, "value", "muted", 14, anchor="end", bold=True)
    for length in range(len(figure.joined) + 1):
        _draw_rung(frame, figure, length, pitch)
    rule_y = LADDER.bottom + 8
    frame.line([(LADDER.x + 4, rule_y), (FIGURE.right, rule_y)], "faint", 1)
    _draw_sum(frame, figure, pitch)


def _draw_rung(frame: Frame, figure: Joining, length: int, pitch: float) -> None:
    """The string u with this many bits of v joined to it, and the value of the whole."""
    u, joined = figure.u, figure.v[:length]
    rung_height = min(44, LADDER.height / (len(figure.v) + 1))
    y = LADDER.y + rung_height * (length + 0.5)
    is_newest = joined == figure.joined
    if is_newest:
        frame.box(LADDER.x, y - rung_height / 2, LADDER.width, rung_height, "muted", outline=False)
    frame.text(LADDER.x + 12, y, str(length), "muted", 15, anchor="middle")

    runs: list[tuple[Bits, Tone]] = [(u, "purple"), (joined, "green")]
    if is_newest and figure.stage in ("shift", "step"):
        runs = [(u, "purple"), (joined[:-1], "green"), (joined[-1], "orange")]
    with frame.moving(dx=pitch if is_newest and figure.stage == "shift" else 0):
        _draw_row(frame, y, runs, pitch, height=min(28, rung_height - 5))

    shares = [
        Span(f"{2**length}·"),
        Span(str(value(u)), "purple"),
        Span(" + "),
        Span(str(value(joined)), "green"),
        Span(f" = {value(u + joined)}"),
    ]
    frame.text(FIGURE.right, y, shares, anchor="end", room=140)


def _draw_sum(frame: Frame, figure: Joining, pitch: float) -> None:
    """The string u followed by zeros, plus the joined bits, makes the whole string."""
    u, joined = figure.u, figure.joined
    zeros = "0" * len(joined)
    with frame.moving(dx=pitch * len(joined) if figure.stage == "done" else 0):
        _draw_row(frame, SHIFTED_ROW.centre_y, [(u, "purple"), (zeros, "faint")], pitch)
    _draw_row(frame, ADDED_ROW.centre_y, [(joined, "green")], pitch)
    frame.text(ADDED_ROW.x + 6, ADDED_ROW.centre_y, "+", anchor="middle")
    rule_left = BITS.right - pitch * max(1, len(u + joined))
    rule_y = TOTAL_ROW.y - 6
    frame.line([(rule_left, rule_y), (TOTAL_ROW.right, rule_y)])
    _draw_row(frame, TOTAL_ROW.centre_y, [(u, "purple"), (joined, "green")], pitch)

    shifted = f"{2 ** len(joined)}·{value(u)} = {value(u + zeros)}"
    frame.text(SHIFTED_ROW.right, SHIFTED_ROW.centre_y, shifted, "purple", anchor="end", room=140)
    frame.text(ADDED_ROW.right, ADDED_ROW.centre_y, str(value(joined)), "green", anchor="end")
    frame.text(TOTAL_ROW.right, TOTAL_ROW.centre_y, str(value(u + joined)), anchor="end", bold=True)


def _draw_row(
    frame: Frame, y: float, runs: list[tuple[Bits, Tone]], pitch: float, height: float = 24
) -> None:
    """Runs of bits with their middle at y, lined up on the right. No bits at all show as λ."""
    length = sum(len(bits) for bits, _ in runs)
    if length == 0:
        frame.text(BITS.right - pitch / 2, y, "λ", "muted", anchor="middle")
    else:
        left = BITS.right - pitch * length
        draw_bits(frame, left, y - height / 2, runs, pitch=pitch, height=height)


# The example and the learner's choices.

MOST_BITS = 8  # The figure has no room for a longer u or v.


def example(
    code: Drawable = RUNNING_EXAMPLE, u: Bits | None = None, v: Bits | None = None
) -> Inputs:
    """A string that is not given is taken from the code."""
    largest, most_ones = sample_strings(code)
    return {
        "u": largest if u is None else short_string(u),
        "v": most_ones if v is None else short_string(v),
    }


def sample_strings(code: Drawable) -> tuple[Bits, Bits]:
    """The codeword with the largest value and the one with the most ones, cut short to fit."""
    words = [path[:MOST_BITS] for path in as_tree(code).paths]
    largest = max(words, key=value)
    most_ones = max(words, key=lambda word: (word.count("1"), len(word)))
    return largest, most_ones


def short_string(text: str) -> Bits:
    """A bit string that the figure has room for. λ stands for the empty one."""
    if isinstance(text, str) and text == "λ":
        return ""
    bits = clean_bits(text)
    at_most(MOST_BITS, len(bits), "bits")
    return bits


THEOREM = Theorem(
    name="concatenation",
    title="Concatenation",
    statement="For all bit strings u and v, #(uv) = 2^{|v|}·#(u) + #(v).",
    lines=concatenation,
    draw_figure=draw_figure,
    tones=TONES,
    example=example,
    fields=[fields.text("u", "u", short_string), fields.text("v", "v", short_string)],
    experiments={"Empty u": {"u": ""}, "Empty v": {"v": ""}, "Only zeros in v": {"v": "000"}},
)
