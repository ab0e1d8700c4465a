"""Fields that several players share, and the readers of what is typed into them.

Many of these functions take a function `read`. The field turns what was typed into a tree, a code
or a text, and then `read` turns that into the inputs of the player's own film.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from string import ascii_letters
from typing import Any

from canonlab.core.bits import flipped, without_spaces
from canonlab.core.code import Code
from canonlab.core.counts import LEFTER_IS_DEEPER, SHORTEST_FIRST
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import build_tree
from canonlab.core.trees import Tree
from canonlab.player.arguments import MOST_LEAVES, at_most
from canonlab.player.film import Field, Inputs
from canonlab.readers.model import read_model, write_model


def text(label: str, name: str, read: Callable[[str], Any] = str) -> Field:
    """A text field that sets one input.

    >>> field = text("Width", "width", read=int)
    >>> field.read("3", {})
    {'width': 3}
    >>> field.show({"width": 3})
    '3'
    """
    return Field(
        label,
        read=lambda typed, _: {name: read(typed)},
        show=lambda inputs: str(inputs[name]),
    )


def choice(label: str, name: str, options: Callable[[Inputs], Sequence[Any]]) -> Field:
    """A menu that sets one input."""
    return Field(
        label,
        read=lambda chosen, _: {name: chosen},
        show=lambda inputs: inputs[name],
        kind="choice",
        options=options,
    )


def switch(label: str, name: str, options: tuple[str, str]) -> Field:
    """A menu that sets one input to False (the first option) or True (the second).

    >>> switch("Order", "reverse", ("forwards", "backwards")).read("backwards", {})
    {'reverse': True}
    """
    off, on = options
    return Field(
        label,
        read=lambda chosen, _: {name: chosen == on},
        show=lambda inputs: on if inputs[name] else off,
        kind="choice",
        options=lambda _: options,
    )


def click(name: str, advice: str, read: Callable[[Any, Inputs], Inputs]) -> Field:
    """A click on one of the targets that the frames offer under this name."""
    return Field(name, read, show=lambda _: advice, kind="click")


def flip_a_bit(advice: str = "Click a bit to flip it.") -> Field:
    """A click on a tape flips that bit of the input `bits`.

    >>> flip_a_bit().read(2, {"bits": "00 00"})
    {'bits': '0010'}
    """

    def read(position: int, inputs: Inputs) -> Inputs:
        return {"bits": flipped(without_spaces(inputs["bits"]), position)}

    return click("bit", advice, read)


def your_text(read: Callable[[str], Inputs]) -> Field:
    """The learner's own text. `read` makes inputs of it, with `text` among them."""
    return Field(
        "Your text",
        read=lambda typed, _: read(typed),
        show=lambda inputs: inputs["text"],
    )


def codewords(read: Callable[[Tree], Inputs]) -> Field:
    """A tree typed as its codewords, such as "0 10 11". `read` makes inputs of it."""

    def read_codewords(typed: str, _: Inputs) -> Inputs:
        codebook = lettered(words(typed))
        return read(Tree.from_codewords(codebook))

    def show_codewords(inputs: Inputs) -> str:
        return " ".join(inputs["tree"].paths)

    return Field("or codewords", read_codewords, show_codewords)


def tree_fields(read: Callable[[Tree], Inputs], convention: str = LEFTER_IS_DEEPER) -> list[Field]:
    """A tree typed as its counts or as its codewords."""

    def read_counts(typed: str, _: Inputs) -> Inputs:
        return read(code_from_counts(typed, convention).tree)

    def show_counts(inputs: Inputs) -> str:
        return ", ".join(str(count) for count in inputs["tree"].counts)

    return [Field("Counts per length", read_counts, show_counts), codewords(read)]


def huffman_tree_fields(read: Callable[[Tree], Inputs]) -> list[Field]:
    """A tree given as a text to count, which becomes the input `text`, or as its codewords."""

    def read_text(typed: str, _: Inputs) -> Inputs:
        tree = build_tree(Counter(typed))
        return {**read(tree), "text": typed}

    def read_tree_without_text(tree: Tree) -> Inputs:
        return {**read(tree), "text": ""}

    text_field = Field("Huffman tree of the text", read_text, show=lambda inputs: inputs["text"])
    return [text_field, codewords(read_tree_without_text)]


def model(read: Callable[[Code], Inputs]) -> Field:
    """A shortest-first code typed as its model or, with no semicolon, as its counts alone."""

    def read_code(typed: str, _: Inputs) -> Inputs:
        if ";" in typed:
            return read(read_model(typed))
        return read(code_from_counts(typed, SHORTEST_FIRST))

    def show_code(inputs: Inputs) -> str:
        code = replace(inputs["code"], convention=SHORTEST_FIRST)
        if all(_fits_in_a_model(symbol) for symbol in code.symbols):
            return write_model(code)
        return ",".join(str(count) for count in code.counts)

    return Field("or model", read_code, show_code)


def _fits_in_a_model(symbol: object) -> bool:
    """In a model, each symbol is typed as one character."""
    return isinstance(symbol, str) and len(symbol) == 1 and symbol.isprintable()


def message_text(inputs: Inputs) -> str:
    """The input `message` as one string, for a field to show."""
    return "".join(str(symbol) for symbol in inputs["message"])


def code_from_counts(text: str, convention: str = LEFTER_IS_DEEPER) -> Code:
    """A code typed as its counts for lengths 1, 2, ..., such as "0, 1, 4, 4".

    >>> code_from_counts("1, 2").tree.paths
    ['00', '01', '1']
    """
    counts = whole_numbers(text)
    at_most(MOST_LEAVES, sum(counts), "codewords")
    return Code.from_counts(counts, letters(sum(counts)), convention=convention)


def whole_numbers(text: str) -> list[int]:
    """Numbers typed with commas or spaces between them. Brackets are ignored.

    >>> whole_numbers("[0, 1 4]")
    [0, 1, 4]
    """
    typed = re.findall(r"[^\s,\[\]()]+", text)
    for word in typed:
        if not re.fullmatch("[0-9]{1,9}", word):
            raise CanonlabError(f"{word!r} is not a whole number from 0 to 999999999.")
    return [int(word) for word in typed]


def words(text: str) -> list[str]:
    """Codewords typed with commas or spaces between them.

    >>> words("0, 10 11")
    ['0', '10', '11']
    """
    return text.replace(",", " ").split()


def lettered(codewords: Sequence[str]) -> dict[str, str]:
    """A codebook for codewords that were given no symbols.

    >>> lettered(["0", "10"])
    {'a': '0', 'b': '10'}
    """
    return dict(zip(letters(len(codewords)), codewords))


def letters(count: int) -> list[str]:
    """Names for symbols that were given none. If there are too few letters, they are numbered.

    >>> letters(3)
    ['a', 'b', 'c']
    >>> letters(100)[:3]
    ['s0', 's1', 's2']
    """
    if count <= len(ascii_letters):
        return list(ascii_letters[:count])
    return [f"s{number}" for number in range(count)]
