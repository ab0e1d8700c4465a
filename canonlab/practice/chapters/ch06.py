"""Exercises on the minCW decoder."""

from collections.abc import Iterator
from itertools import accumulate
from random import Random
from string import ascii_letters
from typing import Any

from canonlab.core.bits import Bits, value
from canonlab.core.code import Code
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.drawing.picture import Picture
from canonlab.practice import cases
from canonlab.practice.compare import (
    codewords,
    dict_of,
    in_any_order,
    letter,
    letters,
    list_of,
    truth,
    whole,
)
from canonlab.practice.decoder_picture import Registers, draw_readings
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Mistake,
    Value,
    WrongAnswer,
    by_hand,
    faults,
)
from canonlab.practice.trees import tree_of, your_tree

# What several exercises share.

MinCW = dict[int, int]
Rows = dict[int, tuple[Any, ...]]  # CW2Symbol: the symbols of each length.
# canonlab's own decoders, which an answer may not call.
OWN = ("canonlab.core.decoders", "canonlab.steppers.min_cw_decoder")


def _deepest_code() -> Code:
    """A code of 20 bits, in which a has one bit, b has two, and so on. Both t and u have 20."""
    return Code.from_counts(cases.chain_counts(20), ascii_letters[:21])


def _whole_messages(random: Random) -> Iterator[Arguments]:
    """The bits of a message, with the two tables that decode it."""
    yield "", {1: 0}, {1: ("a", "b")}
    yield "0111", {1: 1, 2: 0}, {1: ("to",), 2: ("be", 0)}  # A symbol need not be a letter.
    yield "1", {1: 0}, {1: ("a", "b")}
    yield "0011", {1: 0}, {1: ("a", "b")}  # A symbol may come twice in a row.
    # Numbers as symbols are confusing beside bits. This case is long, so that it is tried late.
    yield "100000101" * 4, {1: 1, 2: 0}, {1: (300,), 2: (0, 65)}
    yield "01" * 200, {1: 0}, {1: ("a", "b")}
    wide_gap = cases.WIDE_GAP
    yield wide_gap.encode("hai"), wide_gap.min_cw, wide_gap.cw2symbol
    deepest = _deepest_code()
    for message in ("t", "ua", "tu" * 10):
        yield deepest.encode(message), deepest.min_cw, deepest.cw2symbol
    for code in cases.codes(random):
        for message in cases.messages(random, code):
            yield code.encode(message), code.min_cw, code.cw2symbol


def _whole_and_cut_messages(random: Random) -> Iterator[Arguments]:
    """Each whole message, and the same without its last bit."""
    for sent, min_cw, cw2symbol in _whole_messages(random):
        yield sent, min_cw, cw2symbol
        yield sent[:-1], min_cw, cw2symbol


def _allows_any_bits(sent: Bits, min_cw: MinCW, cw2symbol: Rows) -> bool:
    """Whether both tables belong to one complete code. The bits may stop inside a codeword."""
    code = cases.code_from_rows(cw2symbol)
    tables_agree = code.min_cw == min_cw and code.cw2symbol == cw2symbol
    if not tables_agree or code.kraft_sum != 1 or "" in code.symbols:
        return False
    return cases.is_bit_string(sent)


def _decode(sent: Bits, min_cw: MinCW, cw2symbol: Rows) -> list[Any]:
    """The right symbols. It raises ValueError if the bits stop in the middle of a codeword."""
    return cases.code_from_rows(cw2symbol).decode(sent)


def _codeword_ends(sent: Bits, min_cw: MinCW) -> list[int]:
    """For each whole codeword, the number of bits that have been read when it ends."""
    ends = []
    start = 0
    for end in range(1, len(sent) + 1):
        word = sent[start:end]
        if value(word) >= min_cw[len(word)]:
            ends.append(end)
            start = end
    return ends


def _draw_trace(got: list[Any] | None, sent: Bits, min_cw: MinCW, cw2symbol: Rows) -> Picture:
    """The right decoder's registers after each bit, above the learner's symbols."""
    code = cases.code_from_rows(cw2symbol)
    # Each register is a function of the bits that have been read since the last symbol.
    registers: Registers = {
        "len": len,
        "v": value,
        "minCW[len]": lambda word: min_cw[len(word)],
    }
    return draw_readings(sent, code.tree.leaves, got, registers)


# decoded_by_hand: decode 18 bits on paper, with only the two tables.

