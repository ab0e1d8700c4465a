"""Endless problems to work by hand. The same kind and seed always give the same problem."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from random import Random, randrange
from typing import Any

from canonlab.catalogue import look_up
from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.headers import Agreement
from canonlab.core.huffman import build_tree, cost
from canonlab.core.trees import Tree
from canonlab.drawing.draw import draw
from canonlab.drawing.picture import Picture
from canonlab.player.player import Player
from canonlab.practice.cases import random_counts
from canonlab.practice.chapters.ch07 import SLIPS
from canonlab.practice.compare import bits, dict_of, letters, whole
from canonlab.practice.exercise import Value, WrongAnswer, by_hand
from canonlab.practice.judging import illustrated, judge
from canonlab.practice.verdict import Verdict, panel
from canonlab.steppers.header_parsing.stepper import step_header
from canonlab.steppers.huffman_forest import step_huffman
from canonlab.steppers.increment_and_shift import step_increment_and_shift
from canonlab.steppers.min_cw_decoder import Trace, step_decoder
from canonlab.steppers.min_cw_table import step_min_cw


@dataclass(frozen=True)
class Drill:
    """A problem. `check(answer)` judges an answer, and `steps()` plays the working."""

    title: str
    task: str
    given: Sequence[tuple[str, str]]  # The data: rows of a label and a text.
    form: str  # How to type an answer.
    answer: Any
    exercise: Value
    steps: Callable[[], Player]
    key_frames: Sequence[int] = ()  # Those whose captions a printed key lists. All, if none.

    def check(self, answer: Any) -> Verdict:
        return illustrated(self.exercise, judge(self.exercise, answer))

    def statement(self) -> str:
        """The task and its data, as HTML."""
        return f"<p>{escape(self.task)}</p><pre>{escape(self._data())}</pre>"

    def _data(self) -> str:
        room = max(len(label) for label, _ in self.given) + 2
        return "\n".join(f"{label:{room}}{text}" for label, text in self.given)

    def __repr__(self) -> str:
        return "\n".join(
            [f"{self.title} ({self.exercise.name})", self.task, self._data(), self.form]
        )

    def _repr_html_(self) -> str:
        heading = f"<b>{escape(self.title)}</b> ({escape(self.exercise.name)})"
        return panel("#0072b2", f"{heading}{self.statement()}<p>{escape(self.form)}</p>")


def drill(kind: str, seed: int | str | None = None) -> Drill:
    """A problem of the kind "tree", "min-cw", "decode", "codewords" or "header".

    Without a seed you get a fresh one, which is shown so that you can come back to it.
    """
    seed = randrange(10_000) if seed is None else seed
    return look_up(kind, KINDS, "drill")(Random(f"{kind} {seed}"), f"{kind}, seed {seed}")


def _columns(*rows: tuple[str, Any]) -> list[tuple[str, str]]:
    return [(label, "".join(f"{cell:>4}" for cell in cells)) for label, cells in rows]


def _code(random: Random, least: int, most: int) -> Code:
    """A complete code that is worth working: three lengths or more, and none above 6."""
    while True:
        counts = random_counts(random, random.randint(least, most))
        if len(counts) <= 6 and len(counts) - counts.count(0) >= 3:
            symbols = random.sample("abcdefghijkmnpqrstuvwxyz"[: max(12, most)], sum(counts))
            return Code.from_counts(counts, symbols)


def _tree(random: Random, name: str) -> Drill:
    weights = dict(zip("ABCDEFG", random.sample(range(1, 40), random.randint(6, 7))))
    best = build_tree(weights)
    least = cost(weights, best.lengths)

    def optimal(book: dict[str, str]) -> str | None:
        if set(book) != set(weights):
            return f"Give a codeword for each of {', '.join(weights)}, and for nothing else."
        spent = cost(weights, Tree.from_codewords(book).lengths)
        if spent <= least:
            return None
        return (
            f"That code costs {spent} bits, but there is a cheaper one. "
            "Merge the two lightest trees each time, counting the merged ones too."
        )

    def yours(book: dict[str, str]) -> Picture:
        known: dict[Any, int] = weights if set(book) == set(weights) else {}
        return draw(Tree(Tree.from_codewords(book).leaves, known), titles=["Your tree"])

    return Drill(
        "Build the tree",
        "Build a Huffman tree for these weights, and give each symbol's codeword.",
        _columns(("symbol", weights), ("weight", weights.values())),
        "Answer in bits, like {'A': '010', 'B': '11', ...}. Any optimal code is right.",
        {symbol: best.codewords[symbol] for symbol in weights},
        Value(name=name, hints=(), judge=optimal, read=dict_of(bits), picture=yours),
        lambda: step_huffman(weights),
        [*range(1, 3 * len(weights) - 3, 3), -1],  # Each choice of two trees, and the result.
    )


def _min_cw(random: Random, name: str) -> Drill:
    code = _code(random, 9, 24)
    other = Code(code.counts, code.symbols, SHORTEST_FIRST).min_cw
    known = [
        WrongAnswer(
            answer=other,
            message="That is the other convention. Here a longest codeword is all zeros.",
        )
    ]
    return Drill(
        "Fill minCW",
        "A Lefter-is-Deeper code has these counts. Use the recurrence to fill minCW for every "
        "length.",
        _columns(("length", code.min_cw), ("count", code.counts)),
        "Answer like {1: 2, 2: 3, ...}.",
        code.min_cw,
        # A learner works up from the longest length, so look for the first slip in that order.
        by_hand(
            name=name,
            hints=(),
            right=dict(reversed(code.min_cw.items())),
            read=dict_of(whole),
            known=known,
        ),
        lambda: step_min_cw(code),
    )


def _decode(random: Random, name: str) -> Drill:
    code = _code(random, 8, 12)
    message = "".join(map(str, random.sample(code.symbols, 5)))
    sent = code.encode(message)
    rows = {k: " ".join(map(str, code.cw2symbol.get(k, ()))) for k in code.min_cw}
    table = [(str(k), f"{least:<7}{rows[k]}") for k, least in code.min_cw.items()]
    return Drill(
        "Decode these bits",
        "Decode the bits with the minCW decoder.",
        [("bits", sent), ("len", "minCW  CW2Symbol"), *table],
        "Answer with the symbols in a string, like 'cab'.",
        message,
        by_hand(name=name, hints=(), right=message, read=letters),
        lambda: step_decoder(code, sent),
        [first - 1 for first in Trace(code, sent).first_steps[1:]],
    )


def _codewords(random: Random, name: str) -> Drill:
    lengths = dict(sorted((str(s), k) for s, k in _code(random, 6, 8).lengths.items()))
    code = Code.from_lengths(lengths, convention=SHORTEST_FIRST)
    advice = "That is the Lefter-is-Deeper code. Here a shortest codeword is all zeros."
    known = [WrongAnswer(answer=Code.from_lengths(lengths).codewords, message=advice)]
    known += [WrongAnswer(answer=slip(lengths), message=message) for slip, message in SLIPS]
    return Drill(
        "Assign the codewords",
        "Give the shortest-first canonical codewords for these lengths. Within a length, take the "
        "symbols in alphabetical order.",
        _columns(("symbol", lengths), ("length", lengths.values())),
        "Answer like {'a': '010', 'b': '11', ...}.",
        code.codewords,
        by_hand(name=name, hints=(), right=code.codewords, read=dict_of(bits), known=known),
        lambda: step_increment_and_shift(code),
    )


def _header(random: Random, name: str) -> Drill:
    counts = _code(random, 6, 9).counts
    ranking = "".join(random.sample("etaoinshr", sum(counts)))
    code = Code.from_counts(counts, ranking)
    mirrored = Code.from_counts(counts, ranking, convention=SHORTEST_FIRST)
    known = [
        WrongAnswer(
            answer=mirrored.codewords,
            message="The lengths are right, but here a longest codeword is all zeros.",
        ),
        WrongAnswer(
            answer=Code.from_lengths(code.lengths).codewords,
            message="The rows keep the order given, unsorted.",
        ),
    ]
    return Drill(
        "Parse this header",
        "The header holds minLen, maxLen and then each count from minLen to maxLen plus one, all "
        "in Elias gamma. The agreed symbols fill the rows in order, shortest row first. Give each "
        "symbol's Lefter-is-Deeper codeword.",
        [
            ("header", Agreement("ranked", alphabet=ranking).write(code)),
            ("symbols", " ".join(ranking)),
        ],
        "Answer like {'e': '11', 't': '010', ...}.",
        code.codewords,
        by_hand(name=name, hints=(), right=code.codewords, read=dict_of(bits), known=known),
        lambda: step_header(code, "ranked"),
    )


KINDS: dict[str, Callable[[Random, str], Drill]] = {
    "tree": _tree,
    "min-cw": _min_cw,
    "decode": _decode,
    "codewords": _codewords,
    "header": _header,
}
