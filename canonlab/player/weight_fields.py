"""Three ways for learners to give a player their own weights: a text, a table or a file."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from pathlib import PurePath
from typing import Any

from canonlab.core.errors import CanonlabError
from canonlab.player.film import Field, Inputs
from canonlab.readers.reading import Source, Unsettled
from canonlab.readers.tables import parse_weights, read_weights
from canonlab.readers.text import read_text
from canonlab.readers.typed import written_symbol

SHOWN = 2000  # Characters. A field is left empty rather than hold more.
TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".json", ".jsonl")
# A number where a table would have a weight, as in a:3, "a": 0.5 or a,"1,200".
WEIGHT = re.compile(
    r"""
    [:=,;|\s]          # It follows a separator.
    "? \.?\d           # It may be in quotes, and it starts with a digit, as 3 and .5 do.
    [\d.,/%]* "?       # The rest may make it a decimal, a fraction or a percentage.
    (?![^\s,;|}])      # After it comes a separator, or the end of the text.
    """,
    re.VERBOSE,
)


def weight_fields() -> list[Field]:
    """One row of fields, each of which sets the input `weights` to a dict."""

    def read_counts(text: str, _: Inputs) -> Inputs:
        return _as_inputs(Counted(text))

    def read_file(file: tuple[str, bytes], _: Inputs) -> Inputs:
        name, data = file
        return _as_inputs(weights_in_file(name, data))

    return [
        Field("Text", read_counts, _show_text),
        typed_weights("or weights", _as_inputs),
        Field("or a file", read_file, kind="upload"),
    ]


def typed_weights(label: str, read: Callable[[dict[str, Any]], Inputs]) -> Field:
    """Weights typed as "a:3 b:1". `read` makes inputs of them, with `weights` among them."""
    return Field(label, read=lambda text, _: read(_parse(text)), show=_show_weights)


class Counted(dict[str, int]):
    """How often each character occurs. A short text is remembered, for its field to show.

    >>> counts = Counted("noon")
    >>> counts, counts.text
    ({'n': 2, 'o': 2}, 'noon')
    """

    def __init__(self, text: str) -> None:
        super().__init__(Counter(text))
        can_be_shown = len(text) <= SHOWN and text.isprintable()
        self.text = text if can_be_shown else ""


def weights_in_file(name: str, data: Source) -> dict[str, Any]:
    """A table's weights if the file is named or laid out as one, or else its text's counts."""
    named_as_table = PurePath(name).suffix.lower() in TABLE_SUFFIXES
    if not named_as_table:
        try:
            text = read_text(data)
        except Unsettled as doubt:
            raise CanonlabError(f"{doubt} That is an argument of cl.read_text.") from None
        if not _looks_like_weights(text):
            return Counted(text)

    try:
        return _without_zeros(read_weights(data))
    except CanonlabError as error:
        message = str(error)
        if isinstance(error, Unsettled):
            message += " That is an argument of cl.read_weights."
        if not named_as_table:
            message += " If the file is a text and not a table, use cl.read_text."
        raise CanonlabError(message) from None


def _looks_like_weights(text: str) -> bool:
    r"""Whether the text opens like a table: it has two weights or more, and mostly rows.

    A line counts as a row if it has a weight for every three words.

    >>> _looks_like_weights("a 3\nb 1")
    True
    >>> _looks_like_weights("We met in 1952 and again in 1964.")
    False
    """
    opening = text[:4000]
    lines = [line for line in opening.split("\n") if line.strip(" ,;\t")]
    rows = [line for line in lines if 3 * len(WEIGHT.findall(line)) >= len(line.split())]
    half_are_rows = 2 * len(rows) >= len(lines)
    return half_are_rows and len(WEIGHT.findall(opening)) > 1


def _parse(text: str) -> dict[str, Any]:
    try:
        return _without_zeros(parse_weights(text))
    except Unsettled as doubt:
        remedy = ""
        if doubt.argument == "decimal":
            remedy = "Write 1200 with no separator, and a decimal as 1.2 or 1.2340."
        raise CanonlabError(f"{doubt.cause} {remedy}") from None


def _without_zeros(weights: Mapping[str, Any]) -> dict[str, Any]:
    return {symbol: weight for symbol, weight in weights.items() if weight != 0}


def _as_inputs(weights: dict[str, Any]) -> Inputs:
    if not weights:
        raise CanonlabError("There are no symbols: the text is empty.")
    return {"weights": weights}


def _show_text(inputs: Inputs) -> str:
    """The text that was counted, if the weights came from one."""
    weights = inputs["weights"]
    return weights.text if isinstance(weights, Counted) else ""


def _show_weights(inputs: Inputs) -> str:
    """The weights as they would be typed, if that is short enough to show."""
    weights = dict(inputs["weights"])
    if len(weights) > SHOWN // 4:  # Even the shortest entry, such as "a:1 ", has four characters.
        return ""
    entries = [
        f"{written_symbol(str(symbol))}:{_written_weight(weight)}"
        for symbol, weight in weights.items()
    ]
    line = " ".join(entries)
    return line if len(line) <= SHOWN else ""


def _written_weight(weight: Any) -> str:
    """A weight as it would be typed. A fraction becomes a decimal, if that is exact and short.

    >>> from fractions import Fraction
    >>> _written_weight(Fraction(1, 4)), _written_weight(Fraction(1, 3))
    ('0.25', '1/3')
    """
    if weight > 10**100:
        return "…"
    is_fraction = getattr(weight, "denominator", 1) > 1
    if is_fraction and weight < 10**6:
        fits_in_six_places = (weight * 10**6) % 1 == 0
        if fits_in_six_places:
            return f"{float(weight):.6f}".rstrip("0")
    return str(weight)