DECODED_BY_HAND = by_hand(
    name="decoded_by_hand",
    hints=[
        "Keep v and len on paper. After each bit, compare v with minCW[len].",
        "The bits 0, 0, 1, 1 give v = 0, 0, 1, 3. The last is the first to reach minCW, and "
        "j = 3 - 1 = 2. Remember that j counts from 0.",
    ],
    right=RUNNING_EXAMPLE.decode("001101101000000111"),
    read=letters,
    known=[
        WrongAnswer(
            answer="b", message="That is the first symbol. Reset v and len to 0, and read on."
        ),
    ],
)


# is_codeword: say whether x, a prefix of some codeword, is the whole codeword.


def _prefixes(random: Random) -> Iterator[Arguments]:
    """Every prefix of every codeword of 30 codes, and then a few of 19 and 20 bits."""
    codes = list(cases.codes(random))
    for code in codes[:30]:
        for word in code.tree.paths:
            for length in range(1, len(word) + 1):
                yield word[:length], code.min_cw
    deepest = _deepest_code()
    for x in ("0" * 19, "0" * 18 + "1", "0" * 20, "0" * 19 + "1"):
        yield x, deepest.min_cw


def _is_prefix_of_a_codeword(x: Bits, min_cw: MinCW) -> bool:
    if not cases.is_min_cw_table(min_cw) or not cases.are_codewords([x]):
        return False
    return _codeword_ends(x, min_cw) in ([], [len(x)])  # No codeword ends before x does.


def _is_codeword(x: Bits, min_cw: MinCW) -> bool:
    return value(x) >= min_cw[len(x)]


IS_CODEWORD = Function(
    name="is_codeword",
    hints=[
        "You need two numbers from x: its value and its length.",
        "int(x, 2) is the value. Prefixes lie below minCW, and codewords start at it.",
    ],
    inputs="`x` has from 1 to 20 bits, and the code is complete.",
    cases=_prefixes,
    allows=_is_prefix_of_a_codeword,
    reference=_is_codeword,
    read=truth,
    mistakes=[
        Mistake(
            message=(
                "You refuse the first codeword of each length. Its value is minCW[len] itself, so "
                "an equal value must pass too."
            ),
            imitation=lambda x, min_cw: value(x) > min_cw[len(x)],
        ),
        Mistake(
            message="You accept only the first codeword of each length. The others come after it.",
            imitation=lambda x, min_cw: value(x) == min_cw[len(x)],
        ),
        Mistake(
            message="Your results fit x read as a decimal numeral. Its binary value is int(x, 2).",
            imitation=lambda x, min_cw: int(x) >= min_cw[len(x)],
        ),
        Mistake(
            message="That is the test for reading on, which is the opposite of being a codeword.",
            imitation=lambda x, min_cw: value(x) < min_cw[len(x)],
        ),
    ],
)


# min_cw_decode: write the decoder, for bits that hold only whole codewords.


def _allows_whole_codewords(sent: Bits, min_cw: MinCW, cw2symbol: Rows) -> bool:
    if not _allows_any_bits(sent, min_cw, cw2symbol):
        return False
    return max(_codeword_ends(sent, min_cw), default=0) == len(sent)


def _faulty_decode(sent: Bits, min_cw: MinCW, cw2symbol: Rows, fault: str) -> list[Any]:
    """The lesson's decoder with one fault in it."""
    symbols = []
    v = 0
    length = 0
    for bit in sent:
        if fault == "backwards":  # The new bit gets the highest place.
            v += int(bit) * 2**length
        else:
            v = 2 * v + int(bit)
        length += 1

        if v < min_cw[length]:
            continue
        if fault in ("strict", "strict inner loop") and v == min_cw[length]:
            continue  # It reads on, although this is a codeword.

        j = v - min_cw[length]
        if fault == "index is v":
            j = v
        if fault == "index is 0":
            j = 0
        symbols.append(cw2symbol[length][j])

        if fault not in ("keeps v", "keeps both"):
            v = 0
        if fault not in ("keeps length", "keeps both"):
            length = 0

    if fault == "strict inner loop" and length > 0:
        raise IndexError  # A decoder with an inner loop now asks for a bit that is not there.
    return symbols


STRICT = (
    "Your decoder misses the first codeword of each length, whose value equals minCW[len]. Read on "
    "only while v < minCW[len]."
)

