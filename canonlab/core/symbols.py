"""Symbols are any hashable values. This module orders them, names them and checks their tables."""

import unicodedata
from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import Any, TypeAlias

from canonlab.core.errors import CanonlabError

Symbol: TypeAlias = Hashable
Table: TypeAlias = Mapping[Any, Any] | Iterable[tuple[Any, Any]]  # A value for each symbol.

ESCAPES = {" ": "␣", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\0": "\\0"}


def in_order(symbols: Iterable[Symbol]) -> list[Symbol]:
    """Sort symbols of any mix of types, in the same way on every run.

    >>> in_order(["b", 10, "a", 9])
    [9, 10, 'a', 'b']
    """
    listed = list(symbols)
    try:
        return sorted(listed, key=lambda symbol: _rank(symbol, natural=True))
    except TypeError:  # Some of the symbols have a type whose values cannot be compared.
        return sorted(listed, key=lambda symbol: _rank(symbol, natural=False))


def _rank(symbol: Any, natural: bool) -> tuple[str, Any]:
    """A key to sort by: first the kind of symbol, and then its place within that kind.

    A kind that is not named here is sorted by its own < if `natural`, or else by its repr.
    """
    if isinstance(symbol, str):
        return "str", symbol
    if isinstance(symbol, Real):
        if symbol != symbol:  # Only NaN differs from itself. It has no place among the numbers.
            return "number: NaN", 0
        return "number", symbol
    if isinstance(symbol, tuple):
        return "tuple", [_rank(part, natural) for part in symbol]
    if isinstance(symbol, frozenset):  # Between sets, < means "subset", which cannot sort them.
        return "frozenset", sorted(_rank(part, natural) for part in symbol)
    kind = type(symbol).__name__
    if natural:
        return kind, symbol
    if " at 0x" in repr(symbol):
        # This repr holds an address, which changes from run to run. So keep the order given.
        return kind, ""
    return kind, repr(symbol)


def visible(symbol: Symbol) -> str:
    """The symbol as text in which every character can be seen.

    >>> visible("a b")
    'a␣b'
    """
    text = symbol.decode("ascii", "backslashreplace") if isinstance(symbol, bytes) else str(symbol)
    if text == "":
        return "''"
    is_lone_accent = len(text) == 1 and unicodedata.category(text).startswith("M")
    if is_lone_accent:
        return f"U+{ord(text):04X}"  # It has no letter to sit on.
    return "".join(_visible_character(character) for character in text)


def _visible_character(character: str) -> str:
    if character in ESCAPES:
        return ESCAPES[character]
    if character.isprintable():
        return character
    return f"U+{ord(character):04X}"


def as_dict(table: Table) -> dict[Symbol, Any]:
    """A mapping, or a list of (symbol, value) pairs, as a dict.

    >>> as_dict([("a", 5), ("b", 2)])
    {'a': 5, 'b': 2}
    """
    if isinstance(table, Mapping):
        return dict(table)
    found: dict[Symbol, Any] = {}
    try:
        for symbol, entry in table:
            if symbol in found:
                raise CanonlabError(f"The symbol {symbol!r} is listed twice.")
            found[symbol] = entry
    except CanonlabError:  # It is a ValueError too, but it already says what is wrong.
        raise
    except (TypeError, ValueError) as error:
        raise CanonlabError(
            f"Expected a dict, or (symbol, value) pairs with hashable symbols: {error}."
        ) from None
    return found


def check_no_repeats(symbols: Iterable[Symbol]) -> None:
    """Refuse a list that holds a symbol twice, or a symbol that cannot be hashed."""
    as_dict((symbol, None) for symbol in symbols)
