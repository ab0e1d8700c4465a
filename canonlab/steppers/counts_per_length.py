"""What some counts per length come to: a tree, and pieces of the unit interval."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from canonlab.core.bits import Bits
from canonlab.core.code import Code
from canonlab.core.counts import clean_counts, kraft_sum
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.kraft import Piece, piece, places
from canonlab.core.symbols import visible
from canonlab.core.trees import Tree
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.kraft_bar import Bar
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree
from canonlab.player import fields
from canonlab.player.arguments import MOST_LEAVES
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player

BAR = 366  # The y of its top.


def unused(tree: Tree) -> list[Bits]:
    """The missing children, shallowest first."""
    nodes = {path[:n] for path in tree.paths for n in range(1, len(path) + 1)}
    siblings = {node[:-1] + "10"[int(node[-1])] for node in nodes}
    return sorted(siblings - nodes, key=lambda node: (len(node), node))


def caption(counts: Sequence[int], tree: Tree) -> str:
    total = kraft_sum(counts)
    for k, (count, free) in enumerate(zip(counts, places(counts)), 1):
        if count > free:
            return (
                f"Over-subscribed. Length {k} has room for {free} but asks for {count}, so no "
                "prefix code has these lengths, and the tree shows only the codewords that fit."
            )
    if gaps := unused(tree):
        return (
            f"Incomplete. This is a prefix code, but {1 - total} of the interval is wasted: "
            f"{'for instance, ' * (len(gaps) > 1)}no codeword starts with {gaps[0]}."
        )
    return "Complete. The pieces fill the interval exactly, the tree is full, and no room is left."


def draw_counts(counts: Sequence[int], code: Code) -> Frame:
    """The counts asked for, beside the code of those codewords that find a place."""
    total, tree, free = kraft_sum(counts), code.tree, places(counts)
    tone: Tone = "red" if total > 1 else "orange" if total < 1 else "green"
    frame = Frame(caption(counts, tree), tone)
    # The rows run on past the tree, to lengths that find no place at all.
    rows = min(len(counts), 8)
    step = min(56, 264 / rows)
    layout = lay_out(tree, Rect(346, 34, 604, step * rows + 0.01), level=step)
    for x, title in ((12, "length"), (74, "room"), (136, "count"), (200, "share of the interval")):
        parts.heading(frame, x, 34, title)
    for k, count in enumerate(counts[:rows], 1):
        y, over = 34 + step * k, count > free[k - 1]
        frame.line([(340, y), (950, y)], "faint", 1, dashed=True)
        frame.text(34, y, str(k), "muted", anchor="middle")
        frame.text(92, y, str(free[k - 1]), anchor="middle")
        frame.cell(130, y - 13, 52, 26, str(count), "red" if over else "ink")
        share = f"{count} × 1/{2**k}" + " ✗" * over
        frame.text(200, y, share if count else "", "red" if over else "ink", room=136)
    if len(counts) > rows:
        frame.text(12, 322, f"and so on, to length {len(counts)}", "muted", 14)
    missing = unused(tree)
    draw_tree(frame, layout, nodes={node: "orange" for node in missing if node in layout})

    sign = ">" if total > 1 else "<" if total < 1 else "="
    verdict = "Kraft sum = 1" if total == 1 else f"Kraft sum = {total} {sign} 1"
    frame.text(24, BAR - 18, verdict, tone, 20, bold=True)
    bar = Bar(frame, 24, 768, 944)
    bar.outline(BAR, 42)
    for k in code.cw2symbol:
        _row(bar, tree, tree.leaves_at(k))
    for node in missing:
        bar.label(piece(node), BAR + 21, "orange", f"{node} unused", "unused", node)
    if total > 1:
        excess = f"{total - 1} too much"
        bar.fill(Piece(Fraction(1), total), BAR, 42, "red", excess, str(total - 1), "✗")
    bar.ruler(BAR + 42, 8)
    return frame


def _row(bar: Bar, tree: Tree, words: list[Bits]) -> None:
    """The pieces of one length, which lie side by side. Slivers are drawn as one block."""
    edges = [piece(word).start for word in words] + [piece(words[-1]).end]
    if bar.x(edges[1]) - bar.x(edges[0]) < 4:
        bar.fill(Piece(edges[0], edges[-1]), BAR, 42, "blue", f"{len(words)} small pieces")
        return
    for word, (start, end) in zip(words, pairwise(edges)):
        name = visible(tree.leaves[word])
        bar.fill(Piece(start, end), BAR, 42, "blue", f"{name} {word}", name)


LONGEST = 32


def explore_counts(counts: Iterable[int] = RUNNING_EXAMPLE.counts) -> Player:
    """Change how many codewords have length 1, 2, ..., and see the tree and the Kraft sum."""
    typed = Field(
        "Counts per length",
        lambda text, _: {"counts": _checked(fields.whole_numbers(text))},
        lambda inputs: ", ".join(map(str, inputs["counts"])),
    )
    return Player(_film, {"counts": _checked(counts)}, [typed, *map(_slider, range(1, 7))])


def _checked(counts: Iterable[int]) -> tuple[int, ...]:
    listed = clean_counts(counts)
    if len(listed) > LONGEST or sum(listed) > MOST_LEAVES:
        raise CanonlabError(
            f"The limit here is {MOST_LEAVES} codewords, of at most {LONGEST} bits."
        )
    return listed


def _slider(k: int) -> Field:
    def count(inputs: Inputs) -> int:
        return sum(inputs["counts"][k - 1 : k])

    def read(chosen: int, inputs: Inputs) -> Inputs:
        counts = [*inputs["counts"], *[0] * k]
        counts[k - 1] = chosen
        return {"counts": _checked(counts)}

    most = min(2**k + 1, 12)
    return Field(f"Length {k}", read, count, "slider", lambda i: range(max(most, count(i)) + 1))


def _film(counts: Sequence[int]) -> Film:
    fitting = list(map(min, counts, places(counts)))
    code = Code.from_counts(fitting, fields.letters(sum(fitting)))
    return Film("Counts per length", 1, lambda _: draw_counts(counts, code))
