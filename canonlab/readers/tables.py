"""Tables of weights as people save or type them. What stays ambiguous is refused, with a remedy."""

import json
import re

from canonlab.core.errors import CanonlabError
from canonlab.readers import rows, typed
from canonlab.readers.cells import TOTALS, Entry, Weight, names, read_column
from canonlab.readers.columns import Columns, cell, choose, divide, upright
from canonlab.readers.reading import MB, Source, quoted, read_bytes
from canonlab.readers.text import read_text

LARGEST = 8 * MB
MOST_ROWS = 200_000
IGNORED = re.compile(  # Lines that are no part of a table.
    r"^```\w*$|^// [^\W\d].*|^\x1a\Z"  # A Markdown fence, a comment, and DOS's end of file.
    r"|^(Name: .*, )?dtype: \w+$"  # The last line of a Series that pandas has printed.
    r'|^"?(Source|Note|Quelle) ?: +[^\W\d].*',
    re.MULTILINE,
)
TUPLE = re.compile(rf"\( *({typed.QUOTED}|\w+) *, *([\d.]+) *\)")


def read_weights(
    path: Source, *, encoding: str | None = None, delimiter: str | None = None,
    decimal: str | None = None, skip: int | None = None, columns: Columns | None = None,
) -> dict[str, Weight]:  # fmt: skip
    """The weight of each symbol in a CSV, TSV, JSON or typed table, given its path or its bytes.

    The other arguments are needed only if a refusal asks for one. `decimal` is "." or ",", `skip`
    counts the lines above the data, and `columns` names those of the symbols and of the weights.
    """
    text = read_text(read_bytes(path, LARGEST), encoding=encoding)
    return parse_weights(text, delimiter=delimiter, decimal=decimal, skip=skip, columns=columns)


def parse_weights(
    text: str, *, delimiter: str | None = None, decimal: str | None = None,
    skip: int | None = None, columns: Columns | None = None,
) -> dict[str, Weight]:  # fmt: skip
    """As read_weights, for a table that is already text."""
    if decimal not in (None, ".", ","):
        raise CanonlabError(f"The decimal mark is '.' or ',', not {decimal!r}.")
    if delimiter is not None and not (isinstance(delimiter, str) and len(delimiter) == 1):
        raise CanonlabError(f'The delimiter is one character, such as ";", not {delimiter!r}.')
    if skip is not None and not (isinstance(skip, int) and skip >= 0):
        raise CanonlabError(f"The number of lines to skip is 0 or more, not {skip!r}.")
    text = IGNORED.sub("", text)
    if not text.strip():
        raise CanonlabError("There are no symbols: the table is empty.")
    entries, usual = _entries(text, delimiter, skip, columns)
    weights = read_column(entries, decimal, usual)
    if _ends_with_total(entries, weights):
        del entries[-1], weights[-1]
    seen: set[str] = set()
    for entry in entries:
        if not entry.symbol:
            raise CanonlabError(f'{entry.place} has no symbol. A space is written as " ".')
        if entry.symbol in seen:
            raise CanonlabError(
                f"{entry.place}: the symbol {quoted(entry.symbol)} is listed twice."
            )
        seen.add(entry.symbol)
    if not any(weights):
        raise CanonlabError("There are no symbols with a weight above 0.")
    return {entry.symbol: weight for entry, weight in zip(entries, weights)}


