"""Filling minCW with the recurrence, from the longest length up.

There is one frame for each length k. It shows the table, filled as far as k, level with the tree.
"""

from canonlab.core.bits import Bits, to_bits
from canonlab.core.code import Code
from canonlab.core.counts import LEFTER_IS_DEEPER
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.level_table import Column, draw_level_table
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree
from canonlab.player import fields
from canonlab.player.film import Field, Film, Inputs, Question
from canonlab.player.player import Player

# The two things that a length with no codewords may store.
RECURRENCE = "the recurrence"
POWER = "2 to the k"
EXAMPLES = {
    "A length with no codewords": {"Counts per length": "0, 2, 3, 0, 4"},
    "An incomplete code": {"Counts per length": "0, 1, 3, 3, 2"},
}


def step_min_cw(code: Code = RUNNING_EXAMPLE, *, predict: bool = False) -> Player:
    """Step through the recurrence that fills minCW, from the longest length up.

    `predict` asks for each entry before showing it.
    """
    if not isinstance(code, Code) or code.convention != LEFTER_IS_DEEPER:
        raise CanonlabError("step_min_cw takes a Code in the Lefter-is-Deeper convention.")
    controls = [
        Field("Counts per length", _typed_counts, _shown_counts),
        fields.choice("Empty lengths get", "empty", lambda _: (RECURRENCE, POWER)),
    ]
    inputs = {"code": code, "empty": RECURRENCE}
    return Player(_film, inputs, controls, examples=EXAMPLES, predict=predict)


def _film(code: Code, empty: str) -> Film:
    steps = range(code.max_length, 0, -1)  # A step is the length that is being filled.
    return Film(
        "Filling minCW",
        len(steps),
        lambda i: draw_filling(code, steps[i], powers=empty == POWER),
        still=max(0, len(steps) - 2),
        question=lambda i: _question(code, steps[i] - 1, powers=empty == POWER),
    )


def stored_at(code: Code, k: int, powers: bool) -> int:
    """The entry for length k. With `powers`, a length that has no codewords stores 2^k."""
    if powers and k not in code.cw2symbol:
        return 1 << k
    return code.min_cw[k]


# The captions and the questions


def caption(code: Code, k: int, powers: bool) -> str:
    """How minCW[k] is found."""
    if k == code.max_length:
        return f"The longest codewords start from all zeros, so minCW[{k}] = 0."
    count = dict(enumerate(code.counts, 1))
    least = code.min_cw[k]
    successor = code.min_cw[k + 1] + count[k + 1]
    half = "half of it" if successor % 2 == 0 else "half of it, rounded up,"
    its_sum = f"{code.min_cw[k + 1]} + {count[k + 1]} = {successor}"
    start = f"The first free value at length {k + 1} is {its_sum}, and {half} is {least}"
    if count[k] > 0:
        return f"{start}: length {k} starts at {to_bits(least, k)}."
    if powers:
        return f"{start}; but length {k} is empty, so we only carry that on, and store {2**k}."
    return f"{start}: length {k} has no codewords, and all its prefixes lie below that."


def _question(code: Code, k: int, powers: bool) -> Question | None:
    """Before the entry for length k is filled in, the learner works it out."""
    if k == 0:
        return None
    count = dict(enumerate(code.counts, 1))
    right = stored_at(code, k, powers)
    successor = code.min_cw[k + 1] + count[k + 1]
    mistakes = [
        code.min_cw[k],  # This is right too, unless 2^k is to be stored.
        successor // 2,  # Rounding down.
        successor,  # Not halving.
        (code.min_cw[k + 1] + count[k] + 1) // 2,  # Taking the count from the wrong row.
        (successor - 1) // 2,  # Halving the largest codeword, and not its successor.
        right + 1,
    ]
    return Question.among(f"From row {k + 1}, what is minCW[{k}]?", right, mistakes)


# The frame

TABLE = Rect(12, 16, 450, 418)
TREE = Rect(470, 50, 480, 356)


def draw_filling(code: Code, k: int, powers: bool) -> Frame:
    frame = Frame(caption(code, k, powers))
    # Keep the first codeword of length k in view or, if there is none, the last internal node.
    in_view = code.min_cw[k] if k in code.cw2symbol else code.min_cw[k] - 1
    layout = lay_out(code.tree, TREE, focus=[to_bits(in_view, k)])
    _draw_table(frame, code, k, powers, layout.below_root)

    nodes: dict[Bits, Tone] = {}
    for node in code.tree.internal_at(k + 1) + code.tree.leaves_at(k + 1):
        nodes[node] = "blue"
    if k in code.cw2symbol:
        nodes[code.tree.leaves_at(k)[0]] = "orange"
    draw_tree(frame, layout, nodes=nodes)
    return frame


def _draw_table(frame: Frame, code: Code, k: int, powers: bool, levels: dict[int, float]) -> None:
    count = dict(enumerate(code.counts, 1))
    stored, working = {}, {}
    for length in levels:
        if length < k:
            continue  # It is not filled yet.
        least = code.min_cw[length]
        stored[length] = stored_at(code, length, powers)
        if length < code.max_length:
            below = length + 1
            working[length] = f"({code.min_cw[below]} + {count[below]} + 1) div 2 = {least}"

    columns = [
        Column(title="count", width=56, entries=count, tones={k + 1: "blue"}, boxed=True),
        Column(
            title="(minCW + count + 1) div 2",
            width=256,
            entries=working,
            tones={length: "muted" for length in working if length != k},
        ),
        Column(
            title="minCW",
            width=72,
            entries=stored,
            tones={k: "orange", k + 1: "blue"},
            boxed=True,
            rising=k if k < code.max_length else None,
        ),
    ]
    places = draw_level_table(frame, TABLE, levels, columns, tree=TREE, current=k)
    for length, row in code.cw2symbol.items():
        if length in stored:  # An entry is the value of its row's first codeword.
            frame.mention(places["minCW"][length], row[0])


# The fields


def _typed_counts(text: str, _: Inputs) -> Inputs:
    return {"code": fields.code_from_counts(text)}


def _shown_counts(inputs: Inputs) -> str:
    return ", ".join(str(count) for count in inputs["code"].counts)