MIN_CW_DECODE = Function(
    name="min_cw_decode",
    hints=[
        "Keep v and the length, both 0 at first, and go through the bits one at a time.",
        "For each bit, v = 2*v + int(bit) and the length grows by 1. Then ask whether v has "
        "reached min_cw[length].",
        "If it has, append cw2symbol[length][v - min_cw[length]] and set both back to 0.",
    ],
    inputs=(
        "There are from 0 to 400 bits. The code is complete, with codewords of 1 to 20 bits. A "
        "symbol may be a letter, a word or a number."
    ),
    cases=_whole_messages,
    allows=_allows_whole_codewords,
    reference=_decode,
    read=list_of(),
    mistakes=faults(
        _faulty_decode,
        {
            "strict": STRICT,
            "strict inner loop": STRICT,
            "keeps both": (
                "After a symbol, your decoder reads the next codeword as more of the last one. "
                "Set both v and len back to 0."
            ),
            "keeps v": "Your decoder acts as if len goes back to 0 after a symbol, but not v.",
            "keeps length": "Your decoder acts as if v goes back to 0 after a symbol, but not len.",
            "index is v": (
                "Your decoder acts as if v were the place in the row. A row starts at minCW[len], "
                "so subtract that."
            ),
            "index is 0": (
                "You always emit the first symbol of the row. The place in it is v - minCW[len]."
            ),
            "backwards": (
                "Your decoder acts as if each new bit had the highest place. It has the lowest: "
                "v = 2*v + bit."
            ),
        },
    ),
    own=OWN,
    trace=_draw_trace,
    has_tape=True,
)


# decoder_reasons: match each claim that the decoder relies on with its reason.

DECODER_REASONS = by_hand(
    name="decoder_reasons",
    hints=[
        "Ask of each claim whether it is about one string, about strings of one length, or "
        "about a prefix of a longer codeword.",
        "Claim 2 is false in a tree that has a deep leaf to the right of a shallow one. "
        "Claim 4 would be false if the codewords of a length had gaps between them.",
    ],
    right={1: "C", 2: "A", 3: "D", 4: "B"},
    read=dict_of(letter),
    known=[
        WrongAnswer(
            answer={1: "C", 2: "B", 3: "D", 4: "A"},
            message="Consecutive-Values speaks only of codewords of one length, never of prefixes.",
        ),
        WrongAnswer(
            answer={1: "C", 2: "D", 3: "A", 4: "B"},
            message=(
                "minCW is defined by the codewords alone, so its definition says nothing of a "
                "prefix that is not yet whole."
            ),
        ),
    ],
)


# repaired_decode: fix a decoder, which must raise ValueError if the bits stop inside a codeword.


def _decode_dropping_left_over(sent: Bits, min_cw: MinCW, cw2symbol: Rows) -> list[Any]:
    """Decodes the whole codewords, and ignores any bits after them."""
    end = max(_codeword_ends(sent, min_cw), default=0)
    return _decode(sent[:end], min_cw, cw2symbol)


def _decode_dropping_zeros(sent: Bits, min_cw: MinCW, cw2symbol: Rows) -> list[Any]:
    """Ignores the bits after the last whole codeword, but only if they are all zeros."""
    end = max(_codeword_ends(sent, min_cw), default=0)
    if "1" not in sent[end:]:
        sent = sent[:end]
    return _decode(sent, min_cw, cw2symbol)


def _decode_keeping_the_place(sent: Bits, min_cw: MinCW, cw2symbol: Rows, fault: str) -> list[Any]:
    """After each symbol, v still holds its place in the row. "both" adds the other fault."""
    symbols = []
    v = 0
    length = 0
    for bit in sent:
        v = 2 * v + int(bit)
        length += 1
        if v >= min_cw[length]:
            v -= min_cw[length]
            symbols.append(cw2symbol[length][v])
            length = 0  # The fault is that v is not set to 0 as well.
    pending = v if fault == "both" else length
    if pending > 0:
        raise ValueError
    return symbols


REPAIRED_DECODE = Function(
    name="repaired_decode",
    hints=[
        "Run it by hand on the failing input. What are v and length after each symbol?",
        "There are two faults. One is in what v holds after a symbol; the other shows "
        "only when the bits stop in the middle of a codeword.",
        "Prefixes such as 00 have the value 0. Which variable tells whether bits are pending?",
    ],
    inputs=(
        "There are from 0 to 400 bits. The code is complete, with codewords of 1 to 20 bits. A "
        "symbol may be a letter, a word or a number."
    ),
    cases=_whole_and_cut_messages,
    allows=_allows_any_bits,
    reference=_decode,
    read=list_of(),
    mistakes=[
        Mistake(
            message=(
                "You have fixed one fault. Now, bits that stop short are noticed only if one of "
                "them is a 1: the value of 00 is 0, just as if nothing had been read."
            ),
            imitation=_decode_dropping_zeros,
        ),
        Mistake(
            message=(
                "Bits left over at the end are dropped in silence. They should raise ValueError."
            ),
            imitation=_decode_dropping_left_over,
        ),
        *faults(
            _decode_keeping_the_place,
            {
                "keeps the place": (
                    "You have fixed one fault. After a symbol, v still holds its place in the row, "
                    "and the next codeword's bits are added to that."
                ),
                "both": (
                    "Both faults are still there. This input shows one of them: after a symbol, v "
                    "is not back at 0. The other is in the test for bits that are left over."
                ),
            },
        ),
    ],
    own=OWN,
    trace=_draw_trace,
    has_tape=True,
    is_repair=True,
)


