"""Turns the weights of a table from text into numbers, all with the same decimal mark."""

from collections.abc import Mapping, Sequence
from math import lcm
from typing import NamedTuple, TypeAlias

from canonlab.core.errors import CanonlabError
from canonlab.readers.cells import DECIMAL_MARKS, Weight, is_number, read_number
from canonlab.readers.reading import Unsettled, quoted

# Beyond these limits, exact addition gets slow.
LARGEST_WEIGHT = 10**100
LARGEST_DENOMINATOR = 10**400  # The common denominator of all the weights of a table.
PERCENT_SIGNS = ("%", "％")

# For each decimal mark, the value of every entry, or None where the entry is not a number.
Readings: TypeAlias = Mapping[str, Sequence[Weight | None]]


class Entry(NamedTuple):
    """A symbol and its weight as written. `place` says where, such as "Line 3"."""

    place: str
    symbol: str
    written: str

    def __str__(self) -> str:
        return f"{self.place}: the weight of {quoted(self.symbol)} is {quoted(self.written)}"


def weights_of(entries: Sequence[Entry], decimal: str | None, usual: str | None) -> list[Weight]:
    """The weights, all read with one decimal mark.

    That mark is `decimal` if it is given, or else the only mark that fits every weight. If both
    fit, it is the one that is `usual` for this kind of table. If none is usual, we must ask.

    Here 1,200 alone could mean 1200, but 0,5 shows that the comma is the decimal mark:

    >>> entries = [Entry("Line 1", "a", "1,200"), Entry("Line 2", "b", "0,5")]
    >>> weights_of(entries, decimal=None, usual=None)
    [Fraction(6, 5), Fraction(1, 2)]
    """
    marks = [decimal] if decimal else DECIMAL_MARKS
    readings = {}
    for mark in marks:
        readings[mark] = [read_number(entry.written, mark) for entry in entries]
    _check_each_entry(entries, readings, decimal)

    fitting = {}
    for mark, values in readings.items():
        numbers = [value for value in values if value is not None]
        if len(numbers) == len(entries):
            fitting[mark] = numbers

    if not fitting:
        raise _mixed_marks(entries, readings)
    if len(fitting) == 1:
        [weights] = fitting.values()
    elif usual:
        weights = fitting[usual]
    else:
        _ask_if_marks_disagree(entries, fitting["."], fitting[","])
        weights = fitting["."]
    _check_scale(entries, weights)
    return weights


def _check_each_entry(entries: Sequence[Entry], readings: Readings, decimal: str | None) -> None:
    """Refuse the first entry that is negative, or that is not a number with any of the marks."""
    for entry, *values in zip(entries, *readings.values()):
        numbers = [value for value in values if value is not None]
        if not numbers:
            detail = f" with the decimal mark {decimal!r}" if is_number(entry.written) else ""
            raise CanonlabError(f"{entry}, which is not a number{detail}.")
        if min(numbers) < 0:
            raise CanonlabError(f"{entry}, but a weight cannot be negative.")


def _mixed_marks(entries: Sequence[Entry], readings: Readings) -> CanonlabError:
    """The error for a table in which one weight needs a comma, and another needs a point."""
    needs_comma = entries[readings["."].index(None)]
    needs_point = entries[readings[","].index(None)]
    return CanonlabError(
        f"{needs_comma}, but that of {quoted(needs_point.symbol)} is "
        f"{quoted(needs_point.written)}. Use the same decimal mark in both."
    )


def _ask_if_marks_disagree(
    entries: Sequence[Entry], with_point: Sequence[Weight], with_comma: Sequence[Weight]
) -> None:
    for entry, one, other in zip(entries, with_point, with_comma):
        if one != other:
            cause = f"{entry}, which may mean {float(one):.15g} or {float(other):.15g}."
            raise Unsettled(cause, "decimal", ".", ",")


def _check_scale(entries: Sequence[Entry], weights: Sequence[Weight]) -> None:
    """Refuse counts that are mixed with percentages, and weights that are too slow to add."""
    has_percentages = any(entry.written.endswith(PERCENT_SIGNS) for entry in entries)
    denominator = 1
    for entry, weight in zip(entries, weights):
        if has_percentages and weight >= 1 and not entry.written.endswith(PERCENT_SIGNS):
            raise CanonlabError(f"{entry}, but others are percentages. Write % on all or on none.")
        denominator = lcm(denominator, weight.denominator)
        if denominator > LARGEST_DENOMINATOR or weight > LARGEST_WEIGHT:
            raise CanonlabError(f"{entry}, which is too large or too fine to add up exactly.")
