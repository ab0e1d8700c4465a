"""Tables as people save, type and paste them: read rightly, or refused with the remedy."""

import csv
import itertools
import json
import random
from fractions import Fraction

import pytest
from sheets import ABC, CLEAN, random_tables, sheet

import canonlab as cl
from canonlab.readers.reading import Unsettled
from canonlab.readers.tables import MOST_ROWS, parse_weights

SHARES = {"a": Fraction(1, 2), "b": Fraction(3, 10), "c": Fraction(1, 5)}


def outcome(text, **settings):
    try:
        return parse_weights(text, **settings)
    except cl.CanonlabError as error:
        return error


@pytest.mark.parametrize("delimiter", ",;\t|")
def test_every_way_to_save_a_sheet_gives_the_same_weights(tmp_path, delimiter):
    tops = [[], [["symbol", "weight"]], [["Letters, 2024", ""], ["", ""], ["Char", "Count"]]]
    tops += [[["My alphabet"], []], [["Zeichen", "Häufigkeit"]], [["glyph", "times seen"]]]
    grouping = {",": ",", ";": ".", "\t": "\xa0", "|": "'"}[delimiter]
    saved = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
    forms = itertools.product(tops, ["", grouping], [csv.QUOTE_MINIMAL, csv.QUOTE_ALL], saved)
    for top, mark, quoting, (encoding, end) in random.Random(delimiter).sample(list(forms), 32):
        rows = [[symbol, f"{weight:,}".replace(",", mark)] for symbol, weight in CLEAN.items()]
        rows = [*top, *rows[:3], [], ["", ""], *rows[3:], []]
        text = sheet(rows, delimiter, quoting=quoting, lineterminator=end)
        (tmp_path / "t.csv").write_bytes(text.encode(encoding))
        assert cl.read_weights(tmp_path / "t.csv") == CLEAN, text


@pytest.mark.parametrize(
    "text",
    [
        *["a:5 b=3, c 2", "a : 5 , b : 3; c = 2.", "a:5,b:3,c:2", "a 5 b 3 c 2", "a,5,b,3,c,2"],
        *["a: 5\nb: 3\nc: 2", "a:5 b:3\nc:2", "   5 a\n   3 b\n   2 c", "a, 5\nb, 3\nc, 2"],
        *["{'a': 5, 'b': 3, 'c': 2}", "Counter({'a': 5,\n 'b': 3, 'c': 2})", "“a”:5 ‘b’:3 c:２"],
        *['{"a": 5, "b": "3", "c": 2.0}', '[["a", 5], ["b", 3], ["c", 2]]', '{"a":5,"b":3,"c":2,}'],
        '{"title": "Mine", "weights": {"a": 5, "b": 3, "c": 2}}',
        '{"count": [5, 3, 2], "letter": ["a", "b", "c"]}',
        json.dumps([{"weight": w, "symbol": s} for s, w in ABC.items()], indent=1),
        "\n".join(json.dumps({"symbol": s, "weight": w}) for s, w in ABC.items()),
        *["a,b,c\n5,3,2", "letter\ta\tb\tc\ncount\t5\t3\t2", "count,letter\n5,a\n3,b\n2,c"],
        *[",symbol,count,share\n0,a,5,.5\n1,b,3,.3\n2,c,2,.2", ",,\n,a,5,\n,b,3,\n,c,2,"],
        *["sep=;\na;5\nb;3\nc;2", "# mine\na,5\n# more\nb,3\nc,2\nTotal,10", "x,p\na,5\nb,3\nc,2"],
        *[
            "| s | count |\n|---|---|\n| a | 5 |\n| b | 3 |\n| c | 2 |",
            "```csv\na,5\nb,3\nc,2\n```",
        ],
    ],
)
def test_other_layouts(text):
    assert parse_weights(text) == ABC


