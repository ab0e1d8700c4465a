"""The codes of a DEFLATE block (RFC 1951, sections 3.2.6 and 3.2.7), read and written.

Every code is shortest-first, with its symbols in numerical order, so its lengths are all that is
sent. A dynamic header lists the lengths of two codes as one sequence, shortens the runs in it,
and writes the result in a third code, whose own lengths come first.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from canonlab.core.bits import Bits
from canonlab.core.code import Code
from canonlab.core.counts import SHORTEST_FIRST
from canonlab.core.errors import CanonlabError
from canonlab.formats.deflate_bits import Reader, Table, number_bits

# The names of a block's three codes.
CODE_LENGTHS = "code lengths"
LITERALS = "literals and lengths"
DISTANCES = "distances"

END_OF_BLOCK = 256

# In the code for code lengths, the symbols 0 to 15 are lengths, and three more stand for runs.
REPEAT = 16  # The last length again, 3 to 6 times.
FEW_ZEROS = 17  # 3 to 10 zeros.
MANY_ZEROS = 18  # 11 to 138 zeros.
# For each, the shortest run, and how many extra bits give a number to add to it.
RUNS = {REPEAT: (3, 2), FEW_ZEROS: (3, 3), MANY_ZEROS: (11, 7)}
# The order in which that code's own lengths are sent. Those that are likely to be 0 come last,
# where they can be left out.
ORDER = (16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15)


def code_from(lengths: Sequence[int]) -> Code:
    """The code in which symbol i has lengths[i] bits. A length of 0 means no codeword.

    >>> dict(code_from([2, 0, 1, 2]).codewords)
    {2: '0', 0: '10', 3: '11'}
    """
    return Code.from_lengths(dict(enumerate(lengths)), convention=SHORTEST_FIRST)


FIXED = {
    LITERALS: Table(LITERALS, code_from([8] * 144 + [9] * 112 + [7] * 24 + [8] * 8)),
    DISTANCES: Table(DISTANCES, code_from([5] * 32)),
}


def read_header(reader: Reader) -> tuple[dict[str, Table], Counter[int]]:
    """A dynamic block's codes by name, and how often the header used each code-length symbol."""
    literals, distances = _read_alphabet_sizes(reader)
    tables = {CODE_LENGTHS: _read_code_for_lengths(reader)}
    lengths, used = _read_lengths(reader, tables[CODE_LENGTHS], literals + distances)
    literal_lengths = lengths[:literals]
    distance_lengths = lengths[literals:]

    if literal_lengths[END_OF_BLOCK] == 0:
        raise reader.refusal("the end-of-block symbol has no codeword, so the block cannot end")
    tables[LITERALS] = _checked_table(reader, LITERALS, literal_lengths)
    if any(distance_lengths):  # A block with no matches needs no distances.
        tables[DISTANCES] = _checked_table(reader, DISTANCES, distance_lengths)
    return tables, used


def _read_alphabet_sizes(reader: Reader) -> tuple[int, int]:
    """How many lengths the header lists for the code for literals, and for that for distances."""
    start = reader.at
    literals = 257 + reader.number(5, "HLIT")
    distances = 1 + reader.number(5, "HDIST")
    if literals > 286 or distances > 30:
        raise reader.refusal(
            f"the header announces {literals} literal and {distances} distance symbols, "
            "but there are only 286 and 30",
            start,
        )
    return literals, distances


def _read_code_for_lengths(reader: Reader) -> Table:
    """The third code, in which the lengths of the other two are written."""
    listed = 4 + reader.number(4, "HCLEN")
    lengths = [0] * len(ORDER)
    for symbol in ORDER[:listed]:
        lengths[symbol] = reader.number(3, "a 3-bit length")
    return _checked_table(reader, CODE_LENGTHS, lengths)


def _read_lengths(reader: Reader, table: Table, total: int) -> tuple[list[int], Counter[int]]:
    """Both lists of lengths as one, because a run may cross from the first into the second."""
    lengths: list[int] = []
    used: Counter[int] = Counter()
    while len(lengths) < total:
        start = reader.at
        symbol = reader.symbol(table)
        used[symbol] += 1
        if symbol not in RUNS:
            lengths.append(symbol)
            continue
        if symbol == REPEAT and not lengths:
            raise reader.refusal("the header repeats the last length before giving any", start)
        least, extra = RUNS[symbol]
        run = least + reader.number(extra, "a run's extra bits")
        if len(lengths) + run > total:
            raise reader.refusal(f"a run of {run} goes past the last of {total} lengths", start)
        repeated = lengths[-1] if symbol == REPEAT else 0
        lengths += [repeated] * run
    return lengths, used


def _checked_table(reader: Reader, name: str, lengths: Sequence[int]) -> Table:
    """The table for these lengths. As in zlib, the code must be complete.

    There is one exception: the code for literals or for distances may be a single 1-bit codeword.
    """
    if not any(lengths):
        raise reader.refusal(f"the code for {name} has no codewords")
    try:
        code = code_from(lengths)
    except CanonlabError as error:
        detail = str(error).rstrip(".")
        raise reader.refusal(f"the code for {name} is over-subscribed. {detail}") from None
    may_be_incomplete = code.max_length == 1 and name != CODE_LENGTHS
    if code.kraft_sum < 1 and not may_be_incomplete:
        raise reader.refusal(
            f"the code for {name} is incomplete: its Kraft sum is {code.kraft_sum}, not 1"
        )
    return Table(name, code)


def write_header(literals: Code) -> Bits:
    """The dynamic header of a block that has this code for the symbols 0 to 256, and no matches."""
    literal_lengths = [literals.lengths.get(symbol, 0) for symbol in range(257)]
    # No distance is ever sent, but some readers insist on a complete code for them.
    distance_lengths = [1, 1]
    runs = list(_runs(literal_lengths + distance_lengths))

    weights = Counter(symbol for symbol, _ in runs)
    code_for_lengths = Code.from_weights(weights, max_length=7, convention=SHORTEST_FIRST)
    listed = [code_for_lengths.lengths.get(symbol, 0) for symbol in ORDER]
    while listed[-1] == 0:
        listed.pop()

    hlit = number_bits(len(literal_lengths) - 257, 5)
    hdist = number_bits(len(distance_lengths) - 1, 5)
    hclen = number_bits(len(listed) - 4, 4)
    own_lengths = "".join(number_bits(length, 3) for length in listed)
    coded_lengths = "".join(code_for_lengths.codewords[symbol] + extra for symbol, extra in runs)
    return hlit + hdist + hclen + own_lengths + coded_lengths


def _runs(lengths: Sequence[int]) -> Iterator[tuple[int, Bits]]:
    """The lengths as code-length symbols, each with its extra bits.

    >>> list(_runs([5, 5, 5, 5, 0, 0, 0, 0, 2]))
    [(5, ''), (16, '00'), (17, '100'), (2, '')]
    """
    for length, group in groupby(lengths):
        left = len(list(group))
        if length != 0:  # It must be sent once before it can be repeated.
            yield length, ""
            left -= 1
        while left >= 3:
            symbol = _run_symbol(length, left)
            least, extra = RUNS[symbol]
            longest = least + 2**extra - 1
            run = min(left, longest)
            yield symbol, number_bits(run - least, extra)
            left -= run
        for _ in range(left):  # One or two are too few for a run.
            yield length, ""


def _run_symbol(length: int, times: int) -> int:
    if length != 0:
        return REPEAT
    return FEW_ZEROS if times < 11 else MANY_ZEROS
