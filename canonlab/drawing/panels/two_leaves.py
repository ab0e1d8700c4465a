"""A tree with two leaves marked, A and B, for the proofs that compare their codewords."""

from canonlab.core.bits import Bits
from canonlab.core.trees import Tree, common_ancestor
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.proof_figure import draw_depths
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, offer_leaves, path_to


def draw_two_leaves(frame: Frame, area: Rect, tree: Tree, a: Bits, b: Bits, *, fork: bool) -> None:
    """A is orange and B is green, and a band lies along the depth of B.

    If `b` is empty, there is no B, and the band lies along the depth of A. With `fork`, the two
    paths are drawn as far as the band, through their nearest common ancestor C.
    """
    ancestor = common_ancestor(a, b)
    depth = len(b) if b else len(a)
    # A may be very deep. Following it too far down would push C out of the picture.
    towards_a = a[: max(depth, len(ancestor) + 6)]
    layout = lay_out(tree, area, focus=[towards_a, b])
    draw_depths(frame, layout, {depth: "muted"})
    offer_leaves(frame, layout)

    nodes: dict[Bits, Tone] = {a: "orange"}
    tags = {a: "A"}
    if b and b != a:
        nodes[b] = "green"
        tags[b] = "B"
    if not fork:
        draw_tree(frame, layout, nodes=nodes, tags=tags)
        return

    prefix = a[:depth]  # The node at which the path to A crosses the band.
    nodes[ancestor] = "purple"
    tags[ancestor] = "C"
    nodes[prefix] = "orange"
    edges = path_to(ancestor, "purple")
    edges |= path_to(prefix, "orange", ancestor)
    edges |= path_to(b, "green", ancestor)
    draw_tree(frame, layout, nodes=nodes, edges=edges, tags=tags, inside={prefix: "x′"})
