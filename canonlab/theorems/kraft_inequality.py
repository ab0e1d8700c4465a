"""Kraft's inequality and its converse, as pieces of the unit interval."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import accumulate, pairwise, permutations
from typing import Any

from canonlab.core.bits import Bits, clean_bits, to_bits
from canonlab.core.checks import whole
from canonlab.core.counts import kraft_of_lengths
from canonlab.core.errors import CanonlabError
from canonlab.core.kraft import Piece, piece
from canonlab.drawing.canvas import Frame
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.panels.kraft_bar import Bar
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player.film import Field, Inputs
from canonlab.player.proofs.lines import FACT, START, Line
from canonlab.player.proofs.theorem import Theorem

ENDS = {"start": lambda z: piece(z).start, "end": lambda z: piece(z).end}


@dataclass(frozen=True)
class Packing:
    """Codewords in their tree, and pieces on the interval below it."""

    depth: int
    words: tuple[Bits, ...]
    laid: tuple[Piece, ...]
    named: tuple[tuple[str, Bits], ...] = ()  # The codewords that the line is about.


def kraft(words: Sequence[Bits] = (), lengths: Sequence[int] = ()) -> Iterator[Line]:
    """Given codewords, the inequality. Given only lengths, its converse."""
    return _inequality(sorted(words)) if words else _converse(sorted(lengths))


def _inequality(words: list[Bits]) -> Iterator[Line]:
    pieces = tuple(map(piece, words))
    figure = Packing(max(map(len, words)), tuple(words), pieces)
    x = words[0]
    yield Line(
        FACT, "end(x) - start(x) == 1 / 2**len(x)", f"x = {x}: each bit halves the piece",
        "Start with the whole interval, and keep the left half for a 0 and the right half for "
        "a 1: each codeword ends up with a piece.",
        {**ENDS, "x": x}, replace(figure, laid=pieces[:1], named=(("x", x),)),
    )  # fmt: skip
    for i, (x, y) in enumerate(pairwise(words)):
        fork = next((n for n, bit in enumerate(x) if bit != y[n]), None)
        why = "no codeword may start another" if fork is None else f"they part at bit {fork + 1}"
        yield Line(
            FACT, "end(x) <= start(y)", f"x = {x} and y = {y}: {why}",
            f"Neither is a prefix of the other, so at some bit {x} takes the left half and {y} "
            "the right: their pieces cannot overlap.",
            {**ENDS, "x": x, "y": y},
            replace(figure, laid=pieces[: i + 2], named=(("x", x), ("y", y))),
            f"The hypothesis fails: {x} is a prefix of {y}, so the piece of {y} lies inside "
            "the other, and that room is counted twice.",
        )  # fmt: skip
    edges = [Fraction(0), *(edge for each in pieces for edge in each), Fraction(1)]
    values = {
        "K": kraft_of_lengths(map(len, words)),
        "gaps": sum(end - start for start, end in zip(edges[::2], edges[1::2])),
    }
    yield Line(
        START, "K", "the Kraft sum: add 1 / 2^{|z|} for every codeword z",
        "The Kraft sum is the total width of the pieces.", values, figure,
    )  # fmt: skip
    yield Line(
        "=", "1 - gaps", "the pieces lie in the interval, and do not overlap",
        "Pieces and gaps together cover the interval exactly once.", values, figure,
    )  # fmt: skip
    yield Line(
        "≤", "1", "no gap has a negative width",
        "So the Kraft sum is at most 1, and it is exactly 1 when there are no gaps.",
        values, figure,
    )  # fmt: skip


def _converse(lengths: list[int]) -> Iterator[Line]:
    edges = list(accumulate((Fraction(1, 2**k) for k in lengths), initial=Fraction(0)))
    pieces = tuple(Piece(*pair) for pair in pairwise(edges))
    yield Line(
        FACT, "K <= 1", "the hypothesis: K is the Kraft sum of the lengths",
        "Cut one piece for each length, and lay them end to end, the widest first: they fit.",
        {"K": edges[-1]}, Packing(lengths[-1], (), pieces),
        f"The hypothesis fails: the pieces overrun the interval by {edges[-1] - 1}, so no prefix "
        "code has these lengths.",
    )  # fmt: skip
    words: list[Bits] = []
    for k, used in zip(lengths, edges):
        words.append(z := to_bits(int(used * 2**k), k))
        values: dict[str, Any] = {**ENDS, "z": z, "used": used}
        yield Line(
            FACT, "used == start(z) < 1", f"z = {z}: used is a whole multiple of 1/{2**k}",
            f"No earlier piece is narrower than 1/{2**k}, so this one starts on a boundary of "
            f"row {k}: it is the piece of {z}.",
            values, Packing(lengths[-1], tuple(words), pieces, (("z", z),)),
        )  # fmt: skip
    yield Line(
        FACT, "clashes == 0", "a clash is a codeword that starts another",
        "A prefix's piece would contain the other's. These lie side by side, so we have a prefix "
        "code.",
        {"clashes": sum(y.startswith(x) for x, y in permutations(words, 2))},
        Packing(lengths[-1], tuple(words), pieces),
    )  # fmt: skip


TONES: dict[str, Tone] = {"x": "purple", "y": "orange", "z": "orange"}
TOP, BAR = 46, 318


def draw_packing(frame: Frame, figure: Packing) -> None:
    """Row k holds the strings of length k. Each codeword's piece drops to the interval below."""
    total = max(1.0, float(figure.laid[-1].end))
    bar = Bar(frame, 32, 384 / min(total, 1.5), 416)
    step = min(52, (BAR - TOP - 14) / (figure.depth + 1))
    tones = {word: TONES[name] for name, word in figure.named}

    for k in range(figure.depth + 1):
        y = TOP + step * k
        frame.text(14, y + step / 2 - 2, str(k) * (step >= 15), "muted", 14, anchor="middle")
        for i in range(2**k if k <= 5 else 0):
            bar.fill(Piece(Fraction(i, 2**k), Fraction(i + 1, 2**k)), y, step - 4, "faint")
    inner = {word[:n] for word in figure.words for n in range(len(word))} - {*figure.words}
    for node in [*sorted(inner), *sorted(set(figure.words))]:
        tone = "muted" if node in inner else tones.get(node, "blue")
        label = (node or "λ") * (step >= 19)
        bar.fill(piece(node), TOP + step * len(node), step - 4, tone, label)

    bar.outline(BAR, 36)
    owners = {piece(word): word for word in figure.words}
    marked = [piece(word) for word in tones]
    for each in figure.laid:
        if each in owners and each not in marked:
            bar.fill(each, BAR, 36, "blue", owners[each])
        elif each not in owners:
            bar.fill(each, BAR, 36, "red" if each.end > 1 else "muted", str(each.end - each.start))
    for i, (name, word) in enumerate(figure.named):
        each, tone, y = piece(word), TONES[name], TOP + step * len(word)
        for edge in each:
            frame.line([(bar.x(edge), y + step - 4), (bar.x(edge), BAR)], tone, 1.2, dashed=True)
        covered = any(later.startswith(word) for _, later in figure.named[i + 1 :])
        with frame.moving(dy=(y - BAR) * (name != "z" and i == len(figure.named) - 1)):
            bar.fill(each, BAR, 36, tone, word * (not covered))
        note = f"{name} = {word} owns {each.start} to {each.end}"
        frame.text(32, 398 + 23 * i, note, tone, 18, room=384)
    bar.ruler(BAR + 36)


