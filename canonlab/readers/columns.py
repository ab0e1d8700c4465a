"""Chooses the column of symbols and the column of weights, among all the columns of a table.

Here columns count from 0. In messages, and in the argument `columns`, they count from 1.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from canonlab.core.errors import CanonlabError
from canonlab.readers.cells import is_number
from canonlab.readers.headings import SYMBOLS, WEIGHTS, is_word_for
from canonlab.readers.reading import Unsettled, quoted
from canonlab.readers.rows import Row, numbers_the_rows

# The column of the symbols and that of the weights, each by its heading or counted from 1.
Columns: TypeAlias = Sequence[int | str]

MOST_COLUMNS = 100
SAMPLE = 99  # Rows from which we judge whether a column holds numbers.


class Clues(NamedTuple):
    """What we can see of a table's columns. Each field lists columns, from left to right."""

    used: list[int]  # They are not empty.
    numeric: list[int]  # At least half of their cells are numbers.
    named_symbols: list[int]  # They have a heading such as "letter".
    named_weights: list[int]  # They have a heading such as "count".


def choose_columns(
    headings: list[str], rows: list[Row], columns: Columns | None
) -> tuple[int, int]:
    """Which column holds the symbols, and which the weights. `columns` is the user's choice.

    >>> rows = [Row(2, ["1", "5", "a"]), Row(3, ["2", "3", "b"])]
    >>> choose_columns(["rank", "count", "letter"], rows, columns=None)
    (2, 1)
    """
    if columns is not None:
        return _given_columns(columns, headings)

    used = _used_columns(rows)
    if len(used) == 1:  # Take an empty neighbour too. A later step says what is missing.
        [only] = used
        return (0, 1) if only == 0 else (only - 1, only)
    if len(used) > MOST_COLUMNS:
        raise Unsettled(f"The table has {len(used)} columns.", "columns", (1, 2))

    clues = Clues(
        used=used,
        numeric=[column for column in used if _is_numeric(rows, column)],
        named_symbols=_named(SYMBOLS, headings, used),
        named_weights=_named_weights(headings, used),
    )
    if len(used) == 2:
        return _choose_from_two(headings, rows, clues)
    _refuse_extra_cells(headings, rows, used)
    return _choose_from_many(rows, clues)


def _choose_from_two(headings: list[str], rows: list[Row], clues: Clues) -> tuple[int, int]:
    """The symbols are on the left, unless the headings or the numbers say otherwise."""
    left, right = clues.used
    if not headings and clues.numeric == [left, right] and _lists_digits(rows, right):
        cause = "Both columns hold numbers, and the second may be the symbols."
        raise Unsettled(cause, "columns", (left + 1, right + 1), (right + 1, left + 1))

    if left in clues.named_symbols and right in clues.numeric:
        return left, right
    if clues.named_weights:
        weights_first = clues.named_weights == [left]
    else:
        weights_first = clues.named_symbols == [right] or clues.numeric == [left]
    return (right, left) if weights_first else (left, right)


def _choose_from_many(rows: list[Row], clues: Clues) -> tuple[int, int]:
    """There must be just one column that can be the symbols, and one that can be the weights."""
    symbols = clues.named_symbols
    if not symbols:
        not_numeric = [column for column in clues.used if column not in clues.numeric]
        symbols = [column for column in not_numeric if not _is_decoration(rows, column)]
    weights = clues.named_weights
    if len(symbols) == 1 and not weights:
        weights = _unnamed_weights(rows, clues.used, symbols[0])
    if len(symbols) == 1 and len(weights) == 1 and symbols != weights:
        return symbols[0], weights[0]

    symbol_column = symbols[0] if symbols else clues.used[0]
    others = clues.numeric or clues.used
    choices = [(symbol_column + 1, other + 1) for other in others if other != symbol_column]
    if not choices:
        choices = [(1, 2)]
    cause = (
        f"The table has {len(clues.used)} columns, and no headings that say which two hold the "
        "symbols and the weights."
    )
    raise Unsettled(cause, "columns", *choices[:3])


def _unnamed_weights(rows: list[Row], used: list[int], symbol_column: int) -> list[int]:
    """The columns that hold any number, except one on the left that only numbers the rows."""
    found = []
    for column in used:
        if column != symbol_column and any(is_number(row.cell(column)) for row in rows):
            found.append(column)
    if len(found) > 1 and found[0] < symbol_column and numbers_the_rows(rows, found[0]):
        return found[1:]
    return found


def _used_columns(rows: list[Row]) -> list[int]:
    used = set()
    for row in rows:
        for column, cell in enumerate(row.cells):
            if cell.strip():
                used.add(column)
    return sorted(used)


def _is_numeric(rows: list[Row], column: int) -> bool:
    sample = rows[:SAMPLE]
    with_number = [row for row in sample if is_number(row.cell(column))]
    return 2 * len(with_number) >= len(sample)


def _named(kind: re.Pattern[str], headings: list[str], used: list[int]) -> list[int]:
    """The used columns whose heading is a word of this kind."""
    headed = [column for column in used if column < len(headings)]
    return [column for column in headed if is_word_for(kind, headings[column])]


def _named_weights(headings: list[str], used: list[int]) -> list[int]:
    """The columns of counts; or else those of frequencies; or else those of shares."""
    for kind in WEIGHTS:
        columns = _named(kind, headings, used)
        if columns:
            return columns
    return []


def _lists_digits(rows: list[Row], column: int) -> bool:
    """Whether the column has a different digit in each row, with a 0, which is a strange weight."""
    cells = {row.cell(column) for row in rows}
    all_different = len(cells) == len(rows)
    return len(rows) > 2 and all_different and "0" in cells and cells.issubset("0123456789")


def _is_decoration(rows: list[Row], column: int) -> bool:
    """Whether the column numbers the rows, or repeats one mark, such as the dash of `a - 5`."""
    if numbers_the_rows(rows, column):
        return True
    first = rows[0].cell(column)
    others = {row.cell(column) for row in rows[1:]}
    return others == {first} and not first.isalnum()


def _refuse_extra_cells(headings: list[str], rows: list[Row], used: list[int]) -> None:
    """Refuse a row such as a,1,200 in a table whose first row has only two cells."""
    headed = [column for column, heading in enumerate(headings) if heading]
    last_column = headed[-1] if headed else used[1]
    for row in rows:
        goes_on = any(cell.strip() for cell in row.cells[last_column + 1 :])
        if goes_on and (headings or len(row.filled) > len(rows[0].filled)):
            raise CanonlabError(
                f"Line {row.line} has more cells than the first row. "
                'A symbol or a number that holds the delimiter goes in quotes, as in "1,200".'
            )


def _given_columns(columns: Columns, headings: list[str]) -> tuple[int, int]:
    if isinstance(columns, str) or not isinstance(columns, Sequence) or len(columns) != 2:
        raise CanonlabError("Give two columns, that of the symbols and that of the weights.")
    return _given_column(columns[0], headings), _given_column(columns[1], headings)


def _given_column(column: int | str, headings: list[str]) -> int:
    if isinstance(column, int) and column >= 1:
        return column - 1
    if column in headings:
        return headings.index(str(column))
    known = ""
    if headings:
        listed = ", ".join(headings)
        known = f"The headings are {quoted(listed, 200)}. "
    raise CanonlabError(f"There is no column {column!r}. {known}Columns count from 1.")
