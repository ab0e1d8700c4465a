"""Text files as people save them: in any common encoding, and with any line ends."""

import codecs
import re
import unicodedata

from canonlab.core.errors import CanonlabError
from canonlab.readers.code_pages import code_page, recognised
from canonlab.readers.reading import MB, Source, Unsettled, read_bytes

LARGEST = 32 * MB
SAMPLE = 8192  # Bytes.
CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
MARKS = {  # The UTF-32 marks come first, because one of them starts with a UTF-16 mark.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def read_text(path: Source, *, encoding: str | None = None) -> str:
    """The text of a file, given its path or its bytes. Every line end becomes a line feed.

    The encoding is detected unless it is given. One that stays in doubt is refused.
    """
    data = read_bytes(path, LARGEST)
    encoding = encoding or _detect(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise CanonlabError(
            f"The file is not valid {encoding}: {error.reason} at byte {error.start}."
        ) from None
    except (LookupError, TypeError, ValueError):
        raise CanonlabError(f"{encoding!r} is not an encoding, such as 'cp1252'.") from None
    return re.sub("\r\n?", "\n", text.removeprefix("\ufeff"))


def _detect(data: bytes) -> str:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding
    if wide := _unmarked(data):
        return wide
    text = data.decode("utf-8", "surrogateescape")
    if not (stray := re.search("[\udc80-\udcff]", text)):
        return "utf-8"
    if looks_binary(data):
        if len(pages := recognised(data, ["utf_16_le", "utf_16_be"])) == 1:
            return pages[0]
        raise CanonlabError(
            "The file is not text. Save a spreadsheet as CSV; for other files, use inspect."
        )
    beyond = re.findall(r"[^\x00-\x7f]", text[:MB])
    if 2 * sum("\udc80" <= c <= "\udcff" for c in beyond) <= len(beyond) > 0:
        place = len(text[: stray.start()].encode())
        cause = f"The file is mostly UTF-8, but byte {place} is not. Mend it, or name its encoding."
        raise Unsettled(cause, "encoding", "cp1252")
    return code_page(data)


def looks_binary(data: bytes) -> bool:
    """Whether the opening bytes hold control characters that texts do not use."""
    return bool(CONTROL.search(data, 0, SAMPLE))


def _unmarked(data: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark: in most alphabets, the high bytes look like controls."""
    head = data[:SAMPLE]
    for encoding in ("utf-32-le", "utf-32-be"):
        if len(head) >= 8 and _reads_well(head, encoding):
            return encoding
    for high in (b"\0", CONTROL):
        even, odd = (len(re.findall(high, head[start::2])) for start in (0, 1))
        encoding = "utf-16-le" if odd > even else "utf-16-be"
        enough = max(1 if len(head) == 2 else 2, len(head) / 20, 4 * min(even, odd))
        if max(even, odd) >= enough and _reads_well(head, encoding):
            return encoding
    return None


def _reads_well(head: bytes, encoding: str) -> bool:
    """Whether no character is a control or unassigned. The last may have been cut."""
    text = head.decode(encoding, "replace")[:-1] or head.decode(encoding, "replace")
    sound = not any(unicodedata.category(c) in ("Cc", "Cn", "Co") for c in "".join(text.split()))
    return sound and "\ufffd" not in text
