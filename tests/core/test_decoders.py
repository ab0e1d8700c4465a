"""Every decoder gives the same symbols and the same refusals as a search of the codebook."""

import re
from itertools import product
from random import Random

import pytest
from bitarray import bitarray

from canonlab import CanonlabError, Code
from canonlab.core import decoders, lookup
from canonlab.core.counts import LEFTER_IS_DEEPER, SHORTEST_FIRST, complete_counts
from canonlab.formats.lanes import lanes
from canonlab.practice.cases import random_counts

EITHER = [decoders.tree_walk, lookup.one_level, lookup.two_levels, lanes]
DECODERS = {
    LEFTER_IS_DEEPER: [decoders.min_cw, *EITHER],
    SHORTEST_FIRST: [decoders.rows, *EITHER],
}
conventions = pytest.mark.parametrize("convention", DECODERS)


def made(counts, convention):
    return Code.from_counts(counts, range(sum(counts)), convention=convention)


def oracle(code, bits, count):
    """The symbols, or the kind of fault and its position."""
    symbols, at = [], 0
    while len(symbols) != count and at < len(bits):
        found = [s for s, word in code.codewords.items() if bits.startswith(word, at)]
        if not found:
            cut = any(word.startswith(bits[at:]) for word in code.codewords.values())
            return "middle of a codeword" if cut else "start no codeword", at
        symbols += found
        at += len(code.codewords[found[0]])
    return symbols if count in (None, len(symbols)) else (f"of {count} symbols", at)


def assert_all_agree(code, bits, count=None):
    right, refusals = oracle(code, bits, count), set()
    for decoder in DECODERS[code.convention]:
        case = decoder.__name__, code.counts, bits, count
        try:
            assert decoders.decode(decoder, code, bits, count) == right, case
        except CanonlabError as error:
            assert isinstance(right, tuple), case
            assert right[0] in str(error) and re.search(rf"position {right[1]}\b", str(error)), case
            refusals.add(str(error))
    assert len(refusals) <= 1
    return right[0] if refusals else "read"


def flipped(bits, position):
    return bits[:position] + "10"[int(bits[position])] + bits[position + 1 :]


@conventions
def test_every_short_string_in_every_small_code(convention):
    complete = [counts for leaves in range(2, 6) for counts in complete_counts(leaves)]
    assert len(complete) == 7
    for counts in [*complete, (1,), (0, 1), (0, 3), (1, 0, 1), (0, 1, 3), (1, 0, 0, 3)]:
        code = made(counts, convention)
        for size in range(7):
            for bits in product("01", repeat=size):
                assert_all_agree(code, "".join(bits))


@conventions
def test_whole_cut_and_damaged_messages(convention):
    random, outcomes = Random(11), set()
    for trial in range(60):
        counts = random_counts(random, random.randint(2, 24))
        if trial % 2:  # Take codewords away, to leave the code incomplete.
            counts = [random.randint(0, n) for n in counts[:-1]] + [random.randint(1, counts[-1])]
        code = made(counts, convention)
        message = random.choices(code.symbols, k=12)
        bits = code.encode(message)
        assert oracle(code, bits, None) == message
        somewhere = random.randrange(len(bits))
        for given in (bits, bits[:somewhere], flipped(bits, somewhere), bits + "0000000"):
            outcomes |= {assert_all_agree(code, given, count) for count in (None, 12)}
    assert outcomes == {"read", "middle of a codeword", "start no codeword", "of 12 symbols"}


@conventions
@pytest.mark.parametrize(
    "counts",
    [
        [1] * 15 + [2],
        [1] * 16 + [2],
        [1] * 24 + [2],
        [1] * 1100 + [2],
        [0] * 69 + [3],
        [0] * 8 + [300],
    ],
    ids=len,
)
def test_deep_and_wide_codes(convention, counts):
    random, code = Random(len(counts)), made(counts, convention)
    bits = code.encode([*code.symbols[-2:], *random.choices(code.symbols, k=4), code.symbols[0]])
    for given in (bits, bits[:-1], bits[: len(counts) - 1], flipped(bits, len(counts) // 2)):
        assert_all_agree(code, given)


@conventions
def test_no_table_is_huge(convention):
    tables = lookup.build(made([1] * 1100 + [2], convention), 1101)
    assert max(map(len, tables.values())) == 2**16
    assert sum(map(len, tables.values())) < 2**17


@pytest.mark.parametrize(("longest", "levels"), [(6, 2), (19, 2), (24, 2), (25, 3)])
def test_two_levels_are_two_until_the_code_is_very_deep(monkeypatch, longest, levels):
    monkeypatch.setattr(lookup, "read", lambda tables, bits: tables)
    assert len(lookup.two_levels(made([1] * (longest - 1) + [2], LEFTER_IS_DEEPER), "")) == levels


@conventions
def test_real_text_that_bitarray_encoded(convention, vectors):
    text = (vectors / "text" / "alice29.txt").read_bytes()
    code, sent = Code.from_text(text, convention=convention), bitarray()
    sent.encode({symbol: bitarray(word) for symbol, word in code.codewords.items()}, text[:30_000])
    for decoder in DECODERS[convention]:
        assert bytes(decoders.decode(decoder, code, sent.to01())) == text[:30_000]


@conventions
def test_any_hashable_is_a_symbol_and_only_bits_are_bits(convention):
    symbols = [None, (), 0, "", (1, 2)]
    code = Code.from_counts([1, 0, 4], symbols, convention=convention)
    for decoder in DECODERS[convention]:
        assert decoders.decode(decoder, code, " ".join(code.codewords.values())) == symbols
        with pytest.raises(CanonlabError, match="Position 1 holds '2'"):
            decoders.decode(decoder, code, "02")
