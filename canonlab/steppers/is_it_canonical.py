"""Whether a codebook is canonical and, if it is not, why not."""

from collections.abc import Iterable, Mapping
from typing import Any

from canonlab.core.bits import Bits
from canonlab.core.canonical import Misfit, clash, misfit, unsorted
from canonlab.core.checks import listed
from canonlab.core.code import LEFTER_IS_DEEPER, LONGEST, SHORTEST_FIRST, Code
from canonlab.core.counts import kraft_of_lengths
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol, visible
from canonlab.drawing.canvas import Frame
from canonlab.drawing.codebooks import Codebook, draw_codebook
from canonlab.drawing.text import shortened
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player.arguments import any_codebook
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player
from canonlab.readers.codebook import read_codebook, write_codebook

TITLES = {SHORTEST_FIRST: "shortest-first", LEFTER_IS_DEEPER: "Lefter-is-Deeper"}
TONES: dict[str, Tone] = {SHORTEST_FIRST: "orange", LEFTER_IS_DEEPER: "purple"}


def draw_verdict(book: Codebook, named: bool) -> Frame:
    """Whether the codebook is canonical, and why. Unless `named`, it came without symbols."""

    def entry(symbol: Symbol) -> str:
        return _brief(book[symbol]) + f" ({shortened(visible(symbol), 8, 1)})" * named

    if pair := clash(book):
        a, b = pair
        how = "is the same as" if book[a] == book[b] else "is a prefix of"
        reason = f"{entry(a)} {how} {entry(b)}."
        frame = Frame(f"Not canonical, for it is not even prefix-free: {reason}", "red")
        _finding(frame, 0, "Prefix-free", False, reason, "red")
        draw_codebook(frame, book, 8, 34, 500, 360, {book[a]: "red", book[b]: "red"})
        return frame

    names = {word: entry(symbol) for symbol, word in book.items()}
    misfits = {convention: misfit(book.values(), convention) for convention in TITLES}
    fits = [TITLES[convention] for convention, found in misfits.items() if not found]
    swapped = unsorted(book) if named else None
    frame = Frame(
        _summary(fits, named, bool(swapped)), "muted" if swapped else "green" if fits else "red"
    )
    total = kraft_of_lengths(map(len, book.values()))
    amount = total if total.denominator < 10**9 else "less than 1"
    kind = "complete" if total == 1 else "incomplete"
    _finding(frame, 0, "Prefix-free", True, f"The Kraft sum is {amount}: the code is {kind}.")
    marks: dict[Bits, Tone] = {}
    for row, (convention, found) in enumerate(misfits.items(), 1):
        tone = "muted" if fits else TONES[convention]
        title = f"The {TITLES[convention]} codewords"
        _finding(frame, row, title, not found, _reason(found, convention, names), tone)
        if found and not fits:
            marks = dict.fromkeys(found.words, tone) | marks
    if swapped:
        a, b = swapped
        reason = f"{entry(b)} is less than {entry(a)}, but its symbol sorts later."
        _finding(frame, 3, "Symbols sorted within each length", False, reason, "blue")
        marks = marks or {book[a]: "blue", book[b]: "blue"}
    elif named:
        reason = "Within a length, an earlier symbol has a smaller codeword."
        _finding(frame, 3, "Symbols sorted within each length", True, reason)
    draw_codebook(frame, book, 8, 34, 500, 360, marks)
    return frame


def _summary(fits: list[str], named: bool, swapped: bool) -> str:
    if not fits:
        return "Not canonical in either convention, whatever the order of the symbols."
    which = "in both conventions" if len(fits) == 2 else f"in the {fits[0]} convention"
    if swapped:
        return (
            f"Not canonical by the (length, symbol) rule. It is canonical {which} only for a "
            "given order of symbols, which would have to be sent too."
        )
    if named:
        return f"Canonical {which}, by the (length, symbol) rule: the lengths alone rebuild it."
    return f"These codewords are canonical {which}. No symbols were given, so no order was checked."


def _reason(found: Misfit | None, convention: str, names: Mapping[Bits, str]) -> str:
    if not found:
        trend = "fall" if convention == SHORTEST_FIRST else "rise"
        return f"From all zeros, each is the next that is free, and the lengths never {trend}."
    words = [names[word] for word in found.words]
    if found.kind == "start":
        return f"The first codeword should be {_brief(found.due)}, but it is {words[0]}."
    if found.kind == "gap":
        return f"After {words[0]} should come {_brief(found.due)}, but {words[1]} does."
    how = "longer" if convention == SHORTEST_FIRST else "shorter"
    return f"{words[0]} lies left of {words[1]}, although it is {how}."


def _brief(word: Bits) -> str:
    return word if len(word) <= 16 else f"{word[:6]}…{word[-8:]}"


def _finding(
    frame: Frame, row: int, title: str, holds: bool, reason: str, tone: Tone = "green"
) -> None:
    y, tone = 12 + 106 * row, "green" if holds else tone
    frame.box(528, y, 422, 98, tone, outline=False)
    frame.text(540, y + 21, f"{'✓' if holds else '✗'} {title}", tone, 19, bold=True, room=400)
    frame.paragraph(540, y + 52, reason, 400, size=18, lines=2)


EXAMPLE = "A 00, B 01, C 100, D 101, E 110, F 111"


def explore_codebook(
    codebook: str | Code | Mapping[Any, Bits] | Iterable[Bits] = EXAMPLE,
) -> Player:
    """Say whether a codebook is canonical, in which convention and, if it is not, why not.

    Give a dict, a list of codewords, a Code, or text such as "A 00, B 01" or "A=00 B=01".
    """
    field = Field("Codebook", lambda text, _: _inputs(text), _shown)
    return Player(_film, _inputs(codebook), [field])


def _inputs(codebook: Any) -> Inputs:
    if isinstance(codebook, str):
        codebook = read_codebook(codebook)
    elif isinstance(codebook, Code):
        codebook = codebook.codewords
    if not isinstance(codebook, Iterable):
        raise CanonlabError(
            f"A codebook is a dict, a list of codewords or text, not {type(codebook).__name__}."
        )
    named = isinstance(codebook, Mapping)
    if not named:
        codebook = fields.lettered(listed(codebook, "The codewords"))
    return {"book": any_codebook(codebook, LONGEST), "named": named}


def _shown(inputs: Inputs) -> str:
    return write_codebook(inputs["book"]) if inputs["named"] else " ".join(inputs["book"].values())


def _film(book: dict[Symbol, Bits], named: bool) -> Film:
    return Film("Is it canonical?", 1, lambda _: draw_verdict(book, named))
