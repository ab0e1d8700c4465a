"""The number in one cell of a table, such as 1,200 or 1 200 or 0,5 or 50% or 1/2.

Numbers are read exactly, as whole numbers or fractions. Rounding would break ties, and then 0.1,
0.2, 0.3 could get another code than 10%, 20%, 30%.
"""

import re
import unicodedata
from fractions import Fraction
from typing import TypeAlias

Weight: TypeAlias = int | Fraction

LONGEST_NUMBER = 60  # In characters.
DECIMAL_MARKS = (".", ",")


def read_number(written: str, decimal: str) -> Weight | None:
    """The value of a cell with this decimal mark, or None if it is not a number.

    >>> read_number("1,200", decimal=".")
    1200
    >>> read_number("1,200", decimal=",")
    Fraction(6, 5)
    >>> read_number("50%", decimal=".")
    Fraction(1, 2)
    """
    number = _match(written, decimal)
    if number is None:
        return None
    if written.isdecimal():  # Most cells hold only digits, and need no fraction.
        return int(written)

    sign = number["sign"]
    whole = NOT_A_DIGIT.sub("", number["whole"])
    decimals = number["decimals"] or "0"
    power = number["power"] or ""
    value = Fraction(f"{sign}0{whole}.{decimals}{power}")
    if number["denominator"]:
        value /= int(number["denominator"])
    if number["percent"]:
        value /= 100
    return int(value) if value.denominator == 1 else value


def is_number(written: str) -> bool:
    """Whether the cell is a number with at least one of the two decimal marks."""
    return any(_match(written, decimal) for decimal in DECIMAL_MARKS)


def _number_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    """The pattern for a number with these two marks. The examples have a decimal point."""
    return re.compile(
        rf"""
        (?P<sign> [-+]? )
        (?P<whole>
            [1-9]\d{{0,2}} (?: [{thousands} '’_] \d{{3}} )+             # 1,200,000 or 1 200 000
          | [1-9]\d? (?: [{thousands}] \d\d )+ [{thousands}] \d{{3}}    # 12,00,000, as in India
          | \d+                                                         # 1200000
          | (?= [{decimal}] \d )                                        # nothing, as in .5
        )
        (?: [{decimal}] (?P<decimals> \d+ ) )?                          # the .25 of 3.25
        (?P<power> [eE] [-+]? \d{{1,3}} )?                              # the e-3 of 2e-3
        (?: [ ]? / [ ]? (?P<denominator> 0* [1-9] \d* ) )?              # the /8 of 3/8
        (?P<percent> [ ]? % )?
        """,
        re.VERBOSE,
    )


NUMBER_PATTERNS = {
    ".": _number_pattern(decimal=".", thousands=","),
    ",": _number_pattern(decimal=",", thousands="."),
}
NOT_A_DIGIT = re.compile(r"\D")


def _match(written: str, decimal: str) -> re.Match[str] | None:
    """The parts of the number, or None if the cell is not a number with this decimal mark."""
    if len(written) > LONGEST_NUMBER:
        return None
    if not written.isascii():
        # Unicode's category "No" (other numbers) holds ½ and ³. Alone, ½ is 1/2. But the next
        # step would turn 2½ into 21/2 and 2³ into 23, so we do not read those.
        if len(written) > 1 and any(unicodedata.category(char) == "No" for char in written):
            return None
        # Turn no-break spaces, wide digits, ½ and so on into ASCII.
        written = unicodedata.normalize("NFKC", written).replace("−", "-").replace("⁄", "/")
    number = NUMBER_PATTERNS[decimal].fullmatch(written.strip())
    if number and number["percent"] and NOT_A_DIGIT.search(number["whole"]):
        return None  # A share is never in the thousands, so 8,167% has a decimal comma.
    return number
