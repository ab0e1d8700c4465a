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
RAISED = 0.72  # The size of a superscript, compared with plain text.
BOLD = 1.08  # The width of bold text, compared with plain text.

# Roughly the widths of Helvetica's characters, in ems. One em is the size of the font.
WIDTHS = {
    **dict.fromkeys("ijl'|", 0.23),
    **dict.fromkeys(" ftI.,:;!/\\[]·", 0.28),
    **dict.fromkeys('r()-{}"`', 0.34),
    **dict.fromkeys("cksvxyzJ", 0.5),
    **dict.fromkeys("abdeghnopqu0123456789#L?_", 0.56),
    **dict.fromkeys("+=<>−×≤≥≠FTZλ", 0.6),
    **dict.fromkeys("ABEKPSVXY&␣", 0.67),
    **dict.fromkeys("wCDHNRU", 0.73),
    **dict.fromkeys("mMGOQ", 0.83),
}


def spans(text: Text) -> Sequence[Span]:
    """The text as runs. A plain string is one run with no style."""
    return [Span(text)] if isinstance(text, str) else text


def with_powers(text: str) -> list[Span]:
    """Raise each ^{exponent}. Use it for the course's own words only, never for a user's.

    >>> [(span.text, span.raised) for span in with_powers("2^{k} leaves")]
    [('2', False), ('k', True), (' leaves', False)]
    """
    # The split gives plain text at the even positions, and the exponents at the odd ones.
    parts = re.split(r"\^\{(.*?)\}", text)
    return [Span(part, raised=position % 2 == 1) for position, part in enumerate(parts) if part]


def width(text: Text, size: float, mono: bool = False) -> float:
    """About how many pixels wide the text is, in a font of this size.

    >>> width("ss", 20)
    20.0
    """
    if isinstance(text, str):
        return size * _ems(text, mono)
    return size * sum(_span_ems(span, mono) for span in text)


def _span_ems(span: Span, mono: bool) -> float:
    ems = _ems(span.text, mono)
    if span.raised:
        ems *= RAISED
    if span.bold:
        ems *= BOLD
    return ems


@lru_cache(maxsize=4096)
def _ems(text: str, mono: bool) -> float:
    return sum(_character_ems(character, mono) for character in text)


def _character_ems(character: str, mono: bool) -> float:
    if unicodedata.east_asian_width(character) in ("W", "F"):  # Wide, as Chinese and emoji are.
        return 1.25
    if mono:
        return 0.6
    return WIDTHS.get(character, 0.95)


def shortened(text: str, room: float, size: float, mono: bool = False) -> str:
    """The text, or as much of it as fits before an ellipsis.

    >>> shortened("extraordinarily", room=64, size=16)
    'extrao…'
    """
    # Every character is more than a fifth of an em wide, so there is no need to measure more.
    most_characters = int(5 * room / size) + 2
    text = text[:most_characters]
    if width(text, size, mono) <= room + 0.01:
        return text
    while len(text) > 1 and width(text + "…", size, mono) > room:
        text = text[:-1]
    return text + "…"


def wrapped(text: str, room: float, size: float) -> list[str]:
    """The text broken at spaces into lines that fit. A word is never broken.

    >>> wrapped("Read one more bit.", room=80, size=16)
    ['Read one', 'more bit.']
    """
    lines = []
    line = ""
    for word in text.split(" "):
        longer = f"{line} {word}"
        if line and width(longer, size) > room:
            lines.append(line)
            line = word.lstrip()
        else:
            line = longer.lstrip()
    lines.append(line)
    return lines


def ending(text: str, most: int, room: float, size: float) -> str:
    """At most so many of the last characters, as far as they fit in the monospaced font.

    >>> ending("abracadabra", most=4, room=100, size=16)
    '…abra'
    """
    end = text[-most:]
    while width(end, size, mono=True) > room:
        end = end[1:]
    return end if end == text else "…" + end


def separator(symbols: Iterable[Symbol]) -> str:
    """What to write between these symbols: a space, unless all are single characters.

    >>> separator(["a", "b"]), separator(["to", "be"])
    ('', ' ')
    """
    all_are_characters = all(isinstance(symbol, str) and len(symbol) == 1 for symbol in symbols)
    return "" if all_are_characters else " "


def name(symbol: Symbol) -> str:
    """A symbol as a caption mentions it: in quotes, and at most 12 ems wide.

    >>> name("e")
    '“e”'
    """
    return f"“{shortened(visible(symbol), room=12, size=1)}”"


def counted(count: int, noun: str) -> str:
    """A number with its noun, in the singular or the plural.

    >>> counted(1, "bit"), counted(2048, "bit")
    ('1 bit', '2,048 bits')
    """
    if count == 1:
        return f"{count:,} {noun}"
    return f"{count:,} {noun}s"


def number(weight: float | Fraction) -> str:
    """A weight, short enough to sit in a node.

    >>> number(12.0), number(Fraction(1, 3)), number(5 * 10**9)
    ('12', '0.333', '5e+09')
    """
    if weight == inf:  # A sum of floats can overflow.
        return "∞"
    if weight >= 10**300:  # It may be too large to become a float.
        return f"~2^{int(weight).bit_length() - 1}"
    if weight == int(weight) and weight < 10**9:
        return str(int(weight))
    return f"{float(weight):.3g}"
