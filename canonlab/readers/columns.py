"""Finds the symbols and the weights among a table's titles, headings and other columns."""

from collections.abc import Sequence

from canonlab.core.errors import CanonlabError
from canonlab.readers.cells import SYMBOLS, WEIGHTS, is_number, names, names_weights
from canonlab.readers.reading import Unsettled, quoted
from canonlab.readers.rows import Row

Columns = Sequence[int | str]  # Of the symbols and of the weights: by heading, or counted from 1.


def upright(rows: list[Row]) -> list[Row]:
    """A table with a row of symbols over a row of weights, turned into two columns."""
    if len(rows) < 2 or any(row.is_data() for row in rows[:-2]):
        return rows
    symbols, weights = rows[-2].cells, rows[-1].cells
    labelled = names_weights(weights[0])
    numbers = rows[-1].filled[labelled:]
    if len(symbols) != len(weights) or len(numbers) < 2 or not all(map(is_number, numbers)):
        return rows
    if any(map(names_weights, symbols)) or (len(numbers) == 2 and rows[-2].is_data()):
        return rows
    return [Row(rows[-1].line, list(pair)) for pair in zip(symbols, weights) if any(pair)]


def divide(rows: list[Row], skip: int | None) -> tuple[list[str], list[Row]]:
    """The headings, if there are any, and the rows of data. `skip` lines come before the data."""
    start = _start(rows) if skip is None else sum(row.line <= skip for row in rows)
    above = rows[start - 1] if start else Row(0, [])
    headings, data = above.cells if len(above.filled) > 1 else [], rows[start:]
    if headings and all(len(row.cells) == len(headings) + 1 for row in data) and _counts(data, 0):
        headings = ["", *headings]  # The rows are numbered, and the numbers have no heading.
    return headings, data


def _counts(rows: list[Row], column: int) -> bool:
    """Whether the column only numbers the rows, from 0 or from 1."""
    found = [cell(row, column).rstrip(".") for row in rows]
    return any(found == [str(i + first) for i in range(len(rows))] for first in (0, 1))


def _start(rows: list[Row]) -> int:
    """The first row of data. No row that might be an entry is passed over without asking."""
    if len(rows) > 1 and _is_numbered_heading(rows[0]):
        return 1
    headed = [
        i
        for i, row in enumerate(rows[:20])
        if len(row.filled) > 1 and any(map(names_weights, row.cells)) and not row.is_data()
    ]
    after = headed[0] + 1 if headed else 0
    start = next((i for i in range(after, len(rows)) if rows[i].is_data()), None)
    if headed and start != after:
        return after  # What follows the headings is an entry, however faulty.
    if start is None:
        raise CanonlabError("No line holds a symbol and a weight, as a,5 and a:5 do.")
    first, below = rows[start], rows[start + 1 :]
    letters = all(len(row.filled[0]) == 1 for row in [first, *below[:-1]])
    for row in rows[: start - bool(headed)]:
        last = row is rows[start - 1]
        corner = last and not row.cells[0] and first.cells[0] and not is_number(row.filled[0])
        if not corner and _may_be_entry(row, letters, last):
            raise Unsettled(
                f"Line {row.line}, {quoted(' '.join(row.filled))}, may be a heading or a faulty "
                "entry. Mend the entry, or leave the line out.",
                "skip", first.line - 1,
            )  # fmt: skip
    if below and not headed and (_may_be_title(first, below) or _may_be_heading(rows, start)):
        raise Unsettled(
            f"Line {first.line}, {quoted(' '.join(first.filled))}, may be a heading or an entry.",
            "skip", first.line, first.line - 1,
        )  # fmt: skip
    return start


def _is_numbered_heading(row: Row) -> bool:
    """Whether this is how pandas heads columns that have no names: `,0` or `word,0` or `,0,1`."""
    corner, *rest = row.cells
    return (not corner or names(SYMBOLS, corner)) and rest in (["0"], ["0", "1"])


def _may_be_title(row: Row, below: list[Row]) -> bool:
    """For a first entry such as `Homework 3`, which is unlike those below and set apart."""
    label, others = row.filled[0], [other.filled[0] for other in below]
    if len(label) < 4 or not label.istitle() or label in ("Space", "Blank", "Newline"):
        return False
    apart = below[0].line > row.line + 1 and not any(map(str.istitle, others))
    return apart or all(len(symbol) == 1 for symbol in others)


def _may_be_heading(rows: list[Row], start: int) -> bool:
    """For a first entry with nothing above it, such as `letter,2024`, or pandas's `0,1`."""
    if start:
        return False
    (label, *rest), others = rows[0].filled, [row.filled[0] for row in rows[1:]]
    if [label, *rest] == ["0", "1"]:
        return not any(map(is_number, others))
    if " " in label.strip():
        return not any(" " in symbol.strip() for symbol in others)
    heading = names(SYMBOLS, label) or (len(label) > 1 and _is_year(rest[-1]))
    return heading and all(len(symbol) == 1 for symbol in others)