@pytest.mark.parametrize(
    "text",
    [
        *[",0\na,5\nb,3\nc,2", "letter,0\na,5\nb,3\nc,2", ",0,1\n0,a,5\n1,b,3\n2,c,2"],
        *[",char,n\n0,a,5\n1,b,3\n2,c,2", ",a,b,c\n0,5,3,2", '"","x"\n"a",5\n"b",3\n"c",2'],
        *["a 5\nb 3\nc 2\nName: count, dtype: int64", "  s  n\n0  a  5\n1  b  3\n2  c  2"],
        '{"symbol": {"0": "a", "1": "b", "2": "c"}, "n": {"0": 5, "1": 3, "2": 2}}',
        '{"a": {"count": 5}, "b": {"count": 3}, "c": {"count": 2}}',
        '{"columns": ["s", "n"], "index": [0, 1, 2], "data": [["a", 5], ["b", 3], ["c", 2]]}',
        '{"columns": ["count", "p"], "index": ["a", "b", "c"], "data": [[5, 1], [3, 2], [2, 3]]}',
        json.dumps({i: {"symbol": s, "n": w} for i, (s, w) in enumerate(ABC.items())}),
        '{"name": null, "index": ["a", "b", "c"], "data": [5, 3, 2]}',
        *['{"0": {"a": 5, "b": 3, "c": 2}}', '[{"a": 5, "b": 3, "c": 2}]'],
        '[["symbol", "weight"], ["a", 5], ["b", 3], ["c", 2]]',
        *[f"a;5\nb;3\nc;2\n{sum_};10" for sum_ in ("", "All", "Total Result", "Gesamtergebnis")],
        "Letter;Frequency;Percent\na;5;50,0%\nb;3;30,0%\nc;2;20,0%\nTotal général;10;100,0%",
        *["a,5\n# z,9\nb,3\nc,2\n\nSource: my book,\n\x1a", '// Mine\n{"a": 5, "b": 3, "c": 2}'],
        *["[('a', 5), ('b', 3), ('c', 2)]", "w = {'a': 5, 'b': 3, 'c': 2}", "'a',5\n'b',3\n'c',2"],
        *["a -> 5, b → 3, c->2", "a - 5\nb - 3\nc - 2", "1. a 5\n2. b 3\n3. c 2"],
        *["a:\t5\nb:\t3\nc:\t2", "a\t=\t5\nb\t=\t3\nc\t=\t2", "Symbol: a b c\nWeight: 5 3 2"],
    ],
)
def test_what_pandas_spreadsheets_and_people_put_around_the_entries(text):
    assert parse_weights(text) == ABC


@pytest.mark.parametrize(
    "text, weights",
    [
        ("a b c d\n5 3 2 1", {**ABC, "d": 1}),
        ("a b c\n120 300 200", {"a": 120, "b": 300, "c": 200}),
        ("a 1 200 000\ncount 1 200", {"a": 1_200_000, "count": 1200}),
        ("word,0\nthe,50\nof,30", {"the": 50, "of": 30}),
        ("New York: 5\nSan Jose: 3", {"New York": 5, "San Jose": 3}),
        ('a,"8,125%"\nb,"1,500%"', {"a": Fraction(8125, 10**5), "b": Fraction(15, 1000)}),
        ("a;,5\nb;,3\nc;,2", SHARES),
    ],
)
def test_numbers_and_names_are_cut_in_the_right_places(text, weights):
    assert parse_weights(text) == weights


@pytest.mark.parametrize(
    "text",
    [
        *["a:0.5 b:.3 c:2e-1", "a:0,5 b:0,3 c:0,2", "a:50% b:30 % c:20,0%", "a:½ b:3/10 c:1 / 5"],
        *["a;0,5\nb;0,3\nc;0,2", 'a,"0,5"\nb,"0,3"\nc,"0,2"', "a 0,5\nb 0,3\nc 0,2"],
        "a\t0.500\nb\t0.300\nc\t0.200",
    ],
)
def test_shares_are_exact(text):
    assert parse_weights(text) == SHARES


def test_percentages_break_ties_as_counts_do():
    counts = {"a": 10, "b": 20, "c": 30, "d": 30, "e": 10}
    percentages = parse_weights(" ".join(f"{s}:{w}%" for s, w in counts.items()))
    assert cl.Code.from_weights(percentages) == cl.Code.from_weights(counts)


@pytest.mark.parametrize(
    "text, argument, readings",
    [
        ("a;1.200\nb;5", "decimal", [{"a": Fraction(6, 5), "b": 5}, {"a": 1200, "b": 5}]),
        ("a:1,200 b:5", "decimal", [{"a": 1200, "b": 5}, {"a": Fraction(6, 5), "b": 5}]),
        ("letter,2024\na,1\nb,2", "skip", [{"a": 1, "b": 2}, {"letter": 2024, "a": 1, "b": 2}]),
        ("a,1.200\nb,5", "decimal", [{"a": Fraction(6, 5), "b": 5}, {"a": 1200, "b": 5}]),
        ("a,1.125\nb,300", "decimal", [{"a": Fraction(9, 8), "b": 300}, {"a": 1125, "b": 300}]),
        ("a:1.200 b:300", "decimal", [{"a": Fraction(6, 5), "b": 300}, {"a": 1200, "b": 300}]),
        ("Table 1\na 5\nb 3\nc 2", "skip", [ABC, {"Table": 1, **ABC}]),
        ("0,1\na,5\nb,3\nc,2", "skip", [ABC, {"0": 1, **ABC}]),
        ("9 0\n8 1\n7 2", "columns", [{"9": 0, "8": 1, "7": 2}, {"0": 9, "1": 8, "2": 7}]),
        ("a;5;0,5\nb;3;1,0", "columns", [{"a": 5, "b": 3}, {"a": Fraction(1, 2), "b": 1}]),
        ("a,5x\nb,3\nc,2", "skip", [{"b": 3, "c": 2}]),
        ("s,en,fr\na,1,2\nb,3,4", "columns", [{"a": 1, "b": 3}, {"a": 2, "b": 4}]),
    ],
)
def test_each_offered_choice_settles_a_doubt(text, argument, readings):
    doubt = outcome(text)
    assert isinstance(doubt, Unsettled) and f"{argument}=" in str(doubt)
    assert [parse_weights(text, **{argument: choice}) for choice in doubt.choices] == readings


