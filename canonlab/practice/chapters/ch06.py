"""Exercises on the minCW decoder."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate
from random import Random
from typing import Any

from canonlab.core.bits import value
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
from canonlab.practice.decoder_picture import draw_readings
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

Rows = dict[int, tuple[Any, ...]]
OWN = ("canonlab.core.decoders", "canonlab.steppers.min_cw_decoder")


def _whole_messages(random: Random) -> Iterator[Arguments]:
    yield "", {1: 0}, {1: ("a", "b")}
    yield "0111", {1: 1, 2: 0}, {1: ("to",), 2: ("be", 0)}
    for code in cases.codes(random):
        for message in cases.messages(random, code):
            yield code.encode(message), code.min_cw, code.cw2symbol


def _cut_messages(random: Random) -> Iterator[Arguments]:
    for sent, min_cw, cw2symbol in _whole_messages(random):
        yield sent, min_cw, cw2symbol
        yield sent[:-1], min_cw, cw2symbol


def _decode(sent: str, min_cw: dict[int, int], cw2symbol: Rows) -> list[Any]:
    return cases.code_from_rows(cw2symbol).decode(sent)


def _faulty(sent: str, min_cw: dict[int, int], cw2symbol: Rows, fault: str) -> list[Any]:
    """The decoder with one fault in it."""
    out, v, length = [], 0, 0
    for bit in sent:
        v = v + (int(bit) << length) if fault == "backwards" else 2 * v + int(bit)
        length += 1
        if v >= min_cw[length] + fault.startswith("strict"):
            j = {"index": v, "first": 0}.get(fault, v - min_cw[length])
            out.append(cw2symbol[length][j])
            v, length = v * (fault in ("v", "both")), length * (fault in ("len", "both"))
            v += j * (fault == "place")
    if length and fault == "place":
        raise ValueError
    if length and fault == "strict_inner_loop":
        raise IndexError  # It asks for a bit that is not there.
    return out


def _lenient(sent: str, min_cw: dict[int, int], cw2symbol: Rows, zeros_only: bool) -> list[Any]:
    """A decoder that overlooks left-over bits."""
    end = max(_boundaries(sent, min_cw), default=0)
    return _decode(sent if zeros_only and "1" in sent[end:] else sent[:end], min_cw, cw2symbol)


STRICT = (
    "You read on while v <= minCW[len]. When v equals minCW[len] it is a codeword, the first of "
    "its length, so read on only while v < minCW[len]."
)
DECODER_MISTAKES = faults(
    _faulty,
    {
        "strict": STRICT,
        "strict_inner_loop": STRICT,
        "both": "You do not reset v and len after a symbol, so the next codeword is read as more "
        "of the last one.",
        "v": "You reset len after a symbol, but not v.",
        "len": "You reset v after a symbol, but not len.",
        "index": "You index the row with v. A row starts at minCW[len], so subtract that.",
        "first": "You always emit the first symbol of the row. The place in it is v - minCW[len].",
        "backwards": "You give each new bit the highest place. It has the lowest: v = 2*v + bit.",
    },
)


def _readings(got: list[Any] | None, sent: str, min_cw: dict[int, int], cw2symbol: Rows) -> Picture:
    return draw_readings(
        sent, cases.code_from_rows(cw2symbol).tree.leaves, got,
        {"len": len, "v": value, "minCW[len]": lambda word: min_cw[len(word)]},
    )  # fmt: skip


def _prefixes(random: Random) -> Iterator[Arguments]:
    for code in list(cases.codes(random))[:30]:
        for path in code.tree.paths:
            yield from ((path[:n], code.min_cw) for n in range(1, len(path) + 1))


def _boundary_cases(random: Random) -> Iterator[Arguments]:
    yield from ((sent, min_cw) for sent, min_cw, _ in _cut_messages(random))


def _boundaries(sent: str, min_cw: dict[int, int]) -> list[int]:
    ends = [0]
    for end in range(1, len(sent) + 1):
        if value(sent[ends[-1] : end]) >= min_cw[end - ends[-1]]:
            ends.append(end)
    return ends[1:]


def _imitate(change: Callable[[list[int]], Any]) -> Callable[..., Any]:
    return lambda sent, min_cw: change(_boundaries(sent, min_cw))


def _breaks_the_test(words: list[str]) -> str | None:
    tree = tree_of(words)
    if sorted(words) == ["0", "10", "11"]:
        return "That is the lesson's example. Find another."
    least = {len(word): value(word) for word in reversed(tree.paths)}
    if any(value(word[:k]) >= least[k] for word in words for k in least if k < len(word)):
        return None
    return (
        "The test works on this code: every proper prefix of a codeword is less than all the "
        "codewords of its own length."
    )


EXERCISES: list[Exercise] = [
    by_hand(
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
            )
        ],
    ),
    Function(
        name="is_codeword",
        hints=[
            "You need two numbers from x: its value and its length.",
            "int(x, 2) is the value. Prefixes lie below minCW, and codewords start at it.",
        ],
        cases=_prefixes,
        reference=lambda x, min_cw: value(x) >= min_cw[len(x)],
        read=truth,
        mistakes=[
            Mistake(
                message=(
                    "You test with >, but minCW[len] is itself the value of a codeword. Use >=."
                ),
                imitation=lambda x, min_cw: value(x) > min_cw[len(x)],
            ),
            Mistake(
                message=(
                    "You accept only the first codeword of each length. The others come after it."
                ),
                imitation=lambda x, min_cw: value(x) == min_cw[len(x)],
            ),
            Mistake(
                message="You read x as a decimal numeral. Its value in binary is int(x, 2).",
                imitation=lambda x, min_cw: int(x) >= min_cw[len(x)],
            ),
            Mistake(
                message=(
                    "That is the test for reading on, which is the opposite of being a codeword."
                ),
                imitation=lambda x, min_cw: value(x) < min_cw[len(x)],
            ),
        ],
    ),
    Function(
        name="min_cw_decode",
        hints=[
            "Keep v and the length, both 0 at first, and go through the bits one at a time.",
            "For each bit, v = 2*v + int(bit) and the length grows by 1. Then ask whether v has "
            "reached min_cw[length].",
            "If it has, append cw2symbol[length][v - min_cw[length]] and set both back to 0.",
        ],
        cases=_whole_messages,
        reference=_decode,
        read=list_of(),
        mistakes=DECODER_MISTAKES,
        own=OWN,
        trace=_readings,
    ),
    by_hand(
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
                message=(
                    "Consecutive-Values speaks only of codewords of one length, never of prefixes."
                ),
            ),
            WrongAnswer(
                answer={1: "C", 2: "D", 3: "A", 4: "B"},
                message=(
                    "minCW is defined by the codewords alone, so its definition says nothing of a "
                    "prefix that is not yet whole."
                ),
            ),
        ],
    ),
    Function(
        name="repaired_decode",
        hints=[
            "Run it by hand on the failing input. What are v and length after each symbol?",
            "There are two faults. One spoils the second symbol of a message; the other shows "
            "only when the bits stop in the middle of a codeword.",
            "Prefixes such as 00 have the value 0. Which variable tells whether bits are pending?",
        ],
        cases=_cut_messages,
        reference=_decode,
        read=list_of(),
        own=OWN,
        trace=_readings,
        mistakes=[
            Mistake(
                message=(
                    "You have mended one fault. Now, bits that stop short are noticed only if one "
                    "of them is a 1: the value of 00 is 0, just as if nothing had been read."
                ),
                imitation=partial(_lenient, zeros_only=True),
            ),
            Mistake(
                message=(
                    "Bits left over at the end are dropped in silence. They should raise "
                    "ValueError."
                ),
                imitation=partial(_lenient, zeros_only=False),
            ),
            Mistake(
                message=(
                    "You have mended one fault. After a symbol, v still holds its place in the "
                    "row, and the next codeword's bits are added to that."
                ),
                imitation=partial(_faulty, fault="place"),
            ),
        ],
    ),
    Value(
        name="breaks_the_test",
        hints=[
            "The test is sound for a Lefter-is-Deeper tree, so yours must not be one.",
            "Put a short codeword to the left of a longer one.",
        ],
        judge=_breaks_the_test,
        read=in_any_order(codewords),
        picture=your_tree,
    ),
    Function(
        name="codeword_ends",
        hints=[
            "Which of the decoder's lines use CW2Symbol? The rest is all that you need.",
            "Count the bits as you read them, with enumerate(bits, 1), and note the count "
            "wherever the decoder would emit.",
        ],
        cases=_boundary_cases,
        reference=_boundaries,
        read=list_of(whole),
        mistakes=[
            Mistake(
                message=(
                    "You give the index of each codeword's last bit. The end is one further on."
                ),
                imitation=_imitate(lambda ends: [end - 1 for end in ends]),
            ),
            Mistake(
                message=(
                    "You give each codeword's length. Its end is the sum of the lengths so far."
                ),
                fits=lambda got, *given: list(accumulate(got)) == _boundaries(*given),
            ),
            Mistake(
                message="You give where each codeword starts.",
                imitation=_imitate(lambda ends: [0, *ends][:-1]),
            ),
        ],
        own=OWN,
    ),
]
