"""What the header's stepper says at each moment."""

from canonlab.core.headers import Agreement
from canonlab.core.symbols import visible
from canonlab.drawing.text import name
from canonlab.steppers import min_cw_table
from canonlab.steppers.header_parsing.steps import Trace

OPENINGS = {
    "tree": "The tree comes in preorder. At first the receiver awaits one node, the root.",
    "counts": "The header opens with numbers in Elias gamma, and the tables are still empty.",
    "lengths": "No symbol is sent: each field belongs to the next symbol of the agreed alphabet.",
    "ranked": "Only the counts are sent, for both sides know which symbols are the commonest.",
}


def terms(agreement: Agreement) -> str:
    """What was agreed beforehand, in a line."""
    listed = " ".join(map(visible, agreement.alphabet[:80]))
    if agreement.form == "lengths":
        return f"{agreement.width}-bit lengths, for the alphabet  {listed}"
    if agreement.form == "ranked":
        return f"counts in gamma, and the ranking  {listed}"
    shape = "the tree in preorder" if agreement.form == "tree" else "counts in gamma"
    each = "its size in gamma and its bytes" if agreement.spelling == "words" else "8 bits"
    return f"{shape}, and then each symbol as {each}"


def caption(trace: Trace, moment: int) -> str:
    if moment == 0:
        return OPENINGS[trace.agreement.form]
    if moment <= len(trace.fields):
        return _field(trace, moment)
    if not trace.code:
        return trace.fault
    if k := len(trace) - 1 - moment:
        return min_cw_table.caption(trace.code, k, powers=False)
    pairs = zip(trace.fields, trace.ends)
    spelt = sum(step.end - start for step, start in pairs if step.kind in ("size", "symbol"))
    return f"The tables are complete. The header's size in bits is {trace.ends[-1]}, " + (
        f"of which {spelt} spell the symbols." if spelt else "and none of it spells a symbol."
    )


def _field(trace: Trace, moment: int) -> str:
    kind, _, k, value = trace.fields[moment - 1]
    match kind:
        case "internal":
            return f"A 0 is an internal node at depth {k}, so two nodes at depth {k + 1} are due."
        case "leaf" if moment == 1:
            return "A 1 at the root is a lone leaf, whose symbol still needs a codeword of one bit."
        case "leaf":
            done = "" if trace.nodes(moment)[1] else " No node is awaited, so the tree has ended."
            return f"A 1 is a leaf, so there is one more codeword of length {k}.{done}"
        case "minLen":
            return f"The first number is minLen = {value}: no codeword is shorter than that."
        case "maxLen":
            return f"The second number is maxLen = {value}, so the counts will stop at length {k}."
        case "count":
            return (
                f"Gamma cannot write 0, so counts are sent plus one: this field holds {value + 1}, "
                f"and count[{k}] = {value}."
            )
        case "size":
            return f"The next word's size in bytes is {value}, so it fills {8 * value} bits."
        case "length" if not k:
            return f"The length of {name(value)} is 0, so it has no codeword and joins no row."
        case "length":
            return f"This field belongs to {name(value)} and holds {k}, so it joins row {k}."
        case "place":
            return f"No bit is read: {name(value)} is next in rank, and row {k} has the next place."
    if trace.agreement.form == "tree":
        return f"These bits spell {name(value)}. Its leaf has depth {k}, so it joins row {k}."
    return f"These bits spell {name(value)}, which takes the first free place, in row {k}."
