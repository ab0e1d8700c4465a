"""Exercises on headers."""

from collections.abc import Iterator
from functools import partial
from itertools import accumulate, product
from math import ceil, log2
from random import Random
from typing import Any

from canonlab.core.bits import to_bits, value
from canonlab.core.code import LEFTER_IS_DEEPER, SHORTEST_FIRST, Code
from canonlab.core.counts import kraft_of_lengths, kraft_sum
from canonlab.core.errors import CanonlabError
from canonlab.core.header_fields import Reader, elias_gamma
from canonlab.core.headers import Agreement
from canonlab.practice import cases
from canonlab.practice.compare import bits, dict_of, list_of, whole
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Mistake,
    Value,
    WrongAnswer,
    by_hand,
)

OWN = ("canonlab.core.headers", "canonlab.core.header_fields")


def _numbers(random: Random) -> Iterator[Arguments]:
    yield from ((n,) for n in range(1, 70))
    yield from ((2**e + step,) for e in (8, 16, 31, 60) for step in (-1, 0, 1))
    yield from ((random.randrange(2**e, 2 ** (e + 1)),) for e in range(7, 30))


def _gamma_streams(random: Random) -> Iterator[Arguments]:
    yield from (("".join(stream),) for size in range(6) for stream in product("01", repeat=size))
    for size in range(1, 20):
        numbers = [random.randint(1, 2 ** random.randrange(12)) for _ in range(size)]
        stream = "".join(map(elias_gamma, numbers))
        yield from ((stream,), (stream[:-1],))


def _gammas(stream: str) -> list[int]:
    reader, numbers = Reader(stream), []
    while reader.left:
        try:
            numbers.append(reader.gamma("a number"))
        except CanonlabError:
            raise CanonlabError("The bits end in the middle of a number.") from None
    return numbers


def _careless_gammas(stream: str, keep: bool) -> list[int]:
    """A last number that is cut short is read from what there is of it, or else dropped."""
    numbers, start = [], 0
    while (one := stream.find("1", start)) >= 0:
        start += 2 * (one - start) + 1
        if keep or start <= len(stream):
            numbers.append(value(stream[one:start]))
    if keep and start < len(stream):
        raise ValueError
    return numbers


def _crashing_gammas(stream: str) -> list[int]:
    try:
        return _gammas(stream)
    except CanonlabError:
        raise IndexError from None  # It asks for a bit that is not there.


def _shapes(random: Random) -> Iterator[Arguments]:
    yield from ((list(code.counts),) for code in cases.codes(random))


def _nodes(counts: list[int], convention: str = LEFTER_IS_DEEPER) -> dict[str, str]:
    """Each node's path, in preorder, with its bit."""
    leaves = Code.from_counts(counts, range(sum(counts)), convention=convention).tree.leaves
    paths = sorted({leaf[:n] for leaf in leaves for n in range(len(leaf) + 1)})
    return {path: "01"[path in leaves] for path in paths}


def _shape(counts: list[int], convention: str = LEFTER_IS_DEEPER) -> str:
    return "".join(_nodes(counts, convention).values())


def _by_levels(counts: list[int]) -> str:
    nodes = _nodes(counts)
    return "".join(nodes[path] for path in sorted(nodes, key=len))


def _length_headers(random: Random) -> Iterator[Arguments]:
    for size in 1, 2, 3:
        for lengths in product(range(3), repeat=size):
            yield "".join(to_bits(k, 2) for k in lengths), "abc"[:size], 2
    yield from ((header, "ab", 2) for header in ("", "01", "011", "100"))
    for code in list(cases.codes(random))[:24]:
        alphabet = "".join(sorted(map(str, code.symbols))) + "z"
        width = code.max_length.bit_length() + random.randrange(2)
        header = "".join(to_bits(code.lengths.get(s, 0), width) for s in alphabet)
        yield from ((sent, alphabet, width) for sent in (header, header[:-1], header + "101"))


def _lengths(header: str, alphabet: str, width: int, fault: str = "") -> dict[str, int]:
    if len(header) < width * len(alphabet) and "short" not in fault:
        raise CanonlabError("The bits end before the last length does.")
    listed = {s: int(header[width * i : width * (i + 1)], 2) for i, s in enumerate(alphabet)}
    lengths = {s: k for s, k in listed.items() if k}
    total = kraft_of_lengths((listed if "zeros" in fault else lengths).values())
    if total > 1:
        raise CanonlabError(f"The Kraft sum is {total}.")
    return lengths


