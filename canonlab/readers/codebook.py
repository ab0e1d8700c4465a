"""Codebooks as people paste them: A 00, B 01; A=00; A:00; a Python dict; or bare codewords.

A symbol that is a space or a mark of punctuation goes in quotes, as in Python.
"""

import ast
import re
from collections.abc import Mapping

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol, as_dict

QUOTED = r"""b?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
PLAIN = r"(?:(?!->)[^\s,;:=|→{}\[\]()])+"
WORD = re.compile(rf"{QUOTED}|->|{PLAIN}")


def read_codebook(text: str) -> dict[Symbol, Bits] | list[Bits]:
    """Each symbol's codeword or, if the text holds nothing but codewords, a list of them."""
    words = [word for word in WORD.findall(text) if word != "->"]
    if not words:
        raise CanonlabError("There are no codewords. Type some, such as A 0, B 10, C 11.")
    entries = [_unquoted(word) for word in words]
    if all(map(_is_bits, entries)) and not re.search("[:=→>]", text):
        return [str(entry) for entry in entries]
    for word, entry in zip(words[::2], [*entries[1::2], None]):
        if not _is_bits(entry):
            found = "nothing" if entry is None else f"{entry!r:.40}"
            raise CanonlabError(
                f"A codeword of 0s and 1s should follow the symbol {word[:40]}, but {found} does. "
                "Put a symbol in quotes if it is a space or a mark of punctuation."
            )
    numbered = all(re.fullmatch("0|-?[1-9][0-9]{0,17}", word) for word in words[::2])
    symbols = map(int, words[::2]) if numbered else entries[::2]  # So that 9 sorts before 10.
    return as_dict(zip(symbols, entries[1::2]))


def write_codebook(codewords: Mapping[Symbol, Bits]) -> str:
    """One line that read_codebook reads back, for symbols that are strings or whole numbers."""

    def written(symbol: Symbol) -> str:
        plain = isinstance(symbol, str) and symbol.isalpha()
        return str(symbol) if plain else repr(symbol)

    return ", ".join(f"{written(symbol)}: {word}" for symbol, word in codewords.items())


def _unquoted(word: str) -> Symbol:
    if not re.fullmatch(QUOTED, word):
        return word
    try:
        literal: Symbol = ast.literal_eval(word)
    except (SyntaxError, ValueError):
        raise CanonlabError(f"{word[:40]} is not a string as Python writes one.") from None
    return literal


def _is_bits(entry: Symbol) -> bool:
    return isinstance(entry, str) and bool(re.fullmatch("[01]+", entry))
