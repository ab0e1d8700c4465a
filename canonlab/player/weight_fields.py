"""Three ways for learners to give a player their own weights: a text, a table or a file."""

import re
from collections import Counter
from collections.abc import Callable
from pathlib import PurePath
from typing import Any

from canonlab.core.errors import CanonlabError
from canonlab.player.film import Field, Inputs
from canonlab.readers.reading import Source, Unsettled
from canonlab.readers.tables import parse_weights, read_weights
from canonlab.readers.text import read_text
from canonlab.readers.typed import written_symbol

SHOWN = 2000  # Characters. A field is left empty rather than hold more.


class Counted(dict[str, int]):
    """How often each character occurs. A short text is remembered, for its field to show."""

    def __init__(self, text: str) -> None:
        super().__init__(Counter(text))
        self.text = text if len(text) <= SHOWN and text.isprintable() else ""


def weight_fields() -> list[Field]:
    """One row of fields, each of which sets the input `weights` to a dict."""
    return [
        Field("Text", lambda text, _: _given(Counted(text)), _text),
        typed_weights("or weights", _given),
        Field("or a file", lambda file, _: _given(weights_in_file(*file)), kind="upload"),
    ]


def typed_weights(label: str, read: Callable[[dict[str, Any]], Inputs]) -> Field:
    """Weights typed as "a:3 b:1". `read` makes inputs of them, with `weights` among them."""
    return Field(label, lambda text, _: read(_typed(text)), _weights)


def _given(weights: dict[str, Any]) -> Inputs:
    if not weights:
        raise CanonlabError("There are no symbols: the text is empty.")
    return {"weights": weights}


def _typed(text: str) -> dict[str, Any]:
    try:
        return {symbol: weight for symbol, weight in parse_weights(text).items() if weight}
    except Unsettled as doubt:
        remedy = "Write 1200 with no separator, and a decimal as 1.2 or 1.2340."
        raise CanonlabError(f"{doubt.cause} {remedy * (doubt.argument == 'decimal')}") from None


def weights_in_file(name: str, data: Source) -> dict[str, Any]:
    """A table's weights if the file is named or laid out as one, or else its text's counts."""
    named = PurePath(name).suffix.lower() in (".csv", ".tsv", ".tab", ".json", ".jsonl")
    try:
        if not named and not _looks_like_weights(text := read_text(data)):
            return Counted(text)
    except Unsettled as doubt:
        raise CanonlabError(f"{doubt} That is an argument of cl.read_text.") from None
    try:
        return {symbol: weight for symbol, weight in read_weights(data).items() if weight}
    except CanonlabError as error:
        advice = " That is an argument of cl.read_weights." * isinstance(error, Unsettled)
        advice += " If the file is a text and not a table, use cl.read_text." * (not named)
        raise CanonlabError(f"{error}{advice}") from None


def _looks_like_weights(text: str) -> bool:
    """Whether most of the opening lines are a word or two and a number, or several such entries."""
    lines = [line for line in text[:4000].split("\n") if line.strip(" ,;\t")]
    entry = r"[:=,;|\s]\"?\.?\d[\d.,/%]*\"?(?![^\s,;|}])"
    tabular = [line for line in lines if 3 * len(re.findall(entry, line)) >= len(line.split())]
    return 2 * len(tabular) >= len(lines) and len(re.findall(entry, text[:4000])) > 1


def _text(inputs: Inputs) -> str:
    return inputs["weights"].text if isinstance(inputs["weights"], Counted) else ""


def _weights(inputs: Inputs) -> str:
    weights = dict(inputs["weights"])
    if len(weights) > SHOWN // 4:
        return ""
    line = " ".join(f"{written_symbol(str(s))}:{_written(w)}" for s, w in weights.items())
    return line if len(line) <= SHOWN else ""


def _written(weight: Any) -> str:
    """A fraction as a decimal, if that is exact and short."""
    if weight > 10**100:
        return "…"
    short = getattr(weight, "denominator", 1) > 1 and weight < 10**6 and weight * 10**6 % 1 == 0
    return f"{float(weight):f}".rstrip("0") if short else str(weight)
