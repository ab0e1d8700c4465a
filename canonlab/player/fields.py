"""Fields that several players share, and the readers of what is typed into them."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from string import ascii_letters
from typing import Any

from canonlab.core.code import LEFTER_IS_DEEPER, SHORTEST_FIRST, Code
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import build_tree
from canonlab.core.trees import Tree
from canonlab.player.arguments import MOST_LEAVES, at_most
from canonlab.player.film import Field, Inputs
from canonlab.readers.model import read_model, write_model


def letters(count: int) -> list[str]:
    """Names for symbols that were given none."""
    return list(ascii_letters[:count]) if count <= 52 else [f"s{i}" for i in range(count)]


def whole_numbers(text: str) -> list[int]:
    """Numbers typed with commas or spaces between them."""
    typed = re.findall(r"[^\s,\[\]()]+", text)
    for word in typed:
        if not re.fullmatch("[0-9]{1,9}", word):
            raise CanonlabError(f"{word!r} is not a whole number from 0 to 999999999.")
    return [int(word) for word in typed]


def code_from_counts(text: str, convention: str = LEFTER_IS_DEEPER) -> Code:
    """A code typed as its counts for lengths 1, 2, ..., such as "0, 1, 4, 4"."""
    counts = whole_numbers(text)
    at_most(MOST_LEAVES, sum(counts), "codewords")
    return Code.from_counts(counts, letters(sum(counts)), convention=convention)


def words(text: str) -> list[str]:
    """Codewords typed with commas or spaces between them."""
    return text.replace(",", " ").split()


def lettered(codewords: Sequence[str]) -> dict[str, str]:
    """A codebook for codewords that were given no symbols."""
    return dict(zip(letters(len(codewords)), codewords))


def codewords(read: Callable[[Tree], Inputs]) -> Field:
    """A tree typed as its codewords, such as "0 10 11". `read` makes inputs of it."""
    return Field(
        "or codewords",
        lambda text, _: read(Tree.from_codewords(lettered(words(text)))),
        lambda inputs: " ".join(inputs["tree"].paths),
    )


def tree_fields(read: Callable[[Tree], Inputs], convention: str = LEFTER_IS_DEEPER) -> list[Field]:
    """A tree typed as its counts or as its codewords."""
    counts = Field(
        "Counts per length",
        lambda text, _: read(code_from_counts(text, convention).tree),
        lambda inputs: ", ".join(map(str, inputs["tree"].counts)),
    )
    return [counts, codewords(read)]


def huffman_tree_fields(read: Callable[[Tree], Inputs]) -> list[Field]:
    """A tree given as a text to count, which becomes the input `text`, or as its codewords."""
    counted = Field(
        "Huffman tree of the text",
        lambda text, _: {**read(build_tree(Counter(text))), "text": text},
        lambda inputs: inputs["text"],
    )
    return [counted, codewords(lambda tree: {**read(tree), "text": ""})]


def your_text(read: Callable[[str], Inputs]) -> Field:
    """The learner's own text. `read` makes inputs of it, with `text` among them."""
    return Field("Your text", lambda text, _: read(text), lambda inputs: inputs["text"])


def model(read: Callable[[Code], Inputs]) -> Field:
    """A shortest-first code typed as its model or, with no semicolon, as its counts alone."""

    def typed(text: str, _: Inputs) -> Inputs:
        return read(read_model(text) if ";" in text else code_from_counts(text, SHORTEST_FIRST))

    def shown(inputs: Inputs) -> str:
        code = replace(inputs["code"], convention=SHORTEST_FIRST)
        if all(isinstance(s, str) and len(s) == 1 and s.isprintable() for s in code.symbols):
            return write_model(code)
        return ",".join(map(str, code.counts))  # The symbols could not be typed in a model.

    return Field("or model", typed, shown)


def message_text(inputs: Inputs) -> str:
    return "".join(map(str, inputs["message"]))


def choice(label: str, name: str, options: Callable[[Inputs], Sequence[Any]]) -> Field:
    """A menu that sets one input."""
    return Field(label, lambda chosen, _: {name: chosen}, lambda i: i[name], "choice", options)


def switch(label: str, name: str, options: tuple[str, str]) -> Field:
    """A menu that sets one input to False or True."""
    return Field(
        label, lambda chosen, _: {name: chosen == options[1]},
        lambda inputs: options[inputs[name]], "choice", lambda _: options,
    )  # fmt: skip


def text(label: str, name: str, read: Callable[[str], Any] = str) -> Field:
    """A text field that sets one input."""
    return Field(label, lambda typed, _: {name: read(typed)}, lambda inputs: str(inputs[name]))
