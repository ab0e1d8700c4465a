"""Exercises on prefix codes and Kraft's inequality."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate, combinations, pairwise, permutations, product
from random import Random
from typing import Any

from canonlab.core.bits import Bits, to_bits, value
from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.counts import kraft_of_lengths
from canonlab.core.trees import prefix_pair
from canonlab.drawing.codebooks import draw_comparison
from canonlab.drawing.picture import Picture
from canonlab.practice import cases
from canonlab.practice.compare import (
    bits,
    codewords,
    in_any_order,
    letters,
    list_of,
    number,
    truth,
    whole,
)
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Mistake,
    Need,
    Value,
    in_sequence,
)
from canonlab.practice.trees import not_prefix_free

MORSE = {"e": "0", "t": "1", "a": "01", "n": "10"}
STRINGS = [to_bits(n, k) for k in (1, 2, 3) for n in range(2**k)]


def _all_readings(messages: list[str]) -> str | None:
    for message in messages:
        if stray := [letter for letter in message if letter not in MORSE]:
            return f"The code has no symbol {stray[0]!r}."
        if (sent := "".join(MORSE[letter] for letter in message)) != "0110":
            return f"{message!r} is encoded as {sent or 'no bits at all'}, not as 0110."
    if missing := _count(list(MORSE.values()), "0110") - len(set(messages)):
        return f"Those are all right, but you are {missing} short. Try each possible first symbol."
    return None


def _words(answer: Any) -> list[str]:
    """A list of strings, or one string with spaces or commas between them."""
    listed = answer.replace(",", " ").split() if isinstance(answer, str) else answer
    return ["".join(letters(word)) for word in listed]


def _length_lists(random: Random) -> Iterator[Arguments]:
    for size in range(5):
        yield from ((list(lengths),) for lengths in product((1, 2, 3), repeat=size))
    for leaves in range(5, 30, 2):
        counts = cases.random_counts(random, leaves)
        lengths = [k for k, count in enumerate(counts, 1) for _ in range(count)]
        random.shuffle(lengths)
        yield from ((lengths,), (lengths[1:],), ([*lengths, max(lengths)],))


def _word_lists(random: Random) -> Iterator[Arguments]:
    for size in range(4):
        yield from ((list(words),) for words in product(STRINGS[:6], repeat=size))
    for code in list(cases.codes(random))[5::3]:
        words = random.sample(code.tree.paths, len(code.symbols))
        yield from ((words,), ([*words, words[0] + "01"],), ([*words, words[0]],))


def _judge_test(result: bool, words: list[Bits]) -> str | None:
    if complaint := not_prefix_free(words):
        return complaint if result else None
    return None if result else "No codeword here is a prefix of another, so the answer is True."


def _tests(
    pairs: Callable[[list[Bits]], Any], clash: Callable[[Bits, Bits], bool]
) -> Callable[[list[Bits]], bool]:
    return lambda words: not any(clash(x, y) for x, y in pairs(words))


def _codewords(lengths: list[int]) -> list[Bits]:
    if not lengths:
        return []
    code = Code.from_lengths(enumerate(lengths), convention=SHORTEST_FIRST)
    return [code.codewords[i] for i in range(len(lengths))]


def _judge_codewords(words: list[Bits], lengths: list[int]) -> str | None:
    if len(words) != len(lengths):
        return f"There are {len(lengths)} lengths, but you give {len(words)} codewords."
    for i, (word, length) in enumerate(zip(words, lengths)):
        if len(word) != length:
            return f"The codeword at [{i}] is {word!r}, but its length should be {length}."
    return not_prefix_free(words)


def _both_trees(got: list[Bits], right: list[Bits], _: list[int]) -> Picture:
    def by_place(words: list[Bits]) -> dict[Any, Bits]:
        return {f"[{i}]": word for i, word in enumerate(words)}

    return draw_comparison(by_place(got), by_place(right), only_one=False)


def _if_possible(make: Callable[[list[int]], list[Bits]]) -> Callable[[list[int]], list[Bits]]:
    """An imitation that refuses over-subscribed lengths, as it should."""
    return lambda lengths: _codewords(lengths) and make(lengths)


def _refusing_complete(lengths: list[int]) -> list[Bits]:
    if kraft_of_lengths(lengths) == 1:
        raise ValueError
    return _codewords(lengths)


def _laid_as_given(lengths: list[int]) -> list[Bits]:
    starts = accumulate((Fraction(1, 2**k) for k in lengths), initial=Fraction(0))
    return [to_bits(int(start * 2**k), k) for k, start in zip(lengths, starts)]


def _small_but_ambiguous(answer: tuple[list[Bits], Bits]) -> str | None:
    words, sent = answer
    if len(set(words)) != len(words) or len(words) != 3 or not all(words):
        return "Give three different codewords, none of them empty."
    if (total := kraft_of_lengths([len(word) for word in words])) > Fraction(1, 2):
        return f"The Kraft sum of your codewords is {total}, which is more than 1/2."
    if not prefix_pair(words):
        return "Your code is prefix-free, so no bits can have two readings."
    if (count := _count(words, sent)) < 2:
        return f"The bits {sent} have {'only one reading' if count else 'no reading'} in your code."
    return None


def _read_example(answer: Any) -> tuple[list[Bits], Bits]:
    words, sent = answer
    return in_any_order(codewords)(words), bits(sent)


def _count(words: list[Bits], sent: Bits) -> int:
    ways = {len(sent): 1}
    for i in reversed(range(len(sent))):
        ways[i] = sum(ways[i + len(word)] for word in words if sent.startswith(word, i))
    return ways[0]


def _messages(random: Random) -> Iterator[Arguments]:
    yield ["0"], ""
    for words in combinations(STRINGS[:6], 2):
        yield from ((list(words), sent) for sent in STRINGS[::3])
    for size in range(2, 30):
        chosen = random.sample(STRINGS, random.randint(3, 6))
        yield chosen, "".join(random.choices(chosen, k=2 + size // 6))
    yield list(MORSE.values()), "01" * 50


def _unfinished_too(words: list[Bits], sent: Bits) -> int:
    """Counts the readings that stop inside a codeword as well."""
    starts = {word[:n] for word in words for n in range(len(word))}
    return sum(_count(words, sent[:i]) for i in range(len(sent) + 1) if sent[i:] in starts)


EXERCISES: list[Exercise] = [
    Value(
        name="all_readings",
        hints=[
            "Which codewords match the front of 0110? Follow up each of them in turn.",
            "After e the bits 110 are left, and after a the bits 10. Both can be read in more "
            "than one way.",
        ],
        judge=_all_readings,
        read=_words,
    ),
    Function(
        name="kraft_sum",
        hints=[
            "What share of the interval does one codeword of length k own?",
            "Add up Fraction(1, 2**k) for every k in the list, repeats included.",
        ],
        cases=_length_lists,
        reference=kraft_of_lengths,
        read=number,
        mistakes=[
            Mistake(
                message="You add 2**k. A longer codeword owns less of the interval: 1 / 2**k.",
                imitation=lambda lengths: sum(2**k for k in lengths),
            ),
            Mistake(
                message="You add 1 / (2*k). Each bit halves the piece, so it is 1 / 2**k.",
                imitation=lambda lengths: sum(Fraction(1, 2 * k) for k in lengths),
            ),
            Mistake(
                message="You count each length once. Every codeword has a piece of its own.",
                imitation=lambda lengths: kraft_of_lengths(list(set(lengths))),
            ),
            Mistake(
                message=(
                    "You read the list as counts per length. Each entry is one codeword's length."
                ),
                imitation=lambda counts: sum(Fraction(n, 2**k) for k, n in enumerate(counts, 1)),
            ),
        ],
        own=("canonlab.core.counts", "canonlab.core.code.Code.kraft_sum"),
    ),
    Function(
        name="repaired_prefix_test",
        hints=[
            "It compares only neighbours. In what order would a codeword stand next to one that "
            "starts with it?",
            "Sort as a dictionary does, not by length. Then ask what happens to a repeated word.",
        ],
        cases=_word_lists,
        reference=lambda words: not prefix_pair(words),
        read=truth,
        judge=_judge_test,
        mistakes=[
            Mistake(
                message="A repeated codeword slips through. Every string is a prefix of itself.",
                imitation=_tests(
                    lambda words: permutations(set(words), 2), lambda x, y: y.startswith(x)
                ),
            ),
            Mistake(
                message=(
                    "In order of length, other codewords can come between a prefix and its "
                    "extension."
                ),
                imitation=_tests(
                    lambda words: pairwise(sorted(words, key=len)), lambda x, y: y.startswith(x)
                ),
            ),
            Mistake(
                message=(
                    "You look for one codeword anywhere inside another. Only its beginning matters."
                ),
                imitation=_tests(lambda words: permutations(words, 2), lambda x, y: x in y),
            ),
        ],
        own=("canonlab.core.trees",),
    ),
    in_sequence(
        name="kraft_proof_order",
        hints=[
            "A name must be introduced before it is used. Which line introduces x and y? And u?",
            "First show that two pieces do not overlap, then that none do, and only then add up.",
        ],
        labels="PQRSTU",
        needs=[
            Need(
                earlier="T", later="Q", why="it speaks of x and y, which have not been chosen yet."
            ),
            Need(earlier="Q", later="U", why="it needs the string u at which x and y part."),
            Need(earlier="U", later="P", why="nothing has yet shown that two pieces lie apart."),
            Need(
                earlier="P",
                later="R",
                why="widths add up to at most 1 only if the pieces do not overlap.",
            ),
            Need(earlier="S", later="R", why="it needs to know how wide each piece is."),
        ],
    ),
    Function(
        name="codewords_for",
        hints=[
            "Check the Kraft sum first. Then remember which pieces must be laid first.",
            "Visit the positions in order of length, with sorted(range(len(lengths)), "
            "key=lengths.__getitem__), and store each codeword at its own position.",
            "If the pieces so far fill `used` of the interval, the next codeword is the number "
            "used * 2**k, written in k bits.",
        ],
        cases=_length_lists,
        reference=_codewords,
        read=list_of(bits),
        judge=_judge_codewords,
        mistakes=[
            Mistake(
                message=(
                    "Your codewords are sorted by length. Give them in the order of the lengths."
                ),
                imitation=_if_possible(lambda lengths: _codewords(sorted(lengths))),
            ),
            Mistake(
                message=(
                    "You lay the pieces in the order given, so a wide one may start in the middle "
                    "of its place and cover a narrow one. Lay the widest first."
                ),
                imitation=_if_possible(_laid_as_given),
            ),
            Mistake(
                message="The leading zeros are lost. A codeword of length k has exactly k bits.",
                imitation=lambda lengths: [
                    format(value(word), "b") for word in _codewords(lengths)
                ],
            ),
            Mistake(
                message="You refuse a Kraft sum of exactly 1, but then the pieces just fit.",
                imitation=_refusing_complete,
            ),
        ],
        own=("canonlab.core.code", "canonlab.core.counts"),
        picture=_both_trees,
    ),
    Value(
        name="small_but_ambiguous",
        hints=[
            "Start from an ambiguous code. How can you shrink its pieces and keep its fault?",
            "What happens to the readings if every bit, in codewords and message, is doubled?",
        ],
        judge=_small_but_ambiguous,
        read=_read_example,
    ),
    Function(
        name="count_readings",
        hints=[
            "Listing the readings is too slow, because the same tail of the bits is read again "
            "and again. Remember each answer.",
            "Let ways[i] be the number of readings of the first i bits. The empty string has one.",
            "ways[i] is the sum of ways[i - len(word)], over the codewords that end at i.",
        ],
        cases=_messages,
        reference=_count,
        read=whole,
        mistakes=[
            Mistake(
                message=(
                    "You stop at the first reading. Add up the ways for every codeword that "
                    "matches."
                ),
                imitation=lambda words, sent: min(1, _count(words, sent)),
            ),
            Mistake(
                message="Only the empty string is wrong. It has one reading, the empty message.",
                imitation=lambda words, sent: _count(words, sent) if sent else 0,
            ),
            Mistake(
                message="You also count readings that stop in the middle of a codeword.",
                imitation=_unfinished_too,
            ),
        ],
        own=("canonlab.steppers.readings",),
    ),
]
