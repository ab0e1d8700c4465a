"""The parsing of a header in slow motion: what the receiver knows after each field."""

from collections import Counter
from typing import NamedTuple

from canonlab.core.bits import Bits
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.header_fields import Reader
from canonlab.core.headers import Agreement, Step
from canonlab.core.symbols import Symbol

MOST_FIELDS = 4000


class Tables(NamedTuple):
    """As much of the tables as is known."""

    counts: dict[int, int]
    min_cw: dict[int, int]
    rows: dict[int, list[Symbol]]


class Trace:
    """One run. Moment 0 is the start, and moment i follows field i.

    Then comes a moment for each entry of minCW and one for the end, or else one for the fault.
    """

    def __init__(self, agreement: Agreement, bits: Bits) -> None:
        reader = Reader(bits)
        self.agreement, self.bits, self.fault = agreement, reader.bits, ""
        self.fields: list[Step] = []
        try:
            for step in agreement.steps(reader):
                self.fields.append(step)
                if len(self.fields) > MOST_FIELDS + 1:
                    break
        except CanonlabError as error:
            self.fault = str(error)
        self.code: Code | None = None
        if self.fields and self.fields[-1].kind == "code":
            self.code = self.fields.pop().value
        if len(self.fields) > MOST_FIELDS:
            raise CanonlabError(f"This header has over {MOST_FIELDS} fields, too many to step.")
        self.ends = [0, *(step.end for step in self.fields)]
        self.stop = reader.position  # Past the last field, if the next one was at fault.

    def __len__(self) -> int:
        return len(self.fields) + 2 + (self.code.max_length if self.code else 0)

    def tables(self, moment: int) -> Tables:
        counts: Counter[int] = Counter()
        rows: dict[int, list[Symbol]] = {}
        for kind, _, length, value in self.fields[:moment]:
            if kind in ("count", "leaf", "length") and length:
                counts[length] += value if kind == "count" else 1
            if kind in ("symbol", "length", "place") and length:
                rows.setdefault(length, []).append(value)
        if not self.code or moment <= len(self.fields):
            return Tables(dict(counts), {}, rows)
        reached = self.code.max_length - (moment - len(self.fields))
        min_cw = {k: least for k, least in self.code.min_cw.items() if k > reached}
        return Tables(dict(enumerate(self.code.counts, 1)), min_cw, rows)

    def nodes(self, moment: int) -> tuple[list[Bits], list[Bits]]:
        """For the picture of a tree header: the paths of the nodes read, and of those awaited."""
        read, waiting = [], [""]
        for step in self.fields[:moment]:
            if step.kind in ("internal", "leaf"):
                read.append(waiting.pop())
            if step.kind == "internal":
                waiting += [read[-1] + "1", read[-1] + "0"]
        return read, waiting
