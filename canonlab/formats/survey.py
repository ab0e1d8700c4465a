"""What a survey of any file finds: its blocks, their codes, and how well each code does."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from canonlab.core.code import Code
from canonlab.core.huffman import cost, huffman_lengths
from canonlab.core.symbols import visible

# What a file's bits can be spent on.
HEADERS = "headers"
CODEWORDS = "codewords"
EXTRA_BITS = "extra bits of matches"
CODED = "coded data"
STORED = "stored bytes"
INDEX = "lane index"
OTHER = "the rest"


@dataclass(frozen=True)
class Found:
    """A code, and how often the file uses each of its symbols, if that is known."""

    name: str
    code: Code = field(repr=False)
    counts: Mapping[Any, int] | None = field(repr=False)
    label: Callable[[Any], str] = field(default=visible, repr=False)  # A symbol's short name.
    key: str = ""  # What those names mean.
    notes: tuple[str, ...] = ()

    @cached_property
    def bits(self) -> int:
        """How many bits its codewords take in the file, all together."""
        return int(cost(self.counts or {}, self.code.lengths))

    @cached_property
    def optimal_bits(self) -> int:
        """How many bits a Huffman code for the same counts would take, with no limit on length."""
        if not self.counts:
            return 0
        return int(cost(self.counts, huffman_lengths(self.counts)))


@dataclass(frozen=True)
class Part:
    """A block of a file. A file with no blocks of its own is one part."""

    kind: str
    header_bits: int
    payload_bits: int
    size: int | None  # The bytes that it stands for, if it is decoded.
    found: tuple[Found, ...]
    spent: Mapping[str, int] = field(repr=False)  # Its bits, by what they are spent on.


@dataclass(frozen=True)
class Survey:
    """A whole file: its format, its bytes, what they stand for, and its blocks."""

    format: str
    blob: bytes = field(repr=False)
    data: bytes | None = field(repr=False)  # What the file stands for. Pixels are not decoded.
    blocks: tuple[Part, ...] = field(repr=False)
    notes: tuple[str, ...] = ()

    @cached_property
    def spent(self) -> dict[str, int]:
        """The file's bits, by what they are spent on. The rest is wrapping and metadata."""
        total: Counter[str] = Counter()
        for block in self.blocks:
            total.update(block.spent)
        total[OTHER] = 8 * len(self.blob) - total.total()
        order = (HEADERS, CODEWORDS, EXTRA_BITS, CODED, STORED, INDEX, OTHER)
        return {use: total[use] for use in order if total[use] > 0}
