"""The value of two strings joined, and the values of the special strings."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from canonlab.core.bits import Bits, clean_bits, value
from canonlab.core.checks import whole
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.drawing.canvas import Frame
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.panels.proof_figure import draw_bits
from canonlab.drawing.parts import heading
from canonlab.drawing.text import Span, with_powers
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player.arguments import at_most
from canonlab.player.film import Inputs
from canonlab.player.proofs.lines import FACT, START, Line
from canonlab.player.proofs.theorem import Theorem

Stage = Literal["basis", "hypothesis", "shift", "step", "done"]


@dataclass(frozen=True)
class Joining:
    """The bits of v go on the end of u, one at a time."""

    u: Bits
    v: Bits
    stage: Stage


@dataclass(frozen=True)
class Strings:
    """The (name, bits) that one part of the theorem compares, and how many are known so far."""

    part: str
    rows: tuple[tuple[str, Bits], ...]
    known: int


def concatenation(u: Bits, v: Bits) -> Iterator[Line]:
    """#(uv) = 2^|v|·#(u) + #(v): the basis, and the step of the induction that reaches v."""
    basis: list[tuple[str, str, str, Stage, str]] = [
        (START, "val(u, '')", "basis: the second string is λ", "basis",
         "We use induction on the length of the second string: a ladder, with a rung for each "
         "length. The first is for the empty string."),
        ("=", "1*val(u) + 0", "uλ = u", "basis",
         "Joining nothing to u leaves it as it was: once its value, plus nothing."),
        ("=", "2**len('')*val(u) + val('')", "2^{0} = 1 and #(λ) = 0", "basis",
         "That is what the formula says for λ, so the first rung of the ladder holds."),
    ]  # fmt: skip
    step: list[tuple[str, str, str, Stage, str]] = [
        (START, "val(u, v)", "step: suppose that it holds for w, one bit shorter", "hypothesis",
         "Every later rung follows from the one before, in the same way. We follow the last, "
         "from w to v."),
        ("=", "val(u, w, b)", "v = wb", "shift",
         f"Split v into w and its last bit, b = {v[-1:]}."),
        ("=", "2*val(u, w) + val(b)", "the definition of #", "step",
         "One more bit pushes all the others a place to the left, which doubles their value."),
        ("=", "2*(2**len(w)*val(u) + val(w)) + val(b)", "the induction hypothesis", "step",
         "The rung before tells us the value of uw, as a share from u and a share from w."),
        ("=", "2**(len(w)+1)*val(u) + 2*val(w) + val(b)", "multiply out", "step",
         "Both shares are doubled, so u gains one more factor of 2."),
        ("=", "2**(len(w)+1)*val(u) + val(w, b)", "the definition of #, from right to left", "step",
         "Twice the value of w, plus the new bit, is the value of wb."),
        ("=", "2**len(v)*val(u) + val(v)", "v = wb, so |v| = |w| + 1", "done",
         "So u is shifted left by the length of v, and v fills the places that it leaves."),
    ]  # fmt: skip
    values = {"u": u, "v": v, "w": v[:-1], "b": v[-1:]}
    for relation, formula, reason, stage, caption in basis + step * bool(v):
        yield Line(relation, formula, reason, caption, values, Joining(u, v, stage))


