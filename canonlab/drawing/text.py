"""Text for pictures: wording, styled runs, and widths, which SVG cannot measure for itself."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import inf
from typing import NamedTuple, TypeAlias

from canonlab.core.symbols import Symbol, visible
from canonlab.drawing.theme import Tone


class Span(NamedTuple):
    """A run of text with a style of its own."""

    text: str
    tone: Tone | None = None
    raised: bool = False
    bold: bool = False


Text: TypeAlias = str | Sequence[Span]
RAISED = 0.72  # The size of a superscript.

# Helvetica's widths in ems, near enough.
WIDTHS = {
    character: em
    for characters, em in [
        ("ijl'|", 0.23),
        (" ftI.,:;!/\\[]·", 0.28),
        ('r()-{}"`', 0.34),
        ("cksvxyzJ", 0.5),
        ("abdeghnopqu0123456789#L?_", 0.56),
        ("+=<>−×≤≥≠FTZλ", 0.6),
        ("ABEKPSVXY&␣", 0.67),
        ("wCDHNRU", 0.73),
        ("mMGOQ", 0.83),
    ]
    for character in characters
}


def spans(text: Text) -> Sequence[Span]:
    return [Span(text)] if isinstance(text, str) else text


def with_powers(text: str) -> list[Span]:
    """Raise each ^{exponent}. For the course's own words only, never for a user's."""
    parts = re.split(r"\^\{(.*?)\}", text)
    return [Span(part, raised=i % 2 == 1) for i, part in enumerate(parts) if part]


@lru_cache(maxsize=4096)
def _ems(text: str, mono: bool) -> float:
    return sum(
        1.25 if unicodedata.east_asian_width(c) in "WF" else 0.6 if mono else WIDTHS.get(c, 0.95)
        for c in text
    )


def width(text: Text, size: float, mono: bool = False) -> float:
    return size * sum(
        _ems(span.text, mono) * (RAISED if span.raised else 1) * (1.08 if span.bold else 1)
        for span in spans(text)
    )


def shortened(text: str, room: float, size: float, mono: bool = False) -> str:
    """The text, or as much of it as fits before an ellipsis."""
    text = text[: int(5 * room / size) + 2]  # No more than this could fit.
    if width(text, size, mono) <= room + 0.01:
        return text
    while len(text) > 1 and width(text + "…", size, mono) > room:
        text = text[:-1]
    return text + "…"


def wrapped(text: str, room: float, size: float) -> list[str]:
    lines = [""]
    for word in text.split(" "):
        if lines[-1] and width(f"{lines[-1]} {word}", size) > room:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return lines


def ending(text: str, most: int, room: float, size: float) -> str:
    """At most so many of the last characters, as far as they fit in the monospaced font."""
    end = text[-most:]
    while width(end, size, mono=True) > room:
        end = end[1:]
    return end if end == text else "…" + end


def separator(symbols: Iterable[Symbol]) -> str:
    """What to write between these symbols: a space, unless all are letters."""
    return "" if all(isinstance(s, str) and len(s) == 1 for s in symbols) else " "


def name(symbol: Symbol) -> str:
    """A symbol as a caption mentions it."""
    return f"“{shortened(visible(symbol), 12, 1)}”"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def number(weight: float | Fraction) -> str:
    """A weight, short enough to sit in a node."""
    if weight == inf:  # A sum of floats.
        return "∞"
    if weight >= 10**300:
        return f"~2^{int(weight).bit_length() - 1}"
    return str(int(weight)) if weight == int(weight) < 10**9 else f"{float(weight):.3g}"