def _entries(
    text: str, delimiter: str | None, skip: int | None, columns: Columns | None
) -> tuple[list[Entry], str | None]:
    """The entries, and the decimal mark that this form of table implies, if it implies one."""
    if not delimiter and re.match(r'\s*(\{\s*["}]|\[(?!\t\d)\s*[][{"\d])', text):
        try:
            headings, *data = rows.from_json(text)
            return _pick(headings.cells, data, columns, "Entry"), "."
        except RecursionError:
            raise CanonlabError("The JSON is nested too deeply to be a table.") from None
        except json.JSONDecodeError as error:
            if not typed.cut(_unbraced(text), typed.TYPED):
                raise CanonlabError(f"The table starts as JSON, but is not: {error}.") from None
    line = _unbraced(text)
    if "\n" not in line and not (delimiter or skip or columns):
        entries = [Entry(f"Entry {i}", *pair) for i, pair in enumerate(typed.read_line(line), 1)]
        return entries, None if re.search(r"[;\t]", line) else _typed_mark(line, entries)
    if text.count("\n") > MOST_ROWS:
        raise CanonlabError(f"The table has more than {MOST_ROWS} rows, which is the limit.")
    if not delimiter and not re.search(r"(?m)(?:^[:=]|[^:=\t])\t+ *[\d.]", text):
        text = re.sub(r"(?<=\S)\t*([:=])\t+", r"\1 ", text)  # Typed, and lined up with tabs.
    delimiter = delimiter or rows.find_delimiter(text)
    table = list(rows.split(text, delimiter))
    if skip is None and columns is None:
        table = upright(table)
    entries = _pick(*divide(table, skip), columns, "Line")
    if delimiter == rows.TYPED:
        return entries, _typed_mark(text, entries)
    if all(re.fullmatch("'.+'", entry.symbol) for entry in entries):  # As Python shows strings.
        entries = [entry._replace(symbol=typed.unquoted(entry.symbol)) for entry in entries]
    return entries, _usual_mark(entries) if delimiter == "," else None


def _typed_mark(text: str, entries: list[Entry]) -> str | None:
    return None if re.search(r"\d,\d", text) else _usual_mark(entries)


def _usual_mark(entries: list[Entry]) -> str | None:
    """A point, unless it looks like a German spreadsheet's mark for thousands.

    That is so of 1.234 beside 300, and of 1.200 beside 5: as decimals, they would be written
    1.2 and 5, or else 1.200 and 5.000.
    """
    cells = [entry.written.strip() for entry in entries]
    dotted = [cell for cell in cells if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell)]
    bare = [cell for cell in cells if cell.isdecimal()]
    padded = bare and any(cell.endswith("0") for cell in dotted)
    return None if padded or (dotted and 3 in map(len, bare)) else "."


def _unbraced(text: str) -> str:
    """The text without empty lines around it. A dict or a list of tuples becomes a typed line."""
    value = re.sub(r"^\w+ ?= ?(?=Counter\(|[{[][\s(]*['\"])", "", text.strip())
    if inside := re.fullmatch(r"(?:Counter\()?\{(?![:=,;\t])(.*)\}\)?", value, re.DOTALL):
        return inside[1].replace("\n", " ").strip()
    if TUPLE.search(value) and not TUPLE.sub("", value).strip("[], \n"):
        return " ".join(f"{symbol}:{weight}" for symbol, weight in TUPLE.findall(value))
    return text.strip("\n")


def _pick(
    headings: list[str], data: list[rows.Row], columns: Columns | None, unit: str
) -> list[Entry]:
    if not any(text.strip() for row in data for text in row.cells):
        raise CanonlabError("There are no symbols: the table has no entries.")
    symbols, weights = choose(headings, data, columns)
    return [Entry(f"{unit} {row.line}", cell(row, symbols), cell(row, weights)) for row in data]


def _ends_with_total(entries: list[Entry], weights: list[Weight]) -> bool:
    """Whether the last row is the sum of the others, to within their rounding, and says so."""
    label, (*parts, total) = entries[-1].symbol, weights
    if len(parts) < 2 or not (names(TOTALS, label) or label in ("", "All")):  # "All" is pandas's.
        return False
    rounded = "%" in entries[-1].written or any(part.denominator > 1 for part in parts)
    if sum(parts) == total or (rounded and total in (1, 100) and 0.98 < sum(parts) / total < 1.02):
        return True
    if label and all(len(entry.symbol) == 1 for entry in entries[:-1]):
        raise CanonlabError(
            f"{entries[-1]}, which is not the sum of the others. Mend or delete it."
        )
    return False