def _is_year(cell: str) -> bool:
    return len(cell) == 4 and cell.isdecimal() and 1900 <= int(cell) < 2100


def _may_be_entry(row: Row, letters: bool, last: bool) -> bool:
    """For a row above the data, which has one-character symbols if `letters`."""
    symbol, *rest = row.filled
    if len(rest) == 1 and rest[0] in ("p", "f", "w", "n", "%", "p(x)", "P(x)"):
        return False
    if len(symbol) == 1:
        return symbol != "#" and not (len(rest) > 1 and "".join(rest).isalpha())
    if not last or names(SYMBOLS, symbol) or (not rest and names_weights(symbol)):
        return False
    if rest:
        faulty = rest[0].lower() in ("nan", "inf", "na", "n/a", "null", "none")
        return len(rest) == 1 and (faulty or not rest[0][0].isalpha())
    return not letters and " " not in symbol and bool(row.cells[0])


def choose(headings: list[str], rows: list[Row], columns: Columns | None) -> tuple[int, int]:
    """Which column holds the symbols, and which the weights."""
    if columns is not None:
        if isinstance(columns, str) or not isinstance(columns, Sequence) or len(columns) != 2:
            raise CanonlabError("Give two columns, that of the symbols and that of the weights.")
        return _index(columns[0], headings), _index(columns[1], headings)
    used = sorted({i for row in rows for i, text in enumerate(row.cells) if text.strip()})
    if len(used) < 2:
        return (0, 1) if used[-1] == 0 else (used[0] - 1, used[0])
    if len(used) > 100:
        raise Unsettled(f"The table has {len(used)} columns.", "columns", (1, 2))
    numeric = [
        i for i in used if 2 * sum(is_number(cell(r, i)) for r in rows[:99]) >= len(rows[:99])
    ]
    symbols, *kinds = (
        [i for i in used if i < len(headings) and names(kind, headings[i])]
        for kind in (SYMBOLS, *WEIGHTS)
    )
    weights = next(filter(None, kinds), [])
    if len(used) == 2:
        a, b = used
        if not headings and numeric == used and _lists_digits(rows, b):
            cause = "Both columns hold numbers, and the second may be the symbols."
            raise Unsettled(cause, "columns", (a + 1, b + 1), (b + 1, a + 1))
        swapped = weights == [a] or (not weights and (symbols == [b] or numeric == [a]))
        return (b, a) if swapped and not (a in symbols and b in numeric) else (a, b)
    last = max((i for i, heading in enumerate(headings) if heading), default=used[1])
    for row in rows:
        if any(text.strip() for text in row.cells[last + 1 :]) and (
            headings or len(row.filled) > len(rows[0].filled)
        ):
            raise CanonlabError(
                f"Line {row.line} has more cells than the first row. "
                'A symbol or a number that holds the delimiter goes in quotes, as in "1,200".'
            )
    symbols = symbols or [i for i in used if i not in numeric and not _is_decoration(rows, i)]
    if len(symbols) == 1 and not weights:
        weights = [i for i in used if i != symbols[0] and any(is_number(cell(r, i)) for r in rows)]
        if len(weights) > 1 and weights[0] < symbols[0] and _counts(rows, weights[0]):
            del weights[0]
    if len(symbols) == len(weights) == 1 and symbols != weights:
        return symbols[0], weights[0]
    symbol = (symbols or used)[0]
    ways = [(symbol + 1, i + 1) for i in numeric or used if i != symbol][:3]
    raise Unsettled(
        f"The table has {len(used)} columns, and no headings that say which two hold the symbols "
        "and the weights.",
        "columns", *ways or [(1, 2)],
    )  # fmt: skip


def _lists_digits(rows: list[Row], column: int) -> bool:
    """Whether the column has a different digit in each row, with a 0, which is an odd weight."""
    found = {cell(row, column) for row in rows}
    return len(found) == len(rows) > 2 and "0" in found and found <= set("0123456789")


def _is_decoration(rows: list[Row], column: int) -> bool:
    """Whether the column numbers the rows, or repeats one mark, as in `a - 5`."""
    first, *others = (cell(row, column) for row in rows)
    return _counts(rows, column) or (set(others) == {first} and not first.isalnum())


def cell(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else ""


def _index(column: int | str, headings: list[str]) -> int:
    if isinstance(column, int) and column >= 1:
        return column - 1
    if column not in headings:
        known = f"The headings are {quoted(', '.join(headings), 200)}. " * bool(headings)
        raise CanonlabError(f"There is no column {column!r}. {known}Columns count from 1.")
    return headings.index(str(column))
