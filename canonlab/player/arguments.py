"""Arguments that several players take, checked and turned into the inputs of a film."""

from collections.abc import Iterable
from typing import Any

from canonlab.core.bits import Bits, clean_bits
from canonlab.core.checks import listed
from canonlab.core.code import Code
from canonlab.core.counts import LEFTER_IS_DEEPER
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol, Table, as_dict
from canonlab.core.trees import Tree
from canonlab.player.film import Inputs

MOST_LEAVES = 1000  # In a code that a player draws.
MOST_SYMBOLS = 500  # In a message that a player shows whole.


def at_most(most: int, count: int, things: str) -> None:
    """Refuse a count that is over the limit."""
    if count > most:
        raise CanonlabError(f"That is {count} {things}, and the limit here is {most}.")


def code_or_text(given: Code | str, convention: str = LEFTER_IS_DEEPER) -> tuple[Code, str]:
    """The code with an empty text, or else the text with its own code in this convention.

    >>> code, text = code_or_text("banana")
    >>> sorted(code.symbols), text
    (['a', 'b', 'n'], 'banana')
    """
    if isinstance(given, str):
        return Code.from_text(given, convention=convention), given
    if not isinstance(given, Code):
        raise CanonlabError(f"This player takes a Code or a text, not this {type(given).__name__}.")
    return given, ""


def code_and_bits(given: Code | str, bits: str | None = None) -> Inputs:
    """The inputs of a decoder. If no bits are given, they encode the text or a few symbols."""
    code, text = code_or_text(given)
    if bits is None:
        message = text if text else code.symbols[:4]
        bits = code.encode(message)
    return {"code": code, "bits": bits, "text": text}


def message_and_code(message: Iterable[Symbol], code: Code | None = None) -> Inputs:
    """The inputs of a player that shows a message. If no code is given, it gets an optimal one."""
    symbols = listed(message, "The message")
    if not 0 < len(symbols) <= MOST_SYMBOLS:
        raise CanonlabError(
            f"The message has {len(symbols)} symbols, and this player takes 1 to {MOST_SYMBOLS}."
        )
    if code is None:
        code = Code.from_text(symbols)
    elif not isinstance(code, Code):
        raise CanonlabError(f"The code must be a Code, not this {type(code).__name__}.")
    return {"message": symbols, "code": code}


def any_codebook(codewords: Table, longest: int) -> dict[Symbol, Bits]:
    """A codebook that need not be prefix-free. Each codeword has from 1 to `longest` bits.

    >>> any_codebook({"a": "0", "b": "01"}, longest=8)
    {'a': '0', 'b': '01'}
    """
    book = {symbol: clean_bits(word) for symbol, word in as_dict(codewords).items()}
    if not book:
        raise CanonlabError("There are no codewords.")
    for symbol, word in book.items():
        if not 1 <= len(word) <= longest:
            raise CanonlabError(
                f"The codeword of {symbol!r} has {len(word)} bits, but needs from 1 to {longest}."
            )
    return book


def codeword(tree: Tree, name: str, chosen: Any, kind: str = "codeword") -> Bits:
    """Check that the value chosen for a theorem's variable `name` is a codeword of the tree."""
    if not (isinstance(chosen, str) and chosen in tree.leaves):
        raise CanonlabError(
            f"{name} is a {kind} of this code, such as {tree.paths[0]!r}, not {chosen!r}."
        )
    return chosen
