"""Which Windows code page a text is in, if its bytes can tell.

Nearly any bytes are valid in nearly every code page. charset-normalizer tells the scripts apart,
but scores the Latin pages alike: to it "niño" and "nińo" are equally good. So a Latin reading must
also be spelt like a language of its page. If several readings remain, cp1252 is chosen only if the
text's plain words are those of a Western language.
"""

import re
from contextlib import suppress

from canonlab.readers.reading import Unsettled, quoted

# For each Latin page, the letters beyond ASCII in each language. Western texts borrow freely.
ALPHABETS = {
    "cp1252": ["àáâãäåæçèéêëìíîïñòóôõöøœùúûüÿßªºµ", "áæðéíóöúýþ"],
    "cp1250": ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"],
    "cp1254": ["çğıİöşü"],
    "cp1257": ["ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"],
    "cp1258": ["àáâăđèéêíóôơùúư"],
}
SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874"]  # Cyrillic to Thai.
WIDE = ["cp932", "gbk", "cp949", "cp950", "utf_16_le", "utf_16_be"]  # Two bytes to a character.
MIXED = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]")  # An accent in a Latin word.
MISSPELT = re.compile(
    r"[a-z][¡-©«¯±¶¸¹¼-¿×÷‚„†‡ˆ‰‹˜]+[a-z]|[a-z][‚ˆ˜¹¾]|(?<![^\W\d])[³¹][a-z]"  # A sign in a word.
    r"|[a-zà-ÿ][À-ÖØ-ÞŠŒŽŸ]|[À-ÖØ-öø-ÿ]{4}"  # A capital in a word, or a run of accents.
    r"|[¢-¨¬¯±´¶¸¹¼-¾×÷ƒ†‡ˆ‰˜][¡-ÿ]|[¡-ÿ][¢-¨¬¯±´¶¸¹¼-¾×÷ƒ†‡ˆ‰˜]"  # Half of a wide character.
    r"|[aeo][ďļ][cfnrsv]|č[gmrsv]e?s?\b|\Bŕ\b|ń[aeiou]|ă[eo]"  # Misread French, Spanish and so on.
    r"|[˘˙˛˝ˇ]|Ł\d|[a-z][ŃŇŐİ]"  # Misread signs, such as ½, ² and £.
)
# Common in English, French, German, Italian, Spanish and so on, and not in other pages' languages.
WESTERN_WORDS = re.compile(
    r"\b(the|and|of|it|that|with|for|you|she|his|her|this|have|had|were|from|they|at|said"
    r"|les|des|une|est|du|dans|pour|qui|que|elle|nous|vous|sont|avec|sur|ou|où|à|l|d|c|qu"
    r"|der|die|das|und|ist|nicht|ein|eine|ich|sie|zu|von|für|auf"
    r"|che|della|non|è|una|con|del|não|uma|het|een|och|og|på)(?:(?<=\w\w|.[àè]) |[’'])(?=[^\W\d])",
    re.IGNORECASE,
)
UNWESTERN = re.compile(  # What cp1252 makes of other pages: Dvoøák, Miloševiæ, Gdañsk, Erdoðan.
    r"[èøÈØ][aeiouáí]|[ìù][a-z]|[aeiou]ø|iæ|eò|oè(?![mt])|è[jk]|ñ(?![aeiouáéíóú])"
    r"|[a-z]õ(?!e)|[ðýþÐÝÞ]|[ºª³][a-zà-ÿ]"
    r"|[a-z][“”][a-z]|[À-Þ][A-Z][a-z]"  # From a DOS or Macintosh page.
    r"|\b(?![àèéåôÀÈÉ×÷]\b)[À-ÿ]+\b"  # A word of another script.
    r'|(?<!\w)[¡-º¼-ÿ]"?[:;,=|\t] *"?\d'  # A lone symbol in a table, which may be anything.
)


