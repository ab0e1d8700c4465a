"""Huffman's algorithm, as a forest that shrinks to one tree.

The learner sees the trees in a row, lightest first, under an outline of the algorithm. Each merge
takes the two lightest trees, joins them, and slides the new tree back to its place in the row.
The cost so far grows with each merge.

At any step the learner can click two trees, to merge those instead. The algorithm then carries on
from there, and the frames say how much that choice has cost.
"""

from dataclasses import dataclass, field, replace
from math import ceil

from canonlab.core.examples import SIX_LETTERS
from canonlab.core.huffman import clean_weights
from canonlab.core.symbols import Table
from canonlab.drawing.canvas import Frame
from canonlab.player import fields
from canonlab.player.arguments import MOST_LEAVES, at_most
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player
from canonlab.player.weight_fields import weight_fields
from canonlab.steppers.huffman_forest.frame import draw_step
from canonlab.steppers.huffman_forest.steps import Choices, Forest, Step, steps


def step_huffman(weights: Table = SIX_LETTERS) -> Player:
    """Step through Huffman's algorithm, as a forest that shrinks to one tree."""
    inputs = {"weights": clean_weights(weights), "clicks": Clicks()}
    return Player(_film, inputs, FIELDS, examples=EXAMPLES)


@dataclass(frozen=True)
class Clicks:
    """What the learner has done by hand."""

    choices: Choices = field(default_factory=dict)
    latest: Step | None = None  # The step that shows the latest click.


def _film(weights: Table, clicks: Clicks) -> Film:
    table = clean_weights(weights)
    at_most(MOST_LEAVES, len(table), "symbols")
    forest = Forest(table, clicks.choices)
    all_steps = steps(forest, clicks.latest)

    def draw(index: int) -> Frame:
        before = all_steps[index - 1] if index > 0 else None
        return draw_step(forest, all_steps[index], before)

    # The still shows the forest halfway. With one or two symbols, it shows the result.
    halfway = Step("back", ceil(len(forest.merges) / 2))
    still = halfway if halfway in all_steps else all_steps[-1]
    return Film(
        "Huffman's algorithm",
        len(all_steps),
        draw,
        still=all_steps.index(still),
        start=all_steps.index(clicks.latest) if clicks.latest else 0,
    )


# The fields


def _click(tree: tuple[int, int], inputs: Inputs) -> Inputs:
    """The first click holds a tree. The second merges it with another, or lets it go."""
    done, root = tree  # So many merges had been done in the frame that was clicked.
    clicks: Clicks = inputs["clicks"]
    # The learner may have stepped back. Then the choices that came after that step are undone.
    choices = {number: pair for number, pair in clicks.choices.items() if number < done}
    held = None
    if clicks.latest and clicks.latest.merges_done == done:
        held = clicks.latest.held

    if held is None:
        latest = Step("hold", done, held=root)
    elif held == root:
        latest = Step("hold", done)
    else:
        choices[done] = (held, root)
        latest = Step("join", done + 1)
    return {"clicks": Clicks(choices, latest)}


def _starting_again(weights_field: Field) -> Field:
    """The same field, but new weights also undo the learner's choices."""

    def read(entered: object, inputs: Inputs) -> Inputs:
        return {**weights_field.read(entered, inputs), "clicks": Clicks()}

    return replace(weights_field, read=read)


FIELDS = [
    *[_starting_again(weights_field) for weights_field in weight_fields()],
    fields.click("tree", "Click two weights to merge those trees yourself.", _click),
]
EXAMPLES = {
    "A tie": {"or weights": "a:1 b:1 c:2 d:2"},
    "One symbol": {"Text": "xxx"},
    "abracadabra": {"Text": "abracadabra"},
}
