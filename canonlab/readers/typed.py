"""Weights on one line: typed as `a:5 b=3, c 2`, or a table that lost its line ends in a paste.

A comma may end an entry, mark a decimal or be a symbol, and a digit may be a symbol too. So the
reader looks for every way to cut the line into entries, and accepts only if there is just one.
"""

import json
import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, TypeAlias

from canonlab.core.errors import CanonlabError
from canonlab.readers.cells import LONGEST_NUMBER, is_number
from canonlab.readers.headings import names_symbols, names_weights
from canonlab.readers.reading import quoted

Pair: TypeAlias = tuple[str, str]  # A symbol, and its weight as written.
# For each position at which an entry can end: where each such entry starts, and what it says.
Endings: TypeAlias = dict[int, list[tuple[int, Pair]]]

LONGEST_LINE = 20_000
LONGEST_TITLE = 300  # Characters in which we look for headings.

LETTER = r"[^\W\d]"  # A letter of any alphabet, or an underscore.
OPENING_QUOTES = "\"'“‘"
CSV_QUOTE = '""""'  # How CSV writes the symbol ".
QUOTED = "|".join(
    [
        CSV_QUOTE,
        r'"(?:[^"\\]|\\.){1,200}"',  # "a" or "\n"
        r"'(?:[^'\\]|\\.){1,200}'",  # 'a' or '\''
        "“[^”]{1,200}”",  # A word processor curls the quotes.
        "‘[^’]{1,200}’",
    ]
)
BARE_WORD = rf"[^\s,;:={OPENING_QUOTES}][^\s,;:=]{{0,200}}"  # the or don't, but not 'the
BARE = rf"{BARE_WORD}|\S"  # A word, or any one character.


class Style(NamedTuple):
    """One way to write entries. Each field is a regular expression."""

    link: str  # Between a symbol and its weight.
    gap: str  # Between two entries.
    bare: str = BARE  # A symbol that is not in quotes.


LINK = " *(?:[:=→]|->) *"
GAP = " *[,;] *| +"
TYPED_STYLES = [
    Style(link=LINK, gap=GAP),  # a:5, b=3
    Style(link=f"{LINK}| +", gap=GAP),  # a 5, b:3
]
# A table whose line ends have become spaces or separators.
PASTED_STYLES = [
    Style(link=" *\t *", gap=" +"),  # a<tab>5 b<tab>3
    Style(link=" *; *", gap=" +"),  # a;5 b;3
    Style(link=" *, *", gap=" *; *| +"),  # a,5 b,3 or a,5;b,3
    Style(link=", *", gap=", *", bare=rf"(?!\d)(?:{BARE})"),  # a,5,b,3
]
# A table whose line ends were dropped: a,5b,3. A symbol is then one character, and not a digit,
# because a digit could not be told from the weight before it.
JOINED_STYLES = [
    Style(link=link, gap="", bare=r"[^\d\s]") for link in ("\t", ";", ",", "[:=] ?", " ")
]

SPACES = re.compile(" *")
# A no-break space or a thin space, unless a link after it shows that it is a symbol.
UNUSUAL_SPACE = re.compile("[\xa0\u2009\u202f](?![:=,;\t])")
BETWEEN_NUMBERS = re.compile(r"[^\d.%/]+")
QUOTED_NUMBER = re.compile('"([^"]+)"')  # "1,200"
END_OF_NUMBER = re.compile(r"[\d%¼-¾⅐-⅞](?!\d)")  # The last digit of a run, % or a sign like ½.

