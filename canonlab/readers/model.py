"""A shortest-first code as one line of text, such as 0,1,3,3,2;ETAOINSHR.

The counts for lengths 1, 2, ... come before the first semicolon. Every character after it is a
symbol, be it a space, a comma or another semicolon, and the symbols keep their order.
"""

import re

from canonlab.core.code import Code
from canonlab.core.counts import SHORTEST_FIRST
from canonlab.core.errors import CanonlabError

ETAOIN = "0,1,3,3,2;ETAOINSHR"


def read_model(text: str) -> Code:
    """The code of a model. Spaces among the symbols are dropped if the counts leave no room.

    >>> read_model("1,2;ABC").codewords
    {'A': '0', 'B': '10', 'C': '11'}
    """
    head, semicolon, symbols = text.partition(";")
    if not semicolon:
        raise CanonlabError(f"A model is counts, a semicolon and symbols, such as {ETAOIN}.")
    counts = [_read_count(entry.strip(), length) for length, entry in enumerate(head.split(","), 1)]
    if len(symbols) > sum(counts):
        symbols = "".join(symbols.split())
    return Code.from_counts(counts, symbols, convention=SHORTEST_FIRST)


def write_model(code: Code) -> str:
    """The model of a shortest-first code whose symbols are single characters.

    >>> write_model(read_model("1, 2; A B C"))
    '1,2;ABC'
    """
    if code.convention != SHORTEST_FIRST:
        raise CanonlabError("A model stands for a shortest-first code, and this is not one.")
    for symbol in code.symbols:
        if not (isinstance(symbol, str) and len(symbol) == 1):
            raise CanonlabError(f"A model's symbols are single characters, unlike {symbol!r}.")
    counts = ",".join(str(count) for count in code.counts)
    symbols = "".join(str(symbol) for symbol in code.symbols)
    return f"{counts};{symbols}"


def _read_count(entry: str, length: int) -> int:
    if not re.fullmatch("[0-9]{1,9}", entry):
        raise CanonlabError(
            f"The count for length {length} is {entry[:20]!r}, "
            "but it must be a whole number from 0 to 999999999."
        )
    return int(entry)
