"""What a cell of a table may say: a heading, or a weight such as 1,200 or 1 200, 0,5, 50% or 1/2.

Weights are read exactly, as whole numbers or fractions. Rounding would break ties, and then 0.1,
0.2, 0.3 could get another code than 10%, 20%, 30%.
"""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple, TypeAlias

from canonlab.core.errors import CanonlabError
from canonlab.readers.reading import Unsettled, quoted

Weight: TypeAlias = int | Fraction
LONGEST = 60  # Characters in a number.
FINEST = 10**400  # The greatest common denominator of a table. Beyond it, adding gets slow.

SYMBOLS = re.compile(
    r"(symbol|sym|letter|char|character|word|token|byte|digit|key|name|item"
    r"|zeichen|buchstabe|wort|symbole|lettre|caractère|mot|símbolo|simbolo|letra|palabra)s?"
)
WEIGHTS = [  # Of several columns of weights, the kind that comes first here is read.
    re.compile(r"(weight|count|occurrence|gewicht|anzahl|poids|effectif|peso)s?"),
    re.compile(r"(relative )?(freq|frequency|frequencies|häufigkeit)|fréquence|frecuencia"),
    re.compile(
        r"prob|probability|probabilities|percent|percentage|proportion|share"
        r"|wahrscheinlichkeit|probabilité|probabilidad"
    ),
]
TOTALS = re.compile(
    r"(grand )?total(s|e| result| count| général| general)?|sum|summe|gesamt(ergebnis)?|somme|suma"
)


def names(kind: re.Pattern[str], cell: str) -> bool:
    """Whether the cell is such a word, whatever its case, with or without a unit after it."""
    return bool(kind.fullmatch(re.sub(r"\(.*", "", cell[:60]).strip(" :%#").lower()))


def names_weights(cell: str) -> bool:
    return any(names(kind, cell) for kind in WEIGHTS)


class Entry(NamedTuple):
    """A symbol and its weight as written. `place` says where, such as "Line 3"."""

    place: str
    symbol: str
    written: str

    def __str__(self) -> str:
        return f"{self.place}: the weight of {quoted(self.symbol)} is {quoted(self.written)}"


def _pattern(point: str, comma: str) -> re.Pattern[str]:
    """A number with this decimal mark. Its digits may be grouped in threes, or as in India."""
    grouped = rf"[1-9]\d{{0,2}}(?:[{comma} '’_]\d{{3}})+|[1-9]\d?(?:[{comma}]\d\d)+[{comma}]\d{{3}}"
    return re.compile(
        rf"(?P<sign>[-+]?)(?P<whole>{grouped}|\d+|(?=[{point}]\d))(?:[{point}](?P<part>\d+))?"
        r"(?P<power>[eE][-+]?\d{1,3})?(?: ?/ ?(?P<under>0*[1-9]\d*))?(?P<percent> ?%)?"
    )


PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def _match(written: str, decimal: str) -> re.Match[str] | None:
    if len(written) > LONGEST:
        return None
    if not written.isascii():  # No-break spaces, wide digits, ½. But 2½ is not 21/2, nor 2³ 23.
        if len(written) > 1 and any(unicodedata.category(c) == "No" for c in written):
            return None
        written = unicodedata.normalize("NFKC", written).replace("−", "-").replace("⁄", "/")
    found = PATTERNS[decimal].fullmatch(written.strip())
    if found and found["percent"] and re.search(r"\D", found["whole"]):
        return None  # A share is never in the thousands, so 8,167% has a decimal comma.
    return found


def is_number(written: str) -> bool:
    return any(_match(written, decimal) for decimal in PATTERNS)


def _value(written: str, decimal: str) -> Weight | None:
    if not (found := _match(written, decimal)):
        return None
    if written.isdecimal():
        return int(written)
    whole = re.sub(r"\D", "", found["whole"])
    value = Fraction(f"{found['sign']}0{whole}.{found['part'] or 0}{found['power'] or ''}")
    value /= int(found["under"] or 1) * (100 if found["percent"] else 1)
    return int(value) if value.denominator == 1 else value


def read_column(entries: Sequence[Entry], decimal: str | None, usual: str | None) -> list[Weight]:
    """The weights, all read with one decimal mark.

    That is `decimal` if given, or else the only mark that fits every weight. If both fit, it is
    the one that is `usual` for this kind of table, and failing that the reader must ask.
    """
    columns = {mark: [_value(e.written, mark) for e in entries] for mark in decimal or ".,"}
    for entry, *readings in zip(entries, *columns.values()):
        if all(reading is None for reading in readings):
            mark = f" with the decimal mark {decimal!r}" if is_number(entry.written) else ""
            raise CanonlabError(f"{entry}, which is not a number{mark}.")
        if any(reading and reading < 0 for reading in readings):
            raise CanonlabError(f"{entry}, but a weight cannot be negative.")
    fitting = {
        mark: [weight for weight in column if weight is not None]
        for mark, column in columns.items()
        if None not in column
    }
    if not fitting:
        one, other = (entries[column.index(None)] for column in columns.values())
        raise CanonlabError(
            f"{one}, but that of {quoted(other.symbol)} is {quoted(other.written)}. "
            "Use the same decimal mark in both."
        )
    if len(fitting) == 2 and not usual:
        for entry, a, b in zip(entries, *fitting.values()):
            if a != b:
                cause = f"{entry}, which may mean {float(a):.15g} or {float(b):.15g}."
                raise Unsettled(cause, "decimal", ".", ",")
    weights = fitting.get(usual or ".") or next(iter(fitting.values()))
    _check_scale(entries, weights)
    return weights


def _check_scale(entries: Sequence[Entry], weights: Sequence[Weight]) -> None:
    percentages = any(entry.written.endswith(("%", "％")) for entry in entries)
    common = 1
    for entry, weight in zip(entries, weights):
        if percentages and weight >= 1 and not entry.written.endswith(("%", "％")):
            raise CanonlabError(f"{entry}, but others are percentages. Write % on all or on none.")
        if (common := lcm(common, weight.denominator)) > FINEST or weight > 10**100:
            raise CanonlabError(f"{entry}, which is too large or too fine to add up exactly.")
