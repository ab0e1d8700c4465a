"""A survey or a codebook in words and plain tables, for the terminal and for the pictures."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from textwrap import wrap
from typing import Any, NamedTuple

from canonlab.core.bits import to_bits
from canonlab.core.code import Code
from canonlab.core.counts import LEFTER_IS_DEEPER
from canonlab.core.huffman import cost
from canonlab.core.symbols import visible
from canonlab.drawing.text import counted
from canonlab.formats.survey import Found, Survey

LISTED = 12  # The blocks in a report that is not asked for in full.
BLOCK_TITLES = ("block", "kind", "header bits", "payload bits", "bytes of data")
CODE_TITLES = ("code", "symbols", "lengths", "bits", "optimal", "over optimal")


# Reports for the terminal


def summary(survey: Survey, listed: int = LISTED) -> str:
    """Where the bits went, the first `listed` blocks, and how good their codes are."""
    opening = [f"{headline(survey)}."]
    for note in survey.notes:
        opening += wrap(note, 96)
    sections = [
        "\n".join(opening),
        _spending_table(survey),
        _blocks_table(survey, listed),
        _codes_table(survey, listed),
    ]
    return _join_nonempty("\n\n", sections)


def _spending_table(survey: Survey) -> str:
    file_bits = 8 * len(survey.blob)
    rows = [[use, f"{bits:,}", share(bits, file_bits)] for use, bits in survey.spent.items()]
    return table(("spent on", "bits", "share"), rows, "<>>")


def _blocks_table(survey: Survey, listed: int) -> str:
    shown = min(listed, len(survey.blocks))
    rows = [block_row(survey, index) for index in range(shown)]
    return table(BLOCK_TITLES, rows, "><>>>") + _and_more(len(survey.blocks) - shown, "block")


def _codes_table(survey: Survey, listed: int) -> str:
    most_in_a_block = 3 * listed  # A DEFLATE block has three codes, but a JPEG can have many.
    rows = []
    for number, block in enumerate(survey.blocks[:listed], 1):
        for found in block.found[:most_in_a_block]:
            rows.append([str(number), *code_row(found)])
    total = sum(len(block.found) for block in survey.blocks)
    return table(("block", *CODE_TITLES), rows, "><>>>>>") + _and_more(total - len(rows), "code")


def _and_more(left_out: int, noun: str) -> str:
    if left_out == 0:
        return ""
    return f"\n… and {counted(left_out, f'more {noun}')}"


def code_tables(survey: Survey, index: int) -> Iterator[str]:
    """Each code of one block, with a row for each length."""
    for found in survey.blocks[index].found:
        rows = []
        for row in length_rows(found):
            # A long list of symbols goes on for more lines, with the other columns blank.
            start = [row.length, row.size, row.first_codeword]
            for line in wrap(row.symbols, 60, break_on_hyphens=False):
                rows.append([*start, line])
                start = ["", "", ""]
        title = f"Block {index + 1}, {found.name} ({found.code.convention})"
        body = table(("length", "count", "first codeword", "symbols"), rows, ">><<")
        yield _join_nonempty("\n", [title, *found.notes, body, found.key])


def codebook(code: Code, weights: Mapping[Any, Any]) -> str:
    """Every codeword, the decoder's table and the cost."""
    book = [
        [visible(symbol), _weight(weights[symbol]), str(len(word)), word]
        for symbol, word in code.codewords.items()
    ]
    starts = [[str(k), str(code.counts[k - 1]), str(least)] for k, least in code.min_cw.items()]
    start_title = "minCW" if code.convention == LEFTER_IS_DEEPER else "first value"
    spent = cost(weights, code.lengths)
    average = float(spent / sum(weights.values()))
    sections = [
        table(("symbol", "weight", "length", "codeword"), book, "<>><"),
        table(("length", "count", start_title), starts, ">>>"),
        f"{counted(len(book), 'symbol')}, {code.convention}. The cost is {_weight(spent)}, "
        f"or {average:.3f} bits a symbol.",
    ]
    return "\n\n".join(sections)


def _weight(weight: Any) -> str:
    return str(weight) if isinstance(weight, int) else f"{float(weight):.10g}"


# Words and rows that the pictures use too


def headline(survey: Survey) -> str:
    text = f"A {survey.format} file of {counted(len(survey.blob), 'byte')}"
    if survey.data is None or survey.data is survey.blob:
        return text
    blocks = counted(len(survey.blocks), "block")
    return f"{text}, which holds {counted(len(survey.data), 'byte')} in {blocks}"


def share(bits: int, whole: int) -> str:
    return f"{100 * bits / whole:.1f}%"


def block_row(survey: Survey, index: int) -> list[str]:
    """The cells under BLOCK_TITLES."""
    block = survey.blocks[index]
    size = "" if block.size is None else f"{block.size:,}"
    return [str(index + 1), block.kind, f"{block.header_bits:,}", f"{block.payload_bits:,}", size]


def code_row(found: Found) -> list[str]:
    """The cells under CODE_TITLES."""
    shortest, longest = min(found.code.cw2symbol), found.code.max_length
    lengths = f"{shortest} to {longest}" if shortest < longest else str(longest)
    row = [found.name, f"{len(found.code.symbols):,}", lengths]
    if found.counts is None:
        return [*row, "unknown", "", ""]
    if not found.counts:
        return [*row, "unused", "", ""]
    return [*row, f"{found.bits:,}", f"{found.optimal_bits:,}", excess(found)]


def excess(found: Found) -> str:
    """How many more bits the code spends than an optimal one would."""
    over = found.bits - found.optimal_bits
    if over == 0:
        return "0"
    return f"{over:,} ({100 * over / found.optimal_bits:.2f}%)"


class LengthRow(NamedTuple):
    """What a code has at one length, as text."""

    length: str
    size: str  # The number of codewords.
    first_codeword: str
    symbols: str


def length_rows(found: Found) -> list[LengthRow]:
    """A row for each length that is in use."""
    return [
        LengthRow(
            length=str(length),
            size=str(len(symbols)),
            first_codeword=to_bits(found.code.min_cw[length], length),
            symbols=" ".join(found.label(symbol) for symbol in symbols),
        )
        for length, symbols in found.code.cw2symbol.items()
    ]


# Plain tables

WIDEST_COLUMN = 40  # A wider cell sticks out, and does not make its whole column wide.


def table(titles: Sequence[str], rows: Sequence[Sequence[str]], sides: str) -> str:
    """Columns set to the left (<) or the right (>). With no rows there is no table."""
    if not rows:
        return ""
    widths = []
    for column in zip(titles, *rows):
        widest_cell = max(_terminal_width(cell) for cell in column)
        widths.append(min(widest_cell, WIDEST_COLUMN))
    lines = []
    for row in [titles, *rows]:
        cells = [_padded(cell, side, width) for cell, side, width in zip(row, sides, widths)]
        lines.append("  ".join(cells).rstrip())
    return "\n".join(lines)


def _padded(cell: str, side: str, width: int) -> str:
    space = " " * (width - _terminal_width(cell))
    return cell + space if side == "<" else space + cell


def _terminal_width(text: str) -> int:
    """A wide character takes two columns of a terminal, and a combining accent takes none."""
    width = 0
    for character in text:
        if unicodedata.east_asian_width(character) in ("W", "F"):
            width += 2
        elif not unicodedata.combining(character):
            width += 1
    return width


def _join_nonempty(separator: str, pieces: Iterable[str]) -> str:
    return separator.join(piece for piece in pieces if piece)