def special_strings(v: Bits, r: int) -> Iterator[Line]:
    """All four parts. Of each induction, the basis and the step that reaches r."""

    def part(
        title: str, rows: dict[str, Bits], *entries: tuple[str, str, str, int, str]
    ) -> Iterator[Line]:
        for relation, formula, reason, known, caption in entries:
            figure = Strings(title, tuple(rows.items()), known)
            yield Line(relation, formula, reason, caption, {"v": v, "r": r}, figure)

    yield from part(
        "(a) A leading zero adds nothing", {"v": v, "0v": "0" + v},
        (START, "val('0', v)", "part (a)", 1, "First, what does a 0 in front do to a value?"),
        ("=", "2**len(v)*val('0') + val(v)", "concatenation", 2,
         "The new bit takes the next place up, and the bits of v stay where they were."),
        ("=", "val(v)", "#(0) = 0", 2, "A 0 is worth nothing in any place, so nothing changes."),
    )  # fmt: skip
    zeros = {"0^{0}": ""} | ({"0^{r−1}": "0" * (r - 1), "0^{r}": "0" * r} if r else {})
    yield from part(
        "(b) Zeros are worth nothing", zeros,
        (FACT, "val('0'**0) == 0", "part (b), basis: #(λ) = 0", 1,
         "For a run of zeros, use induction on its length. The empty run has the value 0."),
        *[(START, "val('0'**r)", "part (b), step", 2,
           "Suppose that r − 1 zeros have the value 0, and put one more in front."),
          ("=", "val('0'**(r-1))", "part (a)", 3, "The leading 0 adds nothing."),
          ("=", "0", "the induction hypothesis", 3, "So every run of zeros has the value 0."),
        ] * bool(r),
    )  # fmt: skip
    power = {"10^{r}": "1" + "0" * r}
    yield from part(
        "(c) A one and r zeros", {"0^{r}": "0" * r} | power,
        (START, "val('1', '0'**r)", "part (c)", 1, "Next, put a 1 in front of the zeros."),
        ("=", "2**r*val('1') + val('0'**r)", "concatenation", 2,
         f"The 1 has r = {r} places to its right, so it is worth {2**r}."),
        ("=", "2**r", "#(1) = 1, and part (b)", 2, "The zeros add nothing to that."),
    )  # fmt: skip
    ones = {"1^{r−1}": "1" * (r - 1), "1^{r}": "1" * r} if r else {}
    yield from part(
        "(d) A run of ones", {"1^{0}": ""},
        (FACT, "val('1'**0) == 2**0 - 1", "part (d), basis: #(λ) = 0", 1,
         "For a run of ones, use induction again. The empty run has the value 0, one less than 1."),
    )  # fmt: skip
    yield from part(
        "(d) A run of ones", ones | power,
        *[(START, "val('1'**r)", "part (d), step", 1,
           "Suppose that r − 1 ones are one short of a power of two, and put one more in front."),
          ("=", "2**(r-1)*val('1') + val('1'**(r-1))", "concatenation", 2,
           f"The new 1 is worth {2**r // 2}, and the others keep their places."),
          ("=", "2**(r-1) + 2**(r-1) - 1", "the induction hypothesis", 2,
           "All the others together are worth one less than the new bit alone."),
          ("=", "2**r - 1", "two halves make a whole", 3,
           f"So the run is worth {2**r - 1}: exactly one short of a 1 followed by as many zeros."),
        ] * bool(r),
    )  # fmt: skip


TONES: dict[str, Tone] = {"u": "purple", "v": "green", "w": "green", "b": "orange"}
MOST_BITS = 8  # In each string that a figure is given.


def draw_joining(frame: Frame, figure: Joining) -> None:
    """A ladder with one rung for each bit of v, and under it the same value as a column sum."""
    u, v, stage = figure.u, figure.v, figure.stage
    right, cell = 278, min(30, 244 / max(1, len(u + v)))
    rung = min(44, 258 / (len(v) + 1))
    reached = {"basis": 0, "hypothesis": len(v) - 1}.get(stage, len(v))

    def row(y: float, *runs: tuple[Bits, Tone], h: float = 24) -> None:
        size = sum(len(bits) for bits, _ in runs)
        draw_bits(frame, right - cell * size, y - h / 2, cell, runs, h)
        if not size:
            frame.text(right - cell / 2, y, "λ", "muted", anchor="middle")

    heading(frame, 10, 50, "bits joined to u")
    frame.text(420, 50, "value", "muted", 14, anchor="end", bold=True)
    for n in range(reached + 1):
        y, h = 64 + rung * (n + 0.5), min(28, rung - 5)
        new = stage in ("shift", "step") and n == reached
        if n == reached:
            frame.box(6, y - rung / 2, 418, rung, "muted", outline=False)
        frame.text(18, y, str(n), "muted", 15, anchor="middle")
        with frame.moving(dx=cell * (new and stage == "shift")):
            row(y, (u, "purple"), (v[: n - new], "green"), (v[n - new : n], "orange"), h=h)
        shares = [Span(f"{2**n}·"), Span(str(value(u)), "purple"), Span(" + ")]
        shares += [Span(str(value(v[:n])), "green"), Span(f" = {value(u + v[:n])}")]
        frame.text(420, y, shares, anchor="end", room=140)

    tail = v[:reached]
    frame.line([(10, 330), (420, 330)], "faint", 1)
    with frame.moving(dx=cell * len(tail) * (stage == "done")):
        row(350, (u, "purple"), ("0" * len(tail), "faint"))
    row(379, (tail, "green"))
    frame.text(18, 379, "+", anchor="middle")
    frame.line([(right - cell * max(1, len(u + tail)), 397), (420, 397)])
    row(415, (u, "purple"), (tail, "green"))
    shifted = f"{2**reached}·{value(u)} = {value(u) << reached}"
    frame.text(420, 350, shifted, "purple", anchor="end", room=140)
    frame.text(420, 379, str(value(tail)), "green", anchor="end")
    frame.text(420, 415, str(value(u + tail)), anchor="end", bold=True)