# breaks_the_test: find a prefix code in which the decoder takes a proper prefix for a codeword.


def _judge_breaks_the_test(words: list[Bits]) -> str | None:
    tree = tree_of(words)  # This refuses codewords that are not prefix-free.
    if sorted(words) == ["0", "10", "11"]:
        return "That is the lesson's example. Find another."
    min_cw: MinCW = {}
    for word in tree.paths:  # They go from left to right, so each length's first is its least.
        if len(word) not in min_cw:
            min_cw[len(word)] = value(word)
    for word in words:
        for k in min_cw:
            if k < len(word) and value(word[:k]) >= min_cw[k]:
                return None  # This proper prefix passes the test, so the answer is right.
    return (
        "The test works on this code: every proper prefix of a codeword is less than all the "
        "codewords of its own length."
    )


BREAKS_THE_TEST = Value(
    name="breaks_the_test",
    hints=[
        "The test is sound for a Lefter-is-Deeper tree, so yours must not be one.",
        "Put a short codeword to the left of a longer one.",
    ],
    judge=_judge_breaks_the_test,
    read=in_any_order(codewords),
    picture=your_tree,
)


# codeword_ends: with minCW alone, return the positions at which the codewords end.


def _messages_with_min_cw(random: Random) -> Iterator[Arguments]:
    for sent, min_cw, _ in _whole_and_cut_messages(random):
        yield sent, min_cw


def _last_bits(sent: Bits, min_cw: MinCW) -> list[int]:
    """The index of each codeword's last bit."""
    return [end - 1 for end in _codeword_ends(sent, min_cw)]


def _are_the_lengths(got: list[int], sent: Bits, min_cw: MinCW) -> bool:
    """Whether the learner's numbers are the lengths of the codewords."""
    running_totals = list(accumulate(got))
    return running_totals == _codeword_ends(sent, min_cw)


def _codeword_starts(sent: Bits, min_cw: MinCW) -> list[int]:
    """The first codeword starts at 0, and each of the others starts where the one before ends."""
    boundaries = [0, *_codeword_ends(sent, min_cw)]
    return boundaries[:-1]


def _ends_with_left_over(sent: Bits, min_cw: MinCW) -> list[int]:
    """Counts the bits that are left over as one more codeword."""
    ends = _codeword_ends(sent, min_cw)
    if max(ends, default=0) < len(sent):
        ends.append(len(sent))
    return ends


CODEWORD_ENDS = Function(
    name="codeword_ends",
    hints=[
        "Which of the decoder's lines use CW2Symbol? The rest is all that you need.",
        "Count the bits as you read them, with enumerate(bits, 1), and note the count "
        "wherever the decoder would emit.",
    ],
    inputs="There are from 0 to 400 bits. The code is complete, with codewords of 1 to 20 bits.",
    cases=_messages_with_min_cw,
    allows=lambda sent, min_cw: cases.is_bit_string(sent) and cases.is_min_cw_table(min_cw),
    reference=_codeword_ends,
    read=list_of(whole),
    mistakes=[
        Mistake(
            message="You give the index of each codeword's last bit. The end is one further on.",
            imitation=_last_bits,
        ),
        Mistake(
            message="You give each codeword's length. Its end is the sum of the lengths so far.",
            fits=_are_the_lengths,
        ),
        Mistake(
            message="You give where each codeword starts.",
            imitation=_codeword_starts,
        ),
        Mistake(
            message="You give an end for the bits that are left over, but they are not a codeword.",
            imitation=_ends_with_left_over,
        ),
    ],
    own=OWN,
    has_tape=True,
)

EXERCISES: list[Exercise] = [
    DECODED_BY_HAND,
    IS_CODEWORD,
    MIN_CW_DECODE,
    DECODER_REASONS,
    REPAIRED_DECODE,
    BREAKS_THE_TEST,
    CODEWORD_ENDS,
]
