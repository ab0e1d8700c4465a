"""Finds the character that separates a table's cells, and cuts the text into rows with it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from canonlab.core.errors import CanonlabError
from canonlab.readers import typed
from canonlab.readers.cells import is_number
from canonlab.readers.headings import names_weights
from canonlab.readers.rows import Row

TYPED = " "  # This stands for a typed table, with spaces, colons or equals signs between cells.
DELIMITERS = ["\t", ";", "|", TYPED, ","]  # If two fit equally well, we take the first.
SAMPLE_CHARACTERS = 20_000
SAMPLE_ROWS = 2000

DECLARED_DELIMITER = re.compile('"?sep=(.)"?\n')  # Excel's own first line: sep=;
HOLDS_DELIMITER = re.compile(".[;\t|]")  # The cell a;5, but not the symbol ; alone.
ENDS_IN_DELIMITER = re.compile(".[,;]$")  # The cell "a," that a space cuts from a, 5.
RULE = re.compile(r"[-=:+ ]{4,}")  # A line that is drawn across the table: ----+----
COMMENT = re.compile("#.")  # But a # alone is a symbol.

TYPED_CELL = re.compile(r"[^ :=]+")
WORD_AND_SPACED_NUMBER = re.compile(  # the: 1 200 000
    rf"""
    [ ]* ({typed.LETTER}+)
    [ :=]+
    ( \d{{1,3}} (?: [ ]\d{{3}} )+ ) [ ]*
    """,
    re.VERBOSE,
)
PHRASE_AND_WEIGHT = re.compile(  # New York: 5
    rf"""
    ( {typed.LETTER}+ (?: [ ]{typed.LETTER}+ )+ )
    [ ]? [:=] [ ]*
    (\S+) [ ]*
    """,
    re.VERBOSE,
)


class Fit(NamedTuple):
    """How well a delimiter fits, in lines. As in any tuple, a later field only breaks a tie."""

    data: int  # Lines with a symbol and a number.
    clean: int  # Those of them with no other delimiter inside a cell.
    pairs: int  # Lines with exactly two cells that are not empty.


def find_delimiter(text: str) -> str:
    r"""The delimiter with which most of the opening lines hold a symbol and a number.

    >>> find_delimiter("a;0,5\nb;0,25")
    ';'
    """
    declared = DECLARED_DELIMITER.match(text)
    if declared:
        return declared[1]
    fits = {}
    for delimiter in DELIMITERS:
        with suppress(CanonlabError):  # A typed line is refused if it has two meanings.
            fits[delimiter] = _fit(text[:SAMPLE_CHARACTERS], delimiter)
    return max(fits, key=lambda delimiter: fits[delimiter])


def split_rows(text: str, delimiter: str) -> Iterator[Row]:
    r"""The rows, without those that are empty, comments or rules.

    >>> list(split_rows('# My table\na,5\n",",3', ","))
    [Row(line=2, cells=['a', '5']), Row(line=3, cells=[',', '3'])]
    """
    rows = _typed_rows(text) if delimiter == TYPED else _delimited_rows(text, delimiter)
    for row in rows:
        joined = "".join(row.cells).strip()
        if joined and not _is_comment(row) and not RULE.fullmatch(joined):
            yield row


def _fit(text: str, delimiter: str) -> Fit:
    rows = list(islice(split_rows(text, delimiter), SAMPLE_ROWS))
    data = [row for row in rows if row.is_data()]
    if delimiter == TYPED:
        data = [row for row in data if not _any_cell(row, ENDS_IN_DELIMITER)]
    clean = [row for row in data if not _any_cell(row, HOLDS_DELIMITER)]
    pairs = [row for row in rows if len(row.filled) == 2]
    return Fit(data=_count_lines(data), clean=_count_lines(clean), pairs=_count_lines(pairs))


def _any_cell(row: Row, pattern: re.Pattern[str]) -> bool:
    return any(pattern.search(cell) for cell in row.cells)


def _count_lines(rows: list[Row]) -> int:
    """The lines that the rows come from. One typed line, such as a:5 b:3, may give several rows."""
    return len({row.line for row in rows})


def _is_comment(row: Row) -> bool:
    """A # starts a comment. But it may also be a symbol, start a hashtag or start the headings."""
    filled = row.filled
    if len(filled) == 1:
        return COMMENT.match(filled[0]) is not None
    return row.cells[0].startswith("# ") and not row.has_weights_heading()


def _typed_rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(text.split("\n"), 1):
        for cells in _cut_typed_line(line):
            yield Row(number, cells)


def _cut_typed_line(line: str) -> list[list[str]]:
    """The cells of each row on this line. The first form that fits is taken."""
    cells = TYPED_CELL.findall(line)
    if _is_row_of_weights(line, cells):
        return [cells]

    spaced_number = WORD_AND_SPACED_NUMBER.fullmatch(line)
    if spaced_number:
        return [list(spaced_number.groups())]

    pairs = typed.cut(line, typed.TYPED_STYLES)
    if pairs:
        return [list(pair) for pair in pairs]

    phrase = PHRASE_AND_WEIGHT.fullmatch(line)
    if phrase:
        return [list(phrase.groups())]

    if line.startswith("# "):  # A comment stays in one piece.
        return [[line]]
    return [cells]


def _is_row_of_weights(line: str, cells: list[str]) -> bool:
    """Whether the line is like `5 3 2 1` or `weight: 5 3 2`, and so must not be cut into pairs."""
    if len(cells) < 3:
        return False
    if names_weights(cells[0]):
        numbers = cells[1:]
    elif cells == line.split():  # With colons, 5:3 2:1 is two pairs.
        numbers = cells
    else:
        return False
    return len(numbers) >= 3 and all(is_number(cell) for cell in numbers)


def _delimited_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Like the csv module, but spaces are trimmed only outside quotes, and a lone one is kept."""
    mark = re.escape(delimiter)
    # A + after a repeat means "never give characters back", which keeps the search fast.
    cell_pattern = re.compile(
        rf"""
        (?: [ ]*+ " (?P<quoted> (?: [^"] | "" ){{0,1000}}+ ) " [ ]*  # "a,b", with "" for a quote
          | (?P<bare> [^{mark}\n]* )                                 # or anything up to the end
        )
        (?P<end> {mark} | \n | \Z )
        """,
        re.VERBOSE,
    )
    # In the line ,,16 the symbol is the delimiter itself, written without quotes.
    delimiter_as_symbol = re.compile(rf'{mark}{mark} *"?\d[^{mark}\n]*$', re.MULTILINE)

    position = 0
    line = 1
    while position < len(text):
        start = position
        cells = []
        if delimiter_as_symbol.match(text, position):
            cells.append(delimiter)
            position += 2
        while found := cell_pattern.match(text, position):
            quoted, bare, end = found.groups()
            if quoted is not None:
                cells.append(quoted.replace('""', '"'))
            elif bare.isspace():
                cells.append(bare[0])  # A space may be the symbol.
            else:
                cells.append(bare.strip())
            position = found.end()
            if end != delimiter:
                break
        yield Row(line, cells)
        line += text.count("\n", start, position)  # A quoted cell may hold line ends.
