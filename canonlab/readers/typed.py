"""Weights on one line: typed as `a:5 b=3, c 2`, or a table that lost its line ends in a paste.

A comma may end an entry, mark a decimal or be a symbol, and a digit may be a symbol too. So the
reader looks for every way to cut the line into entries, and accepts only if there is just one.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from canonlab.core.errors import CanonlabError
from canonlab.readers.cells import LONGEST, SYMBOLS, is_number, names, names_weights
from canonlab.readers.reading import quoted

Pair: TypeAlias = tuple[str, str]  # A symbol, and its weight as written.
LONGEST_LINE = 20_000
QUOTED = "|".join(
    [
        '""""',
        r'"(?:[^"\\]|\\.){1,200}"',
        r"'(?:[^'\\]|\\.){1,200}'",
        "“[^”]{1,200}”",
        "‘[^’]{1,200}’",
    ]
)
BARE = r"""[^\s,;:="'“‘][^\s,;:=]{0,200}|\S"""  # A word, or any one character.


class Style(NamedTuple):
    """Patterns for what links a symbol to its weight, what parts two entries, and a symbol."""

    link: str
    gap: str
    bare: str = BARE


GAP = " *[,;] *| +"
LINK = " *(?:[:=→]|->) *"
TYPED = [Style(LINK, GAP), Style(f"{LINK}| +", GAP)]
PASTED = [
    Style(" *\t *", " +"),
    Style(" *; *", " +"),
    Style(" *, *", " *; *| +"),
    Style(", *", ", *", rf"(?!\d)(?:{BARE})"),
]
# With the line ends dropped, a digit as a symbol cannot be told from the weight before it.
JOINED = [Style(link, "", r"[^\d\s]") for link in ("\t", ";", ",", "[:=] ?", " ")]


def read_line(line: str) -> list[Pair]:
    """The entries of a line, after any title and headings that were pasted with them."""
    if len(line) > LONGEST_LINE:
        raise CanonlabError(f"A line of weights may hold {LONGEST_LINE} characters. Use a table.")
    line = re.sub("[\xa0\u2009\u202f](?![:=,;\t])", " ", line)
    gaps = set(re.findall(r"[^\d.%/]+", line.strip(" []()")))
    if re.search(r"\d", line) and len(gaps) <= 1 and re.fullmatch("[ ,;]*", "".join(gaps)):
        raise CanonlabError(
            "These numbers have no symbols. Write each with its own, as in a:5 b:3."
        )
    for start, sure in _starts(line):
        for style in [*TYPED, *PASTED, *JOINED]:
            pairs = cut(line[start:], [style])
            if pairs and (sure or all(len(symbol) == 1 for symbol, _ in pairs)):
                return pairs
    reached = max(
        start + max(_readings(line[start:], style))
        for start, _ in _starts(line)
        for style in [*TYPED, *PASTED]
    )
    if not (rest := line[reached:].strip(" ,;\t")):
        raise CanonlabError("There are no symbols: the table has no entries.")
    raise CanonlabError(
        f"Cannot read a symbol and its weight at {quoted(rest, 24)}. "
        'Write them as in a:5 b:3 " ":2, or give the table as a file.'
    )


def _starts(line: str) -> Iterator[tuple[int, bool]]:
    """Where the entries may start, and whether what comes before is surely not an entry."""
    yield 0, True
    for found in re.finditer(
        r'(?=\b(\w+)"?[ ,;:=\t]+"?([^\W\d]+)("?(?: ?\(.{1,9}\))? ?))', line[:300]
    ):
        if names(SYMBOLS, found[1]) and not re.search(r"(^| ).[:=,;\t] ?\d", line[: found.start()]):
            if names_weights(found[2]):
                yield found.end(3), True
            if names_weights(found[2][:-1]):  # The first symbol is joined to the heading.
                yield found.end(2) - 1, False
    if words := re.match(r" *[^\W\d]{2,}(?:[ ,;\t]+[^\W\d]{2,})+:? ", line):
        yield words.end(), False


def cut(line: str, styles: list[Style]) -> list[Pair]:
    """The line's entries in the first style that fits it, or none if no style does."""
    for style in styles if len(line) <= LONGEST_LINE else ():
        reached = _readings(line, style)
        pairs: list[Pair] = []
        end = len(line)
        while ways := reached.get(end):
            if len({pair for _, pair in ways}) > 1:
                a, b = sorted({f"{quoted(s)} with weight {w}" for _, (s, w) in ways})[:2]
                raise CanonlabError(
                    f"The same characters may mean {a}, or {b}. "
                    'Put each symbol in quotes and a colon after it, as in "1":5 ",":3.'
                )
            end, pair = ways[0]
            pairs.append(pair)
        if pairs:
            return pairs[::-1]
    return []


def _readings(line: str, style: Style) -> dict[int, list[tuple[int, Pair]]]:
    """For each position that whole entries can reach, the last entry and where it starts."""
    head = re.compile(f"({QUOTED}|{style.bare})(?:{style.link})")
    blank = re.compile(rf"(?<= )(?! )(?:{style.link})")
    spaces, gap = re.compile(" *"), re.compile(rf"[ ,;.]*$|{style.gap}")
    reached: dict[int, list[tuple[int, Pair]]] = {0: []}
    for start in range(len(line)):
        if start not in reached or not (indent := spaces.match(line, start)):
            continue
        heads = [(unquoted(m[1]), m.end()) for m in [head.match(line, indent.end())] if m]
        heads += [(" ", m.end()) for m in [blank.match(line, indent.end())] if m]
        for symbol, first in heads:
            for written, last in _numbers(line, first, commas="," not in style.link):
                if after := gap.match(line, last):
                    reached.setdefault(after.end(), []).append((start, (symbol, written)))
    return reached


def _numbers(line: str, first: int, commas: bool) -> Iterator[tuple[str, int]]:
    """Each number that starts here, and where it ends."""
    rest = line[first : first + LONGEST + 1]
    if (inside := re.match('"([^"]+)"', rest)) and is_number(inside[1]):
        yield inside[1], first + inside.end()
    for end in re.finditer(r"[\d%¼-¾⅐-⅞](?!\d)", rest):
        written = rest[: end.end()]
        if is_number(written) and (commas or "," not in written):
            yield written, first + end.end()


def unquoted(symbol: str) -> str:
    if len(symbol) < 3 or symbol[0] not in "\"'“‘":
        return symbol
    if symbol == '""""':  # As CSV writes a quotation mark.
        return '"'
    with suppress(ValueError):
        return str(json.loads(f'"{symbol[1:-1]}"'))
    return symbol[1:-1].replace("\\'", "'")


def written_symbol(symbol: str) -> str:
    """The symbol as it must be typed."""
    return symbol if symbol.isalnum() else json.dumps(symbol, ensure_ascii=not symbol.isprintable())
