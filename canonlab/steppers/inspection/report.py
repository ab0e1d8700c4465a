"""A survey or a codebook in words and plain tables, for the terminal and for the pictures."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from textwrap import wrap
from typing import Any

from canonlab.core.bits import to_bits
from canonlab.core.code import LEFTER_IS_DEEPER, Code
from canonlab.core.huffman import cost
from canonlab.core.symbols import visible
from canonlab.drawing.text import counted
from canonlab.formats.survey import Found, Survey

LISTED = 12  # Blocks, and codes of a block, in a report that is not asked for in full.
BLOCK_TITLES = ("block", "kind", "header bits", "payload bits", "bytes of data")
CODE_TITLES = ("code", "symbols", "lengths", "bits", "optimal", "over optimal")


def headline(survey: Survey) -> str:
    text = f"A {survey.format} file of {counted(len(survey.blob), 'byte')}"
    if survey.data is None or survey.data is survey.blob:
        return text
    blocks = counted(len(survey.blocks), "block")
    return f"{text}, which holds {counted(len(survey.data), 'byte')} in {blocks}"


def share(bits: int, whole: int) -> str:
    return f"{100 * bits / whole:.1f}%"


def block_row(survey: Survey, index: int) -> list[str]:
    block = survey.blocks[index]
    size = "" if block.size is None else f"{block.size:,}"
    return [str(index + 1), block.kind, f"{block.header_bits:,}", f"{block.payload_bits:,}", size]


def code_row(found: Found) -> list[str]:
    least, most = min(found.code.cw2symbol), found.code.max_length
    row = [
        found.name,
        f"{len(found.code.symbols):,}",
        f"{least} to {most}" if least < most else str(most),
    ]
    if not found.counts:
        return [*row, "unknown" if found.counts is None else "unused", "", ""]
    return [*row, f"{found.bits:,}", f"{found.optimal_bits:,}", excess(found)]


def excess(found: Found) -> str:
    over = found.bits - found.optimal_bits
    return f"{over:,} ({100 * over / found.optimal_bits:.2f}%)" if over else "0"


def length_rows(found: Found) -> list[list[str]]:
    """For each length in use: its count, its first codeword and its symbols in order."""
    code = found.code
    return [
        [str(k), str(len(row)), to_bits(code.min_cw[k], k), " ".join(map(found.label, row))]
        for k, row in code.cw2symbol.items()
    ]


def summary(survey: Survey, listed: int = LISTED) -> str:
    """Where the bits went, the first `listed` blocks, and how good their codes are."""
    whole, blocks = 8 * len(survey.blob), survey.blocks[:listed]
    spent = [[use, f"{bits:,}", share(bits, whole)] for use, bits in survey.spent.items()]
    codes = [[str(i), *code_row(f)] for i, b in enumerate(blocks, 1) for f in b.found[: 3 * listed]]
    more = len(survey.blocks) - len(blocks)
    hidden = sum(len(block.found) for block in survey.blocks) - len(codes)
    sections = [
        "\n".join([f"{headline(survey)}.", *(row for n in survey.notes for row in wrap(n, 96))]),
        table(("spent on", "bits", "share"), spent, "<>>"),
        table(BLOCK_TITLES, [block_row(survey, i) for i in range(len(blocks))], "><>>>")
        + f"\n… and {counted(more, 'more block')}" * bool(more),
        table(("block", *CODE_TITLES), codes, "><>>>>>")
        + f"\n… and {counted(hidden, 'more code')}" * bool(hidden),
    ]
    return "\n\n".join(filter(None, sections))


def code_tables(survey: Survey, index: int) -> Iterator[str]:
    """Each code of one block, a row to a length."""
    for found in survey.blocks[index].found:
        rows = [
            [*(row[:3] if not i else [""] * 3), piece]
            for row in length_rows(found)
            for i, piece in enumerate(wrap(row[3], 60, break_on_hyphens=False))
        ]
        title = f"Block {index + 1}, {found.name} ({found.code.convention})"
        body = table(("length", "count", "first codeword", "symbols"), rows, ">><<")
        yield "\n".join(filter(None, [title, *found.notes, body, found.key]))


def codebook(code: Code, weights: Mapping[Any, Any]) -> str:
    """Every codeword, the decoder's table and the cost."""
    book = [
        [visible(symbol), _weight(weights[symbol]), str(len(word)), word]
        for symbol, word in code.codewords.items()
    ]
    starts = [[str(k), str(code.counts[k - 1]), str(least)] for k, least in code.min_cw.items()]
    first = "minCW" if code.convention == LEFTER_IS_DEEPER else "first value"
    spent, total = cost(weights, code.lengths), sum(weights.values())
    return "\n\n".join([
        table(("symbol", "weight", "length", "codeword"), book, "<>><"),
        table(("length", "count", first), starts, ">>>"),
        f"{counted(len(book), 'symbol')}, {code.convention}. The cost is {_weight(spent)}, "
        f"or {float(spent / total):.3f} bits a symbol.",
    ])  # fmt: skip


def _weight(weight: Any) -> str:
    return str(weight) if isinstance(weight, int) else f"{float(weight):.10g}"


def table(titles: Sequence[str], rows: Sequence[Sequence[str]], sides: str) -> str:
    """Columns set to the left (<) or the right (>). With no rows there is no table."""
    widths = [min(40, max(map(_columns, column))) for column in zip(titles, *rows)]

    def padded(cell: str, side: str, width: int) -> str:
        space = " " * (width - _columns(cell))
        return cell + space if side == "<" else space + cell

    lines = ["  ".join(map(padded, row, sides, widths)).rstrip() for row in [titles, *rows]]
    return "\n".join(lines) if rows else ""


def _columns(text: str) -> int:
    """How wide the text is in a terminal."""
    return sum(
        2 if unicodedata.east_asian_width(c) in "WF" else not unicodedata.combining(c) for c in text
    )
