"""What the header's stepper says at each step."""

from canonlab.core.headers import Agreement
from canonlab.core.symbols import visible
from canonlab.drawing.text import name
from canonlab.steppers import min_cw_table
from canonlab.steppers.header_parsing.steps import Step, Trace

OPENINGS = {
    "tree": "The tree comes in preorder. At first the receiver awaits one node, the root.",
    "counts": "The header opens with numbers in Elias gamma, and the tables are still empty.",
    "lengths": "No symbol is sent: each field belongs to the next symbol of the agreed alphabet.",
    "ranked": "Only the counts are sent, for both sides know which symbols are the commonest.",
}


def caption(trace: Trace, step: Step) -> str:
    if step.kind == "start":
        return OPENINGS[trace.agreement.form]
    if step.kind == "fault":
        return trace.fault
    if step.kind == "minCW" and trace.code is not None:
        return min_cw_table.caption(trace.code, step.length, powers=False)
    if step.kind == "end":
        return _end_caption(trace, step)
    return _field_caption(trace, step)


def _field_caption(trace: Trace, field: Step) -> str:
    k, value = field.length, field.value
    match field.kind:
        case "internal":
            return f"A 0 is an internal node at depth {k}, so two nodes at depth {k + 1} are due."
        case "leaf" if field.fields_read == 1:
            return "A 1 at the root is a lone leaf, whose symbol still needs a codeword of one bit."
        case "leaf":
            text = f"A 1 is a leaf, so there is one more codeword of length {k}."
            if not trace.nodes(field).awaited:
                text += " No node is awaited, so the tree has ended."
            return text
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
        case "length" if k == 0:
            return f"The length of {name(value)} is 0, so it has no codeword and joins no row."
        case "length":
            return f"This field belongs to {name(value)} and holds {k}, so it joins row {k}."
        case "place":
            return f"No bit is read: {name(value)} is next in rank, and row {k} has the next place."
    # The only other kind of field is a symbol.
    if trace.agreement.form == "tree":
        return f"These bits spell {name(value)}. Its leaf has depth {k}, so it joins row {k}."
    return f"These bits spell {name(value)}, which takes the first free place, in row {k}."


def _end_caption(trace: Trace, step: Step) -> str:
    spelling_bits = 0
    for field in trace.fields:
        if field.kind in ("size", "symbol"):
            spelling_bits += field.end - field.start
    opening = f"The tables are complete. The header's size in bits is {step.end}"
    if spelling_bits == 0:
        return f"{opening}, and none of it spells a symbol."
    return f"{opening}, of which {spelling_bits} spell the symbols."


def terms(agreement: Agreement) -> str:
    """What was agreed beforehand, in a line."""
    listed = " ".join(visible(symbol) for symbol in agreement.alphabet[:80])  # No more would fit.
    if agreement.form == "lengths":
        return f"{agreement.width}-bit lengths, for the alphabet  {listed}"
    if agreement.form == "ranked":
        return f"counts in gamma, and the ranking  {listed}"
    shape = "the tree in preorder" if agreement.form == "tree" else "counts in gamma"
    each = "its size in gamma and its bytes" if agreement.spelling == "words" else "8 bits"
    return f"{shape}, and then each symbol as {each}"