@pytest.mark.parametrize(
    "text, cause",
    [
        ("", "empty"),
        ("symbol,weight", "no entries"),
        ("letter,count\na,02-Jan", "Line 2: the weight of 'a' is '02-Jan'"),
        ("a:0 b:0", "no symbols"),
        ("45, 13, 12, 16", "no symbols"),
        ("a:5 b:3 a:1", "'a' is listed twice"),
        ('{"a": 5, "a": 1}', "'a' is listed twice"),
        ("a,5\nb,-3", "Line 2: the weight of 'b' is '-3'"),
        ("a,5\nb,nan\nc,1", "Line 2: the weight of 'b' is 'nan'"),
        ('{"a": Infinity}', "'a' is 'Infinity'"),
        ('{"a": true, "b": 1}', "'a' is 'true'"),
        ("a,5\n,3\nb,1", "Line 2 has no symbol"),
        ("symbol,weight\na,1,200\nb,3", "Line 2 has more cells"),
        ("a;0.5\nb;0,25", "same decimal mark"),
        ("a:50% b:30", "percentages"),
        ("a:1/0 b:1", "Cannot read"),
        ("a:2½ b:1", "Cannot read"),
        ("a:1e999 b:1", "too large"),
        ("a,5\nb,3\nTotal,20", "not the sum"),
        ('{"a": 5, "b": ', "starts as JSON"),
        ("[" * 100_000, "nested too deeply"),
        ("a:1 " * 6000, "20000 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(cl.CanonlabError, match=cause):
        parse_weights(text)


def test_too_many_rows_are_refused():
    with pytest.raises(cl.CanonlabError, match=f"more than {MOST_ROWS} rows"):
        parse_weights("a,1\n" * (MOST_ROWS + 1))


@pytest.mark.parametrize(
    "settings, cause",
    [
        ({"decimal": "x"}, "The decimal mark is"),
        ({"delimiter": ",,"}, "The delimiter is one character"),
        ({"skip": -1}, "lines to skip is 0 or more"),
        ({"skip": 9}, "no entries"),
        ({"columns": ("s", "w")}, "no column 's'"),
    ],
)
def test_bad_settings_are_refused(settings, cause):
    assert cl.read_weights(b"a,5\nb,3") == {"a": 5, "b": 3}
    with pytest.raises(cl.CanonlabError, match=cause):
        cl.read_weights(b"a,5\nb,3", **settings)


def test_a_random_table_is_never_misread():
    results = [(weights, text, outcome(text)) for weights, text in random_tables(800)]
    assert [
        (text, got) for weights, text, got in results if isinstance(got, dict) and got != weights
    ] == []
    assert sum(got == weights for weights, _, got in results) > 0.97 * len(results)


@pytest.mark.parametrize("line_end, least_read", [(" ", 0.8), ("", 0.3)])
def test_a_table_pasted_into_one_line_is_never_misread(line_end, least_read):
    tables = [(weights, text.replace("\n", line_end)) for weights, text in random_tables(1000)]
    results = [(weights, text, outcome(text)) for weights, text in tables]
    assert [
        (text, got) for weights, text, got in results if isinstance(got, dict) and got != weights
    ] == []
    assert sum(got == weights for weights, _, got in results) > least_read * len(results)


def test_nothing_but_a_refusal_escapes():
    rng = random.Random(2)
    pieces = [
        *'ab1,;:= \t\n\n"{}[]%/.-#|\\\0',
        "count",
        "symbol",
        "12",
        "0.5",
        "null",
        '"a"',
        "sep=",
    ]
    outcomes = set()
    for _ in range(3000):
        result = outcome("".join(rng.choices(pieces, k=rng.randint(1, 14))))
        if isinstance(result, cl.CanonlabError):
            outcomes.add("refused")
        else:
            assert min(result.values()) >= 0
            outcomes.add("read")
    assert outcomes == {"refused", "read"}


@pytest.mark.parametrize("cells", ["12.702 9.056 2", "1.200 5.000", "1.200 0.074 300", "1.25 300"])
def test_ordinary_decimals_are_not_taken_for_thousands(cells):
    written = dict(zip("abc", cells.split()))
    assert parse_weights(sheet(written.items())) == {s: Fraction(w) for s, w in written.items()}
