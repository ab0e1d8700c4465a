"""The limits that the statements of chapters 01 to 06 give for their inputs.

Each entry is (measure, least, greatest). A measure takes one case's arguments, and gives a number
or a list of numbers. None stands for a limit that the statement does not give.
"""

from canonlab.core.counts import kraft_of_lengths


def size(first, *_):
    return len(first)


def entries(first, *_):
    return list(first)


def word_lengths(words, *_):
    return [len(word) for word in words]


def has_repeats(items):
    return len(set(items)) < len(items)


def is_in_order(items):
    return list(items) == sorted(items)


def counts_of(min_cw):
    """The number of codewords of each length that has any."""
    internal = {0: 1, **min_cw}
    counts = {k: 2 * internal[k - 1] - internal[k] for k in min_cw}
    return {k: count for k, count in counts.items() if count > 0}


def has_a_reading(words, bits):
    reached = {0}
    for i in range(len(bits)):
        if i in reached:
            reached |= {i + len(word) for word in words if bits.startswith(word, i)}
    return len(bits) in reached


def is_cut_short(bits, min_cw, *_):
    word = ""
    for bit in bits:
        word += bit
        if int(word, 2) >= min_cw[len(word)]:
            word = ""
    return word != ""


def symbols_in(cw2symbol):
    return [symbol for row in cw2symbol.values() for symbol in row]


WEIGHT_LISTS = [(size, 2, 40), (entries, 1, None), (has_repeats, False, True)]
MESSAGES = [(size, 0, 400), (lambda bits, min_cw, *_: list(counts_of(min_cw)), 1, 20)]
SYMBOLS = [
    (lambda bits, min_cw, rows: [isinstance(s, int) for s in symbols_in(rows)], False, True),
    (lambda bits, min_cw, rows: [len(str(s)) > 1 for s in symbols_in(rows)], False, True),
]

EDGES = {
    "kraft_sum": [(size, 0, 40), (entries, 1, 40)],
    "repaired_prefix_test": [(size, 0, 40), (word_lengths, 1, 16), (has_repeats, False, True)],
    "codewords_for": [
        (size, 0, 40),
        (entries, 1, 16),
        (is_in_order, False, True),
        (lambda lengths: kraft_of_lengths(lengths) > 1, False, True),
    ],
    "count_readings": [
        (size, 1, 8),
        (word_lengths, 1, 6),
        (lambda words, bits: len(bits), 0, 100),
        (has_a_reading, False, True),
    ],
    "bits_saved": [(size, 1, 40), (lambda weights, code: list(weights.values()), 1, 1000)],
    "huffman_lengths": [
        (size, 2, 40),
        (lambda weights: [len(symbol) > 1 for symbol in weights], False, True),
        (lambda weights: [isinstance(w, float) for w in weights.values()], False, True),
        (lambda weights: has_repeats(weights.values()), False, True),
    ],
    "repaired_merges": WEIGHT_LISTS,
    "ternary_cost": [*WEIGHT_LISTS, (is_in_order, False, True)],
    "repaired_depth_test": [
        (size, 1, 40),
        (word_lengths, 1, 16),
        (is_in_order, False, True),
        (lambda words: kraft_of_lengths(word_lengths(words)) == 1, False, True),
    ],
    "receivers_codebook": [
        (size, 2, 41),
        (lambda lengths: list(lengths.values()), 1, 40),
        (lambda lengths: [len(symbol) > 1 for symbol in lengths], False, True),
    ],
    "count_shapes": [(lambda n: n, 2, 18)],
    "string_of_value": [(lambda n, k: k, 0, 64), (lambda n, k: n, 0, 2**64 - 1)],
    "split_value": [(lambda n, k: k, 0, 64), (lambda n, k: n, 0, 2**64 - 1)],
    "repaired_join": [(size, 0, 12), (lambda pieces: [length for _, length in pieces], 1, 16)],
    "ancestor_depth": [
        (lambda m, j, n, k: j, 1, 64),
        (lambda m, j, n, k: k, 1, 64),
        (lambda m, j, n, k: j - k, -63, 63),
        (lambda m, j, n, k: m * 2**k < n * 2**j, False, True),  # Whether m is on the left.
    ],
    "next_shorter": [
        (size, 2, 64),
        (lambda largest, k: k, 1, 63),
        (lambda largest, k: len(largest) - k, 1, 63),
    ],
    "split_neighbours": [(size, 2, 64), (lambda a, b: len(a) - len(b), 1, 63)],
    "min_cw_table": [
        (lambda counts: sum(counts.values()), 2, 100),
        (entries, 1, 64),
        (is_in_order, False, True),
    ],
    "counts_from_min_cw": [
        (lambda min_cw: sum(counts_of(min_cw).values()), 2, 100),
        (lambda min_cw: list(counts_of(min_cw)), 1, 64),
        (is_in_order, False, True),
    ],
    "is_codeword": [(size, 1, 20)],
    "min_cw_decode": [*MESSAGES, *SYMBOLS, (is_cut_short, False, False)],
    "repaired_decode": [*MESSAGES, *SYMBOLS, (is_cut_short, False, True)],
    "codeword_ends": [*MESSAGES, (is_cut_short, False, True)],
}