MOST, LONGEST = 300, 32


def _example(
    code: Drawable | list[str] | None = None, lengths: Iterable[int] | None = None
) -> Inputs:
    """Codewords, which need not be prefix-free, or else the lengths for the converse."""
    if lengths is not None:
        if code is not None or not isinstance(lengths, Iterable):
            raise CanonlabError("Give either a code or, for the converse, a list of lengths.")
        listed = lengths.values() if isinstance(lengths, Mapping) else lengths
        return {"words": (), "lengths": _checked(list(listed))}
    if code is None:
        code = ["00", "010", "011", "10", "111"]
    if isinstance(code, Mapping | list | tuple):
        words = list(map(clean_bits, code.values() if isinstance(code, Mapping) else code))
    else:
        words = as_tree(code).paths
    return {"words": tuple(words), "lengths": _checked(list(map(len, words)))}


def _checked(lengths: list[int]) -> tuple[int, ...]:
    if not 1 <= len(lengths) <= MOST:
        raise CanonlabError(f"The figure takes 1 to {MOST} codewords, not {len(lengths)}.")
    return tuple(whole(length, "A length in the figure", 1, LONGEST) for length in lengths)


THEOREMS = [
    Theorem(
        "kraft",
        "Kraft's inequality",
        "A prefix code with given lengths k exists if and only if the sum of 2^{−k} is at most 1.",
        _example,
        kraft,
        draw_packing,
        [
            Field(
                "Codewords",
                lambda text, _: _example(fields.words(text)),
                lambda inputs: " ".join(inputs["words"]),
            ),
            Field(
                "or lengths, for the converse",
                lambda text, _: _example(lengths=fields.whole_numbers(text)),
                lambda inputs: "" if inputs["words"] else ", ".join(map(str, inputs["lengths"])),
            ),
        ],
        TONES,
    )
]
