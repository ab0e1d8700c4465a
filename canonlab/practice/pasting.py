"""Writes a call in full, so that the learner can paste it into a cell."""

from itertools import groupby
from typing import Any

from canonlab.practice.exercise import Arguments

LONG_RUN = 16  # So many equal items in a row are written with *, and not one by one.


def call_as_text(name: str, arguments: Arguments) -> str:
    return f"{name}({arguments_as_text(arguments)})"


def arguments_as_text(arguments: Arguments) -> str:
    """Python for these arguments. Nothing is left out.

    >>> print(arguments_as_text(("0" * 59 + "1", [1] * 20 + [2], 7)))
    '0' * 59 + '1', [1] * 20 + [2], 7
    """
    return ", ".join(_as_python(argument) for argument in arguments)


def _as_python(thing: Any) -> str:
    try:
        if isinstance(thing, str | bytes | list):
            return _sequence_as_python(thing)
        return repr(thing)
    except ValueError:  # Only an argument that the learner's code has changed can be so large.
        return "an enormous number"


def _sequence_as_python(sequence: str | bytes | list[Any]) -> str:
    pieces = []
    written = 0  # The items before this place are in the pieces already.
    place = 0
    for _, run in groupby(sequence):
        size = len(list(run))
        if size >= LONG_RUN:
            if written < place:
                pieces.append(repr(sequence[written:place]))
            pieces.append(f"{sequence[place : place + 1]!r} * {size}")
            written = place + size
        place += size
    if written < place or not pieces:
        pieces.append(repr(sequence[written:]))
    return " + ".join(pieces)
