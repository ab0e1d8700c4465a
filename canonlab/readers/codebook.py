"""Codebooks as people paste them: A 00, B 01; A=00; A:00; a Python dict; or bare codewords.

A symbol that is a space or a mark of punctuation goes in quotes, as in Python.
"""

import ast
import re
from collections.abc import Mapping

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol, as_dict

# In quotes, a backslash takes the next character with it, as in 'it\'s'.
IN_SINGLE_QUOTES = r"'(?:[^'\\]|\\.)*'"
IN_DOUBLE_QUOTES = r'"(?:[^"\\]|\\.)*"'
QUOTED = f"b?(?:{IN_SINGLE_QUOTES}|{IN_DOUBLE_QUOTES})"  # ' ' or "," or b'the'
ARROW = "->"
PLAIN_CHARACTER = r"[^\s,;:=|→{}\[\]()]"  # Not a space, a separator or a bracket.
PLAIN = f"(?:(?!{ARROW}){PLAIN_CHARACTER})+"  # A or 010. It stops before an arrow, as in A->010.
WORD = re.compile(f"{QUOTED}|{ARROW}|{PLAIN}")

LINK = re.compile("[:=→>]")  # It shows that there are symbols, even if they look like bits: 0:1.
WHOLE_NUMBER = re.compile("0|-?[1-9][0-9]{0,17}")  # 0 or 12 or -3, but not 012.


def read_codebook(text: str) -> dict[Symbol, Bits] | list[Bits]:
    """Each symbol's codeword or, if the text holds nothing but codewords, a list of them.

    >>> read_codebook("A 0, B -> 10, ' ': 11")
    {'A': '0', 'B': '10', ' ': '11'}
    >>> read_codebook("0 10 11")
    ['0', '10', '11']
    """
    words = [word for word in WORD.findall(text) if word != ARROW]
    if not words:
        raise CanonlabError("There are no codewords. Type some, such as A 0, B 10, C 11.")
    entries = [_unquoted(word) for word in words]
    if all(_is_bits(entry) for entry in entries) and not LINK.search(text):
        return [str(entry) for entry in entries]

    # Symbols and codewords take turns.
    written_symbols = words[::2]
    symbols = entries[::2]
    codewords = entries[1::2]
    _check_codewords(written_symbols, codewords)
    if all(WHOLE_NUMBER.fullmatch(word) for word in written_symbols):
        symbols = [int(word) for word in written_symbols]  # So that 9 sorts before 10.
    return as_dict(zip(symbols, codewords))


def write_codebook(codewords: Mapping[Symbol, Bits]) -> str:
    """One line that read_codebook reads back, for symbols that are strings or whole numbers.

    >>> write_codebook({"A": "0", " ": "1"})
    "A: 0, ' ': 1"
    """
    return ", ".join(f"{_written(symbol)}: {word}" for symbol, word in codewords.items())


def _written(symbol: Symbol) -> str:
    if isinstance(symbol, str) and symbol.isalpha():
        return str(symbol)
    return repr(symbol)


def _check_codewords(written_symbols: list[str], codewords: list[Symbol]) -> None:
    """Refuse the first symbol that is not followed by a codeword."""
    for place, symbol in enumerate(written_symbols):
        if place == len(codewords):
            raise _no_codeword(symbol, "nothing")
        if not _is_bits(codewords[place]):
            raise _no_codeword(symbol, repr(codewords[place]))


def _no_codeword(symbol: str, found: str) -> CanonlabError:
    return CanonlabError(
        f"A codeword of 0s and 1s should follow the symbol {symbol[:40]}, but {found[:40]} does. "
        "Put a symbol in quotes if it is a space or a mark of punctuation."
    )


def _unquoted(word: str) -> Symbol:
    if not re.fullmatch(QUOTED, word):
        return word
    try:
        literal: Symbol = ast.literal_eval(word)
    except (SyntaxError, ValueError):
        raise CanonlabError(f"{word[:40]} is not a string as Python writes one.") from None
    return literal


def _is_bits(entry: Symbol) -> bool:
    return isinstance(entry, str) and re.fullmatch("[01]+", entry) is not None
