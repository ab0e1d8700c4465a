"""Cuts the text of a table into rows of cells, whether it is JSON, delimited or typed."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import Any, NamedTuple

from canonlab.core.errors import CanonlabError
from canonlab.readers import typed
from canonlab.readers.cells import SYMBOLS, is_number, names, names_weights

TYPED = " "  # In place of a delimiter: spaces, colons or equals signs.
DELIMITERS = ["\t", ";", "|", TYPED, ","]  # Of two that fit equally well, the first is right.
HEADINGS = ["symbol", "weight"]


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def is_data(self) -> bool:
        return len(self.filled) > 1 and any(map(is_number, self.cells))


def find_delimiter(text: str) -> str:
    """The delimiter under which most of the opening lines hold a symbol and a number."""
    if declared := re.match('"?sep=(.)"?\n', text):  # Excel's own way to say it.
        return declared[1]

    def fit(delimiter: str) -> tuple[int, int, int]:
        rows = list(islice(split(text[:20_000], delimiter), 2000))
        data = [row for row in rows if row.is_data() and _is_whole(row, delimiter)]
        clean = [row for row in data if not any(re.search(".[;\t|]", c) for c in row.cells)]
        pairs = [row for row in rows if len(row.filled) == 2]
        return _lines(data), _lines(clean), _lines(pairs)

    fits = {}
    for delimiter in DELIMITERS:
        with suppress(CanonlabError):
            fits[delimiter] = fit(delimiter)
    return max(fits, key=fits.__getitem__)


def _lines(rows: list[Row]) -> int:
    return len({row.line for row in rows})


def _is_whole(row: Row, delimiter: str) -> bool:
    """False if spaces have cut through the cells of a delimited row, as in `a, 5`."""
    return delimiter != TYPED or not any(re.search(".[,;]$", cell) for cell in row.cells)


def split(text: str, delimiter: str) -> Iterator[Row]:
    """The rows, without those that are empty, comments or rules."""
    for row in _typed(text) if delimiter == TYPED else _delimited(text, delimiter):
        joined = "".join(row.cells).strip()
        if joined and not _is_comment(row) and not re.fullmatch(r"[-=:+ ]{4,}", joined):
            yield row


def _is_comment(row: Row) -> bool:
    """A # may also be a symbol, start a hashtag, or come before the headings."""
    if len(row.filled) == 1:
        return bool(re.match("#.", row.filled[0]))
    return row.cells[0].startswith("# ") and not any(map(names_weights, row.cells))


def _typed(text: str) -> Iterator[Row]:
    for number, line in enumerate(text.split("\n"), 1):
        cells = re.findall(r"[^ :=]+", line)
        if _is_row_of_weights(line, cells):
            yield Row(number, cells)
        elif grouped := re.fullmatch(r" *([^\W\d]+)[ :=]+(\d{1,3}(?: \d{3})+) *", line):
            yield Row(number, list(grouped.groups()))
        elif pairs := typed.cut(line, typed.TYPED):
            yield from (Row(number, list(pair)) for pair in pairs)
        elif phrase := re.fullmatch(r"([^\W\d]+(?: [^\W\d]+)+) ?[:=] *(\S+) *", line):
            yield Row(number, list(phrase.groups()))
        else:
            yield Row(number, [line] if line.startswith("# ") else cells)


def _is_row_of_weights(line: str, cells: list[str]) -> bool:
    """Whether the line is like `5 3 2 1` or `weight: 5 3 2`, and so is not to be cut into pairs."""
    labelled = bool(cells) and names_weights(cells[0])
    numbers = cells[labelled:]
    return len(numbers) > 2 and all(map(is_number, numbers)) and (labelled or cells == line.split())


