"""Exercises on shortest-first codes."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from random import Random
from typing import Any

from canonlab.core.bits import Bits, to_bits, value
from canonlab.core.canonical import clash, misfit
from canonlab.core.code import LEFTER_IS_DEEPER, SHORTEST_FIRST, Code
from canonlab.core.symbols import Symbol
from canonlab.drawing.codebooks import draw_comparison
from canonlab.drawing.picture import Picture
from canonlab.practice import cases
from canonlab.practice.compare import (
    bits,
    capitals,
    codewords,
    dict_of,
    first_difference,
    in_any_order,
    list_of,
    plain,
    shown,
)
from canonlab.practice.decoder_picture import draw_readings
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Mistake,
    Need,
    Value,
    WrongAnswer,
    by_hand,
    in_sequence,
)
from canonlab.practice.trees import tree_of, your_tree
from canonlab.readers.model import ETAOIN, read_model, write_model
from canonlab.theorems.mirror import flip

Lengths = dict[str, int]
Codebook = dict[Symbol, Bits]
OWN = (
    "canonlab.core.code",
    "canonlab.core.counts.shortest_first",
    "canonlab.core.decoders",
    "canonlab.steppers.increment_and_shift",
    "canonlab.steppers.row_decoder",
    "canonlab.readers.model",
)

OTHER = (
    "Those are the Lefter-is-Deeper codewords, the other convention. Here a shortest codeword "
    "is all zeros, not a longest one."
)
ONCE = (
    "You shift only once where the length jumps by more than 1. Shift by the difference of the "
    "two lengths."
)
TOO_SOON = (
    "You shift before you add. Then the new codeword starts with the old one. Add 1 first, to "
    "step away from it, and then shift."
)
UNSORTED = (
    "Within a length you keep the symbols in the order in which they were given. The receiver "
    "does not know that order: sort by (length, symbol)."
)
ZEROS = (
    "You lose the leading zeros. The value 2 is 10 in two bits but 010 in three, so pad each "
    "codeword to its length."
)


def _codes(random: Random) -> Iterator[Code]:
    """Complete codes, and incomplete ones of several kinds."""
    for model in ("1;a", "0,1;b", "1,1;ba", "0,0,2;ba", "1,0,0,1;ab", "0,3,0,0,2;caebd", ETAOIN):
        yield read_model(model)
    yield from cases.codes(random, SHORTEST_FIRST)


def _tables(random: Random) -> Iterator[Arguments]:
    for code in _codes(random):
        yield (dict(random.sample(list(code.lengths.items()), len(code.symbols))),)
    yield ({"b": 1, "a": 1},)
    yield ({"to": 2, "be": 2, "or": 1},)


def _codewords(lengths: Lengths, convention: str = SHORTEST_FIRST) -> Codebook:
    return Code.from_lengths(lengths, convention=convention).codewords


def _assigned(
    lengths: Lengths, follow: Callable[[int, int], int] = lambda v, growth: (v + 1) << growth,
    order: Callable[[Lengths], list[str]] = lambda lengths: sorted(lengths),
) -> Codebook:  # fmt: skip
    """Increment and shift, with another rule for the next value or another order for ties."""
    symbols = sorted(order(lengths), key=lengths.__getitem__)
    values = [0]
    for a, b in pairwise(symbols):
        values.append(follow(values[-1], lengths[b] - lengths[a]))
    return {s: to_bits(v, lengths[s]) for s, v in zip(symbols, values)}


def _other_convention(got: Codebook, lengths: Lengths) -> bool:
    """Made from minCW or by flipping every bit, in any order within a length."""
    theirs = [
        _codewords(lengths, LEFTER_IS_DEEPER).values(),
        map(flip, _codewords(lengths).values()),
    ]
    right_lengths = {symbol: len(word) for symbol, word in got.items()} == lengths
    return right_lengths and sorted(got.values()) in map(sorted, theirs)


def _not_prefix_free(got: Codebook) -> str:
    if not (pair := clash(got)):
        return ""
    a, b = pair
    how = "the same as" if got[a] == got[b] else "a prefix of"
    return (
        f" Your code is not prefix-free: {got[a] or 'the empty string'} ({shown(a)}) is {how} "
        f"{got[b]} ({shown(b)})."
    )


def _judge_codewords(got: Codebook, lengths: Lengths) -> str | None:
    place = first_difference(got, _codewords(lengths))
    return place and place + _not_prefix_free(got)


SLIPS: list[tuple[Callable[[Lengths], Codebook], str]] = [
    (partial(_assigned, follow=lambda v, growth: (v + 1) << min(growth, 1)), ONCE),
    (partial(_assigned, follow=lambda v, growth: (v << growth) + 1), TOO_SOON),
    (
        partial(_assigned, follow=lambda v, growth: v + 1),
        "You never shift. When the length grows, append a 0 to the value for each new bit.",
    ),
    (partial(_assigned, order=list), UNSORTED),
    (lambda lengths: {s: f"{value(w):b}" for s, w in _codewords(lengths).items()}, ZEROS),
]
BY_HAND = {"u": 4, "t": 2, "s": 5, "r": 4, "q": 2, "p": 4, "v": 5}


def _messages(random: Random) -> Iterator[Arguments]:
    yield "2;ab", ""
    yield "1,2;a;,", ",;a"
    yield "1,2; ba", "a b"
    yield "0,0,0,11;kjihgfedcba", "ak"
    for code in _codes(random):
        yield from ((write_model(code), message) for message in cases.messages(random, code))


def _digits(result: Any) -> str:
    """Bits, but other digits are let through, so that lengths can be recognised."""
    listed = plain(result)
    text = "".join(map(str, listed)) if isinstance(listed, list) else result
    return "".join(text.split()) if isinstance(text, str) and text[:2] != "0b" else bits(result)


def _sending(word: Callable[[Code, str], str]) -> Callable[[str, str], str]:
    """An encoder that sends this for each symbol."""
    return lambda model, message: "".join(map(partial(word, read_model(model)), message))


def _by_index(code: Code, symbol: str) -> Bits:
    length = code.lengths[symbol]
    return to_bits(code.min_cw[length] + code.symbols.index(symbol), length)


def _unshifted_at_gaps(code: Code, symbol: str) -> Bits:
    book = _assigned(
        {str(s): k for s, k in code.lengths.items()},
        lambda v, growth: (v + 1) << min(growth, 1),
        lambda _: list(map(str, code.symbols)),
    )
    return book[symbol]


def _streams(random: Random) -> Iterator[Arguments]:
    for code in _codes(random):
        tables = list(code.counts), "".join(map(str, code.symbols))
        for sent in map(code.encode, cases.messages(random, code)):
            yield from ((variant, *tables) for variant in (sent, sent[:-1]))
        yield from (("1" * (code.max_length + extra), *tables) for extra in (0, 1))


def _decode(sent: Bits, counts: list[int], symbols: str) -> list[Symbol]:
    return Code.from_counts(counts, symbols, convention=SHORTEST_FIRST).decode(sent)


def _faulty(faults: str, sent: Bits, counts: list[int], symbols: str) -> list[Symbol]:
    """The row decoder with these faults in it."""
    out: list[Symbol] = []
    acc = index = row = 0
    for bit in sent:
        if row == len(counts) and "end" not in faults:
            raise ValueError
        acc = 2 * acc + int(bit)
        if acc < counts[row] + ("test" in faults):
            out.append(symbols[index + acc])
            acc, index, row = 0, index * ("index" in faults), 0
        else:
            acc, index, row = acc - counts[row], index + counts[row], row + 1
    if row:
        raise ValueError
    return out


FAULTS = {
    "test": "You accept an offset equal to the count. Offsets start at 0, so the last codeword of "
    "a row has an offset one less than the count. Test with <.",
    "index": "You do not set index back to 0 after a symbol, so later symbols come from too far "
    "along the list.",
    "end": "Bits that start no codeword take you past the last row of the table. Raise ValueError "
    "there.",
}


def _readings(got: list[Any] | None, sent: Bits, counts: list[int], symbols: str) -> Picture:
    code = Code.from_counts(counts, symbols, convention=SHORTEST_FIRST)

    def in_a_row(register: Callable[[Bits], int]) -> Callable[[Bits], object]:
        return lambda word: register(word) if len(word) <= code.max_length else "–"

    registers = {
        "acc": in_a_row(lambda word: value(word) - code.min_cw[len(word)]),
        "count": in_a_row(lambda word: counts[len(word) - 1]),
        "index": in_a_row(lambda word: sum(counts[: len(word) - 1])),
    }
    return draw_readings(sent, code.tree.leaves, got, registers)


def _orderly_impostor(words: list[Bits]) -> str | None:
    if not tree_of(words).is_full():
        return "This code is not complete: its Kraft sum is less than 1."
    for x, y in pairwise(sorted(words, key=lambda word: (len(word), word))):
        if len(x) == len(y) and value(y) != value(x) + 1:
            return f"The values of length {len(x)} are not consecutive: {x} is followed by {y}."
        if value(y) <= value(x):
            return (
                f"The values do not increase: {x} has the value {value(x)}, and the longer {y} "
                f"has {value(y)}."
            )
    if not misfit(words, SHORTEST_FIRST):
        return "This code has both properties, but it is the shortest-first code for its lengths."
    return None


EXERCISES: list[Exercise] = [
    by_hand(
        name="shifted_by_hand",
        hints=[
            "First list the symbols by length, and alphabetically within a length: q, t, p, ...",
            "q gets 00. After that, add 1 each time, and then append a 0 for each bit by which "
            "the length grows. From t to p it grows by two.",
        ],
        right=_codewords(BY_HAND),
        read=dict_of(bits),
        known=[
            WrongAnswer(answer=_codewords(BY_HAND, LEFTER_IS_DEEPER), message=OTHER),
            *(WrongAnswer(answer=slip(BY_HAND), message=message) for slip, message in SLIPS),
        ],
    ),
    by_hand(
        name="rows_by_hand",
        hints=[
            "The rows are: none of length 1, TE of length 2, SAR of length 3 and ML of length 4.",
            "Use the subtraction. For the bits 1, 1, 1, 0 the offsets are 1, 3, 3 and 0, and "
            "only the last is less than its row's count. That row starts at index 5.",
        ],
        right="MASTER",
        read=capitals,
        known=[
            WrongAnswer(
                answer="M",
                message="That is the first symbol. Set everything back to 0, and read on.",
            ),
            WrongAnswer(
                answer="LRAETS",
                message="You have sorted each row. A model's symbols keep the order given.",
            ),
        ],
    ),
    Function(
        name="shortest_first_codewords",
        hints=[
            "Go through the symbols in the order sorted(lengths, key=lambda s: (lengths[s], s)).",
            "Keep the next free value and the length that it belongs to. For each symbol, shift "
            "the value left by the growth in length, use it, and add 1.",
            'format(v, f"0{length}b") writes v in that many bits, with its leading zeros.',
        ],
        cases=_tables,
        reference=_codewords,
        read=dict_of(bits),
        judge=_judge_codewords,
        mistakes=[
            Mistake(message=OTHER, fits=_other_convention),
            *(Mistake(message=message, imitation=slip) for slip, message in SLIPS),
            Mistake(
                message=(
                    "Within a length your symbols run backwards. The earliest gets the least value."
                ),
                imitation=partial(_assigned, order=lambda lengths: sorted(lengths, reverse=True)),
            ),
        ],
        own=OWN,
        picture=lambda got, right, _: draw_comparison(got, right),
    ),
    Function(
        name="encode_with_model",
        hints=[
            'model.split(";", 1) cuts at the first semicolon only. Then go down the rows, and '
            "keep the first code and the first index of each.",
            "The symbol at index first_index + j gets the value first_code + j, written in as "
            "many bits as the number of its row.",
            "From one row to the next, add the count to both, and then double first_code.",
        ],
        cases=_messages,
        reference=lambda model, message: read_model(model).encode(message),
        read=_digits,
        mistakes=[
            *(
                Mistake(
                    message=(
                        "You send each symbol's length in place of its codeword. The lengths "
                        "describe the code, but they do not tell two symbols of one length apart."
                    ),
                    imitation=_sending(word),
                )
                for word in (
                    lambda code, s: str(code.lengths[s]),
                    lambda code, s: f"{code.lengths[s]:b}",
                )
            ),
            Mistake(
                message=ZEROS, imitation=_sending(lambda code, s: f"{value(code.codewords[s]):b}")
            ),
            Mistake(
                message=OTHER,
                imitation=_sending(
                    lambda c, s: replace(c, convention=LEFTER_IS_DEEPER).codewords[s]
                ),
            ),
            Mistake(
                message=(
                    "You sort the symbols of each length. A model lists them in codeword order "
                    "already, and that order must be kept."
                ),
                imitation=_sending(
                    lambda c, s: Code.from_lengths(c.lengths, convention=c.convention).codewords[s]
                ),
            ),
            Mistake(
                message=(
                    "You add the symbol's index in the whole list to the row's first code. Add "
                    "its place in the row: the index less the row's first index."
                ),
                imitation=_sending(_by_index),
            ),
            Mistake(
                message=(
                    "You skip the empty rows. A row with no codewords still doubles the first code."
                ),
                imitation=_sending(_unshifted_at_gaps),
            ),
        ],
        own=OWN,
    ),
    Function(
        name="repaired_row_decode",
        hints=[
            "Run it by hand on the failing input. Which offsets belong to a row of one codeword?",
            "One fault is a comparison, and one shows only from the second symbol on. Compare "
            "the state after a symbol with the state at the start.",
            "The third needs an incomplete code. What is row when no row is left?",
        ],
        cases=_streams,
        reference=_decode,
        read=list_of(),
        mistakes=[
            *(
                Mistake(message=text, imitation=partial(_faulty, fault))
                for fault, text in FAULTS.items()
            ),
            *(
                Mistake(
                    message=f"{FAULTS[pair[0]]} There is more to mend after that.",
                    imitation=partial(_faulty, " ".join(pair)),
                )
                for pair in (("test", "index"), ("test", "end"), ("index", "end"))
            ),
        ],
        own=OWN,
        trace=_readings,
    ),
    in_sequence(
        name="mirror_by_shape",
        hints=[
            "Start from what is given. One thread is about fullness and one about the order of "
            "the depths, and both need to know what flipping does to a tree.",
            "Uniqueness can be used only when the reflected tree is known to be both full and "
            "Lefter-is-Deeper.",
        ],
        labels="ABCDEF",
        needs=[
            Need(
                earlier="E",
                later="A",
                why="it speaks of the tree T, which has not been introduced.",
            ),
            Need(
                earlier="E",
                later="C",
                why="it speaks of the tree T, which has not been introduced.",
            ),
            Need(earlier="C", later="F", why="it speaks of R, which has not been introduced."),
            Need(earlier="C", later="D", why="it speaks of R, which has not been introduced."),
            Need(
                earlier="A",
                later="D",
                why="it turns round an order of the depths that has not been stated.",
            ),
            Need(
                earlier="F",
                later="B",
                why="the shape is unique only among full trees with given counts.",
            ),
            Need(
                earlier="D", later="B", why="the shape is unique only among Lefter-is-Deeper trees."
            ),
        ],
    ),
    Value(
        name="orderly_impostor",
        hints=[
            "A longer codeword must lie left of a shorter one and still have the greater value. "
            "Each extra bit doubles a value, so that can happen.",
            "Four codewords are enough. Draw the shortest-first tree for the lengths 1, 2, 3, 3.",
            "Swap two subtrees at one depth, and work out the values again.",
        ],
        judge=_orderly_impostor,
        read=in_any_order(codewords),
        picture=your_tree,
    ),
]
