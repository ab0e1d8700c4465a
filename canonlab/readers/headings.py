"""The words with which people label a table, in English, German, French and Spanish."""

import re

SYMBOLS = re.compile(
    r"""
    ( symbol | sym | letter | char | character | word | token | byte | digit | key | name | item
    | zeichen | buchstabe | wort
    | symbole | lettre | caractère | mot
    | símbolo | simbolo | letra | palabra
    ) s?
    """,
    re.VERBOSE,
)
COUNTS = re.compile(r"(weight|count|occurrence|gewicht|anzahl|poids|effectif|peso)s?")
FREQUENCIES = re.compile(
    r"(relative )?(freq|frequency|frequencies|häufigkeit)|fréquence|frecuencia"
)
SHARES = re.compile(
    r"prob|probability|probabilities|percent|percentage|proportion|share"
    r"|wahrscheinlichkeit|probabilité|probabilidad"
)
# If a table has several columns of weights, we read the kind that comes first here.
WEIGHTS = [COUNTS, FREQUENCIES, SHARES]

TOTALS = re.compile(
    r"""
      (grand[ ])? total (s | e | [ ]result | [ ]count | [ ]général | [ ]general)?
    | sum | summe | gesamt(ergebnis)? | somme | suma
    """,
    re.VERBOSE,
)
UNIT = re.compile(r"\(.*")  # The "(in thousands)" of "Count (in thousands)".


def is_word_for(kind: re.Pattern[str], cell: str) -> bool:
    """Whether the cell is a word of this kind, in any case, with or without a unit after it.

    >>> is_word_for(SYMBOLS, "Letters:")
    True
    >>> is_word_for(SHARES, "Probability (%)")
    True
    """
    word = UNIT.sub("", cell[:60]).strip(" :%#").lower()
    return kind.fullmatch(word) is not None


def names_symbols(cell: str) -> bool:
    """Whether the cell is a heading for symbols, such as "letter"."""
    return is_word_for(SYMBOLS, cell)


def names_weights(cell: str) -> bool:
    """Whether the cell is a heading for weights, such as "count"."""
    return any(is_word_for(kind, cell) for kind in WEIGHTS)


def names_total(cell: str) -> bool:
    """Whether the cell is a label for the sum of a column, such as "Total"."""
    return is_word_for(TOTALS, cell)