TWO_HEADINGS = re.compile(  # letter,count or "letter";"share (%)"
    rf"""
    (?=                                     # Only look ahead, so that matches may overlap.
        \b (?P<symbols> \w+ ) "?
        [ ,;:=\t]+
        "? (?P<weights> {LETTER}+ )
        (?P<rest> "? (?: [ ]? \( .{{1,9}} \) )? [ ]? )      # a quote, a unit and a space
    )
    """,
    re.VERBOSE,
)
LIKE_AN_ENTRY = re.compile(r"(^| ).[:=,;\t] ?\d")  # One character, a link and a digit: a:5
LONG_WORD = f"{LETTER}{{2,}}"
TITLE = re.compile(rf" *{LONG_WORD}(?:[ ,;\t]+{LONG_WORD})+:? ")  # Two words or more: "My table: "


class Start(NamedTuple):
    """A position at which the entries may start."""

    position: int
    sure: bool  # Whether what comes before it is surely not an entry.


def read_line(line: str) -> list[Pair]:
    """The entries of a line, after any title and headings that were pasted with them.

    >>> read_line("a:5 b=3, c 2")
    [('a', '5'), ('b', '3'), ('c', '2')]
    >>> read_line("letter;share a;0,5 b;0,5")
    [('a', '0,5'), ('b', '0,5')]
    """
    if len(line) > LONGEST_LINE:
        raise CanonlabError(f"A line of weights may hold {LONGEST_LINE} characters. Use a table.")
    line = UNUSUAL_SPACE.sub(" ", line)
    if _is_only_numbers(line):
        raise CanonlabError(
            "These numbers have no symbols. Write each with its own, as in a:5 b:3."
        )
    for start in _starts(line):
        for style in TYPED_STYLES + PASTED_STYLES + JOINED_STYLES:
            pairs = _cut_in_style(line[start.position :], style)
            # If all the symbols are single characters, the words before them are not symbols.
            if pairs and (start.sure or all(len(symbol) == 1 for symbol, _ in pairs)):
                return pairs
    raise _unreadable(line)


def cut(line: str, styles: list[Style]) -> list[Pair]:
    """The line's entries in the first style that fits it, or none if no style does."""
    if len(line) > LONGEST_LINE:
        return []
    for style in styles:
        pairs = _cut_in_style(line, style)
        if pairs:
            return pairs
    return []


def _cut_in_style(line: str, style: Style) -> list[Pair]:
    """Walk back from the end of the line, one entry at a time. There must never be a choice."""
    endings = _endings(line, style)
    if len(line) not in endings:
        return []
    pairs = []
    position = len(line)
    while position > 0:
        ways = endings[position]
        meanings = {pair for _, pair in ways}
        if len(meanings) > 1:
            raise _two_meanings(meanings)
        position, pair = ways[0]
        pairs.append(pair)
    pairs.reverse()
    return pairs


class Patterns(NamedTuple):
    """The compiled patterns with which a style is read."""

    symbol: re.Pattern[str]  # A symbol and its link.
    space_symbol: re.Pattern[str]  # A link just after a space, which is then the symbol: " :5".
    gap: re.Pattern[str]  # A gap, or the end of the line with any punctuation.


@cache
def _patterns(style: Style) -> Patterns:
    return Patterns(
        symbol=re.compile(f"({QUOTED}|{style.bare})(?:{style.link})"),
        space_symbol=re.compile(f"(?<= )(?! )(?:{style.link})"),
        gap=re.compile(f"[ ,;.]*$|{style.gap}"),
    )


def _endings(line: str, style: Style) -> Endings:
    """Every position that whole entries can reach from the start of the line, and how.

    We go from left to right. An entry can start only at 0, or where another entry has ended.
    """
    patterns = _patterns(style)
    allow_commas = "," not in style.link
    endings: Endings = {0: []}
    for start in range(len(line)):
        if start not in endings:
            continue
        for symbol, number_start in _symbols_at(line, start, patterns):
            for written, number_end in _numbers_at(line, number_start, allow_commas):
                gap = patterns.gap.match(line, number_end)
                if gap:
                    endings.setdefault(gap.end(), []).append((start, (symbol, written)))
    return endings