def code_page(data: bytes) -> str:
    """The one code page in which the bytes read as text. If there is none, or several, ask."""
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:50_000]
    readings = {}
    for page in [*ALPHABETS, *SCRIPTS, *WIDE]:
        with suppress(UnicodeDecodeError):
            data.decode(page)
            readings[page] = sample.decode(page, "ignore")
    western = "cp1252" in readings and _has_western_words(data[:50_000].decode("cp1252"))
    if western and _oddness(readings["cp1252"]) <= 0.1:
        return "cp1252"
    likely = [page for page in ALPHABETS if page in readings and _is_spelt(readings[page], page)]
    if likely and western and "cp1252" not in likely:  # Is it a foreign name, or a rare sign?
        likely.insert(0, "cp1252")
    if likely == ["cp1252"] and _oddness(readings["cp1252"]) > 0.2 and b"\xf0" not in sample:
        likely = []  # Only Icelandic, with its ð, looks so odd and is right.
    latin = bool(MIXED.search(sample))
    if not latin and _may_be_any_script(data[:50_000]):
        likely = []
    if not likely:
        likely = [page for page in recognised(data, [*SCRIPTS, *WIDE]) if page in readings]
    if len({readings[page] for page in likely}) == 1:
        return likely[0]
    others = [p for p in ["cp1252", *(["cp1250"] if latin else SCRIPTS + WIDE)] if p in readings]
    raise _doubt(sample, likely or [*others, "mac_roman", "cp850"])


def _has_western_words(text: str) -> bool:
    return 15 * len(WESTERN_WORDS.findall(text)) >= max(1, len(text.split()))


def _oddness(text: str) -> float:
    """For a reading in cp1252, the signs of another page for each character beyond ASCII."""
    faults = len(MISSPELT.findall(text)) + len(UNWESTERN.findall(text))
    return faults / max(1, sum(not c.isascii() for c in text))


def _doubt(sample: bytes, pages: list[str]) -> Unsettled:
    """Show how the pages differ over a word, so that the file's owner can choose."""
    words = re.findall(rb"[A-Za-z]{0,8}[\x80-\xff][A-Za-z\x80-\xff]{0,11}", sample) or [sample]
    word = max(words[:2000], key=lambda word: len({word.decode(p, "ignore") for p in pages}))
    ways: dict[str, str] = {}
    for page in pages[:5]:
        ways.setdefault(word.decode(page, "ignore"), page)
    shown = ", ".join(f"{page} reads {quoted(text, 20)}" for text, page in ways.items())
    cause = f"The file is not UTF-8, and its bytes do not show which encoding it has: {shown}."
    return Unsettled(cause, "encoding", *ways.values())


def _is_spelt(text: str, page: str) -> bool:
    letters = [c for c in text if c.isalpha() and not c.isascii()]
    faults = len(MISSPELT.findall(text))
    if page in ("cp1252", "cp1254"):
        faults += len(re.findall("[a-z]õ(?!e)", text))  # Hungarian's ő, misread.
    if page == "cp1258" and not re.search("[đưĐƯ]|[aeiouâêôăơ][\u0300-\u0323][a-z]", text):
        return False  # Not Vietnamese, though Italian's ì and ò would pass for its tone marks.
    return 50 * faults <= len(letters) and any(
        sum(c in alphabet or c.lower() in alphabet for c in letters) >= 0.9 * len(letters)
        for alphabet in ALPHABETS[page]
    )


def _may_be_any_script(data: bytes) -> bool:
    """Whether letters beyond ASCII make a word by themselves, or are all that a table lists."""
    lone = re.findall(rb"(?<![\w\x80-\xff])[A-Za-z\xc0-\xff](?![\w\x80-\xff])", data)
    listed = re.findall(rb"(?m)^\W?[\xc0-\xff](?![\w\x80-\xff])", data)
    return len(lone) == len(listed) > 0 or bool(re.search(rb"[\xc0-\xff]{2}", data))


def recognised(data: bytes, pages: list[str]) -> list[str]:
    """Those of the pages in which charset-normalizer finds a language, and no better one."""
    from charset_normalizer import from_bytes

    found = []
    for match in from_bytes(data, cp_isolation=pages, threshold=0.09, preemptive_behaviour=False):
        # In another script, the letters beyond ASCII come in runs, and not singly in Latin words.
        # Half-width katakana do not count, for they are what most bytes look like in cp932.
        runs = re.findall(r"[^\W\x00-\x7f\uff61-\uff9f]+", str(match)[:200_000])
        foreign = sum(map(len, runs)) >= max(12, 2 * len(runs))
        enough = sum(byte > 127 for byte in data[:200_000]) >= 32 or "utf" in match.encoding
        if foreign and enough and (match.coherence > 0.2 or match.encoding in WIDE):
            found.append(match)
    return [match.encoding for match in found if match.coherence > found[0].coherence - 0.1]