def _delimited(text: str, delimiter: str) -> Iterator[Row]:
    """As the csv module, but spaces are trimmed only outside quotes, and a lone one is kept."""
    d = re.escape(delimiter)
    cell = re.compile(rf'(?: *+"((?:[^"]|""){{0,1000}}+)" *|([^{d}\n]*))({d}|\n|\Z)')
    itself = re.compile(rf'{d}{d} *"?\d[^{d}\n]*$', re.MULTILINE)  # The symbol is the delimiter.
    position, number = 0, 1
    while position < len(text):
        start, cells = position, []
        if itself.match(text, position):
            cells, position = [delimiter], position + 2
        while found := cell.match(text, position):
            inside, bare, end = found.groups()
            cells.append(inside.replace('""', '"') if bare is None else bare.strip() or bare[:1])
            position = found.end()
            if end != delimiter:
                break
        yield Row(number, cells)
        number += text.count("\n", start, position)


class _Object(list[tuple[str, Any]]):
    """A JSON object as a list of pairs, in which a key that is repeated can still be seen."""


def from_json(text: str) -> list[Row]:
    """The rows of an object, of a list of pairs or records, or of one record to a line.

    Row 0 holds the headings. Raises json.JSONDecodeError if the text is not JSON.
    """
    decoder = json.JSONDecoder(
        object_pairs_hook=_Object, parse_float=str, parse_int=str, parse_constant=str
    )
    try:
        found = decoder.decode(text)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
        found = decoder.decode("[" + re.sub(r"(?<=[]}])\s*\n\s*(?=[{[])", ",", text) + "]")
    while isinstance(found, _Object) and any(isinstance(value, list) for _, value in found):
        if table := _frame(found):
            return _numbered(table)
        inner = [value for _, value in found if isinstance(value, list)]
        if len(inner) > 1 or any(len(key) == 1 and key != "0" for key, _ in found):
            break
        found = inner[0]  # The table is wrapped, as in {"title": "…", "weights": {…}}.
    if isinstance(found, _Object):
        return _numbered([HEADINGS, *found])
    if found and all(isinstance(record, _Object) for record in found):
        keys = [key for key, _ in found[0]]
        lone = len(found) == 1 and not any(map(_is_heading, keys))
        if lone or all(len(record) == 1 for record in found):
            return _numbered([HEADINGS, *chain(*found)])
        return _numbered([keys, *([dict(record).get(key, "") for key in keys] for record in found)])
    if not all(isinstance(row, list) for row in found):
        raise CanonlabError('The JSON list has no symbols with weights. Write {"a": 5, "b": 3}.')
    first = _numbered(found[:1])
    headed = first and not first[0].is_data() and any(map(names_weights, first[0].cells))
    return _numbered(found if headed else [[], *found])


def _frame(found: _Object) -> list[Any]:
    """The headings and rows of an object of columns or of rows, as pandas writes. Or else none."""
    keys, values, parts = [key for key, _ in found], [value for _, value in found], dict(found)
    index, columns, data = (parts.get(key) for key in ("index", "columns", "data"))
    if type(index) is list and type(data) is list and "name" in parts:
        return _frame(_Object(zip(HEADINGS, [index, data])))
    if type(columns) is list and type(data) is list and all(type(row) is list for row in data):
        if type(index) is list and len(index) == len(data):
            return [["", *columns], *([label, *row] for label, row in zip(index, data))]
        return [columns, *data]
    if len(found) > 1 and all(type(value) is list for value in values):
        if len(set(map(len, values))) > 1:
            raise CanonlabError("The lists in the JSON object differ in length.")
        return [keys, *zip(*values)]
    if len(found) > 1 and all(isinstance(value, _Object) for value in values):
        inner = [key for key, _ in values[0]]
        if all([key for key, _ in value] == inner for value in values):
            table = [["", *inner], *([key, *(cell for _, cell in value)] for key, value in found)]
            by_rows = any(map(_is_heading, inner)) and not any(map(_is_heading, keys))
            return table if by_rows or len(inner) == 1 else list(zip(*table))
    return []


def _is_heading(cell: str) -> bool:
    return names(SYMBOLS, cell) or names_weights(cell)


def _numbered(table: list[Any]) -> list[Row]:
    return [
        Row(number, [cell if isinstance(cell, str) else json.dumps(cell) for cell in cells])
        for number, cells in enumerate(table)
    ]
