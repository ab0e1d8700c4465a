"""A frame of the DEFLATE player: the bytes, the same bits in reading order, and what they mean."""

from canonlab.core.bits import to_bits
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame
from canonlab.drawing.theme import Tone
from canonlab.formats.deflate import KINDS
from canonlab.formats.deflate_header import CODE_LENGTHS, LITERALS
from canonlab.steppers.deflate_block import captions as words
from canonlab.steppers.deflate_block import details as panels
from canonlab.steppers.deflate_block import steps as deflate_steps
from canonlab.steppers.deflate_block.steps import Step, Trace, values

BYTES, BIT, BYTE = 5, 21, 174  # Bytes in view, and the widths of a bit and of a byte.
OPENING = {
    "BFINAL": "BFINAL is 1 in the last block of a stream, and 0 in any other.",
    "BTYPE": "BTYPE is 0 for stored bytes, 1 for the standard's fixed codes, and 2 for dynamic "
    "codes, whose lengths follow.",
    "HLIT": "One code covers the 256 literal bytes, the end of the block and the lengths of "
    "matches. HLIT says how many of those length symbols are listed.",
    "HDIST": "A second code covers the distances of matches. HDIST is one less than the number "
    "of its symbols that are listed.",
    "HCLEN": "The lengths of both codes are written in a third code, with 19 symbols. HCLEN is "
    "four less than the number of them that are listed.",
    "the padding": "These bits mean nothing, whatever their value.",
    "LEN": "LEN has 16 bits, so a stored block holds at most 65,535 bytes.",
    "NLEN": "LEN and NLEN must add up to 65,535.",
}


def draw_step(trace: Trace, index: int) -> Frame:
    block = trace.block(index)
    step = block[-1]
    frame = Frame(words.caption(trace, index), "red" if step.name == "fault" else "muted")
    _tape(frame, trace, index)
    _outline(frame, block)
    name, code = deflate_steps.code_in_use(block) or ("", None)
    codewords = [s.value for s in block[-2:] if s.name == name]
    current = codewords[-1] if codewords and step.end > step.start else None

    if step.name in OPENING:
        panels.draw_number(frame, panels.TOP, trace.bits(step), step.value)
        frame.paragraph(panels.LEFT, 320, OPENING[step.name], panels.WIDE, "muted", 19)
    elif step.name == "a 3-bit length" or (step.name, name) == ("built", CODE_LENGTHS):
        listed = 4 + values(block, "HCLEN")[0]
        panels.draw_small_lengths(frame, deflate_steps.small_lengths(block), listed, code)
        if not code:
            panels.draw_number(frame, 236, trace.bits(step), step.value)
    elif code and name == CODE_LENGTHS:
        new = len(deflate_steps.lengths(block[:-1]))
        panels.draw_lengths(frame, deflate_steps.lengths(block), new, *_sizes(block))
        panels.draw_codebook(frame, code, current)
    else:
        if code:
            panels.draw_rows(frame, name, code, current)
        out = memoryview(trace.out)[: trace.written(index)]
        copied = "distance" in step.name and len(out) > step.written
        panels.draw_output(frame, out, step.written, words.match(block)[1] if copied else 0)
    return frame


def _sizes(block: list[Step]) -> tuple[int, int]:
    """How many lengths the header lists for the literal code, and in all."""
    literals = 257 + values(block, "HLIT")[0]
    return literals, literals + 1 + values(block, "HDIST")[0]


def _first_byte(trace: Trace, index: int) -> int:
    """The view starts a byte before the step, unless that is outside the stream."""
    return max(trace.steps[0].start // 8, trace.steps[max(0, index)].start // 8 - 1)


def _tape(frame: Frame, trace: Trace, index: int) -> None:
    """Above, bytes as they are usually written. Below, their bits in the order read."""
    step, first = trace.steps[index], _first_byte(trace, index)
    view = range(8 * first, min(trace.end, 8 * (first + BYTES)))

    def x(position: int) -> float:
        return 82 + BYTE * (position // 8 - first) + BIT * (position % 8)

    parts.heading(frame, 16, 33, "in file")
    parts.heading(frame, 16, 86, "as read")
    with frame.moving(dx=BYTE * min(2, first - _first_byte(trace, index - 1))):
        for position in view:
            byte, place = trace.data[position // 8], position % 8
            now = step.start <= position < step.end
            tone: Tone = "orange" if now else "muted" if position < step.start else "ink"
            bit, mirror = to_bits(byte, 8)[7 - place], x(position + 7 - 2 * place)
            if place == 0:
                title = f"offset {position // 8}: {byte:02x}"
                frame.text(x(position) + 83, 10, title, "muted", 14, anchor="middle")
            frame.cell(mirror, 20, BIT - 2, 26, bit, tone, 18, mono=True)
            frame.cell(x(position), 73, BIT - 2, 26, bit, tone, 18, mono=True)
            if now:
                frame.line([(mirror + 9.5, 47), (x(position) + 9.5, 72)], "orange", 1.2)
        for earlier in trace.steps[max(0, index - 8 * BYTES) : index + 1]:
            if span := range(max(earlier.start, view.start), min(earlier.end, view.stop)):
                a, b = x(span[0]) + 1, x(span[-1]) + BIT - 3
                tone = "orange" if earlier is step else "blue"
                frame.line([(a, 101), (a, 106), (b, 106), (b, 101)], tone)
                label = words.tape_label(earlier)
                frame.text((a + b) / 2, 118, label, tone, 16, anchor="middle", room=b - a + 4)


def _outline(frame: Frame, block: list[Step]) -> None:
    """The parts of the block, with what is known of each so far."""
    read = {step.name: step.value for step in block}
    rows = {"BFINAL": "", "BTYPE": ""}
    if read.get("BTYPE") == 0:
        rows |= {"LEN": "", "NLEN": "", "bytes": ""}
    elif read.get("BTYPE") == 2:
        rows |= dict.fromkeys(("HLIT", "HDIST", "HCLEN", "3-bit lengths", "code lengths"), "")
    rows |= {name: str(read[name]) for name in rows if name in read and name.isupper()}
    if read.get("BTYPE", 3) < 3:
        rows["BTYPE"] += f", {KINDS[read['BTYPE']]}"
    if "the stored bytes" in read:
        rows["bytes"] = str(read["the stored bytes"])
    if small := deflate_steps.small_lengths(block):
        rows["3-bit lengths"] = f"{len(small)} of {4 + read['HCLEN']}"
    if CODE_LENGTHS in read:
        rows["code lengths"] = f"{len(deflate_steps.lengths(block))} of {_sizes(block)[1]}"
    if read.get("BTYPE") in (1, 2):
        rows["symbols"] = f"{len(values(block, LITERALS))} so far" * (LITERALS in read)

    frame.box(16, 136, 226, 228, "muted", outline=False)
    current = [name for name, known in rows.items() if known][-1:]
    for i, (name, known) in enumerate(rows.items()):
        y, now = 154 + 27.5 * i, name in current
        if now:
            frame.box(16, y - 13, 226, 26, "orange", outline=False)
        frame.text(26, y, name, "ink" if known else "muted", 16, bold=now)
        frame.text(234, y, known, size=16, anchor="end", bold=now)
