"""Turns JSON into the rows of a table, whichever of the usual shapes it has.

Numbers stay as they are written, so that they can later be read exactly.
"""

import json
import re
from collections.abc import Sequence
from typing import Any, TypeAlias

from canonlab.core.errors import CanonlabError
from canonlab.readers.headings import names_symbols, names_weights
from canonlab.readers.rows import Row

Table: TypeAlias = list[Sequence[Any]]  # The headings, and then the rows. A cell is any JSON value.

HEADINGS = ["symbol", "weight"]
BETWEEN_RECORDS = re.compile(  # The line end between {"a": 5} and {"b": 3}.
    r"""
    (?<= [\]}] )    # after a closing bracket
    \s* \n \s*
    (?= [{\[] )     # and before an opening one
    """,
    re.VERBOSE,
)


class JsonObject(list[tuple[str, Any]]):
    """A JSON object as a list of pairs. Unlike a dict, it still shows a key that is repeated."""

    def all_keys(self) -> list[str]:
        return [key for key, _ in self]

    def all_values(self) -> list[Any]:
        return [value for _, value in self]


def rows_from_json(text: str) -> list[Row]:
    """The rows of an object, of a list of pairs or records, or of one record on each line.

    Row 0 holds the headings. Raises json.JSONDecodeError if the text is not JSON.

    >>> [row.cells for row in rows_from_json('{"a": 5, "b": 0.5}')]
    [['symbol', 'weight'], ['a', '5'], ['b', '0.5']]
    """
    table = _table(_decode(text))
    return [_row(number, cells) for number, cells in enumerate(table)]


def _decode(text: str) -> Any:
    decoder = json.JSONDecoder(
        object_pairs_hook=JsonObject, parse_float=str, parse_int=str, parse_constant=str
    )
    try:
        return decoder.decode(text)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
        # There may be one record on each line. Make a list of them.
        return decoder.decode("[" + BETWEEN_RECORDS.sub(",", text) + "]")


def _row(number: int, values: Sequence[Any]) -> Row:
    return Row(number, [value if isinstance(value, str) else json.dumps(value) for value in values])


def _table(found: list[Any]) -> Table:
    """The table in a JSON object or array."""
    while isinstance(found, JsonObject):
        table = _data_frame(found)
        if table is not None:
            return table
        inner = _wrapped(found)
        if inner is None:  # {"a": 5, "b": 3}
            return [HEADINGS, *found]
        found = inner

    if found and all(isinstance(record, JsonObject) for record in found):
        return _from_records(found)
    if not all(isinstance(row, list) for row in found):
        raise CanonlabError('The JSON list has no symbols with weights. Write {"a": 5, "b": 3}.')
    return _from_rows(found)


def _wrapped(found: JsonObject) -> list[Any] | None:
    """What the object only wraps, such as the weights in {"title": "Mine", "weights": {...}}."""
    inner = [
        value for value in found.all_values() if isinstance(value, list)
    ]  # Arrays and objects.
    if len(inner) != 1:
        return None
    # A key of one character is a symbol. But "0" is pandas's name for a column that has none.
    if any(len(key) == 1 and key != "0" for key, _ in found):
        return None
    return inner[0]


def _from_records(records: list[JsonObject]) -> Table:
    """The table in a list of objects."""
    keys = records[0].all_keys()
    one_whole_table = len(records) == 1 and not _has_heading(keys)  # [{"a": 5, "b": 3}]
    one_entry_each = all(len(record) == 1 for record in records)  # [{"a": 5}, {"b": 3}]
    table: Table
    if one_whole_table or one_entry_each:
        table = [HEADINGS]
        for record in records:
            table.extend(record)
    else:  # [{"symbol": "a", "count": 5}, {"symbol": "b", "count": 3}]
        table = [keys]
        for record in records:
            fields = dict(record)
            table.append([fields.get(key, "") for key in keys])
    return table


def _from_rows(rows: Table) -> Table:
    """The table in [["a", 5], ["b", 3]], where the first row may be the headings."""
    if rows:
        first = _row(0, rows[0])
        if first.has_weights_heading() and not first.is_data():
            return rows
    no_headings: list[str] = []
    return [no_headings, *rows]


def _data_frame(found: JsonObject) -> Table | None:
    """The table in an object that has one of the shapes that pandas writes, or else None."""
    parts = dict(found)
    index: Any = parts.get("index")
    columns: Any = parts.get("columns")
    data: Any = parts.get("data")

    # {"name": null, "index": ["a", "b"], "data": [5, 3]}
    if _is_array(index) and _is_array(data) and "name" in parts:
        return _from_columns(HEADINGS, [index, data])

    # {"columns": ["count"], "index": ["a", "b"], "data": [[5], [3]]}, perhaps with no index.
    if _is_array(columns) and _is_array(data) and all(_is_array(row) for row in data):
        if _is_array(index) and len(index) == len(data):
            labelled_rows = [[label, *row] for label, row in zip(index, data)]
            return [["", *columns], *labelled_rows]
        return [columns, *data]

    if len(found) < 2:
        return None
    values = found.all_values()
    if all(_is_array(value) for value in values):  # {"letter": ["a", "b"], "count": [5, 3]}
        return _from_columns(found.all_keys(), values)
    if all(isinstance(value, JsonObject) for value in values):
        return _from_nested_objects(found)
    return None


def _from_columns(headings: list[str], columns: list[list[Any]]) -> Table:
    lengths = {len(column) for column in columns}
    if len(lengths) > 1:
        raise CanonlabError("The lists in the JSON object differ in length.")
    return [headings, *zip(*columns)]


def _from_nested_objects(found: JsonObject) -> Table | None:
    """The table in an object of objects, if they all have the same keys.

    Each inner object is a row, as in {"a": {"count": 5}, "b": {"count": 3}}, or a column, as in
    {"letter": {"0": "a", "1": "b"}, "count": {"0": 5, "1": 3}}.
    """
    inner_keys = found.all_values()[0].all_keys()
    table: Table = [["", *inner_keys]]
    for key, inner in found:
        if inner.all_keys() != inner_keys:
            return None
        table.append([key, *inner.all_values()])

    headings_inside = _has_heading(inner_keys) and not _has_heading(found.all_keys())
    if headings_inside or len(inner_keys) == 1:
        return table
    return list(zip(*table))  # Turn the columns into rows.


def _is_array(value: object) -> bool:
    """Whether the value is a JSON array. A JsonObject is a list too, but it is not an array."""
    return type(value) is list


def _has_heading(keys: list[str]) -> bool:
    return any(names_symbols(key) or names_weights(key) for key in keys)