def _symbols_at(line: str, start: int, patterns: Patterns) -> Iterator[tuple[str, int]]:
    """Each symbol that can start here, after any spaces, and where its link ends."""
    spaces = SPACES.match(line, start)
    if spaces:
        start = spaces.end()
    symbol = patterns.symbol.match(line, start)
    if symbol:
        yield unquoted(symbol[1]), symbol.end()
    space_symbol = patterns.space_symbol.match(line, start)
    if space_symbol:
        yield " ", space_symbol.end()


def _numbers_at(line: str, start: int, allow_commas: bool) -> Iterator[tuple[str, int]]:
    """Each number that can start here, and where it ends. In 1,200 there are two: 1 and 1,200."""
    rest = line[start : start + LONGEST_NUMBER + 1]
    in_quotes = QUOTED_NUMBER.match(rest)
    if in_quotes and is_number(in_quotes[1]):
        yield in_quotes[1], start + in_quotes.end()
    for last_character in END_OF_NUMBER.finditer(rest):
        written = rest[: last_character.end()]
        if is_number(written) and (allow_commas or "," not in written):
            yield written, start + len(written)


def _starts(line: str) -> Iterator[Start]:
    """Where the entries may start: at once, or after two headings, or after a title."""
    yield Start(0, sure=True)
    for found in TWO_HEADINGS.finditer(line[:LONGEST_TITLE]):
        if not names_symbols(found["symbols"]) or LIKE_AN_ENTRY.search(line[: found.start()]):
            continue
        if names_weights(found["weights"]):
            yield Start(found.end("rest"), sure=True)
        if names_weights(found["weights"][:-1]):  # The first symbol is joined on: counta,5
            yield Start(found.end("weights") - 1, sure=False)
    title = TITLE.match(line)
    if title:
        yield Start(title.end(), sure=False)


def _is_only_numbers(line: str) -> bool:
    """Whether the line is like 45, 13, 12: numbers, with the same separator between them all."""
    if not re.search(r"\d", line):
        return False
    separators = set(BETWEEN_NUMBERS.findall(line.strip(" []()")))
    if len(separators) > 1:
        return False
    return all(re.fullmatch("[ ,;]*", separator) for separator in separators)


def _unreadable(line: str) -> CanonlabError:
    """The error for a line that no style fits. It shows the furthest place that any reaches."""
    furthest = 0
    for start in _starts(line):
        for style in TYPED_STYLES + PASTED_STYLES:
            endings = _endings(line[start.position :], style)
            furthest = max(furthest, start.position + max(endings))
    rest = line[furthest:].strip(" ,;\t")
    if not rest:
        return CanonlabError("There are no symbols: the table has no entries.")
    return CanonlabError(
        f"Cannot read a symbol and its weight at {quoted(rest, 24)}. "
        'Write them as in a:5 b:3 " ":2, or give the table as a file.'
    )


def _two_meanings(meanings: set[Pair]) -> CanonlabError:
    described = {f"{quoted(symbol)} with weight {written}" for symbol, written in meanings}
    one, other = sorted(described)[:2]
    return CanonlabError(
        f"The same characters may mean {one}, or {other}. "
        'Put each symbol in quotes and a colon after it, as in "1":5 ",":3.'
    )


def unquoted(symbol: str) -> str:
    r"""The symbol without its quotes, if it has any. Inside them, \n and the like are decoded."""
    if len(symbol) < 3 or symbol[0] not in OPENING_QUOTES:
        return symbol
    if symbol == CSV_QUOTE:
        return '"'
    inside = symbol[1:-1]
    try:
        return str(json.loads(f'"{inside}"'))
    except ValueError:
        return inside.replace("\\'", "'")


def written_symbol(symbol: str) -> str:
    r"""The symbol as it must be typed.

    >>> print(written_symbol("a"), written_symbol(","), written_symbol("\n"))
    a "," "\n"
    """
    if symbol.isalnum():
        return symbol
    return json.dumps(symbol, ensure_ascii=not symbol.isprintable())