def _tree_is_shorter(counts: list[int]) -> str | None:
    if not 100 <= sum(counts) <= 1000:
        return f"These counts make {sum(counts)} symbols, and the task asks for 100 to 1000."
    code = Code.from_counts(counts, range(sum(counts)))
    if code.kraft_sum != 1:
        return "This code is incomplete, so its tree is not full and has no preorder header."
    numbers = len(Agreement("ranked", alphabet=code.symbols).write(code))
    if numbers <= (tree := 2 * sum(counts) - 1):
        return (
            f"The counts take {numbers} bits and the tree takes {tree}, so the tree does not win."
        )
    return None


def _count_streams(random: Random) -> Iterator[Arguments]:
    yield from ((list(numbers),) for n in range(4) for numbers in product(range(5), repeat=n))
    yield ([1] * 59 + [2],)  # In floats, the Kraft sum reaches 1 too soon.
    for code in cases.codes(random):
        yield ([*code.counts, 0, *random.choices(range(9), k=2)],)
        yield ([*code.counts[:-1], code.counts[-1] + random.choice([-1, 1])],)


def _until_full(numbers: list[int], lenient: bool = False) -> list[int]:
    for size in range(1, len(numbers) + 1):
        if (total := kraft_sum(numbers[:size])) == 1 or (lenient and total > 1):
            return numbers[:size]
        if total > 1:
            raise CanonlabError(f"By length {size} the Kraft sum is {total}.")
    raise CanonlabError("The numbers run out while there is still room.")


def _in_floats(numbers: list[int]) -> list[int]:
    sums = accumulate(count / 2**k for k, count in enumerate(numbers, 1))
    return numbers[: list(sums).index(1) + 1]


def _or_all(numbers: list[int]) -> Any:
    return numbers if kraft_sum(numbers) < 1 else _until_full(numbers)


