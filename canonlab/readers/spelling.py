r"""Whether a text looks rightly spelt, or looks as if it was read in the wrong Latin code page.

In the patterns, [^\W\d] is a letter of any alphabet, or an underscore.
"""

import re

# For each Latin page, the letters beyond ASCII in each of its languages.
ALPHABETS = {
    "cp1252": [
        "àáâãäåæçèéêëìíîïñòóôõöøœùúûüÿßªºµ",  # Western languages, which borrow from each other.
        "áæðéíóöúýþ",  # Icelandic.
    ],
    "cp1250": [
        "ąćęłńóśźż",  # Polish.
        "áčďéěíňóřšťúůýž",  # Czech.
        "áäčďéíľňóôšťúýž",  # Slovak.
        "áéíóöőúüű",  # Hungarian.
        "čćđšž",  # Croatian and Slovene.
        "ăâîşţ",  # Romanian.
    ],
    "cp1254": ["çğıİöşü"],  # Turkish.
    "cp1257": [
        "ąčęėįšųūž",  # Lithuanian.
        "āčēģīķļņšūž",  # Latvian.
        "äõöüšž",  # Estonian.
    ],
    "cp1258": ["àáâăđèéêíóôơùúư"],  # Vietnamese.
}

# What is wrong in any Latin page.
MISSPELT = re.compile(
    r"""
    # A sign where a letter should be.
      [a-z] [¡-©«¯±¶¸¹¼-¿×÷‚„†‡ˆ‰‹˜]+ [a-z]     # mo¿e, for może
    | [a-z] [‚ˆ˜¹¾]                             # s¹, for są
    | (?<![^\W\d]) [³¹] [a-z]                   # ³adny, for ładny

    # A capital in a word, or four accented letters in a row.
    | [a-zà-ÿ] [À-ÖØ-ÞŠŒŽŸ]                     # cafŽ, for café
    | [À-ÖØ-öø-ÿ]{4}                            # êíèãà, for книга

    # The two bytes of one Chinese, Japanese or Korean character, read as two characters.
    | [¢-¨¬¯±´¶¸¹¼-¾×÷ƒ†‡ˆ‰˜] [¡-ÿ]             # ¹ú
    | [¡-ÿ] [¢-¨¬¯±´¶¸¹¼-¾×÷ƒ†‡ˆ‰˜]             # Ñ§

    # French, Spanish or Portuguese, read in an Eastern page.
    | [aeo] [ďļ] [cfnrsv]                       # naďve, for naïve
    | č [gmrsv] e? s? \b                        # trčs, for très
    | \B ŕ \b                                   # déjŕ, for déjà
    | ń [aeiou]                                 # nińo, for niño
    | ă [eo]                                    # năo, for não

    # A Western sign or letter, read in another page.
    | [˘˙˛˝ˇ]                                   # ˝ and ˛, for ½ and ²
    | Ł \d                                      # Ł5, for £5
    | [a-z] [ŃŇŐİ]                              # didnŐt, for didn’t on a Macintosh
    """,
    re.VERBOSE,
)
MISREAD_HUNGARIAN = re.compile("[a-z]õ(?!e)")  # erdõ, for erdő; but not the Portuguese canções.
# A letter that only Vietnamese has, or a vowel with a separate tone mark inside a word.
VIETNAMESE = re.compile("[đưĐƯ]|[aeiouâêôăơ][\u0300-\u0323][a-z]")

# What cp1252 makes of a text in another page.
NOT_WESTERN = re.compile(
    r"""
      [èøÈØ] [aeiouáí]                          # veèer, for večer
    | [ìù] [a-z]                                # mìsto, for město
    | [aeiou] ø                                 # Dvoøák, for Dvořák
    | iæ                                        # Miloševiæ, for Milošević
    | eò                                        # Plzeò, for Plzeň
    | oè (?![mt])                               # noè, for noč; but not poème or poète
    | è [jk]                                    # maèka, for mačka
    | ñ (?![aeiouáéíóú])                        # Gdañsk, for Gdańsk
    | [a-z] õ (?!e)                             # erdõ, for erdő
    | [ðýþÐÝÞ]                                  # Erdoðan, for Erdoğan
    | [ºª³] [a-zà-ÿ]                            # Wa³êsa, for Wałęsa

    # From a DOS or Macintosh page.
    | [a-z] [“”] [a-z]                          # Sch”ne, for Schöne
    | [À-Þ] [A-Z] [a-z]                         # ÒHello, for “Hello

    # A word of another script: äà, for да. But à, è and a few others are Western words.
    | \b (?! [àèéåôÀÈÉ×÷] \b ) [À-ÿ]+ \b

    # A lone symbol in a table, which may be anything: ñ;5
    | (?<!\w) [¡-º¼-ÿ] "? [:;,=|\t] [ ]* "? \d
    """,
    re.VERBOSE,
)

# Words that are common in Western languages, and not in the languages of the other pages.
WESTERN_WORDS = re.compile(
    r"""
    \b
    ( the|and|of|it|that|with|for|you|she|his|her|this|have|had|were|from|they|at|said  # English
    | les|des|une|est|du|dans|pour|qui|que|elle|nous|vous|sont|avec|sur|ou|où|à|l|d|c|qu  # French
    | der|die|das|und|ist|nicht|ein|eine|ich|sie|zu|von|für|auf                         # German
    | che|della|non|è|una|con|del|não|uma|het|een|och|og|på                             # others
    )
    (?: (?<= \w\w | .[àè] ) [ ]     # Then a space, but not after a lone l, d or c;
      | [’']                        # or an apostrophe, as in l'eau.
    )
    (?= [^\W\d] )                   # Another word follows.
    """,
    re.IGNORECASE | re.VERBOSE,
)


def is_well_spelt(text: str, page: str) -> bool:
    """Whether the text has few faults, and nearly all its accents belong to one of the languages.

    >>> is_well_spelt("niño", "cp1252")
    True
    >>> is_well_spelt("nińo", "cp1250")
    False
    """
    if page == "cp1258" and not VIETNAMESE.search(text):
        return False  # Without this test, Italian's ì and ò would pass for tone marks.

    letters = [char for char in text if char.isalpha() and not char.isascii()]
    faults = len(MISSPELT.findall(text))
    if page in ("cp1252", "cp1254"):
        faults += len(MISREAD_HUNGARIAN.findall(text))
    if 50 * faults > len(letters):  # We allow one fault in 50 letters.
        return False

    for alphabet in ALPHABETS[page]:
        known = [letter for letter in letters if letter in alphabet or letter.lower() in alphabet]
        if len(known) >= 0.9 * len(letters):
            return True
    return False


def has_western_words(text: str) -> bool:
    """Whether at least one word in 15 is a common word of a Western language."""
    western = len(WESTERN_WORDS.findall(text))
    return western > 0 and 15 * western >= len(text.split())


def oddness(text: str) -> float:
    """For a text read in cp1252, the signs of another page for each character beyond ASCII.

    >>> oddness("café"), oddness("Gdañsk")
    (0.0, 1.0)
    """
    faults = len(MISSPELT.findall(text)) + len(NOT_WESTERN.findall(text))
    beyond_ascii = [char for char in text if not char.isascii()]
    return faults / max(1, len(beyond_ascii))
