"""Special strings: four values that the later proofs use again and again.

Here #(z) is the value of z in binary, and 1^r is a run of r ones.

    (a) #(0v) = #(v)         A leading zero adds nothing.       #(0101) = #(101) = 5
    (b) #(0^r) = 0           Zeros are worth nothing.           #(000) = 0
    (c) #(10^r) = 2^r        This is a power of two.            #(1000) = 8
    (d) #(1^r) = 2^r − 1     This is one short of that power.   #(111) = 7

The idea is to split off the first bit with the Concatenation theorem. Parts (b) and (d) also
need induction on r. Of each induction we show the basis, and the step that reaches r.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from canonlab.core.bits import Bits, value
from canonlab.core.checks import whole
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.draw import Drawable
from canonlab.drawing.panels.proof_figure import draw_bits
from canonlab.drawing.text import with_powers
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player.film import Inputs
from canonlab.player.proofs.lines import FACT, START, Line
from canonlab.player.proofs.theorem import Theorem
from canonlab.theorems.concatenation import MOST_BITS, sample_strings, short_string

# The proof.


def special_strings(v: Bits, r: int) -> Iterator[Line]:
    yield from _leading_zero(v)
    yield from _run_of_zeros(r)
    yield from _one_and_zeros(r)
    yield from _run_of_ones(r)


def _leading_zero(v: Bits) -> Iterator[Line]:
    title = "(a) A leading zero adds nothing"
    strings = {"v": v, "0v": "0" + v}
    yield Line(
        relation=START,
        formula="val('0', v)",
        values={"v": v},
        reason="part (a)",
        caption="First, what does a 0 in front do to a value?",
        figure=Comparison(title, strings, shown=1),
    )
    yield Line(
        relation="=",
        formula="2**len(v)*val('0') + val(v)",
        reason="concatenation",
        caption="The new bit takes the next place up, and the bits of v stay where they were.",
        figure=Comparison(title, strings, shown=2),
    )
    yield Line(
        relation="=",
        formula="val(v)",
        reason="#(0) = 0",
        caption="A 0 is worth nothing in any place, so nothing changes.",
        figure=Comparison(title, strings, shown=2),
    )


def _run_of_zeros(r: int) -> Iterator[Line]:
    title = "(b) Zeros are worth nothing"
    strings = {"0^{0}": ""}
    if r > 0:
        strings |= {"0^{r−1}": "0" * (r - 1), "0^{r}": "0" * r}
    yield Line(
        relation=FACT,
        formula="val('0'**0) == 0",
        reason="part (b), basis: #(λ) = 0",
        caption="For a run of zeros, use induction on its length. The empty run has the value 0.",
        figure=Comparison(title, strings, shown=1),
    )
    if r == 0:
        return
    yield Line(
        relation=START,
        formula="val('0'**r)",
        values={"r": r},
        reason="part (b), step",
        caption="Suppose that r − 1 zeros have the value 0, and put one more in front.",
        figure=Comparison(title, strings, shown=2),
    )
    yield Line(
        relation="=",
        formula="val('0'**(r-1))",
        reason="part (a)",
        caption="The leading 0 adds nothing.",
        figure=Comparison(title, strings, shown=3),
    )
    yield Line(
        relation="=",
        formula="0",
        reason="the induction hypothesis",
        caption="So every run of zeros has the value 0.",
        figure=Comparison(title, strings, shown=3),
    )


def _one_and_zeros(r: int) -> Iterator[Line]:
    title = "(c) A one and r zeros"
    strings = {"0^{r}": "0" * r, "10^{r}": "1" + "0" * r}
    yield Line(
        relation=START,
        formula="val('1', '0'**r)",
        values={"r": r},
        reason="part (c)",
        caption="Next, put a 1 in front of the zeros.",
        figure=Comparison(title, strings, shown=1),
    )
    yield Line(
        relation="=",
        formula="2**r*val('1') + val('0'**r)",
        reason="concatenation",
        caption=f"The 1 has r = {r} places to its right, so it is worth {2**r}.",
        figure=Comparison(title, strings, shown=2),
    )
    yield Line(
        relation="=",
        formula="2**r",
        reason="#(1) = 1, and part (b)",
        caption="The zeros add nothing to that.",
        figure=Comparison(title, strings, shown=2),
    )


def _run_of_ones(r: int) -> Iterator[Line]:
    title = "(d) A run of ones"
    yield Line(
        relation=FACT,
        formula="val('1'**0) == 2**0 - 1",
        reason="part (d), basis: #(λ) = 0",
        caption="For a run of ones, use induction again. The empty run has the value 0, one less "
        "than 1.",
        figure=Comparison(title, {"1^{0}": ""}, shown=1),
    )
    if r == 0:
        return
    strings = {"1^{r−1}": "1" * (r - 1), "1^{r}": "1" * r, "10^{r}": "1" + "0" * r}
    yield Line(
        relation=START,
        formula="val('1'**r)",
        values={"r": r},
        reason="part (d), step",
        caption="Suppose that r − 1 ones are one short of a power of two, and put one more in "
        "front.",
        figure=Comparison(title, strings, shown=1),
    )
    yield Line(
        relation="=",
        formula="2**(r-1)*val('1') + val('1'**(r-1))",
        reason="concatenation",
        caption=f"The new 1 is worth {2 ** (r - 1)}, and the others keep their places.",
        figure=Comparison(title, strings, shown=2),
    )
    yield Line(
        relation="=",
        formula="2**(r-1) + 2**(r-1) - 1",
        reason="the induction hypothesis",
        caption="All the others together are worth one less than the new bit alone.",
        figure=Comparison(title, strings, shown=2),
    )
    yield Line(
        relation="=",
        formula="2**r - 1",
        reason="two halves make a whole",
        caption=f"So the run is worth {2**r - 1}: exactly one short of a 1 followed by as many "
        "zeros.",
        figure=Comparison(title, strings, shown=3),
    )


# The figure.

TITLE = Rect(12, 42, 408, 24)
STRINGS = [Rect(12, 82, 408, 84), Rect(12, 200, 408, 84), Rect(12, 318, 408, 84)]
BITS = Rect(73, 82, 279, 320)  # Every string's bits end at the right edge of this strip.


@dataclass(frozen=True)
class Comparison:
    """The strings that one part of the theorem compares. The first few are `shown` so far."""

    title: str
    strings: Mapping[str, Bits]  # By their names.
    shown: int


def draw_figure(frame: Frame, figure: Comparison) -> None:
    frame.text(TITLE.x, TITLE.centre_y, figure.title, bold=True)
    for place in range(figure.shown):
        _draw_string(frame, STRINGS[place], figure, place)


def _draw_string(frame: Frame, area: Rect, figure: Comparison, place: int) -> None:
    """One string under its place values, and a bar that has a block for each of its ones."""
    name, bits = list(figure.strings.items())[place]
    is_newest = place == figure.shown - 1
    bar = Rect(area.x, area.bottom - 26, area.width, 26)

    # The strings that are not shown yet count for the scales too, so that nothing jumps later.
    longest = max(len(string) for string in figure.strings.values())
    largest = max(value(string) for string in figure.strings.values())
    pitch = min(40, BITS.width / max(1, longest))
    unit = bar.width / max(1, largest)

    y = area.y + 33
    frame.text(area.x, y, with_powers(name), size=20, bold=is_newest)
    frame.text(area.right, y, f"= {value(bits)}", size=19, anchor="end", bold=is_newest)
    if not bits:
        frame.text(BITS.right - pitch / 2, y, "λ", size=20, anchor="middle")
    frame.box(*bar, "faint", dashed=True)

    filled_to = bar.x
    for column, bit in enumerate(bits):
        place_value = 2 ** (len(bits) - 1 - column)
        x = BITS.right - pitch * (len(bits) - column)
        tone: Tone = "blue" if bit == "1" else "ink"
        if is_newest and place > 0 and column == 0:
            tone = "orange"  # This bit has just been put in front.
        frame.text(x + pitch / 2 - 1, area.y + 7, str(place_value), "muted", 14, anchor="middle")
        draw_bits(frame, x, area.y + 18, [(bit, tone)], pitch=pitch, height=30)
        if bit == "1":
            block = Rect(filled_to, bar.y, unit * place_value, bar.height)
            frame.cell(*block, str(place_value) if block.width > 22 else "", tone)
            filled_to = block.right


# The example and the learner's choices.


def example(
    code: Drawable = RUNNING_EXAMPLE, v: Bits | None = None, r: int | None = None
) -> Inputs:
    """A choice that is not given is taken from the code."""
    largest, most_ones = sample_strings(code)
    r = len(most_ones) if r is None else whole(r, "r", 0, MOST_BITS)
    v = largest if v is None else short_string(v)
    return {"v": v, "r": r}


THEOREM = Theorem(
    name="special-strings",
    title="Special strings",
    statement="(a) #(0v) = #(v)     (b) #(0^{r}) = 0     (c) #(10^{r}) = 2^{r}     "
    "(d) #(1^{r}) = 2^{r} − 1",
    lines=special_strings,
    draw_figure=draw_figure,
    example=example,
    fields=[
        fields.text("v", "v", short_string),
        fields.choice("r", "r", lambda inputs: range(MOST_BITS + 1)),
    ],
    experiments={"Empty runs": {"r": 0}, "A whole byte": {"r": 8}},
)