EXERCISES: list[Exercise] = [
    Function(
        name="elias_gamma",
        hints=[
            'Start from the numeral: f"{n:b}" is n in binary. How many zeros go before it?',
            "One zero fewer than the numeral has bits, so that 1 is written with none.",
        ],
        cases=_numbers,
        reference=elias_gamma,
        read=bits,
        mistakes=[
            Mistake(
                message=(
                    "You write one zero for every bit of the numeral. Its leading 1 needs none."
                ),
                imitation=lambda n: "0" + elias_gamma(n),
            ),
            Mistake(
                message=(
                    "You count the bits with log2, whose float rounds up just below a large power "
                    "of two. n.bit_length() is exact."
                ),
                imitation=lambda n: "0" * int(log2(n)) + f"{n:b}",
            ),
            Mistake(
                message=(
                    "That is the bare numeral. The zeros before it tell the reader where it ends."
                ),
                imitation=lambda n: f"{n:b}",
            ),
            Mistake(
                message="You drop the numeral's leading 1, but that is what ends the run of zeros.",
                imitation=lambda n: elias_gamma(n).replace("1", "", 1),
            ),
            Mistake(
                message="You round the logarithm up. The number of zeros is log2(n) rounded down.",
                imitation=lambda n: "0" * ceil(log2(n)) + f"{n:b}",
            ),
        ],
        own=OWN,
    ),
    by_hand(
        name="header_by_hand",
        hints=[
            "Split the bits into numbers first: count the zeros, then take the 1 and that many "
            "more bits.",
            "The first two numbers are minLen = 1 and maxLen = 4, so four counts follow. Each was "
            "sent plus one.",
        ],
        right={1: 1, 2: 0, 3: 2, 4: 4},
        read=lambda answer: {k: count for k, count in dict_of(whole)(answer).items() if count},
        known=[
            WrongAnswer(
                answer={1: 2, 2: 1, 3: 3, 4: 5},
                message="Those are the numbers as sent. Each is a count plus one.",
            ),
            WrongAnswer(
                answer={1: 1, 2: 2, 3: 4},
                message="The single bit 1 is a whole field: it says a length is empty.",
            ),
        ],
    ),
    Function(
        name="read_gammas",
        hints=[
            "Keep the position at which the next number starts. Where is the next 1?",
            "If z zeros come first, the numeral is the z + 1 bits that start at that 1.",
            "A slice past the end of a string is silently short. Compare its end with len(bits), "
            "and remember that there may be no 1 at all.",
        ],
        cases=_gamma_streams,
        reference=_gammas,
        read=list_of(whole),
        mistakes=[
            Mistake(
                message=(
                    "A numeral that is cut short is read as a smaller number. Check that all its "
                    "bits are there."
                ),
                imitation=partial(_careless_gammas, keep=True),
            ),
            Mistake(
                message="A last number that is cut short is dropped in silence. Raise ValueError.",
                imitation=partial(_careless_gammas, keep=False),
            ),
            Mistake(
                message=(
                    "Whole codewords are read rightly, but you ask for a bit without making sure "
                    "that there is one. If there is none, raise ValueError."
                ),
                imitation=_crashing_gammas,
            ),
        ],
        own=OWN,
    ),
    Function(
        name="preorder_bits",
        hints=[
            "This is the lesson's leaf_depths run backwards. What are the depths of the leaves, "
            "from left to right, in a Lefter-is-Deeper tree?",
            "Keep a stack of awaited depths. The node that you pop is a leaf exactly when its "
            "depth is that of the next leaf.",
        ],
        cases=_shapes,
        reference=_shape,
        read=bits,
        mistakes=[
            Mistake(
                message=(
                    "You write 1 for an internal node and 0 for a leaf. It is the other way round."
                ),
                imitation=lambda counts: _shape(counts).translate(str.maketrans("01", "10")),
            ),
            Mistake(
                message=(
                    "Your tree has its shallowest leaves at the left. The deepest belong there."
                ),
                imitation=partial(_shape, convention=SHORTEST_FIRST),
            ),
            Mistake(
                message="You leave out the 0 for the root.",
                imitation=lambda counts: _shape(counts)[1:],
            ),
            Mistake(
                message=(
                    "You go level by level. Preorder finishes a left subtree before its sibling."
                ),
                imitation=_by_levels,
            ),
        ],
        own=OWN,
    ),
    Function(
        name="repaired_lengths",
        hints=[
            "There are two faults. One refuses a good header, and the other accepts a bad one.",
            "What does an absent symbol add to the Kraft sum as it is written? What should it add?",
            'int("1", 2) does not complain that a field of two bits has only one.',
        ],
        cases=_length_headers,
        reference=_lengths,
        read=dict_of(whole),
        mistakes=[
            Mistake(
                message=(
                    "An absent symbol has no codeword, but you count it in the Kraft sum as 2^0 = "
                    "1."
                ),
                imitation=partial(_lengths, fault=fault),
            )
            for fault in ("zeros", "zeros short")
        ]
        + [
            Mistake(
                message=(
                    "You have mended one fault. A last field that is cut short is still read as "
                    "if it were whole."
                ),
                imitation=partial(_lengths, fault="short"),
            )
        ],
        own=OWN,
    ),
    Value(
        name="tree_beats_counts",
        hints=[
            "The tree pays for each symbol, and the counts pay for each length.",
            "So use as many lengths as you can. What does a count of 1 cost in gamma?",
        ],
        judge=_tree_is_shorter,
        read=list_of(whole),
    ),
    Function(
        name="counts_until_full",
        hints=[
            "Keep track of how many nodes are free at the present depth. Depth 1 has two.",
            "Each count uses up some free nodes, and each that is left has two children.",
            "Stop when none is left. A count greater than the free nodes is an error, and so is "
            "reaching the end of the list.",
        ],
        cases=_count_streams,
        reference=_until_full,
        read=list_of(whole),
        mistakes=[
            Mistake(
                message=(
                    "You stop when the Kraft sum reaches 1 or more. If it is more, no code exists."
                ),
                imitation=partial(_until_full, lenient=True),
            ),
            Mistake(
                message=(
                    "If the numbers run out before the code is complete, the header was cut short."
                ),
                imitation=_or_all,
            ),
            Mistake(
                message=(
                    "You add up the Kraft sum in floats, which keep only 53 bits, so a sum just "
                    "below 1 is rounded to 1. Use Fraction, or count the free nodes."
                ),
                imitation=_in_floats,
            ),
        ],
    ),
]
