"""Which Windows code page a text is in, if its bytes can tell.

A code page gives a character to each byte from 128 up, and nearly any bytes are valid in nearly
every page. The package charset-normalizer tells the scripts apart, but it scores the Latin pages
alike: to it, "niño" and "nińo" are equally good. So a Latin reading must also be spelt like a
language of its page (see spelling.py). If several readings remain, we choose cp1252 only if the
text's common words are those of a Western language.
"""

import re
from contextlib import suppress

from canonlab.readers import spelling
from canonlab.readers.reading import Unsettled, quoted

WESTERN = "cp1252"
LATIN_PAGES = list(spelling.ALPHABETS)
SCRIPT_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874"]  # From Cyrillic to Thai.
WIDE_PAGES = ["cp932", "gbk", "cp949", "cp950", "utf_16_le", "utf_16_be"]  # Two bytes a character.
OTHER_PAGES = SCRIPT_PAGES + WIDE_PAGES

SAMPLE = 50_000  # Bytes whose spelling we look at.
LONG_SAMPLE = 200_000  # Bytes, or characters, in which we look for another script.
ICELANDIC_ETH = b"\xf0"  # The letter ð in cp1252.

# These patterns are for bytes. In most pages, the bytes from c0 to ff are letters.
ACCENT_IN_LATIN_WORD = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]")  # The fé of café.
TWO_HIGH_LETTERS = re.compile(rb"[\xc0-\xff]{2}")
# A letter that is a word by itself; and such a letter, beyond ASCII, that starts a line: é;5.
LONE_LETTER = re.compile(rb"(?<![\w\x80-\xff])[A-Za-z\xc0-\xff](?![\w\x80-\xff])")
LISTED_HIGH_LETTER = re.compile(rb"^\W?[\xc0-\xff](?![\w\x80-\xff])", re.MULTILINE)
# A byte beyond ASCII with the letters around it, up to 20 in all.
WORD_BEYOND_ASCII = re.compile(rb"[A-Za-z]{0,8}[\x80-\xff][A-Za-z\x80-\xff]{0,11}")

# A run of letters beyond ASCII. Half-width katakana (ff61 to ff9f) do not count, because they
# are what most bytes look like in cp932.
FOREIGN_RUN = re.compile(r"[^\W\x00-\x7f\uff61-\uff9f]+")


def code_page(data: bytes) -> str:
    """The one code page in which the bytes read as text. If there is none, or several, ask.

    >>> code_page("Je vais à Paris.".encode("cp1252"))
    'cp1252'
    >>> code_page("Wczoraj kupiłem świeży chleb i pięć jabłek.".encode("cp1250"))
    'cp1250'
    """
    telling_lines = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(telling_lines)[:SAMPLE]
    readings = _readings(data, sample)

    western = WESTERN in readings and spelling.has_western_words(data[:SAMPLE].decode(WESTERN))
    if western and spelling.oddness(readings[WESTERN]) <= 0.1:
        return WESTERN

    likely = _likely_latin_pages(readings, sample, western)
    has_latin_words = ACCENT_IN_LATIN_WORD.search(sample) is not None
    if not has_latin_words and _may_be_any_script(data[:SAMPLE]):
        likely = []
    if not likely:
        likely = [page for page in recognised(data, OTHER_PAGES) if page in readings]

    different_texts = {readings[page] for page in likely}
    if len(different_texts) == 1:
        return likely[0]
    raise _doubt(sample, likely or _pages_to_offer(readings, has_latin_words))


def _readings(data: bytes, sample: bytes) -> dict[str, str]:
    """The sample as each page reads it, for the pages in which all of the data is valid."""
    readings = {}
    for page in LATIN_PAGES + OTHER_PAGES:
        with suppress(UnicodeDecodeError):
            data.decode(page)
            readings[page] = sample.decode(page, "ignore")  # The sample may end in mid-character.
    return readings


def _likely_latin_pages(readings: dict[str, str], sample: bytes, western: bool) -> list[str]:
    """The Latin pages in which the sample is well spelt. `western` says that its words are."""
    likely = []
    for page in LATIN_PAGES:
        if page in readings and spelling.is_well_spelt(readings[page], page):
            likely.append(page)
    if likely and western and WESTERN not in likely:
        # It may be a foreign name in another page, or a rare sign in cp1252. Keep both.
        likely.insert(0, WESTERN)
    if likely == [WESTERN] and spelling.oddness(readings[WESTERN]) > 0.2:
        # Only Icelandic looks so odd and is right.
        return likely if ICELANDIC_ETH in sample else []
    return likely


def _may_be_any_script(data: bytes) -> bool:
    """Whether letters beyond ASCII are all that a table lists, or stand next to each other."""
    lone = len(LONE_LETTER.findall(data))
    listed = len(LISTED_HIGH_LETTER.findall(data))
    if listed > 0 and listed == lone:
        return True
    return TWO_HIGH_LETTERS.search(data) is not None


def recognised(data: bytes, pages: list[str]) -> list[str]:
    """Those of the pages in which charset-normalizer finds a language, and no better one."""
    from charset_normalizer import from_bytes  # It is slow to import, and seldom needed.

    high_bytes = [byte for byte in data[:LONG_SAMPLE] if byte > 127]
    found = []
    for match in from_bytes(data, cp_isolation=pages, threshold=0.09, preemptive_behaviour=False):
        enough_to_judge = len(high_bytes) >= 32 or "utf" in match.encoding
        # The coherence, from 0 to 1, says how well the letter frequencies fit some language.
        like_a_language = match.coherence > 0.2 or match.encoding in WIDE_PAGES
        if enough_to_judge and like_a_language and _is_another_script(str(match)):
            found.append(match)
    if not found:
        return []
    best = found[0]
    return [match.encoding for match in found if match.coherence > best.coherence - 0.1]


def _is_another_script(text: str) -> bool:
    """Whether the letters beyond ASCII come in runs, and not one at a time in Latin words."""
    runs = FOREIGN_RUN.findall(text[:LONG_SAMPLE])
    letters = sum(len(run) for run in runs)
    return letters >= 12 and letters >= 2 * len(runs)


def _pages_to_offer(readings: dict[str, str], has_latin_words: bool) -> list[str]:
    """What to suggest if no page is likely. The last two are those of the Macintosh and of DOS."""
    others = ["cp1250"] if has_latin_words else OTHER_PAGES
    valid = [page for page in [WESTERN, *others] if page in readings]
    return [*valid, "mac_roman", "cp850"]


def _doubt(sample: bytes, pages: list[str]) -> Unsettled:
    """Show how the pages differ over a word, so that the file's owner can choose."""

    def different_readings(word: bytes) -> int:
        return len({word.decode(page, "ignore") for page in pages})

    words = WORD_BEYOND_ASCII.findall(sample) or [sample]
    word = max(words[:2000], key=different_readings)
    page_for: dict[str, str] = {}  # For each reading of the word, the first page that gives it.
    for page in pages[:5]:
        page_for.setdefault(word.decode(page, "ignore"), page)
    shown = ", ".join(f"{page} reads {quoted(text, 20)}" for text, page in page_for.items())
    cause = f"The file is not UTF-8, and its bytes do not show which encoding it has: {shown}."
    return Unsettled(cause, "encoding", *page_for.values())
