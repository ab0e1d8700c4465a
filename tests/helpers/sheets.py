"""Tables of weights, written as a spreadsheet would save them."""

import csv
import io
import random
from fractions import Fraction

CLEAN = {"a": 4500, "A": 1300, " ": 1200, ",": 16, "7": 1234567, "é": 5, '"': 2, ";": 9, ":": 1}
ABC = {"a": 5, "b": 3, "c": 2}


def sheet(rows, delimiter=",", **dialect):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return out.getvalue()


def random_tables(count, seed=1):
    rng = random.Random(seed)
    pool = [*"abceEAxp0127 ,;:=.-%#\"'{[|/\\é", "the", "of", "total", "word", "New York", "x1"]
    for _ in range(count):
        symbols = rng.sample(pool[: rng.choice([8, 12, 29, 99])], rng.randint(2, 6))
        scale, delimiter = rng.choice([1, 1, 100]), rng.choice(",;\t")
        weights = {s: Fraction(rng.choice([1, 7, 25, 310, 4500]), scale) for s in symbols}
        mark = "," if delimiter == ";" else "."
        rows = [[s, f"{float(w):g}".replace(".", mark)] for s, w in weights.items()]
        top = rng.choice([[], [["symbol", "weight"]], [["Some title"], ["letter", "count"]]])
        yield weights, sheet([*top, *rows], delimiter)