def draw_strings(frame: Frame, figure: Strings) -> None:
    """Each string under its place values, with a bar that has one block for each of its ones."""
    frame.text(12, 54, figure.part, bold=True)
    places = max(1, *(len(bits) for _, bits in figure.rows))
    cell, right = min(40, 279 / places), 352
    unit = 408 / max(value(bits) for _, bits in [*figure.rows, ("", "1")])
    for i, (name, bits) in enumerate(figure.rows[: figure.known]):
        y, newest = 82 + 118 * i, i == figure.known - 1
        frame.text(12, y + 33, with_powers(name), size=20, bold=newest)
        frame.text(420, y + 33, f"= {value(bits)}", size=19, anchor="end", bold=newest)
        if not bits:
            frame.text(right - cell / 2, y + 33, "λ", size=20, anchor="middle")
        frame.box(12, y + 58, 408, 26, "faint", dashed=True)
        edge = 12.0
        for j, bit in enumerate(bits):
            worth, x = 2 ** (len(bits) - 1 - j), right - cell * (len(bits) - j)
            tone: Tone = "orange" if i and newest and not j else "blue" if bit == "1" else "ink"
            frame.text(x + cell / 2 - 1, y + 7, str(worth), "muted", 14, anchor="middle")
            draw_bits(frame, x, y + 18, cell, [(bit, tone)], 30)
            if bit == "1":
                frame.cell(edge, y + 58, unit * worth, 26, str(worth) * (unit * worth > 22), tone)
                edge += unit * worth


def _short(text: str) -> Bits:
    """A bit string that the figures have room for. λ stands for the empty one."""
    bits = "" if isinstance(text, str) and text == "λ" else clean_bits(text)
    at_most(MOST_BITS, len(bits), "bits")
    return bits


def _examples(code: Drawable) -> tuple[Bits, Bits]:
    """Two codewords with plenty of ones in them, cut short if they must be."""
    words = [path[:MOST_BITS] for path in as_tree(code).paths]
    return max(words, key=value), max(words, key=lambda word: (word.count("1"), len(word)))


def _joining(
    code: Drawable = RUNNING_EXAMPLE, u: Bits | None = None, v: Bits | None = None
) -> Inputs:
    first, second = _examples(code)
    return {"u": first if u is None else _short(u), "v": second if v is None else _short(v)}


def _special(
    code: Drawable = RUNNING_EXAMPLE, v: Bits | None = None, r: int | None = None
) -> Inputs:
    first, second = _examples(code)
    r = len(second) if r is None else whole(r, "r", 0, MOST_BITS)
    return {"v": first if v is None else _short(v), "r": r}


THEOREMS = [
    Theorem(
        "concatenation",
        "Concatenation",
        "For all bit strings u and v, #(uv) = 2^{|v|}·#(u) + #(v).",
        _joining,
        concatenation,
        draw_joining,
        [fields.text("u", "u", _short), fields.text("v", "v", _short)],
        TONES,
    ),
    Theorem(
        "special-strings",
        "Special strings",
        "(a) #(0v) = #(v)     (b) #(0^{r}) = 0     (c) #(10^{r}) = 2^{r}     "
        "(d) #(1^{r}) = 2^{r} − 1",
        _special,
        special_strings,
        draw_strings,
        [fields.text("v", "v", _short), fields.choice("r", "r", lambda _: range(MOST_BITS + 1))],
    ),
]
